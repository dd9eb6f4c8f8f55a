"""From a report to its page. All text passes through Jinja's escaping, and a policy forbids every request."""

import hashlib
from base64 import b64encode
from decimal import Decimal
from importlib.resources import files
from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from matchcli.model.amounts import Amount, difference, total
from matchcli.model.handouts import Demand, Report
from matchcli.model.market import Placement
from matchcli.model.solutions import CollegeUse, Summary, closed_among, has_cutoffs, limit_in_all, most_unspent_first
from matchcli.model.text import count, naturally, ordinal, visible
from matchcli.model.units import Unit
from matchcli.render.labels import Labels
from matchcli.render.page.scatter import amounts_against_scores
from matchcli.render.page.students import student_list
from matchcli.render.phrases import command_words, cutoff_words, origin_words, passed_over_words
from matchcli.render.plain_verdict import limit_word, plain_verdict

_MOST_COLLEGES = 1000
_MOST_FINDINGS = 50
_MOST_RANKS = 10


class Bar(NamedTuple):
    label: str
    students: int
    muted: bool = False


class CollegeRow(NamedTuple):
    use: CollegeUse
    demand: Demand
    roster: list[Placement]  # of the students that the page lists


def to_page(report: Report) -> str:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_shown,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    words, labels = report.vocabulary, Labels(report.vocabulary, report.seats)
    environment.filters |= {
        "count": lambda number, noun: words(count(number, noun)),
        "ordinal": ordinal,
        "share": _share,
    }
    environment.filters |= {"student": labels.student, "college": labels.college, "group_name": labels.group}
    environment.filters |= {"amount": lambda amount, unit: unit.of(amount) if unit and amount is not None else amount}
    script, style = (
        (files(__package__) / "templates" / name).read_text("utf-8") for name in ("report.js", "report.css")
    )
    students, summary = student_list(report, labels), report.allocation.summary
    colleges = report.allocation.colleges
    spent, budget = total(use.spent for use in colleges), limit_in_all(colleges, report.allocation.groups, report.seats)
    unplaced = set(report.allocation.unmatched)
    template = environment.get_template("report.html")
    return template.render(
        report=report,
        words=words,
        unit_of=labels.unit_of,
        unit=Unit() if words.in_seats else words.unit,  # of the sums, which have none if they take in seats
        origin=origin_words(report.origin, words),
        summary=summary,
        verdict=plain_verdict(report),
        rule=report.coalitional.rule,
        passed_over=list(map(words, passed_over_words(summary))),
        on_cutoffs=cutoff_words(report.coalitional.rule, words).replace("'", "\u2019"),
        has_cutoffs=has_cutoffs(report.coalitional.rule, report.allocation.colleges),
        first_choices=sum(entry.students for entry in summary.ranks if entry.rank == 1),
        spent=spent,
        budget=budget,
        left=None if budget is None or budget < spent else difference(budget, spent),
        leads_with_money=words.nobody_ranks and not report.seats,
        scatter=amounts_against_scores(report),
        shows_scores=bool(report.scores) and not report.anonymous,
        unspent=most_unspent_first(colleges),
        left_at=labels.left,
        most_colleges=_MOST_COLLEGES,
        limit_word=limit_word(report),
        groups=sorted(report.allocation.groups, key=lambda use: naturally(labels.group(use.id)))[:_MOST_COLLEGES],
        closed=sorted(map(labels.college, closed_among(report.allocation.colleges)), key=naturally),
        bars=_rank_bars(summary, sum(id_ not in unplaced for id_ in words.unranked)),
        colleges=_college_rows(report, {row.student for row in students.rows}, labels),
        students=students,
        lottery=report.origin.numbers(),
        most_findings=_MOST_FINDINGS,
        command=command_words(report, "report.html"),
        script=Markup(script),
        script_hash=b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        style=Markup(style),
    )


def _shown(value: object) -> object:
    if isinstance(value, Decimal):
        return f"{value:,f}"
    if isinstance(value, int):
        return f"{value:,}"
    return visible(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _share(part: Amount, whole: Amount) -> str:
    """The part's share of the whole, as a CSS length."""
    return f"{min(100, max(0, 100 * float(part) / float(whole))) if whole else 0:.1f}%"


def _rank_bars(summary: Summary, unranked: int) -> list[Bar]:
    """The bars of the chart of ranks. So many of the placed students are `unranked`."""
    by_rank = {entry.rank: entry.students for entry in summary.ranks}
    bars = [
        Bar(f"{ordinal(rank)} choice", by_rank.get(rank, 0))
        for rank in range(1, min(max(by_rank, default=0), _MOST_RANKS) + 1)
    ]
    if lower := sum(students for rank, students in by_rank.items() if rank > _MOST_RANKS):
        bars.append(Bar("Lower", lower))
    if unranked:
        bars.append(Bar("Placed, and ranked nothing", unranked))
    if unlisted := summary.placed - unranked - sum(by_rank.values()):
        bars.append(Bar("Not on their list", unlisted, muted=True))
    return [*bars, Bar("Not placed", summary.unplaced, muted=True)]


def _college_rows(report: Report, listed: set[str], labels: Labels) -> list[CollegeRow]:
    """A row for each college, or if there are very many, for those with the most applicants."""
    colleges = sorted(report.allocation.colleges, key=lambda use: -report.demand[use.id].applicants)[:_MOST_COLLEGES]
    rows = {
        use.id: CollegeRow(use, report.demand[use.id], [])
        for use in sorted(colleges, key=lambda use: naturally(labels.college(use.id)))
    }
    shown = (placement for placement in report.allocation.matching if placement.student in listed)
    for placement in sorted(shown, key=lambda placement: naturally(labels.student(placement.student))):
        if placement.college in rows:
            rows[placement.college].roster.append(placement)
    return list(rows.values())
