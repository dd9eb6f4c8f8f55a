"""The doubts about a college's amounts, and the answers on what a column of numbers could be."""

import math

from matchcli.files.tables.cells import words as words_of
from matchcli.files.tables.headings import says
from matchcli.files.tables.quantities import rough_number
from matchcli.files.tables.table import Column
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import measure_of, not_understood, unit_of
from matchcli.importers.propose.colleges import awards
from matchcli.importers.propose.colleges.limits import MEANINGS, numbers
from matchcli.importers.propose.context.guess import CollegesGuess, StudentsGuess
from matchcli.model.questions import Answer

_LIMIT_WORDS = (words.BUDGET, words.OTHER_BUDGET, words.CAPACITY, words.OTHER_CAPACITY, words.ABOUT_AN_AMOUNT)
_MOST_TYPES = 8


def as_wages_by_type(guess: CollegesGuess, students: StudentsGuess, column: Column) -> list[Answer]:
    """The answer that this column is one type's wage, if its heading holds a value of some column of the students'."""
    for own in students.table.columns:
        if own.role in (None, "type") and not own.is_numeric and 0 < len(own.values) <= _MOST_TYPES:
            named = [
                c
                for c in guess.free()
                if any(set(words_of(cell)) <= set(c.words) for cell in own.values if words_of(cell))
            ]
            if column in named:
                return [
                    Answer(
                        f"each '{own.label}' has a wage of its own",
                        students.flags("type", own) + guess.flags("wage", *named),
                    )
                ]
    return []


def as_an_amount(guess: CollegesGuess, column: Column) -> list[Answer]:
    """The answers on which amount a column of numbers could be. Another limit then gives way to it."""
    others = [other for other in guess.taken("budget", "capacity") if other is not column]
    has_a_limit = bool(others) or guess.hints.capacity is not None
    as_a_wage = [guess.answer(f"it is {MEANINGS['wage']}", "wage", column)] * (has_a_limit and not guess.recipe.wage)
    if any(guess.is_mapped(other, "budget", "capacity") for other in others):
        return as_a_wage
    answers = [
        Answer(f"it is {MEANINGS[role]}", guess.flags(role, column) + guess.flags("ignore", *others))
        for role in (["budget"] if guess.taken("max_students", "shares", "range") else ["capacity", "budget"])
    ]
    return answers + as_a_wage


def beside_a_budget(guess: CollegesGuess, column: Column, has_costs: bool) -> list[Answer]:
    """The answers on what a column of numbers could be, besides the college's budget."""
    recipe, ways = guess.recipe, {}
    if has_costs and not recipe.highest_wage and awards.is_about_money(guess.table):
        ways["highest_wage"] = "it is the most that each pays one student, whatever the student asks for"
    if recipe.budget and recipe.capacity in (None, column.label) and not (has_costs or recipe.wage):
        ways["shares"] = "it is the number of awards, among which the budget is shared equally"
    elif recipe.budget and not recipe.capacity:
        ways["max_students"] = "it is the most students that each takes, within its budget"
    return [guess.answer(meaning, role, column) for role, meaning in ways.items()]


def doubt_the_wording(guess: CollegesGuess, has_costs: bool) -> None:
    """Doubt each amount whose heading has an unknown word, or that is a budget although nothing has a cost."""
    has_wages = has_costs or bool(guess.taken("wage") or guess.recipe.equal_shares or guess.hints.award)
    for column in guess.taken("budget", "capacity", "wage"):
        role = column.role or ""
        known = (
            *_LIMIT_WORDS,
            words.WAGE,
            words.OTHER_WAGE,
            words.FUND,
            words.AWARDS,
            words.WHOLE_FUND,
            *words.MEASURES.values(),
        )
        of_types = [word for name in guess.recipe.wage_by_type.values() for word in words_of(name)]
        unknown = [word for word in not_understood(column.words, *known) if word not in (*of_types, "weight", "value")]
        if role == "capacity" and says(column, words.SEATS) and not numbers(guess):
            unknown = []  # the only numbers, called places of some kind, are the seats
        if guess.is_mapped(column, role) or any(f"'{column.heading}'" in doubt.text for doubt in guess.doubts):
            continue
        why = f"'{unknown[0]}' is not a word we know" if unknown else ""
        if role == "wage" and says(column, words.MAXIMUM) and says(column, words.FUND):
            why = "it may only be the most, since nothing says what a student asks for" * (not has_costs)
        elif not why and role == "wage" and _is_above_every_budget(guess, column):
            why = "it is always more than the whole budget"
        elif not why and (role == "budget" or measure_of(column)) and not has_wages:
            why = "nothing says what a student costs, so each costs 1"
        if why:
            others = [answer for answer in as_an_amount(guess, column) if MEANINGS[role] not in answer.words]
            answers = [guess.ignoring(column)] if role == "wage" else others
            guess.doubt(
                f"{guess.show(column)} was read as {MEANINGS[role]}, but {why}",
                guess.answer("that is right", role, column),
                *answers,
            )


def _is_above_every_budget(guess: CollegesGuess, wages: Column) -> bool:
    def is_above(wage: str, budget: str) -> bool:
        are_alike = unit_of(wage) == unit_of(budget) and "%" not in wage
        return are_alike and (rough_number(wage) or 0) > (rough_number(budget) or math.inf)

    rows = guess.table.rows
    return any(all(is_above(wages.cell(row), own.cell(row)) for row in rows) for own in guess.taken("budget"))
