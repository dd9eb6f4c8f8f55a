"""Excel's .xlsx format.

python-calamine reads the values. It gives errors and formulas without a result as blanks, and tells nothing of merged
cells, hidden rows or number formats, so those come from the sheet's own XML. It also makes room for the whole rectangle
that holds the values, so a sheet that is mostly empty is handed to it with its cells packed together.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, fromstring, iterparse
from xml.sax.saxutils import escape, quoteattr

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from matchcli.files.tables.addresses import column_index
from matchcli.files.tables.cells import ErrorValue, Uncalculated
from matchcli.files.tables.workbooks.number_formats import changes_a_number
from matchcli.files.tables.workbooks.sheet import Choose, Merge, Place, Sheet, attributes_of, shown, tag_of

_WORTH_A_LOOK = re.compile(rb"""t=["']e["']|[<:]f[ >/]|hidden=["'][1t]|mergeCell""")
_SMALL_AREA, _AREA_PER_CELL = 200_000, 8
_PACKED_WIDTH = 26
_BUILT_IN_FORMATS: dict[str | None, str] = {"9": "0%", "10": "0.00%"}


@dataclass
class _Marks:
    """What the XML adds to a sheet's values: `cells` that replace them, and the `formats` that add to a number."""

    cells: dict[Place, str] = field(default_factory=dict)
    formats: dict[Place, str] = field(default_factory=dict)
    is_dense: bool = True


def sheets(data: bytes, archive: zipfile.ZipFile, choose: Choose) -> Iterator[tuple[str, Sheet]]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    tables = [stored for stored in book.sheets_metadata if stored.typ == SheetTypeEnum.WorkSheet]
    for title in choose({stored.name: stored.visible == SheetVisibleEnum.Visible for stored in tables}):
        sheet, path = Sheet(), _path_of(archive, title)
        marks = _marks(archive, path, sheet)
        if marks.is_dense:
            for row, values in enumerate(book.get_sheet_by_name(title).to_python(skip_empty_area=False)):
                if values.count("") < len(values):
                    sheet.put_row(row, values)
        else:
            _read_packed(archive, path, title, sheet)
        for place, cell in marks.cells.items():
            sheet.put(*place, cell)
        for place, code in marks.formats.items():
            sheet.apply_format(*place, code)
        yield title, sheet


def _path_of(archive: zipfile.ZipFile, title: str) -> str:
    listed = _all(archive, "xl/workbook.xml", "sheet")
    link = next(attributes_of(element)["id"] for element in listed if element.get("name") == title)
    links = _all(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    target = next(element.attrib["Target"] for element in links if element.get("Id") == link)
    return _member(archive, target[1:] if target.startswith("/") else f"xl/{target}")


def _marks(archive: zipfile.ZipFile, path: str, sheet: Sheet) -> _Marks:
    """The marks of the sheet at this path. Its merged cells and hidden rows go straight to `sheet`."""
    formats, data, marks = _telling_formats(archive), archive.read(path), _Marks()
    if not formats and not _WORTH_A_LOOK.search(data) and _is_plainly_dense(data):
        return marks
    zeros: dict[Place, str] = {}
    calculated, filled, width, height = False, 0, 0, 0
    for place, cell in _cells(data, sheet):
        parts = {tag_of(part): part.text or "" for part in cell}
        filled, width, height = filled + 1, max(width, place[1] + 1), max(height, place[0] + 1)
        if cell.get("s") in formats:
            marks.formats[place] = formats[cell.attrib["s"]]
        formula, value = Uncalculated("=" + parts.get("f", "")), parts.get("v")
        if cell.get("t") == "e":
            marks.cells[place] = ErrorValue(value or "#N/A")
        elif "f" in parts and not value and "is" not in parts and (value is None or cell.get("t") != "str"):
            marks.cells[place] = formula
        elif "f" in parts and value == "0":
            zeros[place] = formula
        elif "f" in parts:
            calculated = True
    # Programs that cannot calculate write 0, and ask for it to be done on opening.
    settings = _all(archive, "xl/workbook.xml", "calcPr")
    if not calculated and any(element.get("fullCalcOnLoad") in ("1", "true") for element in settings):
        marks.cells |= zeros
    marks.is_dense = _is_dense(width * height, filled)
    return marks


def _is_plainly_dense(data: bytes) -> bool:
    columns = {column_index(letters.decode()) for letters in set(re.findall(rb"""r=["']([A-Z]+)""", data))}
    rows = list(map(int, set(re.findall(rb"""r=["'][A-Z]*(\d+)""", data))))
    return bool(columns and rows) and _is_dense((max(columns) + 1) * max(rows), data.count(b"</c>"))


def _is_dense(area: int, filled: int) -> bool:
    return area <= _SMALL_AREA + _AREA_PER_CELL * filled


def _cells(data: bytes, sheet: Sheet) -> Iterator[tuple[Place, Element]]:
    """The cells that hold something, with their places.

    Merged cells and hidden rows are noted in `sheet` on the way.
    """
    row = -1
    for _, element in iterparse(io.BytesIO(data)):
        if tag_of(element) == "mergeCell":
            first, _, last = element.attrib["ref"].partition(":")
            sheet.merges.append(Merge(_place(first), _place(last or first)))
        elif tag_of(element) == "row":
            row, column = int(element.get("r", row + 2)) - 1, -1
            if element.get("hidden") in ("1", "true"):
                sheet.hidden_rows.add(row)
            for cell in element:
                place = _place(cell.attrib["r"]) if "r" in cell.attrib else (row, column + 1)
                column = place[1]
                if len(cell):
                    yield place, cell
            element.clear()


def _read_packed(archive: zipfile.ZipFile, path: str, title: str, sheet: Sheet) -> None:
    places: list[Place] = []
    packed = []
    for place, cell in _cells(archive.read(path), Sheet()):
        row, column = divmod(len(places), _PACKED_WIDTH)
        kept = "".join(f" {key}={quoteattr(cell.attrib[key])}" for key in ("s", "t") if key in cell.attrib)
        content = "".join(_written(part) for part in cell if tag_of(part) != "f")
        packed.append(f'<c r="{chr(ord("A") + column)}{row + 1}"{kept}>{content}</c>')
        places.append(place)
    rows = ("".join(packed[start : start + _PACKED_WIDTH]) for start in range(0, len(packed), _PACKED_WIDTH))
    xml = f"<worksheet><sheetData>{''.join(f'<row>{row}</row>' for row in rows)}</sheetData></worksheet>"
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, xml if name == path else archive.read(name))
    stream.seek(0)
    values = CalamineWorkbook.from_filelike(stream).get_sheet_by_name(title).to_python(skip_empty_area=False)
    for row, line in enumerate(values):
        for place, value in zip(places[row * _PACKED_WIDTH : (row + 1) * _PACKED_WIDTH], line):
            sheet.put(*place, shown(value))


def _written(element: Element) -> str:
    tag, inner = tag_of(element), "".join(map(_written, element)) or escape(element.text or "")
    return f'<{tag} xml:space="preserve">{inner}</{tag}>'


def _telling_formats(archive: zipfile.ZipFile) -> dict[str, str]:
    """The number format of each style that adds something to a number, as 007 or £7 does to 7."""
    own = {code.get("numFmtId"): code.get("formatCode", "") for code in _all(archive, "xl/styles.xml", "numFmt")}
    codes = _BUILT_IN_FORMATS | own
    used = (
        codes.get(style.get("numFmtId"), "") for group in _all(archive, "xl/styles.xml", "cellXfs") for style in group
    )
    return {str(number): code for number, code in enumerate(used) if changes_a_number(code)}


def _member(archive: zipfile.ZipFile, path: str) -> str:
    return next((name for name in archive.namelist() if name.replace("\\", "/").lower() == path.lower()), "")


def part_or_nothing(archive: zipfile.ZipFile, path: str) -> bytes:
    return archive.read(name) if (name := _member(archive, path)) else b""


def _all(archive: zipfile.ZipFile, path: str, tag: str) -> list[Element]:
    data = part_or_nothing(archive, path)
    return [element for element in fromstring(data).iter() if tag_of(element) == tag] if data else []


def _place(reference: str) -> Place:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, column_index(letters)
