"""Telling the other files that matchcli reads or writes from a market, even from one with mistakes in it."""

from typing import Literal

OtherKind = Literal["matching", "result", "error", "recipe", "schema"]

NOT_A_MARKET: dict[OtherKind, str] = {
    "matching": "this is a matching, not a market; are the two swapped? The market comes first",
    "result": "this is the result of an earlier command, not a market",
    "error": "this is the error result of an earlier command, not a market",
    "recipe": "this is a recipe, not a market; `matchcli import recipe` makes the market from it",
    "schema": "this is a JSON Schema, not a market",
}


def other_kind(data: object) -> OtherKind | None:
    """What the document is, if it has marks that no market has. A market's students are a mapping of entries."""
    if not isinstance(data, dict):
        return None
    students = data.get("students")
    if isinstance(students, dict):
        return "recipe" if isinstance(students.get("file"), str) else None
    if "students" not in data and "matching" in data:
        return "matching"
    if "students" not in data and "json-schema.org" in str(data.get("$schema")):
        return "schema"
    if isinstance(data.get("status"), str):
        return "error" if data["status"] == "error" else "result"
    return None
