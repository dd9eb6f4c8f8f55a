"""Where each college stands in a matching: whom it has, and who would rather be there."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

from matchcli.engine.checks.sentences import deviation_sentence
from matchcli.engine.clock import Clock
from matchcli.engine.limits.pool import Pool
from matchcli.engine.limits.position import Position
from matchcli.engine.summary import rosters
from matchcli.model.market import Assignment, College, Market
from matchcli.model.verdicts import Deviation, Member
from matchcli.model.vocabulary import Vocabulary

Change = tuple[list[str], list[str]]
"""Who joins a college, and who leaves."""


@dataclass
class Standing:
    """`rivals` has each outsider whom the college wants, at the lowest wage she prefers to what she has.

    A college cannot cut a wage and gains nothing from a raise, so these and the roster are all that
    a deviation can draw on. With a minimum, it wants even those who are worth 0.
    """

    college: College
    roster: dict[str, int]
    rivals: dict[str, int]
    words: Vocabulary

    @property
    def slack(self) -> int:
        return self.college.budget - sum(self.roster.values())

    @property
    def utility(self) -> int:
        return self.worth(self.roster)

    @cached_property
    def counts_seats(self) -> bool:
        return self.college.counts_seats()

    def worth(self, students: Collection[str]) -> int:
        return sum(self.college.scores.get(student, 0) for student in students)

    def must_leave(self, kept: set[str], spare: int) -> list[str]:
        """The rest of the roster, less those, best first, whom the spare money lets stay."""
        leaving = []
        for id_ in sorted(self.roster, key=self.college.scores.__getitem__, reverse=True):
            if id_ not in kept and self.roster[id_] <= spare:
                spare -= self.roster[id_]
            elif id_ not in kept:
                leaving.append(id_)
        return leaving

    def members(self, students: Collection[str]) -> list[Member]:
        return [
            Member(id_, self.college.money(self.roster[id_] if id_ in self.roster else self.rivals[id_]))
            for id_ in sorted(students)
        ]

    def deviation(self, change: Change, best: bool, certain: bool = True) -> Deviation:
        joining, leaving = change
        college = self.college
        spent = college.budget - self.slack
        spent_after = spent + sum(self.rivals[s] for s in joining) - sum(self.roster[s] for s in leaving)
        result = Deviation(
            college.id,
            self.members(joining),
            self.members(leaving),
            college.utility(self.utility),
            college.utility(self.utility + self.worth(joining) - self.worth(leaving)),
            college.money(spent),
            college.money(spent_after),
            college.money(college.budget),
            best,
            "",
        )
        result.sentence = deviation_sentence(result, certain, self.counts_seats, self.words)
        return result


def wanted_by(college: College) -> Callable[[str], object]:
    """A test of whether a student's joining can be of any use."""
    return college.scores.__contains__ if college.has_minimum else college.scores.get


def standings(market: Market, assignment: Assignment, clock: Clock) -> Iterator[Standing]:
    """Every college's standing in a feasible matching, in id order. Raises OutOfTimeError before the first."""
    wanting: dict[str, dict[str, int]] = {id_: {} for id_ in market.colleges}
    for id_, student in clock.watch(market.students.items()):
        for college, wage in student.better_than(assignment.get(id_)):
            wanting[college][id_] = wage  # her wages at one college come highest first
    for id_, roster in rosters(market, assignment).items():
        here = market.colleges[id_]
        wants, budget = wanted_by(here), here.budget
        rivals = {s: w for s, w in wanting.pop(id_).items() if w <= budget and wants(s) and s not in roster}
        yield Standing(here, roster, rivals, market.vocabulary)


def position_of(pool: Pool, standings: Collection[Standing]) -> Position:
    """From the standings of its colleges."""
    held = [pool.offer(s, one.college.id, wage) for one in standings for s, wage in one.roster.items()]
    wanted = [pool.offer(s, one.college.id, wage) for one in standings for s, wage in one.rivals.items()]
    return Position(pool, held, [offer for offer in wanted if pool.too_small_for(offer) is None])
