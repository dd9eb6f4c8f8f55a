"""Reading a lottery: the draw in a saved result, or a table of students, luckiest first."""

import unicodedata
from collections import Counter
from typing import Any

from matchcli.files.matching.origin import first_draw, origin_in_sheets, whole_number
from matchcli.files.tables.cells import Names, fold, tidy_id
from matchcli.files.tables.headings import HEADINGS, RANK, WordClass, says
from matchcli.files.tables.quantities import rough_number
from matchcli.files.tables.table import TITLE_ROWS, Column, Table, raise_problems, read_table
from matchcli.files.text.document import Document, looks_like_json, parse_document
from matchcli.files.text.quoting import few, quote
from matchcli.files.text.source import Source
from matchcli.model import sheets
from matchcli.model.errors import bad_input
from matchcli.model.market import Market
from matchcli.model.origins import GivenDraw
from matchcli.model.solutions import FirstDraw

_NO_DRAW = "this result has no lottery, since it was solved without --seed"
_NUMBERS = WordClass(RANK, "lottery lot draw* luck*")


def read_lottery(source: Source, market: Market, seed: int | None) -> GivenDraw:
    """The draw in the file. The source's notes say who has left and who is new. Raises InputError."""
    is_a_table = source.is_workbook or source.suffix in (".csv", ".tsv")
    if not is_a_table and (source.suffix in (".json", ".yaml", ".yml") or _is_a_result(source.text())):
        given = lottery_in(parse_document(source), market, seed)
    elif sheets.LOTTERY in (table := read_table(source)).sheets and sheets.ALLOCATION in table.sheets:
        given = lottery_in(Document(source.name, origin_in_sheets(table.sheets)), market, seed)
    elif {sheets.ALLOCATION, sheets.UNPLACED} <= table.sheets.keys():
        raise bad_input(_NO_DRAW, source.name)
    else:
        students = _TableOfStudents(table, market).students()
        given = GivenDraw(students, None, FirstDraw(seed, len(students)))
    listed = set(given.students)
    if gone := [id_ for id_ in given.students if id_ not in market.students]:
        source.notes.append(f"the lottery has {few(gone)}, whom the market lacks; they are skipped")
    if new := [id_ for id_ in market.students if id_ not in listed and id_ not in market.fixed]:
        source.notes.append(f"the lottery lacks {few(new)}, who come after all the others")
    return given


def _is_a_result(text: str) -> bool:
    return looks_like_json(text) or text.startswith("status:") or "\nlottery:" in f"\n{text}"


def lottery_in(document: Document, market: Market, seed: int | None) -> GivenDraw:
    """The draw in a result, or in a plain list of ids. Raises InputError."""
    data: Any = {"lottery": document.data} if type(document.data) is list else document.data
    if type(data) is not dict or "lottery" not in data:
        raise document.refuse((), "expected a solver's result, or a list of students, luckiest first")
    if (drawn := data["lottery"]) is None:
        raise document.refuse(("lottery",), _NO_DRAW)
    if type(drawn) is not list or any(isinstance(id_, dict | list) or id_ in ("", None) for id_ in drawn):
        raise document.refuse(("lottery",), "expected a student's id for each number of the draw, luckiest first")
    students = [unicodedata.normalize("NFC", str(id_)) for id_ in drawn]
    if twice := [id_ for id_, times in Counter(students).items() if times > 1]:
        raise document.refuse(("lottery",), f"{few(twice)} stands in the lottery twice; keep one")
    if market.students and not any(map(market.students.__contains__, students)) and (students or not market.fixed):
        raise document.refuse(("lottery",), "nobody in this lottery is in the market; is this the right file?")
    own_seed = whole_number(data.get("seed"))
    return GivenDraw(
        students, own_seed, first_draw(data) or FirstDraw(seed if own_seed is None else own_seed, len(students))
    )


class _TableOfStudents:
    """A table with a column of students, who are known by their ids or by names that only one has."""

    def __init__(self, table: Table, market: Market) -> None:
        self._table, self._market = table, market
        names = market.vocabulary.names.get("student", {})
        bearers = Counter(names.values())
        self._by_name = {name: id_ for id_, name in names.items() if bearers[name] == 1}
        self._ids, self._names = Names(market.students), Names(self._by_name)
        self._headings = {*HEADINGS["student"], fold(market.vocabulary("student"))}

    def _find(self, cell: str) -> str | None:
        return self._ids.find(cell) or self._by_name.get(self._names.find(cell) or "")

    def students(self) -> list[str]:
        table = self._table
        self._begin()
        column, seen = self._column(), dict[str, None]()
        self._check_the_other_columns(column)
        for row in table.rows:
            cell = table.text(row, column)
            if not (id_ := self._find(cell) or tidy_id(cell)):
                table.report(row, column, "the student is missing; fill this in, or delete the row")
            elif id_ in seen:
                table.report(row, column, f"{quote(id_)} stands in the lottery twice; keep one")
            seen[id_] = None
        raise_problems(table)
        return list(seen)

    def _begin(self) -> None:
        """Begin at the first row that names a student, with the wide rows above it of those who have left."""
        table = self._table
        for title, rows in table.sheets.items():
            first = next((at for at, (_, cells) in enumerate(rows) if any(map(self._find, cells))), None)
            if first is None:
                continue
            above = [at for at in range(min(first, TITLE_ROWS)) if self._is_a_header(rows[at][1], rows[first][1])]
            if above:
                return table.begin(title, above[-1])
            while first and len(rows[first - 1][1]) >= len(rows[first][1]):
                first -= 1
            return table.begin(title, first, headed=False)
        raise table.refuse("nobody in this table is in the market; give the students' ids, luckiest first")

    def _is_a_header(self, cells: list[str], of_a_student: list[str]) -> bool:
        has_words_for_numbers = len(cells) > 1 and any(
            rough_number(own) is not None and rough_number(cell) is None for cell, own in zip(cells, of_a_student)
        )
        return has_words_for_numbers or not self._headings.isdisjoint(map(fold, cells))

    def _column(self) -> Column:
        holding = [column for column in self._table.columns if column.share(self._find) and not says(column, _NUMBERS)]
        holding = [column for column in holding if column.folded in self._headings] or holding
        holding = holding or [column for column in self._table.columns if column.share(self._find)]
        readings = {tuple(self._find(column.cell(row)) for row in self._table.rows) for column in holding}
        if any(len(set(filter(None, students))) > 1 for students in zip(*readings)):
            advice = "head the one with the students 'student', or delete the others"
            raise self._table.refuse(f"{few(column.label for column in holding)} could each be the students; {advice}")
        return max(holding, key=lambda column: column.share(self._ids.find))

    def _check_the_other_columns(self, students: Column) -> None:
        """Refuse an allocation, and rows that stand in another order than their lottery numbers."""
        table, colleges = self._table, Names(self._market.colleges)
        for column in (other for other in table.columns if other is not students):
            if not column.is_numeric and column.share(colleges.find) >= 0.5:
                raise table.refuse(
                    "this is an allocation, and CSV keeps no draw; give the result as JSON, YAML or .xlsx"
                )
            numbers = [n for row in table.rows if (n := rough_number(column.cell(row))) is not None]
            is_a_draw = says(column, _NUMBERS) or sorted(numbers) == list(range(1, len(table.rows) + 1))
            if is_a_draw and numbers != sorted(numbers):
                advice = "sort the rows, luckiest first, and delete that column"
                raise table.refuse(f"the rows are not in the rising order of {quote(column.label)}; {advice}")
