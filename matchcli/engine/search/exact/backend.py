"""What the encoding needs from a solver or a file. A literal is a variable's number, negated for "not"."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

Terms = list[tuple[int, int]]
"""Pairs of a coefficient, at least 0, and a literal."""


class ConstraintSink(Protocol):
    """Whatever takes the constraints: a solver, or a file."""

    def variable(self) -> int: ...

    def clause(self, literals: list[int]) -> None: ...

    def at_least(self, terms: Terms, bound: int) -> None: ...


def at_least(sink: ConstraintSink, terms: Terms, bound: int, unless: Sequence[int] = ()) -> None:
    """Add the constraint Σ terms ≥ bound, with no coefficient above the bound.

    Any literal in `unless` meets it alone.
    """
    if bound > 0:
        kept = [(min(weight, bound), literal) for weight, literal in terms if weight]
        sink.at_least(kept + [(bound, literal) for literal in unless], bound)


@dataclass(slots=True)
class SolverAnswer:
    """The true variables of a solution, or the assumptions that are infeasible together, or neither."""

    true: set[int] | None
    core: list[int] | None
    conflicts: int


class Backend(ConstraintSink, Protocol):
    """A solver that works in a thread of its own, outside Python's lock, and repeats itself exactly."""

    largest_sum: int

    def start(self, assumptions: list[int], conflicts: int) -> None: ...

    def wait(self, seconds: float) -> SolverAnswer | None: ...

    def stop(self) -> None: ...
