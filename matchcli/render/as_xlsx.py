"""A report, or a solver's allocation, as a workbook. Ids are text cells, so no spreadsheet runs or retypes them."""

import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import islice

from xlsxwriter import Workbook

from matchcli.model.amounts import spell
from matchcli.model.errors import bad_input
from matchcli.model.explanations import StudentExplanation
from matchcli.model.handouts import Report
from matchcli.model.market import Placement
from matchcli.model.origins import Origin
from matchcli.model.searches import Closest, SearchResult
from matchcli.model.solutions import CollegeUse, GroupUse, NearStableResult, SdaResult, closed_among
from matchcli.model.text import REPORT_SHEETS, naturally
from matchcli.render.plain_verdict import plain_verdict
from matchcli.render.words import INFEASIBLE, command_words

_ALLOCATION, _UNPLACED, _COLLEGES, _REASONS, _SUMMARY, _LOTTERY, _GROUPS = REPORT_SHEETS
_MOST_ROWS = 2**20 - 2  # what a sheet holds, less its heading and a last word
_DIGITS = 15  # that a spreadsheet keeps
_WIDEST = 100
_LONGEST = 32_767  # UTF-16 units in a cell
_NUMBER = "Lottery number"
_Row = Sequence[object]
_Columns = dict[str, Mapping[str, object]]
"""Further columns: under each heading, the value for each id that has one."""


def to_workbook(result: object, seats: bool = False) -> bytes:
    """With `seats`, wages of 1 go unsaid."""
    book = _Book()
    if isinstance(result, Report):
        _write_report(book, result)
    elif isinstance(result, SearchResult) and result.matchings and len(result.matchings) > 1:
        rows = ((n, p.student, p.college, p.wage) for n, matching in enumerate(result.matchings, 1) for p in matching)
        book.sheet(_ALLOCATION, ["Matching", "Student", "College", "Wage"], rows)
        _write_lottery(book, Origin(result.seed, result.lottery))
    elif isinstance(result, SdaResult | NearStableResult | SearchResult | Closest) and result.matching is not None:
        origin = Origin() if isinstance(result, Closest) else Origin(result.seed, result.lottery)
        _write_allocation(book, result.matching, seats, _drawn(origin))
        if not isinstance(result, Closest):
            _write_unplaced(book, result.unmatched or [], _drawn(origin))
            _write_uses(book, result.colleges or [], result.groups or [], seats, {})
        _write_lottery(book, origin)
    else:
        raise bad_input("only a report, or a result that has a matching, can be written as a workbook")
    return book.finish()


def _drawn(origin: Origin) -> _Columns:
    return {_NUMBER: origin.numbers()} if origin.lottery else {}


def _write_allocation(book: "_Book", matching: list[Placement], seats: bool, more: _Columns) -> None:
    paid = not seats or any(placement.wage != 1 for placement in matching)
    rows = (
        [p.student, p.college, *[p.wage] * paid, *(column.get(p.student) for column in more.values())]
        for p in sorted(matching, key=lambda p: naturally(p.student))
    )
    book.sheet(_ALLOCATION, ["Student", "College", *["Wage"] * paid, *more], rows)


def _write_unplaced(book: "_Book", unmatched: list[str], more: _Columns) -> None:
    rows = ([id_, *(column.get(id_) for column in more.values())] for id_ in sorted(unmatched, key=naturally))
    book.sheet(_UNPLACED, ["Student", *more], rows)


def _write_lottery(book: "_Book", origin: Origin) -> None:
    if origin.lottery:
        rows = ([id_, number, origin.seed] for id_, number in origin.numbers().items())
        book.sheet(_LOTTERY, ["Student", _NUMBER, "Seed"], rows)


def _write_uses(book: "_Book", colleges: list[CollegeUse], groups: list[GroupUse], seats: bool, more: _Columns) -> None:
    group_of: _Columns = {"Group": {id_: group.id for group in groups for id_ in group.colleges}} if groups else {}
    _write_use(book, _COLLEGES, "College", colleges, seats, more | group_of)
    if groups:
        _write_use(book, _GROUPS, "Group", groups, seats, {"Colleges": {g.id: len(g.colleges) for g in groups}})


def _write_use(book: "_Book", title: str, noun: str, uses: Sequence[CollegeUse], seats: bool, more: _Columns) -> None:
    if not seats and any(use.max_students is not None for use in uses):
        more = more | {"Most students": {use.id: use.max_students for use in uses}}
    if any(use.min_students for use in uses):
        closed = {use.id: "closed" for use in uses if use.is_closed}
        more = more | {"Minimum": {use.id: use.min_students for use in uses}, "Closed": closed}
    rows = (
        [use.id, use.students, *[use.spent] * (not seats), use.limit(seats), use.utility]
        + [column.get(use.id) for column in more.values()]
        for use in sorted(uses, key=lambda use: naturally(use.id))
    )
    book.sheet(title, [noun, "Students", *(["Seats"] if seats else ["Spent", "Budget"]), "Utility", *more], rows)


def _write_report(book: "_Book", report: Report) -> None:
    allocation, seats, demand = report.allocation, report.seats, report.demand
    students = sorted(report.students, key=lambda entry: naturally(entry.student))
    drawn = _drawn(report.origin)
    _write_allocation(book, allocation.matching, seats, {"Rank": report.ranks} | drawn)
    choices = {entry.student: len({wish.college for wish in entry.reasons}) for entry in students}
    _write_unplaced(book, allocation.unmatched, {"Colleges listed": choices} | drawn)
    wanted: _Columns = {
        "Applicants": {id_: counts.applicants for id_, counts in demand.items()},
        "First choices": {id_: counts.first_choices for id_, counts in demand.items()},
    }
    _write_uses(book, allocation.colleges, allocation.groups, seats, wanted)
    headings = ["Student", "Would prefer", *["At a wage of"] * (not seats), "Reason", "In words"]
    book.sheet(_REASONS, headings, _reasons(report, students), ends_in_prose=True)
    book.sheet(_SUMMARY, ["Item", "Value"], _summary(report), ends_in_prose=True)
    _write_lottery(book, report.origin)


def _reasons(report: Report, students: list[StudentExplanation]) -> Iterable[_Row]:
    paid = not report.seats
    if report.coalitional.violations:
        yield [None, None, *[None] * paid, "infeasible", INFEASIBLE]
    for entry in students:
        yield from ([entry.student, None, *[None] * paid, "infeasible", v.message] for v in entry.violations)
        yield from ([w.student, w.college, *[w.wage] * paid, w.reason, w.sentence] for w in entry.reasons)


def _summary(report: Report) -> Iterable[_Row]:
    verdict, summary = plain_verdict(report), report.allocation.summary
    yield "Verdict", f"{verdict.title}. {verdict.detail}"
    yield "Placed", summary.placed
    yield "Not placed", summary.unplaced
    yield from (("Closed", id_) for id_ in sorted(closed_among(report.allocation.colleges), key=naturally))
    yield from (("Note", note) for note in report.notes)
    yield from (("Rule broken", violation.message) for violation in report.coalitional.violations)
    yield from (("Blocking pair", deviation.sentence) for deviation in report.pairwise.blocking)
    yield from (("Best deviation", deviation.sentence) for deviation in report.coalitional.blocking)
    yield from (("In question", deviation.sentence) for deviation in report.coalitional.possible)
    yield "Made by", f"matchcli {report.version}"
    yield "Command", command_words(report, "report.xlsx")
    yield from ((f"SHA-256 of {file.name}", file.sha256) for file in report.inputs)


def _is_too_long(text: str) -> bool:
    return len(text) > _LONGEST // 2 and len(text.encode("utf-16-le", "surrogatepass")) > 2 * _LONGEST


class _Book:
    def __init__(self) -> None:
        self._stream = io.BytesIO()
        self._book = Workbook(self._stream, {"in_memory": True})
        self._book.set_properties({"created": datetime(2000, 1, 1)})  # so that the same input gives the same bytes
        self._heading = self._book.add_format({"bold": True, "bg_color": "#E8EDF2", "bottom": 1})
        self._text = self._book.add_format({"num_format": "@"})

    def sheet(self, title: str, headings: list[str], rows: Iterable[_Row], ends_in_prose: bool = False) -> None:
        """Prose that is too long for the last cell goes on in the next. Any other text is refused."""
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
                elif _is_too_long(text):
                    if not ends_in_prose or column < len(headings) - 1:
                        message = (
                            f"a workbook's cell holds at most {_LONGEST:,} characters, and '{text[:20]}...' is longer"
                        )
                        raise bad_input(f"{message}; use another format, or a shorter id")
                    for part, start in enumerate(range(0, len(text), _LONGEST // 2)):
                        sheet.write_string(last, column + part, text[start : start + _LONGEST // 2])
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
