"""A table in the shape that its recipe says: sheets joined, stray cells out, lines split, turned, and headed."""

import unicodedata

from matchcli.files.tables.addresses import ADDRESS, LineInSheet, column_index
from matchcli.files.tables.cells import Line, loosely
from matchcli.files.tables.table import TITLE_ROWS, Table
from matchcli.files.text.quoting import few, quote
from matchcli.importers.recipe.format.schema import TableRecipe
from matchcli.model.errors import bad_input
from matchcli.model.text import count


def split_lines(rows: list[Line], split_at: str | None) -> list[Line]:
    """The rows with lines such as `ula Kelp Moss` or `ula: Kelp, Moss` split into cells."""
    if split_at == "spaces":
        return [(line, [word for cell in cells for word in cell.split()]) for line, cells in rows]
    if split_at == "colon":
        heads = ([part.strip() for part in cells[0].split(":", 1) if part.strip()] or [""] for _, cells in rows)
        return [(line, head + cells[1:]) for (line, cells), head in zip(rows, heads)]
    return rows


def turned(rows: list[Line]) -> list[Line]:
    """The columns as rows. All carry the line number of the first row."""
    columns: list[list[str]] = [[] for _ in range(max(len(cells) for _, cells in rows))]
    for depth, (_, cells) in enumerate(rows):
        for column, cell in zip(columns, cells):
            if cell.strip():
                column += [""] * (depth - len(column)) + [cell]
    return [(rows[0][0], column) for column in columns if column]


def titled(table: Table, wanted: str) -> str | None:
    """The title of the sheet that a recipe calls so, however its accents are stored; None if there is none."""
    same = (title for title in table.sheets if unicodedata.normalize("NFC", title).strip() == wanted.strip())
    return wanted if wanted in table.sheets else next(same, None)


def without_cells(table: Table, title: str, addresses: list[str]) -> list[Line]:
    """The sheet's rows, with those cells cleared that are on it."""
    cleared: dict[int, set[int]] = {}
    for address in map(ADDRESS.fullmatch, addresses):
        if address and (not address["sheet"] or titled(table, address["sheet"]) == title):
            cleared.setdefault(int(address["line"]), set()).add(column_index(address["column"]) - table.margins[title])
    if not cleared:
        return table.sheets[title]
    rows = []
    for line, cells in table.sheets[title]:
        if line in cleared:
            cells = ["" if at in cleared[line] else cell for at, cell in enumerate(cells)]
            while cells and not cells[-1].strip():
                cells.pop()
        rows += [(line, cells)] if cells else []
    return rows


def header_index(rows: list[Line], headings: list[str], start: int = 0) -> int:
    """The index of the first row, from `start` on, that has the most of these headings."""
    wanted = set(map(loosely, headings))
    found = [len(wanted.intersection(map(loosely, cells))) for _, cells in rows[start : start + TITLE_ROWS]]
    return start + found.index(max(found))


def begin_table(table: Table, recipe: TableRecipe, headings: list[str]) -> None:
    """Begin the table at its header, which is found by these headings if there are any."""
    titles = _titles(table, recipe)
    parts = {title: _shaped(table, title, recipe, headings) for title in titles}
    if recipe.skip_cells:
        table.note(f"left out the stray cell{'s' * (len(recipe.skip_cells) > 1)} {few(recipe.skip_cells, False)}")
    if len(titles) == 1:
        table.sheets[titles[0]], start = parts[titles[0]]
        return table.begin(titles[0], start, recipe.header)
    joined = joined_sheets(table, {title: rows[start:] for title, (rows, start) in parts.items()}, recipe)
    if hidden := [title for title in titles if table.hidden_lines.get(title)]:
        table.note(f"read the hidden rows of {few(hidden)} too; delete those that should not count")
    table.sheets, table.hidden_lines = {titles[0]: joined}, {}
    table.note(f"read the sheets {few(titles)} as one table")
    return table.begin(titles[0], 0, recipe.header)


def _titles(table: Table, recipe: TableRecipe) -> list[str]:
    wanted = recipe.sheets or ([] if recipe.sheet is None else [recipe.sheet])
    if not wanted and len(table.sheets) == 1:
        return list(table.sheets)
    titles = [title for one in wanted if (title := titled(table, one)) is not None]
    if not wanted or len(titles) < len(wanted):
        raise bad_input(f"the recipe must name a 'sheet', or 'sheets', among {few(table.sheets)}", table.name)
    return titles


def _shaped(table: Table, title: str, recipe: TableRecipe, headings: list[str]) -> tuple[list[Line], int]:
    """The sheet's rows, and the index of the one at which its table begins."""
    rows, start = split_lines(without_cells(table, title, recipe.skip_cells), recipe.split_at), recipe.title_rows
    if start >= len(rows):
        raise bad_input(f"the table has no more than its {count(start, 'title row')}", table.name)
    if recipe.turned:
        rows, start = turned(rows[start:]), 0
    return rows, header_index(rows, headings, start) if recipe.header and headings else start


def joined_sheets(table: Table, sheets: dict[str, list[Line]], recipe: TableRecipe) -> list[Line]:
    """The rows of all the sheets under the first one's header. Their columns may stand in any order."""
    first = next(iter(sheets))
    header = list(map(loosely, sheets[first][0][1]))
    joined: list[Line] = sheets[first][:1] if recipe.header else []
    for title, rows in sheets.items():
        own = list(map(loosely, rows[0][1])) if recipe.header else header
        if own != header and (sorted(own) != sorted(header) or len(set(own)) < len(own)):
            cells = [cell for cell in (*rows[0][1], *sheets[first][0][1]) if loosely(cell) in set(own) ^ set(header)]
            differing = f", such as {quote(cells[0])}" if cells else ""
            message = f"this sheet and {quote(first)} differ in their headings{differing}; give both the same"
            raise bad_input(message, f"{table.name}#{title}", rows[0][0])
        for line, cells in rows[recipe.header :]:
            if own != header:
                by_heading = dict(zip(own, cells))
                cells = [by_heading.get(heading, "") for heading in header] + cells[len(own) :]
            joined.append((LineInSheet(len(joined) + 1, title, line), cells))
    return joined
