"""A letter from its facts. Each kind is said once, with the colleges that it covers.

A long letter first loses the figures for each college, and then names only her highest choices of each kind. Someone
who applied to all reads only of the colleges for which she qualified, and only a few of those are named.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from typing import NamedTuple

from matchcli.engine.explain.letters.facts import Facts
from matchcli.engine.explain.letters.kinds import (
    CHEAPER_ONES,
    DRAW_OVERRULED,
    IN_ROUNDS,
    TIES,
    Decider,
    Fact,
    Obstacle,
    sentence_for,
)
from matchcli.engine.explain.letters.opening import Openings, unit_at
from matchcli.model.explanations import StudentExplanation
from matchcli.model.market import Basis, Market, Places
from matchcli.model.origins import Origin
from matchcli.model.solutions import Goal
from matchcli.model.text import count, joined
from matchcli.model.vocabulary import capital

_MOST_WORDS = 119
_INFEASIBLE = "This allocation breaks some of the rules, so we cannot yet tell you your result."
_HAD_LEFT = "had {left} left, and taking you would have {cost}."
_COST_MORE = "Taking you would have {cost}, which is more than was left for {colleges}."
_AWARD_LEFT = "{colleges} had {left} left, and your award would have been {cost}."
_PROMISED = ", apart from those promised {} in advance,"
_AIMS: dict[Goal | None, str] = {
    "placed": "placing as many students as possible",
    "students": "giving the students as a whole their best choices",
    "colleges": "giving the colleges as a whole their best matches",
    "worst-off": "placing as many students as possible and helping the worst off",
    "spent": "spending as much of the budgets as possible",
    None: "",
}
_UNRANKED_AIMS: dict[Goal | None, str] = _AIMS | {"students": "giving the students as a whole as much as possible"}
_HIGHER: dict[Basis, str] = {
    "utilities": "scored higher than you",
    "ranking": "was ranked higher than you",
    "nothing": "had priority over you",
}
# Where a letter has both of a pair, the second sentence does for both.
_IMPLIES = {Decider.ALL_HIGHER: Decider.SOME_HIGHER, Decider.SCORES_ADD_UP_TO_MORE: Decider.SCORES_ADD_UP_TO_AS_MUCH}
_NO_ROOM = (Obstacle.FULL, Obstacle.ALL_GIVEN_OUT, Obstacle.GROUP_FULL, Obstacle.TOO_LITTLE_LEFT)
_UNQUALIFYING = (Obstacle.UNACCEPTABLE, Obstacle.NOT_ELIGIBLE, Obstacle.FORBIDDEN, Obstacle.CRITERIA_UNMET)
_NOT_QUALIFIED = ("forbidden", "no_wage", "unacceptable")
_OTHER_OBSTACLES = tuple(kind for kind in Obstacle if kind not in _NO_ROOM)


class _Detail(NamedTuple):
    """How much a letter says: whether a list gives amounts, and how many colleges it names.

    It also says whether the letter speaks `of_awards`, and has the `most` that she may have in all.
    """

    figures: bool
    names: int
    of_awards: bool = False
    most: str = ""


_DETAILS = [_Detail(True, 60), *(_Detail(False, names) for names in (60, 12, 6, 3, 2, 1))]
_UNRANKED_DETAILS = [_Detail(False, names) for names in (4, 2, 1)]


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


class Letters:
    """Writes the letters for one matching, from the `facts` of each round.

    If `anonymous`, they keep back what is left, which may tell another's wage.
    """

    def __init__(self, market: Market, facts: Mapping[int | None, Facts], origin: Origin, anonymous: bool) -> None:
        self._market, self._facts, self._anonymous = market, facts, anonymous
        self._words = words = market.vocabulary
        self._openings, self._goal = Openings(market), origin.goal.name if origin.goal else None
        self._called = {id_: words.called("college", id_) for id_ in market.colleges}
        self._terms = {"student": words("student"), "students": words("students")}

    def write(self, entry: StudentExplanation) -> str:
        student, name = self._market.students[entry.student], self._words.name("student", entry.student)
        of_awards = self._openings.reads_of_awards(student)
        # In an infeasible allocation, any place may be the one that has to go.
        start = self._openings.outcome(student, entry.places) if entry.feasible else _INFEASIBLE
        if name is not None and "," not in name:  # nothing shows whether "Young, Owen" has its surname first
            start = f"Dear {name}, {start[0].lower()}{start[1:]}"
        if not entry.feasible:
            return start
        places = self._market.places or Places()
        most = self._words.unit.of(places.max_total.get(student.id, 0))
        start = " ".join([start, *self._on_own_places(entry, of_awards, most)])
        facts, overruled = self._facts_for(entry), self._overruled_at(entry)
        if student.is_unranked and not entry.places and places.max_total.get(student.id) == 0:
            return start
        if not facts:
            return " ".join([start, *self._on_the_draw(overruled, _DETAILS[-1])])
        if of_awards and entry.placement and (others := sum(fact.obstacle not in _UNQUALIFYING for fact in facts)):
            larger = f" You also qualified for {self._words(count(others, 'college'))} with a larger award."
            start += larger if places.most_of(student.id) == 1 else ""
        aim = self._words((_UNRANKED_AIMS if student.is_unranked else _AIMS)[self._goal])
        for detail in _UNRANKED_DETAILS if student.is_unranked else _DETAILS:
            reasons = self._reasons(facts, detail._replace(of_awards=of_awards, most=most), aim)
            letter = " ".join([start, *reasons, *self._on_the_draw(overruled, detail)])
            if len(letter.split()) <= _MOST_WORDS:
                break
        return letter

    def _on_own_places(self, entry: StudentExplanation, of_awards: bool, most: str) -> Iterator[str]:
        """Which of her places were agreed in advance, and which pay less than she asked for, and why."""
        student, has_several, noun = (
            self._market.students[entry.student],
            len(entry.places) > 1,
            "award" if of_awards else "place",
        )
        fixed = [
            self._called[place.college] for place in entry.places if self._market.is_promised(student.id, place.college)
        ]
        if fixed and not has_several:
            yield f"This {noun} was agreed in advance."
        elif fixed:
            nouns, verb = (noun, "was") if len(fixed) == 1 else (f"{noun}s", "were")
            yield f"The {nouns} {'from' if of_awards else 'at'} {joined(fixed)} {verb} agreed in advance."
        for place in entry.places[len(fixed) :]:
            if shortfall := self._openings.shortfall(student, place, entry.places):
                higher = [one for one in entry.reasons if (one.college, one.round) == (place.college, place.round)]
                why = self._facts[place.round].on_a_raise(higher[-1]) if higher else None
                yield f"{shortfall} {why.value.format(most=most)}" if why else shortfall

    def _facts_for(self, entry: StudentExplanation) -> list[Fact]:
        """A fact on each other college that she prefers, and that she asked for or qualified for."""
        applications, own = self._market.applications, {place.college for place in entry.places}
        untold = ("fixed", *(_NOT_QUALIFIED if applications and entry.student in applications.to_all else ()))
        cheapest = {one.college: one for one in entry.reasons if one.college not in own and one.reason not in untold}
        any_round = next(iter(self._facts.values()))  # for a college that was on her list in none
        return [self._facts.get(one.round, any_round).on(one) for one in cheapest.values()]

    def _overruled_at(self, entry: StudentExplanation) -> list[str]:
        """The colleges at which the lottery did not hold for her."""
        tied = (one for one in entry.reasons if one.tie and self._facts[one.round].is_overruled(one))
        return list(dict.fromkeys(self._called[one.college] for one in tied))

    def _on_the_draw(self, overruled: list[str], detail: _Detail) -> list[str]:
        return [DRAW_OVERRULED.format(colleges=self._some(overruled, "college", detail))] if overruled else []

    def _reasons(self, facts: list[Fact], detail: _Detail, aim: str) -> Iterator[str]:
        by_obstacle: dict[Obstacle, list[Fact]] = {}
        tells_of_nothing_left = detail.of_awards and not self._anonymous
        for fact in facts:
            is_spent = (
                tells_of_nothing_left and fact.obstacle is Obstacle.TOO_LITTLE_LEFT and not (fact.left or fact.group)
            )
            by_obstacle.setdefault(Obstacle.ALL_GIVEN_OUT if is_spent else fact.obstacle, []).append(fact)
        crowded = [fact for fact in facts if fact.obstacle in _NO_ROOM]
        yield from (self._on_obstacle(kind, by_obstacle[kind], detail) for kind in _NO_ROOM if kind in by_obstacle)
        if any(fact.has_other_rounds for fact in crowded):
            yield sentence_for(IN_ROUNDS, detail.of_awards)
        promised = _PROMISED.format("one" if detail.of_awards else "a place")
        for decider, own in _by_decider(crowded).items():
            yield sentence_for(decider, detail.of_awards).format(
                where=self._where(own, crowded, detail, names_groups=decider in TIES),
                aim=aim,
                promised=promised if any(fact.has_promises for fact in own) else "",
                higher=_HIGHER[own[0].basis if len({fact.basis for fact in own}) == 1 else "nothing"],
                **self._terms,
            )
        if passed_over := [fact for fact in crowded if fact.cheaper_ones_fitted]:
            yield sentence_for(CHEAPER_ONES, detail.of_awards).format(where=self._where(passed_over, crowded, detail))
        yield from (
            self._on_obstacle(kind, by_obstacle[kind], detail) for kind in _OTHER_OBSTACLES if kind in by_obstacle
        )

    def _some(self, names: list[str], kind: str, detail: _Detail) -> str:
        """The names as a list. Those beyond the most that it may name are counted."""
        if len(names) > detail.names + 1:
            names = [*names[: detail.names], self._words(count(len(names) - detail.names, f"other {kind}"))]
        return joined(names)

    def _groups(self, facts: list[Fact], detail: _Detail) -> str:
        groups = dict.fromkeys(fact.group for fact in facts)
        return self._some([self._words.called("group", id_) for id_ in groups if id_], "group", detail)

    def _where(self, facts: list[Fact], crowded: list[Fact], detail: _Detail, names_groups: bool = False) -> str:
        """The words for those whose limits stood in the way, of all the colleges that were `crowded`.

        A sentence that may be true only of a sister college `names_groups`, and never says "there" of one.
        """
        when = " in the same round" if any(fact.has_other_rounds for fact in facts) else ""
        if len(facts) == len(crowded) and not (names_groups and any(fact.group for fact in facts)):
            return f"there{when}"
        colleges = self._some([self._called[fact.college] for fact in facts if not fact.group], "college", detail)
        groups = self._groups(facts, detail)
        return " and ".join(filter(None, [colleges and f"at {colleges}", groups and f"under {groups}"])) + when

    def _on_obstacle(self, kind: Obstacle, facts: list[Fact], detail: _Detail) -> str:
        first, names = facts[0], [self._called[fact.college] for fact in facts]
        if kind is Obstacle.CRITERIA_UNMET and len(facts) <= detail.names:
            return " ".join(self._requirements(facts))
        template = _inflected(sentence_for(kind, detail.of_awards), len(facts) > 1)
        figures: dict[str, str] = {}
        if kind is Obstacle.TOO_LITTLE_LEFT:
            template, names, figures = self._with_amounts(facts, names, detail)
        elif kind is Obstacle.TOO_FEW and len(facts) == 1:
            template = (
                f"{{colleges}} did not run: it needed {first.least:,} {{students}}, and was {first.short:,} short."
            )
        if template.startswith("{"):
            names[0] = self._subject(first.college)
        colleges, groups = self._some(names, "college", detail), self._groups(facts, detail)
        return template.format(colleges=colleges, groups=groups, most=detail.most, **figures, **self._terms)

    def _requirements(self, facts: list[Fact]) -> Iterator[str]:
        """A sentence for each set of criteria that she does not meet, with the colleges that have it."""
        asking: dict[str, list[str]] = {}
        for fact in facts:
            asking.setdefault(joined(list(map(str, fact.unmet))), []).append(fact.college)
        for required, (first, *others) in asking.items():
            colleges = joined([self._subject(first), *map(self._called.__getitem__, others)])
            yield f"{colleges} {'require' if others else 'requires'} {required}."

    def _subject(self, college: str) -> str:
        """The college at the start of a sentence, where only a word of our own takes a capital."""
        name = self._called[college]
        return name if name == self._words.label("college", college) else capital(name)

    def _with_amounts(
        self, facts: list[Fact], names: list[str], detail: _Detail
    ) -> tuple[str, list[str], dict[str, str]]:
        """The sentence on budgets that had too little left, with the colleges' names and the figures that fill it."""
        if detail.of_awards and (len(facts) > 1 or facts[0].group or self._anonymous):
            return sentence_for(Obstacle.TOO_LITTLE_LEFT, True), self._under_groups(names, facts), {}
        costs = [unit_at(self._words, fact.college).of(fact.cost) for fact in facts]
        lefts, unit = list(map(self._left, facts)), unit_at(self._words, facts[0].college)
        if detail.of_awards:
            at_least = "at least " if facts[0].college in self._with_several_wages else ""
            return _AWARD_LEFT, names, {"cost": at_least + costs[0], "left": lefts[0]}
        figures = {"cost": f"{'needed' if unit and not unit.is_money else 'cost'} {costs[0]}", "left": lefts[0]}
        is_one_cost, gives_each = len(set(costs)) == 1, detail.figures and not self._anonymous
        if len(facts) == 1 and facts[0].group:
            return "{colleges} comes under {groups}, whose budget " + _HAD_LEFT, names, figures
        if is_one_cost and len(set(lefts)) == 1 and not any(fact.group for fact in facts):
            return "{colleges} " + _HAD_LEFT, names, figures
        names = self._under_groups(names, facts)
        if gives_each:
            each = lefts if is_one_cost else [f"{left} left, {cost} needed" for left, cost in zip(lefts, costs)]
            names = [f"{name} ({amounts})" for name, amounts in zip(names, each)]
        return _COST_MORE if is_one_cost else Obstacle.TOO_LITTLE_LEFT.value, names, figures

    @cached_property
    def _with_several_wages(self) -> set[str]:
        return {id_ for id_, one in self._market.colleges.items() if any(len(scale) > 1 for scale in one.scales())}

    def _under_groups(self, names: list[str], facts: list[Fact]) -> list[str]:
        return [
            f"{name} under {self._words.called('group', fact.group)}" if fact.group else name
            for name, fact in zip(names, facts)
        ]

    def _left(self, fact: Fact) -> str:
        if self._anonymous:
            return "too little"
        return unit_at(self._words, fact.college).of(fact.left) if fact.left else "nothing"
