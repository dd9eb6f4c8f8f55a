"""The best stable matching for a goal, given any one to start from.

Each goal is one `objective`, or for `worst_off` several, of which a `pursuit` finds the best.
Whatever is returned has passed the exact checker.
"""

from matchcli.engine.goals.objective import Objective
from matchcli.engine.goals.pursuit import Pursuit
from matchcli.engine.goals.worst_off import WorstOff, worst_rank
from matchcli.engine.results.placements import assignment_of
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.adopting import adopt, has_a_stable_matching
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching
from matchcli.engine.search.timing import leave_time_to_measure
from matchcli.engine.search.uniqueness import may_have_an_equal
from matchcli.model.market import Assignment, Market
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import Ending, Goal, GoalResult, NearStableResult


def choose(
    result: SearchResult | NearStableResult, goal: Goal, market: Market, whole: Market, seed: int | None, clock: Clock
) -> None:
    """If the result has a stable matching of `market`, put the best in its place. `whole` has the fixed ones too."""
    max_size = result.max_size if isinstance(result, SearchResult) else None
    if result.matching is None or not has_a_stable_matching(result):
        return
    clock.begin("choosing the best")
    leave_time_to_measure(market, clock)
    assignment = assignment_of(market, result.matching)
    try:
        contracts = Contracts(market, clock.without_limit())
    except OutOfTimeError:
        result.goal, result.ties_broken = _at_a_glance(goal, market, whole, assignment), "id"
        return
    pursuit, start = Pursuit(goal, market, whole, contracts, max_size, seed), contracts.indexed(assignment)
    outcome = WorstOff(pursuit, start, clock) if goal == "worst-off" else _BestSum(pursuit, start, clock)
    chosen = start
    if outcome.beats(start):
        is_adopted = adopt(result, market, contracts.assignment(outcome.held_by), max_size, clock)
        if is_adopted:
            result.ties_broken = None
        chosen = outcome.held_by if is_adopted else start
        pursuit.ran_out |= not is_adopted
    result.goal = outcome.result(chosen, clock.reason if pursuit.ran_out else "no_improvement")
    is_direct = not clock.interrupted and pursuit.direct is not None
    if result.ties_broken is None and not is_direct:
        result.ties_broken = "id" if _may_be_tied(contracts, outcome.objective, chosen, max_size, clock) else None


class _BestSum:
    """The best stable matching that is found for a goal that is one objective."""

    def __init__(self, pursuit: Pursuit, start: IndexedMatching, clock: Clock) -> None:
        self.objective = Objective(pursuit.goal, pursuit.market, pursuit.whole)
        self._best = pursuit.best(self.objective, start, clock)
        self.held_by = self._best.held_by

    def beats(self, other: IndexedMatching) -> bool:
        return self._best.score > self.objective.score(other)

    def result(self, chosen: IndexedMatching, unless_proved: Ending) -> GoalResult:
        score = self.objective.score(chosen)
        value, bound = self.objective.value(score), self.objective.value(self._best.bound)
        stopped = "proved" if score == self._best.bound else unless_proved
        return GoalResult(self.objective.goal, value, bound, value == bound, stopped)


def _at_a_glance(goal: Goal, market: Market, whole: Market, assignment: Assignment) -> GoalResult:
    """How well this matching meets the goal, where Ctrl-C leaves no time even to number the contracts."""
    if goal == "worst-off":
        worst = worst_rank(whole, assignment | whole.fixed)
        return GoalResult(goal, worst, min(1, worst), False, "interrupted")
    objective = Objective(goal, market, whole)
    value, bound = map(objective.value, objective.rough_range(assignment))
    return GoalResult(goal, value, bound, value == bound, "interrupted")


def _may_be_tied(
    contracts: Contracts, objective: Objective, held_by: IndexedMatching, max_size: int | None, clock: Clock
) -> bool:
    """Whether another stable matching may serve the goal as well. None does if each student has her one best."""
    gains = objective.gains
    has_her_best = (
        all(gains[x] < gains[held] for x in options if x != held) and gains[held] > 0
        if held != UNMATCHED
        else not options
        for held, options in zip(held_by, contracts.of_student)
    )
    return not all(has_her_best) and may_have_an_equal(contracts, held_by, gains, max_size, clock)
