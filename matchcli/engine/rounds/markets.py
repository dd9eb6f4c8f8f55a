"""Each round's market.

Its limits are what the fixed places and the earlier rounds have left. The students of round k are those who now hold
exactly k - 1 places and may have k. Each one's list lacks the colleges that she holds, and the wages that her
`max_total` no longer allows.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import compress

from matchcli.engine.limits.pool import highest_wages
from matchcli.engine.limits.remaining import with_limits_left
from matchcli.engine.mechanisms.ties import Draw
from matchcli.engine.prepare.promises import Promises, among
from matchcli.engine.results.placements import contract_of
from matchcli.model.amounts import Amount, difference, to_units, total
from matchcli.model.market import College, Contract, Market, Placement, Places, Student

Holdings = dict[str, list[Placement]]
"""Each placed student's places, in the order of their rounds."""


class Rounds:
    """The rounds of the market that has these promises. `fixed` has the students' fixed places."""

    def __init__(self, promises: Promises) -> None:
        self.whole, self._market, self._borda = promises.market, promises.given, promises.borda
        market = self._market
        self.places = market.places or Places()
        self.fixed: Holdings = {
            id_: [
                Placement(id_, college, market.colleges[college].money(wage), round=number)
                for number, (college, wage) in enumerate(market.fixed_places(id_), 1)
            ]
            for id_ in sorted(market.fixed)
        }
        self.drawn = promises.drawn

    def students_in(self, number: int, held: Holdings) -> list[str]:
        """The students of the round with this number. `held` has the earlier rounds, and may have later ones too."""
        most = self.places.most_of
        return [
            id_
            for id_ in self._market.students
            if len(self.fixed.get(id_, ())) < number <= (places := len(held.get(id_, ()))) + 1
            and number <= max(places, most(id_))
        ]

    def numbers(self, held: Holdings) -> Iterator[int]:
        """The rounds that have any students, and always the first. `held` may grow meanwhile."""
        yield 1
        number = 2
        while number <= 1 + max(map(len, held.values()), default=0):
            if self.students_in(number, held):
                yield number
            number += 1

    def given_in(self, number: int, held: Holdings) -> list[Placement]:
        """The matching of one round. That of the first has each student's first fixed place too."""
        given = [own[number - 1] for id_, own in held.items() if len(self.fixed.get(id_, ())) < number <= len(own)]
        return given + [own[0] for own in self.fixed.values() if number == 1]

    def allowance(self, student: str, earlier: Iterable[Placement]) -> Amount | None:
        """The most that her next place may pay, after these; None if that is not limited."""
        most = self.places.max_total.get(student)
        return None if most is None else difference(most, total(place.wage or 0 for place in earlier))

    def market_of(self, number: int, held: Holdings, only_payable: bool = False) -> Promises:
        """The round's market. In the first, each student's first fixed place is an ordinary promise.

        With `only_payable`, a later round's lists also lack the wages that the limits can no longer pay. That changes
        no verdict, and leaves little of a large round.
        """
        is_first = number == 1
        taken = [place for own in self.fixed.values() for place in own[is_first:]]
        taken += [place for id_, own in held.items() for place in own[len(self.fixed.get(id_, ())) : number - 1]]
        market = _less(replace(self._market, places=None), taken)
        payable = highest_wages(market) if only_payable and not is_first else None
        ids = market.students if is_first else self.students_in(number, held)
        cut = _ListCutter(market.colleges, payable)
        students = {}
        for id_ in ids:
            earlier = held.get(id_, [])[: number - 1]
            students[id_] = cut.shortened(market.students[id_], earlier, self.allowance(id_, earlier))
        market = replace(market, students=students, colleges=cut.colleges(None if is_first else students))
        if not is_first:
            market.fixed, market.vocabulary = {}, replace(market.vocabulary, is_a_later_round=True)
        return Promises(market, self._borda, self._draw_of(number, market))

    def _draw_of(self, number: int, market: Market) -> Draw | None:
        if self.drawn is None:
            return None
        taking_part = [id_ for id_ in self.drawn.students if id_ in market.students and id_ not in market.fixed]
        return Draw(as_in_round(number, taking_part), self.drawn.colleges)


def as_in_round(number: int, lottery: list[str]) -> list[str]:
    """The students, luckiest first in this round. The draw runs backwards in even ones, to even out luck."""
    return lottery if number % 2 else lottery[::-1]


def _less(market: Market, taken: list[Placement]) -> Market:
    """The market with what these places take off every limit."""
    if not taken:
        return market
    as_fixed = {str(index): contract_of(market, place) for index, place in enumerate(taken)}
    return replace(with_limits_left(replace(market, fixed=as_fixed)), fixed=market.fixed)


class _ListCutter:
    """Shortens lists. A college then no longer offers a student the wages above her allowance."""

    def __init__(self, colleges: dict[str, College], payable: Mapping[str, float] | None) -> None:
        self._colleges, self._payable = colleges, payable
        self._offers: dict[str, dict[str, tuple[int, ...]]] = {}
        self._scales = {college.money_places for college in colleges.values()}
        self._places = {id_: college.money_places for id_, college in colleges.items()}

    def shortened(self, student: Student, earlier: list[Placement], allowance: Amount | None) -> Student:
        contracts, held = student.contracts, {place.college for place in earlier}
        keep = [True] * len(contracts)
        if self._payable is not None:
            keep = [wage <= self._payable[college] for college, wage in contracts]
        if held:
            keep = [is_kept and college not in held for is_kept, (college, _) in zip(keep, contracts)]
        if allowance is not None:
            most = {places: -to_units(difference(0, allowance), places) for places in self._scales}
            allowed = [wage <= most[self._places[college]] for college, wage in contracts]
            keep = list(map(bool.__and__, keep, allowed))
            capped = {college for (college, _), is_allowed in zip(contracts, allowed) if not is_allowed}
            for college in capped.intersection(college for college, _ in compress(contracts, keep)):
                wages = self._colleges[college].wages_for(student)
                lower = tuple(wage for wage in wages if wage <= most[self._places[college]])
                self._offers.setdefault(college, {})[student.id] = lower
        return student if all(keep) else _keeping(student, keep)

    def colleges(self, students: Collection[str] | None) -> dict[str, College]:
        """The colleges with their new offers; and if only some `students` take part, with no others."""
        colleges = dict(self._colleges)
        for id_, offers in self._offers.items():
            colleges[id_] = replace(colleges[id_], offers=colleges[id_].offers | offers)
        if students is None:
            return colleges
        return {id_: among(() if self._pays_nobody(one) else students, one) for id_, one in colleges.items()}

    def _pays_nobody(self, college: College) -> bool:
        return self._payable is not None and all(scale[-1] > self._payable[college.id] for scale in college.scales())


def _keeping(student: Student, keep: list[bool]) -> Student:
    contracts: list[Contract] = list(compress(student.contracts, keep))
    number = {tier: index for index, tier in enumerate(dict.fromkeys(compress(student.tiers, keep)))}
    has_ties = len(number) < len(contracts)
    tiers = list(map(number.__getitem__, compress(student.tiers, keep))) if has_ties else range(len(contracts))
    turns = None if student.turns is None else list(compress(student.turns, keep))
    return Student(student.id, student.type, contracts, tiers, turns)
