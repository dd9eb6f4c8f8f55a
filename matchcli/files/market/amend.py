"""A market file with new budgets, and otherwise as it was written."""

from matchcli.files.schema.market import GroupEntry, MarketFile
from matchcli.model.amounts import Amount
from matchcli.model.market import Market


def amended(file: MarketFile, market: Market, budgets: dict[str, Amount], assumed: Market | None) -> MarketFile:
    """What was fixed in `market`, and the utilities that were `assumed`, are written out, so the file stands alone."""
    colleges = {id_: entry.copy() for id_, entry in file["colleges"].items()}
    for id_, entry in colleges.items():
        if id_ in budgets:
            if entry.pop("capacity", None) is not None:
                entry["wages"] = [1]
            entry["budget"] = budgets[id_]
        group = market.groups.get(market.colleges[id_].group or "")
        if assumed and "utilities" not in entry and not (group and group.one_view):
            entry.pop("ranking", None)
            entry["utilities"] = dict(assumed.colleges[id_].scores)
    students = dict(file["students"])
    for id_, (college, wage) in market.fixed.items():
        if "fixed" not in students[id_]:
            students[id_] = students[id_].copy()
            students[id_]["fixed"] = {college: market.colleges[college].money(wage)}
    changed = file.copy()
    changed["students"], changed["colleges"] = students, colleges
    if "groups" in file:
        changed["groups"] = groups = {id_: _assuming(assumed, id_, entry) for id_, entry in file["groups"].items()}
        for key, purse in market.purses().items():
            if purse.is_shared and key in budgets:
                groups[purse.owner]["budget"] = budgets[key]
    return changed


def _assuming(assumed: Market | None, id_: str, entry: GroupEntry) -> GroupEntry:
    entry = entry.copy()
    if assumed and (group := assumed.groups[id_]).one_view and "utilities" not in entry:
        entry.pop("ranking", None)
        entry["utilities"] = {s: n for c in group.colleges for s, n in assumed.colleges[c].scores.items()}
    return entry
