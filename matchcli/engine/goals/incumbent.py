"""The best stable matching so far, and the best bound."""

from matchcli.engine.goals.objective import Objective
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import IndexedMatching


class Incumbent:
    """No stable matching scores more than `bound`."""

    def __init__(self, objective: Objective, held_by: IndexedMatching, bound: int, clock: Clock) -> None:
        self.objective, self._clock = objective, clock
        self.held_by, self.score, self.bound = held_by, objective.score(held_by), bound
        self._report()

    @property
    def proved(self) -> bool:
        return self.score == self.bound

    @property
    def value_is_proved(self) -> bool:
        """For `placed`, that no stable matching places more, whatever their ranks."""
        return self.score // self.objective.unit == self.bound // self.objective.unit

    def consider(self, held_by: IndexedMatching) -> bool:
        """Returns whether it is better. One that is as good is taken too, which moves the search along."""
        score, before = self.objective.score(held_by), self.score
        if score >= before:
            self.held_by, self.score = held_by, score
            self._report()
        return score > before

    def limit(self, bound: int) -> None:
        self.bound = min(self.bound, bound)
        self._report()

    def _report(self) -> None:
        if self.score > self.bound:
            raise AssertionError("a stable matching is better than a proved bound")
        progress = self._clock.progress
        progress.value, progress.bound = self.objective.value(self.score), self.objective.value(self.bound)
