"""Ties on a student's list, among colleges that pay her different wages."""

from itertools import groupby
from typing import Any

from matchcli.files.market.ranges import amounts_in, is_by_type, wages_between
from matchcli.files.schema.market import Choice
from matchcli.importers.draft import Draft, in_tiers
from matchcli.model.amounts import Amount, from_units, in_units
from matchcli.model.market import Market

_LEAST_MONEY = 100  # without a unit, a smaller wage is more likely to be hours or places


def untie_wages(draft: Draft, larger_first: bool) -> None:
    """Split ties among colleges with several wages into their first wages, then their second, as more pay is better.

    With `larger_first`, each tie is split by the wages themselves.
    """
    for id_, student in draft.students.items():
        preferences = []
        for tier in student["preferences"]:
            if not isinstance(tier, list):
                preferences.append(tier)
                continue
            steps: list[tuple[Amount, Choice]] = []
            for one in tier:
                wages = _wages(draft, one, id_) if isinstance(one, str) else []
                if len(wages) > 1:
                    steps += [(-wage if larger_first else n, {one: wage}) for n, wage in enumerate(wages)]
                else:
                    steps.append((-max(wages or _stated(one)) if larger_first else 0, one))
            preferences += in_tiers(steps)
        student["preferences"] = preferences


def _stated(choice: Any) -> list[Amount]:
    return list(choice.values()) if isinstance(choice, dict) else [0]


def _wages(draft: Draft, college: str, student: str) -> list[Amount]:
    """What the college may pay the student, highest first."""
    entry = draft.colleges[college]
    wages = entry.get("offers", {}).get(student, entry.get("wages", []))
    if is_by_type(wages, draft.types or ()):
        wages = wages.get(draft.students[student].get("type"), [])
    if isinstance(wages, dict):
        ends, places = in_units(amounts_in(wages))
        return [from_units(units, places) for units in wages_between(*ends)]
    return sorted(wages, reverse=True)


def unequal_awards_tied(market: Market) -> str | None:
    """A sentence on a list that ties awards of different sizes, if there is one."""
    words = market.vocabulary
    if words.unit and not words.unit.is_money:
        return None
    for student in market.students.values():
        if student.is_unranked or isinstance(student.tiers, range):
            continue
        for _, tie in groupby(zip(student.tiers, student.contracts), key=lambda pair: pair[0]):
            open_to_her = (contract for _, contract in tie if student.id in market.colleges[contract[0]].scores)
            awards = sorted((market.colleges[college].money(wage), college) for college, wage in open_to_her)
            if awards and awards[0][0] < awards[-1][0] and (words.unit or awards[-1][0] >= _LEAST_MONEY):
                low, high = (
                    f"{words.amount(a, c)} from {words.called('college', c)}" for a, c in (awards[0], awards[-1])
                )
                return f"{words.called('student', student.id)} would not mind whether it is {low} or {high}"
    return None
