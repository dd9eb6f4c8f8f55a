"""The goal `worst-off`: the most students placed; among those, the best worst rank; among those, the best ranks.

A worst rank is no sum, so it takes several objectives. Each is `placed` with a cap, and counts the students within it.

1. With the cap just above the worst rank so far, find the best matching. If it places more, or all within the cap,
   take it and repeat. Each try has half of the time that is left.
2. With the cap at the worst rank, find the best ranks. Should that improve on more than the ranks, go back to 1.
"""

from matchcli.engine.goals.incumbent import Incumbent
from matchcli.engine.goals.objective import Objective
from matchcli.engine.goals.pursuit import Pursuit
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import UNMATCHED, IndexedMatching
from matchcli.model.market import Assignment, Market
from matchcli.model.solutions import Ending, GoalResult


def worst_rank(market: Market, assignment: Assignment) -> int:
    """The worst rank of any placed student; 0 if none has one."""
    return max([market.students[id_].rank_of(contract) or 0 for id_, contract in assignment.items()], default=0)


class WorstOff:
    """The best stable matching that is found for the goal. `objective` is the one of step 2."""

    def __init__(self, pursuit: Pursuit, start: IndexedMatching, clock: Clock) -> None:
        self._pursuit, self.held_by = pursuit, start
        self._tries: list[tuple[int, Incumbent]] = []
        self._ranks = Objective("students", pursuit.market, pursuit.whole)
        self._ranks.weigh(pursuit.contracts)
        while True:
            while (worst := self._worst(self.held_by)) > 1 and self._gains_with(worst - 1, clock.share(1 / 2)):
                pass
            if not self._gains_with(max(1, worst), clock):
                break
        self.objective = self._tries[-1][1].objective

    def _gains_with(self, cap: int, clock: Clock) -> bool:
        """Try this cap. Returns whether that placed more students, or improved the worst rank."""
        pursuit, before = self._pursuit, self._merit(self.held_by)
        best = pursuit.best(Objective("placed", pursuit.market, pursuit.whole, cap), self.held_by, clock)
        self._tries.append((cap, best))
        self.held_by = max(self.held_by, best.held_by, key=self._merit)
        return self._merit(self.held_by)[:2] > before[:2]

    def _worst(self, held_by: IndexedMatching) -> int:
        return max([self._pursuit.contracts.tier[x] + 1 for x in held_by if x != UNMATCHED], default=0)

    def _merit(self, held_by: IndexedMatching) -> tuple[int, int, int]:
        """The goal's three figures, each the higher the better."""
        return len(held_by) - held_by.count(UNMATCHED), -self._worst(held_by), self._ranks.score(held_by)

    def beats(self, other: IndexedMatching) -> bool:
        return self._merit(self.held_by) > self._merit(other)

    def result(self, chosen: IndexedMatching, unless_proved: Ending) -> GoalResult:
        """The bound is on the stable matchings that place at least as many students."""
        whole, (placed, _, _), worst = self._pursuit.whole, self._merit(chosen), self._worst(chosen)
        too_tight = [cap for cap, best in self._tries if best.bound < best.objective.all_within_cap(placed)]
        bound = min(worst, 1 + max(too_tight, default=0))
        is_most = any(best.bound // best.objective.unit == placed for _, best in self._tries)
        is_proved = is_most and bound == worst and self.objective.score(chosen) == self._tries[-1][1].bound
        of_fixed = worst_rank(whole, whole.fixed)
        value, bound = max(worst, of_fixed), max(bound, of_fixed)
        return GoalResult(
            "worst-off", value, bound, is_most and value == bound, "proved" if is_proved else unless_proved
        )
