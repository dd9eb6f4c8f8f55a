"""The lottery, drawn once, in front of the engines.

Under a lottery the engines get a market in which every student and college is called by its number in the draw.
What they do in the order of the ids, they therefore do in the lottery's, and the real ids come back only in the result.
Groups keep their ids, since no engine takes them in any order but that of their colleges.
"""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from typing import TypeVar

from matchcli.engine.mechanisms.ties import Draw
from matchcli.model.market import College, Contract, Market, Placement, Student
from matchcli.model.searches import Closest, Proof, Roster, SearchResult
from matchcli.model.solutions import Member, NearStableResult, SdaResult, TraceRound, TraceStep, Trouble

R = TypeVar("R", SdaResult, NearStableResult, SearchResult)
T = TypeVar("T")


class Lottery:
    """One draw, and the `seed` of the searches.

    `market` is the one to solve. Unless an order `is_drawn`, it is the market as given, and results stay as they are.
    """

    def __init__(self, market: Market, seed: int | None, drawn: Draw | None) -> None:
        self.market, self._given, self.seed, self.is_drawn = market, market, seed, drawn is not None
        self._students, self._colleges = map(_numbered, drawn or Draw([], []))
        if self.is_drawn:
            self.market = _Renaming(self._students, self._colleges).market(market)

    def favour_the_lucky(self, result: SearchResult | NearStableResult | Closest) -> None:
        """Among identical students, give the better outcome to the better number, so that the draw can be checked.

        A search treats them alike on average, but not in that order. Swapping them changes no verdict and no figure.
        """
        if not self.is_drawn:
            return
        if isinstance(result, SearchResult) and result.closest:
            self.favour_the_lucky(result.closest)
        if result.matching is None:
            return
        places = {placement.student: placement for placement in result.matching}
        for twins in _identical_students(self.market):
            held = [places.pop(twin.id) for twin in twins if twin.id in places]
            listed = [(college, self.market.colleges[college].money(wage)) for college, wage in twins[0].contracts]
            held.sort(key=lambda placement: listed.index((placement.college, placement.wage or 0)))
            places.update({twin.id: replace(placement, student=twin.id) for twin, placement in zip(twins, held)})
        result.matching = [places[id_] for id_ in self.market.students if id_ in places]
        if not isinstance(result, Closest):
            result.unmatched = [id_ for id_ in self.market.students if id_ not in places]

    def restore(self, result: R) -> R:
        """The result with the real ids, in their order, and with the draw."""
        if not self.is_drawn:
            return result
        result.seed, result.lottery = self.seed, list(self._students.values())
        result.ties_broken = result.ties_broken and "lottery"
        if overruled := result.lottery_overruled:
            overruled.students = sorted(map(self._students.__getitem__, overruled.students))
        if result.matching is not None:
            result.matching = self._matching(result.matching)
            result.unmatched = sorted(self._students[number] for number in result.unmatched or ())
            uses = [replace(use, id=self._colleges[use.id]) for use in result.colleges or ()]
            result.colleges = sorted(uses, key=lambda use: use.id)
        if isinstance(result, SdaResult):
            result.trace = result.trace and list(map(self._round, result.trace))
        elif isinstance(result, NearStableResult):
            self._restore_budgets(result)
            result.trouble = result.trouble and self._trouble(result.trouble)
        else:
            self._restore_search(result)
        return result

    def _restore_search(self, result: SearchResult) -> None:
        if result.closest:
            result.closest.matching = self._matching(result.closest.matching)
            result.closest.trouble = result.closest.trouble and self._trouble(result.closest.trouble)
        if result.matchings:
            result.matchings = sorted(map(self._matching, result.matchings))
        if result.proof:
            result.proof = self._proof(result.proof)

    def _matching(self, matching: list[Placement]) -> list[Placement]:
        restored = [Placement(self._students[p.student], self._colleges[p.college], p.wage) for p in matching]
        return sorted(restored, key=lambda placement: placement.student)

    def _trouble(self, trouble: Trouble) -> Trouble:
        return Trouble(trouble.students, sorted(self._colleges[number] for number in trouble.colleges))

    def _by_college(self, values: dict[str, T]) -> dict[str, T]:
        return {self._colleges[number]: values[number] for number in sorted(values, key=self._colleges.__getitem__)}

    def _restore_budgets(self, result: NearStableResult) -> None:
        if not result.budgets:
            return
        all_budgets = self.market.all_budgets()
        of_group = {one.owner: key for key, one in self._given.all_budgets().items() if one.is_shared}
        drawn_key = {
            of_group[all_budgets[key].owner] if all_budgets[key].is_shared else self._colleges[key]: key
            for key in result.budgets
        }
        result.budgets = {key: result.budgets[drawn_key[key]] for key in sorted(drawn_key)}
        result.budgets_before = {key: result.budgets_before[drawn_key[key]] for key in sorted(drawn_key)}

    def _round(self, round_: TraceRound) -> TraceRound:
        steps = [TraceStep(self._matching(step.proposals), self._matching(step.rejections)) for step in round_.steps]
        return TraceRound(round_.type, self._by_college(round_.budgets), steps, self._matching(round_.accepted))

    def _proof(self, proof: Proof) -> Proof:
        from matchcli.engine.search.exact.opb import renamed_opb

        def restored(roster: Roster) -> Roster:
            members = [
                Member(self._students[m.student], m.wage, m.college and self._colleges[m.college])
                for m in roster.students
            ]
            return replace(roster, college=roster.college and self._colleges[roster.college], students=sorted(members))

        rosters = sorted(
            map(restored, proof.rosters), key=lambda roster: (roster.group or "", roster.college or "", roster.students)
        )
        opb = proof.opb and renamed_opb(proof.opb, self._students, self._colleges)
        return Proof(sorted(self._colleges[number] for number in proof.colleges), rosters, proof.trimmed, opb)


def _numbered(ids: list[str]) -> dict[str, str]:
    """Each id under its place in the list, padded so that the places sort as text."""
    width = len(str(len(ids)))
    return {f"{place:0{width}}": id_ for place, id_ in enumerate(ids)}


def _likeness(market: Market, student: Student) -> Hashable:
    """All that any solver or goal knows of her. Only the lottery can tell apart two students with the same."""
    scores = tuple(market.colleges[college].scores.get(student.id) for college, _ in student.contracts)
    return tuple(student.contracts), tuple(student.tiers), student.is_unranked, student.type, scores


def _identical_students(market: Market) -> list[list[Student]]:
    """The sets of two or more with the same list, whom each college on it values alike."""
    same_list: dict[tuple[Contract, ...], list[Student]] = defaultdict(list)
    for student in market.students.values():
        same_list[tuple(student.contracts)].append(student)
    identical: dict[object, list[Student]] = defaultdict(list)
    for students in same_list.values():
        for student in students if len(students) > 1 else ():
            identical[_likeness(market, student)].append(student)
    return [students for students in identical.values() if len(students) > 1]


class _Renaming:
    """Calls everyone by their number. `students` and `colleges` have the real id for each number."""

    def __init__(self, students: dict[str, str], colleges: dict[str, str]) -> None:
        self._students = {id_: number for number, id_ in students.items()}
        self._colleges = {id_: number for number, id_ in colleges.items()}
        self._contracts: dict[Contract, Contract] = {}

    def market(self, market: Market) -> Market:
        students = {number: self._student(market.students[id_]) for id_, number in self._students.items()}
        colleges = {number: self._college(market.colleges[id_]) for id_, number in self._colleges.items()}
        groups = {
            id_: replace(group, colleges=tuple(sorted(map(self._colleges.__getitem__, group.colleges))))
            for id_, group in market.groups.items()
        }
        return market.of(students, colleges, groups)

    def _student(self, student: Student) -> Student:
        contracts = [self._contracts.get(contract) or self._contract(contract) for contract in student.contracts]
        if not isinstance(student.tiers, range):
            contracts = [contract for _, contract in sorted(zip(student.turns or student.tiers, contracts))]
        return Student(self._students[student.id], student.type, contracts, student.tiers, student.turns)

    def _contract(self, contract: Contract) -> Contract:
        return self._contracts.setdefault(contract, (self._colleges[contract[0]], contract[1]))

    def _college(self, college: College) -> College:
        offers, scores = self._by_student(college.offers), self._by_student(college.scores)
        return replace(college, id=self._colleges[college.id], offers=offers, scores=scores, barred={})

    def _by_student(self, values: dict[str, T]) -> dict[str, T]:
        renamed = dict(zip(map(self._students.__getitem__, values), values.values()))
        return {number: renamed[number] for number in sorted(renamed)}
