"""The sheets of an .xlsx, .ods or .xls workbook as rows of text, as they look on screen."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from matchcli.files.tables.cells import ErrorValue, Line, StoredNumber
from matchcli.files.tables.marks import Marks, Merge, ods_marks, xlsx_marks
from matchcli.files.text.limits import MAX_BYTES, MAX_CELLS, TOO_MANY_CELLS
from matchcli.files.text.source import Source
from matchcli.files.text.wording import quote, suggest
from matchcli.model.errors import InputError, bad_input

_Values = list[list[Any]]


@dataclass
class Sheet:
    lines: list[Line]
    hidden_lines: frozenset[int] = frozenset()


def workbook_sheets(source: Source) -> dict[str, Sheet]:
    """The sheet that the source names, or else every visible one."""
    try:
        sheets = _zipped_sheets(source) if source.data.startswith(b"PK") else _xls_sheets(source)
        return {title: _as_shown(values, marks) for title, values, marks in sheets}
    except (InputError, MemoryError, KeyboardInterrupt):
        raise
    except BaseException as error:  # the readers pass on whatever their parts raise, and Rust's panics are no Exception
        message = f"not a readable workbook ({type(error).__name__}); remove any password, and save it again as .xlsx"
        raise bad_input(message, source.name) from None


def _wanted(source: Source, visible: dict[str, bool]) -> list[str]:
    if source.sheet is None:
        return [title for title in visible if visible[title]]
    if source.sheet not in visible:
        raise bad_input(f"no sheet is named {quote(source.sheet)}{suggest(source.sheet, visible)}", source.name)
    return [source.sheet]


def _zipped_sheets(source: Source) -> Iterator[tuple[str, _Values, Marks]]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    def within_limit(marks: Marks) -> Marks:
        if marks.area > MAX_CELLS:  # the reader makes room for the whole rectangle
            raise bad_input(TOO_MANY_CELLS, source.name)
        return marks

    archive = zipfile.ZipFile(io.BytesIO(source.data))
    if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
        raise bad_input(f"the workbook unpacks to more than the limit of {MAX_BYTES // 2**30} GiB", source.name)
    is_ods = "content.xml" in archive.namelist()
    known = {title: within_limit(marks) for title, marks in ods_marks(archive).items()} if is_ods else {}
    book = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
    tables = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    for title in _wanted(source, {sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in tables}):
        marks = known[title] if is_ods else within_limit(xlsx_marks(archive, title))
        yield title, book.get_sheet_by_name(title).to_python(skip_empty_area=False), marks


def _xls_sheets(source: Source) -> Iterator[tuple[str, _Values, Marks]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=source.data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    for title in _wanted(source, {sheet.name: not sheet.visibility for sheet in book.sheets()}):
        sheet = book.sheet_by_name(title)
        marks = Marks(hidden_rows={row for row, info in sheet.rowinfo_map.items() if info.hidden})
        marks.merges = [Merge((top, left), (end - 1, right - 1)) for top, end, left, right in sheet.merged_cells]
        values = [[_xls_value(book, cell) for cell in sheet.row(row)] for row in range(sheet.nrows)]
        yield title, values, marks


def _xls_value(book: Any, cell: Any) -> object:
    import xlrd

    if cell.ctype == xlrd.XL_CELL_ERROR:
        return ErrorValue(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_DATE:
        return xlrd.xldate_as_datetime(cell.value, book.datemode)
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return _padded(
            _text(cell.value), len(style.format_str) if style and re.fullmatch("00+", style.format_str) else 0
        )
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value


def _as_shown(values: _Values, marks: Marks) -> Sheet:
    rows = {number: list(map(_text, row)) for number, row in enumerate(values) if row.count("") < len(row)}
    for (row, column), cell in marks.cells.items():
        _put(rows.setdefault(row, []), column, cell)
    for (row, column), digits in marks.digits.items():
        if column < len(rows.get(row, ())):
            rows[row][column] = _padded(rows[row][column], digits)
    _spread_merges(rows, marks.merges)
    return Sheet(
        [(row + 1, rows[row]) for row in sorted(rows)], frozenset(row + 1 for row in marks.hidden_rows if row in rows)
    )


def _spread_merges(rows: dict[int, list[str]], merges: list[Merge]) -> None:
    """A merged cell counts in every row and column that it covers. A title, alone in its row, stays one cell."""
    width, height = max(map(len, rows.values()), default=0), max(rows, default=0)
    spread = []
    for (top, left), (bottom, right) in merges:
        cells = rows.get(top, [])
        if left < len(cells) and cells[left] and (left == right or len(cells) - cells.count("") > 1):
            covered = [rows[row] for row in range(top, min(bottom, height) + 1) if row in rows]
            spread.append((cells[left], covered, range(left, min(right + 1, width))))
    for value, covered, columns in spread:
        for cells in covered:
            for column in columns:
                _put(cells, column, value)


def _put(cells: list[str], column: int, cell: str) -> None:
    cells += [""] * (column + 1 - len(cells))
    cells[column] = cell


def _padded(cell: str, digits: int) -> str:
    """7 shown as 007 is the id 007."""
    return StoredNumber(cell.zfill(digits)) if isinstance(cell, StoredNumber) and cell.isdigit() else cell


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).removesuffix(" 00:00:00")
    if abs(value) < 2**53 and value == int(value):
        return StoredNumber(int(value))
    return StoredNumber(format(Decimal(f"{value:.15g}"), "f"))  # a spreadsheet shows 15 significant digits
