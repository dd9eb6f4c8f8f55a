"""Deferred acceptance by utility per unit of wage.

A college drops its lowest ratio while it is over budget, and from then on refuses everything at or
below the ratio that it dropped. Its roster then solves the knapsack's LP relaxation for the money it
spends, so the matching is exactly stable once each college that refused someone has that as its budget.

Under the rule `order`, the score takes the place of the ratio. Whoever is refused then scores no higher than anyone who
is paid, and so does not fit in that budget either.
"""

from heapq import heappop, heappush

from matchcli.engine.limits.pool import Pool, pools
from matchcli.engine.mechanisms.deferred_acceptance import DeferredAcceptance
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Assignment, Contract, Market


class _CollegeState:
    """What one college holds, and the highest ratio that it has `refused`."""

    __slots__ = ("budget", "held", "ratio", "refused", "scores", "spent")

    def __init__(self, pool: Pool) -> None:
        college = pool.colleges[pool.id]
        self.scores, self.budget, self.ratio = college.scores, college.budget, pool.priority
        self.held: list[tuple[int, int, int]] = []  # a heap of the ratio, minus the tie-break place, and the wage
        self.spent, self.refused = 0, -1


class AcceptanceByRatio(DeferredAcceptance):
    """One run, in a market without groups.

    With `overspend`, a college keeps the student who takes it over budget, so that budgets go up, not down.
    """

    def __init__(self, market: Market, ties: TieBreak, overspend: bool) -> None:
        super().__init__(market, ties.students, ties)
        self._overspend = overspend
        self._states = {pool.id: _CollegeState(pool) for pool in pools(market)}
        self._unpaid: Assignment = {}

    def assignment(self) -> Assignment:
        assignment = dict(self._unpaid)
        for college, state in self._states.items():
            assignment.update((self._students[-place].id, (college, wage)) for _, place, wage in state.held)
        return assignment

    def stable_budgets(self) -> dict[str, int]:
        """After `run`, the budgets that must change for its matching to be stable, at their new amounts."""
        return {
            id_: state.spent
            for id_, state in self._states.items()
            if state.spent > state.budget or (state.refused >= 0 and state.spent < state.budget)
        }

    @property
    def _may_overspend(self) -> bool:
        return self._overspend

    def _next_proposal(self, place: int) -> Contract | None:
        id_, states = self._students[place].id, self._states
        for contract in self._untried[place]:
            college, wage = contract
            state = states[college]
            score = state.scores.get(id_)
            if not score or (wage > state.budget and not self._overspend):
                continue
            if not wage or (ratio := state.ratio(score, wage)) > state.refused:
                return contract
            if ratio == state.refused:
                self._ties.needed = True
        return None

    def _propose(self, place: int, contract: Contract) -> list[int]:
        id_, state, wage = self._students[place].id, self._states[contract[0]], contract[1]
        if not wage:
            self._unpaid[id_] = contract
            return []
        held, score, rejected = state.held, state.scores[id_], []
        heappush(held, (state.ratio(score, wage), -place, wage))
        state.spent += wage
        while state.spent > state.budget and not (self._overspend and state.spent - held[0][2] < state.budget):
            state.refused, worst, freed = heappop(held)
            state.spent -= freed
            rejected.append(-worst)
            if held and held[0][0] == state.refused:
                self._ties.needed = True
        return rejected

    def _in_proposing_order(self, rejected: list[int]) -> list[int]:
        return sorted(rejected)

    def _finish(self, clock: Clock | None) -> None:
        """Note a tie that kept a college over budget: in another order, it would have dropped a cheaper student."""
        for state in self._states.values():
            excess = state.spent - state.budget
            if excess > 0 and any(ratio == state.held[0][0] and wage <= excess for ratio, _, wage in state.held):
                self._ties.needed = True
