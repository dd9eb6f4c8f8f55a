"""The way in to the solvers. Each takes the same steps:

1. `prepare.promises` takes the fixed students out.
2. A market that the solver cannot take is refused, while the ids are still the user's.
3. Limits that can never bind are set aside (`limits.slack`).
4. `prepare.lottery` puts the students and the colleges in the order of the draw.
5. The engine runs, and steps 4, 3 and 1 are undone in its result.

Engines are imported as they are needed, so that a command pays only for its own.
"""

import math

from matchcli.engine.limits.slack import without_slack_limits
from matchcli.engine.prepare.lottery import Lottery
from matchcli.engine.prepare.promises import Promises
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.structure.rankings import require_utilities
from matchcli.engine.structure.seats import needs_no_search, require_own_budgets
from matchcli.engine.structure.typed import overlap_warnings, require_typed
from matchcli.model.market import Market
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import BudgetRule, Goal, NearStableResult, SdaResult

_GOALS_SHARE = 1 / 3  # of the time limit, which the search for the least change must leave


def solve_sda(promises: Promises, seed: int | None, trace: bool) -> SdaResult:
    from matchcli.engine.mechanisms import sda

    require_typed(promises.open_market)
    lottery = Lottery(promises.open_market, seed)
    result = sda.solve_sda(lottery.market, trace)
    result.warnings = overlap_warnings(promises.open_market)
    return promises.restore_solution(lottery.restore(result))


def find_coalitional(
    promises: Promises,
    clock: Clock,
    *,
    seed: int | None,
    goal: Goal | None,
    max_size: int | None,
    most_listed: float,
    with_opb: bool,
) -> SearchResult:
    """The result of the search. If `most_listed` is not 0, up to so many stable matchings are listed too."""
    from matchcli.engine.search import find

    require_utilities(promises.open_market)
    lottery = Lottery(_simplified(promises.open_market, "keep"), seed)
    result = find.find_coalitional(lottery.market, clock, max_size, seed, with_opb)
    _choose(result, goal, lottery.market, promises.market, seed, clock)
    lottery.favour_the_lucky(result)
    if most_listed:
        find.list_all(result, lottery.market, most_listed, seed, clock)
    return promises.restore_solution(lottery.restore(result))


def solve_near_stable(
    promises: Promises, clock: Clock, *, seed: int | None, goal: Goal | None, rule: BudgetRule, least: bool
) -> NearStableResult:
    from matchcli.engine.search import near_stable

    if rule != "keep" and not least:
        require_own_budgets(promises.open_market)
    require_utilities(promises.open_market)
    lottery = Lottery(_simplified(promises.open_market, rule), seed)
    if least:
        for_the_goal = _GOALS_SHARE * clock.remaining if goal and clock.remaining < math.inf else 0
        result = near_stable.move_least(lottery.market, rule, seed, clock, for_the_goal)
    else:
        result = near_stable.solve_near_stable(lottery.market, rule, seed, clock)
    _choose(result, goal, lottery.market, promises.market, seed, clock)
    lottery.favour_the_lucky(result)
    return promises.restore_solution(lottery.restore(result))


def _simplified(market: Market, rule: BudgetRule) -> Market:
    """The market without its slack limits, unless it is their head counts that make it one of seats."""
    simpler = without_slack_limits(market, rule)
    return market if simpler is market or (not needs_no_search(simpler) and needs_no_search(market)) else simpler


def _choose(
    result: SearchResult | NearStableResult,
    goal: Goal | None,
    market: Market,
    whole: Market,
    seed: int | None,
    clock: Clock,
) -> None:
    if goal:
        from matchcli.engine.goals.choose import choose

        choose(result, goal, market, whole, seed, clock)
