"""A good allocation for any market with utilities, whether or not a stable one exists."""

from contextlib import suppress

from matchcli.engine.checks.coalitional import check_coalitional
from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.mechanisms.ratio_acceptance import ratio_acceptance
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.search.alternatives import tie_may_decide
from matchcli.engine.search.campaign import Campaign
from matchcli.engine.search.least.search import LeastSearch, Moved
from matchcli.engine.search.race import Horizon
from matchcli.engine.search.start import starting_matching
from matchcli.engine.search.timing import leave_time_to_measure
from matchcli.engine.search.trouble import trouble_in
from matchcli.engine.summary import college_use, placements, summarize, unmatched
from matchcli.model.market import Market
from matchcli.model.solutions import BudgetRule, LeastChange, NearStableResult

_HORIZON = 60  # seconds' worth of work, after which a search that has no limit gives up on exact stability


def solve_near_stable(market: Market, rule: BudgetRule, seed: int | None, clock: Clock) -> NearStableResult:
    """`keep` lowers the stability factor within the budgets; `down` and `up` move budgets to make it 1."""
    ties = TieBreak(market)
    if rule != "keep":
        return _sure(market, Moved(*ratio_acceptance(market, ties, overflow=rule == "up")), ties)
    start, is_stable = starting_matching(market, ties)
    if is_stable:
        return _sure(market, Moved(start, {}), ties)
    leave_time_to_measure(market, clock)
    campaign = Campaign(market, start, None, seed, clock)
    with suppress(OutOfTimeError):
        campaign.run(Horizon(_HORIZON))
        clock.begin("getting nearer to stable")
        campaign.descend(to_the_end=True)
    is_cut_short = clock.expired()
    result = _measured(market, Moved(campaign.best(), {}), clock.wrap_up())
    stable = result.matching if result.stopped == "stable" else None
    if stable is None and is_cut_short:
        result.stopped = clock.reason
    result.ties_broken = "id" if ties.needed or tie_may_decide(market, stable, None, clock) else None
    return result


def move_least(market: Market, rule: BudgetRule, seed: int | None, clock: Clock, spare: float) -> NearStableResult:
    """Exactly stable, with the budgets moved `down` or `up` as little as it can. It leaves `spare` seconds unused."""
    ties, plain_ties = TieBreak(market), TieBreak(market)
    start, is_stable = starting_matching(market, ties)
    plain = None if market.has_more_limits() else Moved(*ratio_acceptance(market, plain_ties, overflow=rule == "up"))
    search = LeastSearch(market, 1 if rule == "up" else -1, plain, seed, clock)
    moved: Moved | None = Moved(start, {})
    if not is_stable:
        leave_time_to_measure(market, clock, spare)
        search.run()
        moved = search.best()
    stopped = "no_improvement" if search.finished else clock.reason
    result = _sure(market, Moved(start, {}), ties) if is_stable else _searched(market, moved, clock)
    is_proved = search.is_proved
    if result is None and plain:
        result, moved, is_proved, stopped = _sure(market, plain, plain_ties), plain, False, clock.reason
    if result is None or moved is None:
        result = _measured(market, Moved(start, {}), clock.wrap_up())
        result.status, result.stopped, result.reason, result.ties_broken = "unknown", stopped, stopped, "id"
        return result
    is_proved |= not moved.budgets
    result.least = LeastChange(
        search.change(moved), search.change(plain) if plain else None, is_proved, "proved" if is_proved else stopped
    )
    return result


def _searched(market: Market, moved: Moved | None, clock: Clock) -> NearStableResult | None:
    """None if there is no answer, or no time to check it. Which of several budgets moves may rest on a tie."""
    result = moved and _measured(market, moved, clock.wrap_up(), is_stable=True)
    if not result or result.stopped != "stable":
        return None
    result.ties_broken = "id" if result.budgets or tie_may_decide(market, result.matching, None, clock) else None
    return result


def _sure(market: Market, moved: Moved, ties: TieBreak) -> NearStableResult:
    """Of a mechanism's matching, which is checked whatever the time."""
    result = _measured(market, moved, Clock(), is_stable=True)
    result.ties_broken = "id" if ties.needed else None
    return result


def _measured(market: Market, moved: Moved, clock: Clock, is_stable: bool = False) -> NearStableResult:
    after, assignment, purses = market.with_budgets(moved.budgets), moved.assignment, market.purses()
    matching = placements(after, assignment)
    checked = check_coalitional(after, matching, clock, bound_all=True)
    if checked.status == "infeasible" or (checked.status == "unstable" and is_stable):
        raise AssertionError(f"a matching that should have passed the check is {checked.status}")
    return NearStableResult(
        "solved",
        matching,
        unmatched(after, assignment),
        college_use(after, assignment),
        summarize(after, assignment),
        checked.stability_factor,
        checked.stability_factor_kind,
        {key: purses[key].money(moved.budgets[key]) for key in sorted(moved.budgets)},
        {key: purses[key].money(purses[key].budget) for key in sorted(moved.budgets)},
        "stable" if checked.status == "stable" else "no_improvement",
        trouble=trouble_in(after, checked),
    )
