"""Why a college has money left, which is what an office must tell the donor.

Each reason is looked up in the matching as it stands, stable or not.
"""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from matchcli.engine.limits.pool import Pool, pools
from matchcli.engine.results.placements import contract_of, exact_contract
from matchcli.engine.results.qualified import count_qualified
from matchcli.model.amounts import Amount, difference, total
from matchcli.model.market import Market, Placement, Places, Student
from matchcli.model.solutions import CollegeUse, Unspent, UnspentReason
from matchcli.model.text import count


class _Wish(NamedTuple):
    """A student who qualifies and would rather have something here: the least `money` that would take, and her score.

    It `is_a_raise` if she is here already.
    """

    money: int
    score: int
    is_a_raise: bool


def add_who_qualifies(market: Market, matching: Sequence[Placement], uses: Iterable[CollegeUse]) -> None:
    """Give each college's figures `qualified`, and in a market with applications, `unspent`."""
    qualified, use_of = count_qualified(market), {use.id: use for use in uses}
    for id_, use in use_of.items():
        use.qualified = qualified[id_]
    if market.applications is None:
        return
    held = defaultdict(list)
    for placement in matching:
        held[placement.college].append((placement.student, *contract_of(market, placement)))
    leftovers: dict[str, _Leftover] = {}
    for pool in pools(market):
        left = pool.left(pool.candidate(*one) for id_ in pool.colleges for one in held[id_])
        leftovers |= {
            id_: one for id_ in pool.colleges if (one := _Leftover(market, pool, use_of[id_], left)).units > 0
        }
    _gather_wishes(market, matching, leftovers)
    for id_, leftover in leftovers.items():
        use_of[id_].unspent = leftover.explained()


class _Leftover:
    """One college, with the `units` that are left of its own budget, or else of its group's."""

    def __init__(self, market: Market, pool: Pool, use: CollegeUse, left: list[int]) -> None:
        self._market, self._pool, self._use, self._words = market, pool, use, market.vocabulary
        self._left = [(pool.limits[number], left[number]) for number in pool.limits_of[use.id]]
        self.units = next((rest for limit, rest in self._left if not limit.counts_heads), 0)
        self.wishes: list[_Wish] = []
        self.has_promised_less = False
        self.capped: list[Amount] = []  # what each may still have, of those whom only `max_total` holds back

    def explained(self) -> Unspent:
        reason, sentence = self._why()
        result = Unspent(self._pool.money(self.units), reason, sentence)
        bottleneck = self._market.applications and self._market.applications.bottlenecks.get(self._use.id)
        if bottleneck and bottleneck.shuts_out and reason in ("nobody_qualifies", "all_awarded", "max_total"):
            criterion, _, without = bottleneck
            result.criterion, result.qualified_without = criterion.trait, without
            result.sentence += f" Requiring {criterion} shuts out the most"
            if without > (self._use.qualified or 0):
                result.sentence += f": without it, {without:,} would qualify."
            else:
                result.sentence += ", but dropping any one criterion would let no more qualify."
        return result

    def _why(self) -> tuple[UnspentReason, str]:
        if not self._use.qualified:
            return "nobody_qualifies", "Nobody qualifies."
        if self._use.is_closed and self._use.id in self._pool.minimums:
            return "closed", self._words(f"It did not run: it needs {count(self._use.min_students or 0, 'student')}.")
        on_offer = (scale[-1] for scale in self._pool.colleges[self._use.id].scales())
        least = min([wish.money for wish in self.wishes] or on_offer)
        if least > self.units:
            needed = self._pool.amount(least, self._use.id)
            return "too_little_left", f"Too little is left: it would take at least {needed} to give anyone more."
        if self.wishes:
            return self._although_wanted()
        return ("max_total", self._over_their_totals()) if self.capped else ("all_awarded", self._all_awarded())

    def _over_their_totals(self) -> str:
        who = self._words(count(len(self.capped), "student"))
        sentence = f"Nobody who qualifies can take more: for {who}, that is over the most that they may have in all."
        if partly := sum(allowance > 0 for allowance in self.capped):
            sentence += self._words(f" With a range of smaller wages, it could pay a part to {partly:,} of them.")
        return sentence

    def _all_awarded(self) -> str:
        qualified, words = self._use.qualified or 0, self._words
        is_money = words.nobody_ranks and words.is_award(self._use.id)
        something = "this award or one at least as large" if is_money else "a place here or one at least as good"
        if words.in_rounds:
            others = "as many as they may that are at least as"
            something = f"this award, or {others} large" if is_money else f"a place here, or {others} good"
        if self._use.students == qualified and not self.has_promised_less:
            something = "this award" if is_money else "a place here"
        promised = ", or one that was promised in advance" if self.has_promised_less else ""
        few = {1: "The one student who qualifies has", 2: "Both who qualify have"}
        who = few.get(qualified, f"All {qualified:,} who qualify have")
        return f"{words(who)} {something}{promised}."

    def _although_wanted(self) -> tuple[UnspentReason, str]:
        """The reason where its own money would pay someone who wants it."""
        payable = [wish for wish in self.wishes if self._fit([wish])]
        if not payable:
            own = any(limit.college and limit.counts_heads and left <= 0 for limit, left in self._left)
            sentence = "It has as many students as it may take." if own else "Its group's limits leave no room."
            return "other_limit", self._words(sentence)
        waiting = [w for w in self.wishes if not w.is_a_raise and w.money <= self._pool.highest_wage(self._use.id)]
        highest = max([wish.score for wish in waiting], default=0)
        if self._pool.rule == "line" and not self._fit([wish for wish in waiting if wish.score == highest]):
            return "line_stopped", "It goes strictly in order, and those who are next in line do not fit."
        who = "one student who qualifies" if len(payable) == 1 else f"any one of {len(payable):,} who qualify"
        return "could_pay", self._words(f"What is left would be enough to give more to {who}.")

    def _fit(self, wishes: list[_Wish]) -> bool:
        money, heads = sum(wish.money for wish in wishes), sum(not wish.is_a_raise for wish in wishes)
        return all((heads if limit.counts_heads else money) <= left for limit, left in self._left)


def _gather_wishes(market: Market, matching: Sequence[Placement], leftovers: dict[str, _Leftover]) -> None:
    held: dict[str, list[Placement]] = defaultdict(list)
    for placement in matching:
        held[placement.student].append(placement)
    for id_, student in market.students.items() if leftovers else ():
        most = market.places.max_total.get(id_) if market.places else None
        wanted = _wanted(market, student, held[id_], most, leftovers)
        for college, money in _wanted(market, student, held[id_], None, leftovers).items() if most is not None else ():
            if money is not None and wanted.get(college) is None and id_ in market.colleges[college].scores:
                has_room = len(held[id_]) < (market.places or Places()).most_of(id_)
                paid = total(place.wage or 0 for place in held[id_])
                is_here = any(place.college == college for place in held[id_])
                leftovers[college].capped.append(difference(most or 0, paid) if has_room and not is_here else 0)
        for college, money in wanted.items():
            is_a_raise = any(place.college == college for place in held[id_])
            score = market.colleges[college].scores.get(id_)
            if score is not None and money is None:
                leftovers[college].has_promised_less = True
            elif score is not None and money is not None:
                leftovers[college].wishes.append(_Wish(money, score, is_a_raise))


def _wanted(
    market: Market, student: Student, own: list[Placement], most: Amount | None, colleges: Container[str]
) -> dict[str, int | None]:
    """Each of these colleges at which she would take more, with the least money that this needs.

    She would add a place if she may, or else give one up for it, within the `most` that she may have in all. The money
    is None if that place was promised.
    """
    places = market.places or Places()
    paid = total(place.wage or 0 for place in own)
    wages = {place.college: contract_of(market, place)[1] for place in own}
    least: dict[str, int | None] = {}
    for place in [*own, None] if len(own) < places.most_of(student.id) else own:
        old = exact_contract(market, place) if place else None
        is_promised = place is not None and market.is_promised(student.id, place.college)
        allowance = None if most is None else difference(total([most, (place and place.wage) or 0]), paid)
        for college, wage in student.better_than(old if student.rank_of(old) else None):
            is_open = college in colleges and (college not in wages or (place and place.college == college))
            if is_open and (allowance is None or market.colleges[college].money(wage) <= allowance):
                money, known = wage - wages.get(college, 0), least.get(college)
                least[college] = known if is_promised else money if known is None else min(known, money)
    return least
