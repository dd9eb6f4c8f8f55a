"""Pursuing one objective, from a stable matching.

With no ties, deferred acceptance is the answer for seats only, for `order` with one score, and for the students under
`line`. Otherwise see `improve`.
"""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from matchcli.engine.goals.incumbent import Incumbent, OutOfReachError
from matchcli.engine.goals.objective import Objective
from matchcli.engine.mechanisms.first_matching import first_matching
from matchcli.engine.mechanisms.seats import fill_seats_from_colleges
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Contracts, IndexedMatching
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
    """The goal's best matching where deferred acceptance gives it, and otherwise None."""
    has_equal_wages = needs_no_search(market)
    if 0 in contracts.utility:
        return None  # a utility of 0 is a tie with an empty seat
    if not (_seats_leave_no_choice if has_equal_wages else _merit_leaves_no_choice)(market, contracts, goal):
        return None
    if goal == "colleges" and has_equal_wages:
        students_tie = len(set(zip(contracts.student, contracts.tier))) < len(contracts)
        return None if students_tie or _colleges_tie(contracts) else fill_seats_from_colleges(market)
    if len(market.types) > 1 and _colleges_tie(contracts, market):
        return None  # the types may break that tie unnoticed
    ties = TieBreak(market)
    assignment, _ = first_matching(market, ties)
    return None if ties.met else assignment  # any tie that is left matters only if it was met


def _seats_leave_no_choice(market: Market, contracts: Contracts, goal: Goal) -> bool:
    """Whether, without ties, one side's deferred acceptance is best. All stable matchings then place as many."""
    if not all(group.has_shared_preferences or len(group.colleges) == 1 for group in market.groups.values()):
        return False  # a student who is worth more where she is cannot insist on a move, so more matchings are stable
    if goal != "spent":
        return True
    # The spending is the same only if each college pays one wage, to as many students in every stable matching. A line
    # may stop at a tie that deferred acceptance never met, and leave seats empty while dearer ones fill elsewhere.
    has_one_wage_each = len(set(zip(contracts.college, contracts.wage))) == len(set(contracts.college))
    return has_one_wage_each and not market.groups and not (market.rule == "line" and _colleges_tie(contracts))


def _merit_leaves_no_choice(market: Market, contracts: Contracts, goal: Goal) -> bool:
    """Whether, without ties, deferred acceptance is best under `order` or `line`.

    With no choice of wages, one score leaves a single stable matching, and lines one that is best for every student. If
    raises go by merit, a choice of wages leaves a single one too. Equal scores count even if deferred acceptance never
    compares them: two such students can take each other's places, and so leave other sums for the rest.
    """
    has_a_choice_of_wages = len(set(zip(contracts.student, contracts.college))) < len(contracts)
    if not market.goes_by_merit or market.groups or (has_a_choice_of_wages and not market.raises_by_merit):
        return False
    if market.rule == "line":
        return goal not in ("colleges", "spent")
    return not _colleges_tie(contracts) and common_scores(market) is not None


def _colleges_tie(contracts: Contracts, across_types_of: Market | None = None) -> bool:
    """Whether some pool values two students alike; or with a market, two students of different types."""
    pool, students = (
        contracts.pooled.pool if contracts.pooled else contracts.college,
        across_types_of and across_types_of.students,
    )
    kinds = [students[contracts.student_ids[s]].type for s in contracts.student] if students else contracts.student
    return len(set(zip(pool, contracts.utility))) < len(set(zip(pool, contracts.utility, kinds)))
