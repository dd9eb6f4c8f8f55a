"""The best deviation of one college or group that has utilities, worked out for as long as there is time."""

from matchcli.engine.checks.standing import Change, Standing
from matchcli.engine.checks.witnesses import Witnesses
from matchcli.engine.clock import Clock
from matchcli.engine.knapsack import pack
from matchcli.engine.limits import choice as pooled
from matchcli.engine.limits.position import Position
from matchcli.model.verdicts import Deviation


class Attempt:
    """A college's best deviation so far, the utility that it has `reached`, and a `bound` on any other's."""

    def __init__(self, standing: Standing, max_size: int | None) -> None:
        self.standing, self.max_size = standing, max_size
        self.where = standing.college.id
        self.change: Change = [], []
        self.held = self.reached = standing.utility
        self.bound = self.held + standing.worth(standing.rivals)

    def improve(self, clock: Clock, quick: bool) -> None:
        if self.reached == self.bound or (not quick and clock.expired()):
            clock.progress.done += quick
            return
        standing, college = self.standing, self.standing.college
        students = [*standing.roster, *standing.rivals]
        wages = [*standing.roster.values(), *standing.rivals.values()]
        own, values = len(standing.roster), list(map(college.scores.__getitem__, students))
        counted = [0] * own + [1] * len(standing.rivals)
        packing = pack(
            wages, values, college.budget, self.reached, clock, limit=self.max_size, counted=counted, quick=quick
        )
        if packing.items is not None:
            kept = {students[item] for item in packing.items if item < own}
            joining = [students[item] for item in packing.items if item >= own]
            leaving = standing.must_leave(kept, college.budget - sum(wages[item] for item in packing.items))
            self.change = joining, leaving
            self.reached = self.held + standing.worth(joining) - standing.worth(leaving)
        self.bound = min(self.bound, packing.bound)
        clock.progress.done += self.reached == self.bound

    def witness(self) -> Deviation:
        return self.standing.deviation(self.change, best=self.reached == self.bound)


class PoolAttempt:
    """The same, under more limits than one budget."""

    def __init__(self, position: Position, choice: pooled.Choice, max_size: int | None) -> None:
        self._position, self._choice, self._max_size = position, choice, max_size
        self.where = choice.college or position.pool.id
        self._change = pooled.Change([], [])
        self.held = self.reached = choice.utility
        self.bound = self.held + pooled.worth(choice.wanted)

    def improve(self, clock: Clock, quick: bool) -> None:
        if self.reached == self.bound or (not quick and clock.expired()):
            return
        found = self._choice.best(self.reached, self._max_size, clock, quick=quick)
        self._change = found.change or self._change
        self.reached = self.held + self._change.gain
        self.bound = max(self.reached, min(self.bound, found.bound))

    def witness(self) -> Deviation:
        return Witnesses(self._position).of_change(self._choice.college, self._change, self.reached == self.bound)
