"""The verdict of a check, with its witnesses."""

from matchcli.model.amounts import spell
from matchcli.model.text import count, naturally
from matchcli.model.verdicts import CoalitionalResult, Deviation, Member, PairwiseResult, Verdict, Violation
from matchcli.render.headlines import headline
from matchcli.render.tables.page import Page
from matchcli.render.words import briefly, factor_words


def show_verdict(page: Page, result: Verdict) -> None:
    page.headline(result.status, headline(result))
    if isinstance(result, CoalitionalResult) and result.status != "infeasible":
        _show_factor(page, result)
    show_violations(page, result.violations)
    blocking = sorted(result.blocking, key=lambda d: (d.college is None, naturally(d.where)))
    money = ">Students|>Seats" if page.seats else ">Spend|>Budget"
    page.table("Blocking", f"College|Joining|Leaving|>Utility|{money}", blocking, _row)
    coalitional = isinstance(result, CoalitionalResult)
    page.bullets(
        "In words",
        blocking,
        lambda d: (
            d.sentence
            + (" This is perhaps not its best deviation." if coalitional and not (d.best or d.transfer) else "")
        ),
    )
    if isinstance(result, PairwiseResult) and result.blocking_total > len(result.blocking):
        page.say(f"Only the first {len(result.blocking):,} were kept; --limit 0 keeps all.", "dim")
    page.bullets("In question", result.possible, lambda deviation: deviation.sentence)
    if result.undecided:
        page.console.print()
        page.say(f"Undecided: {page.some(result.undecided)}")
    if result.reason == "needs_utilities":
        page.say("Give these colleges utilities, or add --assume borda.")
    elif result.reason == "time_limit":
        page.say("A longer --time-limit may settle it.")


def _show_factor(page: Page, result: CoalitionalResult) -> None:
    if result.stability_factor != 1:
        page.say(f"Stability factor: {factor_words(result.stability_factor, result.stability_factor_kind)}.")


def show_violations(page: Page, violations: list[Violation]) -> None:
    page.bullets("Why the matching is infeasible", violations, lambda violation: violation.message)


def _row(d: Deviation) -> tuple[object, ...]:
    utility = None if d.utility_before is None else f"{briefly(d.utility_before)} -> {briefly(d.utility_after or 0)}"
    spend = f"{spell(d.spend_before)} -> {spell(d.spend_after)}"
    return d.college or f"group {d.group}", _briefly(d.joining), _briefly(d.leaving), utility, spend, d.budget


def _briefly(members: list[Member]) -> str | None:
    if len(members) > 3:
        return count(len(members), "student")
    return ", ".join(member.student for member in members) if members else None
