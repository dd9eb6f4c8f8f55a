"""The time limit, Ctrl-C and progress: all that long work needs from the outside."""

import math
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from matchcli.model.solutions import Stop

T = TypeVar("T")


@dataclass(slots=True)
class Progress:
    """What the engine is doing now. `factor` is the best stability factor so far."""

    stage: str = ""
    done: int = 0
    total: int | None = None
    rounds: int | None = None
    factor: Fraction | None = None


class Clock:
    """Engines poll `expired` often, and keep `progress` current for the callback."""

    _REPORT_EVERY = 0.1
    _GRACE = 0.5

    def __init__(self, seconds: float = math.inf, on_progress: Callable[[Progress], None] | None = None) -> None:
        self.deadline = time.monotonic() + seconds
        self.progress = Progress()
        self.interrupted = False
        self._on_progress = on_progress
        self._next_report = self._held_back = 0.0

    def expired(self) -> bool:
        now = time.monotonic()
        if self._on_progress and now >= self._next_report:
            self._next_report = now + self._REPORT_EVERY
            self._on_progress(self.progress)
        return self.interrupted or now >= self.deadline

    @property
    def reason(self) -> Stop:
        return "interrupted" if self.interrupted else "time_limit"

    def hold_back(self, seconds: float) -> None:
        """Expire so much sooner, to leave time for `wrap_up`."""
        self.deadline -= seconds
        self._held_back += seconds

    def wrap_up(self) -> "Clock":
        """A clock for measuring the result, which has a moment even after the limit or Ctrl-C."""
        left = 0.0 if self.interrupted else max(0.0, self.deadline - time.monotonic())
        return _WrapUp(self, left + self._held_back + self._GRACE)

    def watch(self, items: Iterable[T]) -> Iterator[T]:
        """The items, for a long loop of short steps. Raises OutOfTimeError soon after the clock expires."""
        for index, item in enumerate(items):
            if index % 1024 == 1023 and self.expired():
                raise OutOfTimeError
            yield item

    def finish(self, work: Generator[None, None, T]) -> T:
        """Run a generator that yields as it works, and return its result. Raises OutOfTimeError."""
        with closing(work):
            try:
                while not self.expired():
                    next(work)
            except StopIteration as stop:
                result: T = stop.value
                return result
        raise OutOfTimeError

    def begin(self, stage: str, total: int | None = None) -> None:
        self.progress.stage, self.progress.done, self.progress.total = stage, 0, total


class _WrapUp(Clock):
    def __init__(self, parent: Clock, seconds: float) -> None:
        super().__init__(seconds)
        self._parent = None if parent.interrupted else parent

    def expired(self) -> bool:
        return super().expired() or (self._parent is not None and self._parent.interrupted)


class OutOfTimeError(Exception):
    """Unwinds work that has nothing to show unless it is finished."""
