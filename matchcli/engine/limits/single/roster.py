"""A college's choice of roster as a 0/1 knapsack."""

from collections.abc import Sequence
from typing import NamedTuple

from matchcli.engine.knapsack import Packing, pack
from matchcli.engine.limits.candidates import Candidate, Change
from matchcli.engine.runtime.clock import Clock


class RosterKnapsack(NamedTuple):
    """A knapsack whose items are the `held` contracts, and then the `preferred` ones.

    Each weighs its wage, or 1 if the knapsack `counts_heads`.
    """

    held: list[Candidate]
    preferred: list[Candidate]
    capacity: int
    counts_heads: bool

    def weights(self, candidates: list[Candidate]) -> list[int]:
        return [1] * len(candidates) if self.counts_heads else [candidate.wage for candidate in candidates]

    @property
    def slack(self) -> int:
        """What the held contracts leave of the capacity."""
        return self.capacity - sum(self.weights(self.held))

    @property
    def has_equal_weights(self) -> bool:
        return len(set(self.weights(self.held + self.preferred))) <= 1

    def best(self, values: Sequence[int], floor: int, max_size: int | None, clock: Clock, quick: bool) -> Packing:
        """The most valuable packing with at most `max_size` of the preferred contracts, if it beats `floor`."""
        if self.capacity < 0:
            return Packing(None, floor, floor)
        weights, is_new = self.weights(self.held + self.preferred), [0] * len(self.held) + [1] * len(self.preferred)
        return pack(weights, values, self.capacity, floor, clock, limit=max_size, counted=is_new, quick=quick)

    def fill_seats(self, max_size: int | None) -> Change | None:
        """The best change where all weights are equal, or None if nothing gains.

        The best newcomers take the free seats, and then the seats of the worst students.
        """
        best_first = sorted(self.preferred, key=lambda candidate: -candidate.value)[:max_size]
        if not best_first:
            return None
        (weight,) = self.weights(best_first[:1])
        free = self.slack // weight if weight else len(best_first)
        worst_first = sorted(self.held, key=lambda candidate: candidate.value)
        ending = [old for old, new in zip(worst_first, best_first[free:]) if new.value > old.value]
        joining = best_first[: free + len(ending)]
        return Change(joining, ending) if joining else None
