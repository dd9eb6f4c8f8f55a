"""The chart of amounts against scores, which takes the place of ranks where nobody ranked anything."""

from collections import Counter
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from matchcli.model.amounts import Amount, product, total
from matchcli.model.handouts import Report

_TICKS = 5
_GRID = 250  # positions along each side; the students who fall on one are one dot


class Tick(NamedTuple):
    value: Amount
    at: str


class Dot(NamedTuple):
    x: str
    y: str
    students: int
    is_placed: bool


class Scatter(NamedTuple):
    """The chart. Each position is a share of its width or its height, as CSS and SVG take it."""

    scores: list[Tick]
    amounts: list[Tick]
    dots: list[Dot]


class _Axis:
    """A scale with round ticks that takes in the values from `low` to `high`."""

    def __init__(self, low: Amount, high: Amount, is_upward: bool) -> None:
        span = Fraction(high) - Fraction(low) or abs(Fraction(high)) or Fraction(1)
        power = Decimal(1).scaleb((Decimal(span.numerator) / (span.denominator * _TICKS)).adjusted())
        step = product(power, next(times for times in (1, 2, 5, 10, 20) if Fraction(power) * times * _TICKS >= span))
        first, last = Fraction(low) // Fraction(step), -(-Fraction(high) // Fraction(step))
        values = [product(step, times) for times in range(first, max(last, first + 1) + 1)]
        self._low, self._span, self._is_upward = (
            Fraction(values[0]),
            Fraction(values[-1]) - Fraction(values[0]),
            is_upward,
        )
        self.ticks = [Tick(value, self.at(value)) for value in values]

    def at(self, value: Amount) -> str:
        share = round(_GRID * (Fraction(value) - self._low) / self._span) / _GRID
        return f"{100 * (1 - share if self._is_upward else share):.1f}%"


def amounts_against_scores(report: Report) -> Scatter | None:
    """A dot for each student, at her score and all that she is paid; None if the students have no scores."""
    if not report.scores or report.seats:
        return None
    paid: dict[str, Amount] = {}
    for placement in report.allocation.matching:
        paid[placement.student] = total([paid.get(placement.student, 0), max(placement.wage or 0, 0)])
    across = _Axis(min(report.scores.values()), max(report.scores.values()), is_upward=False)
    up = _Axis(0, max(paid.values(), default=0), is_upward=True)
    dots = Counter((across.at(score), up.at(paid.get(id_, 0)), id_ in paid) for id_, score in report.scores.items())
    return Scatter(across.ticks, up.ticks, [Dot(x, y, n, is_placed) for (x, y, is_placed), n in sorted(dots.items())])
