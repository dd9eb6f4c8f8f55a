"""What every local search offers, whatever the market's limits. `choice.local_search` picks the one that suits."""

import math
from abc import ABC, abstractmethod
from fractions import Fraction

from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Contracts, IndexedMatching

_EARLY = 300_000  # the descent's work at which `early_best` is taken


class LocalSearch(ABC):
    """Two searches in one: best-response dynamics towards a `stable` matching, and a descent on the stability factor.

    They work in short turns, any of which may raise OutOfTimeError.
    """

    def __init__(self, contracts: Contracts, max_size: int | None, seed: int | None, clock: Clock) -> None:
        self.contracts, self._max_size, self._seed, self._clock = contracts, max_size, seed, clock
        self._dynamics_seed = f"hunt/{seed}"  # another text would change the result of every seed
        self.stable: IndexedMatching | None = None
        self._early: IndexedMatching | None = None

    @property
    @abstractmethod
    def work(self) -> int:
        """The effort so far, in units of about one microsecond of Python."""

    @property
    def microseconds(self) -> int:
        """About how long the work so far has taken, but the same on every run."""
        return self.work

    @property
    @abstractmethod
    def unsettled_students(self) -> float:
        """The fewest students who kept moving in a long stretch of best responses; infinite until there was such a
        stretch.
        """

    @property
    @abstractmethod
    def stalled(self) -> bool:
        """Whether the descent has come to its end."""

    @abstractmethod
    def advance(self) -> None:
        """Take one turn, of best responses or of the descent."""

    @abstractmethod
    def respond(self) -> None:
        """Take one turn of best responses."""

    @abstractmethod
    def descend(self) -> None:
        """Take one turn of the descent."""

    @abstractmethod
    def lowest(self) -> IndexedMatching:
        """The matching with the lowest factor that the descent has reached."""

    @abstractmethod
    def restart_from(self, start: IndexedMatching) -> None:
        """Begin the best responses again from this feasible matching, under the budgets that the contracts now have."""

    @abstractmethod
    def present(self) -> IndexedMatching:
        """The matching that the best responses have now reached."""

    @abstractmethod
    def instability(self) -> list[int]:
        """For each college, a measure of how much it keeps the best responses from settling."""

    @property
    def best(self) -> IndexedMatching:
        """The least unstable matching so far."""
        return self.lowest() if self.stable is None else self.stable

    def early_best(self) -> IndexedMatching:
        """The descent's best after a fixed amount of work, however far it happens to have come."""
        while self._early is None and not self._clock.expired():
            self.descend()
        return self.best if self._early is None else self._early

    def _descent_patience(self, most: int) -> int:
        """How many failed attempts in a row end the descent. A small market gets fewer than the most."""
        return min(most, 10 + len(self.contracts) // 2)

    def _after_descent_turn(self, excess: float, work: int) -> None:
        """Report the best factor, which is 1 + `excess`, and keep the matching for `early_best` when it is time."""
        self._clock.progress.factor = 1 + Fraction(excess) if excess < math.inf else None
        if self._early is None and (work >= _EARLY or self.stalled):
            self._early = self.lowest()

    def respond_until(self, work: int) -> IndexedMatching | None:
        """A stable matching, if best responses find one before the `work` comes to so much."""
        while self.stable is None and self.work < work:
            if self._clock.expired():
                raise OutOfTimeError
            self.respond()
        return self.stable
