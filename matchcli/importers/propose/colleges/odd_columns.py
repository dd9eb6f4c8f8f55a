"""A stray column beside a grid whose headings are taken for the colleges, for want of a table of them."""

import re
from typing import NamedTuple

from matchcli.files.tables.cells import tidy_id
from matchcli.files.tables.quantities import rough_number
from matchcli.files.tables.table import Column
from matchcli.importers.propose.context.guess import StudentsGuess
from matchcli.model.questions import Question

_FEWEST_OTHERS = 3


class GridColleges(NamedTuple):
    """The colleges' `names`, the labels of the `strays` that were left out, and the doubts on those."""

    names: list[str]
    strays: list[str]
    doubts: list[Question]


def without_a_stray(guess: StudentsGuess, names: list[str]) -> GridColleges:
    """The colleges, less a first or last column that differs from the rest in two ways. One way gives only a doubt."""
    grid, result = [c for c in guess.table.columns if tidy_id(c.heading) in names], GridColleges(list(names), [], [])
    for column in (grid[0], grid[-1]) if len(grid) > _FEWEST_OTHERS else ():
        others = [other for other in grid if other is not column]
        signs = (
            _has_another_shape(column, others)
            + _has_another_scale(column, others)
            + _spoils_ranks(guess, column, others)
        )
        if signs and not guess.is_mapped(column, "grid"):
            answers = [guess.answer("it is a college too", "grid", column), guess.ignoring(column)]
            text = f"{guess.show(column)} is unlike the other columns of the grid, "
            if signs > 1:
                result.names.remove(tidy_id(column.heading))
                result.strays.append(column.label)
                result.doubts.append(guess.question(f"{text}so it was not read as a college", *reversed(answers)))
            else:
                result.doubts.append(guess.question(f"{text}but was read as a college", *answers))
    return result


def _has_another_shape(column: Column, others: list[Column]) -> bool:
    """Whether the other headings are all numbered alike, as `Mo_0900` and `Tu_1100` are, and this one is not."""
    own, *shapes = (re.sub(r"[^\W\d_]+", "a", re.sub(r"\d+", "0", c.heading)) for c in (column, *others))
    return len(set(shapes)) == 1 and "0" in shapes[0] and "0" not in own


def _has_another_scale(column: Column, others: list[Column]) -> bool:
    """Whether its numbers go far beyond the others', or beyond a highest that all of those share."""
    own, *highest = (max(filter(None, map(rough_number, c.values)), default=0) for c in (column, *others))
    return own > max(highest) > 0 and (len(set(highest)) == 1 or own > 2 * max(highest))


def _spoils_ranks(guess: StudentsGuess, column: Column, others: list[Column]) -> bool:
    """Whether every row counts up from 1 without this column, and most do not with it."""

    def counting_up(columns: list[Column]) -> int:
        rows = (sorted(filter(None, (rough_number(c.cell(row)) for c in columns))) for row in guess.table.rows)
        return sum(numbers == list(range(1, len(numbers) + 1)) for numbers in rows)

    return counting_up(others) == len(guess.table.rows) > 2 * counting_up([column, *others])
