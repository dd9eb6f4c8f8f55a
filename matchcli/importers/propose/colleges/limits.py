"""The colleges' amounts: a budget or a capacity, and wages."""

import re
from collections.abc import Collection
from itertools import permutations

from matchcli.files.tables.cells import fold
from matchcli.files.tables.cells import words as words_of
from matchcli.files.tables.headings import HEADINGS, WordClass, says
from matchcli.files.tables.mapping import IGNORED
from matchcli.files.tables.quantities import bare_number, is_money, rough_number
from matchcli.files.tables.table import Column
from matchcli.importers.awards.criteria import bounds_in
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import first_said, measure_of, unit_of
from matchcli.importers.propose.colleges import awards, rules
from matchcli.importers.propose.colleges.id_column import SAME_CAPACITY
from matchcli.importers.propose.context.guess import AnyGuess, CollegesGuess
from matchcli.importers.recipe.parts.colleges import wage_parts
from matchcli.model.questions import Answer, Blank

_BESIDE_A_TYPE = WordClass(words.WAGE, words.OTHER_WAGE, "per for a each students?")
_ONE_AWARD = Answer("each fund gives one award", [("--capacity", "1")])
MEANINGS = {"budget": "what each can spend", "capacity": "how many each can take", "wage": "what each pays a student"}


def wage_column_of(guess: CollegesGuess, type_: str) -> Column | None:
    """The column named for a type, such as `senior` or `senior wage`."""
    wanted, own_words = fold(type_), set(words_of(type_))
    spellings = {wanted, *(wanted + fold(word) for word in HEADINGS["wage"])}
    for column in guess.table.free() if wanted else ():
        rest = "".join(word for word in column.words if not _BESIDE_A_TYPE.has(word))
        is_mapped = guess.is_mapped(column, "wage") and own_words <= set(column.words)
        if is_mapped or (column in guess.free() and (column.folded in spellings or rest == wanted)):
            return column
    return None


def take_wages_by_type(guess: CollegesGuess, types: Collection[str]) -> list[str]:
    """Take the column of wages of each type that has one. Returns those types, from left to right."""
    found = {name: column for name in types if (column := wage_column_of(guess, name))}
    ordered = sorted(found, key=lambda name: found[name].index)
    guess.recipe.wage_by_type = {guess.take(found[name], "wage"): name for name in ordered}
    return ordered


def types_by_pay(guess: CollegesGuess) -> list[str]:
    """The types that have columns of wages, the best paid first. Those that are paid alike keep their order."""

    def average(heading: str) -> float:
        cells = [column.cell(row) for column in filter(None, [guess.find(heading)]) for row in guess.table.rows]
        wages = [wage for cell in cells if (wage := rough_number(re.sub(r"[, ](?=\d{3})", "", wage_parts(cell)[0])))]
        return sum(wages) / max(1, len(wages))

    return [guess.recipe.wage_by_type[h] for h in sorted(guess.recipe.wage_by_type, key=average, reverse=True)]


def take_named_limits(guess: CollegesGuess) -> None:
    """Take the columns of limits and wages that the user named, or that have the usual headings."""
    recipe = guess.recipe
    for role in ("budget", "capacity", "wage", "minimum", "highest_wage"):
        if column := guess.named(role):
            setattr(recipe, role, guess.take(column, role))
    for role in ("max_students", "shares", "range"):
        for column in guess.mapped(role)[: not recipe.capacity]:
            recipe.capacity = guess.take(column, role)
    recipe.minimum = recipe.capacity if guess.taken("range") else recipe.minimum
    recipe.equal_shares, recipe.default_wage = bool(guess.taken("shares")), guess.hints.amount("award")
    rules.doubt_unenforced_rules(guess)


def take_other_limits(guess: CollegesGuess, measures: Collection[str] = ()) -> None:
    """Take what is still missing. A budget may be counted in the `measures` of the students' columns."""
    recipe = guess.recipe
    if recipe.wage is None and (wage := _only_one(guess, "wage", list(filter(_is_wage, numbers(guess))))):
        recipe.wage = guess.take(wage, "wage")
    if not recipe.budget and not recipe.capacity:
        _take_unnamed_limit(guess, measures)
    _prefer_what_is_left(guess)
    recipe.default_capacity, recipe.repeats = guess.hints.capacity, guess.hints.repeats or "error"
    if guess.taken("max_students") or guess.hints.award or _is_pay_beside_seats(guess):
        recipe.capacity_counts = "students"


def has_plain_limits(guess: CollegesGuess) -> bool:
    """Whether some column was taken for a limit or a wage because its heading says so."""
    kinds = (words.WHOLE_FUND, words.CAPACITY, words.OTHER_CAPACITY, words.WAGE, words.FUND, *words.MEASURES.values())
    return any(says(column, *kinds) for column in guess.taken("budget", "capacity", "wage"))


def numbers(guess: CollegesGuess) -> list[Column]:
    return [
        column
        for column in guess.free()
        if column.is_numeric or column.share(lambda cell: all(map(bare_number, wage_parts(cell)))) > 0.5
        if not says(column, words.DECOY, words.CHOICE, words.RANK) or measure_of(column)
        if not _is_a_funds_label(column)
    ]


def _is_a_funds_label(column: Column) -> bool:
    """Whether the heading is like `Fund ID`, `Scholarship number` or `Fund year`, and so is no amount."""
    if len(column.words) != 2 or "/" in column.heading or says(column, words.AWARDS):
        return False
    return words.FUND.has(column.words[0]) and says(column, words.SERIAL, words.NOT_AN_AMOUNT)


def as_a_range(guess: AnyGuess, column: Column) -> Answer:
    return guess.answer(f"'{column.label}' has the fewest and the most students with whom each runs", "range", column)


def _only_one(guess: CollegesGuess, role: str, columns: list[Column], *more: Answer) -> Column | None:
    if len(columns) > 1:
        raise guess.choose(role, MEANINGS[role], columns, *more)
    return columns[0] if columns else None


def _take_unnamed_limit(guess: CollegesGuess, measures: Collection[str]) -> None:
    """Take the one column of numbers whose heading suggests a limit, or else the only one there is."""
    free = numbers(guess)
    budget = _only_one(guess, "budget", [column for column in free if says(column, words.BUDGET)])
    seats = _only_one(guess, "capacity", [c for c in free if c is not budget and says(c, words.CAPACITY)])
    measured = [column for column in free if measure_of(column) in measures]
    if len(measured) == 1 and (measured[0] is seats or not (budget or seats)) and guess.hints.capacity is None:
        budget, seats = measured[0], None
    if not budget and not seats and guess.hints.capacity is None and (free or not guess.recipe.group):
        budget, seats = _by_elimination(
            guess, [column for column in free if not says(column, words.NOT_AN_AMOUNT)], free
        )
    guess.recipe.budget = guess.take(budget, "budget") if budget else None
    guess.recipe.capacity = guess.take(seats, "capacity") if seats else None


def _by_elimination(
    guess: CollegesGuess, plausible: list[Column], free: list[Column]
) -> tuple[Column | None, Column | None]:
    called = first_said(plausible or free, words.OTHER_BUDGET, words.OTHER_CAPACITY, words.PEOPLE)
    budgets = [guess.answer(f"'{column.label}' is {MEANINGS['budget']}", "budget", column) for column in plausible[:4]]
    column = called[0] if len(called) == 1 else _only_one(guess, "capacity", plausible, *budgets)
    if column is None:
        labels = [
            other.label for other in (*guess.table.free(), *guess.taken("wage")) if not guess.is_mapped(other, "wage")
        ]
        naming = [
            Answer(f"I name the column with {MEANINGS[r]}", blank=Blank("one", "--column", f"{r}=", labels))
            for r in ("capacity", "budget")
        ]
        text = "no column is named 'budget' or 'capacity'"
        if guess.recipe.wage and awards.is_about_money(guess.table):
            text, naming = (
                "no column says how many awards each fund gives, or its budget",
                [_ONE_AWARD, SAME_CAPACITY, *naming],
            )
            raise guess.stop(text, *naming[: None if labels else 2])
        if ranged := next((other for other in guess.free() if bounds_in(other) == ["range"]), None):
            text += f"; if {guess.show(ranged)} has the fewest and the most students, we can split that column"
            raise guess.stop(text, as_a_range(guess, ranged))
        raise guess.stop(text, SAME_CAPACITY, *(naming if labels else []))
    is_budget = says(column, words.OTHER_BUDGET) or any(is_money(unit_of(cell)) for cell in column.values)
    if not called:
        guess.table.note(f"read '{column.label}' as the {'budget' if is_budget else 'capacity'}")
    return (column, None) if is_budget else (None, column)


def _prefer_what_is_left(guess: CollegesGuess) -> None:
    """Where columns give a limit, what is taken of it and what is left, take the last as the limit, with a doubt."""
    limits, free = guess.taken("budget", "capacity"), [column for column in guess.free() if column.is_numeric]
    if len(limits) != 1 or guess.is_mapped(limits[0], "budget", "capacity") or len(free) > 8:
        return None
    whole, role = limits[0], limits[0].role or ""
    for taken, left in permutations(free, 2):
        figures = [[rough_number(c.cell(row)) or 0 for c in (whole, taken, left)] for row in guess.table.rows]
        if (
            says(left, words.LEFT)
            and all(abs(a - b - c) < 1e-6 for a, b, c in figures)
            and any(b for _, b, _ in figures)
        ):
            guess.doubt(
                f"{guess.show(left)} was read as {MEANINGS[role]}, since it is '{whole.label}' less '{taken.label}'",
                Answer("that is right", guess.flags(role, left) + guess.flags("ignore", whole, taken)),
                Answer(
                    f"all of '{whole.label}' is there to give",
                    guess.flags(role, whole) + guess.flags("ignore", left, taken),
                ),
            )
            whole.role = taken.role = IGNORED
            return setattr(guess.recipe, role, guess.take(left, role))
    return None


def _is_pay_beside_seats(guess: CollegesGuess) -> bool:
    """Whether the wages are pay, which does not come out of the capacity. One row that shows it settles it for all."""
    wages, seats = guess.taken("wage"), next(iter(guess.taken("capacity")), None)
    if not wages or not (seats or guess.hints.capacity is not None):
        return False
    is_room = any(column.folded in ("cost", "weight") for column in wages)
    counts_seats = seats is None or says(seats, words.SEATS) or any(unit_of(cell) == "places" for cell in seats.values)
    if any(says(column, words.PAY) or any(is_money(unit_of(cell)) for cell in column.values) for column in wages):
        return True
    figures = [
        [rough_number(column.cell(row)) or 0 for column in (seats or wages[0], *wages)] for row in guess.table.rows
    ]
    has_one_wage = len(wages) == 1 and all(len(wage_parts(cell)) == 1 for cell in wages[0].values)
    return not is_room and ((counts_seats and has_one_wage) or any(0 < most < min(paid) for most, *paid in figures))


def _is_wage(column: Column) -> bool:
    is_whole = says(column, words.BUDGET) or "total" in column.words
    is_each = "per" in column.words and not set(column.words).isdisjoint(("student", "person", "place", "seat", "head"))
    return is_each if is_whole else says(column, words.WAGE) and not says(column, words.MINIMUM)
