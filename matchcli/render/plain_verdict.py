"""A report's two verdicts as one, in words for people who have not read the paper."""

from typing import Literal, NamedTuple

from matchcli.model.handouts import Report
from matchcli.model.solutions import closed_among
from matchcli.model.text import count
from matchcli.render.phrases import HOW_COLLEGES_CHOOSE, IN_ROUNDS, WHY_UNKNOWN, factor_words, holders_words


class PlainVerdict(NamedTuple):
    tone: Literal["good", "unsure", "bad"]
    title: str
    detail: str


def limit_word(report: Report) -> str:
    """The word for what the report's colleges must stay within."""
    if report.allocation.groups or any(
        use.max_students is not None or use.min_students for use in report.allocation.colleges
    ):
        return "limits"
    return "seats" if report.seats else "budget"


def plain_verdict(report: Report) -> PlainVerdict:
    tone, title, detail = _in_our_words(report)
    if report.vocabulary.in_rounds and report.coalitional.status != "infeasible":
        detail = f"{detail} {IN_ROUNDS}"
    return PlainVerdict(tone, report.vocabulary(title), report.vocabulary(detail))


def _by_merit(report: Report) -> PlainVerdict:
    pairs, rule = report.pairwise, HOW_COLLEGES_CHOOSE[report.coalitional.rule]
    if report.coalitional.status == "stable":
        detail = "By that rule, no student has a claim to a place that they would rather have."
        return PlainVerdict("good", "This allocation is stable", f"{rule} {detail}")
    cases = ("at least " if pairs.undecided else "") + count(max(1, pairs.blocking_total), "case")
    detail = f"By that rule, in {cases} a student has a claim to a place that they would rather have."
    return PlainVerdict("bad", "This allocation is not stable", f"{rule} {detail}")


def _in_our_words(report: Report) -> PlainVerdict:
    pairs, groups = report.pairwise, report.coalitional
    gain = f"In the strongest case, {factor_words(groups.stability_factor, groups.stability_factor_kind)}."
    if groups.stability_factor in (None, 1):
        gain = ""
    if groups.status == "infeasible":
        detail = f"It breaks {count(len(groups.violations), 'rule')} of the market, so its stability was not judged."
        return PlainVerdict("bad", "This allocation cannot be carried out", detail)
    if groups.rule != "total" and groups.status != "unknown":
        return _by_merit(report)
    if groups.status == "stable":
        limit = limit_word(report)
        detail = "No student, and no group of students, would rather be at a college that could take them"
        detail += f" within its {limit} and be better off."
        return PlainVerdict("good", "This allocation is stable", detail)
    if pairs.status == "unstable":
        cases = ("at least " if pairs.undecided else "") + count(pairs.blocking_total, "case")
        detail = (
            f"In {cases}, a student and a college would both rather have each other, and the college has the means."
        )
        return PlainVerdict("bad", "This allocation is not stable", f"{detail} {gain}".strip())
    if groups.status == "unstable":
        colleges = ("at least " if groups.undecided else "") + holders_words(groups.blocking)
        detail = f"At {colleges}, some students who would rather be there are together worth more than those"
        detail = f"{detail} whose places they would take"
        closed = set(closed_among(report.allocation.colleges))
        if any((member.college or d.college) in closed for d in groups.blocking for member in d.joining):
            detail += ", or are enough to open a college that is closed"
        detail = f"{detail}. {gain}".strip()
        if pairs.status == "stable":
            return PlainVerdict(
                "unsure", "No single student can upset this allocation, but several together can", detail
            )
        return PlainVerdict("bad", "This allocation is not stable", detail)
    alone = (
        "No single student can upset it, but for several together"
        if pairs.status == "stable"
        else "Nothing was found that upsets it, but"
    )
    detail = f"{alone} {WHY_UNKNOWN[groups.reason or 'time_limit']}."
    return PlainVerdict("unsure", "Whether this allocation is stable is not settled", detail)
