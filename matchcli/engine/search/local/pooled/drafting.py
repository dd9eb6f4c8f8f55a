"""A matching in the making, in which colleges have minimums.

While students are on the move, a college may be short for a while, and a closed one stays closed. Only once they
have come to rest is it worth asking which colleges should run.
"""

from matchcli.engine.limits.state import PoolState
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching
from matchcli.engine.search.local.pooled.working_matching import WorkingMatching


class DraftingMatching(WorkingMatching):
    """A working matching in which a `drafted` student is kept where she is, to make up the numbers.

    Only the `may_open` pool may open a college. Since the last mark, the `touched` pools may have gained a blocking
    student, and the `relieved` ones can only have lost one. The `whole` pools had nothing hidden from their last state.
    """

    def __init__(self, contracts: Contracts, start: IndexedMatching) -> None:
        super().__init__(contracts, start)
        self.drafted: set[int] = set()
        self.may_open: int | None = None
        self.touched: set[int] = set()
        self.relieved: set[int] = set()
        self.whole: set[int] = set()
        self.short: set[int] = set()
        self.heads = [0] * len(contracts.colleges)
        self._marked_drafts: set[int] = set()
        for contract in start:
            self._count(contract, 1)

    def _count(self, contract: int, more: int) -> None:
        if contract != UNMATCHED:
            college = self.contracts.college[contract]
            self.heads[college] += more
            if 0 < self.heads[college] < self.contracts.minimum[college]:
                self.short.add(college)
            else:
                self.short.discard(college)

    def state(self, pool: int) -> PoolState:
        """The pool's state, less the drafted students and the colleges that must stay closed for now."""
        contracts, true = self.contracts, super().state(pool)
        own = [(contracts.colleges[number].id, number) for number in self.pooled.colleges[pool]]
        closed = [id_ for id_, number in own if contracts.minimum[number] and not self.heads[number]]
        shut = (
            ()
            if pool == self.may_open
            else [id_ for id_ in closed if len(true.preferred_at(id_)) >= true.minimums[id_]]
        )
        waived = [id_ for id_, number in own if number in self.short]
        preferred = true.preferred
        if shut or self.drafted:
            preferred = [
                o for o in preferred if o.college not in shut and contracts.student[o.number] not in self.drafted
            ]
        if waived or len(preferred) < len(true.preferred):
            self.whole.discard(pool)
            return PoolState(true.pool, true.held, preferred, waived)
        self.whole.add(pool)
        return true

    def enqueue(self, pool: int) -> None:
        self.touched.add(pool)
        self.whole.discard(pool)
        super().enqueue(pool)

    def move(self, student: int, contract: int) -> None:
        """Give the student this contract, and note that any pool on her list may have lost a blocking student."""
        self._count(self.held_by[student], -1)
        self._count(contract, 1)
        self.drafted.discard(student)
        self.relieved.update(self.pooled.pool[x] for x in self.contracts.of_student[student])
        super().move(student, contract)

    def draftable(self, college: int, left: list[int]) -> list[int]:
        """The college's contracts that fit in what is `left` of its pool's limits, with students who are elsewhere."""
        contracts = self.contracts
        taken = self.drafted | {contracts.student[x] for x in contracts.held_at(college, self.held_by)}
        return [
            x
            for x in contracts.at_college[college]
            if contracts.student[x] not in taken
            and all(amount <= left[limit] for limit, amount in self.pooled.candidates[x].uses)
        ]

    def can_be_spared(self, contract: int) -> bool:
        """Whether its student could leave without making her own college short."""
        held = self.held_by[self.contracts.student[contract]]
        if held == UNMATCHED:
            return True
        college = self.contracts.college[held]
        return self.heads[college] > self.contracts.minimum[college]

    def draft(self, contract: int) -> None:
        self.move(self.contracts.student[contract], contract)
        self.drafted.add(self.contracts.student[contract])

    def release(self, student: int) -> None:
        self.drafted.discard(student)
        for contract in self.contracts.of_student[student]:
            self.enqueue(self.pooled.pool[contract])

    def close(self, college: int) -> None:
        for contract in self.contracts.held_at(college, self.held_by):
            self.move(self.contracts.student[contract], UNMATCHED)

    def mark(self) -> None:
        self.touched.clear()
        self.relieved.clear()
        self._marked_drafts = set(self.drafted)
        super().mark()

    def undo(self) -> None:
        for student, held in self._marked.items():
            self._count(self.held_by[student], -1)
            self._count(held, 1)
        self.touched.clear()
        self.relieved.clear()
        self.drafted = set(self._marked_drafts)
        super().undo()
