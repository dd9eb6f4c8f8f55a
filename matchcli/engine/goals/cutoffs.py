"""Stability by cutoffs on utility per wage.

Each college's contracts fall into levels 1, 2, ... by that ratio; level 0 is worth nothing. A college with cutoff 0
turns away nobody that it wants. One with cutoff t > 0 spends its whole budget, holds no level below t, and is envied
at no level above t. Its roster then solves the knapsack's LP relaxation, so it is not blocked. Where colleges only
count seats the converse holds too, and the cutoffs describe exactly the stable matchings.
"""

from collections.abc import Iterable
from math import gcd
from typing import NamedTuple

from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching


class Span(NamedTuple):
    """The cutoffs from `low` to `high`."""

    low: int
    high: int


class ObservedLevels(NamedTuple):
    """What a matching shows at one college: the highest level that envies it, and the lowest that it holds."""

    envied: int
    held: int
    full: bool

    @property
    def span(self) -> Span | None:
        """The cutoffs that fit what was observed; None if none does."""
        high = self.held if self.full else 0
        return Span(self.envied, high) if self.envied <= high else None


class Levels:
    """The level `of` each contract, and the `top` level of each college.

    Wages and budgets are in each college's largest common unit, so with equal wages they count seats.
    """

    def __init__(self, contracts: Contracts, clock: Clock) -> None:
        self.contracts = contracts
        self.of = [0] * len(contracts)
        self.wage = list(contracts.wage)
        self.top: list[int] = []
        self.budgets: list[int] = []
        self.seats_only = contracts.pooled is None
        for college in clock.watch(range(len(contracts.colleges)), every=16):
            self._add_college(college)

    def _add_college(self, college: int) -> None:
        here, wage, utility = self.contracts.at_college[college], self.contracts.wage, self.contracts.utility
        wages = {wage[x] for x in here}
        shift, unit = 2 * max(wages, default=0).bit_length(), gcd(*wages) or 1
        ratios = {x: (utility[x] << shift) // wage[x] for x in here if wage[x] and utility[x]}
        level = {ratio: number for number, ratio in enumerate(sorted(set(ratios.values())), 1)}
        for x in here:
            self.wage[x] //= unit
            if utility[x]:
                self.of[x] = level[ratios[x]] if wage[x] else len(level) + 1  # who costs nothing is above every cutoff
        self.top.append(len(level))
        # A budget that can never be spent is cut to just above all wages, which keeps the numbers small.
        self.budgets.append(min(self.contracts.colleges[college].budget // unit, sum([self.wage[x] for x in here]) + 1))
        self.seats_only &= len(wages) <= 1

    def envies(self, student: int, held: int) -> list[int]:
        """The contracts, at other colleges, that she would rather have."""
        contracts, options = self.contracts, self.contracts.of_student[student]
        if held == UNMATCHED:
            return list(options)
        tier, college = contracts.tier, contracts.college
        return [x for x in range(options.start, held) if tier[x] < tier[held] and college[x] != college[held]]

    def within(self, options: Iterable[int], spans: list[Span]) -> list[int]:
        """Those of one student's contracts that these cutoffs leave her.

        She does no worse than a college where she is above every cutoff allowed, if perhaps for less pay.
        """
        college, tier, level = self.contracts.college, self.contracts.tier, self.of
        reachable = [x for x in options if level[x] >= spans[college[x]].low]
        for sure in reachable:
            if level[sure] > spans[college[sure]].high:
                return [x for x in reachable if tier[x] <= tier[sure] or college[x] == college[sure]]
        return reachable

    def read(self, held_by: IndexedMatching) -> list[ObservedLevels]:
        """What the matching shows at each college."""
        college, level = self.contracts.college, self.of
        envied, held, unspent = [0] * len(self.top), list(self.top), list(self.budgets)
        for student, contract in enumerate(held_by):
            for x in self.envies(student, contract):
                if level[x] > envied[college[x]]:
                    envied[college[x]] = level[x]
            if contract != UNMATCHED:
                held[college[contract]] = min(held[college[contract]], level[contract])
                unspent[college[contract]] -= self.wage[contract]
        return list(map(ObservedLevels, envied, held, [left == 0 for left in unspent]))
