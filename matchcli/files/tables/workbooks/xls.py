"""Excel's old .xls format, by xlrd."""

import io
from collections.abc import Iterator
from datetime import timedelta
from typing import Any

import xlrd

from matchcli.files.tables.cells import ErrorValue
from matchcli.files.tables.workbooks.sheet import Choose, Merge, Sheet, shown


def sheets(data: bytes, choose: Choose) -> Iterator[tuple[str, Sheet]]:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    for title in choose({stored.name: not stored.visibility for stored in book.sheets()}):
        stored = book.sheet_by_name(title)
        sheet = Sheet(hidden_rows={row for row, info in stored.rowinfo_map.items() if info.hidden})
        sheet.merges = [Merge((top, left), (end - 1, right - 1)) for top, end, left, right in stored.merged_cells]
        for row in range(stored.nrows):
            for column, cell in enumerate(stored.row(row)):
                sheet.put(row, column, shown(_value(book, cell)))
                if cell.ctype == xlrd.XL_CELL_NUMBER:
                    sheet.apply_format(row, column, _format_of(book, cell))
        yield title, sheet


def _format_of(book: Any, cell: Any) -> str:
    style = book.format_map.get(book.xf_list[cell.xf_index or 0].format_key)
    return str(style.format_str) if style else ""


def _value(book: Any, cell: Any) -> object:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return ErrorValue(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_DATE:
        try:
            if "[h" in _format_of(book, cell).lower():
                return timedelta(days=cell.value)
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        except (OverflowError, ValueError):
            return ErrorValue("########")  # as Excel shows a date that there cannot be
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
