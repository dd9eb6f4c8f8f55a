"""A student's explanation as a letter: where she is placed, and a sentence or two on each college that she prefers.

Each sentence states a fact of the matching, which is looked up here, and not inferred from the reason. A letter names
no other student. If `anonymous`, it also keeps back what is left of a budget, which may tell another's wage.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from matchcli.engine.checks.standing import Standing
from matchcli.engine.limits.pool import Limit, Offer, Pool, pools
from matchcli.engine.promises import Promises
from matchcli.model.amounts import spell, to_units
from matchcli.model.explanations import StudentExplanation, Wish
from matchcli.model.market import Placement, Student
from matchcli.model.origins import Origin
from matchcli.model.text import count, ordinal
from matchcli.model.vocabulary import capital

_UNSETTLED = "We could not establish whether {where} should have taken you."
_BY_REASON = {
    "forbidden": "The rules did not allow you to be placed at {where}.",
    "no_wage": "{where} had no place for which you were eligible.",
    "unacceptable": "You were not among those whom {where} could accept.",
    "no_gain": "Your score at {where} did not give you a claim to a place.",
    "blocks": "Our check shows that {where} could have taken you, and had reason to, so please ask us to look again.",
    "needs_utilities": _UNSETTLED,
    "time_limit": _UNSETTLED,
    "interrupted": _UNSETTLED,
}
_WITH_OTHERS = (
    "But our check shows that {where} had reason to take you together with others, so please ask us to look again."
)
_INFEASIBLE = "This allocation breaks some of the rules, so we cannot give reasons for it. Please ask us to look again."


class _Rivals(NamedTuple):
    """Of those who count against one limit: what they leave of it, and the lowest score, if all can be compared.

    `unluckiest` is the worst lottery number among those with that score, if all of them drew one.
    """

    left: int
    lowest: int | None
    unluckiest: int | None


class Letters:
    """`standings` are in the open market of the `promises`."""

    def __init__(self, promises: Promises, standings: Mapping[str, Standing], origin: Origin, anonymous: bool) -> None:
        self._market, self._standings, self._anonymous = promises.market, standings, anonymous
        self._words, self._numbers = promises.market.vocabulary, origin.numbers()
        self._pool_of = {id_: pool for pool in pools(promises.open_market) for id_ in pool.colleges}
        self._promised = promises.market.fixed_spend()
        self._seats = {id_: college.counts_seats() for id_, college in promises.market.colleges.items()}
        self._rivals: dict[tuple[str, Limit], _Rivals] = {}

    def write(self, entry: StudentExplanation) -> str:
        name = self._words.name("student", entry.student)
        sentences = [self._outcome(self._market.students[entry.student], entry.placement)]
        if not entry.feasible:
            sentences.append(_INFEASIBLE)
        elif entry.student in self._market.fixed:
            sentences.append("This place was agreed in advance.")
        else:
            cheapest = {wish.college: wish for wish in entry.reasons}
            for wish in cheapest.values():
                sentences += list(self._on(wish, entry.placement, sentences))
        text = " ".join(sentences)
        return text if name is None else f"Dear {name}, {text[0].lower()}{text[1:]}"

    def _called(self, college: str, first: bool = False) -> str:
        """Only our own word before a number takes a capital. A name stays as it was written."""
        called = self._words.called("college", college)
        return capital(called) if first and called != self._words.label("college", college) else called

    def _outcome(self, student: Student, placement: Placement | None) -> str:
        if placement is None:
            why = "" if student.contracts else self._words(", as we have no college on your list")
            return f"We are sorry that we could not give you a place{why}."
        best = dict(zip((college for college, _ in reversed(student.contracts)), reversed(student.tiers)))
        choice = ""
        if placement.college in best:
            tiers, own = list(best.values()), best[placement.college]
            number = ordinal(1 + len({tier for tier in tiers if tier < own}))
            choice = f", your {number} choice" if tiers.count(own) == 1 else f", one of your {number} choices"
        is_paid = placement.wage is not None and not self._seats[placement.college]
        amount = f" The amount that goes with it is {spell(placement.wage or 0)}." * is_paid
        return f"You have a place at {self._called(placement.college)}{choice}.{amount}"

    def _on(self, wish: Wish, placement: Placement | None, said: list[str]) -> Iterator[str]:
        """`wish` is the cheapest at its college. Whatever stands in its way stands in that of the dearer ones."""
        where = self._called(wish.college)
        if placement and placement.college == wish.college:
            yield f"You would have preferred a higher amount at {where}, but the rules do not oblige it to give one."
        elif sentence := _BY_REASON.get(wish.reason):
            yield sentence.format(where=self._called(wish.college, first=sentence.startswith("{")))
        else:
            yield from [self._closed(wish)] if wish.reason == "closed" else self._no_room(wish, placement, said)
            if wish.coalition:
                yield _WITH_OTHERS.format(where=where)

    def _closed(self, wish: Wish) -> str:
        needed = self._words(count(self._market.colleges[wish.college].min_students, "student"))
        short = f", and was {wish.short:,} short" if wish.short else ""
        return f"{self._called(wish.college, first=True)} did not run. It needed {needed}{short}."

    def _no_room(self, wish: Wish, placement: Placement | None, said: list[str]) -> Iterator[str]:
        pool = self._pool_of[wish.college]
        offer = pool.offer(
            wish.student, wish.college, to_units(wish.wage or 0, pool.colleges[wish.college].money_places)
        )
        sister = placement.college if placement and placement.college in pool.colleges else None
        limit = pool.too_small_for(offer) or self._binding(pool, offer, sister)
        if limit is None:
            own, other = self._called(sister or ""), self._called(wish.college)
            yield f"Your score was higher at {own} than at {other}, and the two are decided together."
            return
        yield self._shortage(wish, pool, limit)
        if sister or wish.reason == "over_budget":
            return
        if tie := self._tie(wish, pool, limit, offer):
            yield tie
        elif (why := self._why_others(wish, pool, limit, offer)) and why not in said:
            yield why

    def _binding(self, pool: Pool, offer: Offer, sister: str | None) -> Limit | None:
        """One that has no room for her, even with what she would free at a sister college."""
        freed = dict(pool.uses(sister, self._standings[sister].roster[offer.student])) if sister else {}
        needs = ((pool.limits[number], amount - freed.get(number, 0)) for number, amount in offer.uses)
        return next((limit for limit, amount in needs if amount > self._under(pool, limit).left), None)

    def _counts_places(self, pool: Pool, limit: Limit) -> bool:
        return limit.counts_heads or all(self._seats[id_] for id_ in self._colleges_under(pool, limit))

    def _shortage(self, wish: Wish, pool: Pool, limit: Limit) -> str:
        where, cost = self._called(wish.college, first=True), spell(wish.wage or 0)
        shared = None if limit.college else f"{where} comes under {self._words.called('group', pool.id)}, whose"
        if self._counts_places(pool, limit) and wish.reason == "over_budget":
            return f"{f'{shared} limit left' if shared else f'{where} had'} no place to give out."
        if self._counts_places(pool, limit):
            return f"{shared} places were all taken." if shared else f"{where} was full."
        holder, left = f"{shared} budget" if shared else where, self._under(pool, limit).left
        if self._anonymous:
            return f"{holder} had too little left for your place, which would have cost {cost}."
        amount = spell(pool.money(left)) if left else "nothing"
        return f"{holder} had {amount} left, and your place would have cost {cost}."

    def _tie(self, wish: Wish, pool: Pool, limit: Limit, offer: Offer) -> str | None:
        """A goal may pass over a luckier student, so the lottery is named only if the numbers bear it out."""
        rivals = self._under(pool, limit)
        if not (wish.tie and rivals.lowest == offer.value and self._counts_places(pool, limit)):
            return None
        lost_the_draw = rivals.unluckiest is not None and rivals.unluckiest < self._numbers.get(wish.student, 0)
        place = "its last place" if limit.college else "the last of them"
        went = "and the lottery went" if lost_the_draw else "which went"
        return self._words(f"You were tied for {place}, {went} to another student.")

    def _why_others(self, wish: Wish, pool: Pool, limit: Limit, offer: Offer) -> str | None:
        lowest, by_ranking = self._under(pool, limit).lowest, pool.view(wish.college) is not None
        if lowest is not None and lowest > offer.value:
            group = self._words.called("group", pool.id)
            at = f"at {self._called(wish.college)}" if limit.college else f"under {group}"
            has_promises = any(id_ in self._promised for id_ in self._colleges_under(pool, limit))
            others = ", apart from those promised a place in advance," * has_promises
            return f"Everyone placed {at}{others} {'was ranked' if by_ranking else 'scored'} higher than you."
        if pool.minimums or (len(pool.colleges) > 1 and set(map(pool.view, pool.colleges)) != {None}):
            return None  # no short sentence is sure to be true
        if by_ranking:
            return "Making room would have meant turning away someone ranked at least as high as you."
        more = "at least as much as" if wish.tie else "more than"
        return f"Making room would have meant turning away others whose scores add up to {more} yours."

    def _colleges_under(self, pool: Pool, limit: Limit) -> list[str]:
        return list(pool.colleges) if limit.college is None else [limit.college]

    def _under(self, pool: Pool, limit: Limit) -> _Rivals:
        if (pool.id, limit) not in self._rivals:
            colleges = self._colleges_under(pool, limit)
            held = [pool.offer(s, id_, wage) for id_ in colleges for s, wage in self._standings[id_].roster.items()]
            left = limit.most - (len(held) if limit.counts_heads else sum(offer.wage for offer in held))
            is_comparable = len(set(map(pool.view, colleges))) == 1
            lowest = min((offer.value for offer in held), default=None) if is_comparable else None
            numbers = [self._numbers.get(offer.student, 0) for offer in held if offer.value == lowest]
            self._rivals[pool.id, limit] = _Rivals(left, lowest, max(numbers) if numbers and all(numbers) else None)
        return self._rivals[pool.id, limit]
