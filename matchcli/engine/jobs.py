"""The way in to the solvers, for any market, whether it has one round or several.

Engines are imported as they are needed, so that a command pays only for its own.
"""

from collections.abc import Callable
from typing import TypeVar

from matchcli.engine.prepare.promises import Promises
from matchcli.engine.results.summary import with_new_budgets
from matchcli.engine.results.unspent import add_who_qualifies
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Market
from matchcli.model.origins import GivenDraw
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import Goal, NearStableResult, SdaResult

R = TypeVar("R", SdaResult, SearchResult, NearStableResult)


def solved(
    promises: Promises,
    solver: Callable[[Promises, Clock], R],
    clock: Clock,
    given: GivenDraw | None,
    goal: Goal | None = None,
    uses_all_its_time: bool = False,
) -> R:
    """The result for the whole market of a `solver` of ordinary ones. The promises' draw may have been `given`."""
    if promises.market.places:
        from matchcli.engine.rounds.solving import solve_in_rounds

        result = solve_in_rounds(promises, solver, clock, goal, uses_all_its_time or goal is not None)
    else:
        result = solver(promises, clock)
    result.given_lottery = given and given.first
    if result.matching is not None:
        market = with_new_budgets(promises.market, result) if isinstance(result, NearStableResult) else promises.market
        add_who_qualifies(market, result.matching, result.colleges or [])
    return result


def first_round(promises: Promises) -> Market:
    """The open market that a solver meets first."""
    if not promises.market.places:
        return promises.open_market
    from matchcli.engine.rounds.markets import Rounds

    return Rounds(promises).market_of(1, {}).open_market
