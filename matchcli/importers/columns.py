"""Which column of a table plays which role: by the user's mapping, or else by its usual names."""

from collections.abc import Sequence

from matchcli.files.tables.headings import HEADINGS
from matchcli.files.tables.table import Table, fold
from matchcli.files.text.wording import few, quote, suggest
from matchcli.model.errors import bad_input

_ROLES = (*HEADINGS, "cost", "choices")
_NEVER_IDS = ("timestamp", "date", "time", "starttime", "submitted")


class Columns:
    """Built from `ROLE=HEADING` options. Remembers what was used, to report the rest."""

    def __init__(self, mappings: Sequence[str] = ()) -> None:
        self.mapped: dict[str, list[str]] = {}
        self._used: dict[str, set[int]] = {}
        for mapping in mappings:
            role, _, heading = mapping.partition("=")
            role = role.strip().lower()
            if role not in _ROLES or not fold(heading):
                hint = suggest(role, _ROLES) if role not in _ROLES else ""
                raise bad_input(f"--column takes ROLE=HEADING, with a role from {', '.join(_ROLES)}{hint}")
            self.mapped.setdefault("wage" if role == "cost" else role, []).append(heading)

    def names(self, role: str) -> list[str]:
        """The mapped headings first. A heading that is mapped to one role no longer plays its usual one."""
        taken = {fold(heading) for headings in self.mapped.values() for heading in headings}
        return [*map(fold, self.mapped.get(role, ())), *(n for n in HEADINGS.get(role, ()) if n not in taken)]

    def has(self, cells: list[str], role: str) -> bool:
        return not set(self.names(role)).isdisjoint(map(fold, cells))

    def find(self, table: Table, role: str) -> int | None:
        return self.use(table, table.column(self.names(role)))

    def use(self, table: Table, column: int | None) -> int | None:
        if column is not None:
            self._used.setdefault(table.name, set()).add(column)
        return column

    def ids(self, table: Table, role: str, *other_names: str) -> int:
        """The column of ids, which is the first one if none is named for it."""
        column = table.column([*self.names(role), *other_names])
        if column is None:
            if 0 in self._used.get(table.name, ()) or fold(table.header[0]) in _NEVER_IDS:
                raise table.refuse(f"no column holds the {role}s; name it with --column {role}=HEADING")
            column = 0
            table.notes.append(f"{table.name}: took the first column for the {role}s")
        self.use(table, column)
        return column

    def check_mapped(self, *tables: Table) -> None:
        headings = [cell.strip() for table in tables for cell in table.header]
        for heading in (heading for named in self.mapped.values() for heading in named):
            if fold(heading) not in map(fold, headings):
                raise tables[0].refuse(f"no column is named {quote(heading)}{suggest(heading, headings)}")

    def note_unused(self, table: Table) -> None:
        used = self._used.get(table.name, set())
        unused = [cell.strip() for column, cell in enumerate(table.header) if column not in used and cell.strip()]
        if unused:
            table.notes.append(f"{table.name}: left out the column{'s' * (len(unused) > 1)} {few(unused)}")
