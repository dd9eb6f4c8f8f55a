"""The names that columns usually go by, folded as `table.fold` does it."""


def _with_ids(*names: str) -> tuple[str, ...]:
    return tuple(name + suffix for suffix in ("", "id", "s", "name") for name in names)


HEADINGS: dict[str, tuple[str, ...]] = {
    "student": (*_with_ids("student", "applicant", "resident", "candidate"), "id", "name", "email", "emailaddress"),
    "college": _with_ids("college", "project", "hospital", "school", "department", "lab", "programme", "program"),
    "wage": ("wage", "wages", "pay", "stipend", "salary", "cost", "weight", "amount"),
    "type": ("type", "studenttype", "level", "category"),
    "rank": ("rank", "studentrank", "preference", "choice"),
    "utility": ("utility", "score", "value", "points"),
    "budget": ("budget", "funds", "funding"),
    "capacity": ("capacity", "seats", "places", "quota", "slots"),
}
