"""The unit of budgets and wages, as an office's tables show it."""

import re
from collections.abc import Collection, Iterable
from contextlib import suppress

from matchcli.files.tables.quantities import is_money, read_quantity
from matchcli.files.tables.table import Column, Table
from matchcli.files.text.quoting import quote
from matchcli.model.units import CURRENCY_SIGN

_ROLES_WITH_AMOUNTS = re.compile("budget|capacity|wage")
_SIGN_OF_ONE_CURRENCY = ("£", "€", "₹")  # the dollar's sign and the yen's serve several


def _amounts_in(table: Table) -> list[Column]:
    return [column for column in table.columns if _ROLES_WITH_AMOUNTS.search(column.role or "")]


def shown_units(tables: Iterable[Table]) -> list[str]:
    """The units in the cells that were read as limits, wages or costs, or else the currencies in their headings."""
    columns = [column for table in tables for column in _amounts_in(table)]
    units = {unit for column in columns for unit in column.units if unit and not unit.startswith("/")}
    if not units - {"places"}:
        units |= {
            sign for column in columns for sign in re.findall(rf"(?<![A-Za-z]){CURRENCY_SIGN}(?![\w'])", column.heading)
        }
    return sorted(units - {"places"} or units)  # beside another unit, places are a head count


def _currency_in(text: str) -> str:
    with suppress(ValueError):
        unit = read_quantity(text, ".", False).unit
        return unit.partition("/")[0] if is_money(unit) else ""
    return ""


def check_the_currency(stated: str | None, tables: Collection[Table]) -> None:
    """Report the first amount in each column that is surely in another currency than the stated one."""
    own = _currency_in(f"1 {stated}") if stated else ""

    def is_other(shown: str) -> bool:
        return shown not in ("", own) and (own in _SIGN_OF_ONE_CURRENCY or shown in _SIGN_OF_ONE_CURRENCY)

    for table in tables if own else ():
        for column in _amounts_in(table):
            if row := next((row for row in table.rows if is_other(_currency_in(column.cell(row)))), None):
                shown = _currency_in(column.cell(row))
                table.report(
                    row, column, f"this amount is in {shown}, but the unit is {quote(stated)}; use one currency"
                )
