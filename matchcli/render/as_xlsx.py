"""A report, or a solver's allocation, as a workbook. Ids keep their columns, and any names stand beside them."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

from matchcli.model import sheets
from matchcli.model.amounts import total
from matchcli.model.errors import bad_input
from matchcli.model.explanations import PreferredContract, StudentExplanation
from matchcli.model.handouts import Report
from matchcli.model.market import Placement, Rule
from matchcli.model.origins import SOLVERS, Origin, fingerprint
from matchcli.model.searches import Closest, SearchResult
from matchcli.model.solutions import (
    CollegeUse,
    GroupUse,
    NearStableResult,
    SdaResult,
    Summary,
    closed_among,
    has_cutoffs,
)
from matchcli.model.text import naturally
from matchcli.model.vocabulary import Kind
from matchcli.render.labels import Labels
from matchcli.render.phrases import (
    HOW_COLLEGES_CHOOSE,
    INFEASIBLE,
    above_a_cutoff_words,
    command_words,
    cutoff_words,
    origin_words,
    passed_over_words,
    reason_words,
    spending_words,
)
from matchcli.render.plain_verdict import plain_verdict
from matchcli.render.workbook import InUnit, Row, WorkbookWriter

_NUMBER, _WHY_LEFT = "Lottery number", "Why it is left"
_LONG_SEED = 10**9
_Columns = dict[str, Mapping[str, object]]
"""Further columns: under each heading, the value for each id that has one."""

_Solved = SdaResult | NearStableResult | SearchResult


def to_workbook(result: object, labels: Labels) -> bytes:
    """The workbook's bytes. A report has its own labels, and `labels` are for any other result."""
    writer = _Writer(Labels(result.vocabulary, result.seats) if isinstance(result, Report) else labels)
    if isinstance(result, Report):
        writer.report(result)
    elif isinstance(result, SearchResult) and result.matchings and len(result.matchings) > 1:
        writer.matchings(result.matchings)
        writer.lottery(Origin(result.seed, result.lottery))
    elif isinstance(result, Closest):
        writer.allocation(result.matching, {})
    elif isinstance(result, _Solved) and result.matching is not None:
        writer.solution(result, result.matching)
    else:
        raise bad_input("only a report, or a result that has a matching, can be written as a workbook")
    return writer.book.finish()


def _seed_cell(seed: int | None) -> int | str | None:
    """The seed as a cell holds it. A spreadsheet would show a long number in scientific notation."""
    return str(seed) if seed is not None and abs(seed) >= _LONG_SEED else seed


def _drawn(origin: Origin) -> _Columns:
    return {_NUMBER: origin.numbers()} if origin.lottery else {}


def _cutoffs(rule: Rule, colleges: list[CollegeUse]) -> _Columns:
    return {"Cutoff": {use.id: use.cutoff for use in colleges}} if has_cutoffs(rule, colleges) else {}


class _Writer:
    def __init__(self, labels: Labels) -> None:
        self.book, self._labels, self._words, self._seats = WorkbookWriter(), labels, labels.words, labels.seats

    def _sheet(self, title: str, headings: list[str], rows: Iterable[Row], ends_in_prose: bool = False) -> None:
        self.book.sheet(title, list(map(self._words, headings)), rows, ends_in_prose)

    def _heads(self, kind: Kind) -> list[str]:
        return [kind.title(), *([f"{kind.title()} name"] if kind in self._words.names else [])]

    def _cells(self, kind: Kind, id_: str | None) -> list[str | None]:
        return [id_, *([id_ and self._words.name(kind, id_)] if kind in self._words.names else [])]

    def _wage(self, contract: Placement | PreferredContract) -> InUnit:
        return InUnit(contract.wage, self._words.unit_at(contract.college))

    def solution(self, result: _Solved, matching: list[Placement]) -> None:
        origin = Origin(result.seed, result.lottery)
        self.allocation(matching, _drawn(origin))
        self._unplaced(result.unmatched or [], _drawn(origin))
        self._uses(result.colleges or [], result.groups or [], _cutoffs(result.rule, result.colleges or []))
        self.lottery(origin)
        solver = dict(zip((SdaResult, SearchResult, NearStableResult), SOLVERS))[type(result)]
        goal = None if isinstance(result, SdaResult) else result.goal
        rows: list[Row] = [(sheets.SOLVER, solver)]
        rows += [(sheets.GOAL, goal.name), (sheets.VALUE, goal.value), (sheets.BOUND, goal.bound)] if goal else []
        if first := result.given_lottery:
            rows += [(sheets.FIRST_SEED, _seed_cell(first.seed)), (sheets.FIRST_STUDENTS, first.students)]
        rows += [(sheets.OVERRULED, len(result.lottery_overruled.students))] if result.lottery_overruled else []
        rows.append((sheets.FINGERPRINT, fingerprint(matching)))
        on_cutoffs = self._on_cutoffs(result.rule, result.colleges or [], result.summary)
        self._sheet(sheets.METHOD, ["Item", "Value"], [*rows, *on_cutoffs], ends_in_prose=bool(on_cutoffs))

    def _on_cutoffs(self, rule: Rule, colleges: list[CollegeUse], summary: Summary | None) -> list[Row]:
        if summary is None or not has_cutoffs(rule, colleges):
            return []
        above = map(self._words, above_a_cutoff_words(rule, summary))
        return [("Cutoffs", " ".join([*above, cutoff_words(rule, self._words)]))]

    def matchings(self, matchings: list[list[Placement]]) -> None:
        rows = (
            [number, *self._cells("student", p.student), *self._cells("college", p.college), self._wage(p)]
            for number, matching in enumerate(matchings, 1)
            for p in matching
        )
        self._sheet(sheets.ALLOCATION, ["Matching", *self._heads("student"), *self._heads("college"), "Wage"], rows)

    def allocation(self, matching: list[Placement], more: _Columns) -> None:
        paid, rounds = not self._seats or any(placement.wage != 1 for placement in matching), self._words.in_rounds
        rows = (
            [*self._cells("student", p.student), *self._cells("college", p.college), *([self._wage(p)] if paid else [])]
            + ([p.round] if rounds else [])
            + [column.get(p.student) for column in more.values()]
            for p in sorted(matching, key=lambda p: naturally(p.student))
        )
        self._sheet(
            sheets.ALLOCATION,
            [
                *self._heads("student"),
                *self._heads("college"),
                *(["Wage"] if paid else []),
                *(["Round"] if rounds else []),
                *more,
            ],
            rows,
        )
        if rounds:
            self._both_views(matching, paid)

    def _both_views(self, matching: list[Placement], paid: bool) -> None:
        """The sheets with a row for each student who has places, and with the places in the order of the colleges."""
        by_student, by_college = sheets.view_titles(self._words)
        in_order = sorted(matching, key=lambda p: (naturally(p.student), p.student))
        held = {id_: list(own) for id_, own in groupby(in_order, key=lambda p: p.student)}
        sums = {
            id_: [InUnit(total(p.wage or 0 for p in own), self._words.unit)] if paid else []
            for id_, own in held.items()
        }
        rows: Iterable[Row] = (
            [*self._cells("student", id_), len(own), *sums[id_], self._labels.places(own)] for id_, own in held.items()
        )
        headings = [*self._heads("student"), "Places", *(["In all"] if paid else []), "Which"]
        self._sheet(by_student, headings, rows, ends_in_prose=True)
        rows = (
            [
                *self._cells("college", p.college),
                *self._cells("student", p.student),
                *([self._wage(p)] if paid else []),
                p.round,
            ]
            for p in sorted(in_order, key=lambda p: (naturally(p.college), p.round or 0))
        )
        self._sheet(
            by_college, [*self._heads("college"), *self._heads("student"), *(["Wage"] if paid else []), "Round"], rows
        )

    def _unplaced(self, unmatched: list[str], more: _Columns) -> None:
        rows = (
            [*self._cells("student", id_), *(column.get(id_) for column in more.values())]
            for id_ in sorted(unmatched, key=naturally)
        )
        self._sheet(sheets.UNPLACED, [*self._heads("student"), *more], rows)

    def lottery(self, origin: Origin) -> None:
        if origin.lottery:
            rows = (
                [id_, n, _seed_cell(origin.seed), *self._cells("student", id_)[1:]]
                for id_, n in origin.numbers().items()
            )
            self._sheet(sheets.LOTTERY, ["Student", _NUMBER, "Seed", *self._heads("student")[1:]], rows)

    def _uses(self, colleges: list[CollegeUse], groups: list[GroupUse], more: _Columns) -> None:
        of_colleges, of_groups = sheets.worded_titles(self._words)
        group_of = {id_: self._labels.group(group.id) for group in groups for id_ in group.colleges}
        more = more | ({"Group": group_of} if groups else {}) | self._unspent(colleges)
        self._use(of_colleges, "college", colleges, more)
        if groups:
            self._use(of_groups, "group", groups, {"Colleges": {group.id: len(group.colleges) for group in groups}})

    def _unspent(self, colleges: list[CollegeUse]) -> _Columns:
        unspent = {use.id: use.unspent for use in colleges if use.unspent}
        if not unspent and not self._words.nobody_ranks:
            return {}
        return {
            "Qualified": {use.id: use.qualified for use in colleges},
            "Left": {id_: InUnit(one.amount, self._words.unit_at(id_)) for id_, one in unspent.items()},
            _WHY_LEFT: {id_: one.sentence for id_, one in unspent.items()},
        }

    def _use(self, title: str, kind: Kind, uses: Sequence[CollegeUse], more: _Columns) -> None:
        seats = self._seats
        if not seats and any(use.max_students is not None for use in uses):
            more = more | {"Most students": {use.id: use.max_students for use in uses}}
        if any(use.min_students for use in uses):
            closed = dict.fromkeys(closed_among(uses), "closed")
            more = more | {"Minimum": {use.id: use.min_students for use in uses}, "Closed": closed}
        rows = (
            [
                *self._cells(kind, use.id),
                use.students,
                *([InUnit(use.spent, self._labels.unit_of(use))] if not seats else []),
                InUnit(use.limit(seats), self._labels.unit_of(use)),
                use.utility,
            ]
            + [column.get(use.id) for column in more.values()]
            for use in sorted(uses, key=lambda use: naturally(use.id))
        )
        money = ["Seats"] if seats else ["Spent", "Budget"]
        self._sheet(
            title, [*self._heads(kind), "Students", *money, "Utility", *more], rows, ends_in_prose=_WHY_LEFT in more
        )

    def report(self, report: Report) -> None:
        allocation, demand, drawn = report.allocation, report.demand, _drawn(report.origin)
        students = sorted(report.students, key=lambda entry: naturally(entry.student))
        ranks: _Columns = {}
        listed: _Columns = {"Qualified for": report.qualified_for} if report.qualified_for else {}
        wanted: _Columns = {}
        if not self._words.nobody_ranks:
            ranks["Rank"] = report.ranks
            ranking = (entry for entry in students if entry.student not in self._words.unranked)
            listed["Colleges listed"] = {e.student: len({one.college for one in e.reasons}) for e in ranking}
            wanted["Applicants"] = {id_: counts.applicants for id_, counts in demand.items()}
            wanted["First choices"] = {id_: counts.first_choices for id_, counts in demand.items()}
        self.allocation(allocation.matching, ranks | drawn)
        self._unplaced(allocation.unmatched, listed | drawn)
        self._uses(
            allocation.colleges, allocation.groups, _cutoffs(report.coalitional.rule, allocation.colleges) | wanted
        )
        headings = [
            *self._heads("student"),
            "Would prefer",
            *(["At a wage of"] if not self._seats else []),
            "Reason",
            "In words",
        ]
        self._sheet(sheets.REASONS, headings, self._reasons(report, students), ends_in_prose=True)
        self._sheet(sheets.SUMMARY, ["Item", "Value"], self._summary(report), ends_in_prose=True)
        self.lottery(report.origin)

    def _reasons(self, report: Report, students: list[StudentExplanation]) -> Iterable[Row]:
        paid = not self._seats
        if report.coalitional.violations:
            yield [*self._cells("student", None), None, *([None] if paid else []), "infeasible", INFEASIBLE]
        for entry in students:
            who = self._cells("student", entry.student)
            yield from ([*who, None, *([None] if paid else []), "infeasible", v.message] for v in entry.violations)
            for preferred in entry.reasons:
                yield [
                    *who,
                    self._labels.college(preferred.college),
                    *([self._wage(preferred)] if paid else []),
                    preferred.reason,
                    reason_words(preferred),
                ]

    def _summary(self, report: Report) -> Iterable[Row]:
        verdict, summary = plain_verdict(report), report.allocation.summary
        closed = map(self._labels.college, closed_among(report.allocation.colleges))
        yield "Verdict", f"{verdict.title}. {verdict.detail}"
        yield from (("Passed over", self._words(line)) for line in passed_over_words(summary))
        if report.coalitional.rule != "total":
            yield "Rule", self._words(HOW_COLLEGES_CHOOSE[report.coalitional.rule])
        yield from self._on_cutoffs(report.coalitional.rule, report.allocation.colleges, summary)
        spending = spending_words(report.allocation.colleges, report.allocation.groups, self._labels)
        yield from (("Spending", line) for line in spending)
        yield "Placed", summary.placed
        yield "Not placed", summary.unplaced
        yield from (("Closed", label) for label in sorted(closed, key=naturally))
        yield from (("Note", note) for note in (*report.notes, *report.cautions))
        yield from (("Rule broken", violation.message) for violation in report.coalitional.violations)
        yield from (("Blocking pair", deviation.sentence) for deviation in report.pairwise.blocking)
        yield from (("Best deviation", deviation.sentence) for deviation in report.coalitional.blocking)
        yield from (("In question", deviation.sentence) for deviation in report.coalitional.possible)
        if origin := origin_words(report.origin, self._words):
            yield "How it was made", origin
        yield "Made by", f"matchcli {report.version}"
        yield "Command", command_words(report, "report.xlsx")
        yield from ((f"SHA-256 of {file.name}", file.sha256) for file in report.inputs)
