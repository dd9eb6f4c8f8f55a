"""Find a coalitionally stable matching, or prove that there is none (the paper's CSWM problem).

1. Deferred acceptance gives a `first_matching`. That is the answer with seats only and no minimums, under the rule
   `order` with one score, and nearly always under the rule `line`.
2. Otherwise `by_component` searches from there.

`found` has passed the exact checker on the market as given. `none` rests on an infeasible model (`exact.proof`).
"""

import math
from contextlib import suppress
from dataclasses import dataclass

from matchcli.engine.checks.coalitional import check_coalitional
from matchcli.engine.mechanisms.first_matching import first_matching
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.results.placements import assignment_of, placements
from matchcli.engine.results.summary import college_use, summarize, unmatched
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.by_component import MarketSearch
from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.exact.lazy_cuts import CompleteSearch
from matchcli.engine.search.portfolio import WorkLimit
from matchcli.engine.search.reduction import reduce
from matchcli.engine.search.timing import leave_time_to_measure
from matchcli.engine.search.trouble import trouble_in
from matchcli.engine.search.uniqueness import tie_may_decide
from matchcli.model.market import Assignment, Market
from matchcli.model.searches import Closest, Proof, SearchResult


@dataclass
class _Outcome:
    """The best matching so far; and whether it is stable, or else the proof that none is."""

    assignment: Assignment
    stable: bool = False
    proof: Proof | None = None


def find_coalitional(
    market: Market, clock: Clock, max_size: int | None = None, seed: int | None = None, with_opb: bool = False
) -> SearchResult:
    """One stable matching, the proof that there is none, or else the closest matching that was found in time.

    With `max_size`, deviations with more newcomers than that do not count.
    """
    ties = TieBreak(market)
    start, stable = first_matching(market, ties, is_pairwise=max_size == 1)
    if stable:
        result = _result(market, _Outcome(start, stable=True), max_size, clock, Clock())
    else:
        outcome = _searched(market, start, max_size, seed, with_opb, clock)
        result = _result(market, outcome, max_size, clock, clock.wrap_up())
    if ties.needed or (not stable and tie_may_decide(market, result.matching, max_size, clock)):
        result.ties_broken = "id"
    return result


def _searched(
    market: Market, start: Assignment, max_size: int | None, seed: int | None, with_opb: bool, clock: Clock
) -> _Outcome:
    leave_time_to_measure(market, clock)
    search = MarketSearch(market, start, max_size, seed, clock)
    with suppress(OutOfTimeError):
        search.run(WorkLimit())
        search.descend(to_the_end=False)
    return _Outcome(search.best(), search.stable, search.proof(with_opb))


def list_all(result: SearchResult, market: Market, limit: float, seed: int | None, clock: Clock) -> None:
    """Add the stable matchings, up to `limit` of them, sorted. `complete` says whether there are no others."""
    max_size = result.max_size
    result.matchings, result.complete = [], result.status == "none"
    if result.matching is None:
        return
    result.matchings.append(result.matching)
    clock.begin("listing stable matchings", int(limit) if limit < math.inf else None)
    try:
        contracts = Contracts(reduce(market, clock).market, clock)
        exact = CompleteSearch(contracts, max_size, seed, clock)
        exact.solver.patience = 0.05
        clock.finish(exact.prepare())
        held_by = contracts.indexed(assignment_of(market, result.matching))
        while True:
            clock.progress.done = len(result.matchings)
            exact.encoding.exclude(held_by)
            following = clock.finish(exact.next_stable())
            result.complete = following is None
            if following is None or len(result.matchings) == limit:
                break
            held_by = following
            checked = _result(market, _Outcome(contracts.assignment(held_by), True), max_size, clock, clock)
            if checked.matching is None:
                raise OutOfTimeError
            result.matchings.append(checked.matching)
    except OutOfTimeError:
        result.reason = clock.reason
    result.matchings.sort()


def _result(market: Market, outcome: _Outcome, max_size: int | None, clock: Clock, checking: Clock) -> SearchResult:
    """The outcome as a result, once the exact checker has judged its matching under the clock for `checking`."""
    assignment = outcome.assignment
    matching = placements(market, assignment)
    checked = check_coalitional(market, matching, checking, max_size, bound_all=True)
    impossible = {"infeasible": True, "unstable": outcome.stable, "stable": outcome.proof is not None}
    if impossible.get(checked.status):
        raise AssertionError(f"the search and the checker disagree: the matching is {checked.status}")
    if checked.status == "stable":
        return SearchResult(
            status="found",
            matching=matching,
            closest=None,
            unmatched=unmatched(market, assignment),
            colleges=college_use(market, assignment),
            summary=summarize(market, assignment, is_stable=True),
            max_size=max_size,
        )
    return SearchResult(
        status="none" if outcome.proof else "unknown",
        reason=None if outcome.proof else clock.reason,
        matching=None,
        closest=Closest(
            matching,
            checked.stability_factor,
            checked.stability_factor_kind,
            trouble=trouble_in(market, matching, checked),
        ),
        proof=outcome.proof,
        max_size=max_size,
    )
