"""A good allocation for any market, whether or not a stable one exists."""

from contextlib import suppress
from typing import Literal

from matchcli.engine.checks.coalitional import check_coalitional
from matchcli.engine.mechanisms.by_ratio import AcceptanceByRatio
from matchcli.engine.mechanisms.first_matching import first_matching
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.results.placements import placements
from matchcli.engine.results.summary import college_use, summarize, unmatched
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.by_component import MarketSearch
from matchcli.engine.search.least.least_change import LeastChangeSearch, MovedBudgets
from matchcli.engine.search.portfolio import WorkLimit
from matchcli.engine.search.timing import leave_time_to_measure
from matchcli.engine.search.trouble import trouble_in
from matchcli.engine.search.uniqueness import tie_may_decide
from matchcli.engine.structure.seats import needs_no_search
from matchcli.model.market import Market
from matchcli.model.solutions import BudgetRule, Ending, LeastChange, NearStableResult, Stop

_WORK_LIMIT = 60  # seconds' worth of work, after which a search that has no limit gives up on exact stability


def solve_near_stable(market: Market, budgets: BudgetRule, seed: int | None, clock: Clock) -> NearStableResult:
    """The least unstable matching found within the budgets, or a stable one with budgets moved `down` or `up`."""
    ties = TieBreak(market)
    if budgets == "keep" or market.goes_by_merit or needs_no_search(market):
        start, is_stable = first_matching(market, ties)
        if is_stable:
            return _sure(market, MovedBudgets(start, {}), ties)
    if budgets != "keep":
        ties = TieBreak(market)
        return _sure(market, _by_plain_rule(market, budgets, ties), ties)
    leave_time_to_measure(market, clock)
    search = MarketSearch(market, start, None, seed, clock)
    with suppress(OutOfTimeError):
        search.run(WorkLimit(_WORK_LIMIT))
        clock.begin("getting nearer to stable")
        search.descend(to_the_end=True)
    is_cut_short = clock.expired()
    result = _measured(market, MovedBudgets(search.best(), {}), clock.wrap_up())
    stable = result.matching if result.stopped == "stable" else None
    if stable is None and is_cut_short:
        result.stopped = clock.reason
    result.ties_broken = "id" if ties.needed or tie_may_decide(market, stable, None, clock) else None
    return result


def move_least(market: Market, budgets: BudgetRule, seed: int | None, clock: Clock, spare: float) -> NearStableResult:
    """A stable matching with the budgets moved `down` or `up` as little as it finds.

    It leaves `spare` seconds unused.
    """
    ties, plain_ties = TieBreak(market), TieBreak(market)
    start, is_stable = first_matching(market, ties)
    plain = None if market.has_more_limits() else _by_plain_rule(market, budgets, plain_ties)
    search = LeastChangeSearch(market, 1 if budgets == "up" else -1, plain, seed, clock)
    if is_stable:
        return _with_least(_sure(market, MovedBudgets(start, {}), ties), search, MovedBudgets(start, {}), "proved")
    leave_time_to_measure(market, clock, spare)
    search.run()
    stopped: Literal["no_improvement"] | Stop = "no_improvement" if search.finished else clock.reason
    if (moved := search.best()) and (result := _searched(market, moved, clock)):
        return _with_least(result, search, moved, "proved" if search.is_proved else stopped)
    if plain:
        return _with_least(_sure(market, plain, plain_ties), search, plain, clock.reason)
    result = _measured(market, MovedBudgets(start, {}), clock.wrap_up())
    result.status, result.stopped, result.reason, result.ties_broken = "unknown", stopped, stopped, "id"
    return result


def _by_plain_rule(market: Market, budgets: BudgetRule, ties: TieBreak) -> MovedBudgets:
    by_ratio = AcceptanceByRatio(market, ties, overspend=budgets == "up")
    return MovedBudgets(by_ratio.run(), by_ratio.stable_budgets())


def _with_least(
    result: NearStableResult, search: LeastChangeSearch, moved: MovedBudgets, stopped: Ending
) -> NearStableResult:
    stopped = stopped if moved.budgets else "proved"
    plain = search.change(search.plain) if search.plain else None
    result.least = LeastChange(search.change(moved), plain, stopped == "proved", stopped)
    return result


def _searched(market: Market, moved: MovedBudgets, clock: Clock) -> NearStableResult | None:
    """The result for a searched change of budgets; None if there is no time to check it."""
    result = _measured(market, moved, clock.wrap_up(), is_stable=True)
    if result.stopped != "stable":
        return None
    result.ties_broken = "id" if result.budgets or tie_may_decide(market, result.matching, None, clock) else None
    return result


def _sure(market: Market, moved: MovedBudgets, ties: TieBreak) -> NearStableResult:
    """The result for a mechanism's matching, which is checked however long that takes."""
    result = _measured(market, moved, Clock(), is_stable=True)
    if result.stopped != "stable":
        raise AssertionError("a matching that should have passed the check is undecided")
    result.ties_broken = "id" if ties.needed else None
    return result


def _measured(market: Market, moved: MovedBudgets, clock: Clock, is_stable: bool = False) -> NearStableResult:
    after, assignment, all_budgets = market.with_budgets(moved.budgets), moved.assignment, market.all_budgets()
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
        {key: all_budgets[key].money(moved.budgets[key]) for key in sorted(moved.budgets)},
        {key: all_budgets[key].money(all_budgets[key].budget) for key in sorted(moved.budgets)},
        "stable" if checked.status == "stable" else "no_improvement",
        trouble=trouble_in(after, matching, checked),
    )
