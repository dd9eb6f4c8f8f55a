"""Best-response dynamics: a blocked college re-picks its roster, which may block others, and so on.

Three choices make it settle far more often than the plain form:

- A college discounts newcomers at random, so it disturbs little and cycles break.
- It then spends what is left on raises. That cannot block it, and its students stop wanting to leave.
- The next college to look is the one that a dismissed student likes best, as in deferred acceptance.
"""

import math
import random
from fractions import Fraction
from typing import NamedTuple

from matchcli.engine.checks.coalitional import Factor, ratio
from matchcli.engine.clock import Clock
from matchcli.engine.knapsack import Packing, pack
from matchcli.engine.search.contracts import HOME, Contracts, Holding

_WHOLE = 1024  # an undiscounted student's share of her utility
_INSIST = 0.02  # how often a college makes its best move although the discount leaves it no gain
_RAISE_JITTER = 0.05
_LOST_A_STUDENT, _JUST_PICKED = -50.0, -100.0  # priorities, below any dismissed student's choices


class Exchange(NamedTuple):
    """Contracts that would join a college, and contracts that would leave it, for a gain in utility."""

    joining: tuple[int, ...]
    leaving: tuple[int, ...]


class Discount(NamedTuple):
    """The largest share that is taken off a newcomer's utility, if she has a place and if she has none."""

    placed: float
    unplaced: float


def best_roster(
    contracts: Contracts,
    college: int,
    own: list[int],
    rivals: list[int],
    max_size: int | None,
    clock: Clock,
    values: list[int] | None = None,
    tolerance: Fraction = Fraction(1),
) -> Packing:
    """The college's knapsack over `own + rivals`, for a gain beyond the tolerance. `values` replace the utilities."""
    items = own + rivals
    values = values or [contracts.utility[x] for x in items]
    floor = sum(values[: len(own)]) * tolerance.numerator // tolerance.denominator
    wages, counted = [contracts.wage[x] for x in items], [0] * len(own) + [1] * len(rivals)
    return pack(wages, values, contracts.colleges[college].budget, floor, clock, limit=max_size, counted=counted)


def exchange_for(items: list[int], own: list[int], rivals: list[int]) -> Exchange:
    joining = sorted(rivals[item - len(own)] for item in items if item >= len(own))
    return Exchange(tuple(joining), tuple(x for item, x in enumerate(own) if item not in items))


class Dynamics:
    """`factors` bounds each college's factor from above, except for those `waiting` to be looked at.

    A bound stays true while a college keeps its roster and gains no rivals.
    """

    def __init__(self, contracts: Contracts, max_size: int | None, rng: random.Random, clock: Clock) -> None:
        self.contracts, self.max_size, self.rng, self.clock = contracts, max_size, rng, clock
        self.holding: Holding = []
        self.factors: list[Factor] = []
        self.waiting: dict[int, float] = {}

    def reset(self, holding: Holding, factors: list[Factor] | None, tolerance: Fraction) -> None:
        self.holding = list(holding)
        self.factors = list(factors or [math.inf] * len(self.contracts.colleges))
        self.waiting = {c: self.rng.random() for c, factor in enumerate(self.factors) if factor > tolerance}

    def measure(self) -> Factor:
        """The stability factor, exact unless time runs out. Only a college that might be the worst is solved."""
        worst = Fraction(1)
        for college in sorted(range(len(self.factors)), key=self.factors.__getitem__, reverse=True):
            if self.factors[college] > worst and not self.clock.expired():
                self._look(college, worst)
                if isinstance(factor := self.factors[college], Fraction):
                    worst = max(worst, factor)
        return max(self.factors, default=worst)

    def step(self, tolerance: Fraction, discount: Discount) -> Exchange | None:
        """Look at one waiting college, and let it re-pick if its factor is above the tolerance."""
        contracts, random_share = self.contracts, self.rng.random
        college = max(self.waiting, key=self.waiting.__getitem__)
        del self.waiting[college]
        own, rivals, items = self._look(college, tolerance)
        if items is None:
            return None
        self._wake(college, _JUST_PICKED)
        if not contracts.colleges[college].ordinal:
            values = [contracts.utility[x] * _WHOLE for x in own]
            for x in rivals:
                most = discount.unplaced if self.holding[contracts.student[x]] == HOME else discount.placed
                values.append(contracts.utility[x] * round(_WHOLE * (1 - most * random_share())))
            discounted = best_roster(contracts, college, own, rivals, self.max_size, self.clock, values).items
            if discounted is None and random_share() >= _INSIST:
                return None
            items = discounted or items
        exchange = exchange_for(items, own, rivals)
        self._apply(exchange)
        self._raise_wages(college, [*set(own).difference(exchange.leaving), *exchange.joining])
        return exchange

    def force_raise(self, college: int) -> None:
        """Give one student a raise, and dismiss others at random to pay for it.

        No college would choose that, so it reaches stable matchings that best responses never lead to.
        """
        contracts, random_share = self.contracts, self.rng.random
        own = contracts.candidates(college, self.holding)[0]
        raises = [(random_share(), x, higher) for x in own for higher in contracts.raises(x)]
        if not raises:
            return
        _, raised, higher = min(raises)
        self.holding[contracts.student[raised]] = higher
        others = sorted((x for x in own if x != raised), key=lambda _: random_share())
        excess = sum(contracts.wage[x] for x in [*others, higher]) - contracts.colleges[college].budget
        while excess > 0:
            excess -= contracts.wage[others[-1]]
            self._apply(Exchange((), (others.pop(),)))
        self._wake(college, _JUST_PICKED)

    def _look(self, college: int, tolerance: Fraction) -> tuple[list[int], list[int], list[int] | None]:
        """Renew the college's bound. Returns its candidates, and its best packing if that is beyond the tolerance."""
        contracts, ordinal = self.contracts, self.contracts.colleges[college].ordinal
        own, rivals = contracts.candidates(college, self.holding)
        tolerance = Fraction(1) if ordinal else tolerance  # a ranking cannot say that it is only a little blocked
        packing = best_roster(contracts, college, own, rivals, self.max_size, self.clock, None, tolerance)
        factor = ratio(packing.bound, sum([contracts.utility[x] for x in own]))
        self.factors[college] = math.inf if ordinal and factor > 1 else factor
        return own, rivals, packing.items

    def _wake(self, college: int, priority: float) -> None:
        self.waiting[college] = max(self.waiting.get(college, -math.inf), priority + self.rng.random())

    def _apply(self, exchange: Exchange) -> None:
        contracts, holding = self.contracts, self.holding
        for contract in exchange.joining:
            student = contracts.student[contract]
            if holding[student] != HOME:
                self._wake(contracts.college[holding[student]], _LOST_A_STUDENT)
            holding[student] = contract
        for contract in exchange.leaving:
            student, tier = contracts.student[contract], contracts.tier[contract]
            holding[student] = HOME
            for other in contracts.of_student[student]:
                if other != contract and contracts.tier[other] >= tier:
                    self._wake(contracts.college[other], max(tier - contracts.tier[other], _LOST_A_STUDENT))

    def _raise_wages(self, college: int, roster: list[int]) -> None:
        """Raises go first to those who would still be worth the most for their pay."""
        contracts, wage = self.contracts, self.contracts.wage
        spare = contracts.colleges[college].budget - sum([wage[x] for x in roster])
        raises = [
            (-contracts.utility[x] / wage[higher] * (1 + _RAISE_JITTER * self.rng.random()), higher)
            for x in sorted(roster)
            for higher in contracts.raises(x)
            if wage[higher] - wage[x] <= spare
        ]
        for _, higher in sorted(raises):
            student = contracts.student[higher]
            cost = wage[higher] - wage[self.holding[student]]
            if 0 < cost <= spare:
                self.holding[student], spare = higher, spare - cost
