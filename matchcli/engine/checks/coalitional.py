"""Coalitional stability (Definitions 7 and 8): one 0/1 knapsack for each college.

The items are its own students at their present wages, and its rivals at the lowest wages that they
would come for. It is blocked when the best packing is strictly better than what it holds.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from matchcli.engine.checks.feasibility import violations
from matchcli.engine.checks.responsive import certain_change, possible_change
from matchcli.engine.checks.standing import Change, Standing
from matchcli.engine.checks.verdict import Findings
from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.knapsack import pack
from matchcli.model.amounts import Amount, round_up
from matchcli.model.market import Market, Placement
from matchcli.model.solutions import FactorKind
from matchcli.model.verdicts import CoalitionalResult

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
    attempts = []
    for standing in findings.standings(market, matching, Clock() if bound_all else clock):
        if standing.college.ordinal:
            _check_ranked(standing, max_size, tolerance, clock, findings, proved)
        else:
            attempts.append(attempt := _Attempt(standing, max_size))
            attempt.improve(clock, quick=True)
    if findings.out_of_time:
        proved.include(Fraction(1), math.inf)
    for attempt in attempts:
        attempt.improve(clock, quick=False)
        standing, held = attempt.standing, attempt.held
        proved.include(ratio(attempt.reached, held), ratio(attempt.bound, held))
        if attempt.reached > held * tolerance:
            findings.blocking.append(standing.deviation(attempt.change, best=attempt.reached == attempt.bound))
        elif attempt.bound > held * tolerance:
            findings.out_of_time.append(standing.college.id)
    findings.blocking.sort(key=lambda deviation: deviation.college)
    value, kind = proved.shown()
    return CoalitionalResult(
        **findings.verdict(clock), stability_factor=value, stability_factor_kind=kind, max_size=max_size, factor=factor
    )


class _Attempt:
    """A college's best deviation so far, the utility that it has `reached`, and a `bound` on any other's."""

    def __init__(self, standing: Standing, max_size: int | None) -> None:
        self.standing, self.max_size = standing, max_size
        self.change: Change = [], []
        self.held = self.reached = standing.utility
        self.bound = self.held + standing.worth(standing.rivals)

    def improve(self, clock: Clock, quick: bool) -> None:
        if self.reached == self.bound or (not quick and clock.expired()):
            clock.progress.done += quick
            return
        standing, college = self.standing, self.standing.college
        students = [*standing.roster, *standing.rivals]
        wages = [*standing.roster.values(), *standing.rivals.values()]
        own, values = len(standing.roster), list(map(college.scores.__getitem__, students))
        counted = [0] * own + [1] * len(standing.rivals)
        packing = pack(
            wages, values, college.budget, self.reached, clock, limit=self.max_size, counted=counted, quick=quick
        )
        if packing.items is not None:
            kept = {students[item] for item in packing.items if item < own}
            joining = [students[item] for item in packing.items if item >= own]
            leaving = standing.must_leave(kept, college.budget - sum(wages[item] for item in packing.items))
            self.change = joining, leaving
            self.reached = self.held + standing.worth(joining) - standing.worth(leaving)
        self.bound = min(self.bound, packing.bound)
        clock.progress.done += self.reached == self.bound


def _check_ranked(
    standing: Standing, max_size: int | None, tolerance: Fraction, clock: Clock, findings: Findings, proved: _Range
) -> None:
    clock.progress.done += 1
    try:
        if len({*standing.roster.values(), *standing.rivals.values()}) <= 1:
            possible = certain = _fill_seats(standing, max_size)
            best = True
        else:
            possible = possible_change(standing, max_size, clock)
            certain = None if possible is None else certain_change(standing, max_size, clock)
            best = False
    except OutOfTimeError:
        findings.out_of_time.append(standing.college.id)
        proved.defined = False
        return
    if possible is None:
        return
    proved.defined = False
    if not standing.roster:
        proved.include(math.inf, math.inf)  # whatever its utilities are
    if certain and (tolerance == 1 or not standing.roster):
        findings.blocking.append(standing.deviation(certain, best))
    else:
        findings.possible.append(standing.deviation(certain or possible, False, certain is not None))
        findings.need_utilities.append(standing.college.id)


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
