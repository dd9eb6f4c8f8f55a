"""A letter from its facts. Each kind is said once, with the colleges that it covers.

A long letter first loses the figures for each college, and then names only her highest choices of each kind.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from typing import NamedTuple

from matchcli.engine.explain.letters.facts import Facts
from matchcli.engine.explain.letters.kinds import Decider, Fact, Obstacle
from matchcli.engine.limits.state import PoolState
from matchcli.model.amounts import Amount, to_units
from matchcli.model.explanations import StudentExplanation
from matchcli.model.market import Basis, Contract, Market, Placement, Student
from matchcli.model.origins import Origin
from matchcli.model.solutions import Goal
from matchcli.model.text import count, joined, ordinal
from matchcli.model.units import Unit
from matchcli.model.vocabulary import capital

_MOST_WORDS = 119
_INFEASIBLE = "This allocation breaks some of the rules, so we cannot yet tell you your result."
_CHEAPER_ONES = "Those below you who got a place {where} needed less, so there was still room for them."
_HAD_LEFT = "had {left} left, and taking you would have {cost}."
_COST_MORE = "Taking you would have {cost}, which is more than was left for {colleges}."
_PROMISED = ", apart from those promised a place in advance,"
_AIMS: dict[Goal | None, str] = {
    "placed": "placing as many students as possible",
    "students": "giving the students as a whole their best choices",
    "colleges": "giving the colleges as a whole their best matches",
    "worst-off": "placing as many students as possible and helping the worst off",
    None: "",
}
_HIGHER: dict[Basis, str] = {
    "utilities": "scored higher than you",
    "ranking": "was ranked higher than you",
    "nothing": "had priority over you",
}
# Where a letter has both of a pair, the second sentence does for both.
_IMPLIES = {Decider.ALL_HIGHER: Decider.SOME_HIGHER, Decider.SCORES_ADD_UP_TO_MORE: Decider.SCORES_ADD_UP_TO_AS_MUCH}
_NO_ROOM = (Obstacle.FULL, Obstacle.GROUP_FULL, Obstacle.TOO_LITTLE_LEFT)
_OTHER_OBSTACLES = tuple(kind for kind in Obstacle if kind not in _NO_ROOM)


class _Detail(NamedTuple):
    """How much a letter says: whether a list gives amounts, and how many colleges it names."""

    figures: bool
    names: int


_DETAILS = [_Detail(True, 60), *(_Detail(False, names) for names in (60, 12, 6, 3, 2, 1))]


@cache
def _inflected(template: str, is_plural: bool) -> str:
    return re.sub(r"\[(\w+)\|(\w+)]", lambda match: match[1 + is_plural], template)


def _by_decider(facts: list[Fact]) -> dict[Decider, list[Fact]]:
    """The facts by what decided. A group's are left out if they differ in that, as they would seem to contradict."""
    for stronger, weaker in _IMPLIES.items():
        if any(fact.decider is weaker for fact in facts):
            facts = [fact._replace(decider=weaker) if fact.decider is stronger else fact for fact in facts]
    by_decider: dict[Decider, list[Fact]] = {}
    kinds_in = Counter(group for group, _ in {(fact.group, fact.decider) for fact in facts if fact.group})
    for fact in facts:
        if fact.decider and (fact.group is None or kinds_in[fact.group] == 1):
            by_decider.setdefault(fact.decider, []).append(fact)
    return by_decider


def _which_choice(student: Student, held: Contract) -> str:
    """A clause on the college's place in her list, in which each college counts once, at its highest wage.

    There is none if her own contract is not on the list, or stands lower with other colleges in between.
    """
    rank = student.rank_of(held)
    if rank is None:
        return ""
    best = dict(zip((college for college, _ in reversed(student.contracts)), reversed(student.tiers)))
    own, tiers = best[held[0]], list(best.values())
    if any(
        college != held[0] and own <= tier < rank - 1 for (college, _), tier in zip(student.contracts, student.tiers)
    ):
        return ""
    number = ordinal(1 + len({tier for tier in tiers if tier < own}))
    return f", your {number} choice" if tiers.count(own) == 1 else f", one of your {number} choices"


class Letters:
    """Writes the letters for one matching.

    If `anonymous`, they keep back what is left, which may tell another's wage.
    """

    def __init__(self, market: Market, state_of: Mapping[str, PoolState], origin: Origin, anonymous: bool) -> None:
        self._market, self._facts, self._anonymous = market, Facts(market, state_of, origin), anonymous
        self._words = words = market.vocabulary
        self._pool_of = {id_: state.pool for id_, state in state_of.items()}
        self._called = {id_: words.called("college", id_) for id_ in market.colleges}
        self._terms = {
            "student": words("student"),
            "students": words("students"),
            "aim": words(_AIMS[origin.goal.name if origin.goal else None]),
        }

    def write(self, entry: StudentExplanation) -> str:
        name, placement = self._words.name("student", entry.student), entry.placement
        # In an infeasible allocation, any place may be the one that has to go.
        start = self._outcome(self._market.students[entry.student], placement) if entry.feasible else _INFEASIBLE
        if name is not None:
            start = f"Dear {name}, {start[0].lower()}{start[1:]}"
        if not entry.feasible:
            return start
        if entry.student in self._market.fixed:
            return f"{start} This place was agreed in advance."
        cheapest = {preferred.college: preferred for preferred in entry.reasons}
        facts = [self._facts.on(one) for one in cheapest.values() if not placement or one.college != placement.college]
        if not facts:
            return start
        for detail in _DETAILS:
            letter = " ".join([start, *self._reasons(facts, detail)])
            if len(letter.split()) <= _MOST_WORDS:
                break
        return letter

    def _unit(self, college: str) -> Unit:
        return Unit("seats") if college in self._words.in_seats else self._words.unit

    def _outcome(self, student: Student, placement: Placement | None) -> str:
        if placement is None:
            why = "" if student.contracts else self._words(", as we have no college on your list")
            return f"We are sorry that we could not give you a place{why}."
        college, wage = placement.college, placement.wage or 0
        choice = _which_choice(student, (college, to_units(wage, self._market.colleges[college].money_places)))
        return f"You have a place at {self._called[college]}{choice}.{self._own_wage(college, wage)}"

    def _own_wage(self, college: str, wage: Amount) -> str:
        unit, word = self._unit(college), self._words.words.get("wage")
        if college in self._pool_of[college].colleges_with_seats or (unit.is_seats and wage == 1):
            return ""
        if unit.is_seats:
            return f" It takes {unit.of(wage)}."
        if word or unit:
            return f" Your {word} is {unit.of(wage)}." if word else f" It comes with {unit.of(wage)}."
        return "" if college in self._weighing else f" The amount that goes with it is {unit.of(wage)}."

    @cached_property
    def _weighing(self) -> set[str]:
        """The colleges at which each student has one cost, and some cost 1. Such a bare number is hardly pay."""
        scales = {id_: set(college.scales()) for id_, college in self._market.colleges.items()}
        return {id_ for id_, own in scales.items() if (1,) in own and max(map(len, own)) == 1}

    def _reasons(self, facts: list[Fact], detail: _Detail) -> Iterator[str]:
        by_obstacle: dict[Obstacle, list[Fact]] = {}
        for fact in facts:
            by_obstacle.setdefault(fact.obstacle, []).append(fact)
        crowded = [fact for fact in facts if fact.obstacle in _NO_ROOM]
        yield from (self._on_obstacle(by_obstacle[kind], detail) for kind in _NO_ROOM if kind in by_obstacle)
        for decider, own in _by_decider(crowded).items():
            yield decider.value.format(
                where=self._where(own, crowded, detail),
                promised=_PROMISED if any(fact.has_promises for fact in own) else "",
                higher=_HIGHER[own[0].basis if len({fact.basis for fact in own}) == 1 else "nothing"],
                **self._terms,
            )
        if passed_over := [fact for fact in crowded if fact.cheaper_ones_fitted]:
            yield _CHEAPER_ONES.format(where=self._where(passed_over, crowded, detail))
        yield from (self._on_obstacle(by_obstacle[kind], detail) for kind in _OTHER_OBSTACLES if kind in by_obstacle)

    def _some(self, names: list[str], kind: str, detail: _Detail) -> str:
        """The names as a list. Those beyond the most that it may name are counted."""
        if len(names) > detail.names + 1:
            names = [*names[: detail.names], self._words(count(len(names) - detail.names, f"other {kind}"))]
        return joined(names)

    def _groups(self, facts: list[Fact], detail: _Detail) -> str:
        groups = dict.fromkeys(fact.group for fact in facts)
        return self._some([self._words.called("group", id_) for id_ in groups if id_], "group", detail)

    def _where(self, facts: list[Fact], crowded: list[Fact], detail: _Detail) -> str:
        """The words for those whose limits stood in the way, of all the colleges that were `crowded`."""
        if len(facts) == len(crowded):
            return "there"
        colleges = self._some([self._called[fact.college] for fact in facts if not fact.group], "college", detail)
        groups = self._groups(facts, detail)
        return " and ".join(filter(None, [colleges and f"at {colleges}", groups and f"under {groups}"]))

    def _on_obstacle(self, facts: list[Fact], detail: _Detail) -> str:
        first, names = facts[0], [self._called[fact.college] for fact in facts]
        template = _inflected(first.obstacle.value, len(facts) > 1)
        figures: dict[str, str] = {}
        if first.obstacle is Obstacle.TOO_LITTLE_LEFT:
            template, names, figures = self._with_amounts(facts, names, detail)
        elif first.obstacle is Obstacle.TOO_FEW and len(facts) == 1:
            template = (
                f"{{colleges}} did not run: it needed {first.least:,} {{students}}, and was {first.short:,} short."
            )
        if template.startswith("{") and names[0] != self._words.label("college", first.college):
            names[0] = capital(names[0])  # only a word of our own takes a capital
        colleges, groups = self._some(names, "college", detail), self._groups(facts, detail)
        return template.format(colleges=colleges, groups=groups, **figures, **self._terms)

    def _with_amounts(
        self, facts: list[Fact], names: list[str], detail: _Detail
    ) -> tuple[str, list[str], dict[str, str]]:
        """The sentence on budgets that had too little left, with the colleges' names and the figures that fill it."""
        costs = [self._unit(fact.college).of(fact.cost) for fact in facts]
        lefts, unit = list(map(self._left, facts)), self._unit(facts[0].college)
        figures = {"cost": f"{'needed' if unit and not unit.is_money else 'cost'} {costs[0]}", "left": lefts[0]}
        is_one_cost, gives_each = len(set(costs)) == 1, detail.figures and not self._anonymous
        if len(facts) == 1 and facts[0].group:
            return "{colleges} comes under {groups}, whose budget " + _HAD_LEFT, names, figures
        if is_one_cost and len(set(lefts)) == 1 and not any(fact.group for fact in facts):
            return "{colleges} " + _HAD_LEFT, names, figures
        names = [
            f"{name} under {self._words.called('group', fact.group)}" if fact.group else name
            for name, fact in zip(names, facts)
        ]
        if gives_each:
            each = lefts if is_one_cost else [f"{left} left, {cost} needed" for left, cost in zip(lefts, costs)]
            names = [f"{name} ({amounts})" for name, amounts in zip(names, each)]
        return _COST_MORE if is_one_cost else Obstacle.TOO_LITTLE_LEFT.value, names, figures

    def _left(self, fact: Fact) -> str:
        return "too little" if self._anonymous else self._unit(fact.college).of(fact.left) if fact.left else "nothing"
