"""The table of colleges: each one's limit and wages, and the ways in which a choice may name it."""

import re
from dataclasses import dataclass, field
from typing import Any

from matchcli.files.tables.cells import Line
from matchcli.files.tables.quantities import End, Quantity, bare_number, end_of_range
from matchcli.files.tables.table import Column, Table
from matchcli.files.text.quoting import few, quote
from matchcli.importers.draft import Draft
from matchcli.importers.recipe.format.schema import CollegesRecipe
from matchcli.importers.recipe.tables.name_finder import aliases_in
from matchcli.importers.recipe.tables.open_table import OpenTable
from matchcli.model.amounts import Amount, total

_LARGEST_DENOMINATOR = 10


@dataclass
class CollegeUnits:
    """How one college's row put its limit and its wages, and the `highest_wage` that it pays on request."""

    table: Table
    row: Line
    limit_unit: str = ""
    wage_units: set[str] = field(default_factory=set)
    highest_wage: Amount | None = None


class Colleges:
    """Reads the table of colleges. `known` and `aliases` also cover those left out, which students may have chosen."""

    def __init__(self, source: OpenTable, recipe: CollegesRecipe) -> None:
        self.source, self._table, self.recipe = source, source.table, recipe
        self.ids = source.ids("college")
        everyone = sorted([*self._table.rows, *source.left_out], key=lambda row: row[0])
        self.known = source.ids("college", everyone)
        columns = [source.column(heading, "also known by") for heading in recipe.known_by]
        self.aliases = aliases_in(everyone, self.known, columns, recipe.numbered_from)
        limits = {"budget": recipe.budget, "capacity": recipe.capacity}
        self._limits = {role: source.column(heading, role) for role, heading in limits.items() if heading}
        self._wage = source.optional(recipe.wage, "wage")
        self._by_type = {name: source.column(h, f"wage of {name}") for h, name in recipe.wage_by_type.items()}
        self._highest = source.optional(recipe.highest_wage, "highest wage")
        self._has_ranges = recipe.minimum is not None and recipe.minimum == recipe.capacity
        self._minimum = source.optional(recipe.minimum, "minimum-capacity" if self._has_ranges else "minimum")
        wages = [self._wage, self._highest, *self._by_type.values()]
        self._table.settle_mark([*self._limits.values(), self._minimum, *wages])
        self.terms: dict[str, CollegeUnits] = {}
        self._in_groups: set[str] = set()

    def read(self, draft: Draft) -> None:
        """Add the colleges to the draft, after their groups, in which a college needs no limit of its own."""
        table = self._table
        self._in_groups = {id_ for entry in draft.groups.values() for id_ in entry["colleges"]}
        for row, id_ in zip(table.rows, self.ids):
            column = self.source.id_column()
            if not id_:
                table.report(row, column, "the college is missing", "no id")
            elif id_ not in draft.colleges:
                draft.origins["colleges", id_] = table.locate(row)
                self.terms[id_] = terms = CollegeUnits(table, row)
                draft.colleges[id_] = (
                    self._limit(row, id_, terms) | self._least(row) | self._wages(draft, row, id_, terms)
                )
            elif self.recipe.repeats == "add":
                self._add(draft, row, id_)
            else:
                table.report(row, column, f"{quote(id_)} has two rows", "college twice", id_)

    def _add(self, draft: Draft, row: Line, id_: str) -> None:
        entry, terms = draft.colleges[id_], CollegeUnits(self._table, row)
        limit, wages = self._limit(row, id_, terms), self._wages(draft, row, id_, terms)
        differs = wages.get("wages") != entry.get("wages") or not limit.keys() <= entry.keys()
        if differs or self._least(row).get("min_students") != entry.get("min_students"):
            self._table.report(
                row, None, f"the rows of {quote(id_)} differ in more than the size of their upper limits"
            )
        else:
            entry.update({role: total([entry[role], amount]) for role, amount in limit.items()})

    def _limit(self, row: Line, id_: str, terms: CollegeUnits) -> dict[str, Any]:
        table, faults = self._table, len(self._table.problems)
        amounts = {role: self._quantity(row, column, "high") for role, column in self._limits.items()}
        given = {role: quantity for role, quantity in amounts.items() if quantity is not None}
        if faults < len(table.problems):
            return {}
        if not given and (limit := default_limit(self.recipe)):
            return limit
        if self.recipe.equal_shares and "capacity" not in given and self.recipe.default_capacity is not None:
            given["capacity"] = Quantity(self.recipe.default_capacity)
        if self.recipe.equal_shares and len(given) == 1:
            blank = next((column for role, column in self._limits.items() if role not in given), None)
            table.report(row, blank, f"{quote(id_)} needs both its total and its number of awards; fill this in")
        if not given and id_ not in self._in_groups:
            column = next(iter(self._limits.values()), None)
            table.report(row, column, f"{quote(id_)} needs a budget or a capacity, but this is blank", "no limit", id_)
        heads = {"max_students": given.pop("capacity").amount} if len(given) > 1 else {}
        for quantity in given.values():
            terms.limit_unit = quantity.unit
        return {role: quantity.amount for role, quantity in given.items()} | heads

    def _quantity(self, row: Line, column: Column | None, end: End) -> Quantity | None:
        is_a_range = self._has_ranges and column is self._minimum
        return self._table.quantity(row, column, end_of_range(column.cell(row), end) if column and is_a_range else None)

    def _least(self, row: Line) -> dict[str, Any]:
        quantity = self._quantity(row, self._minimum, "low")
        if quantity is None or not quantity.amount:
            return {}
        if self._minimum and (quantity.unit not in ("", "places") or quantity.amount != int(quantity.amount)):
            cell = quote(self._minimum.cell(row))
            self._table.report(row, self._minimum, f"a minimum is a whole number of students, and {cell} is not")
        return {"min_students": quantity.amount}

    def _wages(self, draft: Draft, row: Line, id_: str, terms: CollegeUnits) -> dict[str, Any]:
        general = self._wages_in(row, self._wage)
        if not general and self.recipe.default_wage is not None:
            general = [Quantity(self.recipe.default_wage)]
        if (highest := self._table.quantity(row, self._highest)) is not None:
            terms.highest_wage = highest.amount
            terms.wage_units.add(highest.unit)
        scales = {name: self._wages_in(row, column) or general for name, column in self._by_type.items()}
        if scales:
            scales = dict.fromkeys(draft.types or (), general) | scales
        if unpaid := [name for name, listed in scales.items() if not listed]:
            self._table.note(f"{quote(id_)} has no wage for {few(unpaid)}")
        terms.wage_units.update(quantity.unit for listed in (general, *scales.values()) for quantity in listed)
        paid = {name: [quantity.amount for quantity in listed] for name, listed in scales.items() if listed}
        if paid or general:
            return {"wages": paid or [quantity.amount for quantity in general]}
        return {}

    def _wages_in(self, row: Line, column: Column | None) -> list[Quantity]:
        """The wages in a cell, which may hold several, as in `3/2`."""
        cell = column.cell(row) if column else ""
        share = re.fullmatch(r"\s*(?:\d+ )?([1-9])\s*/\s*(\d+)\s*(FTE)?\s*", cell, re.IGNORECASE)
        if share and int(share[1]) < int(share[2]) <= _LARGEST_DENOMINATOR:
            advice = "write a decimal such as 0.5, or the higher wage first"
            self._table.report(row, column, f"{quote(cell)} may be a fraction or two wages; {advice}")
            return []
        return [wage for part in wage_parts(cell) if (wage := self._table.quantity(row, column, part)) is not None]


def default_limit(recipe: CollegesRecipe) -> dict[str, Any]:
    """The limit of a college for which no table gives one; empty if the recipe has none either."""
    if recipe.default_budget is None:
        return {} if recipe.default_capacity is None else {"capacity": recipe.default_capacity}
    heads = {} if recipe.default_capacity is None else {"max_students": recipe.default_capacity}
    return {"budget": recipe.default_budget, **heads}


def wage_parts(cell: str) -> list[str]:
    return [cell] if bare_number(cell) or not re.search(r"\d.{0,5}[/|;]", cell) else re.split(r"[/|;]", cell)
