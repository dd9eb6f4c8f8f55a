"""Fitting the colleges' limits and the students' costs together."""

from matchcli.files.tables.headings import says
from matchcli.files.tables.quantities import rough_number
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import first_said, measure_of
from matchcli.importers.propose.colleges import limits
from matchcli.importers.propose.context.guess import CollegesGuess, StudentsGuess
from matchcli.importers.propose.students.columns import take_cost

_LEAST_MONEY = 100  # a budget above this, and above the number of students, is not seats


def take_amounts(students: StudentsGuess, colleges: CollegesGuess) -> None:
    """Take the colleges' limits, and the students' column that they are spent on, such as hours or amounts."""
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


def _stop_at_a_missed_wage(students: StudentsGuess, colleges: CollegesGuess) -> None:
    """Raise StopError if there are no wages, a budget is too large to be seats, and an unused column holds numbers."""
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
                answers = limits.as_wages_by_type(colleges, students, column) if guess is colleges else []
                raise guess.stop(
                    f"there are budgets but no wages, and '{column.label}' holds numbers: {guess.show(column)}",
                    *(answers or [guess.answer(f"it is {meaning}", role, column)]),
                    guess.ignoring(column),
                )
