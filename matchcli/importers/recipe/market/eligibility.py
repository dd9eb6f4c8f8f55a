"""Who may apply where. A choice that a rule closes to a student stays on her list, and is forbidden."""

import re
from collections.abc import Callable

from matchcli.files.tables.cells import Line, comparable
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import quote
from matchcli.importers.draft import Draft
from matchcli.importers.recipe.format.schema import EligibilityRule
from matchcli.importers.recipe.parts.colleges import Colleges
from matchcli.importers.recipe.parts.students import Students
from matchcli.importers.recipe.tables.open_table import OpenTable

_ROLE = "who may apply"
_Admits = Callable[[Line, Line], bool | None]
"""A function that says whether a student's row meets a college's row; None if she has a blank that the college needs.
"""


def values_in(cell: str) -> set[str]:
    """The cell as a whole, and each value that it lists."""
    return {comparable(part) for part in (cell, *re.split(r"[;,|/\n\u3001]", cell))} - {""}


def apply_eligibility(draft: Draft, rules: list[EligibilityRule], students: Students, colleges: Colleges) -> None:
    closed = set()
    for rule in rules:
        column = students.source.column(rule.student, _ROLE)
        admits = (_among if rule.among else _between)(rule, column, students.source, colleges.source)
        for application in students.applications:
            row, who, where = students.rows[application.student], application.student, application.college
            verdict = admits(row, colleges.terms[where].row)
            if verdict is None:
                students.source.table.report(row, column, f"this is blank, but {quote(where)} is open only to some")
            elif not verdict and draft.students[who].get("fixed") != where:
                draft.promise("forbidden", who, where)
                closed.add((who, where))
    if rules:
        draft.notes.append(f"{len(closed):,} of the choices are not open to their students, and so are forbidden")


def _among(rule: EligibilityRule, column: Column, students: OpenTable, colleges: OpenTable) -> _Admits:
    among = colleges.column(rule.among or "", _ROLE)

    def admits(student: Line, college: Line) -> bool | None:
        taken, hers = colleges.table.text(college, among), students.table.text(student, column)
        if colleges.is_blank(taken):
            return True
        return not values_in(taken).isdisjoint(values_in(hers)) if hers else None

    return admits


def _between(rule: EligibilityRule, column: Column, students: OpenTable, colleges: OpenTable) -> _Admits:
    ends = [colleges.optional(heading, _ROLE) for heading in (rule.from_, rule.to)]

    def admits(student: Line, college: Line) -> bool | None:
        low, high = (colleges.table.amount(college, end) for end in ends)
        if low is None and high is None:
            return True
        value = students.table.amount(student, column)
        return None if value is None else (low is None or low <= value) and (high is None or value <= high)

    return admits
