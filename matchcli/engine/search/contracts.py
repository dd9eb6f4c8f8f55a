"""A market's feasible contracts, numbered, in the flat lists that the searches work on."""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from matchcli.engine.knapsack import pack
from matchcli.engine.limits.admission import is_blocked
from matchcli.engine.limits.candidates import Candidate
from matchcli.engine.limits.pool import highest_wages, pools
from matchcli.engine.limits.state import PoolState
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.model.market import Assignment, Market

UNMATCHED = -1

IndexedMatching = list[int]
"""For each student, the number of her contract, or UNMATCHED."""


class Exchange(NamedTuple):
    """Contracts that would join a college, and contracts that would leave it, for a gain in utility."""

    joining: tuple[int, ...]
    leaving: tuple[int, ...]


class Contracts:
    """Contracts that both sides accept and the budget can pay, those of utility 0 included.

    A student's contracts have consecutive numbers, best first. So at one college, her wages fall.
    `pooled` is there if some college has more limits than its budget, or the colleges go by merit.
    """

    def __init__(self, market: Market, clock: Clock) -> None:
        self.student_ids = list(market.students)
        self.colleges = list(market.colleges.values())
        self.student: list[int] = []
        self.college: list[int] = []
        self.wage: list[int] = []
        self.utility: list[int] = []
        self.tier: list[int] = []
        self.of_student: list[range] = []
        self.at_college: list[list[int]] = [[] for _ in self.colleges]
        number = {id_: index for index, id_ in enumerate(market.colleges)}
        highest_wage = highest_wages(market)
        for index, student in enumerate(clock.watch(market.students.values())):
            first = len(self)
            for (id_, wage), tier in zip(student.contracts, student.tiers):
                college = market.colleges[id_]
                if wage <= highest_wage[id_] and student.id in college.scores:
                    self.at_college[number[id_]].append(len(self.wage))
                    self.student.append(index)
                    self.college.append(number[id_])
                    self.wage.append(wage)
                    self.utility.append(college.scores[student.id])
                    self.tier.append(tier)
            self.of_student.append(range(first, len(self)))
        self._market, self.rule, self.goes_by_merit = market, market.rule, market.goes_by_merit
        self.pooled = self.pools if market.has_more_limits() or market.goes_by_merit else None
        self.minimum = self.pooled.minimums() if self.pooled else [0] * len(self.colleges)

    @cached_property
    def pools(self) -> "IndexedPools":
        return IndexedPools(self, self._market)

    def __len__(self) -> int:
        return len(self.wage)

    def name(self, contract: int) -> tuple[str, str, int]:
        """The student, the college and the wage, which mean the same in every numbering."""
        return (self.student_ids[self.student[contract]], self.colleges[self.college[contract]].id, self.wage[contract])

    def assignment(self, held_by: IndexedMatching) -> Assignment:
        names = (self.name(contract) for contract in held_by if contract != UNMATCHED)
        return {student: (college, wage) for student, college, wage in names}

    def indexed(self, assignment: Assignment) -> IndexedMatching:
        """The matching by contract numbers. Students who are not in this market are left out."""
        held_by = [UNMATCHED] * len(self.student_ids)
        for student, id_ in enumerate(self.student_ids):
            if id_ in assignment:
                college, wage = assignment[id_]
                for x in self.of_student[student]:
                    if self.wage[x] == wage and self.colleges[self.college[x]].id == college:
                        held_by[student] = x
        return held_by

    def set_budget(self, college: int, budget: int, is_shared: bool) -> None:
        """Replace the college's own budget, or its group's.

        The numbering stays, so it should have been made under the highest budgets.
        """
        if not is_shared:
            self.colleges[college] = replace(self.colleges[college], budget=budget)
        if self.pooled:
            owner = None if is_shared else self.colleges[college].id
            self.pooled.pools[self.pooled.of_college[college]].set_budget(owner, budget)

    def is_blocked(self, college: int, held_by: IndexedMatching, clock: Clock) -> bool:
        """Whether the college, or anything in its group, is blocked in this matching. Raises OutOfTimeError."""
        if self.pooled is None:
            return self.better_roster(college, *self.own_and_rivals(college, held_by), None, clock) is not None
        return is_blocked(self.pooled.state(self.pooled.of_college[college], held_by), clock)

    def held_at(self, college: int, held_by: IndexedMatching) -> list[int]:
        """The contracts that the college holds in this matching."""
        return [x for x in self.at_college[college] if held_by[self.student[x]] == x]

    def cuts_in_pay(self, contract: int) -> list[int]:
        """The same student's contracts at the same college, for less pay."""
        worse = range(contract + 1, self.of_student[self.student[contract]].stop)
        return [x for x in worse if self.college[x] == self.college[contract]]

    def own_and_rivals(self, college: int, held_by: IndexedMatching) -> tuple[list[int], list[int]]:
        """The contracts that the college holds, and each outsider's cheapest that she prefers to her own."""
        tier, place = self.tier, self.college
        own, rivals = [], {}
        for contract in self.at_college[college]:
            student = self.student[contract]
            held = held_by[student]
            if held == UNMATCHED:
                rivals[student] = contract
            elif held == contract:
                own.append(contract)
            elif contract < held and tier[contract] < tier[held] and place[held] != college:
                rivals[student] = contract
        return own, list(rivals.values())

    def better_roster(
        self, college: int, own: list[int], rivals: list[int], max_size: int | None, clock: Clock
    ) -> set[int] | None:
        """The college's best roster from its candidates, if that beats its own. Raises OutOfTimeError."""
        items = own + rivals
        wages, values = [self.wage[x] for x in items], [self.utility[x] for x in items]
        budget, counted = self.colleges[college].budget, [0] * len(own) + [1] * len(rivals)
        packing = pack(wages, values, budget, sum(values[: len(own)]), clock, limit=max_size, counted=counted)
        if packing.value < packing.bound:
            raise OutOfTimeError
        return None if packing.items is None else {items[item] for item in packing.items}


class IndexedPools:
    """The market's pools, numbered, and each contract as a candidate that carries its number."""

    def __init__(self, contracts: Contracts, market: Market) -> None:
        self._contracts = contracts
        self.pools = list(pools(market))
        number = {id_: index for index, id_ in enumerate(market.colleges)}
        self.colleges = [[number[id_] for id_ in pool.colleges] for pool in self.pools]
        self.at_pool = [sorted(x for college in own for x in contracts.at_college[college]) for own in self.colleges]
        self.of_college = {college: pool for pool, own in enumerate(self.colleges) for college in own}
        self.pool = [self.of_college[college] for college in contracts.college]
        self.has_minimums = market.has_minimums()
        self.candidates = [self.pools[pool].candidate(*contracts.name(x), x) for x, pool in enumerate(self.pool)]

    def minimums(self) -> list[int]:
        """Each college's minimum of students; 0 where it has none that can bind.

        All that are out of reach mean the same, so they are cut to a number that the solvers' machine integers hold.
        """
        colleges, out_of_reach = enumerate(self._contracts.colleges), len(self._contracts.student_ids) + 1
        stated = (self.pools[self.of_college[number]].minimums.get(college.id, 0) for number, college in colleges)
        return [min(least, out_of_reach) for least in stated]

    def amounts(self, pool: int) -> list[dict[int, int]]:
        """For each of the pool's limits, what each contract takes of it."""
        amounts: list[dict[int, int]] = [{} for _ in self.pools[pool].limits]
        for x in self.at_pool[pool]:
            for limit, amount in self.candidates[x].uses:
                amounts[limit][x] = amount
        return amounts

    def dearer(self, candidate: Candidate) -> list[Candidate]:
        """The same student's contracts at the same college for more pay, the dearest first."""
        first = self._contracts.of_student[self._contracts.student[candidate.number]].start
        return [other for other in self.candidates[first : candidate.number] if other.college == candidate.college]

    def state(self, pool: int, held_by: IndexedMatching) -> PoolState:
        """The state of one pool in this matching."""
        candidates, held, preferred = self.candidates, [], []
        for college in self.colleges[pool]:
            own, rivals = self._contracts.own_and_rivals(college, held_by)
            held += [candidates[x] for x in own]
            wants_all = self._contracts.minimum[college] > 0
            preferred += [candidates[x] for x in rivals if wants_all or candidates[x].value]
        claiming = filter(self.pools[pool].has_claim_to_a_raise, held)
        raises = [higher for candidate in claiming for higher in self.dearer(candidate)[-1:]]
        return PoolState(self.pools[pool], held, preferred, raises=raises)
