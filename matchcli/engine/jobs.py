"""The way in to the engine: solving, checking or explaining a market, whether it has one round or several.

Engines are imported as they are needed, so that a command pays only for its own.
"""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar

from matchcli.engine.prepare.promises import Promises
from matchcli.engine.results.summary import with_new_budgets
from matchcli.engine.results.unspent import add_who_qualifies
from matchcli.engine.runtime.clock import Clock
from matchcli.model.amounts import Amount
from matchcli.model.market import Market, Placement
from matchcli.model.origins import GivenDraw, Origin
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import Goal, NearStableResult, SdaResult
from matchcli.model.verdicts import CoalitionalResult, PairwiseResult

if TYPE_CHECKING:
    from matchcli.engine.explain.explainer import Explainer

R = TypeVar("R", SdaResult, SearchResult, NearStableResult)
V = TypeVar("V", PairwiseResult, CoalitionalResult)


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


def checked_pairwise(promises: Promises, matching: list[Placement], limit: int | None, clock: Clock) -> PairwiseResult:
    from matchcli.engine.checks.pairwise import check_pairwise

    return _checked(promises, matching, lambda market, part: check_pairwise(market, part, limit, clock), limit)


def checked_coalitionally(
    promises: Promises,
    matching: list[Placement],
    clock: Clock,
    max_size: int | None = None,
    factor: Amount | None = None,
) -> CoalitionalResult:
    from matchcli.engine.checks.coalitional import check_coalitional

    return _checked(
        promises, matching, lambda market, part: check_coalitional(market, part, clock, max_size, factor), None
    )


def _checked(
    promises: Promises, matching: list[Placement], check: Callable[[Market, Sequence[Placement]], V], limit: int | None
) -> V:
    def with_promises(own: Promises, placements: list[Placement]) -> V:
        return own.restore_verdict(check(own.open_market, own.open_part(placements)), placements)

    if not promises.market.places:
        return with_promises(promises, matching)
    from matchcli.engine.rounds.checking import check_in_rounds

    return check_in_rounds(promises, matching, with_promises, limit)


def with_rounds(market: Market, matching: list[Placement]) -> list[Placement]:
    """The matching, in which each place has its round if any student may have several."""
    if not market.has_several_places:
        return matching
    from matchcli.engine.rounds.holdings import as_matching, holdings

    return as_matching(market, holdings(market, matching))


def first_round(promises: Promises) -> Market:
    """The open market that a solver meets first."""
    if not promises.market.places:
        return promises.open_market
    from matchcli.engine.rounds.markets import Rounds

    return Rounds(promises).market_of(1, {}).open_market


def explainer(
    promises: Promises, matching: list[Placement], anonymous: bool, clock: Clock, letters_from: Origin | None = None
) -> "Explainer":
    from matchcli.engine.explain.explainer import Explainer
    from matchcli.engine.explain.one_round import OneRound

    if not promises.market.places:
        outcomes = OneRound(promises, matching, anonymous, clock)
        return Explainer(outcomes, promises.violations(matching), anonymous, clock, letters_from)
    from matchcli.engine.rounds.explaining import AllRounds
    from matchcli.engine.rounds.holdings import holdings, violations_in_rounds
    from matchcli.engine.rounds.markets import Rounds

    held = holdings(promises.market, matching)
    violations = violations_in_rounds(Rounds(promises), promises, held)
    return Explainer(AllRounds(promises, held, anonymous, clock), violations, anonymous, clock, letters_from)
