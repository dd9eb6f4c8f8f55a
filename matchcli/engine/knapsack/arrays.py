"""The search over undominated states, in NumPy, for the instances that `sparse` gives up on.

Three things are added. Each state is bounded by the whole LP over the flips still to come. From time
to time the states are paired with a second list, built from other flips, which finds exact fills early
and finishes the last flips by meeting in the middle. And a list that outgrows its memory is split,
the more promising half first, so that memory is bounded and only time runs out.
"""

import numpy as np

from matchcli.engine.knapsack.instance import Best
from matchcli.engine.knapsack.relaxation import Relaxation, alternate
from matchcli.engine.knapsack.states import Array, Flip, States, plus
from matchcli.engine.runtime.clock import Clock

_MEMORY = 2**30
_MOST_STATES = 2**21
_FEWEST_STATES = 2**10
_FIRST_PAIRING = 2**9
_STEP_COST = 1000  # NumPy's overhead for one step, in states
_WIDE_COST = 16  # Python integers are about so many times slower and larger


class _Bound:
    """One relaxation's bound on each state, in floats, raised by more than their rounding can lose."""

    def __init__(self, relaxation: Relaxation, base: list[int], flips: list[Flip]) -> None:
        instance, packed = relaxation.instance, set(base)
        step_of = {flip.item: step for step, flip in enumerate(flips)}
        order = [item for item in relaxation.order if item in step_of]
        self.steps = np.array([step_of[item] for item in order])
        self.weights = np.array([float(instance.weights[item]) for item in order])
        self.gains = np.array([float(relaxation.gains[item]) for item in order])
        self.packed = np.array([item in packed for item in order], bool)
        self.slack = float(instance.capacity - sum(instance.weights[item] for item in base))
        self.penalty = float(relaxation.penalty)
        self.spare = float(relaxation.limit - sum(relaxation.counts[item] for item in base))
        error = (len(order) + 16) * 2.0**-50
        self.weight_error = error * (self.weights.sum() + abs(self.slack))
        self.gain_error = error * (np.abs(self.gains).sum() + 2 * self.penalty * (len(order) + abs(self.spare)))

    def of(self, states: States, step: int) -> Array:
        """The most that each state's value can reach with the flips from `step` on."""
        ahead = self.steps >= step
        removable, useful = ahead & self.packed, ahead & (self.gains > 0)
        room = self.slack + self.weights[removable].sum() + self.weight_error - states.weights.astype(float)
        curve = [np.concatenate(([0.0], np.cumsum(column[useful]))) for column in (self.weights, self.gains)]
        bound: Array = np.interp(room, curve[0], curve[1], left=-np.inf)
        bound += states.values.astype(float)
        bound += self.gain_error - self.gains[removable].sum()
        if self.penalty:
            bound += self.penalty * (self.spare - states.counts)
        return bound


class _Search:
    def __init__(self, relaxations: list[Relaxation], best: Best, heavy_first: bool) -> None:
        plain, counts = relaxations[0], relaxations[-1].counts
        self.instance = instance = plain.instance
        self.best, self.base = best, plain.order[: plain.split]
        self.limited = instance.limit is not None
        self.slack = instance.capacity - sum(instance.weights[item] for item in self.base)
        self.spare = (instance.limit or 0) - sum(instance.counts[item] for item in self.base)
        self.value = sum(instance.values[item] for item in self.base)
        sign = dict.fromkeys(self.base, -1)
        self.flips = [
            Flip(i, *(sign.get(i, 1) * column[i] for column in (instance.weights, instance.values, counts)))
            for i in alternate(*plain.flippable(best))
        ]
        if heavy_first:
            self.flips.sort(key=lambda flip: -abs(flip.weight))
        self.bounds = [_Bound(relaxation, self.base, self.flips) for relaxation in relaxations]

    def consider(self, flipped: list[int]) -> None:
        self.instance.consider(self.best, set(self.base).symmetric_difference(flipped))

    def needed(self) -> int:
        return self.instance.goal(self.best) - self.value

    def harvest(self, states: States) -> None:
        """Offer the best of the states that fit as a packing."""
        fits = plus(states.weights, -self.slack) <= 0
        fitting = np.flatnonzero(fits & (states.counts <= self.spare) if self.limited else fits)
        if len(fitting):
            index = int(fitting[np.argmax(states.values[fitting])])
            if int(states.values[index]) >= self.needed():
                self.consider(states.flips_of(index))

    def pair(self, states: States, flips: list[Flip], clock: Clock) -> bool:
        """Give each state its best partner among the combinations of these flips; True if all were used."""
        partners, used = States.start(), 0
        while used < len(flips) and len(partners) <= len(states) and not clock.expired():
            partners, used = partners.extended(flips[used], by_count=False), used + 1
        match = np.searchsorted(partners.weights, plus(-states.weights, self.slack), side="right") - 1
        fitting = np.flatnonzero(match >= 0)
        if len(fitting):
            index = int(fitting[np.argmax(states.values[fitting] + partners.values[match[fitting]])])
            self.consider(states.flips_of(index) + partners.flips_of(int(match[index])))
        return used == len(flips)

    def most_states(self, states: States, splits: int) -> int:
        """How long a list of states may get. That falls with the number of halves set aside, so that their sum is
        bounded.
        """
        state_bytes = 256 + len(self.flips) // 4  # the arrays of one step, and the trails
        most = min(_MOST_STATES, _MEMORY // state_bytes) >> splits // 2
        return max(most // _WIDE_COST if states.wide else most, _FEWEST_STATES)

    def pruned(self, states: States, step: int, most: int) -> tuple[States, States | None]:
        """The states that might beat the best packing. Of more than `most`, the less promising half comes second."""
        promise = np.minimum.reduce([bound.of(states, step) for bound in self.bounds])
        alive = np.flatnonzero(promise >= float(self.needed()))
        if len(alive) <= most:
            return states.select(alive), None
        sooner, later = np.array_split(alive[np.argsort(-promise[alive], kind="stable")], 2)
        return states.select(np.sort(sooner)), states.select(np.sort(later))

    def run(self, ceiling: int, clock: Clock, effort: float, beam: int | None) -> bool:
        flips, spent, complete = self.flips, 0, True
        pending = [(0, States.start())]
        pair_at = _FIRST_PAIRING
        while pending:
            step, states = pending.pop()
            while step < len(flips) and len(states):
                spent += len(states) * (_WIDE_COST if states.wide else 1) + _STEP_COST
                if spent > effort or clock.expired():
                    return False
                states, step = states.extended(flips[step], self.limited), step + 1
                self.harvest(states)
                states, later = self.pruned(states, step, beam or self.most_states(states, len(pending)))
                if later is not None and beam:
                    complete = False
                elif later is not None:
                    pending.append((step, later))
                can_finish = len(states) >> (len(flips) - step)  # the rest have no more combinations than this list
                if len(states) and not self.limited and (spent >= pair_at or can_finish):
                    pair_at = spent + spent // 2
                    if self.pair(states, _spread(flips[step:], len(states)), clock):
                        break
                if self.best.value >= ceiling:
                    return True
        return complete


def _spread(flips: list[Flip], states: int) -> list[Flip]:
    """The flips in an order whose first few are of every size, and so give partners of every size."""
    stride = max(1, len(flips) // max(8, states.bit_length())) | 1
    return [flip for start in range(stride) for flip in flips[start::stride]]


def search_arrays(
    relaxations: list[Relaxation],
    best: Best,
    ceiling: int,
    clock: Clock,
    effort: float,
    heavy_first: bool,
    beam: int | None,
) -> bool:
    """Improve `best`, at most to `ceiling`. Returns whether the search was complete within `effort` states.

    With `beam`, the less promising half of a list longer than that is dropped, not set aside.
    """
    return _Search(relaxations, best, heavy_first).run(ceiling, clock, effort, beam)
