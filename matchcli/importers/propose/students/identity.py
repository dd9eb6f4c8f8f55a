"""Which columns say who a student is, and whether rows that share an id are one person."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace

from matchcli.files.tables.cells import Line, comparable, fold
from matchcli.files.tables.headings import HEADINGS, exactly, says
from matchcli.files.tables.mapping import IGNORED
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import few
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import holds_emails, holds_moments, is_surname, is_time
from matchcli.importers.propose.context.guess import StudentsGuess
from matchcli.importers.propose.layouts.applications import follows_the_college
from matchcli.importers.propose.shape import surveys
from matchcli.importers.recipe.tables.open_table import joined_ids
from matchcli.importers.recipe.tables.repeats import are_other_names
from matchcli.model.questions import Answer, Blank, Question


def take_ids(guess: StudentsGuess) -> list[str]:
    """Take the columns of ids. Returns each row's student, for which several columns are joined."""
    one_row_each = guess.recipe.application is None
    columns = guess.mapped("student") or _id_columns(guess, one_row_each)
    for column in columns:
        guess.take(column, "student")
    columns = _telling_people_apart(guess, columns, one_row_each)
    guess.recipe.id = [column.label for column in columns]
    return _ids(guess, columns)


def _ids(guess: StudentsGuess, columns: list[Column]) -> list[str]:
    return joined_ids(guess.table.afresh(), columns, guess.table.rows)


def _id_columns(guess: StudentsGuess, one_row_each: bool) -> list[Column]:
    free = [column for column in guess.free() if not is_time(column)]
    sure = [column for column in free if _identifies(guess, column)]
    column = guess.named("student")
    if column and column.folded == "id" and _counts_answers(guess, column, one_row_each, sure):
        column = _better_than_a_counter(guess, [other for other in free if other is not column], sure) or column
    if column is None or not column.values:
        column = _unnamed(guess, free, sure)
    if column in sure or column.is_numeric:
        return [column]
    # A name may be shared. A number, an address or a surname then tells the two apart.
    finer = [other for other in sure if other.folded != "id" and _tells_apart(guess, other, column)]
    surnames = [c for c in free if c is not column and is_surname(c) and _tells_apart(guess, c, column)]
    return finer[:1] or [column, *surnames[:1]]


def _better_than_a_counter(guess: StudentsGuess, free: list[Column], sure: list[Column]) -> Column | None:
    """A column that names the students where `ID` only counts answers, as in a form whose addresses are `anonymous`."""
    candidates = [c for c in free if c in sure] + [c for c in free if says(c, words.PERSON)]
    return next((c for c in candidates if _is_full(guess, c) and c.share(lambda cell: fold(cell) != "anonymous")), None)


def _unnamed(guess: StudentsGuess, free: list[Column], sure: list[Column]) -> Column:
    if free and free[0].index == 0:
        guess.table.note("took the first column for the students")
        return free[0]
    filled = [column for column in free if _is_full(guess, column) and not says(column, words.DECOY)]
    named = [column for column in filled if says(column, words.PERSON)]
    others = [column for column in filled if says(column, words.PEOPLE, words.NAME)]
    if candidates := [column for column in named if column in sure] or sure or named:
        return candidates[0]
    if len(texts := [column for column in filled if not column.is_numeric]) == 1 or others:
        return texts[0] if len(texts) == 1 else others[0]
    labels = [column.label for column in guess.table.free()]
    answer = Answer("I name its column", blank=Blank("one", "--column", "student=", labels))
    raise guess.stop("no column is known to hold the students", answer)


def _is_full(guess: StudentsGuess, column: Column) -> bool:
    return all(column.cell(row).strip() for row in guess.table.rows)


def _identifies(guess: StudentsGuess, column: Column) -> bool:
    """Whether it holds her own address or number, which nobody shares."""
    if says(column, words.SUPERVISOR, words.PARTNER, words.DECOY) or "response" in column.words:
        return False
    is_hers = len(column.words) == 1 or says(column, words.PERSON) or "application" in column.words
    is_a_number = says(column, words.ID_NUMBER) and is_hers and "of" not in column.words
    return (is_a_number or holds_emails(column)) and _is_full(guess, column)


def _counts_answers(guess: StudentsGuess, column: Column, one_row_each: bool, sure: list[Column]) -> bool:
    """Whether `ID` only numbers the rows, as it does in Microsoft Forms and in some lists of applications."""
    table = guess.table
    if {"starttime", "completiontime"} <= {other.folded for other in table.columns}:
        return True
    if surveys.counts_answers(guess, column):
        return any(repeats(guess, other) for other in sure)
    ranks = exactly(table.columns, HEADINGS["rank"])
    names = exactly([other for other in table.free() if other is not column], HEADINGS["student"])
    names_repeat = any(repeats(guess, other) for other in names)
    return not one_row_each and not repeats(guess, column) and names_repeat and any(len(r.values) > 1 for r in ranks)


def repeats(guess: StudentsGuess, column: Column) -> bool:
    cells = [cell.casefold() for cell in map(column.cell, guess.table.rows) if cell]
    return len(set(cells)) < len(cells)


def _tells_apart(guess: StudentsGuess, finer: Column, column: Column) -> bool:
    rows = guess.table.rows
    return len({(column.cell(row), finer.cell(row).casefold()) for row in rows}) > len(set(map(column.cell, rows)))


def sharing_an_id(guess: StudentsGuess, ids: list[str]) -> dict[str, list[Line]]:
    rows: dict[str, list[Line]] = {}
    for row, id_ in zip(guess.table.rows, ids):
        rows.setdefault(id_, []).append(row)
    return {id_: same for id_, same in rows.items() if id_ and len(same) > 1}


def _telling_people_apart(guess: StudentsGuess, columns: list[Column], one_row_each: bool) -> list[Column]:
    """The columns of ids, with any more that show rows of one id to be different people, such as a name or a class."""
    shared = sharing_an_id(guess, _ids(guess, columns))
    free = [
        column
        for column in guess.free()
        if not says(column, words.PARENT, words.SUPERVISOR, words.PARTNER, words.REVIEWER)
    ]
    names = [column for column in free if _holds_her_name(column) and not follows_the_college(guess, column)]
    more = [column for column in names if _differs(column, shared.values(), are_other_names)]
    if one_row_each and _are_names([*columns, *more]):
        left = sharing_an_id(guess, _ids(guess, [*columns, *more])).values()
        more += [
            c
            for c in free
            if c not in more and says(c, words.BACKGROUND, words.BIRTH) and _differs(c, left, str.__ne__)
        ][:1]
    if not more:
        return columns
    text = f"rows of {few(shared)} were taken for different people, as they differ in {guess.show(more[0])}"
    chosen = [*columns, *more]
    if holds_emails(columns[0]) and not guess.is_mapped(columns[0], "student") and _suffice(guess, more, chosen):
        columns[0].role, chosen = None, more
    guess.doubt(
        text,
        guess.answer("they are different people", "student", *chosen),
        guess.answer("each is one person, so leave that column out", "ignore", *more),
    )
    for column in more:
        guess.take(column, "student")
    return chosen


def offer_the_number(guess: StudentsGuess) -> list[Question]:
    """The question whether her student number should be the id, where her name or address was taken unasked."""
    ids = guess.taken("student")
    if len(ids) != 1 or not (holds_emails(ids[0]) or _are_names(ids)) or guess.is_mapped(ids[0], "student"):
        return []
    numbers = [
        c
        for c in guess.free()
        if _identifies(guess, c) and not holds_emails(c) and not surveys.is_about_the_survey(guess, c)
    ]
    if not numbers or len(numbers[0].values) != len(ids[0].values):
        return []
    by_number = replace(guess.answer(f"by '{numbers[0].label}'", "student", numbers[0]), is_likely=True)
    by_address = guess.answer(f"by '{ids[0].label}', as they are without --ask", "student", ids[0])
    text = (
        f"students could be known by {guess.show(ids[0])} or by {guess.show(numbers[0])}. How should results list them?"
    )
    return [guess.question(text, by_address, by_number)]


def _suffice(guess: StudentsGuess, some: list[Column], columns: list[Column]) -> bool:
    """Whether `some` of the columns are always filled, and tell as many students apart as all of them do."""
    are_full = all(_is_full(guess, column) for column in some)
    return are_full and len(set(_ids(guess, some))) == len(set(_ids(guess, columns)))


def _holds_her_name(column: Column) -> bool:
    is_called_so = says(column, words.NAME, words.FORENAME, words.CHILD) or is_surname(column)
    return is_called_so and not column.is_numeric and not says(column, words.COLLEGE, words.BACKGROUND)


def _are_names(columns: list[Column]) -> bool:
    return all((_holds_her_name(column) or says(column, words.NAME)) and not holds_emails(column) for column in columns)


def _differs(column: Column, groups: Iterable[list[Line]], differ: Callable[[str, str], bool]) -> bool:
    for rows in groups:
        first, *others = [cell for cell in dict.fromkeys(column.cell(row).strip() for row in rows) if cell] or [""]
        if any(comparable(first) != comparable(other) and differ(first, other) for other in others):
            return True
    return False


def settle_repeats(guess: StudentsGuess, ids: list[str]) -> None:
    """Decide which of a student's rows counts.

    Unasked, the later answer counts only in a form's export, and only if the ids are not names that two could share.
    """
    recipe, rule = guess.recipe, guess.hints.duplicates
    reviewers = [c for c in guess.free() if says(c, words.REVIEWER) and not c.is_numeric]
    if recipe.score and reviewers and rule in (None, "reviews") and _has_a_row_for_each(guess, ids, reviewers[0]):
        rule, reviewers[0].role = "reviews", IGNORED
    if recipe.application is not None or rule == "reviews":
        recipe.duplicates = rule if rule == "reviews" else None
        return
    stamp = next((c for c in guess.table.free() if holds_moments(c) and not says(c, words.BIRTH)), None)
    shared, columns = sharing_an_id(guess, surveys.finished_only(guess, ids)), guess.taken("student")
    if rule == "latest" and stamp is None:
        raise guess.table.refuse("--duplicates latest needs a column of times, and there is none")
    if rule is None and stamp and shared and (not _are_names(columns) or _share_an_address(guess, shared.values())):
        rule = "latest"
    recipe.duplicates = rule
    if rule == "latest" and stamp:
        recipe.time = guess.take(stamp, "time")
    are_copies = all(row[1] == rows[0][1] for rows in shared.values() for row in rows)
    if shared and guess.hints.duplicates is None and (rule or are_copies):
        text = f"{few(shared)} answered more than once, by {guess.show(columns[0])}, and only the later answer counts"
        guess.doubt(text, *answers_to_repeats(guess, ids, rule or "last"))


def _has_a_row_for_each(guess: StudentsGuess, ids: list[str], reviewer: Column) -> bool:
    """Whether some application has several rows, which differ in their reviewer."""
    college = guess.find(guess.recipe.application)
    owners = [f"{id_}\n{college.cell(row) if college else ''}" for id_, row in zip(ids, guess.table.rows)]
    return _differs(reviewer, sharing_an_id(guess, owners).values(), str.__ne__)


def _share_an_address(guess: StudentsGuess, groups: Collection[list[Line]]) -> bool:
    addresses = [column for column in guess.free() if holds_emails(column) and _is_full(guess, column)]
    return any(not _differs(column, groups, str.__ne__) for column in addresses)


def answers_to_repeats(guess: StudentsGuess, ids: list[str], later: str) -> list[Answer]:
    """The answers on rows that share an id. `later` is the rule by which the later of them would count."""
    columns, groups = guess.taken("student"), sharing_an_id(guess, ids).values()
    texts = [c for c in guess.free() if not c.is_numeric and not is_time(c) and not says(c, words.REMARK)]
    apart = [
        guess.answer(f"they are different people, told apart by '{column.label}'", "student", *columns, column)
        for column in texts
        if _differs(column, groups, are_other_names) and not surveys.is_about_the_survey(guess, column)
    ][:2]
    one_person = [
        Answer("each is one person, whose later answer counts", [("--duplicates", later)]),
        Answer("each is one person, whose first answer counts", [("--duplicates", "first")]),
    ]
    apart = apart or [Answer("they are different people", [("--duplicates", "apart")])]
    reviews = Answer("each row is a review, and the mean of a student's scores counts", [("--duplicates", "reviews")])
    return [*one_person, *apart, *([reviews] if guess.recipe.score else [])]
