"""The time limit, Ctrl-C and progress: all that long work needs from the outside."""

import math
import time
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from copy import copy
from dataclasses import replace
from threading import Event
from typing import TypeVar

from matchcli.model.progress import OnProgress, Progress
from matchcli.model.solutions import Stop

T = TypeVar("T")


class Clock:
    """The time limit of one job. Engines poll `expired` often, and keep `progress` current for the callback."""

    _REPORT_EVERY = 0.1
    _GRACE = 0.5

    def __init__(
        self, seconds: float = math.inf, on_progress: OnProgress | None = None, stop: Event | None = None
    ) -> None:
        self.deadline = time.monotonic() + seconds
        self.progress = Progress()
        self._stop = stop
        self._on_progress = on_progress
        self._noted: set[str] = set()
        self._next_report = self._held_back = 0.0

    def expired(self) -> bool:
        now = time.monotonic()
        if self._on_progress and now >= self._next_report:
            self._next_report = now + self._REPORT_EVERY
            self._on_progress(self.progress)
        return self.interrupted or now >= self.deadline

    def overdue(self) -> bool:
        """Whether even work that takes only a moment must now be left undone."""
        return self.expired() and (self.interrupted or time.monotonic() >= self.deadline + self._GRACE)

    @property
    def interrupted(self) -> bool:
        return self._stop is not None and self._stop.is_set()

    @property
    def remaining(self) -> float:
        """Seconds until the limit."""
        return max(0.0, self.deadline - time.monotonic())

    @property
    def reason(self) -> Stop:
        return "interrupted" if self.interrupted else "time_limit"

    def hold_back(self, seconds: float) -> None:
        """Expire so much before the limit, to leave time for `wrap_up`."""
        self.deadline += self._held_back - seconds
        self._held_back = seconds

    def without_limit(self) -> "Clock":
        """A clock that only Ctrl-C stops."""
        return Clock(stop=self._stop)

    def share(self, part: float) -> "Clock":
        """A clock with this part of the time that is left, which reports the same progress."""
        shorter = copy(self)
        shorter.deadline = min(self.deadline, time.monotonic() + part * self.remaining)
        return shorter

    def wrap_up(self) -> "Clock":
        """A clock for measuring the result, which has a moment even after the limit or Ctrl-C."""
        left = 0.0 if self.interrupted else self.remaining
        return Clock(left + self._held_back + self._GRACE, stop=None if self.interrupted else self._stop)

    def watch(self, items: Iterable[T], every: int = 1024) -> Iterator[T]:
        """The items, for a long loop of short steps. Raises OutOfTimeError soon after the clock expires."""
        for index, item in enumerate(items):
            if index % every == every - 1 and self.expired():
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

    def note(self, words: str) -> None:
        """Tell the user these words through the progress callback, but only once."""
        if self._on_progress and words not in self._noted:
            self._noted.add(words)
            self._on_progress(replace(self.progress, note=words))

    def begin(self, stage: str, total: int | None = None) -> None:
        self.progress = Progress(stage, total=total)


class OutOfTimeError(Exception):
    """Unwinds work that has nothing to show unless it is finished."""
