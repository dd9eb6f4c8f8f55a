"""Lists with no header: a name and then its list, along each row or down each column."""

import re

from matchcli.files.tables.cells import Names, fold, is_nothing
from matchcli.files.tables.headings import HEADINGS
from matchcli.files.tables.quantities import bare_number
from matchcli.files.tables.table import TITLE_ROWS, Column
from matchcli.importers.propose.context.guess import Guess
from matchcli.importers.propose.layouts.side import Side
from matchcli.importers.recipe.format.schema import TableRecipe
from matchcli.importers.recipe.tables.shape import split_lines, turned
from matchcli.model.questions import Answer, Blank

_SAMPLE = 200  # rows


def split_lines_if_need_be(guess: Guess[TableRecipe], targets: Names | None) -> None:
    """Split lines such as `ula Kelp Moss` or `ula: Kelp, Moss` into cells, if the table is made of them."""
    rows = guess.table.sheets.get("", [])
    if not rows:
        return
    if all(re.match(r"[^:]+:(\s|$)", cells[0]) for _, cells in rows):
        guess.recipe.split_at = "colon"
    elif all(len(cells) == 1 for _, cells in rows):
        later = (word for _, cells in rows[:_SAMPLE] for word in cells[0].split()[1:])
        if targets is None or any(targets.find(word) is not None for word in later):
            guess.recipe.split_at = "spaces"
    guess.table.sheets[""] = split_lines(rows, guess.recipe.split_at)


def _turn(side: Side, top: int, note: str) -> None:
    guess = side.guess
    guess.recipe.turned, guess.recipe.title_rows = True, top
    side.table.sheets[guess.sheet] = turned(side.table.sheets[guess.sheet][top:])
    side.table.note(note)


def turn_if_in_columns(side: Side) -> bool:
    """Turn the sheet if its first row has the owners, and all below it are the other side. Returns whether it did."""
    rows = side.table.sheets[side.guess.sheet]
    top = next((at for at, (_, cells) in enumerate(rows[:TITLE_ROWS]) if len(cells) > 1), 0)
    first, below = rows[top][1], [cells for _, cells in rows[top + 1 : top + _SAMPLE]]
    leftmost = [cells[0] for cells in below if not is_nothing(cells[0])]
    if (
        side.guess.recipe.turned
        or not below
        or 2 * sum(map(side.names_some, leftmost)) < len(leftmost)
        or max(map(len, below)) > len(first)
    ):
        return False
    others = [cell for cells in below for cell in cells if not is_nothing(cell)]
    known = sum(map(side.names_some, others))
    if not known or len(others) - known > 1 + len(others) // 10 or _is_worded_as_a_header(first):
        return False
    if side.owners and all(map(side.owners.find, first)) and not all(map(side.names_some, first[1:])):
        in_columns = True
    elif all(map(side.names_some, first[1:])) or (all(map(bare_number, leftmost)) and not all(map(bare_number, first))):
        # Where both sides' ids are numbers, the first column could still be the owners.
        if _could_be_columns(first, below) and all(map(side.names_some, leftmost)):
            in_columns = _as_answered(side, first)
        else:
            in_columns = not leftmost
    else:
        in_columns = True
    if in_columns:
        _turn(side, top, f"read each column as one {side.owner}'s list")
    return in_columns


def _as_answered(side: Side, first: list[str]) -> bool:
    if side.guess.hints.lists_run is None:
        raise side.guess.stop(
            f"the lists could run along the rows or down the columns; the first row is {', '.join(first[:6])}",
            Answer(f"each row is one {side.owner}'s list", [("--lists-run", "along")]),
            Answer(f"each column is one {side.owner}'s list", [("--lists-run", "down")]),
            Answer("it is a header, and I name the choices", blank=Blank("order", "--column", "choices=", first)),
        )
    return side.guess.hints.lists_run == "down"


def _is_worded_as_a_header(cells: list[str]) -> bool:
    return any(fold(cell) in names for cell in cells for names in HEADINGS.values())


def _could_be_columns(first: list[str], below: list[list[str]]) -> bool:
    columns = [[cells[at] for cells in below if at < len(cells) and cells[at].strip()] for at in range(len(first))]
    return len(set(first)) == len(first) and all(len(set(column)) == len(column) for column in columns)


def turn_if_a_grid_of_owners(side: Side) -> None:
    """Turn the sheet if it has the colleges' figures in a grid with a row for each student."""
    rows, owners = side.table.sheets[side.guess.sheet], side.owners
    top = next((at for at, (_, cells) in enumerate(rows[:TITLE_ROWS]) if len(cells) > 1), 0)
    header, below = rows[top][1], [cells for _, cells in rows[top + 1 : top + _SAMPLE]]
    if owners is None or len(header) < 2 or owners.find(header[0]) or not all(map(owners.find, header[1:])):
        return
    figures = [cell for cells in below for cell in cells[1:] if cell.strip()]
    if any(owners.find(cell) and not bare_number(cell) for cell in figures):
        return
    could_be_upright = all(map(side.targets.find, header[1:])) and all(owners.find(cells[0]) for cells in below)
    if could_be_upright and fold(header[0]) not in HEADINGS[side.target]:
        return
    if 2 * sum(side.targets.find(cells[0]) is not None for cells in below) > len(below):
        _turn(side, top, f"read with {side.target}s in rows and {side.owner}s in columns")


def list_columns(side: Side, free: list[Column]) -> list[Column]:
    """The columns from the first one of names on. The very first column has the owners."""
    start = next((at for at, column in enumerate(free) if column.index and side.holds_names(column)), 1)
    return free[start:]
