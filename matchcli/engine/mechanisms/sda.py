"""Sequential deferred acceptance (Mechanism 1), in the sub-college form of Theorem 5's proof.

One round for each type, highest first:

1. Split each college into one sub-college per wage. Highest wage first, each gets the quota
   floor(remaining / wage). Wage 0 has no quota.
2. Run student-proposing deferred acceptance among the students of this type.
3. Take what was really spent off each budget.
"""

from collections.abc import Iterable
from heapq import heappush, heapreplace

from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.structure import overlap_warnings, require_typed
from matchcli.engine.summary import college_use, placements, summarize, unmatched
from matchcli.model.market import Assignment, College, Contract, Market, Student
from matchcli.model.solutions import SdaResult, TraceRound, TraceStep

_SubCollege = tuple[list[int], int, dict[str, int]]
"""A heap of the students held, worst on top; the quota; the college's scores."""


def solve_sda(market: Market, seed: int | None = None, trace: bool = False) -> SdaResult:
    require_typed(market)
    rounds: list[TraceRound] | None = [] if trace else None
    assignment = solve_by_type(market, seed, rounds)
    return SdaResult(
        "solved",
        placements(market, assignment),
        unmatched(market, assignment),
        college_use(market, assignment),
        summarize(market, assignment),
        overlap_warnings(market),
        rounds,
    )


def solve_by_type(market: Market, seed: int | None, rounds: list[TraceRound] | None = None) -> Assignment:
    """The mechanism itself, for a market that it applies to. Records what happens in `rounds`, if given."""
    ties = TieBreak(market, seed)
    budgets = {college.id: college.budget for college in market.colleges.values()}
    assignment: Assignment = {}
    for name in market.types:
        steps: list[TraceStep] = []
        students = [student for student in ties.students if student.type == name]
        accepted = deferred_acceptance(market, students, budgets, ties, None if rounds is None else steps)
        if rounds is not None:
            shown = {id_: market.colleges[id_].money(budget) for id_, budget in budgets.items()}
            rounds.append(TraceRound(name, shown, steps, placements(market, accepted)))
        for college, wage in accepted.values():
            budgets[college] -= wage
        assignment |= accepted
    return assignment


def deferred_acceptance(
    market: Market,
    students: list[Student],
    budgets: dict[str, int],
    ties: TieBreak,
    steps: list[TraceStep] | None = None,
) -> Assignment:
    """One round, for students in tie-break order who all have the same wages at each college.

    With `steps`, everyone who is free proposes once per step, as in Definition 14. Without, a
    student who is turned down goes straight on, which is faster and ends in the same matching.
    """
    count = len(students)
    untried = [iter(ties.contracts(student)) for student in students]
    sub_colleges: dict[Contract, _SubCollege] = {}
    free: Iterable[int] = range(count)
    while free:
        rejected: list[tuple[int, Contract]] = []
        proposed: Assignment = {}
        for index in free:
            id_ = students[index].id
            for contract in untried[index]:
                sub_college = sub_colleges.get(contract)
                if sub_college is None:
                    college = market.colleges[contract[0]]
                    if not college.scores.get(id_):
                        continue
                    quota = _quota(college, students[index], contract[1], budgets[college.id], count)
                    sub_college = sub_colleges[contract] = [], quota, college.scores
                held, quota, scores = sub_college
                score = scores.get(id_) if quota or steps is not None else 0
                if not score:
                    continue
                key = score * count - index  # one integer orders by score, then by the tie-break
                if len(held) < quota:
                    heappush(held, key)
                elif quota and key > held[0]:
                    rejected.append((-heapreplace(held, key) % count, contract))
                elif steps is None:
                    continue
                else:
                    rejected.append((index, contract))
                if steps is not None:
                    proposed[id_] = contract
                break
        if steps is not None and proposed:
            refused = {students[index].id: contract for index, contract in rejected}
            steps.append(TraceStep(placements(market, proposed), placements(market, refused)))
        free = sorted(index for index, _ in rejected)
    return {students[-key % count].id: contract for contract, sub in sub_colleges.items() for key in sub[0]}


def _quota(college: College, student: Student, wage: int, budget: int, everyone: int) -> int:
    if wage == 0:
        return everyone
    for higher in college.wages_for(student):
        if higher > wage:
            budget %= higher
    return budget // wage
