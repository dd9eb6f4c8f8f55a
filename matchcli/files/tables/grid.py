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

from matchcli.files.text.limits import MAX_BYTES, MAX_CELLS
from matchcli.files.text.source import Source
from matchcli.files.text.wording import quote, suggest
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
    if text.count(delimiter) + text.count("\n") > MAX_CELLS:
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


def workbook_sheets(source: Source, sheet: str | None) -> dict[str, list[Line]]:
    """The rows of the sheet named, or else of every visible sheet that has any."""
    import openpyxl

    formulas: list[bool] = []

    def read(stored_results: bool) -> dict[str, list[Line]]:
        book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=stored_results)
        if sheet is not None and sheet not in book.sheetnames:
            raise bad_input(f"no sheet is named {quote(sheet)}{suggest(sheet, book.sheetnames)}", source.name)
        wanted = [s for s in book.worksheets if (s.title == sheet if sheet else s.sheet_state == "visible")]
        return {s.title: list(_sheet_lines(s, formulas, source.name)) for s in wanted}

    try:
        if sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(source.data)).infolist()) > MAX_BYTES:
            raise bad_input(f"the workbook unpacks to more than the limit of {MAX_BYTES // 2**30} GiB", source.name)
        with warnings.catch_warnings(action="ignore"):
            sheets = read(stored_results=False)
            calculated = read(stored_results=True) if formulas else {}
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise bad_input(f"not a readable .xlsx workbook ({type(error).__name__}); save it again", source.name) from None
    for title, results in calculated.items():
        rows = dict(sheets[title])
        for number, cells in results:
            # A formula that was never calculated stays as text, and so cannot pass for an empty cell.
            rows[number][:] = [result or written for result, written in zip(cells, rows[number])]
    return sheets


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
