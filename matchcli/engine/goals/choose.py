"""The best stable matching for a goal, given any one to start from.

With no ties, deferred acceptance is the answer for seats only, for `order` with one score, and for the students under
`line`. Otherwise see `improve`. Whatever is returned has passed the exact checker.
"""

from contextlib import suppress

from matchcli.engine.checks.coalitional import check_coalitional
from matchcli.engine.goals.incumbent import Incumbent
from matchcli.engine.goals.objective import Objective
from matchcli.engine.mechanisms.seats import fill_seats, fill_seats_from_colleges
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.results.placements import assignment_of, placements
from matchcli.engine.results.summary import college_use, summarize, unmatched, with_new_budgets
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching
from matchcli.engine.search.start import starting_matching
from matchcli.engine.search.timing import leave_time_to_measure
from matchcli.engine.search.uniqueness import may_have_an_equal
from matchcli.engine.structure.one_score import common_scores
from matchcli.engine.structure.seats import needs_no_search
from matchcli.model.market import Assignment, Market
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import Goal, GoalResult, NearStableResult


def choose(
    result: SearchResult | NearStableResult, goal: Goal, market: Market, whole: Market, seed: int | None, clock: Clock
) -> None:
    """If the result has a stable matching of `market`, put the best in its place. `whole` has the fixed ones too."""
    max_size = result.max_size if isinstance(result, SearchResult) else None
    if result.matching is None or (isinstance(result, NearStableResult) and result.stopped != "stable"):
        return
    if isinstance(result, NearStableResult):
        market = with_new_budgets(market, result)
    clock.begin("choosing the best")
    leave_time_to_measure(market, clock)
    objective, assignment = Objective(goal, market, whole), assignment_of(market, result.matching)
    try:
        contracts = Contracts(market, clock.without_limit())
    except OutOfTimeError:
        value, bound = map(objective.value, objective.rough_range(assignment))
        result.goal, result.ties_broken = GoalResult(goal, value, bound, value == bound, "interrupted"), "id"
        return
    objective.weigh(contracts)
    start = contracts.indexed(assignment)
    best = Incumbent(objective, start, _each_students_best(contracts, objective), clock)
    direct = None if clock.interrupted else _by_deferred_acceptance(market, contracts, goal)
    if direct is not None:
        best.consider(contracts.indexed(direct))
        best.limit(best.score)
    cut_short = not best.proved and not _improve(market, contracts, best, max_size, seed, clock)
    chosen = start
    if best.score > objective.score(start) and _adopt(
        result, market, contracts.assignment(best.held_by), max_size, clock
    ):
        chosen = best.held_by
    score = objective.score(chosen)
    value, bound = objective.value(score), objective.value(best.bound)
    stopped = "proved" if score == best.bound else clock.reason if cut_short or score < best.score else "no_improvement"
    result.goal = GoalResult(goal, value, bound, value == bound, stopped)
    if direct is None and result.ties_broken is None and _may_be_tied(contracts, objective, chosen, max_size, clock):
        result.ties_broken = "id"


def _improve(
    market: Market, contracts: Contracts, best: Incumbent, max_size: int | None, seed: int | None, clock: Clock
) -> bool:
    """Improve `best` as far as the search gets. Returns False if time ran out."""
    with suppress(OutOfTimeError):
        if not clock.expired():
            from matchcli.engine.goals.improve import Improver

            Improver(market, contracts, best, max_size, seed, clock).run()
            return True
    return False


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


def _each_students_best(contracts: Contracts, objective: Objective) -> int:
    """The score if every student had her best contract, which bounds that of any matching."""
    return sum(max(objective.gains[options.start : options.stop], default=0) for options in contracts.of_student)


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
    if goal != "colleges":
        ties = TieBreak(market)
        assignment = fill_seats(market, ties)
        return None if ties.needed else assignment  # a tie that was never met cannot matter
    students_tie = len(set(zip(contracts.student, contracts.tier))) < len(contracts)
    pool = contracts.pooled.pool if contracts.pooled else contracts.college
    colleges_tie = len(set(zip(pool, contracts.utility))) < len(set(zip(pool, contracts.student)))
    return None if students_tie or colleges_tie else fill_seats_from_colleges(market)


def _best_by_merit(market: Market, contracts: Contracts, goal: Goal) -> Assignment | None:
    """The goal's best matching under `order` or `line` where deferred acceptance gives it, and otherwise None.

    With no ties and no choice of wages, one score leaves a single stable matching, and lines one that is best for every
    student.
    """
    if market.groups or len(set(zip(contracts.student, contracts.college))) < len(contracts):
        return None
    if goal == "colleges" if market.rule == "line" else common_scores(market) is None:
        return None
    ties = TieBreak(market)
    assignment, _ = starting_matching(market, ties)
    return None if ties.needed else assignment


def _adopt(
    result: SearchResult | NearStableResult, market: Market, assignment: Assignment, max_size: int | None, clock: Clock
) -> bool:
    """Check the matching and put it in the result. Returns False, and changes nothing, if there was no time to check
    it.
    """
    matching = placements(market, assignment)
    checked = check_coalitional(market, matching, clock.wrap_up(), max_size, bound_all=True)
    if checked.status == "unknown":
        return False
    if checked.status != "stable":
        raise AssertionError(f"the search and the checker disagree: the matching is {checked.status}")
    result.matching, result.unmatched = matching, unmatched(market, assignment)
    result.colleges, result.summary = college_use(market, assignment), summarize(market, assignment)
    if not (isinstance(result, NearStableResult) and result.budgets):  # a tie may have decided which budgets moved
        result.ties_broken = None
    return True
