"""One college's entry to a College, with its amounts in whole units."""

from collections.abc import Iterable
from itertools import chain
from typing import cast

from matchcli.files.document import Document
from matchcli.files.market_schema import CollegeEntry, Wages
from matchcli.files.wording import quote, unknown_id
from matchcli.model.amounts import Amount, places_needed, to_units
from matchcli.model.errors import Path
from matchcli.model.market import College


def build_college(
    id_: str, entry: CollegeEntry, types: tuple[str | None, ...], students: set[str], document: Document
) -> College | None:
    """The college, or None if its wages cannot be told."""
    path = ("colleges", id_)
    if "utilities" in entry and "ranking" in entry:
        document.report((*path, "ranking"), "has both 'utilities' and 'ranking'; keep one")
    _check_students(entry.get("offers", ()), (*path, "offers"), students, document)
    _check_students(entry.get("utilities", ()), (*path, "utilities"), students, document)
    scores, utility_places = _utilities(entry.get("utilities", {}))
    if "ranking" in entry:
        scores = _ranking(entry["ranking"], (*path, "ranking"), students, document)

    if "capacity" in entry and ("budget" in entry or "wages" in entry):
        message = "'capacity' stands for a budget with wages: [1]; keep it, or 'budget' and 'wages'"
        document.report((*path, "capacity"), message)
        return None
    if "capacity" not in entry and "budget" not in entry:
        document.report(path, "needs a 'budget' or a 'capacity'")
        return None
    budget = entry["capacity"] if "capacity" in entry else entry["budget"]
    implied: list[Amount] = [1] if "capacity" in entry else []
    wages = entry.get("wages", implied)
    by_type = {name: _listed(w) for name, w in wages.items()} if isinstance(wages, dict) else {}
    for_all = [] if isinstance(wages, dict) else _listed(wages)
    offers = {s: w if type(w) is list else _listed(w) for s, w in entry.get("offers", {}).items()}
    amounts = [budget, *for_all, *chain(*by_type.values()), *chain.from_iterable(offers.values())]
    places = places_needed(set(amounts))

    def units(listed: list[Amount], *where: str) -> tuple[int, ...]:
        if len(set(listed)) != len(listed):
            document.report((*path, *where), "duplicate wage; list each once")
        return tuple(sorted({to_units(wage, places) for wage in listed}, reverse=True))

    scales = dict.fromkeys(types, units(for_all, "wages"))
    for name, listed in by_type.items():
        if name not in types:
            document.report((*path, "wages", name), unknown_type(name, types))
        scales[name] = units(listed, "wages", name)
    offered: dict[str, tuple[int, ...]] = {}
    seen: dict[tuple[Amount, ...], tuple[int, ...]] = {}  # most offers repeat, and can share one tuple
    for student, listed in offers.items():
        key = tuple(listed)
        offered[student] = seen.get(key) or units(listed, "offers", student)
        if len(offered[student]) == len(key):
            seen[key] = offered[student]
    if any(name not in types for name in by_type):
        return None
    ordinal = "utilities" not in entry
    return College(id_, to_units(budget, places), scales, offered, scores, ordinal, places, utility_places)


def unknown_type(name: str, types: tuple[str | None, ...]) -> str:
    if types == (None,):
        return f"{quote(name)} is used as a type, but the market has no 'types'; list them at the top"
    return unknown_id("type", name, [known for known in types if known is not None])


def _listed(wages: Wages) -> list[Amount]:
    return wages if isinstance(wages, list) else [wages]


def _check_students(ids: Iterable[str], path: Path, students: set[str], document: Document) -> None:
    if not students.issuperset(ids):
        for id_ in ids:
            if id_ not in students:
                document.report((*path, id_), unknown_id("student", id_, students))


def _utilities(utilities: dict[str, Amount]) -> tuple[dict[str, int], int]:
    if set(map(type, utilities.values())) <= {int} and min(utilities.values(), default=0) >= 0:
        return cast(dict[str, int], utilities), 0
    acceptable = {student: utility for student, utility in utilities.items() if utility >= 0}
    places = places_needed(acceptable.values())
    return {student: to_units(utility, places) for student, utility in acceptable.items()}, places


def _ranking(ranking: list[str | list[str]], path: Path, students: set[str], document: Document) -> dict[str, int]:
    if list not in set(map(type, ranking)):
        scores = dict(zip(cast(list[str], ranking), range(len(ranking), 0, -1)))
        if len(scores) == len(ranking) and students.issuperset(scores):
            return scores
    scores, score = {}, len(ranking) - ranking.count([])
    for index, tier in enumerate(ranking):
        for position, student in enumerate(tier if isinstance(tier, list) else [tier]):
            if student in scores or student not in students:
                where = (*path, index, position) if isinstance(tier, list) else (*path, index)
                duplicate = f"duplicate entry {quote(student)}; rank her once"
                document.report(where, duplicate if student in scores else unknown_id("student", student, students))
            scores[student] = score
        score -= tier != []
    return scores
