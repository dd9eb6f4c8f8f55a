"""A market file with new budgets, and otherwise as it was written."""

from matchcli.files.schema.market import MarketFile
from matchcli.model.amounts import Amount
from matchcli.model.market import Market


def amended(file: MarketFile, market: Market, budgets: dict[str, Amount], borda: bool) -> MarketFile:
    """With `borda`, the utilities that were assumed are written out, so that the new file stands on its own."""
    colleges = {id_: entry.copy() for id_, entry in file["colleges"].items()}
    for id_, entry in colleges.items():
        if id_ in budgets:
            if entry.pop("capacity", None) is not None:
                entry["wages"] = [1]
            entry["budget"] = budgets[id_]
        if borda and "utilities" not in entry:
            entry.pop("ranking", None)
            entry["utilities"] = dict(market.colleges[id_].scores)
    changed = file.copy()
    changed["colleges"] = colleges
    return changed
