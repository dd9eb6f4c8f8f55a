"""The best roster that one college, or one whole group, can have."""

from collections import Counter
from collections.abc import Container, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from matchcli.engine.knapsack import Packing
from matchcli.engine.limits.candidates import Candidate, Change, Uses, worth
from matchcli.engine.limits.pool import Pool
from matchcli.engine.limits.several.closing import add_minimums
from matchcli.engine.limits.several.problem import NOTHING, Option, SelectionProblem, WarmStart
from matchcli.engine.limits.several.seats import SeatSharing, seats_within
from matchcli.engine.limits.several.select import select
from matchcli.engine.limits.single.roster import RosterKnapsack
from matchcli.engine.runtime.clock import Clock, OutOfTimeError


class BestChange(NamedTuple):
    """The `change` to the best roster found, if that beats the floor; its `value`; and a `bound` on any roster's."""

    change: Change | None
    value: int
    bound: int

    def settled(self) -> Change | None:
        """The change, or None if it is proved that there is none. Raises OutOfTimeError if that is not known."""
        if self.change is None and self.value < self.bound:
            raise OutOfTimeError
        return self.change


@dataclass
class RosterChoice:
    """The rosters open to one `college`, or to the whole group if that is None.

    `room` is what a roster may take of each of the pool's limits. Each college in `minimums` must end with at least so
    many students, or with nobody.
    """

    pool: Pool
    college: str | None
    held: list[Candidate]
    preferred: list[Candidate]
    room: list[int]
    minimums: dict[str, int] = field(default_factory=dict)

    @property
    def candidates(self) -> list[Candidate]:
        return self.held + self.preferred

    @property
    def utility(self) -> int:
        return worth(self.held)

    def rankers(self) -> set[str | None]:
        """The `Pool.ranker_of` of each college that chooses."""
        return set(map(self.pool.ranker_of, self.pool.colleges if self.college is None else [self.college]))

    @property
    def has_utilities(self) -> bool:
        return self.rankers() == {None}

    def best(
        self,
        floor: int,
        max_size: int | None,
        clock: Clock,
        *,
        quick: bool = False,
        values: Sequence[int] | None = None,
        no_less: Sequence[Sequence[int]] = (),
        forced: Candidate | None = None,
        warm_start: WarmStart | None = None,
    ) -> BestChange:
        """The most valuable roster with at most `max_size` new contracts, if it is worth more than `floor`.

        `values` replace the scores of the `candidates`. Each list in `no_less` values them in one more way, by which
        the roster must not get worse. The roster must have the `forced` candidate. With `quick`, a hard case is left
        unfinished.
        """
        candidates, warm_start = self.candidates, warm_start or WarmStart()
        values = [candidate.value for candidate in candidates] if values is None else values
        max_size = None if max_size is None or max_size >= len(self.preferred) else max_size
        warm_start.work += 20 + 4 * len(candidates)
        if self.college is not None and self._cannot_run(self.college, max_size) and floor >= 0:
            return BestChange(None, floor, floor)
        if not (no_less or forced) and (knapsack := self.as_knapsack()):
            found = self._best_change(candidates, knapsack.best(values, floor, max_size, clock, quick))
            if not (found.change and self.short_after(found.change)):
                return found
        is_plain = self.minimums and not (no_less or forced) and max_size is None
        if is_plain and (seats := seats_within(self.pool, candidates, self.room)):
            sharing = SeatSharing(candidates, values, seats, self.minimums)
            packing = sharing.best(floor)
            warm_start.work += sharing.steps // 3
            if packing:
                return self._best_change(candidates, packing)
        problem = self._problem(candidates, values, max_size, no_less, forced)
        add_minimums(problem, candidates, len(self.held), self.minimums)
        return self._best_change(candidates, select(problem, floor, clock, quick, warm_start))

    def as_knapsack(self) -> RosterKnapsack | None:
        """The choice without any minimum, if it is one college's and its money and its head count cannot both bind."""
        if self.college is None:
            return None
        wages = [candidate.wage for candidate in self.candidates]
        budgets, heads = [], len(wages)
        for limit in self.pool.limits_of[self.college]:
            if self.pool.limits[limit].counts_heads:
                heads = min(heads, self.room[limit])
            else:
                budgets.append(self.room[limit])
        budget = min(budgets, default=sum(wages))
        if not budgets or heads < len(wages):
            wages.sort()
            if heads < 0 or sum(wages[len(wages) - heads :]) <= budget:
                return RosterKnapsack(self.held, self.preferred, heads, counts_heads=True)
            if sum(wages[: heads + 1]) <= budget:
                return None
        return RosterKnapsack(self.held, self.preferred, budget, counts_heads=False)

    def with_at_most(self, college: str, students: int) -> "RosterChoice":
        """The same choice under a further head count at one college. Only `best` with `forced` heeds it."""
        one_head = ((len(self.room), 1),)

        def counted(candidates: list[Candidate]) -> list[Candidate]:
            return [c._replace(uses=c.uses + one_head) if c.college == college else c for c in candidates]

        return replace(self, held=counted(self.held), preferred=counted(self.preferred), room=[*self.room, students])

    def short_after(self, change: Change) -> list[str]:
        """The colleges that this change would leave with some students, but fewer than their minimum."""
        if not self.minimums:
            return []
        heads = Counter(candidate.college for candidate in self.held + change.joining)
        heads.subtract(candidate.college for candidate in change.ending)
        return [college for college, least in self.minimums.items() if 0 < heads[college] < least]

    def change_to(self, joining: list[Candidate], kept: Container[str]) -> Change:
        """The change in which these contracts join, and the `kept` students stay.

        The others stay too, best first, while there is room for them, unless their college closes.
        """
        roster = joining + [candidate for candidate in self.held if candidate.student in kept]
        left, moved, ending = list(self.room), {candidate.student for candidate in joining}, []
        closing = self.minimums.keys() - {candidate.college for candidate in roster}
        for candidate in roster:
            for limit, amount in candidate.uses:
                left[limit] -= amount
        for candidate in sorted([c for c in self.held if c.student not in kept], key=lambda c: -c.value):
            has_room = all(amount <= left[limit] for limit, amount in candidate.uses)
            if has_room and candidate.student not in moved and candidate.college not in closing:
                for limit, amount in candidate.uses:
                    left[limit] -= amount
            else:
                ending.append(candidate)
        return Change(joining, ending)

    def _cannot_run(self, college: str, max_size: int | None) -> bool:
        most = len(self.held) + (len(self.preferred) if max_size is None else max_size)
        return most < self.minimums.get(college, 0)

    def _best_change(self, candidates: list[Candidate], packing: Packing) -> BestChange:
        if packing.items is None:
            return BestChange(None, packing.value, packing.bound)
        own = len(self.held)
        joining = [candidates[item] for item in sorted(packing.items) if own <= item < len(candidates)]
        kept = {candidates[item].student for item in packing.items if item < own}
        return BestChange(self.change_to(joining, kept), packing.value, packing.bound)

    def _problem(
        self,
        candidates: list[Candidate],
        values: Sequence[int],
        max_size: int | None,
        no_less: Sequence[Sequence[int]],
        forced: Candidate | None,
    ) -> SelectionProblem:
        """The choice in bare numbers. `max_size` becomes one more limit, and each of `no_less` a negative one."""
        own, room, uses = len(self.held), list(self.room), [candidate.uses for candidate in candidates]

        def add_limit(amounts: Sequence[int], most: int) -> None:
            more: list[Uses] = [((len(room), amount),) if amount else () for amount in amounts]
            uses[:] = [old + new for old, new in zip(uses, more)]
            room.append(most)

        if max_size is not None:
            add_limit([0] * own + [1] * len(self.preferred), max_size)
        for measure in no_less:
            add_limit([-amount for amount in measure], -sum(measure[:own]))
        options: dict[str, list[Option]] = {}
        for index, candidate in enumerate(candidates):
            option = Option(values[index], uses[index], index)
            if candidate.student in options:
                options[candidate.student].append(option)
            else:
                options[candidate.student] = [option, NOTHING] if index < own else [NOTHING, option]
        if forced:
            hers = options[forced.student]
            options[forced.student] = [o for o in hers if o is not NOTHING and candidates[o.item] == forced]
        return SelectionProblem(list(options.values()), room)
