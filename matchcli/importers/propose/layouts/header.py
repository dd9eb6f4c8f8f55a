"""Where the lists begin: under a header that is known by its words, by the names in it, or by the rows below it."""

from matchcli.files.tables.cells import Line, fold, is_nothing, is_total, words
from matchcli.files.tables.headings import HEADINGS, apart
from matchcli.files.tables.quantities import bare_number
from matchcli.files.tables.table import QUALTRICS_MARKER, TITLE_ROWS
from matchcli.files.text.quoting import few, suggest
from matchcli.importers.propose.clues.meanings import places_in
from matchcli.importers.propose.clues.words import CHOICE
from matchcli.importers.propose.context.guess import NoListsError
from matchcli.importers.propose.layouts import headerless
from matchcli.importers.propose.layouts.choices import picking_choices
from matchcli.importers.propose.layouts.grid import grids_in
from matchcli.importers.propose.layouts.side import Side
from matchcli.model.questions import Answer


def begin_lists(side: Side) -> None:
    """Begin the table where its lists do. Raises StopError if the sheet holds none."""
    guess = side.guess
    headerless.split_lines_if_need_be(guess, side.targets)
    headerless.turn_if_a_grid_of_owners(side)
    rows = side.table.sheets[guess.sheet]
    if (index := _named_header(side, rows)) is not None:
        return guess.begin(index)
    if headerless.turn_if_in_columns(side):
        return guess.begin(0, headed=False)
    top = [cells for _, cells in rows[:TITLE_ROWS]]
    if (first := next((at for at, cells in enumerate(top) if _is_data(side, cells)), None)) is not None:
        return _begin_above(side, first)
    index = next((at for at, cells in enumerate(top) if _heads_a_plain_table(side, cells)), None)
    guess.begin(index or 0)
    if index is None or not (len(side.targets.known) == 1 or guess.hints.unlisted):
        raise no_lists(side)
    return None


def begin_without_lists(side: Side) -> None:
    """Begin a table that is known to hold no lists, at its first wide row of words. Raises InputError."""
    top = [cells for _, cells in side.table.sheets[side.guess.sheet][:TITLE_ROWS]]
    plain = [at for at, cells in enumerate(top) if _heads_a_plain_table(side, cells) and 2 * len(cells) > len(top[-1])]
    if not plain:
        raise side.table.refuse("no row looks like headings; add one, which says what each column is")
    side.guess.begin(next((at - 1 for at, cells in enumerate(top) if at and _is_marker(cells)), plain[0]))


def no_lists(side: Side) -> NoListsError:
    everywhere = Answer("there are no choices: everyone applies to every college", [("--applies-to", "all")])
    question = side.guess.question(
        f"no column is called '{side.target}' or '1st choice', and no cell names a {side.target} such as "
        f"{few(list(side.targets.known)[:2])}",
        picking_choices(side),
        *([everywhere] if side.owner == "student" else []),
    )
    return NoListsError(question)


def names_a_list(side: Side, cells: list[str]) -> bool:
    """Whether the row has the heading of a choice, or of the other side's names."""
    if sum(bool(cell.strip()) for cell in cells) < 2:
        return False
    if side.guess.mapping.names_any(cells, "choices", side.target, "grid"):
        return True
    names = set(HEADINGS[side.target]) - {"id", "name", "email", "emailaddress"}
    return any(fold(cell) in names or _is_a_choice(words(cell)) for cell in cells)


def _is_marker(cells: list[str]) -> bool:
    return cells[0].startswith(QUALTRICS_MARKER)


def _is_a_choice(parts: list[str]) -> bool:
    return any(map(CHOICE.has, apart(parts))) and bool(places_in(parts))


def _named_header(side: Side, rows: list[Line]) -> int | None:
    """The first row that heads a grid or names a list; of a header in two rows, the lower."""
    for index, (_, cells) in enumerate(rows[:TITLE_ROWS]):
        below = [row for _, row in rows[index + 1 : index + 50] if not _is_marker(row)]
        below = [row for row in below if not is_total(row[0])]
        follows_a_header = index and len(rows[index - 1][1]) >= len(cells) and any(map(bare_number, cells))
        if _heads_a_grid(side, cells, below) and (not follows_a_header or _is_marker(rows[index + 1][1])):
            return index
        if names_a_list(side, cells):
            lower = below[0] if below else []
            is_header_too = not _is_data(side, lower) and any(_is_a_choice(words(cell)) for cell in lower)
            return index + (is_header_too and not any(_is_a_choice(words(cell)) for cell in cells))
        if _is_data(side, cells):
            break
    return None


def _heads_a_grid(side: Side, cells: list[str], below: list[list[str]]) -> bool:
    for question, names in grids_in(cells, side.targets).items():
        under = [row[at] for row in below for at in names if at < len(row) and not is_nothing(row[at])]
        if not under or (len(names) == 1 and not question and 0 in names):
            continue
        if 2 * sum(map(side.names_some, under)) < len(under):
            return True
        # Where names are numbers, only the corner tells a header from a list.
        corner_differs = not bare_number(cells[0]) and all(bare_number(row[0]) for row in below)
        if all(map(bare_number, under)) and (corner_differs or fold(cells[0]) in ("", *HEADINGS[side.owner])):
            return True
    return False


def _is_data(side: Side, cells: list[str]) -> bool:
    return len(cells) > 1 and any(side.names_some(cell) for cell in cells)


def _begin_above(side: Side, first: int) -> None:
    """Begin at the topmost wide row above the first that names the other side: as a header, unless it is a list too."""
    guess, rows = side.guess, side.table.sheets[side.guess.sheet]
    top = first
    while top and len(rows[top - 1][1]) > 1:
        top -= 1
    width = max(len(cells) for _, cells in rows[first : first + 50])
    header = next((at for at in range(top, first) if len(rows[at][1]) >= width), None)
    marker = next((at for at in range(top, first) if _is_marker(rows[at][1])), None)
    if marker:
        return guess.begin(marker - 1)
    if header is not None and not _may_be_a_misspelt_list(side, rows[header][1], rows[first][1]):
        return guess.begin(header)
    while top and len(rows[top - 1][1]) == 1 and _could_be_an_id(rows[top - 1][1][0], rows[first][1][0]):
        top -= 1  # someone who lists nothing
    return guess.begin(top, headed=False)


def _may_be_a_misspelt_list(side: Side, cells: list[str], data: list[str]) -> bool:
    if fold(cells[0]) in HEADINGS[side.owner]:
        return False
    over_names = [cell for cell, below in zip(cells, data) if side.names_some(below) and not bare_number(below)]
    if all(bare_number(cell) or is_nothing(cell) for cell in cells[1:]):
        return True
    return bool(over_names) and all(
        suggest(cell, side.targets.known) and not places_in(words(cell)) for cell in over_names
    )


def _could_be_an_id(cell: str, known_id: str) -> bool:
    return len(cell.split()) <= len(known_id.split()) and bool(bare_number(cell)) == bool(bare_number(known_id))


def _heads_a_plain_table(side: Side, cells: list[str]) -> bool:
    known = {name for names in HEADINGS.values() for name in names}
    is_wide = len(cells) > 1 and not any(map(bare_number, cells))
    return is_wide or not known.isdisjoint(map(fold, cells)) or side.guess.mapping.names_any(cells, "student")
