"""A matching as a table with the columns student, college and, if needed, wage."""

from collections.abc import Collection
from typing import Any

from matchcli.files.tables.headings import HEADINGS
from matchcli.files.tables.table import fold, raise_problems, read_table, tidy_id
from matchcli.files.text.document import Document
from matchcli.files.text.source import Source
from matchcli.model.amounts import spell
from matchcli.model.errors import InputError, Path, Problem
from matchcli.model.market import Market
from matchcli.model.text import as_cell

_NOT_PLACED = ("", "-", "none", "unmatched", "unplaced", "n/a", "na", "null")


def table_document(source: Source, market: Market) -> Document | None:
    """The table in the shape of a matching file, or None if the source does not seem to be a table."""
    must_be_table = source.is_workbook or source.suffix in (".csv", ".tsv")
    try:
        table = read_table(source)
    except InputError:
        if must_be_table:
            raise
        return None

    def fits(cells: list[str]) -> bool:
        return all(set(map(fold, cells)).intersection(HEADINGS[role]) for role in ("student", "college"))

    if not table.find_header(fits):
        if must_be_table:
            raise table.refuse("no header row was found; name the columns student, college and wage")
        return None
    if table.column(["matching"]) == 0 and len({tidy_id(row[1][0]) for row in table.rows}) > 1:
        raise table.refuse("this table lists several matchings; keep the rows of one")
    table.check_widths()
    student, college, wage = (table.column(HEADINGS[role]) for role in ("student", "college", "wage"))
    students, colleges = _Spellings(market.students), _Spellings(market.colleges)
    entries: list[dict[str, Any]] = []
    for row in table.rows:
        place, amount = colleges.id_for(table.cell(row, college)), table.amount(row, wage)
        placed = place in market.colleges or place.casefold() not in _NOT_PLACED
        entries.append(
            {
                "student": students.id_for(table.cell(row, student)),
                "college": place if placed else None,
                "wage": None if amount is None else spell(amount),
            }
        )
    raise_problems(table)
    if table.sheet:
        source.warnings.append(Problem(source.name, None, None, f"read only the sheet '{table.sheet}'"))
    lines: dict[Path, int] = {("matching", index): row[0] for index, row in enumerate(table.rows)}
    return Document(source.name, {"matching": entries}, lambda _: lines, has_paths=False)


class _Spellings:
    """Finds a market's id from a cell: as our CSV writes it, as it is, or as a spreadsheet has changed it."""

    def __init__(self, ids: Collection[str]) -> None:
        self._ids = ids
        self._written = {as_cell(id_): id_ for id_ in ids}

    def id_for(self, cell: str) -> str:
        for spelling in (cell, cell.strip(), tidy_id(cell)):
            if spelling in self._written:
                return self._written[spelling]
            if spelling in self._ids:
                return spelling
        return tidy_id(cell)
