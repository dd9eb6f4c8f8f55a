"""What the colleges choose by: a score, a sum of scores, a score for each choice, or a rank by merit."""

import re

from matchcli.files.tables.cells import Line, is_nothing, tidy_id
from matchcli.files.tables.headings import says
from matchcli.files.tables.mapping import IGNORED
from matchcli.files.tables.quantities import bare_number, rough_number
from matchcli.files.tables.table import Column
from matchcli.files.text.numbers import read_amount
from matchcli.files.text.quoting import few
from matchcli.importers.hints import pairs
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import (
    best_end,
    first_said,
    not_understood,
    place_in_words,
    places_in,
)
from matchcli.importers.propose.context.guess import TESTED, StudentsGuess
from matchcli.importers.propose.layouts.choices import stem_of
from matchcli.importers.recipe.parts.scores import on_blank_scores
from matchcli.model.amounts import Amount
from matchcli.model.errors import bad_input
from matchcli.model.questions import Answer, Blank

_SCORE_WORDS = (words.SCORE, words.OTHER_SCORE, words.AVERAGE, words.GRADE, words.ABOUT_A_SCORE)
_MERIT_WORDS = (words.MERIT, words.OTHER_MERIT, words.RANK, words.ID_NUMBER, words.ABOUT_A_SCORE, words.SERIAL)
_DIRECTION_WORDS = (words.BEST, words.WORST, words.LOWER, words.HIGHER, words.BETTER)
_WORST_SCHOOL_GRADE = 6  # of the scales on which 1 is best


def take_score(guess: StudentsGuess) -> None:
    """Take the score that the user named, or that a heading calls one. It comes before the ids, which it could pass
    for.
    """
    utilities, merits = guess.mapped("utility"), guess.mapped("merit")
    if utilities and merits:
        raise guess.table.refuse("there is a merit rank and a utility; leave one of the two options out")
    if utilities or merits:
        return _take(guess, utilities or merits, "utility" if utilities else "merit")
    reviewers = [c for c in guess.free() if c.is_numeric and says(c, words.REVIEWER)]
    stems = {tuple(word for word in stem_of(column) if len(word) > 1) for column in reviewers}
    if len(reviewers) > 1 and len(stems) == 1 and not says(reviewers[0], words.SERIAL) and not guess.named("utility"):
        guess.recipe.combine = "mean"
        return _take(guess, reviewers, "utility")
    found = [c for c in guess.free_or_tested() if c.is_numeric and says(c, words.SCORE) and not says(c, words.DECOY)]
    found = [column for column in found if not (column.role and "gpa" in column.words)]  # only for want of another
    for column in found:
        if not column.role and _says_nothing(guess, column, is_one_of_several=len(found) > 1):
            guess.take(column, IGNORED)
    named = guess.named("utility")
    found = [named] if named else [column for column in found if column.role != IGNORED]
    if _are_for_each_choice(guess, found):
        return _take(guess, found, "utility")
    if len(found) > 1:
        raise guess.choose("utility", "the score", found, *_sums(guess, found), guess.ignoring(*found))
    return _take_guessed_score(guess, found[0], "utility") if found else None


def take_merit(guess: StudentsGuess) -> None:
    """Take a rank by merit, once the students' own ranks are taken."""
    found = [c for c in guess.free_or_tested() if c.is_numeric and says(c, words.MERIT) and not says(c, words.DECOY)]
    if guess.recipe.score or guess.recipe.choice_scores or not found:
        return
    if len(found) > 1:
        raise guess.choose("merit", "the order of merit, lowest best", found, guess.ignoring(*found))
    column = found[0]
    is_a_rank = says(column, words.RANK) or _counts_from_one(column) or "lottery" in column.words
    if not is_a_rank and best_end(column.heading) is None:
        raise guess.stop(
            f"{guess.show(column)} could be a rank or a score",
            *as_a_score(guess, column)[1::-1],
            guess.ignoring(column),
        )
    _take_guessed_score(guess, column, "merit")


def take_other_score(guess: StudentsGuess) -> None:
    """Take the one full column of numbers that is called a mark or the like, for want of any other score."""
    full = [c for c in guess.free() if c.cells and all(bare_number(c.cell(row)) for row in guess.table.rows)]
    full = [column for column in full if len(column.values) > 1 and not says(column, words.PAST, words.BACKGROUND)]
    found = first_said(full, words.OTHER_SCORE, words.AVERAGE, words.OTHER_MERIT, words.GRADE)
    found = found or [c for c in guess.taken(TESTED) if c.is_numeric and says(c, words.SCORE, words.AVERAGE)]
    if len(found) == 1 and not (says(found[0], words.GRADE) and _may_be_a_school_year(found[0])):
        _take_guessed_score(guess, found[0], "merit" if says(found[0], words.OTHER_MERIT) else "utility")


def as_a_score(guess: StudentsGuess, column: Column) -> list[Answer]:
    """An answer for each way in which the colleges could choose by a column that is not used yet."""
    used = guess.taken("utility", "merit")
    if not column.is_numeric:
        scale = Blank("order", "--scale", items=[cell.strip() for cell in column.values], joined=True)
        return (
            []
            if used
            else [
                Answer(
                    "it is a grade by which colleges choose; I will put the grades in order",
                    guess.flags("merit", column),
                    scale,
                )
            ]
        )
    alone = [
        guess.answer("it is a score by which colleges choose, and the highest is best", "utility", column),
        guess.answer("it is a rank by which colleges choose, and the lowest is best", "merit", column),
    ]
    if not used or used == [column]:
        return alone
    if guess.recipe.choice_scores or guess.recipe.scale:
        return []
    sums = _sums(guess, [*used, column], used[0].role or "")
    return sums if guess.is_mapped(used[0], "utility", "merit") else [*sums, *alone]


def _sums(guess: StudentsGuess, columns: list[Column], role: str = "utility") -> list[Answer]:
    labels = [column.label for column in columns]
    flags, has_blanks = guess.flags(role, *columns), any(_has_a_blank(columns, row) for row in guess.table.rows)
    return [
        Answer(
            f"the score is the sum of {few(labels)}" + ", and a blank counts as 0" * has_blanks,
            flags + [("--combine", "sum")] * has_blanks,
        ),
        Answer("the score is their sum, with weights", flags, Blank("weights", "--weight", items=labels)),
        Answer("the score is the mean of those that are filled", [*flags, ("--combine", "mean")]),
    ]


def _has_a_blank(columns: list[Column], row: Line) -> bool:
    return len({is_nothing(column.cell(row)) for column in columns}) > 1


def settle_blanks(guess: StudentsGuess, ids: list[str]) -> None:
    """Take the mean where some of several scores without weights are blank, with a doubt."""
    recipe, columns = guess.recipe, guess.taken("utility", "merit")
    recipe.combine = guess.hints.combine or recipe.combine
    partly = [id_ for row, id_ in zip(guess.table.rows, ids) if _has_a_blank(columns, row)] if recipe.score else []
    if partly and not guess.hints.combine and not guess.hints.weights:
        recipe.combine = "mean"
        guess.doubts.append(on_blank_scores(guess.table.name, columns, partly, "mean"))


def _take_guessed_score(guess: StudentsGuess, column: Column, called: str) -> None:
    """Take the column as a score. A heading that says which end is best is believed, and one with other words is
    doubted.
    """
    said = best_end(column.heading) or ("lowest" if says(column, words.LOW_IS_GOOD) else None)
    highest = max(filter(None, map(rough_number, column.values)), default=0)
    is_a_grade = says(column, words.GRADE, words.AVERAGE) and not says(column, words.SCORE, words.OTHER_SCORE)
    if said is None and is_a_grade and highest <= _WORST_SCHOOL_GRADE and re.search("note|schnitt", column.folded):
        said = "lowest"
    role = called if said is None else "utility" if said == "highest" else "merit"
    _take(guess, [column], role)
    known = (
        *(_SCORE_WORDS if called == "utility" else _MERIT_WORDS),
        *(_DIRECTION_WORDS if best_end(column.heading) else ()),
    )
    unknown = not_understood(column.words, *known)
    is_unsure = is_a_grade and (highest <= _WORST_SCHOOL_GRADE or not says(column, words.AVERAGE))
    if unknown or is_unsure or (re.search(r"\d\s*=", column.heading) and said is None):
        end = "highest" if role == "utility" else "lowest"
        why = f"'{unknown[0]}' is not a word we know" if unknown else "its heading does not say so"
        answers = as_a_score(guess, column)[:: 1 if role == "utility" else -1]
        guess.doubt(
            f"{guess.show(column)} was read as the score by which colleges choose, with the {end} best, but {why}",
            *answers,
            guess.ignoring(column),
        )


def _take(guess: StudentsGuess, columns: list[Column], role: str) -> None:
    recipe = guess.recipe
    recipe.best = "highest" if role == "utility" else "lowest"
    weights = {guess.find(heading): weight for heading, weight in pairs(guess.hints.weights, "--weight")}
    if _are_for_each_choice(guess, columns) and not weights:
        recipe.choice_scores = [
            guess.take(column, role) for column in sorted(columns, key=lambda c: places_in(c.words))
        ]
    else:
        recipe.score = {guess.take(column, role): _weight(weights.get(column, "1")) for column in columns}
    cells = [cell for column in columns for cell in column.cells]
    recipe.scale = _scale(guess, columns[0], cells, role)


def _weight(text: str) -> Amount:
    try:
        return read_amount(text)
    except ValueError as error:
        raise bad_input(f"--weight: {error}") from None


def _scale(guess: StudentsGuess, column: Column, cells: list[str], role: str) -> dict[str, Amount]:
    if scale := guess.hints.scale:
        return {
            word.strip(): place if role == "merit" else len(scale) + 1 - place for place, word in enumerate(scale, 1)
        }
    places = {cell.strip(): place_in_words(cell) for cell in cells if role == "merit" and not bare_number(cell)}
    if column.values and not column.is_numeric and not any(places.values()):
        order = Blank("order", "--scale", items=[cell.strip() for cell in column.values], joined=True)
        raise guess.stop(
            f"{guess.show(column)} holds words, and not numbers", Answer("I give their order, best first", blank=order)
        )
    return {word: place for word, place in places.items() if place}


def _are_for_each_choice(guess: StudentsGuess, columns: list[Column]) -> bool:
    """Whether the columns are like `Score 1` and `Score 2`, each beside its choice or called after it."""
    choices = [guess.find(heading) for heading in guess.recipe.choices]
    if len(columns) < 2 or len(columns) != len(choices) or len(set(map(stem_of, columns))) > 1:
        return False
    ordered = sorted(columns, key=lambda column: places_in(column.words))
    are_numbered = [places_in(column.words) for column in ordered] == [[n] for n in range(1, len(columns) + 1)]
    stand_beside = all(choice and column.index == choice.index + 1 for column, choice in zip(ordered, choices))
    is_asked_for = guess.is_mapped(columns[0], "utility", "merit")
    return stand_beside or (are_numbered and (says(columns[0], words.CHOICE) or is_asked_for))


def _says_nothing(guess: StudentsGuess, column: Column, is_one_of_several: bool) -> bool:
    """Whether the column is a form's points, which are 0 for everyone, or a quiz's possible points, which are all
    equal.
    """
    numbers = set(map(rough_number, column.values))
    return numbers == {0} or (is_one_of_several and len(numbers) == 1 and column.values.total() > 1)


def _may_be_a_school_year(column: Column) -> bool:
    return "grade" in column.words and all(cell.strip().isdecimal() and int(cell) <= 13 for cell in column.values)


def _counts_from_one(column: Column) -> bool:
    return {tidy_id(cell) for cell in column.values} == {str(rank) for rank in range(1, len(column.values) + 1)}
