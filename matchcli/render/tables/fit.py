"""Fitting a table to the terminal without breaking a word, and so without shredding an id."""

from rich import box
from rich.cells import cell_len
from rich.table import Table
from rich.text import Text

_GAP = 3
_LEAST_PROSE = 24  # the narrowest that a column of sentences is made


def fitted(columns: list[str], rows: list[list[Text]], width: int) -> Table:
    """A table of this width. If it is too wide, a last column of bars goes first, and then rows become short lists."""
    names = [name.strip(">$") for name in columns]
    cells = [[name, *(row[at].plain for row in rows)] for at, name in enumerate(names)]
    wanted = [max(map(cell_len, column)) for column in cells]
    least = [
        max(
            min(most, _LEAST_PROSE) if most > 2 * _LEAST_PROSE else 0,
            *(cell_len(word) for cell in column for word in cell.split(" ")),
        )
        for most, column in zip(wanted, cells)
    ]
    room = width - _GAP * (len(names) - 1)
    if not names[-1] and sum(wanted) > room:
        return fitted(columns[:-1], [row[:-1] for row in rows], width)
    if sum(least) > room:
        return _stacked(names, rows)
    while sum(wanted) > room:
        at = max(range(len(names)), key=lambda at: wanted[at] - least[at])
        wanted[at] -= max(1, min(sum(wanted) - room, wanted[at] - least[at]) // 2)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, header_style="dim")
    for column, name, most in zip(columns, names, wanted):
        table.add_column(
            Text(name), justify="right" if column[:1] == ">" else "left", overflow="fold", max_width=max(most, 1)
        )
    for row in rows:
        table.add_row(*row)
    return table


def _stacked(names: list[str], rows: list[list[Text]]) -> Table:
    grid = Table.grid(padding=(0, 2))
    grid.add_column(style="dim", no_wrap=True)
    grid.add_column(overflow="fold")
    for number, row in enumerate(rows):
        if number:
            grid.add_row()
        for name, cell in zip(names, row):
            grid.add_row(Text(name), cell)
    return grid
