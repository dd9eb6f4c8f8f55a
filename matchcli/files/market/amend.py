"""A market file with new budgets, and otherwise as it was written."""

from matchcli.files.schema.market import Choice, GroupEntry, MarketFile
from matchcli.model.amounts import Amount, from_units
from matchcli.model.market import College, Market


def amended(file: MarketFile, market: Market, budgets: dict[str, Amount], assumed: Market | None) -> MarketFile:
    """The file with these budgets. What was fixed in `market`, and any `assumed` utilities, are written out too."""
    colleges = {id_: entry.copy() for id_, entry in file["colleges"].items()}
    for id_, entry in colleges.items():
        if id_ in budgets:
            if entry.pop("capacity", None) is not None:
                entry["wages"] = [1]
            entry["budget"] = budgets[id_]
        group = market.groups.get(market.colleges[id_].group or "")
        if assumed and market.colleges[id_].ordinal and not (group and group.has_shared_preferences):
            entry.pop("ranking", None)
            entry.pop("favours", None)
            entry["utilities"] = _utilities(assumed.colleges[id_])
    students = dict(file["students"])
    for id_ in market.fixed:
        fixed: list[Choice] = [{c: market.colleges[c].money(wage)} for c, wage in market.fixed_places(id_)]
        if not students[id_].get("fixed") or len(fixed) > 1:
            students[id_] = students[id_].copy()
            students[id_]["fixed"] = fixed if len(fixed) > 1 else fixed[0]
    changed = file.copy()
    changed["students"], changed["colleges"] = students, colleges
    if "groups" in file:
        changed["groups"] = groups = {
            id_: _assuming(market, assumed, id_, entry) for id_, entry in file["groups"].items()
        }
        for key, one in market.all_budgets().items():
            if one.is_shared and key in budgets:
                groups[one.owner]["budget"] = budgets[key]
    return changed


def _utilities(college: College) -> dict[str, Amount]:
    return {student: from_units(score, college.utility_places) for student, score in college.scores.items()}


def _assuming(market: Market, assumed: Market | None, id_: str, entry: GroupEntry) -> GroupEntry:
    entry, group = entry.copy(), market.groups[id_]
    if assumed and group.has_shared_preferences and market.colleges[group.colleges[0]].ordinal:
        entry.pop("ranking", None)
        entry["utilities"] = {s: n for c in group.colleges for s, n in assumed.colleges[c].scores.items()}
    return entry
