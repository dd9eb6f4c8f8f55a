"""The three solvers."""

import math
from functools import partial
from threading import Event

from matchcli.api.inputs import (
    Assume,
    LotteryLike,
    MarketLike,
    MatchingLike,
    check_ranges,
    load_lottery,
    load_market,
    promises_of,
)
from matchcli.engine import jobs, solve
from matchcli.engine.prepare.drawing import draw_for
from matchcli.engine.prepare.promises import Promises
from matchcli.engine.runtime.clock import Clock
from matchcli.files.schema.market import MarketFile
from matchcli.model.arguments import checked
from matchcli.model.errors import bad_input
from matchcli.model.market import Market
from matchcli.model.origins import GivenDraw
from matchcli.model.progress import OnProgress
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import BudgetRule, Goal, NearStableResult, SdaResult


@checked
def solve_sda(
    market: MarketLike,
    *,
    seed: int | None = None,
    lottery: LotteryLike | None = None,
    trace: bool = False,
    fix: MatchingLike | None = None,
) -> SdaResult:
    """A pairwise stable matching of a typed market. Raises InputError if SDA does not apply."""
    market = load_market(market)
    promises = promises_of(market, fix, None)
    seed, given = _draw(promises, seed, lottery)
    return jobs.solved(promises, lambda own, _: solve.solve_sda(own, seed, trace), Clock(), given)


@checked
def find_coalitional(
    market: MarketLike,
    *,
    max_size: int | None = None,
    prefer: Goal | None = None,
    all: bool = False,
    limit: int = 100,
    proof: bool = False,
    seed: int | None = None,
    lottery: LotteryLike | None = None,
    fix: MatchingLike | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> SearchResult:
    """A coalitionally stable matching, or the proof that there is none. `proof=True` fills `result.proof.opb`."""
    market = load_market(market)
    check_ranges(time_limit, max_size, limit)
    if all and prefer:
        raise bad_input("either list all stable matchings or prefer one; leave out one of the two options")
    if all and market.has_several_places:
        why = "with several places, each stable first round leaves another second one, so they are not listed"
        raise bad_input(f"{why}; leave out --all")
    promises, clock = promises_of(market, fix, assume), Clock(time_limit, progress, stop)
    seed, given = _draw(promises, seed, lottery)
    most_listed = (limit or math.inf) if all else 0
    solver = partial(
        solve.find_coalitional, seed=seed, goal=prefer, max_size=max_size, most_listed=most_listed, with_opb=proof
    )
    return jobs.solved(promises, solver, clock, given, prefer)


@checked
def solve_near_stable(
    market: MarketLike,
    *,
    budgets: BudgetRule = "keep",
    least: bool = False,
    prefer: Goal | None = None,
    seed: int | None = None,
    lottery: LotteryLike | None = None,
    fix: MatchingLike | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> NearStableResult:
    """A nearly stable matching within the budgets, or a stable one with some budgets moved `down` or `up`.

    With `least`, they move as little in all as a search can manage.
    """
    market = load_market(market)
    check_ranges(time_limit)
    if least and budgets == "keep":
        raise bad_input("the least change needs a direction; add --budgets up or --budgets down")
    if budgets != "keep" and market.has_several_places:
        why = "with several places, a budget that moved for a later round would upset the earlier ones"
        raise bad_input(f"{why}; use --budgets keep")
    promises, clock = promises_of(market, fix, assume), Clock(time_limit, progress, stop)
    seed, given = _draw(promises, seed, lottery)
    solver = partial(solve.solve_near_stable, seed=seed, goal=prefer, budgets=budgets, least=least)
    return jobs.solved(promises, solver, clock, given, prefer, uses_all_its_time=True)


def amended_file(file: MarketFile, market: Market, result: NearStableResult, assume: Assume = None) -> MarketFile:
    """A market's file with the result's budgets, its fixed placements, and any utilities that were assumed."""
    from matchcli.files.market.amend import amended

    return amended(file, market, result.budgets, promises_of(market, None, assume).market if assume else None)


def _draw(promises: Promises, seed: int | None, lottery: LotteryLike | None) -> tuple[int | None, GivenDraw | None]:
    """Give the promises their draw. Returns the seed, which a saved lottery may supply, and that lottery."""
    given = None if lottery is None else load_lottery(promises.given, lottery, seed=seed)
    seed = given.seed if given and seed is None else seed
    promises.drawn = draw_for(promises.given, seed, given)
    return seed, given
