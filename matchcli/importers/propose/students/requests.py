"""What a student asks for: her cost, the least part of it that would help, and her caps."""

from matchcli.files.tables.headings import says
from matchcli.files.tables.table import Column
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import REQUEST_HEADINGS, not_understood
from matchcli.importers.propose.context.guess import StudentsGuess
from matchcli.model.questions import Answer


def take_requests(guess: StudentsGuess) -> None:
    recipe, numbers = guess.recipe, [column for column in guess.free() if column.is_numeric]
    plain = {role: [c for c in numbers if heading.fullmatch(c.folded)] for role, heading in REQUEST_HEADINGS.items()}
    costs = [c for c in numbers if says(c, words.WAGE) and not says(c, words.DECOY)]
    costs = [column for column in costs if not any(column in own for own in plain.values())]
    named = guess.named("wage")
    if len(found := [named] if named else costs) > 1:
        raise guess.choose("cost", "what a student takes of a budget", found, guess.ignoring(*found))
    for column in found or plain["least_cost"][:1]:  # with no request beside it, that is all that she asks for
        take_cost(guess, column)
    for role, columns in plain.items():
        for column in (guess.mapped(role) or [column for column in columns if column.role is None])[:1]:
            setattr(recipe, role, guess.take(column, role))
    recipe.step, recipe.default_max_places = guess.hints.amount("step"), guess.hints.max_places


def take_cost(guess: StudentsGuess, column: Column) -> None:
    known = (words.WAGE, words.OTHER_WAGE, words.ABOUT_AN_AMOUNT, *words.MEASURES.values())
    unknown = [word for word in not_understood(column.words, *known) if word != "weight"]
    if unknown and not guess.is_mapped(column, "wage"):
        guess.doubt(
            f"{guess.show(column)} was read as what each student costs, but '{unknown[0]}' is not a word we know",
            guess.answer("that is right", "cost", column),
            guess.ignoring(column),
        )
    guess.recipe.cost = guess.take(column, "wage")


def as_an_amount(guess: StudentsGuess, column: Column, are_funds: bool) -> list[Answer]:
    """An answer for each amount that an unused column of numbers could be."""
    recipe, ways = guess.recipe, {"cost": "it is what each student costs, in money, hours or seats"}
    if recipe.cost:
        ways = {"least_cost": "it is the least part of the cost that would help, so awards may be partial"}
    if are_funds and len(column.values) > 1:
        ways["max_total"] = "it is the most that a student's awards may add up to"
    if are_funds and all(cell.strip().isdecimal() and 0 < int(cell) < 10 for cell in column.values):
        ways["max_places"] = "it is the most awards that a student may have"
    return [guess.answer(meaning, role, column) for role, meaning in ways.items() if not getattr(recipe, role)]
