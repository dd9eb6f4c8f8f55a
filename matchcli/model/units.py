"""What budgets and wages are counted in, and how people read an amount of it."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from matchcli.model.amounts import Amount, spell

CURRENCY_SIGN = r"[A-Z]{0,2}[$\u00a2-\u00a5\u0e3f\u20a0-\u20bf]"
"""A pattern for the signs that stand before a number, such as £ and A$."""

_SIGN_AND_PERIOD = re.compile(rf"({CURRENCY_SIGN}|RM|Rp|R)([/ ].*)?")
_NAMED_CURRENCY = re.compile(r"(?!FTE|ETP|SWS)[A-Z]{3}\b|(?i:euros?|dollars?|pounds?|francs?|kr|zł)\b")
_REGULAR_PLURAL = re.compile(r"([a-z]+[^s])s\b(.*)")


@dataclass(frozen=True)
class Unit:
    """A unit as the market file states it, such as `£`, `CHF`, `hours` or `$/month`. Without a `name` there is none."""

    name: str = ""

    def __bool__(self) -> bool:
        return bool(self.name)

    @cached_property
    def is_money(self) -> bool:
        return bool(_SIGN_AND_PERIOD.fullmatch(self.name) or _NAMED_CURRENCY.match(self.name))

    @property
    def is_seats(self) -> bool:
        return self.name.casefold().removesuffix("s") in ("seat", "place", "slot", "student")

    @cached_property
    def affixes(self) -> tuple[str, str]:
        """What stands before a number, and what after it."""
        if sign := _SIGN_AND_PERIOD.fullmatch(self.name):
            return sign[1], sign[2] or ""
        return "", self.name if self.name in ("", "%") else f" {self.name}"

    def decimals(self, amount: Amount) -> int:
        """How many decimals are shown: all that the amount has, and of money at least two if it has any."""
        own = len(spell(amount).partition(".")[2].rstrip("0"))
        return max(own, 2) if own and self.is_money else own

    def of(self, amount: Amount) -> str:
        """So much of this unit, exactly: `£3,000`, `€4,500.50` or `1 hour`. Without a unit it is the bare number."""
        if not self.name:
            return spell(amount)
        before, after = self.affixes
        if amount == 1 and (plural := _REGULAR_PLURAL.fullmatch(self.name)):
            after = f" {plural[1]}{plural[2]}"
        number = f"{Decimal(amount):,.{self.decimals(amount)}f}"
        return f"-{before}{number[1:]}{after}" if amount < 0 else f"{before}{number}{after}"
