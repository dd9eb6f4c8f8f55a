"""Every set of tables that the tests have, as the arguments of `import_table`."""

import csv
import io
from pathlib import Path

import yaml
from openpyxl import Workbook

from matchcli.files.text.source import Source
from tests.importers.dialogues import files_in
from tests.importers.offices import OFFICES

HERE = Path(__file__).parent
MONEY_OFFICES = yaml.safe_load((HERE / "money_offices.yaml").read_text("utf-8"))
FOUNDATION = {
    "students": HERE.parent / "cases/foundation/applicants.csv",
    "colleges": HERE.parent / "cases/foundation/funds.csv",
}


def workbook(sheets):
    """The bytes of a workbook with these sheets, each given as CSV."""
    book, stream = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for row in csv.reader(text.splitlines()):
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def files_of(office):
    """The name and the bytes of each of the office's files, under its table's name."""
    if "sheets" in office:
        return {"students": ("office.xlsx", workbook(office["sheets"]))}
    parts = [part for part in ("students", "colleges", "rankings", "reviews") if part in office]
    return {part: (f"{part}.csv", office[part].encode(office.get("encoding", "utf-8"))) for part in parts}


def _all_sets():
    for folder in sorted(folder for kind in ("tables", "kinds", "cases") for folder in (HERE / kind).iterdir()):
        if "students" in (files := files_in(folder)):
            yield f"{folder.parent.name}/{folder.name}", files
            if "colleges" not in files:
                yield f"{folder.parent.name}/{folder.name}+capacity", files | {"capacity": 2}
    for name, office in (OFFICES | MONEY_OFFICES).items():
        yield name, {part: Source(*file) for part, file in files_of(office).items()} | office.get("flags", {})
    for path in sorted((HERE / "template").iterdir()):
        yield f"template/{path.name}", {"students": path}
    yield "foundation", FOUNDATION
    yield "best-gets-least+unlisted", files_in(HERE / "tables/best-gets-least") | {"options": [("--unlisted", "last")]}


TABLE_SETS = dict(_all_sets())
