"""Coalitional stability (Definitions 7 and 8).

A college, or a group, is blocked when its best roster is strictly better than the one that it holds. The candidates are
its own students at their present wages, and the others at the lowest wages that they would come for. With one budget,
that is a 0/1 knapsack. `limits.state` lists the three ways in which a pool can be blocked.

Under the rules `order` and `line`, a coalition blocks only if one of its students does, and there is no factor.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from matchcli.engine.checks.feasibility import violations
from matchcli.engine.checks.findings import Findings
from matchcli.engine.checks.pairwise import note_highest_claims
from matchcli.engine.checks.witnesses import Witnesses
from matchcli.engine.limits import ranked
from matchcli.engine.limits.candidates import Change, worth
from matchcli.engine.limits.choice import RosterChoice
from matchcli.engine.limits.state import PoolState
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.model.amounts import Amount, round_up
from matchcli.model.market import Market, Placement
from matchcli.model.solutions import FactorKind
from matchcli.model.verdicts import CoalitionalResult

Factor = Fraction | float
"""A ratio of utilities. The only float is infinity."""


def check_coalitional(
    market: Market,
    matching: Sequence[Placement],
    clock: Clock,
    max_size: int | None = None,
    factor: Amount | None = None,
    bound_all: bool = False,
) -> CoalitionalResult:
    """The verdict and the stability factor, with the best deviation of each college or group that is blocked.

    A deviation counts if it has at most `max_size` newcomers, and multiplies a utility by more than `factor`. With
    `bound_all`, every college gets at least its LP bound, even after the clock has expired.
    """
    findings = Findings(violations(market, matching))
    check = _Check(findings, max_size, Fraction(factor or 1), clock)
    # Every pool gets a quick try first, so that one hard knapsack cannot hide an easy witness.
    quick_clock = Clock() if bound_all else clock
    for state in findings.states(market, matching, quick_clock):
        if market.goes_by_merit:
            note_highest_claims(state, findings, quick_clock)
        else:
            check.try_quickly(state)
    check.finish()
    value, kind = (None, "undefined") if market.goes_by_merit else check.factor.shown()
    return CoalitionalResult(
        **findings.verdict(market, clock),
        stability_factor=value,
        stability_factor_kind=kind,
        max_size=max_size,
        factor=factor,
    )


@dataclass
class _FactorRange:
    """What is proved about the stability factor."""

    low: Factor = Fraction(1)
    high: Factor = Fraction(1)
    is_defined: bool = True

    def include(self, low: Factor, high: Factor) -> None:
        self.low, self.high = max(self.low, low), max(self.high, high)

    def shown(self) -> tuple[Amount | None, FactorKind]:
        """The factor and its kind, as a result gives them."""
        if not self.is_defined and self.low != math.inf:
            return None, "undefined"
        value = round_up(self.high) if isinstance(self.high, Fraction) else None
        return value, "exact" if self.low == self.high else "upper_bound"


def _ratio(reachable: int, held: int) -> Factor:
    if reachable <= held:
        return Fraction(1)
    return Fraction(reachable, held) if held else math.inf


class _DeviationSearch:
    """The search for one choice's best deviation.

    It has the best `change` so far, the utility that this has `reached`, and a `bound` on that of any other change.
    """

    def __init__(self, state: PoolState, choice: RosterChoice) -> None:
        self.state, self.choice, self.change = state, choice, Change([], [])
        self.held = self.reached = choice.utility
        self.bound = self.held + worth(choice.preferred)

    def improve(self, max_size: int | None, clock: Clock, quick: bool) -> None:
        if self.reached == self.bound or (not quick and clock.expired()):
            return
        found = self.choice.best(self.reached, max_size, clock, quick=quick)
        self.change = found.change or self.change
        self.reached = self.held + self.change.gain
        self.bound = max(self.reached, min(self.bound, found.bound))


class _Check:
    """One run of the check. A deviation blocks if it multiplies a utility by more than `tolerance`."""

    def __init__(self, findings: Findings, max_size: int | None, tolerance: Fraction, clock: Clock) -> None:
        self._findings, self._max_size, self._tolerance, self._clock = findings, max_size, tolerance, clock
        self.factor = _FactorRange(is_defined=not findings.violations)
        self._unfinished: list[_DeviationSearch] = []

    def try_quickly(self, state: PoolState) -> None:
        """Judge the pool's transfers and each choice that could gain, but leave hard knapsacks for `finish`."""
        if not state.preferred:
            return
        if len(state.pool.colleges) == 1:
            self._may_gain(state, state.whole)
            return
        self._judge_transfers(state)
        if state.has_independent_colleges:
            blocked = [choice for choice in state.college_choices(state.preferred) if self._may_gain(state, choice)]
            if blocked and not state.is_left_to_its_colleges:
                self._may_gain(state, state.whole)
        else:
            # If the group cannot gain, a college can do so only by taking someone from a sister college.
            newcomers = state.preferred if self._may_gain(state, state.whole) else state.from_sisters
            for choice in state.college_choices(newcomers):
                self._may_gain(state, choice)

    def finish(self) -> None:
        if self._findings.out_of_time:
            self.factor.include(Fraction(1), math.inf)
        for search in self._unfinished:
            search.improve(self._max_size, self._clock, quick=False)
            self._record(search)

    def _judge_transfers(self, state: PoolState) -> None:
        """Record one transfer, and a certain one if there is any."""
        transfers = list(state.transfers())
        if certain := next((change for change, is_certain in transfers if is_certain), None):
            self._findings.blocking.append(Witnesses(state).of_transfer(certain, True))
        elif transfers:
            self._findings.possible.append(Witnesses(state).of_transfer(transfers[0][0], False))
            self._findings.need_utilities.append(state.pool.id)

    def _may_gain(self, state: PoolState, choice: RosterChoice) -> bool:
        """Judge the choice as far as is quick. Returns False if it is proved to gain nothing."""
        if not choice.has_utilities:
            return self._may_gain_by_ranking(state, choice)
        search = _DeviationSearch(state, choice)
        search.improve(self._max_size, self._clock, quick=True)
        if search.reached == search.bound:
            self._record(search)
        else:
            self._unfinished.append(search)
        return search.bound > search.held

    def _record(self, search: _DeviationSearch) -> None:
        held, college = search.held, search.choice.college
        self.factor.include(_ratio(search.reached, held), _ratio(search.bound, held))
        if search.reached > held * self._tolerance:
            witness = Witnesses(search.state).of_change(college, search.change, search.reached == search.bound)
            self._findings.blocking.append(witness)
        elif search.bound > held * self._tolerance:
            self._findings.out_of_time.append(college or search.state.pool.id)

    def _may_gain_by_ranking(self, state: PoolState, choice: RosterChoice) -> bool:
        """Judge a choice that has only a ranking. Returns False if it is proved to gain nothing.

        A ranking cannot say how much is gained, so any gain leaves the factor undefined.
        """
        findings, where = self._findings, choice.college or state.pool.id
        try:
            found = ranked.judge(choice, self._max_size, self._clock)
        except OutOfTimeError:
            findings.out_of_time.append(where)
            self.factor.is_defined = False
            return True
        if found is None:
            return False
        self.factor.is_defined = False
        if not choice.utility:
            self.factor.include(math.inf, math.inf)  # whatever its utilities are
        blocks = found.is_certain and (self._tolerance == 1 or not choice.utility)
        witness = Witnesses(state).of_change(choice.college, found.change, found.is_best and blocks, found.is_certain)
        if blocks:
            findings.blocking.append(witness)
        else:
            findings.possible.append(witness)
            findings.need_utilities.append(where)
        return True
