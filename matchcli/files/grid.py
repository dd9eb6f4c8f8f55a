"""CSV, TSV and .xlsx files as rows of text."""

import csv
import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from matchcli.files.limits import MAX_BYTES, MAX_CELLS
from matchcli.files.source import Source
from matchcli.files.wording import quote, suggest
from matchcli.model.errors import InputError, bad_input

Line = tuple[int, list[str]]

_DELIMITERS = "\t;|,"  # the comma last, since it also stands inside numbers
_SNIFFED_ROWS = 100
_TOO_MANY = f"the table has more than the limit of {MAX_CELLS:,} cells"


class StoredNumber(str):
    """A workbook's numeric cell. Its point is a decimal point, whatever the text cells use."""


def delimited_lines(source: Source) -> tuple[list[Line], str]:
    """The rows with their line numbers, and the delimiter."""
    text = source.text()
    hint = re.match(r'"?sep=([^\n"])"?[,;]*\n', text, re.IGNORECASE)
    if hint:
        text = "\n" + text[hint.end() :]
    delimiter = hint[1] if hint else max(_DELIMITERS, key=lambda one: _regularity(text, one))
    if text.count(delimiter) > MAX_CELLS:
        raise bad_input(_TOO_MANY, source.name)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    lines, start = [], 1
    try:
        for cells in reader:
            if any("\n" in cell for cell in cells):
                _check_quotes(text, start, reader.line_num, source.name)
            if cells:
                lines.append((start, cells))
            start = reader.line_num + 1
    except csv.Error as error:
        raise bad_input(f"not a valid table: {error}; is a quote left open?", source.name, start) from None
    return lines, delimiter


def _check_quotes(text: str, first: int, last: int, name: str) -> None:
    """An open quote would silently swallow the rest of the file."""
    if last >= text.count("\n") and "".join(text.split("\n")[first - 1 : last]).count('"') % 2:
        raise bad_input("a quote opens here and never closes", name, first)


def _regularity(text: str, delimiter: str) -> int:
    """Rows that the delimiter splits, with a bonus for those that it splits alike."""
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        for cells in islice(filter(None, csv.reader(io.StringIO(text[: 2**20]), delimiter=delimiter)), _SNIFFED_ROWS):
            widths[len(cells)] += len(cells) > 1
    return 2 * widths.total() + max(widths.values(), default=0)


def workbook_lines(source: Source, sheet: str | None) -> tuple[list[Line], str | None]:
    """The rows of the sheet named, or of the first with any; and its name, if there were others to choose."""
    import openpyxl

    def read(stored_results: bool) -> tuple[list[Line], str, int, bool]:
        book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=stored_results)
        sheets = {s.title: s for s in book.worksheets if s.sheet_state == "visible" or s.title == sheet}
        if sheet is not None and sheet not in sheets:
            raise bad_input(f"no sheet is named {quote(sheet)}{suggest(sheet, sheets)}", source.name)
        for title in sheets if sheet is None else [sheet]:
            formulas: list[bool] = []
            if lines := list(_sheet_lines(sheets[title], formulas, source.name)):
                return lines, title, len(sheets), bool(formulas)
        return [], "", len(sheets), False

    try:
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(source.data)).infolist()) > MAX_BYTES:
            raise bad_input(f"the workbook unpacks to more than the limit of {MAX_BYTES // 2**30} GiB", source.name)
        with warnings.catch_warnings(action="ignore"):
            lines, title, sheets, has_formulas = read(stored_results=False)
            results = dict(read(stored_results=True)[0]) if has_formulas else {}
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise bad_input(f"not a readable .xlsx workbook ({type(error).__name__}); save it again", source.name) from None
    for number, cells in lines if results else ():
        for column, result in enumerate(results.get(number, ())):
            # A formula that was never calculated stays as text, and so cannot pass for an empty cell.
            cells[column] = result or cells[column]
    return lines, title if sheet is None and sheets > 1 else None


def _sheet_lines(sheet: Any, formulas: list[bool], name: str) -> Iterator[Line]:
    sheet.reset_dimensions()
    size = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        size += len(row) + 25  # empty rows count too, a little above the most that a sheet can have
        if size > MAX_CELLS:
            raise bad_input(_TOO_MANY, name)
        if any(cell.data_type == "f" for cell in row):
            formulas.append(True)
        cells = [_cell_text(cell) for cell in row]
        if any(cells):
            yield number, cells


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return " " if cell.data_type == "str" else ""  # a formula whose result is empty text
    if type(value) in (int, float):
        digits = cell.number_format if type(value) is int and re.fullmatch("0+", cell.number_format or "") else ""
        return StoredNumber(repr(value).zfill(len(digits)))  # 7 shown as 007 is the id 007
    return str(value).removesuffix(" 00:00:00")
