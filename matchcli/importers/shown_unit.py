"""The unit of budgets and wages, as an office's tables show it."""

import re
from collections.abc import Iterable

from matchcli.files.tables.table import Table
from matchcli.model.units import CURRENCY_SIGN

_ROLES_WITH_AMOUNTS = re.compile("budget|capacity|wage")


def shown_units(tables: Iterable[Table]) -> list[str]:
    """The units in the cells that were read as limits, wages or costs, or else the currencies in their headings."""
    columns = [column for table in tables for column in table.columns if _ROLES_WITH_AMOUNTS.search(column.role or "")]
    units = {unit for column in columns for unit in column.units if unit and not unit.startswith("/")}
    if not units - {"places"}:
        units |= {
            sign for column in columns for sign in re.findall(rf"(?<![A-Za-z]){CURRENCY_SIGN}(?![\w'])", column.heading)
        }
    return sorted(units - {"places"} or units)  # beside another unit, places are a head count
