"""One college's entry to a College, with its amounts in whole units."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import chain, islice
from typing import cast

from matchcli.files.market.ranges import amounts_in, is_by_type, wages_between
from matchcli.files.schema.market import CollegeEntry, GroupEntry, Wages
from matchcli.files.text.document import Document
from matchcli.files.text.quoting import quote, unknown_id
from matchcli.model.amounts import Amount, in_units
from matchcli.model.errors import Path
from matchcli.model.market import College

Types = dict[str | None, int]
"""Each type's level, 0 being the highest. A market without types has the one type None."""

_SHARED_SCORES = list(range(10_000))  # one object for each, which then stays in the processor's cache


def build_college(
    id_: str, entry: CollegeEntry, group: str | None, types: Types, students: set[str], document: Document
) -> College | None:
    """The college that the entry describes; None if its wages cannot be told."""
    path = ("colleges", id_)
    _check_students(entry.get("offers", ()), (*path, "offers"), students, document)
    scores, utility_places = read_scores(entry, path, students, document)
    college = College(id_, 0, {}, {}, scores, "utilities" not in entry, utility_places=utility_places, group=group)
    college.max_students, college.has_budget = entry.get("max_students"), "budget" in entry or "capacity" in entry
    college.min_students = _minimum(entry, path, document)
    if not (_has_a_limit(college, entry, document) and _set_money(college, entry, types, document)):
        return None
    if not college.has_budget:
        college.budget = (len(students) + 1) * max([scale[0] for scale in college.scales()], default=0)
    return college


def states_preferences(entry: CollegeEntry | GroupEntry) -> bool:
    return "utilities" in entry or "ranking" in entry


def read_scores(
    entry: CollegeEntry | GroupEntry, path: Path, students: set[str], document: Document
) -> tuple[dict[str, int], int]:
    """The scores in the entry's utilities or ranking, and their decimal places."""
    if "ranking" in entry and "utilities" not in entry:
        return _ranking(entry["ranking"], (*path, "ranking"), students, document), 0
    if "utilities" not in entry:
        return {}, 0
    if "ranking" in entry:
        document.report((*path, "ranking"), "has both 'utilities' and 'ranking'; keep one")
    _check_students(entry["utilities"], (*path, "utilities"), students, document)
    return _utilities(entry["utilities"])


def _minimum(entry: CollegeEntry, path: Path, document: Document) -> int:
    least = entry.get("min_students", 0)
    seats = None if "offers" in entry else entry.get("capacity")  # with offers, a capacity is money
    for key, most in (("max_students", entry.get("max_students")), ("capacity", seats)):
        if most is not None and least > most:
            message = f"the minimum of {least:,} is above its '{key}' of {most:,}, so it could never run; change one"
            document.report((*path, "min_students"), message)
            break
    return least


def _has_a_limit(college: College, entry: CollegeEntry, document: Document) -> bool:
    path = ("colleges", college.id)
    if "capacity" in entry and ("budget" in entry or "wages" in entry):
        message = "'capacity' stands for a budget with wages: [1]; keep it, or 'budget' and 'wages'"
        document.report((*path, "capacity"), f"{message}. To count heads beside money, write 'max_students'")
        return False
    if not college.has_budget and college.max_students is None and college.group is None:
        document.report(path, "needs a 'budget' or a 'capacity', or else 'max_students' or a group")
        return False
    return True


def _set_money(college: College, entry: CollegeEntry, types: Types, document: Document) -> bool:
    """Give the college its budget and wages. Returns False if they are faulty."""
    path = ("colleges", college.id)
    budget = entry.get("capacity", entry.get("budget", 0))
    pays_one = "capacity" in entry or not (college.has_budget or "offers" in entry)
    if pays_one and "wages" not in entry and "offers" not in entry:
        college.budget, college.common_wages = int(budget), (1,)
        return True
    implied: list[Amount] = [1] if pays_one else []
    wages, offers = entry.get("wages", implied), entry.get("offers", {})
    has_types = is_by_type(wages, types)
    by_type = cast(dict[str, Wages], wages) if has_types else {}
    unknown = [name for name in by_type if name not in types]
    for name in unknown:
        document.report((*path, "wages", name), unknown_type(name, types))
    written = [budget, [] if has_types else cast(Wages, wages), *by_type.values(), *offers.values()]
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
    """Each list of amounts in one common unit, highest first, and that unit's decimal places. Equal lists share a
    tuple.
    """
    lists = [wages if isinstance(wages, list) else amounts_in(wages) for wages in written]
    units, places = in_units(list(chain.from_iterable(lists)))
    stream = iter(units)
    scales = [
        (next(stream),)
        if len(amounts) == 1
        else wages_between(*islice(stream, 3))
        if type(wages) is dict
        else tuple(sorted(islice(stream, len(amounts)), reverse=True))
        for wages, amounts in zip(written, lists)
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
    size = len(ranking)
    descending = _SHARED_SCORES[size:0:-1] if size < len(_SHARED_SCORES) else range(size, 0, -1)
    with suppress(TypeError):  # a tie is a list, which cannot be a key
        scores = dict(zip(cast(list[str], ranking), descending))
        if len(scores) == size and students.issuperset(scores):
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
