"""A workbook of plain sheets. Text goes in text cells, so no spreadsheet runs or retypes it."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.format import Format

from matchcli.model.amounts import Amount, spell
from matchcli.model.errors import bad_input
from matchcli.model.sheets import ALLOCATION
from matchcli.model.units import Unit

_MOST_ROWS = 2**20 - 2  # what a sheet holds, less its heading and a last word
_DIGITS = 15  # that a spreadsheet keeps
_WIDEST = 100
_LONGEST_UNIT = 40
_NO_UNIT = Unit()
_LONGEST = 32_767  # UTF-16 units in a cell

Row = Sequence[object]


class InUnit(NamedTuple):
    """A cell that holds the bare amount, and shows it with its unit."""

    amount: Amount | None
    unit: Unit


def _is_too_long(text: str) -> bool:
    return len(text) > _LONGEST // 2 and len(text.encode("utf-16-le", "surrogatepass")) > 2 * _LONGEST


class WorkbookWriter:
    def __init__(self) -> None:
        self._stream = io.BytesIO()
        self._book = Workbook(self._stream, {"in_memory": True})
        self._book.set_properties({"created": datetime(2000, 1, 1)})  # so that the same input gives the same bytes
        self._heading = self._book.add_format({"bold": True, "bg_color": "#E8EDF2", "bottom": 1})
        self._text = self._book.add_format({"num_format": "@"})
        self._unit_formats: dict[tuple[Unit, int], Format] = {}

    def sheet(self, title: str, headings: list[str], rows: Iterable[Row], ends_in_prose: bool = False) -> None:
        """Add a sheet. Prose that is too long for the last cell goes on in the next; any other such text is refused."""
        sheet, widths, last = self._book.add_worksheet(title), [len(heading) + 2 for heading in headings], 0
        for column, heading in enumerate(headings):
            sheet.write_string(0, column, heading, self._heading)
        rest = iter(rows)
        for last, row in enumerate(islice(rest, _MOST_ROWS), 1):
            for column, cell in enumerate(row):
                value, unit = cell if isinstance(cell, InUnit) else (cell, _NO_UNIT)
                if value is None:
                    continue
                text = spell(value) if isinstance(value, int | Decimal) else str(value)
                widths[column] = max(widths[column], len(text) + (len(unit.name) + len(text) // 3 + 2 if unit else 0))
                if isinstance(value, int | Decimal) and len(text.replace(".", "").strip("-0")) <= _DIGITS:
                    sheet.write_number(last, column, float(value), self._format(unit, value) if unit else None)
                elif _is_too_long(text):
                    if not ends_in_prose or column < len(headings) - 1:
                        message = (
                            f"a workbook's cell holds at most {_LONGEST:,} characters, and '{text[:20]}...' is longer"
                        )
                        raise bad_input(f"{message}; use another format, or a shorter id")
                    for part, start in enumerate(range(0, len(text), _LONGEST // 2)):
                        sheet.write_string(last, column + part, text[start : start + _LONGEST // 2])
                else:  # an id, or an amount that a spreadsheet would round; long text shows as #### in the format @
                    sheet.write_string(last, column, text, self._text if len(text) < 256 else None)
        if left_out := sum(1 for _ in rest):
            if title == ALLOCATION:
                raise bad_input(f"a sheet holds at most {_MOST_ROWS:,} placements; write a .csv file")
            sheet.write_string(
                last + 1, 0, f"A sheet holds no more; {left_out:,} rows are left out. Use explain --all."
            )
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(width, _WIDEST) + 2)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, last, len(headings) - 1)

    def _format(self, unit: Unit, amount: Amount) -> Format | None:
        """The number format that shows the amount in this unit; None if the unit's name could not stand in one."""
        key = unit, unit.decimals(amount)
        if key not in self._unit_formats:
            if (
                len(unit.name) > _LONGEST_UNIT
                or key[1] > _DIGITS
                or not unit.name.isprintable()
                or set(unit.name) & set('"\\')
            ):
                return None
            before, after = (affix and f'"{affix}"' for affix in unit.affixes)
            number = f"#,##0.{'0' * key[1]}".rstrip(".")
            self._unit_formats[key] = self._book.add_format({"num_format": f"{before}{number}{after}"})
        return self._unit_formats[key]

    def finish(self) -> bytes:
        self._book.close()
        return self._stream.getvalue()
