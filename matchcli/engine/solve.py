"""The solvers of an ordinary market, which has one place for each student. Each takes the same steps:

1. `prepare.promises` takes the fixed students out.
2. A market that the solver cannot take is refused, while the ids are still the user's.
3. Limits that can never bind are set aside (`limits.slack`), and so is a rule that makes no difference.
4. `prepare.lottery` puts the students and the colleges in the order of the draw.
5. The engine runs, and steps 4, 3 and 1 are undone in its result.

Engines are imported as they are needed, so that a command pays only for its own.
"""

import math
from dataclasses import replace

from matchcli.engine.limits.slack import without_slack_limits
from matchcli.engine.prepare.lottery import Lottery
from matchcli.engine.prepare.promises import Promises
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.structure.rankings import require_utilities
from matchcli.engine.structure.seats import needs_no_search, require_own_budgets
from matchcli.engine.structure.typed import overlap_warnings, require_sda
from matchcli.model.errors import bad_input
from matchcli.model.market import Market
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import BudgetRule, Goal, NearStableResult, SdaResult

_GOALS_SHARE = 1 / 3  # of the time limit, which the search for the least change must leave


def solve_sda(promises: Promises, seed: int | None, trace: bool) -> SdaResult:
    from matchcli.engine.mechanisms import sda

    require_sda(promises.open_market)
    lottery = Lottery(promises.open_market, seed, promises.drawn)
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
    lottery = Lottery(_simplified(promises.open_market, "keep"), seed, promises.drawn)
    max_size = None if promises.market.goes_by_merit else max_size  # a coalition then blocks only if one student does
    result = find.find_coalitional(lottery.market, clock, max_size, seed, with_opb)
    _choose(result, goal, lottery.market, promises.market, seed, clock)
    lottery.favour_the_lucky(result)
    if most_listed:
        find.list_all(result, lottery.market, most_listed, seed, clock)
    return promises.restore_solution(lottery.restore(result))


def solve_near_stable(
    promises: Promises, clock: Clock, *, seed: int | None, goal: Goal | None, budgets: BudgetRule, least: bool
) -> NearStableResult:
    from matchcli.engine.search import near_stable

    if budgets != "keep" and promises.market.rule == "line":
        raise bad_input(
            "under 'rule: line' a college stops where its money ends, so no budget need move; use --budgets keep"
        )
    if budgets != "keep" and not least:
        require_own_budgets(promises.open_market)
    require_utilities(promises.open_market)
    lottery = Lottery(_simplified(promises.open_market, budgets), seed, promises.drawn)
    if least:
        for_the_goal = _GOALS_SHARE * clock.remaining if goal and clock.remaining < math.inf else 0
        result = near_stable.move_least(lottery.market, budgets, seed, clock, for_the_goal)
    else:
        result = near_stable.solve_near_stable(lottery.market, budgets, seed, clock)
    _choose(result, goal, lottery.market, promises.market, seed, clock)
    lottery.favour_the_lucky(result)
    return promises.restore_solution(lottery.restore(result))


def _simplified(market: Market, budgets: BudgetRule) -> Market:
    """A market with the same stable matchings that is faster to solve.

    Its slack limits go, unless it is their head counts that make it one of seats. With seats only and one ranking for
    each pool, the rule `order` is the same as `total`, whose goals have stronger methods.
    """
    simpler = without_slack_limits(market, budgets)
    if simpler is not market and (needs_no_search(simpler) or not needs_no_search(market)):
        market = simpler
    has_one_ranking = all(group.has_shared_preferences for group in market.groups.values())
    if market.rule == "order" and budgets == "keep" and has_one_ranking and needs_no_search(market):
        lists = (student.contracts for student in market.students.values())
        if not (market.raises_by_merit and any(len(dict(contracts)) < len(contracts) for contracts in lists)):
            return replace(market, stated_rule="total", stated_raises=None)
    return market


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
