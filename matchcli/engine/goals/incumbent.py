"""The best stable matching so far, and the best bound."""

from matchcli.engine.goals.objective import Objective
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import IndexedMatching


class OutOfReachError(Exception):
    """Ends a search whose bound has fallen below the score that it was for."""


class Incumbent:
    """The best stable matching so far, with its `score`. No stable matching scores more than `bound`."""

    def __init__(self, objective: Objective, held_by: IndexedMatching, bound: int, needed: int, clock: Clock) -> None:
        self.objective, self._needed, self._clock = objective, needed, clock
        self.held_by, self.score, self.bound = held_by, objective.score(held_by), bound
        self._report()

    @property
    def proved(self) -> bool:
        return self.score == self.bound

    @property
    def value_is_proved(self) -> bool:
        """Whether the goal's value is proved the best. Under `placed`, a matching with better ranks may still exist."""
        return self.score // self.objective.unit == self.bound // self.objective.unit

    @property
    def is_near_the_bound(self) -> bool:
        return self.objective.is_near(self.score, self.bound)

    def consider(self, held_by: IndexedMatching) -> bool:
        """Take the matching if it is at least as good, which moves the search along. Returns whether it is better."""
        score, before = self.objective.score(held_by), self.score
        if score >= before:
            self.held_by, self.score = held_by, score
            self._report()
        return score > before

    def limit(self, bound: int) -> None:
        """Take note of a proved bound on the score. Raises OutOfReachError if it is below what is `needed`."""
        self.bound = min(self.bound, bound)
        self._report()
        if self.bound < self._needed:
            raise OutOfReachError

    def _report(self) -> None:
        if self.score > self.bound:
            raise AssertionError("a stable matching is better than a proved bound")
        progress = self._clock.progress
        progress.value, progress.bound = self.objective.value(self.score), self.objective.value(self.bound)
