"""Accounting for the columns that nothing took. Each that could change the market is a doubt, in any language."""

from matchcli.files.tables.cells import words as words_of
from matchcli.files.tables.headings import says
from matchcli.files.tables.table import Column
from matchcli.importers.propose import groups, identity, limits, rules, scores, surveys, words
from matchcli.importers.propose.guess import AnyGuess, Colleges, Students
from matchcli.importers.propose.headings import holds_emails, holds_moments, rough_number
from matchcli.importers.propose.layouts.choices import uses_of_names
from matchcli.importers.propose.layouts.side import Side
from matchcli.importers.propose.rows import leaving_out
from matchcli.model.questions import Answer, Blank

_FEW_VALUES, _FEW_WORDS, _FEW_GRADES = 8, 3, 15
_MOST_VALUES_SPELT_OUT = 3


def account_for_students(side: Side, guess: Students, colleges_have_lists: bool) -> None:
    has_views = colleges_have_lists or bool(guess.taken("utility", "merit"))
    for column in _left_over(guess):
        as_score = [] if colleges_have_lists else scores.as_a_score(guess, column)
        if surveys.is_about_the_survey(guess, column) or _doubt_names(side, column):
            continue
        if holds_emails(column):
            _doubt_a_shared_address(guess, column)
        elif column.is_numeric and not _is_serial(column) and not (has_views and says(column, words.BACKGROUND)):
            as_cost = [guess.answer("it is what each takes of a budget or of the seats", "cost", column)] * (
                not guess.recipe.cost
            )
            as_rank = [guess.answer("it is the student's own order", "rank", column)] * bool(
                guess.recipe.application and not guess.recipe.rank
            )
            is_a_switch = len(column.values) <= 2 and (
                column.values.total() > 2 or set(map(rough_number, column.values)) <= {0, 1}
            )
            filters = _filters(guess, column) if is_a_switch else []
            _doubt(guess, column, *as_score, *as_cost, *as_rank, *filters)
        elif not column.is_numeric and _may_be_a_status(guess, column):
            types = Blank("order", "--types", items=[cell.strip() for cell in column.values], joined=True)
            as_type = [Answer("it is their type, in an order that I give", guess.flags("type", column), types)]
            is_full = all(column.cell(row).strip() for row in guess.table.rows)
            _doubt(
                guess,
                column,
                *_filters(guess, column),
                *as_score * is_full,
                *as_type * (is_full and not guess.recipe.type),
            )


def account_for_colleges(side: Side, guess: Colleges, students: Students) -> None:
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
            amounts = [*by_type(guess, students, column), *limits.as_an_amount(guess, column)]
            _doubt(guess, column, *amounts, *rules.as_a_minimum(guess, column) * _may_be_a_minimum(guess, column))
        elif not column.is_numeric and not guess.is_constant(column) and _may_be_a_status(guess, column):
            _doubt(guess, column, *_filters(guess, column))


def account_for_rankings(side: Side) -> None:
    guess = side.guess
    for column in _left_over(guess):
        if not _doubt_names(side, column) and column.is_numeric and not _is_serial(column) and guess.recipe.application:
            is_open = not any(guess.is_mapped(other, "rank", "utility") for other in guess.taken("rank", "utility"))
            others = guess.flags("ignore", *guess.taken("rank", "utility"))
            answers = [
                Answer(f"colleges go by it, and the {end} is best", guess.flags(role, column) + others)
                for role, end in (("utility", "highest"), ("rank", "lowest"))
            ]
            _doubt(guess, column, *answers * is_open)


def by_type(guess: Colleges, students: Students, column: Column) -> list[Answer]:
    """If the heading holds a value of some column of the students', it may be the wage of that type."""
    for own in students.table.columns:
        if own.role in (None, "type") and not own.is_numeric and 0 < len(own.values) <= _FEW_VALUES:
            named = [
                c
                for c in guess.free()
                if any(set(words_of(cell)) <= set(c.words) for cell in own.values if words_of(cell))
            ]
            if column in named:
                return [
                    Answer(
                        f"each '{own.label}' has a wage of its own",
                        students.flags("type", own) + guess.flags("wage", *named),
                    )
                ]
    return []


def _left_over(guess: AnyGuess, constants_too: bool = False) -> list[Column]:
    """A column that is the same for everyone cannot tell them apart."""
    used = set(guess.recipe.headings())
    free = [column for column in guess.free() if column.label not in used and guess.cells(column)]
    return [c for c in free if not holds_moments(c) and (constants_too or not guess.is_constant(c))]


def _doubt(guess: AnyGuess, column: Column, *answers: Answer) -> None:
    guess.doubt(f"{guess.show(column)} was left out, but could matter", guess.ignoring(column), *answers)


def _doubt_names(side: Side, column: Column) -> bool:
    """Returns whether the column names the other side. Where names are numbers, that says little."""
    guess = side.guess
    if column.is_numeric or not any(map(side.names_some, column.values)):
        return False
    answers = uses_of_names(side, column, [c for label in guess.recipe.choices if (c := guess.find(label))])
    can_be_used = column.share(side.names_some) == 1
    guess.doubt(f"{guess.show(column)} names {side.target}s, but was left out", *answers[: None if can_be_used else 1])
    return True


def _doubt_a_shared_address(guess: Students, column: Column) -> None:
    ids = guess.taken("student")
    is_hers = not says(column, words.PARENT, words.SUPERVISOR, words.PARTNER) and guess.recipe.application is None
    is_settled = any(guess.is_mapped(other, "student") or says(other, words.CHILD) for other in ids) or guess.doubts
    if is_hers and not is_settled and identity.repeats(guess, column):
        guess.doubt(
            f"some rows share an address in {guess.show(column)}, but count as different students",
            guess.answer("they are different people", "student", *ids),
            guess.answer("they are one person", "student", column),
        )


def _may_be_a_minimum(guess: Colleges, column: Column) -> bool:
    """Whole numbers, none of them above the limit beside it."""
    limits_of = guess.taken("capacity", "max_students") or guess.taken("budget")
    for row in guess.table.rows:
        least = rough_number(column.cell(row)) or 0
        if least % 1 or any(least > (rough_number(limit.cell(row)) or least) for limit in limits_of):
            return False
    return True


def _is_serial(column: Column) -> bool:
    """A number that only names: called so, or different in each row and either long or counting the rows."""
    counts_things = "of" in column.words or says(column, words.MERIT, words.OTHER_MERIT, words.RANK, words.CAPACITY)
    if says(column, words.SERIAL) and not counts_things:
        return True
    cells = [cell.strip() for cell in column.values]
    if len(cells) < column.values.total() or not all(cell.isdecimal() for cell in cells):
        return False
    counts_rows = column.index == 0 and list(map(rough_number, cells)) == list(range(1, len(cells) + 1))
    return counts_rows or (len(set(map(len, cells))) == 1 and len(cells[0]) >= 6 and not cells[0].endswith("00"))


def _may_be_a_status(guess: AnyGuess, column: Column) -> bool:
    """A few short values, such as grades or states; or any remark that speaks of withdrawing."""
    cells = list(column.values) or guess.cells(column)
    if any(words.WITHDRAWN.has(word) for cell in cells for word in words_of(cell)):
        return True
    is_harmless = says(
        column, words.PARTICULARS, words.REMARK, words.BACKGROUND, words.SUPERVISOR, words.SERIAL, words.TIME
    )
    is_telling = says(column, words.ELIGIBLE, words.WITHDRAWN, words.RANK, words.SCORE) or "grade" in column.words
    if is_harmless and not is_telling:
        return False
    most = _FEW_GRADES if all(len(cell.strip()) <= 3 for cell in cells) else _FEW_VALUES
    return len(cells) <= most and all(len(cell.split()) <= _FEW_WORDS for cell in cells)


def _filters(guess: AnyGuess, column: Column) -> list[Answer]:
    values = list(dict.fromkeys(column.cell(row).strip() for row in guess.table.rows))
    if len(values) <= _MOST_VALUES_SPELT_OUT:
        return [leaving_out(guess, column, [value]) for value in values if len(values) > 1]
    blank = Blank("some", "--without", f"{guess.prefix(column)}{column.label}=", values[:200])
    return [Answer("rows with some of its values take no part", blank=blank)]
