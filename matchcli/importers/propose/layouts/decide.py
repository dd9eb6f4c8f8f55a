"""The one step that decides which layout a table has, and writes it into the recipe.

In order: what the user mapped; no header; a grid; choices that are numbered; one column of names, which holds lists
or applications; several columns of names; and, with a single college, nothing at all.
"""

from matchcli.files.tables.cells import loosely
from matchcli.files.tables.headings import HEADINGS, exactly, says
from matchcli.files.tables.table import Column
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import has_a_role, not_understood, places_in
from matchcli.importers.propose.layouts import choices, headerless
from matchcli.importers.propose.layouts.grid import find_grid
from matchcli.importers.propose.layouts.side import Side
from matchcli.model.questions import Answer

_OTHER_NUMBERS = (words.SCORE, words.RANK, words.WAGE, words.NOT_AN_AMOUNT, words.CAPACITY, words.MINIMUM)


def decide_layout(side: Side) -> bool:
    """Take the columns that hold the lists. Returns whether there are any. Raises StopError."""
    guess = side.guess
    if mapped := guess.mapped("choices"):
        return _as_choices(side, mapped)
    if guess.part != "colleges" and (mapped := guess.mapped(side.target)):
        return _as_one_column(side, mapped[0])
    free = guess.free()
    if free and not guess.recipe.header:
        return _as_choices(side, headerless.list_columns(side, free))
    if find_grid(side, free + guess.mapped("grid")):
        return True
    holding = _holding_names(side, free)
    numbered = choices.numbered_choices(free, holding)
    others = [column for column in holding if column not in numbered and not _is_decoy(column, numbered)]
    if numbered:
        return _as_guessed_choices(side, choices.in_order(side, numbered, others))
    return _without_numbers(side, others)


def _without_numbers(side: Side, holding: list[Column]) -> bool:
    named = exactly(holding, HEADINGS[side.target])
    if len(holding) == 1:
        return _as_one_column(side, holding[0])
    if len(named) == 1 and side.guess.named("rank"):
        return _as_one_column(side, named[0])
    if holding:
        return _as_guessed_choices(side, choices.unnumbered(side, holding))
    column = side.guess.named("college") if side.owner == "student" else None
    return column is not None and _as_one_column(side, column)  # its cells are reported as unknown


def _holding_names(side: Side, free: list[Column]) -> list[Column]:
    """The columns that name the other side. Where names are numbers, one needs a heading that says so, or no rival."""
    holding = [column for column in free if side.holds_names(column)]
    named = exactly(holding, [name for name in HEADINGS[side.target] if name not in ("id", "name")])

    def is_clear(column: Column) -> bool:
        if not column.is_numeric or column in named or _is_the_funds_id(side, column):
            return True
        if says(column, words.CHOICE) and (places_in(column.words) or side.holds_lists(column)):
            return not says(column, words.SCORE)
        return not named and _may_be_names(side, column) and says(column, words.CHOICE, words.BACKUP)

    return (
        list(filter(is_clear, holding))
        or [column for column in holding if _may_be_names(side, column)]
        or _only_choice(side, holding)
    )


def _is_the_funds_id(side: Side, numbers: Column) -> bool:
    """Whether the heading is like `Fund ID`, and heads a column of the funds' table too."""
    is_an_id = says(numbers, words.FUND) and says(numbers, words.SERIAL) and not says(numbers, words.AWARDS)
    return side.are_funds and is_an_id and loosely(numbers.heading) in side.guess.elsewhere


def _only_choice(side: Side, numbers: list[Column]) -> list[Column]:
    """The column headed `Choice` or `Preference`, if it is no rank: it varies, though each student has one row."""
    columns = side.table.columns
    if side.owner != "student" or exactly(columns, HEADINGS["college"]):
        return []
    has_one_row_each = any(set(ids.values.values()) == {1} for ids in exactly(columns, HEADINGS["student"]))
    varying = [column for column in numbers if not side.guess.is_constant(column)]
    return exactly(varying, ("choice", "preference")) if has_one_row_each else []


def _may_be_names(side: Side, numbers: Column) -> bool:
    may_be_ids = numbers.index == 0 and side.owner == "student" and not places_in(numbers.words)
    if may_be_ids and side.guess.named("student") is None:
        return False
    return not side.guess.is_constant(numbers) and not has_a_role(numbers) and not says(numbers, *_OTHER_NUMBERS)


def _is_decoy(column: Column, numbered: choices.Places) -> bool:
    """Whether a column of names is something like last year's placement.

    A "last choice" or a "final pick" may not be.
    """
    if not says(column, words.DECOY):
        return says(column, words.WORST) and "last" not in column.words
    if says(column, words.CHOICE) and not says(column, words.PAST):
        taken = {place for places in numbered.values() for place in places}
        return bool(places := places_in(column.words)) and taken.issuperset(places)
    return True


def _as_guessed_choices(side: Side, columns: list[Column]) -> bool:
    if not side.guess.asks("--column", f"{side.guess.part}.choices="):
        choices.doubt_the_wording(side, columns)
    side.guess.recipe.choices = [side.guess.take(column, "choices") for column in columns]
    return True


def _as_choices(side: Side, columns: list[Column]) -> bool:
    if len(columns) == 1 and side.holds_lists(columns[0]):
        return _as_ranking(side, columns[0], "choices")
    side.guess.recipe.choices = [side.guess.take(column, "choices") for column in columns]
    return bool(columns)


def _as_one_column(side: Side, column: Column) -> bool:
    guess = side.guess
    if side.holds_lists(column):
        return _as_ranking(side, column, side.target)
    if not (_is_called_a_choice(side, column) or guess.is_mapped(column, side.target)):
        guess.doubt(
            f"{guess.show(column)} was read as what each {side.owner} wants, but its heading does not say so",
            guess.answer("that is right", side.target, column),
            *choices.uses_of_names(side, column, [])[1:],
        )
    guess.recipe.application = guess.take(column, side.target)
    return True


def _is_called_a_choice(side: Side, column: Column) -> bool:
    """Whether the heading says that the column names the other side, or heads a column of that side's table too.

    Funds need no choices, and any small numbers fit their ids, such as those of `Class` or of `Awards held`. So there
    the heading must speak of a choice or of one fund, or be how a heading of their table begins.
    """
    heading, elsewhere = loosely(column.heading), side.guess.elsewhere
    is_called_so = says(column, words.CHOICE, words.COLLEGE, words.PEOPLE) and not says(column, words.WORST)
    if not (side.are_funds and column.is_numeric):
        return is_called_so or heading in elsewhere
    is_about_funds = says(column, words.CHOICE, words.FUND) or any(other.startswith(heading) for other in elsewhere)
    return (is_called_so or heading in elsewhere) and is_about_funds and not says(column, words.AWARDS)


def _as_ranking(side: Side, column: Column, role: str) -> bool:
    """Take the column as whole lists, with a doubt if they may be ticked boxes, which give the same kind of cell."""
    guess = side.guess
    guess.recipe.ranking = guess.take(column, role)
    if guess.hints.lists or guess.hints.applies_to or side.owner != "student":
        return True
    says_order = says(column, words.ORDERED) or "preferences" in column.words
    guess.recipe.all_tied = says(column, words.TICKED) and not says_order
    is_unclear = not says_order and not (says(column, words.CHOICE) and not not_understood(column.words, words.CHOICE))
    if is_unclear and not guess.recipe.all_tied:
        text = f"the lists in {guess.show(column)} may be in order, best first, or may be ticked boxes"
        side.doubt_the_order(text, *(answer.words for answer in RANKED_OR_TIED))
    return True


RANKED_OR_TIED = (
    Answer("they are in order, best first", [("--lists", "ranked")]),
    Answer("all on a list are equally good", [("--lists", "tied")]),
)
