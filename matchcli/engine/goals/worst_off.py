"""The goal `worst-off`: the most students placed; among those, the best worst rank; among those, the best ranks.

A worst rank is no sum, so it takes several objectives. Each is `placed`, and with a cap counts only the ranks within
it.

1. Place as many as possible, with no cap.
2. Seek the lowest cap within which as many can be placed, by halving the range.
3. Unless that has proved the ranks too, improve them within the cap.

Each try but the last has only a share of the time that is left.
"""

import math

from matchcli.engine.goals.incumbent import Incumbent
from matchcli.engine.goals.objective import Objective
from matchcli.engine.goals.pursuit import Pursuit
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import UNMATCHED, IndexedMatching
from matchcli.model.market import Assignment, Market
from matchcli.model.solutions import Ending, GoalResult

_FIRST_SHARE, _CAPS_SHARE = 1 / 2, 2 / 3


def worst_rank(market: Market, assignment: Assignment) -> int:
    """The worst rank of any placed student; 0 if none has one."""
    return max([market.students[id_].rank_of(contract) or 0 for id_, contract in assignment.items()], default=0)


class WorstOff:
    """The best stable matching that is found for the goal. `objective` is capped at its worst rank."""

    def __init__(self, pursuit: Pursuit, start: IndexedMatching, clock: Clock) -> None:
        self._pursuit, self.held_by = pursuit, start
        self._tries: list[tuple[float, Incumbent]] = []
        self._ranks = Objective("students", pursuit.market, pursuit.whole)
        self._ranks.weigh(pursuit.contracts)
        self._try(None, clock.share(_FIRST_SHARE))
        failed = 0
        while failed + 1 < (worst := self._worst(self.held_by)):
            self._try(cap := (failed + worst) // 2, clock.share(_CAPS_SHARE))
            failed = failed if self._worst(self.held_by) <= cap else cap
        if not self._has_best_ranks(self.held_by):
            self._try(worst, clock)
        self.objective = Objective("placed", pursuit.market, pursuit.whole, self._worst(self.held_by))
        self.objective.weigh(pursuit.contracts)

    def _try(self, cap: int | None, clock: Clock) -> None:
        pursuit = self._pursuit
        objective, placed = Objective("placed", pursuit.market, pursuit.whole, cap), self._merit(self.held_by)[0]
        best = pursuit.best(objective, self.held_by, clock, needed=placed * objective.unit)
        self._tries.append((math.inf if cap is None else cap, best))
        self.held_by = max(self.held_by, best.held_by, key=self._merit)

    def _has_best_ranks(self, held_by: IndexedMatching) -> bool:
        """Whether it is proved that no stable matching within its worst rank places more, or has better ranks."""
        worst = self._worst(held_by)
        return any(cap >= worst and best.objective.score(held_by) == best.bound for cap, best in self._tries)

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
        most_placed = [(cap, best.bound // best.objective.unit) for cap, best in self._tries]
        bound = min(worst, 1 + max([int(cap) for cap, most in most_placed if most < placed], default=0))
        is_most = most_placed[0][1] == placed
        is_proved = is_most and bound == worst and self._has_best_ranks(chosen)
        of_fixed = worst_rank(whole, whole.fixed)
        value, bound = max(worst, of_fixed), max(bound, of_fixed)
        return GoalResult(
            "worst-off", value, bound, is_most and value == bound, "proved" if is_proved else unless_proved
        )
