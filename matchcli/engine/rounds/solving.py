"""Solving one round after another, under one time limit and one draw."""

from collections.abc import Callable
from dataclasses import replace
from heapq import nlargest
from typing import TypeVar

from matchcli.engine.prepare.promises import Promises
from matchcli.engine.results.allocation import describe
from matchcli.engine.rounds.checking import notes_by_round, worst_factor
from matchcli.engine.rounds.holdings import as_matching
from matchcli.engine.rounds.markets import Holdings, Rounds
from matchcli.engine.runtime.clock import Clock
from matchcli.model.amounts import Amount, from_units, total
from matchcli.model.errors import UnsuitableMarketError
from matchcli.model.handouts import Allocation
from matchcli.model.market import Placement
from matchcli.model.searches import Closest, SearchResult
from matchcli.model.solutions import (
    Goal,
    GoalResult,
    LotteryOverruled,
    NearStableResult,
    SdaResult,
    Trouble,
    limit_in_all,
    tightest,
)

R = TypeVar("R", SdaResult, SearchResult, NearStableResult)

_SHARE = 2 / 3  # of the time that is left, for a round that may use all that it gets and may not be the last


def solve_in_rounds(
    promises: Promises,
    solve: Callable[[Promises, Clock], R],
    clock: Clock,
    goal: Goal | None,
    shares: bool,
) -> R:
    """The results that `solve` gives for all the rounds, as one. It `shares` the time if it may use any amount."""
    rounds = Rounds(promises)
    if not rounds.whole.has_several_places:
        return solve(rounds.market_of(1, {}), clock)
    held: Holdings = {id_: list(own) for id_, own in rounds.fixed.items()}
    results: dict[int, R] = {}
    last = max(rounds.places.max_places.values())
    for number in rounds.numbers(held):
        market = rounds.market_of(number, held, only_payable=goal is None)
        try:
            results[number] = result = solve(market, clock.share(_SHARE if shares and number < last else 1))
        except UnsuitableMarketError as error:
            raise (
                error if number == 1 else UnsuitableMarketError(error.college, f"in round {number}, {error.message}")
            ) from None
        for place in market.open_part(_matching_in(result)):
            held.setdefault(place.student, []).append(replace(place, round=number))
    return _as_one(rounds, results, describe(rounds.whole, as_matching(rounds.whole, held)))


def _matching_in(result: SdaResult | SearchResult | NearStableResult) -> list[Placement]:
    """The round's matching, or the closest that its search came."""
    if isinstance(result, SearchResult) and result.closest:
        return result.closest.matching
    return result.matching or []


def _as_one(rounds: Rounds, by_round: dict[int, R], allocation: Allocation) -> R:
    results = list(by_round.values())
    result = replace(results[0], matching=allocation.matching, unmatched=allocation.unmatched)
    result.colleges, result.groups, result.summary = allocation.colleges, allocation.groups, allocation.summary
    result.ties_broken = next((one.ties_broken for one in results if one.ties_broken), None)
    result.lottery, result.notes = (
        rounds.drawn and rounds.drawn.students,
        notes_by_round([one.notes for one in results]),
    )
    if overruled := [one.lottery_overruled for one in results if one.lottery_overruled]:
        students = sorted({id_ for one in overruled for id_ in one.students})
        result.lottery_overruled = LotteryOverruled(students, overruled[0].reason)
    if isinstance(result, SdaResult):
        result.warnings = list(dict.fromkeys(warning for one in results for warning in one.warnings))
        traced = [replace(step, round=number) for number, one in by_round.items() for step in one.trace or ()]
        result.trace = None if result.trace is None else traced
        return result
    goals = [replace(one.goal, round=number) for number, one in by_round.items() if one.goal]
    result.goal = _goal(rounds, goals, allocation) if len(goals) == len(results) else None
    if isinstance(result, SearchResult):
        return _unsettled(result, by_round, allocation) if any(one.closest for one in results) else result
    factors = [(one.stability_factor, one.stability_factor_kind) for one in results]
    result.stability_factor, result.stability_factor_kind = worst_factor(factors)
    result.stopped = next((one.stopped for one in results if one.stopped != "stable"), "stable")
    result.trouble = _trouble([one.trouble for one in results])
    return result


def _unsettled(result: SearchResult, by_round: dict[int, SearchResult], allocation: Allocation) -> SearchResult:
    """The result where some round has no stable matching, or none that was found."""
    number, failed = next((number, one) for number, one in by_round.items() if one.closest)
    closest = [one.closest for one in by_round.values() if one.closest]
    factor = worst_factor([(one.stability_factor, one.stability_factor_kind) for one in closest])
    unsettled = replace(failed, round=number, ties_broken=result.ties_broken, lottery=result.lottery)
    unsettled.closest = Closest(allocation.matching, *factor, trouble=_trouble([one.trouble for one in closest]))
    if failed.proof and number > 1:  # another first round might have left a later one that can be settled
        unsettled.status, unsettled.reason, unsettled.proof = "unknown", "later_round", None
    return unsettled


def _trouble(troubles: list[Trouble | None]) -> Trouble | None:
    """The trouble of the first round that has any. Later rounds stand on that one, so theirs says little."""
    return next(filter(None, troubles), None)


def _goal(rounds: Rounds, goals: list[GoalResult], allocation: Allocation) -> GoalResult:
    """The goal's value in the whole allocation, with a bound that holds however the earlier rounds are chosen.

    Who is placed, and each student's first place, are settled in the first round. Wages and utilities add up.
    """
    result = replace(goals[0], round=None, rounds=goals)
    if result.name == "spent":
        result.value = total(use.spent for use in allocation.colleges)
        result.bound = (
            tightest(_most_in_all(rounds, "spent"), limit_in_all(allocation.colleges, allocation.groups, False)) or 0
        )
    elif result.name == "colleges":
        result.value = total(_worth(rounds, place.student, place.college) for place in allocation.matching)
        result.bound = _most_in_all(rounds, "colleges")
    if result.name in ("spent", "colleges"):
        result.optimal = result.value == result.bound
    is_proved = result.optimal and all(one.stopped == "proved" for one in goals)
    cut_short = (one.stopped for one in goals if one.stopped in ("time_limit", "interrupted"))
    result.stopped = next(cut_short, "proved" if is_proved else "no_improvement")
    return result


def _worth(rounds: Rounds, student: str, college: str) -> Amount:
    entry = rounds.whole.colleges[college]
    return from_units(entry.scores.get(student, 0), entry.utility_places)


def _most_in_all(rounds: Rounds, goal: Goal) -> Amount:
    """The sum of the wages or the utilities if each student had her fixed places, and then her best ones."""
    market, sums = rounds.whole, []
    for id_, student in market.students.items():
        fixed = {place.college: place.wage or 0 for place in rounds.fixed.get(id_, ())}
        gains = {c: market.colleges[c].money(wage) for c, wage in reversed(student.contracts) if c not in fixed}
        if goal == "colleges":
            fixed, gains = ({college: _worth(rounds, id_, college) for college in own} for own in (fixed, gains))
        best = total([*fixed.values(), *nlargest(rounds.places.most_of(id_) - len(fixed), gains.values())])
        sums.append(min(best, rounds.places.max_total.get(id_, best)) if goal == "spent" else best)
    return total(sums)
