"""The file's groups: who is in which, their limits in the units of their colleges, and their preferences."""

from collections.abc import Collection

from matchcli.files.market.build_college import read_scores, states_preferences
from matchcli.files.schema.market import CollegeEntry, MarketFile
from matchcli.files.text.document import Document
from matchcli.files.text.quoting import quote, unknown_id
from matchcli.model.amounts import in_units, to_units
from matchcli.model.market import College, Group


def memberships(file: MarketFile, college_ids: Collection[str], document: Document) -> dict[str, str]:
    """The group of each college that has one."""
    group_of: dict[str, str] = {}
    for id_, entry in file.get("groups", {}).items():
        path = ("groups", id_)
        if not id_:
            document.report(path, "an id cannot be empty")
        if "budget" not in entry and "max_students" not in entry:
            document.report(path, "needs a 'budget', 'max_students' or both; a group without a limit can be left out")
        if not entry["colleges"]:
            document.report((*path, "colleges"), "has no colleges; list them, or leave the group out")
        for index, college in enumerate(entry["colleges"]):
            if college not in college_ids:
                document.report((*path, "colleges", index), unknown_id("college", college, college_ids))
            elif college in group_of:
                message = (
                    f"{quote(college)} is already in {quote(group_of[college])}; a college is in one group at most"
                )
                document.report((*path, "colleges", index), message)
            else:
                group_of[college] = id_
    return group_of


def build_group(
    id_: str, file: MarketFile, colleges: dict[str, College], students: set[str], document: Document
) -> Group:
    """The group with this id. Its colleges are changed to common units, and get the group's scores if it has any."""
    entry = file["groups"][id_]
    members = [colleges[c] for c in sorted(entry["colleges"]) if c in colleges and colleges[c].group == id_]
    with_own_preferences = {c.id: key for c in members if (key := _own_preferences(file["colleges"][c.id]))}
    if states_preferences(entry):
        _share_preferences(id_, file, members, students, document)
        for college_id, key in with_own_preferences.items():
            message = f"its group {quote(id_)} has preferences too; keep them on the group or on its colleges"
            document.report(("colleges", college_id, key), message)
    budget = entry.get("budget")
    places = max([in_units([budget])[1] if budget else 0, *(college.money_places for college in members)])
    utility_places = max([college.utility_places for college in members], default=0)
    for college in members:
        _refine(college, places, utility_places)
    units = None if budget is None else to_units(budget, places)
    return Group(
        id_, tuple(college.id for college in members), units, entry.get("max_students"), not with_own_preferences
    )


def _own_preferences(entry: CollegeEntry) -> str | None:
    """The key by which the college has preferences of its own, if it has any."""
    stated = [key for key in ("utilities", "ranking") if key in entry]
    return stated[0] if stated else "favours" if entry.get("favours") else None


def _share_preferences(
    id_: str, file: MarketFile, members: list[College], students: set[str], document: Document
) -> None:
    entry = file["groups"][id_]
    scores, places = read_scores(entry, ("groups", id_), students, document)
    for college in members:
        college.scores, college.utility_places, college.ordinal = scores, places, "utilities" not in entry


def _refine(college: College, money_places: int, utility_places: int) -> None:
    if money_places > college.money_places:
        finer = 10 ** (money_places - college.money_places)

        def refined(wages: tuple[int, ...]) -> tuple[int, ...]:
            return tuple(wage * finer for wage in wages)

        college.budget, college.money_places = college.budget * finer, money_places
        college.common_wages = refined(college.common_wages)
        college.wages = {name: refined(wages) for name, wages in college.wages.items()}
        college.offers = {student: refined(wages) for student, wages in college.offers.items()}
    if utility_places > college.utility_places and not college.ordinal:
        factor = 10 ** (utility_places - college.utility_places)
        college.scores = {student: score * factor for student, score in college.scores.items()}
        college.utility_places = utility_places
