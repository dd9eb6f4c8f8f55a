"""One college's entry to a College, with its amounts in whole units."""

from collections.abc import Iterable
from itertools import chain, islice
from typing import cast

from matchcli.files.schema.market import CollegeEntry, Wages
from matchcli.files.text.document import Document
from matchcli.files.text.wording import quote, unknown_id
from matchcli.model.amounts import Amount, in_units
from matchcli.model.errors import Path
from matchcli.model.market import College

Types = dict[str | None, int]
"""Each type's level, 0 being the highest. A market without types has the one type None."""


def build_college(
    id_: str, entry: CollegeEntry, types: Types, students: set[str], document: Document
) -> College | None:
    """The college, or None if its wages cannot be told."""
    path = ("colleges", id_)
    _check_students(entry.get("offers", ()), (*path, "offers"), students, document)
    scores, utility_places = _scores(entry, path, students, document)
    college = College(id_, 0, {}, {}, scores, "utilities" not in entry, utility_places=utility_places)
    sound = _has_one_limit(entry, path, document) and _set_money(college, entry, types, document)
    return college if sound else None


def _scores(entry: CollegeEntry, path: Path, students: set[str], document: Document) -> tuple[dict[str, int], int]:
    if "utilities" in entry and "ranking" in entry:
        document.report((*path, "ranking"), "has both 'utilities' and 'ranking'; keep one")
    _check_students(entry.get("utilities", ()), (*path, "utilities"), students, document)
    if "ranking" in entry:
        return _ranking(entry["ranking"], (*path, "ranking"), students, document), 0
    return _utilities(entry.get("utilities", {}))


def _has_one_limit(entry: CollegeEntry, path: Path, document: Document) -> bool:
    if "capacity" in entry and ("budget" in entry or "wages" in entry):
        message = "'capacity' stands for a budget with wages: [1]; keep it, or 'budget' and 'wages'"
        document.report((*path, "capacity"), message)
        return False
    if "capacity" not in entry and "budget" not in entry:
        document.report(path, "needs a 'budget' or a 'capacity'")
        return False
    return True


def _set_money(college: College, entry: CollegeEntry, types: Types, document: Document) -> bool:
    """Give the college its budget and wages. False if they are faulty."""
    path = ("colleges", college.id)
    budget = entry["capacity"] if "capacity" in entry else entry["budget"]
    implied: list[Amount] = [1] if "capacity" in entry else []
    wages, offers = entry.get("wages", implied), entry.get("offers", {})
    by_type = wages if isinstance(wages, dict) else {}
    unknown = [name for name in by_type if name not in types]
    for name in unknown:
        document.report((*path, "wages", name), unknown_type(name, types))
    written = [budget, [] if isinstance(wages, dict) else wages, *by_type.values(), *offers.values()]
    ((college.budget,), college.common_wages, *scales), college.money_places = _in_units(written)
    for index, scale in enumerate([college.common_wages, *scales]):
        if len(scale) > 1 and len(set(scale)) < len(scale):
            keys = [("wages",), *(("wages", name) for name in by_type), *(("offers", student) for student in offers)]
            document.report((*path, *keys[index]), "duplicate wage; list each once")
            return False
    college.wages.update(zip(by_type, scales))
    college.offers.update(zip(offers, scales[len(by_type) :]))
    return not unknown


def _in_units(written: list[Wages]) -> tuple[list[tuple[int, ...]], int]:
    """Each list in one common unit, highest first. Equal lists, which are most, share one tuple."""
    lists = [wages if isinstance(wages, list) else [wages] for wages in written]
    units, places = in_units(list(chain.from_iterable(lists)))
    stream = iter(units)
    scales = [
        (next(stream),) if len(wages) == 1 else tuple(sorted(islice(stream, len(wages)), reverse=True))
        for wages in lists
    ]
    shared: dict[tuple[int, ...], tuple[int, ...]] = {}
    return list(map(shared.setdefault, scales, scales)), places


def unknown_type(name: str, types: Types) -> str:
    if None in types:
        return f"{quote(name)} is used as a type, but the market has no 'types'; list them at the top"
    return unknown_id("type", name, [known for known in types if known is not None])


def _check_students(ids: Iterable[str], path: Path, students: set[str], document: Document) -> None:
    if not students.issuperset(ids):
        for id_ in ids:
            if id_ not in students:
                document.report((*path, id_), unknown_id("student", id_, students))


def _utilities(utilities: dict[str, Amount]) -> tuple[dict[str, int], int]:
    if set(map(type, utilities.values())) <= {int} and min(utilities.values(), default=0) >= 0:
        return cast(dict[str, int], utilities), 0
    acceptable = {student: utility for student, utility in utilities.items() if utility >= 0}
    units, places = in_units(list(acceptable.values()))
    return dict(zip(acceptable, units)), places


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
                duplicate = f"duplicate entry {quote(student)}; rank each student once"
                document.report(where, duplicate if student in scores else unknown_id("student", student, students))
            scores[student] = score
        score -= tier != []
    return scores
