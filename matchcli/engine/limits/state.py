"""A pool's part of a matching, and the three ways in which it can be blocked.

1. One college changes its roster. It may draw on what its group has unspent, but not on what a newcomer frees at
   a sister college.
2. The group changes all of its colleges at once.
3. One student transfers to a sister college that has room, where she is worth something, and no less than now.

The colleges that change must meet their minimums: in 2 all of the group's, and in 1 and 3 only the one that is joined.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from matchcli.engine.limits.candidates import Candidate, Change, Shortages, still_short
from matchcli.engine.limits.choice import RosterChoice
from matchcli.engine.limits.pool import Pool, pools
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Assignment, Market

_MOST_WEIGHED_NEEDLESSLY = 60  # candidates


class PoolState:
    """The contracts that a pool has `held`, and those that students have `preferred` to their own.

    For each college and each student whom it values and does not have, `preferred` has her cheapest such contract. A
    wage cannot be cut and a raise gains nothing, so these are all that a change can draw on. At a college with a
    minimum, it also has those who are worth 0, as they make up the numbers. The minimums of the `waived` colleges do
    not count. Where raises go by merit, `raises` has the next higher wage of each student there who scores above 0.
    """

    def __init__(
        self,
        pool: Pool,
        held: list[Candidate],
        preferred: list[Candidate],
        waived: Collection[str] = (),
        raises: Sequence[Candidate] = (),
        too_dear: Mapping[str, int] | None = None,
    ) -> None:
        self.pool, self.held, self.preferred, self.raises = pool, held, preferred, raises
        self.minimums = {college: least for college, least in pool.minimums.items() if college not in waived}
        self.too_dear = too_dear or {}  # how many want each college with a minimum, but cost more than it could pay
        self.left = pool.left(held)
        self.place_of = {candidate.student: candidate for candidate in held}

    @cached_property
    def from_sisters(self) -> list[Candidate]:
        """The preferred contracts of students who are now at another college of the group."""
        return [candidate for candidate in self.preferred if candidate.student in self.place_of]

    @cached_property
    def _by_college(self) -> dict[str, tuple[list[Candidate], list[Candidate]]]:
        if len(self.pool.colleges) == 1:
            return dict.fromkeys(self.pool.colleges, (self.held, self.preferred))
        found: dict[str, tuple[list[Candidate], list[Candidate]]] = {id_: ([], []) for id_ in self.pool.colleges}
        for side, candidates in enumerate((self.held, self.preferred)):
            for candidate in candidates:
                found[candidate.college][side].append(candidate)
        return found

    def held_at(self, college: str | None) -> list[Candidate]:
        """The contracts of one college, or with None, of the whole pool."""
        return self.held if college is None else self._by_college[college][0]

    def preferred_at(self, college: str) -> list[Candidate]:
        return self._by_college[college][1]

    def is_below_everyone(self, student: str, college: str) -> bool:
        """Whether she is an outsider who, under `order`, scores above 0 but below everyone in the pool.

        At one college and wage all such students fare alike, and in a large round they are nearly all who lose.
        """
        score = self.pool.colleges[college].scores.get(student, 0)
        return 0 < score < self._lowest_in_order and student not in self.place_of

    @cached_property
    def _lowest_in_order(self) -> int:
        return min([candidate.value for candidate in self.held], default=0) if self.pool.rule == "order" else 0

    def lacking(self, college: str) -> int:
        """How many more students the college needs to meet its minimum."""
        return max(0, self.minimums[college] - len(self.held_at(college))) if college in self.minimums else 0

    def shortages(self, candidate: Candidate, ending: Collection[Candidate] = ()) -> Shortages:
        """The limits that have no room for this contract, even once those that are `ending` have gone."""
        shortages, limits = {}, self.pool.limits
        for number in self.pool.limits_of[candidate.college]:
            missing = (1 if limits[number].counts_heads else candidate.wage) - self.left[number]
            if missing > 0:
                shortages[number] = missing
        return still_short(shortages, ending) if ending else shortages

    @cached_property
    def whole(self) -> RosterChoice:
        """The choice of the group, or of the pool's only college."""
        if len(self.pool.colleges) == 1:
            return self.choice_at(next(iter(self.pool.colleges)))
        room = [limit.most for limit in self.pool.limits]
        return RosterChoice(self.pool, None, self.held, self.preferred, room, self.minimums)

    def choice_at(self, college: str) -> RosterChoice:
        """The choice of one college, while its sisters keep all that they have."""
        held, preferred = self._by_college[college]
        room = list(self.left)
        for candidate in held:
            for limit, amount in candidate.uses:
                room[limit] += amount
        minimums = {college: self.minimums[college]} if college in self.minimums else {}
        return RosterChoice(self.pool, college, held, preferred, room, minimums)

    def choices(self) -> Iterator[RosterChoice]:
        """Choices of which at least one gains, if the pool is blocked in way 1 or 2.

        Whatever a college gains from outsiders alone, its group gains too. So only a college to which someone would
        move from a sister needs a choice of its own.
        """
        if self.preferred or self.raises:
            yield self.whole
        if len(self.pool.colleges) > 1:
            yield from self.college_choices(self.from_sisters)

    def college_choices(self, preferred: Iterable[Candidate]) -> Iterator[RosterChoice]:
        """The choice of each college that one of these contracts is with."""
        return map(self.choice_at, dict.fromkeys([candidate.college for candidate in preferred]))

    @cached_property
    def has_independent_colleges(self) -> bool:
        """Whether no rosters from these candidates can break a shared limit.

        The group can then gain only if one of its colleges can.
        """
        pool, heads, money = self.pool, 0, 0
        for college, (held, preferred) in self._by_college.items():
            wages = [candidate.wage for candidate in held + preferred]
            students = pool.most_students(college, wages)
            heads, money = heads + students, money + pool.most_spent(college, students, wages)
        shared = [limit for limit in pool.limits if limit.college is None]
        return all((heads if limit.counts_heads else money) <= limit.most for limit in shared)

    @cached_property
    def is_left_to_its_colleges(self) -> bool:
        """Whether the group is not weighed as a whole, since it is large, has utilities, and has independent colleges.

        Its best change could then alter neither the verdict nor the factor, and would take far longer to find than
        theirs.
        """
        is_large = len(self.held) + len(self.preferred) > _MOST_WEIGHED_NEEDLESSLY
        return is_large and self.whole.has_utilities and self.has_independent_colleges

    def transfers(self) -> Iterator[tuple[Change, bool]]:
        """Each transfer that may block, and whether it surely does: two rankings cannot say where she is worth more."""
        for candidate in self.from_sisters if len(self.pool.colleges) > 1 else ():
            old = self.place_of[candidate.student]
            if candidate.value and self.lacking(candidate.college) <= 1 and not self.shortages(candidate, [old]):
                comparable = self.pool.ranker_of(candidate.college) == self.pool.ranker_of(old.college) or not old.value
                if not comparable or candidate.value >= old.value:
                    yield Change([candidate], [old]), comparable


def pool_states(
    market: Market, rosters: Mapping[str, Mapping[str, int]], assignment: Assignment, clock: Clock
) -> Iterator[PoolState]:
    """The state of every pool. Raises OutOfTimeError, but only before the first.

    `rosters` has each college's students and their wages. Each student compares with her contract in `assignment`.
    """
    preferring: dict[str, dict[str, int]] = {id_: {} for id_ in market.colleges}
    for id_, student in clock.watch(market.students.items()):
        for college, wage in student.better_than(assignment.get(id_)):
            preferring[college][id_] = wage  # her wages at one college come highest first, so the lowest stays
    for pool in pools(market):
        held, preferred, raises, too_dear = [], [], [], {}
        for id_, entry in pool.colleges.items():
            is_of_use = entry.scores.__contains__ if entry.has_minimum else entry.scores.get
            roster, highest = rosters[id_], pool.highest_wage(id_)
            if entry.has_minimum:
                too_dear[id_] = sum(w > highest and s in entry.scores for s, w in preferring[id_].items())
            wages = {s: w for s, w in preferring.pop(id_).items() if w <= highest and is_of_use(s)}
            higher = {s: wages.pop(s) for s in roster if s in wages}
            raises += pool.candidates(id_, higher) if pool.raises_by_merit else []
            held += pool.candidates(id_, roster)
            preferred += pool.candidates(id_, wages)
        yield PoolState(pool, held, preferred, raises=raises, too_dear=too_dear)
