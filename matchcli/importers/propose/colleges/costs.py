"""Fitting the colleges' limits and the students' costs together."""

from collections.abc import Collection

from matchcli.files.tables.headings import says
from matchcli.files.tables.quantities import rough_number
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import first_said, measure_of
from matchcli.importers.propose.colleges import amount_questions, awards, limits
from matchcli.importers.propose.context.guess import CollegesGuess, StudentsGuess
from matchcli.importers.propose.students.requests import take_cost
from matchcli.importers.recipe.format.schema import CollegesRecipe
from matchcli.model.questions import Answer, Blank

_LEAST_MONEY = 100  # a budget above this, and above the number of students, is not seats
_MOST_OFFERED = 3


def take_limits(colleges: CollegesGuess, measures: Collection[str] = (), has_costs: bool = False) -> None:
    limits.take_named_limits(colleges)
    if awards.is_about_money(colleges.table) and not colleges.recipe.wage_by_type:
        awards.take_awards(colleges, limits.numbers(colleges), has_costs)
    limits.take_other_limits(colleges, measures)


def take_amounts(students: StudentsGuess, colleges: CollegesGuess) -> None:
    """Take the colleges' limits, and the students' column that they are spent on, such as hours or amounts."""
    numeric = [column for column in students.free() if column.is_numeric] if not students.recipe.cost else []
    take_limits(
        colleges, {measure for column in numeric if (measure := measure_of(column))}, bool(students.recipe.cost)
    )
    if not (students.recipe.cost or colleges.taken("wage") or colleges.recipe.equal_shares or colleges.hints.award):
        measures = set(map(measure_of, colleges.taken("budget", "capacity"))) - {None}
        costs = [column for column in numeric if measure_of(column) in measures]
        costs = costs or (first_said(numeric, words.OTHER_WAGE) if colleges.recipe.budget else [])
        if len(costs) == 1 and not says(costs[0], words.DECOY):
            take_cost(students, costs[0])
        else:
            _stop_at_a_missed_wage(students, colleges)
    amount_questions.doubt_the_wording(colleges, has_costs=bool(students.recipe.cost))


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
                answers = amount_questions.as_wages_by_type(colleges, students, column) if guess is colleges else []
                raise guess.stop(
                    f"there are budgets but no wages, and '{column.label}' holds numbers: {guess.show(column)}",
                    *(answers or [guess.answer(f"it is {meaning}", role, column)]),
                    *(amount_questions.beside_a_budget(colleges, column, False) if guess is colleges else []),
                    guess.ignoring(column),
                )


def take_one_fund(students: StudentsGuess, recipe: CollegesRecipe) -> None:
    """Take what the one fund of `--budget` pays: each student's request, one award, or equal shares."""
    hints = students.hints
    recipe.default_budget, recipe.default_wage = hints.amount("budget"), hints.amount("award")
    if not students.recipe.cost and not hints.award and hints.capacity is None:
        raise students.stop("nothing says what a student gets from the budget", *ways_to_pay(students, True))
    recipe.equal_shares, recipe.capacity_counts = not students.recipe.cost and not hints.award, "students"


def ways_to_pay(students: StudentsGuess, is_one_fund: bool) -> list[Answer]:
    """The answers on what a student gets from a budget, where no column is known to say."""
    numeric = [column for column in students.free() if column.is_numeric][:_MOST_OFFERED]
    answers = [students.answer(f"'{column.label}' is what each student asks for", "cost", column) for column in numeric]
    answers.append(Answer("every award has the same size, which I will give", blank=Blank("amount", "--award")))
    shares = Answer(
        "it is shared equally among a number of awards, which I will give", blank=Blank("number", "--capacity")
    )
    return answers + [shares] * is_one_fund
