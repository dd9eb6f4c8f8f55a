"""Deferred acceptance by utility per unit of wage.

A college drops its lowest ratio while it is over budget, and from then on refuses everything at or
below the ratio that it dropped. Its roster then solves the knapsack's LP relaxation for the money it
spends, so the matching is exactly stable once each college that refused someone has that as its budget.
"""

from collections.abc import Iterable
from heapq import heappop, heappush

from matchcli.engine.clock import Clock
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.model.market import Assignment, College, Market


class _Desk:
    """One college's state. A ratio is the integer (utility << shift) // wage, which orders exactly."""

    __slots__ = ("budget", "held", "refused", "scores", "shift", "spent", "tied")

    def __init__(self, college: College) -> None:
        dearest = max([scale[0] for scale in college.scales()], default=0)
        self.scores, self.budget, self.shift = college.scores, college.budget, 2 * dearest.bit_length()
        self.held: list[tuple[int, int, int]] = []  # ratio, minus the tie-break place, wage
        self.spent, self.refused, self.tied = 0, -1, False


def ratio_acceptance(
    market: Market, ties: TieBreak, overflow: bool, clock: Clock | None = None
) -> tuple[Assignment, dict[str, int]]:
    """The matching, and the new budgets, where they differ, under which it is stable.

    With `overflow`, a college keeps the student who takes it over budget, and budgets go up, not down.
    With a `clock`, it raises OutOfTimeError.
    """
    students = ties.students
    desks = {id_: _Desk(college) for id_, college in market.colleges.items()}
    untried = [iter(ties.contracts(student)) for student in students]
    assignment: Assignment = {}
    free: Iterable[int] = range(len(students))
    while free:
        dropped = []
        for index in clock.watch(free) if clock else free:
            id_ = students[index].id
            for college, wage in untried[index]:
                desk = desks[college]
                score = desk.scores.get(id_)
                if not score or (wage > desk.budget and not overflow):
                    continue
                if not wage:
                    assignment[id_] = college, wage
                    break
                ratio = (score << desk.shift) // wage
                if ratio <= desk.refused:
                    desk.tied |= ratio == desk.refused
                    continue
                held = desk.held
                heappush(held, (ratio, -index, wage))
                desk.spent += wage
                while desk.spent > desk.budget and not (overflow and desk.spent - held[0][2] < desk.budget):
                    desk.refused, place, freed = heappop(held)
                    desk.spent -= freed
                    desk.tied |= bool(held) and held[0][0] == desk.refused
                    dropped.append(-place)
                break
        free = sorted(dropped)
    for college, desk in desks.items():
        assignment.update((students[-place].id, (college, wage)) for _, place, wage in desk.held)
    ties.needed |= any(desk.tied for desk in desks.values())
    ties.note_students_ties(students, assignment, overflow)
    changed = {
        id_: desk.spent
        for id_, desk in desks.items()
        if desk.spent > desk.budget or (desk.refused >= 0 and desk.spent < desk.budget)
    }
    return assignment, changed
