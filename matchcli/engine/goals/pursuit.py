"""Pursuing one objective, from a stable matching.

With no ties, deferred acceptance is the answer for seats only, for `order` with one score, and for the students under
`line`. Otherwise see `improve`.
"""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from matchcli.engine.goals.incumbent import Incumbent, OutOfReachError
from matchcli.engine.goals.objective import Objective
from matchcli.engine.mechanisms.seats import fill_seats, fill_seats_from_colleges
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Contracts, IndexedMatching
from matchcli.engine.search.start import starting_matching
from matchcli.engine.structure.one_score import common_scores
from matchcli.engine.structure.seats import needs_no_search
from matchcli.model.market import Assignment, Market
from matchcli.model.solutions import Goal


@dataclass
class Pursuit:
    """One goal in one market, which `whole` has with its fixed students. It notes whether time ever `ran_out`."""

    goal: Goal
    market: Market
    whole: Market
    contracts: Contracts
    max_size: int | None
    seed: int | None
    ran_out: bool = False

    @cached_property
    def direct(self) -> Assignment | None:
        """The goal's best matching where deferred acceptance gives it, and otherwise None."""
        return _by_deferred_acceptance(self.market, self.contracts, self.goal)

    def best(self, objective: Objective, start: IndexedMatching, clock: Clock, needed: int = 0) -> Incumbent:
        """The best stable matching that is found in time, with its bound. It gives up if that is below `needed`."""
        objective.weigh(self.contracts)
        best = Incumbent(objective, start, objective.each_students_best(self.contracts), needed, clock)
        with suppress(OutOfTimeError, OutOfReachError):
            if not clock.interrupted and self.direct is not None:
                best.consider(self.contracts.indexed(self.direct))
                best.limit(best.score)
            if not best.proved and best.bound >= needed and not clock.expired():
                from matchcli.engine.goals.improve import Improver

                Improver(self.market, self.contracts, best, self.max_size, self.seed, clock).run()
        self.ran_out |= not best.proved and clock.expired()
        return best


def _by_deferred_acceptance(market: Market, contracts: Contracts, goal: Goal) -> Assignment | None:
    """The goal's best matching where deferred acceptance gives it, and otherwise None.

    Without ties, each side's deferred acceptance is that side's best, and all stable matchings place as many students.
    """
    if 0 in contracts.utility:
        return None  # a utility of 0 is a tie with an empty seat
    if not needs_no_search(market):
        return _best_by_merit(market, contracts, goal) if market.goes_by_merit else None
    if not all(group.has_shared_preferences or len(group.colleges) == 1 for group in market.groups.values()):
        # A student who is worth more where she is cannot insist on a move, so there are more stable matchings.
        return None
    if goal == "spent" and (
        market.groups or len(set(zip(contracts.college, contracts.wage))) > len(set(contracts.college))
    ):
        return None  # the same number of students may then cost more or less
    if goal != "colleges":
        ties = TieBreak(market)
        assignment = fill_seats(market, ties)
        return None if ties.met else assignment  # a tie that was never met cannot matter
    students_tie = len(set(zip(contracts.student, contracts.tier))) < len(contracts)
    pool = contracts.pooled.pool if contracts.pooled else contracts.college
    colleges_tie = len(set(zip(pool, contracts.utility))) < len(set(zip(pool, contracts.student)))
    return None if students_tie or colleges_tie else fill_seats_from_colleges(market)


def _best_by_merit(market: Market, contracts: Contracts, goal: Goal) -> Assignment | None:
    """The goal's best matching under `order` or `line` where deferred acceptance gives it, and otherwise None.

    With no ties and no choice of wages, one score leaves a single stable matching, and lines one that is best for every
    student. If raises go by merit, a choice of wages leaves a single one too.
    """
    has_a_choice_of_wages = len(set(zip(contracts.student, contracts.college))) < len(contracts)
    if market.groups or (has_a_choice_of_wages and not market.raises_by_merit):
        return None
    if goal in ("colleges", "spent") if market.rule == "line" else common_scores(market) is None:
        return None
    ties = TieBreak(market)
    assignment, _ = starting_matching(market, ties)
    return None if ties.met else assignment
