"""The way in to the checks and the explanations, for a matching of any market, whether it has one round or several.

Engines are imported as they are needed, so that a command pays only for its own.
"""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar

from matchcli.engine.prepare.broken_promises import all_violations, restore_verdict
from matchcli.engine.prepare.promises import Promises
from matchcli.engine.runtime.clock import Clock
from matchcli.model.amounts import Amount
from matchcli.model.market import Market, Placement
from matchcli.model.origins import Origin
from matchcli.model.verdicts import CoalitionalResult, PairwiseResult

if TYPE_CHECKING:
    from matchcli.engine.explain.explainer import Explainer

V = TypeVar("V", PairwiseResult, CoalitionalResult)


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
        return restore_verdict(own, check(own.open_market, own.open_part(placements)), placements)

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


def explainer(
    promises: Promises, matching: list[Placement], anonymous: bool, clock: Clock, letters_from: Origin | None = None
) -> "Explainer":
    from matchcli.engine.explain.explainer import Explainer
    from matchcli.engine.explain.one_round import OneRound

    if not promises.market.places:
        outcomes = OneRound(promises, matching, anonymous, clock)
        return Explainer(outcomes, all_violations(promises, matching), anonymous, clock, letters_from)
    from matchcli.engine.rounds.explaining import AllRounds
    from matchcli.engine.rounds.holdings import holdings, violations_in_rounds
    from matchcli.engine.rounds.markets import Rounds

    held = holdings(promises.market, matching)
    violations = violations_in_rounds(Rounds(promises), promises, held)
    return Explainer(AllRounds(promises, held, anonymous, clock), violations, anonymous, clock, letters_from)
