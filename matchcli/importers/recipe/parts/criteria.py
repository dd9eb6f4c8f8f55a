"""The colleges' criteria as their tables state them: in a column for each, or in a row for each."""

from collections.abc import Iterator
from dataclasses import dataclass

from matchcli.files.tables.cells import Line, Names, asks_if_required, is_yes_or_no, means_any, means_no
from matchcli.files.tables.quantities import End, end_of_range, without_sign_of_bound
from matchcli.files.tables.table import Column, Table
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.importers.recipe.format.schema import CriteriaRecipe, EligibilityRule
from matchcli.importers.recipe.parts.colleges import Colleges
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.importers.recipe.tables.open_table import OpenTable
from matchcli.model.amounts import Amount, spell
from matchcli.model.template import AT_LEAST, IS_ONE_OF, KINDS, PREFERRED, REQUIRED, TESTS


@dataclass
class StatedCriterion:
    """One college's test of one of the students' columns: she has one of the values in `among`, or else a number
    from `low` to `high`. `heading` is the column of criteria that it belongs to.
    """

    college: str
    trait: str
    is_preferred: bool
    heading: str
    table: Table
    row: Line
    among: str = ""
    low: Amount | None = None
    high: Amount | None = None

    @property
    def test(self) -> tuple[str, Amount | None, Amount | None]:
        return self.among.casefold(), self.low, self.high


def in_columns(colleges: Colleges) -> list[StatedCriterion]:
    """The criteria in the table of colleges. A cell that is blank, or says `Any`, states none."""
    source, table, found = colleges.source, colleges.source.table, []
    for rules, role in ((colleges.recipe.open_to, "who may apply"), (colleges.recipe.favours, "who is preferred")):
        for rule in rules:
            columns = [source.column(heading, role) for heading in rule.columns]
            if not rule.among:
                table.settle_mark(columns)
            firsts: dict[str, StatedCriterion] = {}
            for row, id_ in zip(table.rows, colleges.ids):
                stated = StatedCriterion(id_, rule.student, role == "who is preferred", columns[0].label, table, row)
                _fill(stated, source, rule)
                first = firsts.setdefault(id_, stated)
                if id_ and first.test != stated.test:
                    message = f"the rows of {quote(id_)} are for different students, so they cannot be added up"
                    table.report(row, columns[0], f"{message}; give each row a name of its own")
            found += [one for one in firsts.values() if one.among or one.low is not None or one.high is not None]
    return found


def _fill(stated: StatedCriterion, source: OpenTable, rule: EligibilityRule) -> None:
    row, table = stated.row, source.table
    if rule.among:
        column = source.column(rule.among, None)
        cell = table.text(row, column)
        match_no = not asks_if_required(column.heading) if rule.match_no is None else rule.match_no
        if means_no(cell) and is_yes_or_no(column.values):
            stated.among = cell if match_no and not source.is_said_to_be_blank(cell) else ""
        elif not source.is_blank(cell) and not means_any(cell, column.heading):
            stated.among = cell
        return
    stated.low = _bound(source, row, rule.from_, "low", rule.from_ == rule.to)
    stated.high = _bound(source, row, rule.to, "high", rule.from_ == rule.to)
    if stated.low is not None and stated.high is not None and stated.low > stated.high:
        message = f"no {stated.trait} lies from {spell(stated.low)} to {spell(stated.high)}; mend one of the two"
        stated.table.report(stated.row, None, message)


def _bound(source: OpenTable, row: Line, heading: str | None, end: End, has_both_ends: bool) -> Amount | None:
    if heading is None or means_any(cell := (column := source.column(heading, None)).cell(row), heading):
        return None
    if has_both_ends and without_sign_of_bound(cell, "high" if end == "low" else "low") != cell:
        return None
    text = without_sign_of_bound(end_of_range(cell, end) if has_both_ends else cell, end)
    quantity = source.table.quantity(row, column, text)
    return None if quantity is None else quantity.amount


def in_rows(source: OpenTable, recipe: CriteriaRecipe, colleges: NameFinder) -> list[StatedCriterion]:
    """The criteria in a table that has a row for each."""
    table = source.table
    trait, test = source.column(recipe.column, "students' column"), source.column(recipe.test, "test")
    value, kind = source.column(recipe.value, "value"), source.optional(recipe.kind, "required or not")
    return [
        stated
        for row, cell in zip(table.rows, source.ids("college"))
        for stated in _in_row(source, row, _college(source, row, cell, colleges), trait, test, value, kind)
    ]


def _college(source: OpenTable, row: Line, cell: str, colleges: NameFinder) -> str:
    if (college := colleges.find(cell)) is None:
        hint = suggest(cell, colleges.known, "; it is not among the colleges")
        message = f"unknown college {quote(cell)}{hint}" if cell else "the college is missing"
        source.table.report(row, source.id_column(), message, "unknown owner" if cell else "no id", cell)
    return college or ""


def _in_row(
    source: OpenTable, row: Line, college: str, trait: Column, test: Column, value: Column, kind: Column | None
) -> Iterator[StatedCriterion]:
    table, heading = source.table, source.table.text(row, trait)
    how = Names(TESTS).find(table.text(row, test))
    need = Names(KINDS).find(table.text(row, kind) or REQUIRED)
    faults = {
        trait: None if heading else "name the column of the students' table that is tested",
        test: None if how else f"the test must be one of {few(TESTS)}",
        value: None if value.cell(row).strip() else "the value is missing; fill it in, or delete the row",
        kind: None if need else f"the kind must be one of {few(KINDS)}, or blank",
    }
    for column, fault in faults.items():
        if fault:
            table.report(row, column, fault)
    if any(faults.values()) or not college or means_any(value.cell(row), heading):
        return
    stated = StatedCriterion(college, heading, need == PREFERRED, heading, table, row)
    if how == IS_ONE_OF:
        stated.among = table.text(row, value)
    elif (bound := table.amount(row, value)) is None:
        return
    else:
        stated.low, stated.high = (bound, None) if how == AT_LEAST else (None, bound)
    yield stated
