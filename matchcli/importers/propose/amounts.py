"""Fitting the colleges' limits and the students' costs together."""

from matchcli.files.tables.headings import says
from matchcli.importers.propose import leftovers, limits, words
from matchcli.importers.propose.guess import Colleges, Students
from matchcli.importers.propose.headings import first_said, measure_of, rough_number
from matchcli.importers.propose.students import take_cost

_LEAST_MONEY = 100  # a budget above this, and above the number of students, is not seats


def take_amounts(students: Students, colleges: Colleges) -> None:
    """A limit in hours takes the students' hours for their costs, and a budget with no wages their amounts."""
    numeric = [column for column in students.free() if column.is_numeric] if not students.recipe.cost else []
    limits.take_limits(colleges, {measure for column in numeric if (measure := measure_of(column))})
    if not students.recipe.cost and not colleges.taken("wage"):
        measures = set(map(measure_of, colleges.taken("budget", "capacity"))) - {None}
        costs = [column for column in numeric if measure_of(column) in measures]
        costs = costs or (first_said(numeric, words.OTHER_WAGE) if colleges.recipe.budget else [])
        if len(costs) == 1 and not says(costs[0], words.DECOY):
            take_cost(students, costs[0])
        else:
            _stop_at_a_missed_wage(students, colleges)
    limits.doubt_the_wording(colleges, has_costs=bool(students.recipe.cost))


def _stop_at_a_missed_wage(students: Students, colleges: Colleges) -> None:
    """A budget too large to be seats, with no wages, means that a column of them was not recognised."""
    budgets = [
        rough_number(cell.replace(",", "").replace(" ", "")) or 0 for c in colleges.taken("budget") for cell in c.values
    ]
    if max(budgets, default=0) <= max(_LEAST_MONEY, len(students.table.rows)):
        return
    for guess, role, meaning in (
        (colleges, "wage", "what each pays a student"),
        (students, "cost", "what each student costs"),
    ):
        for column in guess.free():
            if column.is_numeric and not says(column, words.NOT_AN_AMOUNT, words.DECOY):
                answers = leftovers.by_type(colleges, students, column) if guess is colleges else []
                raise guess.stop(
                    f"there are budgets but no wages, and '{column.label}' holds numbers: {guess.show(column)}",
                    *(answers or [guess.answer(f"it is {meaning}", role, column)]),
                    guess.ignoring(column),
                )
