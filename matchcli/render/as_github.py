"""GitHub Actions workflow annotations."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from matchcli.model.errors import ErrorResult, Problem
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import Solution
from matchcli.model.text import visible
from matchcli.model.validations import ValidateResult
from matchcli.model.verdicts import Deviation, PairwiseResult, Verdict, Violation

Locate = Callable[[set[tuple[str, str]]], dict[tuple[str, str], Problem]]
"""A function that finds entries such as ("colleges", "north") in the market file."""

_NOWHERE = Problem(None, None, None, "")


def to_github(result: object, locate: Locate) -> str:
    return "".join(_annotations(result, locate))


def annotations(level: str, title: str, problems: Iterable[Problem]) -> Iterator[str]:
    for problem in problems:
        file = None if problem.file == "<stdin>" else problem.file
        properties = {"file": file, "line": file and problem.line, "title": title}
        listed = ",".join(f"{key}={_escape(str(value), '%:,')}" for key, value in properties.items() if value)
        yield f"::{level} {listed}::{_escape(str(replace(problem, file=None)), '%')}\n"


def _escape(text: str, special: str) -> str:
    text = visible(text)  # which leaves no line break to start another command with
    for character in special:
        text = text.replace(character, f"%{ord(character):02X}")
    return text


def _annotations(result: object, locate: Locate) -> Iterator[str]:
    if isinstance(result, ErrorResult):
        yield from annotations("error", "Bad input", result.errors)
    elif isinstance(result, ValidateResult):
        for report in result.files:
            yield from annotations("error", "Invalid market", report.errors)
            yield from annotations("warning", "Market warning", report.warnings)
        valid = sum(report.status == "valid" for report in result.files)
        yield f"{result.status}: {valid} of {len(result.files)} market files are valid\n"
    elif isinstance(result, Verdict | SearchResult):
        findings = list(_findings(result))
        places = locate({entry for _, _, entry, _ in findings})
        for level, title, entry, message in findings:
            yield from annotations(level, title, [replace(places.get(entry, _NOWHERE), path=None, message=message)])
        yield f"{_last_line(result)}\n"
    elif isinstance(result, Solution):
        yield f"{result.status}: {result.summary.placed} placed, {result.summary.unplaced} unplaced\n"


def _last_line(result: Verdict | SearchResult) -> str:
    if isinstance(result, PairwiseResult) and result.blocking_total > len(result.blocking):
        return f"{result.status}: {len(result.blocking)} of {result.blocking_total} blocking pairs are listed"
    return f"{result.status}: {result.reason}" if result.reason else result.status


def _entry(finding: Violation | Deviation) -> tuple[str, str]:
    return ("colleges", finding.college) if finding.college is not None else ("groups", finding.group or "")


def _findings(result: Verdict | SearchResult) -> Iterator[tuple[str, str, tuple[str, str], str]]:
    if isinstance(result, SearchResult):
        for college in result.proof.colleges if result.proof else ():
            yield "error", "No stable matching", ("colleges", college), f"{college} is part of the conflict."
        return
    for v in result.violations:
        entry = _entry(v) if v.student is None else ("students", v.student)
        yield "error", "Infeasible matching", entry, v.message
    for deviation in result.blocking:
        yield "error", "Unstable matching", _entry(deviation), deviation.sentence
    for deviation in result.possible:
        yield "warning", "Needs utilities", _entry(deviation), deviation.sentence
    for college in sorted(set(result.undecided) - {deviation.where for deviation in result.possible}):
        yield "warning", "Undecided", ("colleges", college), f"{college} was not decided."
