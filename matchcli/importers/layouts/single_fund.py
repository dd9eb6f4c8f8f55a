"""No lists at all: there is one college, and every row applies to it."""

from dataclasses import dataclass

from matchcli.files.tables.cells import Line
from matchcli.importers.layouts.side import Listed, Side


@dataclass
class SingleFund:
    side: Side
    one_row_each: bool = True

    def __post_init__(self) -> None:
        (self._fund,) = self.side.targets.known
        self.side.table.note(f"there are no choices, so everyone applies to '{self._fund}'")

    def read(self, row: Line) -> list[Listed]:
        return [Listed(self._fund, 0)]
