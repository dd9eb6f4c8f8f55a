"""Minimum-cost flows from students to seats: the best matching for given cutoffs, and the best that ignores them."""

import random
from bisect import bisect_right
from itertools import accumulate

import numpy as np

from matchcli.engine.goals.assignment import Optimum
from matchcli.engine.goals.cutoffs import Levels, Span
from matchcli.engine.goals.network import CostsTooLargeError, Network, cheapest_flow
from matchcli.engine.goals.objective import Objective
from matchcli.engine.knapsack.states import Array
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching

_NOISE = 8  # random costs below the least gain choose among equally good matchings
_COARSER = 64
_NUDGED = (0, 1, 1, 2, 3)  # colleges whose cutoffs are moved beyond what fits
_NUDGE = 3  # levels, on average


class Flows:
    """The flow problems of one market and one goal. Each method may raise OutOfTimeError."""

    def __init__(self, levels: Levels, objective: Objective, clock: Clock) -> None:
        contracts, self._clock = levels.contracts, clock
        self._levels, self._students = levels, len(contracts.student_ids)
        self._student, self._college = np.array(contracts.student, int), np.array(contracts.college, int)
        self._tier, self._level = np.array(contracts.tier, int), np.array(levels.of, int)
        # The solver multiplies costs by the number of nodes, and sums them over the students.
        gains, self._step = objective.rounded_up(2**58 // (_NOISE * (self._students + 2 * len(levels.top) + 2)))
        self._gains = np.array(gains, np.int64)
        cheapest_first = (sorted(levels.wage[x] for x in here) for here in contracts.at_college)
        seats = [bisect_right(list(accumulate(w)), b) for w, b in zip(cheapest_first, levels.budgets)]
        self._seats, self._above = _with_groups(contracts, seats)

    def best_assignment(self, possible: list[Span]) -> Optimum:
        """The best matching within these cutoffs, stable or not, and a bound on the score of any such matching.

        It lets each college take as many students as it could if they were its cheapest applicants, and knows no
        minimums. So the matching is sure to be feasible only where the limits just count seats.
        """
        low, high = np.array(possible, int).reshape(-1, 2).T
        allowed, must_place = self._allowed(low, high if self._levels.seats_only else high + 1)
        held = self._solve(allowed, None, must_place, low > 0)
        bound = int(self._gains[allowed if held is None else held].sum()) * self._step
        return Optimum(None if held is None else self._indexed(held), bound)

    def best_for_cutoffs(self, held_by: IndexedMatching, rng: random.Random) -> IndexedMatching:
        """The best matching under cutoffs that this stable one fits, or nearly. Only for a market that counts seats."""
        low_share = rng.choice([1, 1, 0.7, 0.3])
        spans = [observed.span or (0, 0) for observed in self._levels.read(held_by)]
        cutoffs = np.array([low if rng.random() < low_share else rng.randint(low, high) for low, high in spans], int)
        nudged = cutoffs.copy()
        for college in rng.sample(range(len(spans)), min(len(spans), rng.choice(_NUDGED))):
            (low, high), distance = spans[college], 1 + int(rng.expovariate(1 / _NUDGE))
            nudged[college] = max(0, low - distance) if rng.random() < 0.5 else high + distance
        return self._best_for(nudged, rng) or self._best_for(cutoffs, rng) or held_by

    def _best_for(self, cutoffs: Array, rng: random.Random) -> IndexedMatching | None:
        allowed, must_place = self._allowed(cutoffs, cutoffs)
        noise = np.random.RandomState(rng.getrandbits(32)).randint(2, size=len(allowed))
        held = self._solve(allowed, noise, must_place, cutoffs > 0)
        return None if held is None else self._indexed(held)

    def _indexed(self, held: Array) -> IndexedMatching:
        result = np.full(self._students, UNMATCHED)
        result[self._student[held]] = held
        return list(map(int, result))

    def _allowed(self, low: Array, high: Array) -> tuple[Array, Array]:
        """The contracts that cutoffs within these leave, and for each student whether she must have one."""
        sure, none = self._level > high[self._college], np.iinfo(int).max
        worst_tier = np.full(self._students, none)
        np.minimum.at(worst_tier, self._student[sure], self._tier[sure])
        allowed = (self._level >= low[self._college]) & (self._tier <= worst_tier[self._student])
        return np.flatnonzero(allowed), worst_tier < none

    def _solve(self, contracts: Array, noise: Array | None, must_place: Array, must_fill: Array) -> Array | None:
        """The contracts held in the best flow; None if there is no flow.

        Gains that the solver finds too large are rounded up to coarser steps, so that their sum is still a bound.
        """
        while True:
            gains = self._gains[contracts] if noise is None else self._gains[contracts] * _NOISE + noise
            try:
                flows = cheapest_flow(self._network(contracts, gains, must_place, must_fill), self._clock)
            except CostsTooLargeError:
                self._gains, self._step = -(-self._gains // _COARSER), self._step * _COARSER
            else:
                return None if flows is None else contracts[flows[: len(contracts)] > 0]

    def _network(self, contracts: Array, gains: Array, must_place: Array, must_fill: Array) -> Network:
        """The network whose nodes are the students, the colleges, the groups and one sink."""
        students, seats = self._students, self._seats
        must_fill = np.concatenate((must_fill, np.zeros(len(seats) - len(must_fill), bool)))
        rest = students + len(seats)
        may_stay_unmatched, may_stay_open = np.flatnonzero(~must_place), np.flatnonzero(~must_fill)
        spare = len(may_stay_unmatched) + len(may_stay_open)
        taken, above = seats * must_fill, students + self._above[may_stay_open]
        return Network(
            tails=np.concatenate((self._student[contracts], may_stay_unmatched, students + may_stay_open)),
            heads=np.concatenate((students + self._college[contracts], np.full(len(may_stay_unmatched), rest), above)),
            capacities=np.concatenate(
                (np.ones(len(contracts) + len(may_stay_unmatched), np.int64), seats[may_stay_open])
            ),
            costs=np.concatenate((-gains, np.zeros(spare, np.int64))),
            supplies=np.concatenate((np.ones(students, np.int64), -taken, [taken.sum() - students])),
        )


def _with_groups(contracts: Contracts, seats: list[int]) -> tuple[Array, Array]:
    """The seats of each college and then of each group, and the node into which each of them flows."""
    above: dict[int, int] = {}
    pooled, seats = contracts.pooled, list(seats)
    for pool, colleges, here in zip(pooled.pools, pooled.colleges, pooled.at_pool) if pooled else ():
        for id_, number in zip(pool.colleges, colleges):
            seats[number] = pool.most_students(id_, [contracts.wage[x] for x in contracts.at_college[number]])
        if pool.group:
            above.update(dict.fromkeys(colleges, len(seats)))
            seats.append(pool.most_students(None, [contracts.wage[x] for x in here]))
    return np.array(seats, int), np.array([above.get(node, len(seats)) for node in range(len(seats))], int)
