"""Seeded random markets.

classic   seats only, with strict rankings: the hospital/residents problem
typed     three student types, two wages for each, and additive utilities
weighted  one wage for each student and college; abler students cost more, so budgets really bind

Four more have the few cost levels and coarse scores of real offices:

doubles   a quarter of the students take two places; scores of 1 to 100 for each place
hours     assistants work 5, 10, 15 or 20 hours, and are worth their hours times a fit of 1 to 10
scales    three levels of stipend, which differ a little by college; scores of 1 to 100
grants    each student needs 1,000 to 10,000 in steps of 500; one merit score, plus a college's bonus

Seven have more limits than one budget for each college:

supervisors  projects of 1 to 3 seats, up to five to a supervisor, who ranks students and can fill about two thirds
funds        the same projects; a supervisor scores students, and pays three levels of stipend from one budget
departments  `hours`, with every five colleges sharing 80% of the sum of their budgets
desks        `scales`, with as many desks as the budget would pay at the mean stipend
teams        seats, twice as many as in `classic`; scores of 1 to 20; a project runs only if 60% of its seats are filled
theses       projects of 2 to 5 seats, half of which need two students; supervisors fill four fifths, and score 1 to 10
capstones    as `theses`, but teams of 3 to 7 seats that all need 60% of them; supervisors fill two thirds

In three, only the students rank: `one-sided-supervisors`, `one-sided-teams` and `one-sided-theses` are those families
without the colleges' preferences.

Low-numbered colleges are more popular. A college's score for a student is 60% her ability and 40% its
own taste. There is room for about 80% of the students, except in `teams` and in the families of projects, whose seats
depend only on the number of colleges.
"""

import random
from collections.abc import Callable, Sequence
from itertools import accumulate
from statistics import fmean
from typing import Any, Literal, NamedTuple

from matchcli.files.text.size_limits import MAX_GENERATED_PAIRS
from matchcli.model.arguments import check_at_least, checked
from matchcli.model.errors import bad_input
from matchcli.model.market import Rule

Family = Literal[
    "classic",
    "typed",
    "weighted",
    "doubles",
    "hours",
    "scales",
    "grants",
    "supervisors",
    "funds",
    "departments",
    "desks",
    "teams",
    "theses",
    "capstones",
    "one-sided-supervisors",
    "one-sided-teams",
    "one-sided-theses",
]

_PAY_SCALES = {"senior": range(70, 99), "middle": range(40, 69), "junior": range(15, 39)}
_TYPE_SHARES = (2, 3, 5)


class _Population:
    def __init__(self, rng: random.Random, students: int, colleges: int, length: int) -> None:
        self.rng = rng
        self.per_college = students / colleges
        self.applicants: dict[str, list[str]] = {f"c{j}": [] for j in range(colleges)}
        self.students: dict[str, dict[str, Any]] = {}
        self.ability: dict[str, float] = {}
        ids = list(self.applicants)
        popularity = list(accumulate(1 / (j + 1 + colleges / 10) for j in range(colleges)))
        for id_ in (f"s{i}" for i in range(students)):
            chosen: dict[str, None] = {}
            while len(chosen) < min(length, colleges):
                chosen[rng.choices(ids, cum_weights=popularity)[0]] = None
            self.students[id_], self.ability[id_] = {"preferences": list(chosen)}, rng.random()
            for college in chosen:
                self.applicants[college].append(id_)

    def score(self, student: str) -> float:
        return 0.6 * self.ability[student] + 0.4 * self.rng.random()

    def seats(self) -> int:
        return max(1, round(0.8 * self.per_college * self.rng.uniform(0.5, 1.5)))

    def budget(self) -> int:
        return 50 * self.seats() + self.rng.randrange(50)


@checked
def random_market(
    family: Family, students: int, colleges: int, length: int = 10, seed: int = 0, rule: Rule | None = None
) -> dict[str, Any]:
    """A market in which each student lists `length` colleges. The `rule` changes nothing else in it."""
    check_at_least(0, students=students, length=length)
    check_at_least(1, colleges=colleges)
    two_sided = family.removeprefix("one-sided-")
    if two_sided in ("teams", "theses", "capstones") and rule in ("order", "line"):
        raise bad_input(f"the family {family} has minimums, which the rule {rule} does not allow; use --rule total")
    if two_sided in ("supervisors", "funds", "departments") and rule == "line":
        raise bad_input(f"the family {family} has groups, which the rule line does not allow; use --rule order")
    if students * min(length, colleges) > MAX_GENERATED_PAIRS:
        raise bad_input(
            f"the limit is {MAX_GENERATED_PAIRS:,} applications; ask for fewer students or a shorter --list"
        )
    rng = random.Random(f"{family}/{students}/{colleges}/{length}/{seed}")
    market = _of_family(two_sided, _Population(rng, students, colleges, length))
    for entry in (*market["colleges"].values(), *market.get("groups", {}).values()) if two_sided != family else ():
        entry.pop("utilities" if "utilities" in entry else "ranking", None)
    return {"rule": rule, **market} if rule else market


def _of_family(family: str, people: _Population) -> dict[str, Any]:
    if family == "typed":
        return _typed(people)
    if family in _SUPERVISORS:
        return _supervised(people, _SUPERVISORS[family])
    if family == "departments":
        return _in_departments(_office(people, _OFFICES["hours"]))
    if family == "desks":
        return _with_desks(_office(people, _OFFICES["scales"]))
    if family in _OFFICES:
        return _office(people, _OFFICES[family])
    entries = {id_: _COLLEGE[family](people, applicants) for id_, applicants in people.applicants.items()}
    return {"students": people.students, "colleges": entries}


def _classic_college(people: _Population, applicants: list[str]) -> dict[str, Any]:
    return {"capacity": people.seats(), "ranking": sorted(applicants, key=people.score, reverse=True)}


def _weighted_college(people: _Population, applicants: list[str]) -> dict[str, Any]:
    return {
        "budget": people.budget(),
        "offers": {student: [10 + round(80 * people.score(student))] for student in applicants},
        "utilities": {student: 100 + round(900 * people.score(student)) for student in applicants},
    }


def _team(people: _Population, applicants: list[str]) -> dict[str, Any]:
    seats = max(3, 2 * people.seats())
    utilities = {student: _points(20, people.score(student)) for student in applicants}
    return {"capacity": seats, "min_students": round(0.6 * seats), "utilities": utilities}


_COLLEGE = {"classic": _classic_college, "weighted": _weighted_college, "teams": _team}


def _typed(people: _Population) -> dict[str, Any]:
    rng, students, types = people.rng, people.students, list(_PAY_SCALES)
    for student in students.values():
        student["type"] = rng.choices(types, _TYPE_SHARES)[0]
    base = {name: 1000 * (len(types) - level) for level, name in enumerate(types)}
    colleges: dict[str, dict[str, Any]] = {
        id_: {
            "budget": people.budget(),
            "wages": {name: sorted(rng.sample(scale, 2), reverse=True) for name, scale in _PAY_SCALES.items()},
            "utilities": {s: base[students[s]["type"]] + round(999 * people.score(s)) for s in applicants},
        }
        for id_, applicants in people.applicants.items()
    }
    for student in students.values():
        # The lower wage at a college slips up to four places down her list.
        menu = sorted(
            (place + step * rng.uniform(0.1, 4), id_, wage)
            for place, id_ in enumerate(student["preferences"])
            for step, wage in enumerate(colleges[id_]["wages"][student["type"]])
        )
        student["preferences"] = [{id_: wage} for _, id_, wage in menu]
    return {"types": types, "students": students, "colleges": colleges}


class _Office(NamedTuple):
    """How one family draws its costs: from `levels`, by `shares`. A college's pay is up to two `shift`s off them."""

    levels: Sequence[int]
    shares: Sequence[int] | None
    step: int
    worth: Callable[[_Population, str, int], int]
    shift: int = 0

    @property
    def mean_cost(self) -> float:
        return fmean(self.levels, self.shares)


_STIPENDS = (12000, 18000, 27000)


def _points(top: int, share: float) -> int:
    return 1 + round((top - 1) * share)


def _worth_on_a_scale(people: _Population, student: str, cost: int) -> int:
    return _points(100, 0.7 * people.score(student) + 0.3 * _STIPENDS.index(cost) / 2)


def _merit_and_bonus(people: _Population, student: str, _: int) -> int:
    return 200 + round(600 * people.ability[student]) + people.rng.choice([0, 0, 25, 50])


_OFFICES = {
    "doubles": _Office((1, 2), (3, 1), 1, lambda people, student, cost: cost * _points(100, people.score(student))),
    "hours": _Office(
        (5, 10, 15, 20), (1, 4, 1, 4), 5, lambda people, student, cost: cost * _points(10, people.score(student))
    ),
    "scales": _Office(_STIPENDS, (5, 3, 2), 500, _worth_on_a_scale, shift=500),
    "grants": _Office(range(1000, 10001, 500), None, 500, _merit_and_bonus),
}


def _office(people: _Population, office: _Office) -> dict[str, Any]:
    rng, step = people.rng, office.step
    cost = {student: rng.choices(office.levels, office.shares)[0] for student in people.students}
    colleges = {}
    for id_, applicants in people.applicants.items():
        pay = {level: level + office.shift * rng.randint(-2, 2) for level in office.levels}
        colleges[id_] = {
            "budget": step * max(round(office.mean_cost * people.seats() / step), office.levels[-1] // step),
            "offers": {student: [pay[cost[student]]] for student in applicants},
            "utilities": {student: office.worth(people, student, cost[student]) for student in applicants},
        }
    return {"students": people.students, "colleges": colleges}


_Entries = dict[str, dict[str, Any]]
_Supervisor = Callable[[_Population, _Entries, int, dict[str, int]], dict[str, Any]]
"""A function that gives a supervisor's group entry, and completes her projects' entries.

It takes those entries, how many students she should have, and each student's stipend.
"""


def _supervised(people: _Population, supervisor: _Supervisor) -> dict[str, Any]:
    rng, scales = people.rng, _OFFICES["scales"]
    stipends = {student: rng.choices(scales.levels, scales.shares)[0] for student in people.students}
    unassigned = rng.sample(list(people.applicants), len(people.applicants))
    colleges: _Entries = {id_: {"max_students": rng.randint(1, 3)} for id_ in people.applicants}
    groups: _Entries = {}
    while unassigned:
        own = {id_: colleges[id_] for id_ in (unassigned.pop() for _ in range(min(len(unassigned), rng.randint(1, 5))))}
        students = max(1, round(sum(entry["max_students"] for entry in own.values()) * rng.uniform(0.5, 0.85)))
        groups[f"g{len(groups)}"] = {"colleges": list(own), **supervisor(people, own, students, stipends)}
    return {"students": people.students, "colleges": colleges, "groups": groups}


def _applicants_to(people: _Population, colleges: _Entries) -> list[str]:
    return list(dict.fromkeys(student for id_ in colleges for student in people.applicants[id_]))


def _ranking_supervisor(people: _Population, own: _Entries, students: int, _: dict[str, int]) -> dict[str, Any]:
    for entry in own.values():
        entry["capacity"] = entry.pop("max_students")
    return {"max_students": students, "ranking": sorted(_applicants_to(people, own), key=people.score, reverse=True)}


def _paying_supervisor(people: _Population, own: _Entries, students: int, stipends: dict[str, int]) -> dict[str, Any]:
    scales = _OFFICES["scales"]
    for id_, entry in own.items():
        entry["offers"] = {student: [stipends[student]] for student in people.applicants[id_]}
    return {
        "budget": max(_STIPENDS[-1], scales.step * round(scales.mean_cost * students / scales.step)),
        "utilities": {s: _worth_on_a_scale(people, s, stipends[s]) for s in _applicants_to(people, own)},
    }


def _thesis_supervisor(people: _Population, own: _Entries, _: int, __: dict[str, int]) -> dict[str, Any]:
    rng = people.rng
    for entry in own.values():
        entry.clear()
        entry |= rng.choice([{"capacity": rng.randint(2, 3)}, {"capacity": rng.randint(3, 5), "min_students": 2}])
    return _scoring_supervisor(people, own, rng.uniform(0.6, 1))


def _capstone_supervisor(people: _Population, own: _Entries, _: int, __: dict[str, int]) -> dict[str, Any]:
    for entry in own.values():
        seats = people.rng.randint(3, 7)
        entry.clear()
        entry |= {"capacity": seats, "min_students": round(0.6 * seats)}
    return _scoring_supervisor(people, own, people.rng.uniform(0.5, 0.85))


def _scoring_supervisor(people: _Population, own: _Entries, share: float) -> dict[str, Any]:
    """A supervisor who can fill this share of her projects' seats, and at least meet any one minimum."""
    least = max(entry.get("min_students", 1) for entry in own.values())
    return {
        "max_students": max(least, round(share * sum(entry["capacity"] for entry in own.values()))),
        "utilities": {student: _points(10, people.score(student)) for student in _applicants_to(people, own)},
    }


_SUPERVISORS: dict[str, _Supervisor] = {
    "supervisors": _ranking_supervisor,
    "funds": _paying_supervisor,
    "theses": _thesis_supervisor,
    "capstones": _capstone_supervisor,
}


def _in_departments(market: dict[str, Any]) -> dict[str, Any]:
    ids, step = list(market["colleges"]), _OFFICES["hours"].step
    count = -(-len(ids) // 5)
    groups = {}
    for number in range(count):
        budgets = sum(market["colleges"][id_]["budget"] for id_ in ids[number::count])
        groups[f"g{number}"] = {"colleges": ids[number::count], "budget": step * round(0.8 * budgets / step)}
    return market | {"groups": groups}


def _with_desks(market: dict[str, Any]) -> dict[str, Any]:
    for entry in market["colleges"].values():
        entry["max_students"] = max(1, round(entry["budget"] / _OFFICES["scales"].mean_cost))
    return market
