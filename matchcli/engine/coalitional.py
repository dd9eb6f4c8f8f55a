"""Coalitional stability (Definitions 7 and 8): one 0/1 knapsack for each college.

The items are its own students at their present wages, and its rivals at the lowest wages that they
would come for. It is blocked when the best packing is strictly better than what it holds.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.feasibility import assignment_of, violations
from matchcli.engine.knapsack import pack
from matchcli.engine.responsive import certain_change, possible_change
from matchcli.engine.standing import Change, Standing, standings
from matchcli.engine.verdict import Findings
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


def shown_factor(factor: Factor) -> Amount | None:
    return round_up(factor) if isinstance(factor, Fraction) else None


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
        return shown_factor(self.high), "exact" if self.low == self.high else "upper_bound"


def check_coalitional(
    market: Market,
    matching: Sequence[Placement],
    clock: Clock,
    max_size: int | None = None,
    factor: Amount | None = None,
) -> CoalitionalResult:
    """Counts deviations with at most `max_size` newcomers that multiply a utility by more than `factor`."""
    findings = Findings(violations(market, matching))
    proved = _Range(defined=not findings.violations)
    tolerance = Fraction(factor or 1)
    clock.begin("checking colleges", len(market.colleges))
    waiting = [] if findings.violations else list(standings(market, assignment_of(market, matching)))
    # Every college gets a quick try first, so that one hard knapsack cannot hide an easy witness.
    for quick in (True, False):
        hard = []
        for standing in waiting:
            if standing.college.ordinal:
                _check_ranked(standing, max_size, tolerance, clock, findings, proved)
            elif not _check_valued(standing, max_size, tolerance, clock, findings, proved, quick):
                hard.append(standing)
        waiting = hard
    findings.blocking.sort(key=lambda deviation: deviation.college)
    value, kind = proved.shown()
    return CoalitionalResult(
        **findings.verdict(clock), stability_factor=value, stability_factor_kind=kind, max_size=max_size, factor=factor
    )


def _check_valued(
    standing: Standing,
    max_size: int | None,
    tolerance: Fraction,
    clock: Clock,
    findings: Findings,
    proved: _Range,
    quick: bool,
) -> bool:
    """Returns False, having noted nothing, if a quick try was not enough and there is time for more."""
    held = standing.utility
    change, reached, bound = _best_change(standing, max_size, clock, quick)
    if reached < bound and quick and not clock.expired():
        return False
    clock.progress.done += 1
    proved.include(ratio(reached, held), ratio(bound, held))
    if change and reached > held * tolerance:
        findings.blocking.append(standing.deviation(change, best=reached == bound))
    elif bound > held * tolerance:
        findings.out_of_time.append(standing.college.id)
    return True


def _best_change(standing: Standing, max_size: int | None, clock: Clock, quick: bool) -> tuple[Change | None, int, int]:
    """The best deviation found, the utility that it reaches, and a bound on any other's."""
    college, held = standing.college, standing.utility
    if not standing.rivals:
        return None, held, held
    if clock.expired():
        return None, held, held + standing.worth(standing.rivals)
    students = [*standing.roster, *standing.rivals]
    wages = [*standing.roster.values(), *standing.rivals.values()]
    own = len(standing.roster)
    packing = pack(
        wages,
        list(map(college.scores.__getitem__, students)),
        college.budget,
        held,
        clock,
        limit=max_size,
        counted=[0] * own + [1] * len(standing.rivals),
        quick=quick,
    )
    if packing.items is None:
        return None, held, packing.bound
    kept = {students[item] for item in packing.items if item < own}
    leaving = standing.must_leave(kept, college.budget - sum(wages[item] for item in packing.items))
    joining = [students[item] for item in packing.items if item >= own]
    return (joining, leaving), held + standing.worth(joining) - standing.worth(leaving), packing.bound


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
            certain, best = possible and certain_change(standing, max_size, clock), False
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
