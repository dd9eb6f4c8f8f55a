"""A whole list in one cell, as Microsoft Forms writes a ranking: `Robotics;Vision;Theory;`."""

from collections.abc import Iterator
from dataclasses import dataclass

from matchcli.files.tables.cells import Line
from matchcli.files.tables.table import Column
from matchcli.importers.layouts.side import Listed, Side


@dataclass
class CellList:
    side: Side
    column: Column
    one_row_each: bool = True

    def __post_init__(self) -> None:
        self.column.role = "list, best first"

    def read(self, row: Line) -> Iterator[Listed]:
        for place, name in enumerate(self.side.names_in(row, self.column)):
            yield Listed(name, place)


def holds_lists(side: Side, column: Column) -> bool:
    return any(len(side.parts(cell)) > 1 and side.names_some(cell) for cell in column.values)
