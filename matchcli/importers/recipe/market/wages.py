"""Settling what a college's limit means, once its wages and its applicants' costs are known."""

from typing import Any

from matchcli.files.market.ranges import amounts_in
from matchcli.files.schema.market import Wages
from matchcli.files.text.quoting import few, quote
from matchcli.importers.draft import Draft
from matchcli.importers.recipe.parts.colleges import CollegeUnits
from matchcli.model.amounts import Amount, from_units, product
from matchcli.model.text import count
from matchcli.model.units import Unit


def settle_wages(draft: Draft, terms: dict[str, CollegeUnits], counts_students: bool) -> None:
    """Give each college the limit that its row means.

    Seats at one stipend become a budget for so many, and at several a head count. A capacity with costs is a budget. A
    budget with no wage at all pays 1.
    """
    weighed = unpaid = paid_seats = 0
    costs = _ends_of(draft.costs())
    for id_, entry in draft.colleges.items():
        wages, row = _all_wages(entry) | (set() if "wages" in entry else costs), terms.get(id_)
        is_paid = bool(costs or entry.keys() & {"wages", "offers"})
        if "capacity" in entry and is_paid:
            limit, key = entry.pop("capacity"), "budget"
            is_in_heads = counts_students and (row is None or row.limit_unit in ("", "places"))
            if is_in_heads and len(wages) == 1 and 0 not in wages and limit >= entry.get("min_students", 0):
                paid_seats += 1
                limit, row = product(limit, next(iter(wages))), None
            elif is_in_heads:
                key = "max_students"
            else:
                weighed += 1
                _check_affordable(id_, limit, wages, row)
            draft.colleges[id_] = {key: limit, **entry}
        elif "budget" in entry and not is_paid:
            unpaid += 1
            draft.colleges[id_] = {"budget": entry.pop("budget"), "wages": [1], **entry}
        _check_units(id_, row)
    if paid_seats and not draft.all_students_have("applies_to"):  # there the funds are shown in words
        draft.notes.append(f"gave {count(paid_seats, 'college')} with seats and one stipend a budget for just so many")
    if weighed:
        draft.notes.append(
            f"read the capacity of {count(weighed, 'college')} as a budget, since wages or costs are given"
        )
    if unpaid:
        draft.notes.append(f"assumed a wage of 1 at {count(unpaid, 'college')} with a budget but no wages")


def report_money_without_awards(draft: Draft, terms: dict[str, CollegeUnits]) -> None:
    """Report each budget of money that has no wage, where students have no costs, since it would count as seats."""
    others_pay = draft.all_students_have("applies_to") and any("wages" in entry for entry in draft.colleges.values())
    for id_, row in terms.items():
        entry, unit = draft.colleges[id_], Unit(row.limit_unit or draft.unit or "")
        if entry.get("budget") and "wages" not in entry and (unit.is_money or others_pay):
            message = f"{quote(id_)} has a budget of {unit.of(entry['budget'])}, but nothing says what a student gets"
            row.table.report(row.row, None, f"{message}; give it an award, or each student a cost", "no wage")


def share_equally(draft: Draft) -> None:
    """Turn each budget for so many students into equal awards, rounded down to a hundredth."""
    rounded = []
    for id_, entry in draft.colleges.items():
        if "budget" in entry and entry.get("max_students"):
            hundredths, rest = divmod(entry["budget"] * 100, entry["max_students"])
            entry["wages"] = [from_units(int(hundredths), 2)]
            if rest:
                rounded.append(id_)
            else:
                del entry["max_students"]
    if rounded:
        draft.notes.append(f"the budget of {few(rounded)} cannot be shared exactly, so its awards are rounded down")


def _check_affordable(id_: str, capacity: Amount, wages: set[Amount], terms: CollegeUnits | None) -> None:
    """Report a capacity that is far below every wage, and so is hardly a budget."""
    if terms and wages and 0 < 10 * capacity < min(wages):
        message = f"{quote(id_)} has a capacity of {capacity} but wages of {min(wages)} or more, which differ"
        terms.table.report(
            terms.row, None, f"{message}; give it a budget, or say that it counts students", "seats and pay"
        )


def _check_units(id_: str, terms: CollegeUnits | None) -> None:
    units = sorted({terms.limit_unit, *terms.wage_units} - {""}) if terms else []
    if terms and len(units) > 1:
        terms.table.report(
            terms.row, None, f"the amounts of {quote(id_)} are in different units, {' and '.join(units)}; use one"
        )


def _all_wages(entry: dict[str, Any]) -> set[Amount]:
    wages = entry.get("wages", [])
    return _ends_of([*(wages.values() if isinstance(wages, dict) else [wages]), *entry.get("offers", {}).values()])


def _ends_of(scales: list[Wages]) -> set[Amount]:
    """The wages in these scales; of a range, its two ends."""
    return {wage for scale in scales for wage in amounts_in(scale)[: 2 if isinstance(scale, dict) else None]}
