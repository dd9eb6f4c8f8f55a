"""The colleges' own lists of students: in a table of their own, or in further columns of the table of colleges."""

from matchcli.files.tables.cells import Names
from matchcli.files.tables.cells import words as words_of
from matchcli.files.tables.headings import says
from matchcli.files.tables.table import Column
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import best_end, has_a_role
from matchcli.importers.propose.context.guess import CollegesGuess, Guess
from matchcli.importers.propose.layouts.applications import find_rank
from matchcli.importers.propose.layouts.decide import decide_layout
from matchcli.importers.propose.layouts.grid import grids_in
from matchcli.importers.propose.layouts.header import begin_lists, no_lists
from matchcli.importers.propose.layouts.side import SAMPLE, Side
from matchcli.importers.propose.shape import rows
from matchcli.importers.propose.students.columns import unknown_names
from matchcli.importers.propose.students.placements import settle_ticks, take_promises
from matchcli.importers.recipe.format.schema import GroupsRecipe, RankingsRecipe
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.model.questions import Answer, Blank


def take_rankings(guess: Guess[RankingsRecipe], students: NameFinder, colleges: Names, groups: Names | None) -> Side:
    if groups and _speaks_of_groups(guess, colleges, groups):
        guess.recipe.of, colleges = "groups", groups
    side = Side(guess, "college", students, colleges)
    begin_lists(side)
    rows.skip_rows(guess, lambda row: colleges.find(row[1][0]) is not None or side.names_some(row[1][-1]))
    guess.mapping.drop_ignored(guess.table)
    rows.filter_rows(guess)
    column = _owners_column(guess, colleges)
    guess.recipe.id = [guess.take(column, "group" if guess.recipe.of == "groups" else "college")]
    if not decide_layout(side):
        raise no_lists(side)
    if guess.recipe.application and not _take_scores(guess):
        find_rank(side, [colleges.find(column.cell(row)) or "" for row in guess.table.rows])
    unknown_names(side)
    return side


def _speaks_of_groups(guess: Guess[RankingsRecipe], colleges: Names, groups: Names) -> bool:
    """Whether the table has the groups' lists, by the names in it, or where those are numbers, by its headings."""
    lines = guess.table.sheets[guess.sheet]
    cells = {cell for _, row in lines[:SAMPLE] for cell in row if not cell.strip().isdecimal()}
    of_colleges, of_groups = (sum(names.find(cell) is not None for cell in cells) for names in (colleges, groups))
    if of_colleges != of_groups:
        return of_groups > of_colleges
    return any(words.SUPERVISOR.has(word) for _, row in lines[:2] for cell in row for word in words_of(cell))


def take_groups_lists(guess: Guess[GroupsRecipe], students: NameFinder) -> Side:
    """Take the lists in the table of groups, if it has any. Returns that table's side."""
    side = Side(guess, "college", students)
    may_hold = [c for c in guess.free() if not c.is_numeric or says(c, words.CHOICE, words.ORDERED)]
    if (
        any(map(side.holds_names, may_hold))
        or guess.mapped("choices", "grid")
        or grids_in([c.heading for c in guess.free()], students)
    ):
        decide_layout(side)
    unknown_names(side)
    return side


def take_own_lists(guess: CollegesGuess, students: NameFinder) -> Side:
    """Take any lists in the table of colleges, and its fixed and forbidden students. Returns that table's side."""
    side = Side(guess, "college", students)
    ticks = take_promises(side)
    free = guess.free()
    holding = [c for c in free if side.holds_names(c) and not c.is_numeric and not says(c, words.DECOY)]
    called = [c for c in free if says(c, words.CHOICE, words.ORDERED) and side.holds_names(c)]
    is_mapped = bool(guess.mapped("choices", "grid"))
    if len(holding) == 1 and not called and guess.recipe.header and not is_mapped:
        raise guess.stop(
            f"{guess.show(holding[0])} holds students, but its heading does not say what for",
            guess.answer("it is the college's list, best first", "choices", holding[0]),
            guess.answer("these placements are promised", "fixed", holding[0]),
            guess.ignoring(holding[0]),
        )
    if called or holding or is_mapped or grids_in([column.heading for column in free], students):
        decide_layout(side)
    settle_ticks(side, ticks)
    unknown_names(side)
    return side


def _owners_column(guess: Guess[RankingsRecipe], colleges: Names) -> Column:
    if guess.recipe.of == "groups" and (
        called := guess.mapped("group")
        or [c for c in guess.free() if says(c, words.SUPERVISOR) and c.share(colleges.find) >= 0.5]
    ):
        return called[0]
    named = guess.named("college")
    holding = [column for column in guess.free() if column.share(colleges.find) >= 0.5]
    if named and (named in holding or not holding or guess.mapped("college")):
        return named
    if holding := [column for column in holding if not has_a_role(column) or not column.is_numeric]:
        return holding[0]
    blank = Blank("one", "--column", "rankings.college=", [column.label for column in guess.table.free()])
    raise guess.stop("no column is known to hold the colleges", Answer("I name its column", blank=blank))


def _take_scores(guess: Guess[RankingsRecipe]) -> bool:
    named = guess.named("utility")
    found = [named] if named else [column for column in guess.free() if column.is_numeric and says(column, words.SCORE)]
    if len(found) > 1:
        raise guess.choose("utility", "the score", found)
    if not found:
        return False
    column = found[0]
    if (best_end(column.heading) == "lowest" or says(column, words.LOW_IS_GOOD)) and not guess.is_mapped(
        column, "utility"
    ):
        guess.recipe.rank = guess.take(column, "rank")
    else:
        guess.recipe.score = guess.take(column, "utility")
    return True
