"""A seeded random scholarship round: one application from each student, and donors' criteria.

Each fund pays one to five awards of one size. About half ask for a major, a county, a year or a least GPA, each
independently, and a few are only for first-generation students. So an applicant qualifies for about one fund in seven.
Her score has one decimal, and leans on her GPA.
"""

import random
from decimal import Decimal
from typing import Any

from matchcli.files.text.size_limits import MAX_GENERATED_PAIRS
from matchcli.model.arguments import check_at_least, checked
from matchcli.model.errors import bad_input
from matchcli.model.market import Rule

_VALUES = {
    "major": ("Agriculture", "Biology", "Business", "Computing", "Education", "Engineering", "Music", "Nursing"),
    "county": ("Adams", "Benton", "Clark", "Dale", "Essex", "Floyd"),
    "year": ("Freshman", "Sophomore", "Junior", "Senior"),
}
_ASKED_BY = {"major": 0.65, "county": 0.5, "year": 0.45, "gpa": 0.7, "first generation": 0.15}  # shares of the funds
_AWARDS = (500, 750, 1000, 1000, 1500, 2000, 2500, 5000)
_NUMBERS_OF_AWARDS = (1, 1, 1, 1, 2, 2, 3, 5)
_LEAST_GPAS = (Decimal("2.5"), 3, Decimal("3.5"))


@checked
def foundation_market(
    students: int, colleges: int, length: int | None = None, seed: int = 0, rule: Rule = "order", places: int = 1
) -> dict[str, Any]:
    """A round in which everyone applies to all, or to `length` funds of her own, and may have so many `places`."""
    check_at_least(0, students=students, length=length)
    check_at_least(1, colleges=colleges, places=places)
    if places > 1 and rule == "line":
        raise bad_input("the rule line allows only one place for each student; use --rule order")
    if students * min(colleges, length or 0) > MAX_GENERATED_PAIRS:
        raise bad_input(
            f"the limit is {MAX_GENERATED_PAIRS:,} applications; ask for fewer students or a shorter --list"
        )
    rng = random.Random(f"foundation/{students}/{colleges}/{seed}")
    funds = {f"c{j}": _fund(rng, has_applicants=students > 0) for j in range(colleges)}
    applicants, ids = {f"s{i}": _applicant(rng) for i in range(students)}, list(funds)
    for entry in applicants.values() if length is not None else ():
        entry["applies_to"] = rng.sample(ids, min(length or 0, colleges))
    for entry in applicants.values() if places > 1 else ():
        entry["max_places"] = places
    words = {"student": "applicant", "college": "fund", "wage": "award"}
    return {"rule": rule, "unit": "$", "words": words, "students": applicants, "colleges": funds}


def _applicant(rng: random.Random) -> dict[str, Any]:
    gpa = min(400, max(200, round(rng.gauss(325, 45))))
    score = min(1000, max(10, round(rng.gauss(700 + 1.5 * (gpa - 325), 110))))
    traits: dict[str, Any] = {name: rng.choice(values) for name, values in _VALUES.items()}
    traits |= {"gpa": Decimal(gpa) / 100, "first generation": "Yes" if rng.random() < 0.3 else "No"}
    return {"applies_to": "all", "score": Decimal(score) / 10, "traits": traits}


def _fund(rng: random.Random, has_applicants: bool) -> dict[str, Any]:
    award = rng.choice(_AWARDS)
    criteria: dict[str, Any] = {name: rng.sample(values, rng.randint(1, 2)) for name, values in _VALUES.items()}
    criteria |= {"gpa": {"from": rng.choice(_LEAST_GPAS)}, "first generation": "Yes"}
    open_to = {name: wanted for name, wanted in criteria.items() if rng.random() < _ASKED_BY[name]}
    fund: dict[str, Any] = {"budget": award * rng.choice(_NUMBERS_OF_AWARDS), "wages": award}
    return fund | ({"open_to": open_to} if open_to and has_applicants else {})
