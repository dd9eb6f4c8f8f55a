"""Groups of colleges: who is in which, and their limits, from the colleges' table or from one of their own."""

from typing import Any

from matchcli.files.tables.cells import Line, loosely
from matchcli.files.tables.table import Column, Table
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.importers.draft import Draft
from matchcli.importers.recipe.format.schema import CollegesRecipe, GroupsRecipe
from matchcli.importers.recipe.tables.open_table import OpenTable


class Groups:
    """Reads the groups. `members` has every group's colleges, but only a group with a limit goes into the market."""

    def __init__(self, colleges: OpenTable, recipe: CollegesRecipe, own: tuple[OpenTable, GroupsRecipe] | None) -> None:
        self._colleges, self._recipe, self.own = colleges, recipe, own
        self.members: dict[str, list[str]] = {}
        self._limits: dict[str, dict[str, Any]] = {}
        self.ids = own[0].ids("group") if own else []

    def read(self, college_ids: list[str], draft: Draft) -> None:
        if self.own:
            self._read_own_table(*self.own, draft)
        source, recipe = self._colleges, self._recipe
        columns = _limit_columns(source, recipe.group_budget, recipe.group_capacity, "group's ")
        group_of: dict[str, str | None] = {}
        for row, college, id_ in zip(source.table.rows, college_ids, self._of_each_row()):
            if group_of.setdefault(college, id_) != id_:
                source.table.report(row, None, f"the rows of {quote(college)} name different groups; it can be in one")
            elif id_ is not None:
                draft.origins.setdefault(("groups", id_), source.table.locate(row))
                self._add_limits(source.table, row, id_, columns)
        for college, id_ in group_of.items():
            if id_ is not None:
                self.members.setdefault(id_, []).append(college)
        self._finish(draft)

    def _read_own_table(self, source: OpenTable, recipe: GroupsRecipe, draft: Draft) -> None:
        table, columns = source.table, _limit_columns(source, recipe.budget, recipe.capacity, "")
        for row, id_ in zip(table.rows, self.ids):
            if not id_:
                table.report(row, source.id_column(), "the group is missing", "no id")
            else:
                draft.origins["groups", id_] = table.locate(row)
                self._add_limits(table, row, id_, columns)

    def _of_each_row(self) -> list[str | None]:
        """The group of each row in the colleges' table.

        Without a table of groups, a group's first spelling is its id.
        """
        source, table = self._colleges, self._colleges.table
        column, finder = source.column(self._recipe.group or "", "group"), source.finder(filter(None, self.ids))
        spellings: dict[str, str] = {}
        found: list[str | None] = []
        for row in table.rows:
            name = "" if source.is_blank(column.cell(row)) else table.text(row, column)
            if name and not self.own:
                name = self._recipe.spellings.get(name, name)
                found.append(spellings.setdefault(loosely(name), name))
                continue
            found.append(finder.find(name) if name else None)
            if name and found[-1] is None:
                hint = suggest(name, finder.known, "; it has no row in the table of groups")
                table.report(row, column, f"unknown group {quote(name)}{hint}", "unknown group", name)
        return found

    def _add_limits(self, table: Table, row: Line, id_: str, columns: dict[str, Column]) -> None:
        limits = self._limits.setdefault(id_, {})
        for key, column in columns.items():
            quantity = table.quantity(row, column)
            if quantity is not None and limits.setdefault(key, quantity.amount) != quantity.amount:
                message = (
                    f"an earlier row gives {quote(id_)} a limit of {limits[key]}; a group has one for all its colleges"
                )
                table.report(row, column, message)

    def _finish(self, draft: Draft) -> None:
        default = self._recipe.default_group_capacity
        for id_, colleges in self.members.items():
            if limits := self._limits[id_] or ({} if default is None else {"max_students": default}):
                draft.groups[id_] = {"colleges": colleges, **limits}
        if unlimited := [id_ for id_ in self.members if id_ not in draft.groups]:
            draft.notes.append(f"no limit is given for {few(unlimited)}, so only their colleges' own limits count")


def _limit_columns(source: OpenTable, budget: str | None, capacity: str | None, whose: str) -> dict[str, Column]:
    roles = {"budget": (budget, "budget"), "max_students": (capacity, "capacity")}
    columns = {key: source.column(heading, whose + role) for key, (heading, role) in roles.items() if heading}
    source.table.settle_mark(list(columns.values()))
    return columns
