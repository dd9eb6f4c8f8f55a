"""OpenDocument spreadsheets, from their XML.

Libraries lay out the whole rectangle of each sheet, and tell nothing of errors, missing results or number formats.
"""

import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse

from matchcli.files.tables.cells import ErrorValue, StoredNumber, Uncalculated, fault_in
from matchcli.files.tables.workbooks.number_formats import as_displayed
from matchcli.files.tables.workbooks.sheet import Choose, Merge, Sheet, attributes_of, shown, tag_of

_MOST_SPACES = 1000  # that one element may stand for


def sheets(archive: zipfile.ZipFile, choose: Choose) -> Iterator[tuple[str, Sheet]]:
    found: dict[str, Sheet] = {}
    visible: dict[str, bool] = {}
    hiding_styles: set[str | None] = set()
    sheet, row = Sheet(), 0
    with archive.open("content.xml") as stream:
        for _, element in iterparse(stream):
            tag = tag_of(element)
            if tag == "table-row":
                row += _read_row(element, row, sheet)
                element.clear()
            elif tag == "table":
                attributes = attributes_of(element)
                title = attributes.get("name", "")
                found[title], visible[title] = sheet, attributes.get("style-name") not in hiding_styles
                sheet, row = Sheet(size=sheet.size), 0
            elif tag == "style" and any(attributes_of(part).get("display") == "false" for part in element):
                hiding_styles.add(attributes_of(element).get("name"))
    return ((title, found[title]) for title in choose(visible))


def _read_row(element: Element, row: int, sheet: Sheet) -> int:
    """Put the element's cells in the sheet. Returns how many rows the element stands for."""
    column = 0
    for cell in element:
        attributes = attributes_of(cell)
        repeats = int(attributes.get("number-columns-repeated", 1))
        down, across = (int(attributes.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down > 1 or across > 1:
            sheet.merges.append(Merge((row, column), (row + down - 1, column + across - 1)))
        if (text := _cell(cell, attributes)).strip():
            sheet.put(row, column + repeats - 1, text)
            sheet.rows[row][column:] = [text] * repeats
        column += repeats
    attributes = attributes_of(element)
    times = int(attributes.get("number-rows-repeated", 1))
    if cells := sheet.rows.get(row):
        sheet.make_room(len(cells) * (times - 1))
        sheet.rows.update({again: list(cells) for again in range(row + 1, row + times)})
        if attributes.get("visibility", "visible") != "visible":
            sheet.hidden_rows.update(range(row, row + times))
    return times


def _cell(cell: Element, attributes: dict[str, str]) -> str:
    paragraphs = [part for part in cell if tag_of(part) in ("p", "h")]  # a comment stands beside these
    text = "\n".join(map(_text, paragraphs))
    if "error" in [value for key, value in cell.attrib.items() if key.endswith("}value-type")]:
        return ErrorValue(text or "#N/A")
    if "value" in attributes:
        if fault_in(text) or re.fullmatch(r"#[^#\d\s].*", text):  # older writers store an error as the number 0
            return ErrorValue(text)
        number, kind = StoredNumber(shown(float(attributes["value"]))), attributes.get("value-type")
        if number == "0" and paragraphs and not text.strip():  # its format hides it
            return ""
        return as_displayed(number, text, kind == "percentage", kind == "currency")
    if "date-value" in attributes:
        return attributes["date-value"].replace("T", " ").removesuffix(" 00:00:00")
    if "boolean-value" in attributes:
        return str(attributes["boolean-value"].lower() == "true")
    if "formula" in attributes and not paragraphs and "string-value" not in attributes:
        return Uncalculated(attributes["formula"].removeprefix("of:"))
    return attributes.get("string-value", text)


def _text(element: Element) -> str:
    tag = tag_of(element)
    if tag == "s":
        return " " * min(int(attributes_of(element).get("c", 1)), _MOST_SPACES)
    if tag in ("tab", "line-break", "annotation"):
        return {"tab": "\t", "line-break": "\n"}.get(tag, "")
    return (element.text or "") + "".join(_text(part) + (part.tail or "") for part in element)
