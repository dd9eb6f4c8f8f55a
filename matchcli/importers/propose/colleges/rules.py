"""Columns that look like rules, which the market will not state unless the user says what they mean."""

import re
from dataclasses import replace

from matchcli.files.tables.cells import is_nothing
from matchcli.files.tables.headings import says
from matchcli.files.tables.table import Column
from matchcli.importers.column_roles import NOT_ENFORCED
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.context.guess import AnyGuess
from matchcli.model.questions import Answer

_SEVERAL = re.compile(
    r"(howmany|numberof|max(imum)?|noof)?(places|projects|courses|labs|slots|seats)(wanted|needed|requested|required)?"
    r"|howmany\w*|max(assign|alloc|place)\w*"
)
_ROWS_TRIED = 500
_SHORTEST_NUMBER = 4  # digits of an id that a score or a rank would not match by chance
_MINIMUM = "a minimum, which was not used: a minimum can close a college, but cannot make sure that one is filled"


def doubt_unenforced_rules(guess: AnyGuess) -> None:
    """Doubt each column that looks like a rule which a market cannot state, or which might mean such a rule."""
    partners = _naming_other_students(guess) if guess.part == "students" else []
    for column in guess.free():
        if column.values and (rule := _rule(guess, column, partners)):
            guess.recipe.not_enforced.append(guess.take(column, NOT_ENFORCED))
            answers = [guess.answer("go on without it", "ignore", column)]
            if "several places" in rule:
                most = guess.answer("it is the most places that a student may have", "max_places", column)
                answers += [] if "0" in column.values else [most]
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
    if says(column, words.MINIMUM) and not of_students and not says(column, words.FUND, words.WAGE):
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
