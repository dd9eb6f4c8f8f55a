"""A report, or a solver's allocation, as a workbook. Ids are text cells, so no spreadsheet runs or retypes them."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import islice

from xlsxwriter import Workbook

from matchcli.model.amounts import spell
from matchcli.model.errors import bad_input
from matchcli.model.handouts import Report
from matchcli.model.market import Placement
from matchcli.model.searches import Closest, SearchResult
from matchcli.model.solutions import CollegeUse, Solution
from matchcli.model.text import REPORT_SHEETS, naturally
from matchcli.render.plain_verdict import plain_verdict
from matchcli.render.words import command_words

_ALLOCATION, _UNPLACED, _COLLEGES, _REASONS, _SUMMARY = REPORT_SHEETS
_MOST_ROWS = 2**20 - 2  # what a sheet holds, less its heading and a last word
_DIGITS = 15  # that a spreadsheet keeps
_WIDEST = 100
_Row = Sequence[object]


def to_workbook(result: object, seats: bool = False) -> bytes:
    """With `seats`, wages of 1 go unsaid."""
    book = _Book()
    if isinstance(result, Report):
        _write_report(book, result)
    elif isinstance(result, SearchResult) and result.matchings and len(result.matchings) > 1:
        rows = ((n, p.student, p.college, p.wage) for n, matching in enumerate(result.matchings, 1) for p in matching)
        book.sheet(_ALLOCATION, ["Matching", "Student", "College", "Wage"], rows)
    elif isinstance(result, Solution | SearchResult | Closest) and result.matching is not None:
        _write_allocation(book, result.matching, None, seats)
        if not isinstance(result, Closest):
            book.sheet(_UNPLACED, ["Student"], ([id_] for id_ in sorted(result.unmatched or (), key=naturally)))
            book.sheet(
                _COLLEGES, _college_headings(seats), (_college_row(c, seats) for c in _in_order(result.colleges or []))
            )
    else:
        raise bad_input("only a report, or a result that has a matching, can be written as a workbook")
    return book.finish()


def _write_allocation(book: "_Book", matching: list[Placement], ranks: dict[str, int] | None, seats: bool) -> None:
    paid = not seats or any(placement.wage != 1 for placement in matching)
    rows = (
        [p.student, p.college, *[p.wage] * paid, *([] if ranks is None else [ranks.get(p.student)])]
        for p in sorted(matching, key=lambda p: naturally(p.student))
    )
    book.sheet(_ALLOCATION, ["Student", "College", *["Wage"] * paid, *["Rank"] * (ranks is not None)], rows)


def _in_order(colleges: list[CollegeUse]) -> list[CollegeUse]:
    return sorted(colleges, key=lambda college: naturally(college.id))


def _college_headings(seats: bool) -> list[str]:
    return ["College", "Students", *(["Seats"] if seats else ["Spent", "Budget"]), "Utility"]


def _college_row(use: CollegeUse, seats: bool) -> list[object]:
    return [use.id, use.students, *([use.budget] if seats else [use.spent, use.budget]), use.utility]


def _write_report(book: "_Book", report: Report) -> None:
    allocation, seats, demand = report.allocation, report.seats, report.demand
    students = sorted(report.students, key=lambda entry: naturally(entry.student))
    _write_allocation(book, allocation.matching, report.ranks, seats)
    choices = {entry.student: len({wish.college for wish in entry.reasons}) for entry in students}
    unplaced = ([id_, choices.get(id_)] for id_ in sorted(allocation.unmatched, key=naturally))
    book.sheet(_UNPLACED, ["Student", "Colleges listed"], unplaced)
    colleges = (
        [*_college_row(c, seats), demand[c.id].applicants, demand[c.id].first_choices]
        for c in _in_order(allocation.colleges)
    )
    book.sheet(_COLLEGES, [*_college_headings(seats), "Applicants", "First choices"], colleges)
    reasons = (
        [wish.student, wish.college, *[wish.wage] * (not seats), wish.reason, wish.sentence]
        for entry in students
        for wish in entry.reasons
    )
    book.sheet(_REASONS, ["Student", "Would prefer", *["At a wage of"] * (not seats), "Reason", "In words"], reasons)
    book.sheet(_SUMMARY, ["Item", "Value"], _summary(report))


def _summary(report: Report) -> Iterable[_Row]:
    verdict, summary = plain_verdict(report), report.allocation.summary
    yield "Verdict", f"{verdict.title}. {verdict.detail}"
    yield "Placed", summary.placed
    yield "Not placed", summary.unplaced
    yield from (("Note", note) for note in report.notes)
    yield from (("Rule broken", violation.message) for violation in report.coalitional.violations)
    yield from (("Blocking pair", deviation.sentence) for deviation in report.pairwise.blocking)
    yield from (("Best deviation", deviation.sentence) for deviation in report.coalitional.blocking)
    yield from (("In question", deviation.sentence) for deviation in report.coalitional.possible)
    yield "Made by", f"matchcli {report.version}"
    yield "Command", command_words(report, "report.xlsx")
    yield from ((f"SHA-256 of {file.name}", file.sha256) for file in report.inputs)


class _Book:
    def __init__(self) -> None:
        self._stream = io.BytesIO()
        self._book = Workbook(self._stream, {"in_memory": True})
        self._book.set_properties({"created": datetime(2000, 1, 1)})  # so that the same input gives the same bytes
        self._heading = self._book.add_format({"bold": True, "bg_color": "#E8EDF2", "bottom": 1})
        self._text = self._book.add_format({"num_format": "@"})

    def sheet(self, title: str, headings: list[str], rows: Iterable[_Row]) -> None:
        sheet, widths, last = self._book.add_worksheet(title), [len(heading) + 2 for heading in headings], 0
        sheet.write_row(0, 0, headings, self._heading)
        rest = iter(rows)
        for last, row in enumerate(islice(rest, _MOST_ROWS), 1):
            for column, value in enumerate(row):
                if value is None:
                    continue
                text = spell(value) if isinstance(value, int | Decimal) else str(value)
                widths[column] = max(widths[column], len(text))
                if isinstance(value, int | Decimal) and len(text.replace(".", "").strip("-0")) <= _DIGITS:
                    sheet.write_number(last, column, float(value))
                else:  # an id, or an amount that a spreadsheet would round; long text shows as #### in the format @
                    sheet.write_string(last, column, text, self._text if len(text) < 256 else None)
        if left_out := sum(1 for _ in rest):
            if title == _ALLOCATION:
                raise bad_input(f"a sheet holds at most {_MOST_ROWS:,} placements; write a .csv file")
            sheet.write_string(
                last + 1, 0, f"A sheet holds no more; {left_out:,} rows are left out. Use explain --all."
            )
        for column, width in enumerate(widths):
            sheet.set_column(column, column, min(width, _WIDEST) + 2)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, last, len(headings) - 1)

    def finish(self) -> bytes:
        self._book.close()
        return self._stream.getvalue()
