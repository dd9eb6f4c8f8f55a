"""What a grid's cells mean: ranks, scores, ticks, or words on a scale."""

from collections.abc import Sequence

from matchcli.files.tables.cells import comparable, fault_in, fold, is_nothing
from matchcli.files.tables.cells import words as words_of
from matchcli.files.tables.quantities import bare_number, rough_number
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import best_end, not_understood, place_in_words
from matchcli.importers.propose.layouts.side import SAMPLE, Side
from matchcli.model.amounts import Amount
from matchcli.model.questions import Answer, Blank

_TICKS = frozenset(("x", "yes", "y", "true", "ja", "oui", "si", "sí", "sim", "tak", "\u2713", "\u2714", "\u25cb"))
_REFUSALS = frozenset(("false", "n", "nein", "non", "notinterested", "unacceptable", "notranked", "unranked"))
_RANKS = Answer("the lowest number is best", [("--grid", "ranks")])
_SCORES = Answer("the highest number is best", [("--grid", "scores")])


def read_cells(side: Side, grid: dict[Column, str], has_question: bool) -> None:
    guess = side.guess
    every = list(dict.fromkeys(cell.strip() for column in grid for cell in column.cells if not fault_in(cell)))
    said = [
        cell for cell in every if not is_nothing(cell) and comparable(cell) not in map(comparable, guess.recipe.blank)
    ]
    levels = _levels(side, said)
    if levels is None:
        guess.recipe.unacceptable = [cell for cell in said if fold(cell) in _REFUSALS]
        guess.recipe.grid_holds = "scores" if _holds_scores(side, grid, has_question) else "ranks"
    else:
        guess.recipe.levels = levels
        guess.recipe.unacceptable = [cell for cell in every if comparable(cell) not in map(comparable, levels)]


def _levels(side: Side, cells: list[str]) -> dict[str, Amount] | None:
    """Each word's place, or None if the grid holds numbers."""
    given, are_numbers = side.guess.hints.levels, all(map(bare_number, cells))
    if given and (side.owner == "student" or not are_numbers):
        return _given_levels(side, given, cells)
    if are_numbers:
        return None
    wanted = [cell for cell in cells if fold(cell) not in _REFUSALS]
    if all(cell.casefold() in _TICKS for cell in wanted):
        return dict.fromkeys(wanted, 1)
    places = {cell: place_in_words(cell) or (int(cell) if cell.isdecimal() and len(cell) < 5 else 0) for cell in wanted}
    if all(places.values()) and not all(cell.isdecimal() for cell in wanted):
        return {cell: places[cell] for cell in sorted(places, key=places.__getitem__)}
    if 2 * sum(bool(bare_number(cell)) for cell in wanted) > len(wanted):
        return None  # the rest are reported where they stand
    raise side.guess.stop(f"the grid holds the words {few(cells)}", levels_answer(cells))


def levels_answer(cells: Sequence[str]) -> Answer:
    return Answer(
        "I give those that are acceptable, best first", blank=Blank("order", "--levels", items=cells, joined=True)
    )


def _given_levels(side: Side, levels: Sequence[str], cells: list[str]) -> dict[str, Amount]:
    given, used = set(map(comparable, levels)), set(map(comparable, cells))
    others = [cell for cell in cells if comparable(cell) not in given]
    for level in levels:
        if comparable(level) in used or is_nothing(level):
            continue
        misspelt = [cell for cell in others if suggest(level, [cell]) and abs(len(cell) - len(level)) <= 2]
        if misspelt or used.isdisjoint(given):
            advice = suggest(level, misspelt, f"; it holds {few(cells)}")
            text = f"--levels names {quote(level)}, which the grid does not hold{advice}"
            raise side.guess.stop(text, levels_answer(cells))
    if others:
        side.table.note(f"read {few(others)} as unacceptable")
    return {level.strip(): place for place, level in enumerate(levels, 1)}


def _holds_scores(side: Side, grid: dict[Column, str], has_question: bool) -> bool:
    guess = side.guess
    if guess.hints.grid is not None:
        return guess.hints.grid == "scores"
    column, name = next(iter(grid.items()))
    rows = ([rough_number(one.cell(row)) for one in grid] for row in side.table.rows[:SAMPLE])
    lists = [sorted(filter(None, numbers)) for numbers in rows]
    if all(len(set(numbers)) <= 1 for numbers in lists) and side.owner == "student":
        return False  # nothing is put in order, so either reading gives the same
    if end := best_end(column.heading):
        return end == "highest"
    asked = [word for word in column.words if word not in words_of(name)] if has_question else []
    says_ranks, says_scores = (any(map(kind.has, asked)) for kind in (words.RANK, words.SCORE))
    counts_up = all(numbers == list(range(1, len(numbers) + 1)) for numbers in lists)
    text = f"the numbers in the grid of {guess.show(column)}"
    if says_ranks != says_scores and (says_scores or all(n == int(n) for numbers in lists for n in numbers)):
        if unknown := _strange_words(asked):
            answers = (_SCORES, _RANKS) if says_scores else (_RANKS, _SCORES)
            guess.doubt(f"{text} were read so that {answers[0].words}, but '{unknown[0]}' may say otherwise", *answers)
        return says_scores
    if says_scores or not counts_up:
        raise guess.stop(f"{text} could be ranks or scores", _RANKS, _SCORES)
    side.table.note("read the grid as ranks, 1 being best, since each row counts up from 1")
    is_called_a_choice = any(map(words.CHOICE.has, asked)) and not _strange_words(asked)
    if not is_called_a_choice and (_strange_words(asked) or len(set(map(len, lists))) == 1):
        guess.doubt(f"{text} were read as ranks, but could be points", _RANKS, _SCORES)
    return False


def _strange_words(asked: list[str]) -> list[str]:
    unknown = not_understood(asked, words.ORDERED, words.CHOICE, words.SCORE, words.ABOUT_A_QUESTION)
    return unknown + [word for word in asked if word.isdecimal() and not words.FILLER.has(asked[asked.index(word) - 1])]
