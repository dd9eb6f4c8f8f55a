"""Coalitional stability (Definitions 7 and 8): one 0/1 knapsack for each college.

The items are its own students at their present wages, and its rivals at the lowest wages that they
would come for. It is blocked when the best packing is strictly better than what it holds. With more limits than one
budget, `engine.limits` has the three ways of blocking, and the best roster for each.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from matchcli.engine.checks.attempts import Attempt, PoolAttempt
from matchcli.engine.checks.feasibility import violations
from matchcli.engine.checks.responsive import certain_change, possible_change
from matchcli.engine.checks.standing import Change, Standing
from matchcli.engine.checks.verdict import Findings
from matchcli.engine.checks.witnesses import Witnesses
from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.limits import ranked
from matchcli.engine.limits.choice import Choice
from matchcli.engine.limits.position import Position
from matchcli.model.amounts import Amount, round_up
from matchcli.model.market import Market, Placement
from matchcli.model.solutions import FactorKind
from matchcli.model.verdicts import CoalitionalResult, Deviation

Factor = Fraction | float
"""A ratio of utilities. The only float is infinity."""


def ratio(reachable: int, held: int) -> Factor:
    if reachable <= held:
        return Fraction(1)
    return Fraction(reachable, held) if held else math.inf


@dataclass
class _Range:
    """What is proved about the stability factor."""

    low: Factor = Fraction(1)
    high: Factor = Fraction(1)
    defined: bool = True

    def include(self, low: Factor, high: Factor) -> None:
        self.low, self.high = max(self.low, low), max(self.high, high)

    def shown(self) -> tuple[Amount | None, FactorKind]:
        if not self.defined and self.low != math.inf:
            return None, "undefined"
        value = round_up(self.high) if isinstance(self.high, Fraction) else None
        return value, "exact" if self.low == self.high else "upper_bound"


class _Ranked(NamedTuple):
    witness: Deviation
    is_certain: bool


def check_coalitional(
    market: Market,
    matching: Sequence[Placement],
    clock: Clock,
    max_size: int | None = None,
    factor: Amount | None = None,
    bound_all: bool = False,
) -> CoalitionalResult:
    """Counts deviations with at most `max_size` newcomers that multiply a utility by more than `factor`.

    With `bound_all`, every college gets at least its LP bound, even after the clock has expired.
    """
    findings = Findings(violations(market, matching))
    proved = _Range(defined=not findings.violations)
    tolerance = Fraction(factor or 1)
    # Every college gets a quick try first, so that one hard knapsack cannot hide an easy witness.
    attempts: list[Attempt | PoolAttempt] = []
    gathering = Clock() if bound_all else clock
    for standing in findings.standings(market, matching, gathering):
        if standing.college.ordinal:
            judge = partial(_judge_college, standing, max_size, clock)
            _note_ranked(judge, standing.college.id, standing.utility, tolerance, findings, proved)
        else:
            attempts.append(Attempt(standing, max_size))
            attempts[-1].improve(clock, quick=True)
    for position in findings.positions(market, gathering):
        attempts += _check_pool(position, max_size, tolerance, clock, findings, proved)
    if findings.out_of_time:
        proved.include(Fraction(1), math.inf)
    for attempt in attempts:
        attempt.improve(clock, quick=False)
        held = attempt.held
        proved.include(ratio(attempt.reached, held), ratio(attempt.bound, held))
        if attempt.reached > held * tolerance:
            findings.blocking.append(attempt.witness())
        elif attempt.bound > held * tolerance:
            findings.out_of_time.append(attempt.where)
    value, kind = proved.shown()
    return CoalitionalResult(
        **findings.verdict(market, clock),
        stability_factor=value,
        stability_factor_kind=kind,
        max_size=max_size,
        factor=factor,
    )


def _check_pool(
    position: Position, max_size: int | None, tolerance: Fraction, clock: Clock, findings: Findings, proved: _Range
) -> list[PoolAttempt]:
    """Judges its transfers and its choices by rankings. Returns the others, after a quick try."""
    witnesses, attempts = Witnesses(position), []
    for transfer, certain in sorted(position.transfers(), key=lambda pair: not pair[1])[:1]:
        (findings.blocking if certain else findings.possible).append(witnesses.of_transfer(transfer, certain))
        findings.need_utilities += [position.pool.id] * (not certain)
    is_group_content = False
    for choice in position.choices(every_college=True):
        if is_group_content and not any(offer.student in position.place_of for offer in choice.wanted):
            continue
        if choice.views() == {None}:
            attempts.append(attempt := PoolAttempt(position, choice, max_size))
            attempt.improve(clock, quick=True)
            is_content = attempt.bound == attempt.held
        else:
            judge = partial(_judge_choice, witnesses, choice, max_size, clock)
            is_content = _note_ranked(
                judge, choice.college or position.pool.id, choice.utility, tolerance, findings, proved
            )
        is_group_content |= is_content and choice.college is None
    return attempts


def _judge_choice(witnesses: Witnesses, choice: Choice, max_size: int | None, clock: Clock) -> _Ranked | None:
    judged = ranked.judge(choice, max_size, clock)
    if judged is None:
        return None
    best = judged.is_certain and max_size is None and ranked.is_simple(choice)
    return _Ranked(witnesses.of_change(choice.college, judged.change, best, judged.is_certain), judged.is_certain)


def _judge_college(standing: Standing, max_size: int | None, clock: Clock) -> _Ranked | None:
    clock.progress.done += 1
    if len({*standing.roster.values(), *standing.rivals.values()}) <= 1:
        best = _fill_seats(standing, max_size)
        return best and _Ranked(standing.deviation(best, True), True)
    possible = possible_change(standing, max_size, clock)
    if possible is None:
        return None
    certain = certain_change(standing, max_size, clock)
    return _Ranked(standing.deviation(certain or possible, False, certain is not None), certain is not None)


def _note_ranked(
    judge: Callable[[], _Ranked | None], where: str, held: int, tolerance: Fraction, findings: Findings, proved: _Range
) -> bool:
    """A ranking cannot say how much is gained. Returns whether it is proved that nothing is."""
    try:
        judged = judge()
    except OutOfTimeError:
        findings.out_of_time.append(where)
        proved.defined = False
        return False
    if judged is None:
        return True
    proved.defined = False
    if not held:
        proved.include(math.inf, math.inf)  # whatever its utilities are
    if judged.is_certain and (tolerance == 1 or not held):
        findings.blocking.append(judged.witness)
    else:
        judged.witness.best = False
        findings.possible.append(judged.witness)
        findings.need_utilities.append(where)
    return False


def _fill_seats(standing: Standing, max_size: int | None) -> Change | None:
    """With equal wages, the best rivals take the free seats and then those of the worst students."""
    score = standing.college.scores.__getitem__
    rivals = sorted(standing.rivals, key=score, reverse=True)[:max_size]
    if not rivals:
        return None
    wage = standing.rivals[rivals[0]]
    free = standing.slack // wage if wage else len(rivals)
    worst_first = sorted(standing.roster, key=score)
    leaving = [own for own, rival in zip(worst_first, rivals[free:]) if score(rival) > score(own)]
    joining = rivals[: free + len(leaving)]
    return (joining, leaving) if joining else None
