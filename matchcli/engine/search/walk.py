"""What every local search offers, whatever the market's limits. `start.local_search` picks the one that suits."""

from abc import ABC, abstractmethod

from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Contracts, Holding


class Walk(ABC):
    """A hunt for a `stable` matching, and a descent towards the least unstable. Any turn may raise OutOfTimeError."""

    def __init__(self, contracts: Contracts, max_size: int | None, seed: int | None, clock: Clock) -> None:
        self.contracts, self._max_size, self._seed, self._clock = contracts, max_size, seed, clock
        self.stable: Holding | None = None
        self._early: Holding | None = None

    @property
    @abstractmethod
    def work(self) -> int:
        """In about microseconds of Python."""

    @property
    def microseconds(self) -> int:
        """About how long the work so far has taken, but the same on every run."""
        return self.work

    @property
    @abstractmethod
    def restless(self) -> float:
        """The fewest students who kept moving in a long stretch of the hunt; infinite until there was one."""

    @property
    @abstractmethod
    def stalled(self) -> bool:
        """Whether the descent has come to its end."""

    @abstractmethod
    def advance(self) -> None:
        """One turn, of the hunt or of the descent."""

    @abstractmethod
    def hunt(self) -> None:
        """One turn of the hunt alone."""

    @abstractmethod
    def descend(self) -> None:
        """One turn of the descent alone."""

    @abstractmethod
    def lowest(self) -> Holding:
        """The descent's best so far."""

    @abstractmethod
    def set_out(self, start: Holding) -> None:
        """Begin the hunt again from this feasible matching, under the budgets that the contracts now have."""

    @abstractmethod
    def present(self) -> Holding:
        """Where the hunt is now."""

    @abstractmethod
    def unrest(self) -> list[int]:
        """For each college, how much of the hunt's trouble lies there."""

    @property
    def best(self) -> Holding:
        """The least unstable matching so far."""
        return self.lowest() if self.stable is None else self.stable

    def early_best(self) -> Holding:
        """The descent's best after a fixed amount of work, however far it happens to have come."""
        while self._early is None and not self._clock.expired():
            self.descend()
        return self.best if self._early is None else self._early

    def hunt_until(self, work: int) -> Holding | None:
        """A stable matching, if the hunt finds one before its work comes to so much."""
        while self.stable is None and self.work < work:
            if self._clock.expired():
                raise OutOfTimeError
            self.hunt()
        return self.stable
