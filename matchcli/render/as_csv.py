"""Each result's main list as CSV. A matching written here reads back in the checks."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from itertools import chain, repeat

from matchcli.model.amounts import Amount, spell, total
from matchcli.model.explanations import AllExplanations, CollegeExplanation, StudentExplanation
from matchcli.model.handouts import Comparison
from matchcli.model.market import Placement
from matchcli.model.searches import Closest, SearchResult
from matchcli.model.solutions import Member, Solution
from matchcli.model.text import as_cell, as_merge_cell
from matchcli.model.validations import ValidateResult
from matchcli.model.verdicts import Deviation, Verdict, Violation
from matchcli.render.headlines import outcome_words
from matchcli.render.labels import Labels
from matchcli.render.phrases import INFEASIBLE, reasons_words

_Rows = Iterator[Iterable[object]]


def to_csv(result: object, labels: Labels) -> str:
    text = io.StringIO()
    guard = as_merge_cell if isinstance(result, AllExplanations) else as_cell
    rows = ([_cell(value, guard) for value in row] for row in _rows(result, labels))
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _cell(value: object, guard: Callable[[str], str]) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Decimal) and len(spell(value).partition(".")[2]) == 3:
        return spell(value) + "0"  # 1.125 could be taken for 1125 when it is read back
    return spell(value) if isinstance(value, int | Decimal) else "" if value is None else guard(str(value))


def _rows(result: object, labels: Labels) -> _Rows:
    if isinstance(result, SearchResult) and result.matchings:
        yield "matching", "student", "college", "wage"
        for number, matching in enumerate(result.matchings, 1):
            yield from ((number, p.student, p.college, p.wage) for p in matching)
            if not matching:
                yield number, None, None, None
    elif isinstance(result, Solution | SearchResult | Closest):
        if result.matching is not None:  # a header alone would read back as an empty matching
            columns = 4 if labels.words.in_rounds else 3
            yield ("student", "college", "wage", "round")[:columns]
            yield from ((p.student, p.college, p.wage, p.round)[:columns] for p in result.matching)
    elif isinstance(result, Verdict):
        yield from _verdict(result)
    elif isinstance(result, ValidateResult):
        yield from _files(result)
    elif isinstance(result, AllExplanations):
        yield from _mail_merge(result, labels)
    elif isinstance(result, Comparison):
        yield from _changes(result)
    elif isinstance(result, StudentExplanation | CollegeExplanation):
        rounds = chain(["round"], (reason.round for reason in result.wishes), repeat(None))
        yield from ([*row, number] if labels.words.in_rounds else row for row, number in zip(_reasons(result), rounds))


def _reasons(result: StudentExplanation | CollegeExplanation) -> _Rows:
    yield "student", "college", "wage", "reason", "needed", "leaving", "loss", "utility", "sentence", "tie", "coalition"
    for w in result.wishes:
        figures = w.needed, _members(w.leaving), w.loss, w.utility
        yield w.student, w.college, w.wage, w.reason, *figures, w.sentence, w.tie, w.coalition
    problems: list[tuple[str | None, str | None, str]] = [] if result.feasible else [(None, None, INFEASIBLE)]
    for student, college, message in problems + [(v.student, v.college, v.message) for v in result.violations]:
        yield student, college, None, "infeasible", None, None, None, None, message, None, None


def _mail_merge(result: AllExplanations, labels: Labels) -> _Rows:
    """A row for each student, with her letter.

    If she has several places, the row has all their colleges and their wages' sum. If the matching is infeasible, it
    also has her and her college's faults.
    """
    words, headings = labels.words, ["student", "college", "wage", "rank", "outcome", "reasons", "letter"]
    headings += ["places", "total"] if words.in_rounds else []
    is_personal = "student" in words.names or bool(words.emails)
    yield headings + (["violations"] if not result.feasible else []) + (["name", "email"] if is_personal else [])
    of_college: dict[str | None, list[str]] = {}
    for violation in result.violations:
        if violation.student is None and violation.college is not None:
            of_college.setdefault(violation.college, []).append(violation.message)
    for entry in result.students:
        college, wage = _place(entry.places)
        row = [
            entry.student,
            college,
            wage,
            entry.rank,
            outcome_words(entry, labels),
            reasons_words(entry.reasons, labels),
        ]
        row.append(entry.letter)
        row += [labels.places(entry.places), entry.total] if words.in_rounds else []
        if not result.feasible:
            faults = [INFEASIBLE, *(violation.message for violation in entry.violations)]
            faults += [fault for place in entry.places for fault in of_college.get(place.college, ())]
            row.append(" ".join(faults))
        yield row + ([words.name("student", entry.student), words.email(entry.student)] if is_personal else [])


def _changes(result: Comparison) -> _Rows:
    yield "student", "change", "college_before", "wage_before", "college_after", "wage_after"
    for kind in ("better", "worse", "moved", "added", "removed"):
        for change in getattr(result, kind):
            yield change.student, kind, *_place(change.had), *_place(change.has)


def _place(places: list[Placement]) -> tuple[str | None, Amount | None]:
    """The college and the wage of one place; of several, all their colleges and the sum."""
    if len(places) > 1:
        return "; ".join(place.college for place in places), total(place.wage or 0 for place in places)
    return (places[0].college, places[0].wage) if places else (None, None)


def _members(members: list[Member] | None) -> str:
    return "; ".join(
        f"{m.student} ({spell(m.wage)}{'' if m.college is None else f' at {m.college}'})" for m in members or ()
    )


def _verdict(result: Verdict) -> _Rows:
    """A row for each finding, with a last column for the group if any row is about one."""
    findings: list[Violation | Deviation] = [*result.violations, *result.blocking, *result.possible]
    groups = [finding.group for finding in findings]
    last = chain(["group"], groups, repeat(None))
    return ([*row, group] if any(groups) else row for row, group in zip(_findings(result), last))


def _findings(result: Verdict) -> _Rows:
    figures = ("utility_before", "utility_after", "spend_before", "spend_after")
    blank = [None] * (2 + len(figures))
    yield "status", "kind", "college", "joining", "leaving", *figures, "message"
    for violation in result.violations:
        yield result.status, violation.kind, violation.college, *blank, violation.message
    for kind, deviations in (("blocking", result.blocking), ("possible", result.possible)):
        for d in deviations:
            numbers = [getattr(d, name) for name in figures]
            yield (result.status, kind, d.college, _members(d.joining), _members(d.leaving), *numbers, d.sentence)
    for college in result.undecided:
        yield result.status, "undecided", college, *blank, result.reason
    if result.status == "stable":
        yield result.status, None, None, *blank, None


def _files(result: ValidateResult) -> _Rows:
    yield "file", "status", "class", "students", "colleges", "contracts", "sda_applies", "errors", "warnings"
    for report in result.files:
        sizes = report.sizes
        counts = (sizes.students, sizes.colleges, sizes.contracts) if sizes else (None, None, None)
        notes = (" | ".join(map(str, problems)) for problems in (report.errors, report.warnings))
        yield report.file, report.status, report.class_, *counts, report.sda and report.sda.applies, *notes
