"""How a matching was made, where a solver's result or our own workbook tells it.

A matching file may hold any other keys, so one that does not make sense here is passed over, with a note.
"""

import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from matchcli.files.tables.cells import Line
from matchcli.model.market import Market
from matchcli.model.origins import Origin
from matchcli.model.text import LOTTERY_SHEET


def read_origin(data: Mapping[str, Any], market: Market, notes: list[str]) -> Origin:
    origin, drawn = Origin(), data.get("lottery")
    if drawn is None:
        return origin
    ids = [unicodedata.normalize("NFC", str(id_)) for id_ in drawn] if type(drawn) is list else [""]
    if len(set(ids)) < len(ids) or not market.students.keys() >= set(ids):
        notes.append("the matching's lottery is not a draw among this market's students, so it is not shown")
        return origin
    origin.lottery = ids
    with suppress(ValueError):
        origin.seed = int(str(data.get("seed")))
    return origin


def origin_in_sheets(sheets: Mapping[str, list[Line]]) -> dict[str, Any]:
    """The same keys as a solver's result has. The rows may have been sorted since they were written."""
    rows = [cells for _, cells in sheets.get(LOTTERY_SHEET, [])[1:] if len(cells) > 1]
    if not rows:
        return {}
    by_number = {cells[1]: cells[0] for cells in rows}
    lottery = [by_number.get(str(number), "") for number in range(1, len(rows) + 1)]
    return {"lottery": lottery, "seed": next((cells[2] for cells in rows if len(cells) > 2), None)}
