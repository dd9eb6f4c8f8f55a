"""Deciding one component: local search on this core, against the solver's thread on another.

Both are deterministic, and each counts its own work. When both find a matching, the one that needed
less work wins, whichever was first on the wall clock. That makes the result repeatable.
"""

from collections.abc import Generator
from contextlib import closing

from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Holding
from matchcli.engine.search.exact.cuts import Cut, exchange_cut
from matchcli.engine.search.exact.search import ExactSearch, Refutation
from matchcli.engine.search.local.search import LocalSearch

_HEAD_START = 2000  # steps of local search alone, which settle most easy markets
_LONGEST_LEARNED = 6  # students in an exchange that is worth passing on to the solver
_STEPS_PER_POLL = 20
# The solver's thread needs Python's lock to report back, and can starve for it unless a poll really waits.
_POLL_SECONDS = 0.0003


def head_start(local: LocalSearch, clock: Clock) -> list[Cut]:
    """Run local search alone for a moment. Returns the short exchanges that it met, as cuts."""
    learned = []
    while not local.stable and local.steps < min(_HEAD_START, 30 * len(local.contracts) + 10):
        if clock.expired():
            raise OutOfTimeError
        exchange = local.advance()
        if exchange and len(exchange.joining) + len(exchange.leaving) <= _LONGEST_LEARNED:
            learned.append(exchange_cut(local.contracts, *exchange))
    return learned


def race(
    local: LocalSearch, learned: list[Cut], max_size: int | None, seed: int | None, clock: Clock
) -> Holding | Refutation:
    """A stable matching, or the proof that there is none. Raises OutOfTimeError."""
    exact = ExactSearch(local.contracts, max_size, seed, clock)
    begun = local.steps
    found: Holding | None = None

    def solver_steps() -> int:
        """The solver's work in steps of local search, at about their ratio in time, so that neither waits long."""
        return begun + exact.solver.work * (200 + len(local.contracts)) // 1500

    with closing(_run(exact, learned)) as solving:
        while not clock.expired():
            if local.stable and local.steps <= solver_steps():
                return local.best
            if found is not None and local.steps > solver_steps():
                return found
            for _ in range(_STEPS_PER_POLL if exact.solver.busy or found is not None else 1):
                if not local.stable and not clock.expired():
                    local.advance()
            exact.solver.patience = 0.01 if local.stable else _POLL_SECONDS
            try:
                if found is None:
                    next(solving)
            except StopIteration as stop:
                if stop.value is None:
                    return Refutation(list(exact.cuts), exact.solver.work)
                found = stop.value
            except OutOfTimeError:
                break
    if local.stable or found is not None:
        return local.best if found is None else found
    raise OutOfTimeError


def _run(exact: ExactSearch, learned: list[Cut]) -> Generator[None, None, Holding | None]:
    yield from exact.prepare(learned)
    return (yield from exact.next_stable())
