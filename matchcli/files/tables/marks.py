"""What a sheet shows beyond its values: errors, formulas without a result, merged cells, hidden rows, leading zeros.

python-calamine reads the values, but gives the first two as blanks. So these are taken from the sheet's own XML.
"""

import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse

from matchcli.files.tables.cells import ErrorValue, Uncalculated
from matchcli.files.text.limits import MAX_CELLS

Place = tuple[int, int]
"""A row and a column, from 0."""

_WORTH_A_LOOK = re.compile(rb"""t=["']e["']|[<:]f[ >/]|hidden=["'][1t]|mergeCell""")


class Merge(NamedTuple):
    first: Place
    last: Place


@dataclass
class Marks:
    """`cells` replace the values in their places. `area` is that of the rectangle that holds all values."""

    cells: dict[Place, str] = field(default_factory=dict)
    digits: dict[Place, int] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    area: int = 0


def xlsx_marks(archive: zipfile.ZipFile, sheet: str) -> Marks:
    book = _part(archive, "xl/workbook.xml")
    link = next(_attributes(element)["id"] for element in _all(book, "sheet") if element.get("name") == sheet)
    links = _all(_part(archive, "xl/_rels/workbook.xml.rels"), "Relationship")
    target = next(element.attrib["Target"] for element in links if element.get("Id") == link)
    path = _member(archive, target[1:] if target.startswith("/") else f"xl/{target}")
    padded, data = _zero_padded_styles(archive), archive.read(path)
    if not padded and not _WORTH_A_LOOK.search(data) and _is_small(data):
        return Marks()
    recalculates = any(element.get("fullCalcOnLoad") in ("1", "true") for element in _all(book, "calcPr"))
    with archive.open(path) as stream:
        return _scan_xlsx(stream, padded, recalculates)


def _is_small(data: bytes) -> bool:
    columns = {_column(letters.decode()) for letters in set(re.findall(rb"""r=["']([A-Z]+)""", data))}
    rows = max(map(int, re.findall(rb"""r=["'](\d+)""", data)), default=MAX_CELLS)
    return bool(columns) and (max(columns) + 1) * rows <= MAX_CELLS


def _scan_xlsx(stream: IO[bytes], padded: dict[str, int], recalculates: bool) -> Marks:
    marks, row, width, height = Marks(), -1, 0, 0
    zeros: dict[Place, str] = {}
    calculated = False
    for _, element in iterparse(stream):
        if _name(element) == "mergeCell":
            first, _, last = element.attrib["ref"].partition(":")
            marks.merges.append(Merge(_place(first), _place(last or first)))
        if _name(element) != "row":
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        if element.get("hidden") in ("1", "true"):
            marks.hidden_rows.add(row)
        for cell in element:
            column = _place(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
            parts = {_name(part): part.text or "" for part in cell}
            if parts:
                width, height = max(width, column + 1), max(height, row + 1)
            if cell.get("s") in padded:
                marks.digits[row, column] = padded[cell.attrib["s"]]
            formula, value = Uncalculated("=" + parts.get("f", "")), parts.get("v")
            if cell.get("t") == "e":
                marks.cells[row, column] = ErrorValue(value or "#N/A")
            elif "f" in parts and not value and "is" not in parts and (value is None or cell.get("t") != "str"):
                marks.cells[row, column] = formula
            elif "f" in parts and value == "0":
                zeros[row, column] = formula
            elif "f" in parts:
                calculated = True
        element.clear()
    if recalculates and not calculated:  # programs that cannot calculate write 0, and ask for it to be done on opening
        marks.cells |= zeros
    marks.area = width * height
    return marks


def _zero_padded_styles(archive: zipfile.ZipFile) -> dict[str, int]:
    """The styles that show 7 as 007, with their digits."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = _part(archive, "xl/styles.xml")
    codes = {element.get("numFmtId"): element.get("formatCode", "") for element in _all(styles, "numFmt")}
    used = (codes.get(style.get("numFmtId"), "") for group in _all(styles, "cellXfs") for style in group)
    return {str(number): len(code) for number, code in enumerate(used) if re.fullmatch("00+", code)}


def ods_marks(archive: zipfile.ZipFile) -> dict[str, Marks]:
    """Every sheet's, since the reader takes them all in at once."""
    sheets: dict[str, Marks] = {}
    marks, row, width, height = Marks(), 0, 0, 0
    with archive.open("content.xml") as stream:
        for _, element in iterparse(stream):
            if _name(element) == "table":
                marks.area = width * height
                sheets[_attributes(element).get("name", "")] = marks
                marks, row, width, height = Marks(), 0, 0, 0
            elif _name(element) == "table-row":
                attributes = _attributes(element)
                rows = range(row, row + int(attributes.get("number-rows-repeated", 1)))
                if filled := _scan_ods_row(element, row, marks):
                    width, height = max(width, filled), rows.stop
                    if attributes.get("visibility", "visible") != "visible":
                        marks.hidden_rows.add(row)
                row = rows.stop
                element.clear()
    return sheets


def _scan_ods_row(element: Element, row: int, marks: Marks) -> int:
    """Returns how far its values reach."""
    column = filled = 0
    for cell in element:
        attributes, text = _attributes(cell), "".join(cell.itertext())
        repeats = int(attributes.get("number-columns-repeated", 1))
        down, across = (int(attributes.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down > 1 or across > 1:
            marks.merges.append(Merge((row, column), (row + down - 1, column + across - 1)))
        if "error" in [value for key, value in cell.attrib.items() if key.endswith("}value-type")]:
            marks.cells[row, column] = ErrorValue(text)
        elif "formula" in attributes and not len(cell) and not attributes.keys() & {"value", "string-value"}:
            marks.cells[row, column] = Uncalculated(attributes["formula"].removeprefix("of:"))
        elif "value" in attributes and re.fullmatch(r"0\d+", text):
            marks.digits[row, column] = len(text)
        column += repeats
        if text or attributes.keys() & {"value-type", "formula"}:
            filled = column
    return filled


def _member(archive: zipfile.ZipFile, path: str) -> str:
    return next(name for name in archive.namelist() if name.replace("\\", "/").lower() == path.lower())


def _part(archive: zipfile.ZipFile, path: str) -> Element:
    return fromstring(archive.read(_member(archive, path)))


def _name(element: Element) -> str:
    """Without its namespace, which differs between strict and transitional workbooks."""
    return element.tag.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.attrib.items()}


def _all(root: Element, name: str) -> Iterator[Element]:
    return (element for element in root.iter() if _name(element) == name)


def _place(reference: str) -> Place:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, _column(letters)


def _column(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1
