"""The roles that the user gave to columns, with `--column ROLE=HEADING`."""

import shlex
from collections.abc import Collection, Sequence

from matchcli.files.tables.cells import fold
from matchcli.files.tables.headings import HEADINGS, exactly
from matchcli.files.tables.table import Column, Table
from matchcli.files.text.wording import quote, suggest
from matchcli.model.errors import bad_input

IGNORED = "ignored"


def flag(role: str, column: Column) -> str:
    """The option that gives the column this role, ready to be copied."""
    return "--column " + shlex.quote(f"{role}={column.label}")


class ColumnMap:
    """A heading may also be `#3`, for the third column. A mapped column plays no other role in its table."""

    def __init__(self, mappings: Sequence[str], roles: Collection[str]) -> None:
        self._mapped: dict[str, list[str]] = {}
        for mapping in mappings:
            role, _, heading = mapping.partition("=")
            role = role.strip().lower()
            if role not in roles or not fold(heading):
                hint = suggest(role, roles) if role not in roles else ""
                raise bad_input(f"--column takes ROLE=HEADING, with a role from {', '.join(roles)}{hint}")
            self._mapped.setdefault("wage" if role == "cost" else role, []).append(heading.strip())

    def headings(self, *roles: str) -> list[str]:
        return [heading for role in roles for heading in self._mapped.get(role, ())]

    def names_any(self, cells: list[str], *roles: str) -> bool:
        return not set(map(fold, self.headings(*roles))).isdisjoint(map(fold, cells))

    def mapped(self, table: Table, role: str) -> list[Column]:
        """In the order of the options. A heading that is named twice takes its next column."""
        found: list[Column] = []
        for heading in self.headings(role):
            found += [column for column in table.free() if _is_called(column, heading) and column not in found][:1]
        return found

    def unmapped(self, table: Table) -> list[Column]:
        """The free columns that the user gave no role."""
        headings = self.headings(*self._mapped)
        return [
            c for c in table.free() if not any(heading[0] != "#" and _is_called(c, heading) for heading in headings)
        ]

    def drop_ignored(self, table: Table) -> None:
        for column in table.free():
            if any(_is_called(column, heading) for heading in self.headings("ignore")):
                column.role = IGNORED

    def named(self, table: Table, role: str, *other_names: str) -> Column | None:
        """The column that is mapped to this role, or else the one with a usual heading for it."""
        found = self.mapped(table, role)[:1] or exactly(self.unmapped(table), (*HEADINGS.get(role, ()), *other_names))
        if len(found) > 1:
            raise table.refuse(f"two columns are named '{found[0].heading}'; rename one")
        return found[0] if found else None

    def check_all_exist(self, *tables: Table, also: Collection[str] = ()) -> None:
        columns = [column for table in tables for column in table.columns]
        for heading in self.headings(*self._mapped):
            if fold(heading) not in also and not any(_is_called(column, heading) for column in columns):
                hint = suggest(heading, [column.heading for column in columns])
                raise tables[0].refuse(f"no column is named {quote(heading)}{hint}")


def _is_called(column: Column, heading: str) -> bool:
    if heading[0] == "#" and heading[1:].isdecimal():
        return heading == f"#{column.index + 1}"
    return fold(heading) in (column.folded, fold(column.alias))
