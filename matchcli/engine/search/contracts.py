"""A market's feasible contracts, numbered, in the flat lists that the searches work on."""

from dataclasses import replace
from typing import NamedTuple

from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.knapsack import pack
from matchcli.engine.limits.pool import pools
from matchcli.engine.limits.position import Position
from matchcli.model.market import Assignment, Market

HOME = -1

Holding = list[int]
"""For each student, the number of her contract, or HOME."""


class Exchange(NamedTuple):
    """Contracts that would join a college, and contracts that would leave it, for a gain in utility."""

    joining: tuple[int, ...]
    leaving: tuple[int, ...]


class Contracts:
    """Contracts that both sides accept and the budget can pay, those of utility 0 included.

    A student's contracts have consecutive numbers, best first. So at one college, her wages fall.
    `pooling` is there if some college has more limits than its budget.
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
        is_plain = not market.has_more_limits()
        for index, student in enumerate(clock.watch(market.students.values())):
            first = len(self)
            for (id_, wage), tier in zip(student.contracts, student.tiers):
                college = market.colleges[id_]
                if (
                    wage <= college.budget
                    and student.id in college.scores
                    and (is_plain or market.could_pay(id_, wage))
                ):
                    self.at_college[number[id_]].append(len(self.wage))
                    self.student.append(index)
                    self.college.append(number[id_])
                    self.wage.append(wage)
                    self.utility.append(college.scores[student.id])
                    self.tier.append(tier)
            self.of_student.append(range(first, len(self)))
        self.pooling = None if is_plain else Pooling(self, market)

    def __len__(self) -> int:
        return len(self.wage)

    def name(self, contract: int) -> tuple[str, str, int]:
        """The student, the college and the wage, which mean the same in every numbering."""
        return (self.student_ids[self.student[contract]], self.colleges[self.college[contract]].id, self.wage[contract])

    def assignment(self, holding: Holding) -> Assignment:
        names = (self.name(contract) for contract in holding if contract != HOME)
        return {student: (college, wage) for student, college, wage in names}

    def holding(self, assignment: Assignment) -> Holding:
        """Students who are not in this market are passed over."""
        holding = [HOME] * len(self.student_ids)
        for student, id_ in enumerate(self.student_ids):
            if id_ in assignment:
                college, wage = assignment[id_]
                for x in self.of_student[student]:
                    if self.wage[x] == wage and self.colleges[self.college[x]].id == college:
                        holding[student] = x
        return holding

    def set_budget(self, college: int, budget: int, is_shared: bool) -> None:
        """Its own, or its group's. The numbering stays, so it should have been made under the highest budgets."""
        if not is_shared:
            self.colleges[college] = replace(self.colleges[college], budget=budget)
        if self.pooling:
            owner = None if is_shared else self.colleges[college].id
            self.pooling.pools[self.pooling.of_college[college]].set_budget(owner, budget)

    def is_blocked(self, college: int, holding: Holding, clock: Clock) -> bool:
        """It, or anything in its group. Raises OutOfTimeError."""
        if self.pooling is None:
            return self.better_roster(college, *self.candidates(college, holding), None, clock) is not None
        position = self.pooling.position(self.pooling.of_college[college], holding)
        changes = (choice.best(choice.utility, None, clock).settled() for choice in position.choices())
        return any(position.transfers()) or any(changes)

    def held_at(self, college: int, holding: Holding) -> list[int]:
        return [x for x in self.at_college[college] if holding[self.student[x]] == x]

    def cuts_in_pay(self, contract: int) -> list[int]:
        """The same student's contracts at the same college, for less pay."""
        worse = range(contract + 1, self.of_student[self.student[contract]].stop)
        return [x for x in worse if self.college[x] == self.college[contract]]

    def candidates(self, college: int, holding: Holding) -> tuple[list[int], list[int]]:
        """The contracts that the college holds, and each outsider's cheapest that she prefers to her own."""
        tier, place = self.tier, self.college
        own, rivals = [], {}
        for contract in self.at_college[college]:
            student = self.student[contract]
            held = holding[student]
            if held == HOME:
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


class Pooling:
    """The market's pools, numbered, and each contract as an offer that carries its number."""

    def __init__(self, contracts: Contracts, market: Market) -> None:
        self._contracts = contracts
        self.pools = list(pools(market))
        number = {id_: index for index, id_ in enumerate(market.colleges)}
        self.colleges = [[number[id_] for id_ in pool.colleges] for pool in self.pools]
        self.at_pool = [sorted(x for college in own for x in contracts.at_college[college]) for own in self.colleges]
        self.of_college = {college: pool for pool, own in enumerate(self.colleges) for college in own}
        self.pool = [self.of_college[college] for college in contracts.college]
        self.has_minimums = market.has_minimums()
        self.offers = [self.pools[pool].offer(*contracts.name(x), x) for x, pool in enumerate(self.pool)]

    def position(self, pool: int, holding: Holding) -> Position:
        offers, held, wanted = self.offers, [], []
        for college in self.colleges[pool]:
            own, rivals = self._contracts.candidates(college, holding)
            held += [offers[x] for x in own]
            wants_all = self._contracts.colleges[college].has_minimum
            wanted += [offers[x] for x in rivals if wants_all or offers[x].value]
        return Position(self.pools[pool], held, wanted)
