"""One row for each application: which column, if any, has its rank, and which only describe its college."""

from matchcli.files.tables.headings import HEADINGS, says
from matchcli.files.tables.table import Column
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import best_end, place_in_words
from matchcli.importers.propose.context.guess import StudentsGuess
from matchcli.importers.propose.layouts.side import Side


def find_rank(side: Side, owners: list[str]) -> None:
    """Take the column that orders each owner's rows, if there is one. `owners` has each row's owner.

    A column with the same figure in all of one owner's rows is a rank by merit instead.
    """
    guess = side.guess
    named = guess.named("rank")
    if not guess.mapped("rank"):
        called = [c for c in guess.free() if says(c, words.RANK, words.PREFERENCE) and not says(c, words.DECOY)]
        others = [column for column in called if column is not named and _holds_ranks(column)]
        named = _own_rank(side, [named, *others] if named else others, owners)
    if named:
        _take_rank(side, named)
    elif len(set(owners)) < len(owners):
        _without_a_rank(side, owners)


def follows_the_college(guess: StudentsGuess, column: Column) -> bool:
    """Whether, in a list of applications, the column has one value for each college, as its title would."""
    college = guess.find(guess.recipe.application)
    return college is not None and guess.table.follows(column, college)


def _take_rank(side: Side, column: Column) -> None:
    guess = side.guess
    if best_end(column.heading) == "highest" and not guess.is_mapped(column, "rank"):
        raise guess.stop(
            f"in {guess.show(column)} the highest seems to be best, which a rank cannot be; turn its numbers round",
            guess.answer("the lowest is best after all", "rank", column),
        )
    guess.recipe.rank = guess.take(column, "rank")
    guess.recipe.levels = {cell.strip(): place for cell in column.cells if (place := place_in_words(cell))}


def _own_rank(side: Side, candidates: list[Column], owners: list[str]) -> Column | None:
    guess = side.guess
    own = [column for column in candidates if _starts_alike(side, column, owners)]
    if len(own) > 1 and own[0].folded not in HEADINGS["rank"]:
        raise guess.choose("rank", f"the {side.owner}'s own order", own)
    if own or not candidates:
        return own[0] if own else None
    column = candidates[0]
    if side.owner == "student" and all(len(set(ranks)) == 1 for ranks in _by_owner(side, column, owners)):
        return None
    raise guess.stop(
        f"{guess.show(column)} does not start at the same figure for most {side.owner}s, so it may be the other "
        "side's ranking",
        guess.answer(f"it is each {side.owner}'s own order", "rank", column),
        *([guess.answer("it is the colleges' order, lowest best", "merit", column)] if side.owner == "student" else []),
    )


def _by_owner(side: Side, column: Column, owners: list[str]) -> list[list[float]]:
    rough = {cell: _rough_rank(cell) for cell in column.cells}
    ranks: dict[str, list[float]] = {}
    for owner, row in zip(owners, side.table.rows):
        if (rank := rough.get(column.cell(row))) is not None:
            ranks.setdefault(owner, []).append(rank)
    return list(ranks.values())


def _starts_alike(side: Side, column: Column, owners: list[str]) -> bool:
    firsts = list(map(min, _by_owner(side, column, owners)))
    return not firsts or 2 * firsts.count(min(firsts)) > len(firsts)


def _without_a_rank(side: Side, owners: list[str]) -> None:
    """Read each owner's rows as best first, unless some column counts 1, 2, 3 against the order of the rows."""
    guess = side.guess
    for column in guess.free():
        if column.is_numeric and not says(column, words.SCORE, words.WAGE, words.DECOY):
            lists = _by_owner(side, column, owners)
            counts_up = all(sorted(ranks) == list(range(1, len(ranks) + 1)) for ranks in lists)
            if counts_up and any(ranks != sorted(ranks) for ranks in lists):
                raise guess.stop(
                    f"{guess.show(column)} looks like a rank",
                    guess.answer(f"it is each {side.owner}'s order, lowest best", "rank", column),
                    guess.answer("it is a score, highest best", "utility", column),
                    guess.ignoring(column),
                )
    if side.owner == "student" and not (guess.hints.lists or guess.hints.applies_to):
        text = f"students have several rows of {guess.show(guess.taken('college')[0])}, and no column gives their order"
        side.doubt_the_order(text, "a student's earlier rows are better", "they are all equally good")
    if not getattr(guess.recipe, "applies_to", None):
        side.table.note(f"no rank column, so each {side.owner}'s rows are read best first")


def _rough_rank(cell: str) -> float | None:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return place_in_words(cell)


def _holds_ranks(column: Column) -> bool:
    return column.share(lambda cell: _rough_rank(cell) is not None) > 0.5
