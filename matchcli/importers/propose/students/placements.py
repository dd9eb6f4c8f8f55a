"""Columns of fixed and forbidden placements."""

from matchcli.files.tables.cells import means_yes
from matchcli.files.tables.headings import WordClass, says
from matchcli.files.tables.table import Column
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import is_yes_or_no, not_understood, places_in
from matchcli.importers.propose.layouts.side import Side
from matchcli.importers.recipe.format.schema import StudentsRecipe

_KINDS = {"fixed": words.FIXED, "forbidden": words.FORBIDDEN}
_MEANINGS = {"fixed": "promised", "forbidden": "ruled out"}


def take_promises(side: Side) -> list[tuple[str, Column]]:
    """Take the columns of promises, so that they cannot pass for choices.

    Returns those that hold ticks, and not names.
    """
    guess, ticks = side.guess, []
    for role, kind in _KINDS.items():
        called = [column for column in guess.free() if _is_called(side, column, role, kind)]
        for column in guess.mapped(role) + called:
            holds_names = side.holds_names(column)
            if not holds_names and is_yes_or_no(column):
                guess.take(column, role)
                ticks.append((role, column))
            elif holds_names or len(column.words) == 1 or column not in called:
                getattr(guess.recipe, role).append(guess.take(column, role))
                if column in called and column.values:
                    _doubt_the_wording(side, column, role, kind)
    return ticks


def settle_ticks(side: Side, ticks: list[tuple[str, Column]]) -> None:
    """Put the columns of ticks in the recipe. A tick needs an application, and says nothing beside a whole list."""
    guess = side.guess
    for role, column in ticks:
        meanings = {cell.strip(): means_yes(cell) for cell in column.cells}
        if guess.recipe.application and isinstance(guess.recipe, StudentsRecipe):
            getattr(guess.recipe, f"{role}_if")[column.label] = meanings
        elif any(meanings.values()):
            raise guess.stop(f"{guess.show(column)} must name the {side.target}s", guess.ignoring(column))


def _is_called(side: Side, column: Column, role: str, kind: WordClass) -> bool:
    if says(column, words.PAST) or (says(column, words.CHOICE) and places_in(column.words)):
        return False
    if role == "fixed":
        return says(column, kind) or column.folded.startswith(("preassign", "prealloc"))
    is_a_refusal = (
        says(column, words.NEGATION) and not says(column, words.CHOICE, words.BACKUP) and "if" not in column.words
    )
    if is_a_refusal and not column.is_numeric and side.holds_names(column):
        return True
    return says(column, kind)


def _doubt_the_wording(side: Side, column: Column, role: str, kind: WordClass) -> None:
    guess = side.guess
    if unknown := not_understood(column.words, kind, words.NEGATION, WordClass(words.OUTCOME, "pre* interest")):
        other = "forbidden" if role == "fixed" else "fixed"
        guess.doubt(
            f"the placements in {guess.show(column)} were read as {_MEANINGS[role]}, but "
            f"'{unknown[0]}' is not a word we know",
            guess.answer("that is right", role, column),
            guess.answer(f"they are {_MEANINGS[other]}", other, column),
            guess.ignoring(column),
        )
