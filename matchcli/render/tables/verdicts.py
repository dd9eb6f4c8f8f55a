"""The verdict of a check, with its witnesses."""

from matchcli.model.solutions import Member
from matchcli.model.text import count, naturally
from matchcli.model.verdicts import CoalitionalResult, Deviation, PairwiseResult, Verdict, Violation
from matchcli.render.headlines import headline
from matchcli.render.labels import Labels
from matchcli.render.phrases import briefly, factor_words
from matchcli.render.tables.screen import Screen

_WITHOUT_UTILITIES = {
    "total": "If these colleges go down their rankings and take whoever still fits, state 'rule: order' in the market "
    "file. If they add up scores, give them utilities, or add --assume borda.",
    "order": "Give the group a ranking, or its colleges utilities, or add --assume borda.",
}


def show_verdict(screen: Screen, result: Verdict) -> None:
    screen.headline(result.status, headline(result, screen.labels))
    if isinstance(result, CoalitionalResult) and result.status != "infeasible" and result.rule == "total":
        _show_factor(screen, result)
    show_violations(screen, result.violations)
    blocking = sorted(result.blocking, key=lambda d: (d.round or 0, d.college is None, naturally(d.where)))
    money = ">Students|>Seats" if screen.seats else ">Spend|>Budget"
    if result.rule == "total":
        columns = f">@Round|College|Joining|Leaving|>Utility|{money}"
        screen.table("Blocking", columns, blocking, lambda d: (d.round, *_row(d, screen.labels)))
    else:
        columns = ">@Round|College|Has a claim|Ahead of"
        screen.table("Blocking", columns, blocking, lambda d: (d.round, *_row(d, screen.labels)[:3]))
    coalitional = isinstance(result, CoalitionalResult)
    screen.bullets(
        "In words",
        blocking,
        lambda d: (
            d.sentence
            + (" This is perhaps not its best deviation." if coalitional and not (d.best or d.transfer) else "")
        ),
    )
    if isinstance(result, PairwiseResult) and result.blocking_total > len(result.blocking):
        screen.say(f"Only the first {len(result.blocking):,} were kept; --limit 0 keeps all.", "dim")
    screen.bullets("In question", result.possible, lambda deviation: deviation.sentence)
    if result.undecided:
        screen.console.print()
        screen.say(f"Undecided: {screen.some(list(map(screen.labels.college, result.undecided)))}")
    if result.reason == "needs_utilities":
        screen.say(screen.words(_WITHOUT_UTILITIES[result.rule]))
    elif result.reason == "time_limit":
        screen.say("A longer --time-limit may settle it.")


def _show_factor(screen: Screen, result: CoalitionalResult) -> None:
    if result.stability_factor != 1:
        gain = factor_words(result.stability_factor, result.stability_factor_kind)
        screen.say(f"Stability factor: {screen.words(gain)}.")


def show_violations(screen: Screen, violations: list[Violation]) -> None:
    screen.bullets("Why the matching is infeasible", violations, lambda violation: violation.message)


def _row(d: Deviation, labels: Labels) -> tuple[object, ...]:
    utility = None if d.utility_before is None else f"{briefly(d.utility_before)} -> {briefly(d.utility_after or 0)}"
    unit = labels.words.unit_at(*(member.college or d.where for member in d.joining))
    spend, budget = (
        f"{unit.of(d.spend_before)} -> {unit.of(d.spend_after)}",
        None if d.budget is None else unit.of(d.budget),
    )
    where = labels.college(d.college) if d.college else f"{labels.words('group')} {labels.group(d.where)}"
    leaving = [*d.leaving, *(Member(place.student, place.wage or 0) for place in d.giving_up or ())]
    return where, _briefly(d.joining, labels), _briefly(leaving, labels), utility, spend, budget


def _briefly(members: list[Member], labels: Labels) -> str | None:
    if len(members) > 3:
        return labels.words(count(len(members), "student"))
    return ", ".join(labels.student(member.student) for member in members) if members else None
