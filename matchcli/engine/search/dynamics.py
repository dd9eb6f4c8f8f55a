"""Best-response dynamics: a blocked college re-picks its roster, which may block others, and so on.

Three choices make it settle far more often than the plain form:

- A college discounts newcomers at random, so it disturbs little and cycles break.
- It then spends what is left on raises. That cannot block it, and its students stop wanting to leave.
- The next college to look is the one that a dismissed student likes best, as in deferred acceptance.
"""

import math
import random
from typing import NamedTuple

from matchcli.engine.clock import Clock
from matchcli.engine.coalitional import Factor, ratio
from matchcli.engine.knapsack import Packing, pack
from matchcli.engine.search.contracts import HOME, Contracts, Holding

_WHOLE = 1024  # an undiscounted student's share of her utility
_LOST_A_STUDENT, _JUST_PICKED = -50.0, -100.0  # priorities, below any dismissed student's choices


class Exchange(NamedTuple):
    """Contracts that would join a college, and contracts that would leave it, for a gain in utility."""

    joining: tuple[int, ...]
    leaving: tuple[int, ...]


def best_roster(
    contracts: Contracts, college: int, own: list[int], rivals: list[int], max_size: int | None, clock: Clock
) -> Packing:
    """The college's knapsack over `own + rivals`, with its present utility as the floor."""
    return _pack(contracts, college, own, rivals, [contracts.utility[x] for x in own + rivals], max_size, clock)


def exchange_for(items: list[int], own: list[int], rivals: list[int]) -> Exchange:
    joining = sorted(rivals[item - len(own)] for item in items if item >= len(own))
    return Exchange(tuple(joining), tuple(x for item, x in enumerate(own) if item not in items))


def _pack(
    contracts: Contracts,
    college: int,
    own: list[int],
    rivals: list[int],
    values: list[int],
    max_size: int | None,
    clock: Clock,
) -> Packing:
    wages = [contracts.wage[x] for x in own + rivals]
    counted = [0] * len(own) + [1] * len(rivals)
    budget, held = contracts.colleges[college].budget, sum(values[: len(own)])
    return pack(wages, values, budget, held, clock, limit=max_size, counted=counted)


class Dynamics:
    """`factors` bounds each college's factor from above, except for those `waiting` to be looked at.

    A bound stays true while a college keeps its roster and gains no rivals.
    """

    def __init__(self, contracts: Contracts, max_size: int | None, rng: random.Random, clock: Clock) -> None:
        self.contracts, self.max_size, self.rng, self.clock = contracts, max_size, rng, clock
        self.holding: Holding = []
        self.factors: list[Factor] = []
        self.waiting: dict[int, float] = {}

    def reset(self, holding: Holding, factors: list[Factor] | None = None) -> None:
        colleges = range(len(self.contracts.colleges))
        self.holding = list(holding)
        self.factors = list(factors) if factors else [math.inf for _ in colleges]
        self.waiting = {} if factors else {college: self.rng.random() for college in colleges}

    def wake_above(self, tolerance: Factor) -> None:
        self.waiting = {c: self.rng.random() for c, factor in enumerate(self.factors) if factor > tolerance}

    def step(self, tolerance: Factor, discount: float) -> Exchange | None:
        """Look at one waiting college, and let it re-pick if its factor is above the tolerance."""
        contracts = self.contracts
        college = max(self.waiting, key=self.waiting.__getitem__)
        del self.waiting[college]
        own, rivals = contracts.candidates(college, self.holding)
        packing = best_roster(contracts, college, own, rivals, self.max_size, self.clock)
        factor = ratio(packing.bound, sum([contracts.utility[x] for x in own]))
        ordinal = contracts.colleges[college].ordinal
        if ordinal and packing.items is not None:
            factor = math.inf  # it is blocked, and a ranking cannot say by how little
        self.factors[college] = factor
        if packing.items is None or factor <= tolerance:
            return None
        items = packing.items
        if not ordinal:
            self._wake(college, _JUST_PICKED)
            random_share = self.rng.random
            values = [contracts.utility[x] * _WHOLE for x in own]
            values += [contracts.utility[x] * int(_WHOLE * (1 - discount * random_share()) + 0.5) for x in rivals]
            discounted = _pack(contracts, college, own, rivals, values, self.max_size, self.clock).items
            if discounted is None and random_share() >= INSIST:
                return None
            items = discounted or items
        exchange = exchange_for(items, own, rivals)
        self._apply(college, exchange)
        self._raise_wages(college, [*set(own).difference(exchange.leaving), *exchange.joining])
        return exchange

    def _wake(self, college: int, priority: float) -> None:
        self.waiting[college] = max(self.waiting.get(college, -math.inf), priority + self.rng.random())

    def _apply(self, college: int, exchange: Exchange) -> None:
        contracts, holding = self.contracts, self.holding
        self._wake(college, _JUST_PICKED)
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
        contracts, wage = self.contracts, self.contracts.wage
        spare = contracts.colleges[college].budget - sum([wage[x] for x in roster])
        raises = [
            (self.rng.random(), higher)
            for x in sorted(roster)
            for higher in range(contracts.of_student[contracts.student[x]].start, x)
            if contracts.college[higher] == college and wage[higher] - wage[x] <= spare
        ]
        for _, higher in sorted(raises):
            student = contracts.student[higher]
            cost = wage[higher] - wage[self.holding[student]]
            if 0 < cost <= spare:
                self.holding[student], spare = higher, spare - cost


INSIST = 0.1
