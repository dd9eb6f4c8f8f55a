"""The verdict of a check, with its witnesses."""

from matchcli.model.amounts import spell
from matchcli.model.verdicts import CoalitionalResult, Deviation, PairwiseResult, Verdict, Violation
from matchcli.render.tables.page import Page, count, factor_words

WHY_UNKNOWN = {
    "time_limit": "the time limit was reached",
    "interrupted": "the work was interrupted",
    "needs_utilities": "the answer depends on utilities that the market does not give",
}


def show_verdict(page: Page, result: Verdict) -> None:
    page.headline(result.status, _headline(result))
    if isinstance(result, CoalitionalResult) and result.status != "infeasible":
        page.say(f"Stability factor: {factor_words(result.stability_factor, result.stability_factor_kind)}")
    show_violations(page, result.violations)
    page.table("Blocking", "College|Joining|Leaving|>Utility|>Spend|>Budget", result.blocking, _row)
    coalitional = isinstance(result, CoalitionalResult)
    page.bullets(
        "In words",
        result.blocking,
        lambda d: d.sentence + (" This is perhaps not its best deviation." if coalitional and not d.best else ""),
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


def show_violations(page: Page, violations: list[Violation]) -> None:
    page.bullets("Why the matching is infeasible", violations, lambda violation: violation.message)


def size_words(max_size: int | None) -> str:
    return "" if max_size is None else f" with at most {count(max_size, 'newcomer')}"


def _headline(result: Verdict) -> str:
    if result.status == "infeasible":
        return f"the matching breaks {count(len(result.violations), 'rule')} of the market."
    if result.reason:
        return f"{WHY_UNKNOWN[result.reason]}."
    least = "at least " if result.undecided else ""
    if isinstance(result, CoalitionalResult):
        scope = size_words(result.max_size)
        if result.factor is not None:
            scope += f" and gaining more than a factor of {spell(result.factor)}"
        if result.status == "stable":
            return f"no college can do better with any coalition{scope}."
        return f"{least}{count(len(result.blocking), 'college')} can do better with a coalition{scope}."
    if isinstance(result, PairwiseResult) and result.blocking_total:
        return f"{least}{count(result.blocking_total, 'blocking pair')}."
    return "no student and college would both rather have each other."


def _row(d: Deviation) -> tuple[object, ...]:
    joining, leaving = (
        ", ".join(m.student for m in members) or "-" if len(members) <= 3 else count(len(members), "student")
        for members in (d.joining, d.leaving)
    )
    utility = None if d.utility_before is None else f"{spell(d.utility_before)} -> {spell(d.utility_after or 0)}"
    return (d.college, joining, leaving, utility, f"{spell(d.spend_before)} -> {spell(d.spend_after)}", d.budget)
