"""One explanation out of the rounds' own. Each contract gets its reason from the first round in which she wanted it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from matchcli.engine.explain.letters.facts import Facts
from matchcli.engine.explain.one_round import OneRound
from matchcli.engine.prepare.promises import Promises
from matchcli.engine.results.allocation import describe, rank_of
from matchcli.engine.results.placements import contract_of
from matchcli.engine.rounds.holdings import as_matching
from matchcli.engine.rounds.markets import Holdings, Rounds, as_in_round
from matchcli.engine.runtime.clock import Clock
from matchcli.model.amounts import Amount, total
from matchcli.model.explanations import CollegeExplanation, PreferredContract, StudentExplanation
from matchcli.model.market import Contract, Placement, Places
from matchcli.model.origins import Origin
from matchcli.model.solutions import Member


class AllRounds:
    """An allocation in rounds, feasible or not. Each student's places count from the first round, in their order."""

    def __init__(self, promises: Promises, held: Holdings, anonymous: bool, clock: Clock) -> None:
        promises = _as_kept_by(promises, held)
        self._rounds = rounds = Rounds(promises)
        self.market = rounds.whole
        self._held = {id_: _fixed_first(own, rounds.fixed.get(id_, [])) for id_, own in held.items()}
        self.matching: Sequence[Placement] = as_matching(self.market, self._held)
        self._by_number = {
            number: OneRound(
                rounds.market_of(number, self._held), rounds.given_in(number, self._held), anonymous, clock, self.market
            )
            for number in rounds.numbers(self._held)
        }

    def _stated(self, number: int) -> int | None:
        return number if self.market.has_several_places else None

    def takes_part(self, student: str) -> bool:
        return any(one.takes_part(student) for one in self._by_number.values())

    def student(self, id_: str) -> StudentExplanation:
        own = as_matching(self.market, {id_: self._held.get(id_, [])})
        reasons: list[PreferredContract] = []
        told: set[Contract] = set()
        for number, one in self._by_number.items():
            if one.takes_part(id_):
                new = one.student(id_, told).reasons
                new += self._over_her_total(id_, number, new, reasons)
                for reason in new:
                    reason.round = self._stated(number)
                reasons += new
        if not self.takes_part(id_):
            held = {place.college for place in own}
            reasons = [reason for reason in self._by_number[1].student(id_).reasons if reason.college not in held]
        first = own[0] if own else None
        result = StudentExplanation(
            "explained", id_, first, rank_of(self.market, first) if first else None, reasons, []
        )
        if self.market.has_several_places:
            result.placements, result.total = own, total(place.wage or 0 for place in own)
        return result

    def _over_her_total(
        self, id_: str, number: int, new: list[PreferredContract], earlier: list[PreferredContract]
    ) -> list[PreferredContract]:
        """A reason for each college that has none yet, where all that she prefers is above her allowance."""
        own, student = self._held.get(id_, []), self.market.students[id_]
        allowance, given = self._rounds.allowance(id_, own[: number - 1]), own[number - 1 : number]
        if allowance is None:
            return []
        covered = {reason.college for reason in earlier} - {place.college for place in given}
        covered.update(reason.college for reason in new)
        covered.update(place.college for place in own[: number - 1])
        held = next((contract_of(self.market, place) for place in given if rank_of(self.market, place)), None)
        cheapest = [
            (self.market.colleges[c], wage) for c, wage in dict(student.better_than(held)).items() if c not in covered
        ]
        return [
            PreferredContract(id_, college.id, wage, "max_total", self._too_much(id_, college.id, wage, allowance))
            for college, units in cheapest
            if id_ in college.scores and (wage := college.money(units)) > allowance
        ]

    def _too_much(self, id_: str, college: str, wage: Amount, allowance: Amount) -> str:
        words, most = self.market.vocabulary, self._rounds.places.max_total[id_]
        start = f"{words.called('student', id_)} may have {words.unit.of(most)} in all"
        rest = "" if allowance == most else f", of which {words.unit.of(max(allowance, 0))} remains"
        return f"{start}{rest}, so {words.amount(wage, college)} at {words.called('college', college)} is too much."

    def college(self, id_: str) -> CollegeExplanation:
        result = self._by_number[1].college(id_)
        result.roster = [Member(p.student, p.wage or 0, round=p.round) for p in self.matching if p.college == id_]
        use = next(use for use in describe(self.market, self.matching).colleges if use.id == id_)
        result.spent, result.utility = use.spent, use.utility
        wanting: dict[str, PreferredContract] = {}
        for number, one in self._by_number.items():
            reasons = one.college(id_).wanted_in
            for student in self._rounds.places.max_total:
                if one.takes_part(student) and self.market.students[student].lists(id_):
                    reasons += [
                        reason for reason in self._over_her_total(student, number, [], []) if reason.college == id_
                    ]
            for reason in reasons:
                reason.round = self._stated(number)
                if reason.student not in wanting or (reason.blocks and not wanting[reason.student].blocks):
                    wanting[reason.student] = reason
        result.wanted_in = [wanting[student] for student in sorted(wanting.keys() - {m.student for m in result.roster})]
        return result

    def places_to_beat(self) -> dict[str, Placement]:
        rounds = self._rounds
        full = {
            id_: own[len(rounds.fixed.get(id_, ())) :]
            for id_, own in self._held.items()
            if len(own) >= rounds.places.most_of(id_)
        }
        return {id_: min(own, key=lambda place: place.wage or 0) for id_, own in full.items() if own}

    def facts(self, origin: Origin) -> Mapping[int | None, Facts]:
        facts: dict[int | None, Facts] = {}
        for number, one in self._by_number.items():
            own = {(place.student, place.college) for place in one.matching}
            elsewhere = {place.college for place in self.matching if (place.student, place.college) not in own}
            drawn = replace(origin, lottery=origin.lottery and as_in_round(number, origin.lottery))
            facts[self._stated(number)] = one.own_facts(drawn, elsewhere)
        return facts


def _as_kept_by(promises: Promises, held: Holdings) -> Promises:
    """The promises that the allocation keeps. The other fixed places are then as any that a student might have."""
    market = promises.given
    places = {id_: {contract_of(market, place) for place in held.get(id_, ())} for id_ in market.fixed}
    kept = {id_: [x for x in market.fixed_places(id_) if x in places[id_]] for id_ in market.fixed}
    if all(len(own) == len(market.fixed_places(id_)) for id_, own in kept.items()):
        return promises
    first, more = {id_: own[0] for id_, own in kept.items() if own}, {id_: tuple(own[1:]) for id_, own in kept.items()}
    return Promises(
        replace(market, fixed=first, places=replace(market.places or Places(), more_fixed=more)), promises.borda
    )


def _fixed_first(own: list[Placement], fixed: list[Placement]) -> list[Placement]:
    return sorted(own, key=lambda place: place not in fixed)
