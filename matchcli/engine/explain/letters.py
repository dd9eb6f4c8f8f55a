"""A student's explanation as a letter: where she is placed, and a sentence or two on each college that she prefers.

Each sentence states a fact of the matching, which is looked up here, and not inferred from the reason. A letter names
no other student. If `anonymous`, it also keeps back what is left of a budget, which may tell another's wage.
"""

from collections.abc import Iterator, Mapping
from heapq import nsmallest
from typing import NamedTuple

from matchcli.engine.limits.candidates import Candidate
from matchcli.engine.limits.merit import WaitingLine
from matchcli.engine.limits.pool import Limit, pools
from matchcli.engine.limits.state import PoolState
from matchcli.engine.prepare.promises import Promises
from matchcli.model.amounts import spell, to_units
from matchcli.model.explanations import PreferredContract, StudentExplanation
from matchcli.model.market import Contract, Placement, Student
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
_NEEDED_PARTNER = (
    "Our check shows that {where} had reason to take you together with others, so please ask us to look again."
)
_INFEASIBLE = "This allocation breaks some of the rules, so we cannot yet tell you your result."


class _Rivals(NamedTuple):
    """The `lowest` score among those who count against one limit; None if their scores cannot all be compared.

    `unluckiest` is the worst lottery number among those with that score, if all of them drew one.
    """

    lowest: int | None
    unluckiest: int | None


def _which_choice(student: Student, held: Contract) -> str:
    """A clause on the college's place in her list, in which each college counts once, at its highest wage.

    There is none if her own contract is not on the list, or stands lower with other colleges in between.
    """
    rank = student.rank_of(held)
    best = dict(zip((college for college, _ in reversed(student.contracts)), reversed(student.tiers)))
    if rank is None:
        return ""
    own, tiers = best[held[0]], list(best.values())
    if any(
        college != held[0] and own <= tier < rank - 1 for (college, _), tier in zip(student.contracts, student.tiers)
    ):
        return ""
    number = ordinal(1 + len({tier for tier in tiers if tier < own}))
    return f", your {number} choice" if tiers.count(own) == 1 else f", one of your {number} choices"


class Letters:
    """Writes the letters for one matching. `state_of` has each college's pool, without the fixed students."""

    def __init__(self, promises: Promises, state_of: Mapping[str, PoolState], origin: Origin, anonymous: bool) -> None:
        self._market, self._state_of, self._anonymous = promises.market, state_of, anonymous
        self._words, self._numbers = promises.market.vocabulary, origin.numbers()
        # Each college's pool with the fixed students still in it.
        self._stated = {id_: pool for pool in pools(promises.market) for id_ in pool.colleges}
        self._promised = promises.market.fixed_spend()
        self._lines: dict[str, WaitingLine] = {}
        self._rivals: dict[tuple[str, Limit], _Rivals] = {}

    def write(self, entry: StudentExplanation) -> str:
        name = self._words.name("student", entry.student)
        sentences = [self._outcome(self._market.students[entry.student], entry.placement)]
        if not entry.feasible:
            sentences = [_INFEASIBLE]  # any place may be the one that has to go
        elif entry.student in self._market.fixed:
            sentences.append("This place was agreed in advance.")
        else:
            cheapest = {preferred.college: preferred for preferred in entry.reasons}
            for preferred in cheapest.values():
                sentences += list(self._on(preferred, entry.placement, sentences))
        text = " ".join(sentences)
        return text if name is None else f"Dear {name}, {text[0].lower()}{text[1:]}"

    def _called(self, college: str, first: bool = False) -> str:
        """What a letter calls the college.

        If it comes `first` in a sentence, only a word of our own takes a capital.
        """
        called = self._words.called("college", college)
        return capital(called) if first and called != self._words.label("college", college) else called

    def _outcome(self, student: Student, placement: Placement | None) -> str:
        if placement is None:
            why = "" if student.contracts else self._words(", as we have no college on your list")
            return f"We are sorry that we could not give you a place{why}."
        wage = to_units(placement.wage or 0, self._market.colleges[placement.college].money_places)
        sentence = (
            f"You have a place at {self._called(placement.college)}{_which_choice(student, (placement.college, wage))}."
        )
        if placement.wage is None or placement.college in self._stated[placement.college].colleges_with_seats:
            return sentence
        return f"{sentence} The amount that goes with it is {spell(placement.wage)}."

    def _on(self, preferred: PreferredContract, placement: Placement | None, said: list[str]) -> Iterator[str]:
        """The sentences on one college, given her cheapest preferred contract there: what bars that bars the dearer
        ones.
        """
        where = self._called(preferred.college)
        if placement and placement.college == preferred.college:
            yield f"You would have preferred a higher amount at {where}, but the rules do not oblige it to give one."
        elif preferred.reason == "no_gain" and preferred.coalition:
            yield _NEEDED_PARTNER.format(where=where)
        elif sentence := _BY_REASON.get(preferred.reason):
            yield sentence.format(where=self._called(preferred.college, first=sentence.startswith("{")))
        elif preferred.reason == "line_stopped":
            yield self._line_stopped(preferred)
        else:
            yield from [self._closed(preferred)] if preferred.reason == "closed" else self._no_room(preferred, said)
            if preferred.coalition:
                yield _WITH_OTHERS.format(where=where)

    def _closed(self, preferred: PreferredContract) -> str:
        state, start = self._state_of[preferred.college], f"{self._called(preferred.college, first=True)} did not run."
        pool, least = state.pool, state.pool.minimums[preferred.college]
        needed = self._words(count(least, "student"))
        if preferred.short:
            return f"{start} It needed {needed}, and was {preferred.short:,} short."
        cheapest = nsmallest(least, state.preferred_at(preferred.college), key=lambda candidate: candidate.wage)
        broken = [limit for limit, left in zip(pool.limits, pool.left(state.held + cheapest)) if left < 0]
        if not broken:
            return start
        start += f" It needed {needed}, and enough wanted it, but"
        if any(limit.college for limit in broken):
            return f"{start} it could not take so many."
        return (
            f"{start} it comes under {self._words.called('group', pool.id)}, whose limit left no room for another team."
        )

    def _line_stopped(self, preferred: PreferredContract) -> str:
        state, start = self._state_of[preferred.college], self._called(preferred.college, first=True)
        if preferred.college not in self._lines:
            self._lines[preferred.college] = WaitingLine(state)
        if (
            state.pool.colleges[preferred.college].scores[preferred.student]
            < self._lines[preferred.college].highest_waiting
        ):
            return f"{start} gives out its places strictly in order, and someone ahead of you did not get one either."
        return f"{start} gives out its places strictly in order, and had no room for all who were tied with you."

    def _no_room(self, preferred: PreferredContract, said: list[str]) -> Iterator[str]:
        state, college = self._state_of[preferred.college], preferred.college
        pool = state.pool
        wage = to_units(preferred.wage or 0, pool.colleges[college].money_places)
        candidate, at_sister = pool.candidate(preferred.student, college, wage), state.place_of.get(preferred.student)
        shortages = state.shortages(candidate, [at_sister] if at_sister else [])
        if at_sister and not shortages:
            own, other = self._called(at_sister.college), self._called(college)
            yield f"Your score was higher at {own} than at {other}, and the two are decided together."
            return
        if preferred.reason == "over_budget" and (broken := pool.limit_broken_by(college, wage)):
            yield self._shortage(preferred, state, broken)
            return
        limit = pool.limits[next(iter(shortages))]
        yield self._shortage(preferred, state, limit)
        if at_sister:
            return
        if tie := self._tie(preferred, state, limit, candidate):
            yield tie
        elif (why := self._why_others(preferred, state, limit, candidate)) and why not in said:
            yield why

    def _counts_places(self, college: str, limit: Limit) -> bool:
        return self._stated[college].counts_places(limit)

    def _shortage(self, preferred: PreferredContract, state: PoolState, limit: Limit) -> str:
        pool, where, cost = state.pool, self._called(preferred.college, first=True), spell(preferred.wage or 0)
        shared = None if limit.college else f"{where} comes under {self._words.called('group', pool.id)}, whose"
        if self._counts_places(preferred.college, limit) and preferred.reason == "over_budget":
            return f"{f'{shared} limit left' if shared else f'{where} had'} no place to give out."
        if self._counts_places(preferred.college, limit):
            return f"{shared} places were all taken." if shared else f"{where} was full."
        owner, left = f"{shared} budget" if shared else where, state.left[pool.limits.index(limit)]
        if self._anonymous:
            return f"{owner} had too little left for your place, which would have cost {cost}."
        amount = spell(pool.money(left)) if left else "nothing"
        return f"{owner} had {amount} left, and your place would have cost {cost}."

    def _tie(self, preferred: PreferredContract, state: PoolState, limit: Limit, candidate: Candidate) -> str | None:
        """The sentence on a tie for the last place, if she was in one.

        A goal may pass over a luckier student, so the lottery is named only if the numbers bear it out.
        """
        rivals = self._under(state, limit)
        if not (preferred.tie and rivals.lowest == candidate.value and self._counts_places(preferred.college, limit)):
            return None
        lost_the_draw = rivals.unluckiest is not None and rivals.unluckiest < self._numbers.get(preferred.student, 0)
        place = "its last place" if limit.college else "the last of them"
        went = "and the lottery went" if lost_the_draw else "which went"
        return self._words(f"You were tied for {place}, {went} to another student.")

    def _why_others(
        self, preferred: PreferredContract, state: PoolState, limit: Limit, candidate: Candidate
    ) -> str | None:
        """The sentence on why others had the room, unless no short one is sure to be true."""
        pool = state.pool
        lowest, by_ranking = self._under(state, limit).lowest, pool.ranker_of(preferred.college) is not None
        if lowest is not None and lowest > candidate.value:
            group = self._words.called("group", pool.id)
            at = f"at {self._called(preferred.college)}" if limit.college else f"under {group}"
            has_promises = any(id_ in self._promised for id_ in pool.colleges_under(limit))
            others = ", apart from those promised a place in advance," if has_promises else ""
            return f"Everyone placed {at}{others} {'was ranked' if by_ranking else 'scored'} higher than you."
        if pool.minimums or (len(pool.colleges) > 1 and not state.whole.has_utilities):
            return None
        if by_ranking or pool.goes_by_merit:
            someone = "someone ranked" if by_ranking else "someone who scored"
            sentence = f"Making room would have meant turning away {someone} at least as high as you."
            if pool.rule == "order" and len(pool.limits) == 1 and lowest is not None and lowest < candidate.value:
                sentence += " Those after you who got a place cost less than you, so there was still room for them."
            return sentence
        more = "at least as much as" if preferred.tie else "more than"
        return f"Making room would have meant turning away others whose scores add up to {more} yours."

    def _under(self, state: PoolState, limit: Limit) -> _Rivals:
        pool = state.pool
        if (pool.id, limit) not in self._rivals:
            held = state.held_at(limit.college)
            is_comparable = len(set(map(pool.ranker_of, pool.colleges_under(limit)))) == 1
            lowest = min((member.value for member in held), default=None) if is_comparable else None
            numbers = [self._numbers.get(member.student, 0) for member in held if member.value == lowest]
            self._rivals[pool.id, limit] = _Rivals(lowest, max(numbers) if numbers and all(numbers) else None)
        return self._rivals[pool.id, limit]
