"""CSV and TSV files as rows of text."""

import csv
import io
import re
from collections import Counter
from contextlib import suppress
from functools import cache
from itertools import islice

from matchcli.files.tables.cells import Line
from matchcli.files.text.size_limits import MAX_CELLS, TOO_MANY_CELLS
from matchcli.files.text.source import Source
from matchcli.model.errors import bad_input

_DELIMITERS = "\t;|,"  # the comma last, since it also stands inside numbers
_SNIFFED_ROWS = 100


def delimited_lines(source: Source) -> tuple[list[Line], str]:
    """The rows with their line numbers, and the delimiter."""
    text = source.text()
    if re.match(r"\s*(<!doctype html|<html|<table|<\?xml|<meta|MIME-Version:)", text, re.IGNORECASE):
        message = "this is a web page or XML, whatever its name says; open it in a spreadsheet, and save it as .xlsx"
        raise bad_input(message, source.name, 1)
    if fenced := re.fullmatch(r"\s*```\w*(\n.*\n)```\s*", text, re.DOTALL):  # as pasted from a chat or a page
        text = fenced[1]
    hint = re.match(r'"?sep=([^\n"])"?[,;]*\n', text, re.IGNORECASE)
    if hint:
        text = "\n" + text[hint.end() :]
    delimiter = hint[1] if hint else max(_DELIMITERS, key=lambda one: _regularity(text, one))
    if text.count(delimiter) + text.count("\n") > MAX_CELLS:
        raise bad_input(TOO_MANY_CELLS, source.name)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    text_lines = cache(lambda: text.split("\n"))
    lines: list[Line] = []
    start = 1
    try:
        for cells in reader:
            if reader.line_num > start or (cells and cells[-1].endswith("\n")):
                spanned = text_lines()[start - 1 : reader.line_num]
                if _swallows_rows(spanned, delimiter, len(lines[-1][1]) if lines else 0):
                    raise bad_input(
                        "a quote opens here and never closes in its row; remove it, or close it", source.name, start
                    )
            if cells:
                lines.append((start, cells))
            start = reader.line_num + 1
    except csv.Error as error:
        raise bad_input(f"not a valid table: {error}; is a quote left open?", source.name, start) from None
    return lines, delimiter


def _swallows_rows(spanned: list[str], delimiter: str, width: int) -> bool:
    """Whether a cell of several lines comes from a stray quote: its quoting is broken, or each line is a whole row."""
    padded = re.sub(f'" +(?={re.escape(delimiter)}|$)', '"', "\n".join(spanned))
    try:
        list(csv.reader(io.StringIO(padded), delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    return width > 1 and all(line.count(delimiter) == width - 1 for line in spanned)


def _regularity(text: str, delimiter: str) -> int:
    """A score for the delimiter: the rows that it splits, with a bonus for those that it splits alike."""
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        for cells in islice(filter(None, csv.reader(io.StringIO(text[: 2**20]), delimiter=delimiter)), _SNIFFED_ROWS):
            widths[len(cells)] += len(cells) > 1
    alike = widths.total() if delimiter == "\t" else max(widths.values(), default=0)  # no text holds tabs by chance
    return 2 * widths.total() + alike
