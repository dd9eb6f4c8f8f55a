"""The table of colleges: each one's budget or capacity, and perhaps its wages."""

import re
from collections.abc import Collection
from typing import Any

from matchcli.files.tables.grid import Line
from matchcli.files.tables.table import Table, fold, tidy_id
from matchcli.files.text.wording import few, quote
from matchcli.importers.columns import Columns
from matchcli.importers.draft import Draft
from matchcli.model.amounts import Amount


def find_college_header(table: Table, columns: Columns) -> None:
    if not table.find_header(
        lambda cells: cells[1:] and (columns.has(cells, "budget") or columns.has(cells, "capacity"))
    ):
        raise table.refuse("no column is named 'budget' or 'capacity'; add a header row, or rename the column")
    table.drop_total()
    table.check_widths()


def wage_columns(table: Table, columns: Columns, types: Collection[str]) -> dict[str, int]:
    """The columns named for a type, such as `senior` or `senior wage`, from left to right."""
    found = {}
    for name in types:
        spellings = [fold(name), *(s for w in columns.names("wage") for s in (fold(name) + w, w + fold(name)))]
        if (column := columns.use(table, table.column(spellings))) is not None:
            found[name] = column
    return dict(sorted(found.items(), key=lambda item: item[1]))


def read_colleges(table: Table, columns: Columns, draft: Draft, by_type: dict[str, int] | None = None) -> None:
    budget, capacity, wage = (columns.find(table, role) for role in ("budget", "capacity", "wage"))
    ids = columns.ids(table, "college", "id", "name")
    for row in table.rows:
        id_ = tidy_id(table.cell(row, ids))
        if not id_ or id_ in draft.colleges:
            table.report(row, ids, f"{quote(id_)} has two rows; keep one" if id_ else "the college is missing")
            continue
        faults = len(table.problems)
        limits = {"budget": table.amount(row, budget), "capacity": table.amount(row, capacity)}
        entry: dict[str, Any] = {key: amount for key, amount in limits.items() if amount is not None}
        if len(entry) != 1 and faults == len(table.problems):
            table.report(row, None, f"{quote(id_)} needs a budget or a capacity, and only one of them")
        general = _wages(table, row, wage)
        scales = {name: _wages(table, row, column) or general for name, column in (by_type or {}).items()}
        if scales:
            scales = dict.fromkeys(draft.types or (), general) | scales
        if unpaid := [name for name, listed in scales.items() if not listed]:
            table.notes.append(f"{table.name}: {quote(id_)} has no wage for {few(unpaid)}")
        if wages := {name: listed for name, listed in scales.items() if listed} or general:
            entry = {"budget": next(iter(entry.values()), 0), "wages": wages}
        draft.colleges[id_] = entry
        draft.origins["colleges", id_] = table.name, row[0]
    columns.note_unused(table)


def _wages(table: Table, row: Line, column: int | None) -> list[Amount]:
    """A cell may hold several wages, as in `3/2`."""
    cell = table.cell(row, column)
    parts = re.split(r"[/|;]", cell) if re.search(r"\d\s*[/|;]", cell) else [cell]
    return [amount for part in parts if (amount := table.amount(row, column, part)) is not None]


def settle_wages(draft: Draft) -> None:
    """Where offers are given, a capacity is the budget that they draw on. Where no wage is, everyone costs 1."""
    weighed = unpaid = 0
    for id_, entry in draft.colleges.items():
        if "capacity" in entry and "offers" in entry:
            weighed += 1
            draft.colleges[id_] = {"budget": entry.pop("capacity"), **entry}
        elif not entry.keys() & {"capacity", "wages", "offers"}:
            unpaid += 1
            draft.colleges[id_] = {"budget": entry.pop("budget", 0), "wages": [1], **entry}
    if weighed:
        draft.notes.append(f"read the capacity of {weighed} colleges as a budget, since wages or costs are given")
    if unpaid:
        draft.notes.append(f"assumed a wage of 1 at {unpaid} colleges that have a budget but no wages")
