"""A good allocation for any market with utilities, whether or not a stable one exists."""

from contextlib import suppress

from matchcli.engine.checks.coalitional import check_coalitional
from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.mechanisms.ratio_acceptance import ratio_acceptance
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.search.alternatives import tie_may_decide
from matchcli.engine.search.campaign import Campaign
from matchcli.engine.search.start import starting_matching
from matchcli.engine.search.timing import leave_time_to_measure
from matchcli.engine.search.trouble import trouble_in
from matchcli.engine.summary import college_use, placements, summarize, unmatched
from matchcli.model.market import Assignment, Market
from matchcli.model.solutions import BudgetRule, NearStableResult, Stop

_HORIZON = 60  # seconds' worth of work, after which a search that has no limit gives up on exact stability


def solve_near_stable(market: Market, rule: BudgetRule, seed: int | None, clock: Clock) -> NearStableResult:
    """`keep` lowers the stability factor within the budgets; `down` and `up` move budgets to make it 1."""
    ties = TieBreak(market)
    budgets: dict[str, int] = {}
    if rule == "keep":
        assignment, is_stable = starting_matching(market, ties)
    else:
        (assignment, budgets), is_stable = ratio_acceptance(market, ties, overflow=rule == "up"), True
    improvable = not is_stable
    stopped: Stop | None = None
    if improvable:
        assignment = _improved(market, assignment, seed, clock)
        stopped = clock.reason if clock.expired() else None
    after = market.with_budgets(budgets)
    matching = placements(after, assignment)
    checked = check_coalitional(after, matching, clock.wrap_up() if improvable else Clock(), bound_all=True)
    if checked.status == "infeasible" or (checked.status != "stable" and not improvable):
        raise AssertionError(f"a matching that should have passed the check is {checked.status}")
    stable = matching if checked.status == "stable" else None
    tied = ties.needed or (improvable and tie_may_decide(market, stable, None, clock))
    return NearStableResult(
        "solved",
        matching,
        unmatched(after, assignment),
        college_use(after, assignment),
        summarize(after, assignment),
        checked.stability_factor,
        checked.stability_factor_kind,
        {id_: market.colleges[id_].money(budget) for id_, budget in budgets.items()},
        {id_: market.colleges[id_].money(market.colleges[id_].budget) for id_ in budgets},
        "stable" if checked.status == "stable" else stopped or "no_improvement",
        "id" if tied else None,
        trouble=trouble_in(after, checked),
    )


def _improved(market: Market, start: Assignment, seed: int | None, clock: Clock) -> Assignment:
    leave_time_to_measure(market, clock)
    campaign = Campaign(market, start, None, seed, clock)
    with suppress(OutOfTimeError):
        campaign.run(_HORIZON)
        clock.begin("getting nearer to stable")
        campaign.descend(to_the_end=True)
    return campaign.best()
