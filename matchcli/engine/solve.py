"""The solvers of an ordinary market, which has one place for each student. Each takes the same steps:

1. `prepare.promises` takes the fixed students out.
2. A market that the solver cannot take is refused, while the ids are still the user's.
3. Limits that can never bind are set aside (`limits.slack`).
4. `prepare.lottery` puts the students and the colleges in the order of the draw.
5. The engine runs, from `mechanisms.first_matching`. The draw, and then any goal, choose among the stable matchings.
6. Steps 4, 3 and 1 are undone in the result.

Engines are imported as they are needed, so that a command pays only for its own.
"""

import math
from dataclasses import replace

from matchcli.engine.limits.slack import without_slack_limits
from matchcli.engine.mechanisms.first_matching import mechanism_by_the_draw
from matchcli.engine.prepare.lottery import Lottery
from matchcli.engine.prepare.promises import Promises
from matchcli.engine.results.placements import assignment_of
from matchcli.engine.results.summary import with_new_budgets
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.structure.rankings import require_utilities
from matchcli.engine.structure.seats import needs_no_search, require_own_budgets
from matchcli.engine.structure.typed import overlap_warnings, require_sda
from matchcli.model.errors import bad_input
from matchcli.model.market import Market
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import BudgetRule, Goal, LotteryOverruled, NearStableResult, OverruledBy, SdaResult

_GOALS_SHARE = 1 / 3  # of the time limit, which the search for the least change must leave
_DRAWS_SHARE = 1 / 3  # of the time that is left, for following the draw before a goal is pursued


def solve_sda(promises: Promises, seed: int | None, trace: bool) -> SdaResult:
    from matchcli.engine.mechanisms import sda

    require_sda(promises.open_market)
    lottery = Lottery(promises.open_market, seed, promises.drawn)
    result = sda.solve_sda(lottery.market, trace)
    result.warnings = overlap_warnings(promises.open_market)
    if _may_overrule(lottery):
        _note_the_overruled(result, lottery.market, "types")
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
    lottery = Lottery(_without_slack(promises.open_market, "keep"), seed, promises.drawn)
    max_size = None if promises.market.goes_by_merit else max_size  # a coalition then blocks only if one student does
    result = find.find_coalitional(lottery.market, clock, max_size, seed, with_opb)
    _choose(result, goal, lottery, promises.market, clock)
    if most_listed:
        find.list_all(result, _under_total_if_alike(lottery.market), most_listed, seed, clock)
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
    lottery = Lottery(_without_slack(promises.open_market, budgets), seed, promises.drawn)
    if least:
        for_the_goal = _GOALS_SHARE * clock.remaining if goal and clock.remaining < math.inf else 0
        result = near_stable.move_least(lottery.market, budgets, seed, clock, for_the_goal)
    else:
        result = near_stable.solve_near_stable(lottery.market, budgets, seed, clock)
    tie_behind_the_budgets = None if budgets == "keep" else result.ties_broken  # it may also be why none moved
    _choose(result, goal, lottery, promises.market, clock)
    result.ties_broken = result.ties_broken or tie_behind_the_budgets
    return promises.restore_solution(lottery.restore(result))


def _without_slack(market: Market, budgets: BudgetRule) -> Market:
    """The market without its slack limits, unless it is their head counts that make it one of seats."""
    simpler = without_slack_limits(market, budgets)
    return simpler if simpler is market or needs_no_search(simpler) or not needs_no_search(market) else market


def _under_total_if_alike(market: Market) -> Market:
    """The market under `total`, whose goals have stronger methods, if that has the same stable matchings.

    It has with seats only and one ranking for each pool.
    """
    has_one_ranking = all(group.has_shared_preferences for group in market.groups.values())
    if market.rule == "order" and has_one_ranking and needs_no_search(market):
        lists = (student.contracts for student in market.students.values())
        if not (market.raises_by_merit and any(len(dict(contracts)) < len(contracts) for contracts in lists)):
            return replace(market, stated_rule="total", stated_raises=None)
    return market


def _choose(
    result: SearchResult | NearStableResult, goal: Goal | None, lottery: Lottery, whole: Market, clock: Clock
) -> None:
    """Choose among the stable matchings: one that follows the draw, unless another serves the goal better."""
    from matchcli.engine.search.adopting import has_a_stable_matching

    market = with_new_budgets(lottery.market, result) if isinstance(result, NearStableResult) else lottery.market
    why: OverruledBy | None = None
    if has_a_stable_matching(result) and _may_overrule(lottery):
        from matchcli.engine.search.follow_the_draw import follow_the_draw

        why = follow_the_draw(result, market, lottery.seed, clock.share(_DRAWS_SHARE if goal else 1))
    if goal:
        from matchcli.engine.goals.choose import choose

        before = result.matching
        choose(result, goal, _under_total_if_alike(market), whole, lottery.seed, clock)
        why = why if result.matching is before else "goal"
    lottery.favour_the_lucky(result)
    if why and lottery.is_drawn and market.rule == "order":
        _note_the_overruled(result, market, why)


def _may_overrule(lottery: Lottery) -> bool:
    """Whether there is a draw under `order` that the market's mechanism is not sure to follow."""
    return lottery.is_drawn and lottery.market.goes_by_merit and mechanism_by_the_draw(lottery.market) is None


def _note_the_overruled(result: SdaResult | SearchResult | NearStableResult, market: Market, why: OverruledBy) -> None:
    from matchcli.engine.checks.by_the_draw import overruled_students

    if students := overruled_students(market, assignment_of(market, result.matching or [])):
        result.lottery_overruled, result.ties_broken = LotteryOverruled(students, why), "id"
