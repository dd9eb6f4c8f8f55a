"""Accounting for the columns that nothing took. Each that could change the market is a doubt, in any language."""

from collections.abc import Iterable
from dataclasses import replace

from matchcli.files.tables.cells import words as words_of
from matchcli.files.tables.headings import says
from matchcli.files.tables.quantities import rough_number
from matchcli.files.tables.table import Column
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import holds_emails, holds_moments
from matchcli.importers.propose.colleges import amount_questions, criteria, groups, rules
from matchcli.importers.propose.context.guess import AnyGuess, CollegesGuess, StudentsGuess, UnusedColumn
from matchcli.importers.propose.layouts.applications import follows_the_college
from matchcli.importers.propose.layouts.choices import uses_of_names
from matchcli.importers.propose.layouts.side import Side
from matchcli.importers.propose.shape import surveys
from matchcli.importers.propose.shape.rows import leaving_out
from matchcli.importers.propose.students import identity, requests, scores
from matchcli.model.questions import Answer, Blank, Question

_FEW_VALUES, _FEW_WORDS, _FEW_GRADES = 8, 3, 15
_MOST_VALUES_SPELT_OUT = 3


def account_for_students(side: Side, guess: StudentsGuess, colleges_have_lists: bool) -> None:
    has_preferences = colleges_have_lists or bool(guess.taken("utility", "merit"))
    for column in _left_over(guess):
        as_score = [] if colleges_have_lists else scores.as_a_score(guess, column)
        is_a_title = not column.is_numeric and follows_the_college(guess, column) and len(column.values) > 1
        if is_a_title or surveys.is_about_the_survey(guess, column) or _doubt_names(side, column):
            continue
        if holds_emails(column):
            _doubt_a_shared_address(guess, column)
        elif column.is_numeric and not _is_serial(column) and not (has_preferences and says(column, words.BACKGROUND)):
            as_names = uses_of_names(side, column, [])[1:] if column.share(side.names_some) == 1 else []
            if as_score and not has_preferences and not as_names and column.values.total() == len(guess.table.rows):
                as_score[0].is_likely = True
            _doubt(guess, column, *as_score, *_other_uses_of_numbers(side, guess, column), *as_names)
        elif not column.is_numeric and _may_be_a_status(guess, column):
            answers = _filters(guess, column)
            if all(column.cell(row).strip() for row in guess.table.rows):
                answers += as_score if guess.recipe.type else [*as_score, _as_a_type(guess, column)]
            _doubt(guess, column, *answers)


def _other_uses_of_numbers(side: Side, guess: StudentsGuess, column: Column) -> list[Answer]:
    """The answers on a column of the students' numbers, apart from those that make it a score."""
    answers = requests.as_an_amount(guess, column, side.are_funds)
    if guess.recipe.application and not guess.recipe.rank:
        answers.append(guess.answer("it is the student's order of preference", "rank", column))
    if len(column.values) <= 2 and (column.values.total() > 2 or set(map(rough_number, column.values)) <= {0, 1}):
        answers += _filters(guess, column)
    return answers


def _as_a_type(guess: StudentsGuess, column: Column) -> Answer:
    order = Blank("order", "--types", items=[cell.strip() for cell in column.values], joined=True)
    return Answer(
        "it is a category, and colleges take all of one category before the next", guess.flags("type", column), order
    )


def account_for_colleges(side: Side, guess: CollegesGuess, students: StudentsGuess) -> None:
    for column in _left_over(guess, constants_too=True):
        if _doubt_names(side, column):
            continue
        if says(column, words.SUPERVISOR) and len(column.values) < column.values.total() and not guess.recipe.group:
            text = (
                f"{guess.show(column)} was left out, so no supervisor has a limit, unless "
                "--groups gives a table of them"
            )
            guess.doubt(text, guess.ignoring(column), *groups.ways_to_limit(guess, column))
        elif column.is_numeric and not _is_serial(column):
            amounts = [
                *amount_questions.as_wages_by_type(guess, students, column),
                *amount_questions.as_an_amount(guess, column),
                *amount_questions.beside_a_budget(guess, column, bool(students.recipe.cost)),
            ]
            if all(cell.strip().isdecimal() for cell in column.values):
                amounts += rules.as_a_minimum(guess, column)
            _doubt(guess, column, *amounts, *criteria.as_a_criterion(students, column))
        elif not column.is_numeric and not guess.is_constant(column) and _may_be_a_status(guess, column):
            _doubt(guess, column, *_filters(guess, column), *criteria.as_a_criterion(students, column))
        elif students.recipe.applies_to == "all" and not says(
            column, words.NAME, words.FUND, words.SERIAL, words.CONTACT
        ):
            _doubt(guess, column, *criteria.as_a_criterion(students, column))  # with no lists, only criteria can steer


def account_for_rankings(side: Side) -> None:
    guess = side.guess
    for column in _left_over(guess):
        if not _doubt_names(side, column) and column.is_numeric and not _is_serial(column) and guess.recipe.application:
            is_open = not any(guess.is_mapped(other, "rank", "utility") for other in guess.taken("rank", "utility"))
            others = guess.flags("ignore", *guess.taken("rank", "utility"))
            answers = [
                Answer(
                    f"it is the college's score for the student, and the {end} is best",
                    guess.flags(role, column) + others,
                )
                for role, end in (("utility", "highest"), ("rank", "lowest"))
            ]
            _doubt(guess, column, *(answers if is_open else []))


def _left_over(guess: AnyGuess, constants_too: bool = False) -> list[Column]:
    """The columns without a role. Those that are the same for everyone cannot tell them apart, and are left out."""
    used = set(guess.recipe.headings())
    free = [column for column in guess.free() if column.label not in used and column.cells]
    return [c for c in free if not holds_moments(c) and (constants_too or not guess.is_constant(c))]


def _doubt(guess: AnyGuess, column: Column, *answers: Answer) -> None:
    guess.unused.append(UnusedColumn(column, list(answers)))


def doubt_on_unused(guesses: Iterable[AnyGuess]) -> list[Question]:
    """One doubt on all the columns that were left out but could matter, if there are any."""
    unused = [(guess, one) for guess in guesses for one in guess.unused if one.column.role is None]
    if not unused:
        return []
    first, (column, uses, remark) = unused[0]
    if len(unused) == 1:
        text = f"{first.show(column)}{remark and f', {remark},'} was left out, but could matter"
        return [first.question(text, first.ignoring(column), *uses)]
    shown, answers = [], [Answer("none of them matters")]
    for guess, (column, uses, remark) in unused:
        where = "" if guess is first else f" of the {guess.part}"
        shown.append(f"{guess.show(column)}{where}{remark and f', {remark}'}")
        answers[0].flags += guess.flags("ignore", column)
        answers += [replace(use, topic=f"'{column.label}'{where}") for use in uses]
    return [first.question(f"these columns were left out, but could matter: {'; '.join(shown)}", *answers)]


def _doubt_names(side: Side, column: Column) -> bool:
    """Doubt the column if it names the other side in words. Returns whether it does."""
    guess = side.guess
    if column.is_numeric or not any(map(side.names_some, column.values)):
        return False
    answers = uses_of_names(side, column, [c for label in guess.recipe.choices if (c := guess.find(label))])
    can_be_used = column.share(side.names_some) == 1
    guess.unused.append(UnusedColumn(column, answers[1:] if can_be_used else [], f"which names {side.target}s"))
    return True


def _doubt_a_shared_address(guess: StudentsGuess, column: Column) -> None:
    ids = guess.taken("student")
    is_hers = not says(column, words.PARENT, words.SUPERVISOR, words.PARTNER) and guess.recipe.application is None
    is_settled = any(guess.is_mapped(other, "student") or says(other, words.CHILD) for other in ids) or guess.doubts
    if is_hers and not is_settled and identity.repeats(guess, column):
        guess.doubt(
            f"some rows share an address in {guess.show(column)}, but count as different students",
            guess.answer("they are different people", "student", *ids),
            guess.answer("they are one person", "student", column),
        )


def _is_serial(column: Column) -> bool:
    """Whether the numbers only name something: they are called so, or all differ and are long or count the rows."""
    counts_things = "of" in column.words or says(column, words.MERIT, words.OTHER_MERIT, words.RANK, words.CAPACITY)
    if says(column, words.SERIAL) and not counts_things:
        return True
    cells = [cell.strip() for cell in column.values]
    if len(cells) < column.values.total() or not all(cell.isdecimal() for cell in cells):
        return False
    counts_rows = column.index == 0 and list(map(rough_number, cells)) == list(range(1, len(cells) + 1))
    return counts_rows or (len(set(map(len, cells))) == 1 and len(cells[0]) >= 6 and not cells[0].endswith("00"))


def _may_be_a_status(guess: AnyGuess, column: Column) -> bool:
    """Whether the column has a few short values, such as grades or states, or any remark that speaks of withdrawing."""
    cells = list(column.values) or column.cells
    if any(words.WITHDRAWN.has(word) for cell in cells for word in words_of(cell)):
        return True
    is_harmless = says(
        column,
        words.PARTICULARS,
        words.CONTACT,
        words.REMARK,
        words.BACKGROUND,
        words.SUPERVISOR,
        words.SERIAL,
        words.TIME,
        words.TEAM,
    )
    is_telling = says(column, words.ELIGIBLE, words.WITHDRAWN, words.RANK, words.SCORE) or "grade" in column.words
    if is_harmless and not is_telling:
        return False
    if not is_telling and len(cells) == len(guess.table.rows) > 2 and all(" " in cell.strip() for cell in cells):
        return False  # several words that differ in every row, as a contact's name does
    most = _FEW_GRADES if all(len(cell.strip()) <= 3 for cell in cells) else _FEW_VALUES
    return len(cells) <= most and all(len(cell.split()) <= _FEW_WORDS for cell in cells)


def _filters(guess: AnyGuess, column: Column) -> list[Answer]:
    values = list(dict.fromkeys(column.cell(row).strip() for row in guess.table.rows))
    if len(values) <= _MOST_VALUES_SPELT_OUT:
        return [leaving_out(guess, column, [value]) for value in values if len(values) > 1]
    blank = Blank("some", "--without", f"{guess.prefix(column)}{column.label}=", values[:200])
    return [Answer("leave out the rows with some of its values, which I pick", blank=blank)]
