"""How a matching was made, where a solver's result or our own workbook tells it.

A matching file may hold any other keys, so one that does not make sense here is ignored, with a note.
"""

import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from typing import Any, get_args

from matchcli.files.tables.cells import Line
from matchcli.files.text.size_limits import MAX_CELLS, MAX_DIGITS
from matchcli.model import sheets
from matchcli.model.market import Market, Placement
from matchcli.model.origins import SOLVERS, GoalReached, Origin, fingerprint
from matchcli.model.solutions import FirstDraw, Goal

_TELLING_KEYS = dict(zip(SOLVERS, ("warnings", "closest", "budgets_before")))


def read_origin(data: Mapping[str, Any], market: Market, matching: list[Placement], notes: list[str]) -> Origin:
    origin = Origin(solver=_solver(data))
    if origin.solver:
        origin.is_edited = _is_edited(data, matching)
        origin.goal = None if origin.is_edited else _goal(data.get("goal"))
    drawn = data.get("lottery")
    if drawn is None:
        return origin
    ids = [unicodedata.normalize("NFC", str(id_)) for id_ in drawn] if type(drawn) is list else [""]
    if len(set(ids)) < len(ids) or not market.students.keys() >= set(ids):
        notes.append("the matching's lottery is not a draw among this market's students, so it is not shown")
        return origin
    origin.lottery, origin.seed, origin.given = ids, whole_number(data.get("seed")), first_draw(data)
    if type(overruled := data.get("lottery_overruled")) is dict and not origin.is_edited:
        students = overruled.get("students")
        origin.overruled = len(students) if type(students) is list else whole_number(students) or 0
    return origin


def whole_number(value: object) -> int | None:
    with suppress(ValueError):
        return int(str(value))
    return None


def first_draw(data: Mapping[str, Any]) -> FirstDraw | None:
    """The draw that the result's lottery goes back to, if that was given in a file."""
    given = data.get("given_lottery")
    if type(given) is dict and 0 < (students := whole_number(given.get("students")) or 0) <= MAX_CELLS:
        return FirstDraw(whole_number(given.get("seed")), students)
    return None


def _solver(data: Mapping[str, Any]) -> str | None:
    """The command that made this result.

    A result does not name it, but each solver's has a key that the others lack.
    """
    if data.get("solver") in SOLVERS:
        return str(data["solver"])
    is_a_result = data.keys() >= {"status", "summary", "unmatched"}
    return next((solver for solver, key in _TELLING_KEYS.items() if is_a_result and key in data), None)


def _is_edited(data: Mapping[str, Any], matching: list[Placement]) -> bool:
    if "fingerprint" in data:
        return bool(data["fingerprint"] != fingerprint(matching))
    summary = data.get("summary")
    return type(summary) is dict and str(summary.get("places", summary.get("placed"))) != str(len(matching))


def _goal(goal: object) -> GoalReached | None:
    if type(goal) is dict and goal.get("name") in get_args(Goal):
        with suppress(InvalidOperation):
            value, bound = (Decimal(str(goal.get(key))) for key in ("value", "bound"))
            if all(number.is_finite() and abs(number.adjusted()) <= 2 * MAX_DIGITS for number in (value, bound)):
                return GoalReached(goal["name"], value, bound)
    return None


def origin_in_sheets(book: Mapping[str, list[Line]]) -> dict[str, Any]:
    """What our workbook tells of its origin, under the keys that a solver's result has.

    Its rows may have been sorted.
    """
    method = {cells[0]: cells[1] for _, cells in book.get(sheets.METHOD, []) if len(cells) > 1}
    goal = {"name": method.get(sheets.GOAL), "value": method.get(sheets.VALUE), "bound": method.get(sheets.BOUND)}
    origin = {"solver": method.get(sheets.SOLVER), "goal": goal, "fingerprint": method.get(sheets.FINGERPRINT)}
    origin["given_lottery"] = {"seed": method.get(sheets.FIRST_SEED), "students": method.get(sheets.FIRST_STUDENTS)}
    origin["lottery_overruled"] = {"students": method.get(sheets.OVERRULED)}
    rows = [cells for _, cells in book.get(sheets.LOTTERY, [])[1:] if len(cells) > 1]
    if not rows:
        return origin
    by_number = {cells[1]: cells[0] for cells in rows}
    lottery = [by_number.get(str(number), "") for number in range(1, len(rows) + 1)]
    return origin | {"lottery": lottery, "seed": next((cells[2] for cells in rows if len(cells) > 2), None)}
