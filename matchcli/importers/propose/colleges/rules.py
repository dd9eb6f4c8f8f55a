"""Columns that look like rules: those that the recipe can state, and those that a market cannot."""

import re
from dataclasses import replace

from matchcli.files.tables.cells import is_nothing, means_any, means_yes
from matchcli.files.tables.headings import WordClass, says
from matchcli.files.tables.table import Column
from matchcli.importers.column_roles import NOT_ENFORCED
from matchcli.importers.hints import pairs
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import not_understood
from matchcli.importers.propose.context.guess import AnyGuess, CollegesGuess, StudentsGuess
from matchcli.importers.propose.layouts.applications import follows_the_college
from matchcli.importers.recipe.format.schema import EligibilityRule
from matchcli.importers.recipe.tables.listed_values import values_in
from matchcli.model.errors import bad_input
from matchcli.model.questions import Answer

_SEVERAL = re.compile(
    r"(howmany|numberof|max(imum)?|noof)?(places|projects|courses|labs|slots|seats)(wanted|needed|requested|required)?"
    r"|howmany\w*|max(assign|alloc|place)\w*"
)
_ENDS = (WordClass(words.MINIMUM, "youngest lowest from required"), WordClass("max* oldest highest to upper"))
_MOST_VALUES, _ROWS_TRIED = 30, 500
_SHORTEST_NUMBER = 4  # digits of an id that a score or a rank would not match by chance
_OPEN_TO = "open to"
_MINIMUM = "a minimum, which was not used: a minimum can close a college, but cannot make sure that one is filled"


def doubt_unenforced_rules(guess: AnyGuess) -> None:
    """Doubt each column that looks like a rule which a market cannot state, or which might mean such a rule."""
    partners = _naming_other_students(guess) if guess.part == "students" else []
    for column in guess.free():
        if column.values and (rule := _rule(guess, column, partners)):
            guess.recipe.not_enforced.append(guess.take(column, NOT_ENFORCED))
            answers = [guess.answer("go on without it", "ignore", column)]
            if "several places" in rule:
                answers.append(guess.answer("it is the room that a student takes", "cost", column))
            if rule == _MINIMUM:
                answers += [replace(answer, is_likely=True) for answer in as_a_minimum(guess, column)]
            guess.doubt(f"{guess.show(column)} looks like {rule}", *answers)


def as_a_minimum(guess: AnyGuess, column: Column) -> list[Answer]:
    is_open = guess.part == "colleges" and not guess.taken("minimum")
    return [guess.answer("with fewer students than that, a college does not run", "minimum", column)] if is_open else []


def _rule(guess: AnyGuess, column: Column, partners: list[Column]) -> str | None:
    of_students = guess.part == "students"
    if of_students and (says(column, words.PARTNER) or column in partners or _holds_teams(guess, column)):
        return "a wish to be placed together, which is not enforced: each student is placed alone"
    if not column.is_numeric:
        return None
    if says(column, words.SUPERVISOR) and says(column, words.LIMIT):
        return (
            "a supervisor's limit, which is not enforced unless it has one value for each "
            "group that --column group= names"
        )
    if says(column, words.MINIMUM) and not of_students:
        return _MINIMUM if guess.part == "colleges" else "a minimum, which is not enforced: only a college can have one"
    if of_students and _SEVERAL.fullmatch(column.folded):
        return "several places each, which is not enforced: everyone gets one"
    return None


def _naming_other_students(guess: AnyGuess) -> list[Column]:
    """The free columns in which most cells name a student of another row, by her id or by any text that is her own."""
    rows, free = guess.table.rows[:_ROWS_TRIED], guess.free()
    firsts = {c: [(re.split("[,;]", c.cell(row))[0].strip().casefold(), row) for row in rows] for c in free}
    wanted = {cell for cells in firsts.values() for cell, _ in cells if not is_nothing(cell)}
    own_texts = [c for c in free if not c.is_numeric and len(c.values) >= len(rows)]
    found = []
    for other in [*guess.taken("student", "name"), *own_texts] if wanted else ():
        row_of = {key: row for row in guess.table.rows if (key := other.cell(row).strip().casefold()) in wanted}
        for column in free:
            cells = [(cell, row) for cell, row in firsts[column] if cell in wanted]
            named = sum(row_of.get(cell, row) is not row for cell, row in cells)
            is_by_chance = column.is_numeric and min(map(len, column.values)) < _SHORTEST_NUMBER
            is_a_full_column = other in own_texts and len(cells) == len(rows)  # so either might be her own name
            if column is not other and 2 * named > len(cells) and not (is_by_chance or is_a_full_column):
                found.append(column)
    return found


def _holds_teams(guess: AnyGuess, column: Column) -> bool:
    """Whether the column is called a team, and the students who share a value all made the same choices."""
    if not says(column, words.TEAM) or len(column.values) == column.values.total():
        return False
    lists = guess.taken("choices", "grid", "college")
    filled = [row for row in guess.table.rows if not is_nothing(column.cell(row))]
    return len({tuple(c.cell(row) for c in (column, *lists)) for row in filled}) <= len(column.values)


def take_eligibility(students: StudentsGuess, colleges: CollegesGuess) -> None:
    """Take the columns that `--open-to` names: `Programme=Programmes`, or `Age=Youngest..Oldest` with either end left
    out.
    """
    for hers, theirs in pairs(students.hints.open_to, "--open-to"):
        names = ("from_", "to") if ".." in theirs and not colleges.find(theirs) else ("among",)
        headings = dict(zip(names, theirs.split("..", 1) if len(names) > 1 else [theirs]))
        columns = {name: _needed(colleges, heading) for name, heading in headings.items() if heading}
        if not columns:
            raise bad_input("--open-to needs a column on at least one side of the two points")
        own = _needed(students, hers)
        own.role = own.role or _OPEN_TO
        labels = {name: colleges.take(column, _OPEN_TO) for name, column in columns.items()}
        colleges.recipe.open_to.append(EligibilityRule.model_validate({"student": own.label, **labels}))


def _needed(guess: AnyGuess, heading: str) -> Column:
    column = guess.find(heading)
    if column is None:
        raise guess.table.refuse(f"--open-to names the column '{heading}', which is not here")
    return column


def doubt_eligibility(students: StudentsGuess, colleges: CollegesGuess) -> None:
    """Doubt each college's column that shares its values with a student's, or bounds them: it may say who can apply."""
    hers = [c for c in students.table.columns if c.role in (None, "type", "utility", "merit", _OPEN_TO) and c.values]
    for own in [column for column in hers if not follows_the_college(students, column)]:
        free = [column for column in colleges.free() if column.values]
        ends = _ends_for(own, free)
        has_a_limit = colleges.hints.capacity is not None or any(c.is_numeric and c not in (ends or ()) for c in free)
        if ends and (has_a_limit or colleges.mapped("budget", "capacity")):
            span = "..".join(end.label if end else "" for end in ends)
            _doubt(students, colleges, own, [end for end in ends if end], span)
        elif among := next((column for column in free if _shares_values(own, column)), None):
            _doubt(students, colleges, own, [among], among.label)


def _doubt(students: StudentsGuess, colleges: CollegesGuess, own: Column, columns: list[Column], right: str) -> None:
    shown = " and ".join(map(colleges.show, columns))
    colleges.recipe.not_enforced += [colleges.take(column, NOT_ENFORCED) for column in columns]
    if own.role is None:
        students.recipe.not_enforced.append(students.take(own, NOT_ENFORCED))
    colleges.doubt(
        f"{shown} may say who can apply, by the students' {students.show(own)}, and that is not enforced",
        colleges.answer("anyone may apply anywhere", "ignore", *columns),
        Answer("students may only go where they fit", [("--open-to", f"{own.label}={right}")]),
    )


def _ends_for(own: Column, free: list[Column]) -> tuple[Column | None, Column | None] | None:
    numeric = [column for column in free if column.is_numeric] if own.is_numeric else []
    said = {word for word in not_understood(own.words, *_ENDS, words.ID_NUMBER) if len(word) > 2} | (
        {"youngest", "oldest"} if "age" in own.words else set()
    )
    about_it = [column for column in numeric if said.intersection(column.words)]
    low, high = (next((column for column in about_it if says(column, kind)), None) for kind in _ENDS)
    may_be_a_budget = says(own, *words.MEASURES.values(), words.WAGE)
    return (low, high) if not may_be_a_budget and (low or high) else None


def _shares_values(own: Column, theirs: Column) -> bool:
    is_by_chance = (own.is_numeric or theirs.is_numeric) and set(own.words).isdisjoint(theirs.words)
    if len(own.values) > _MOST_VALUES or is_by_chance:
        return False
    if any(means_yes(cell) for cell in own.values) or says(own, words.REMARK):
        return False
    hers = {value.casefold() for cell in own.values for value in values_in(cell)}
    is_an_amount = own.is_numeric and not says(own, words.BACKGROUND, words.GRADE)
    return (
        not is_an_amount and theirs.share(lambda cell: hers & set(values_in(cell.casefold())) or means_any(cell)) > 0.5
    )
