"""The roles that the user gave to columns, with `--column ROLE=HEADING`."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from matchcli.files.tables.cells import fold, loosely
from matchcli.files.tables.headings import HEADINGS, exactly
from matchcli.files.tables.table import Column, Table
from matchcli.files.text.quoting import quote, suggest
from matchcli.model.errors import bad_input
from matchcli.model.shell import for_the_shell

IGNORED = "ignored"


class Mapped(NamedTuple):
    """One `--column` option. `table` is set if the option named one, as in `colleges.ignore=Name`."""

    role: str
    heading: str
    table: str | None = None

    @property
    def is_by_number(self) -> bool:
        return self.heading[0] == "#" and self.heading[1:].isdecimal()


def flag(role: str, column: Column) -> str:
    """The option that gives the column this role, ready to be copied."""
    return for_the_shell(["--column", f"{role}={column.label}"])


def read_mappings(mappings: Sequence[str], roles: Collection[str], tables: Collection[str] = ()) -> list[Mapped]:
    found = []
    for mapping in mappings:
        key, _, heading = mapping.partition("=")
        table, _, role = key.strip().lower().rpartition(".")
        if role not in roles or not heading.strip() or (table and table not in tables):
            hint = suggest(role, roles) if role not in roles else ""
            raise bad_input(f"--column takes ROLE=HEADING, with a role from {', '.join(roles)}{hint}")
        found.append(Mapped(role, heading.strip(), table or None))
    return found


class ColumnMap:
    """All the `--column` options. A heading may also be `#3`, for the third column. A mapped column has no other role.

    A number with a `shared` role may be meant for another table, and so does not reserve its column.
    """

    def __init__(self, mapped: Iterable[Mapped], shared: Collection[str] = ()) -> None:
        self._mapped, self._shared = list(mapped), shared

    def headings(self, *roles: str) -> list[str]:
        return [entry.heading for entry in self._mapped if entry.role in roles]

    def names_any(self, cells: list[str], *roles: str) -> bool:
        return not set(map(fold, self.headings(*roles))).isdisjoint(filter(None, map(fold, cells)))

    def mapped(self, table: Table, *roles: str) -> list[Column]:
        """The free columns that were given these roles, in the options' order. A heading named twice takes its next
        column.
        """
        found: list[Column] = []
        for heading in self.headings(*roles):
            found += [column for column in called(table, heading) if column.role is None and column not in found][:1]
        return found

    def gives(self, table: Table, column: Column, *roles: str) -> bool:
        return any(column in called(table, heading) for heading in self.headings(*roles))

    def unmapped(self, table: Table) -> list[Column]:
        """The free columns that the user gave no role."""
        sure = [
            entry for entry in self._mapped if entry.table or not entry.is_by_number or entry.role not in self._shared
        ]
        reserved = {column for entry in sure for column in called(table, entry.heading)}
        return [column for column in table.free() if column not in reserved]

    def drop_ignored(self, table: Table) -> None:
        for heading in self.headings("ignore"):
            for column in called(table, heading):
                column.role = column.role or IGNORED

    def named(self, table: Table, role: str, *other_names: str) -> Column | None:
        """The column that is mapped to this role, or else the one with a usual heading for it."""
        found = self.mapped(table, role)[:1] or exactly(self.unmapped(table), (*HEADINGS.get(role, ()), *other_names))
        if len(found) > 1:
            advice = "rename one, or if they belong to repeated blocks, stack those so that each has a row of its own"
            raise table.refuse(f"two columns are named '{found[0].heading}'; {advice}")
        return found[0] if found else None

    def check_all_exist(self, *tables: Table) -> None:
        for entry in self._mapped:
            if not any(called(table, entry.heading) for table in tables):
                hint = suggest(entry.heading, [column.heading for table in tables for column in table.columns])
                raise tables[0].refuse(f"no column is named {quote(entry.heading)}{hint}")


def called(table: Table, heading: str) -> list[Column]:
    """The columns that an option means. Punctuation only counts where it tells two headings apart."""
    if heading[:1] == "#" and heading[1:].isdecimal():
        return [column for column in table.columns if column.number == heading]
    same = [column for column in table.columns if loosely(column.heading) == loosely(heading)]
    folded = fold(heading)
    return same or [column for column in table.columns if folded and folded in (column.folded, fold(column.alias))]
