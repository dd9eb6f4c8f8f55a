"""Exact amounts. Files and results hold integers or decimals; the engine counts whole units.

Decimal arithmetic rounds to its context's precision, so the little that is done here has its own context.
"""

from collections.abc import Iterable
from decimal import MAX_PREC, Context, Decimal
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import repeat

Amount = int | Decimal

FACTOR_PLACES = 12

_EXACT = Context(prec=MAX_PREC)


def total(amounts: Iterable[Amount]) -> Amount:
    """The exact sum of the amounts, without trailing zeros."""
    (units,), places = in_units([reduce(_EXACT.add, amounts, Decimal(0))])
    return from_units(units, places)


def difference(first: Amount, second: Amount) -> Amount:
    """The first amount less the second, exactly and without trailing zeros."""
    return total([_EXACT.subtract(first, second)])


def product(first: Amount, second: Amount) -> Amount:
    """The exact product of two amounts, without trailing zeros."""
    return total([_EXACT.multiply(first, second)])


def in_units(amounts: list[Amount]) -> tuple[list[int], int]:
    """The amounts as whole units of 10**-places, and those places."""
    if Decimal not in set(map(type, amounts)):
        return list(map(int, amounts)), 0
    places = -int(reduce(_EXACT.add, amounts, Decimal(0)).as_tuple().exponent)  # a sum keeps the finest exponent
    return list(map(int, map(_EXACT.scaleb, amounts, repeat(places)))), places


def to_units(amount: Amount, places: int) -> int:
    """The amount in units of 10**-places, rounded up if it is finer than that."""
    numerator, denominator = amount.as_integer_ratio()
    scale: int = 10**places
    return -(-numerator * scale // denominator)


@lru_cache(maxsize=2**16)
def from_units(units: int, places: int) -> Amount:
    """The amount that so many units stand for, without trailing zeros."""
    while places and units % 10 == 0:
        units, places = units // 10, places - 1
    return Decimal(f"{units}e-{places}") if places else units


def round_up(factor: Fraction) -> Amount:
    """The stability factor as a decimal, rounded up so that it stays a true bound, and only stable shows as 1."""
    return from_units(-(-factor.numerator * 10**FACTOR_PLACES // factor.denominator), FACTOR_PLACES)


def spell(amount: Amount) -> str:
    """The amount as text, with all its digits and never an exponent."""
    return str(amount) if isinstance(amount, int) else format(amount, "f")
