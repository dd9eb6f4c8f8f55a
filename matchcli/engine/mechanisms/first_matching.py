"""The one place that picks a market's mechanism, so that all solvers agree wherever a mechanism gives the answer.

Under `order` and `line`, the three mechanisms that go by the draw are picked by the colleges' entries alone, so no
student's list can change how ties are broken. Under `total`, every mechanism that is sure to be stable with seats gives
a tie to the higher type, as sequential deferred acceptance does, and only then goes by the draw.
"""

from collections.abc import Callable
from functools import partial

from matchcli.engine.limits.pool import pools
from matchcli.engine.mechanisms.by_limits import AcceptanceByLimits
from matchcli.engine.mechanisms.by_line import AcceptanceInLine
from matchcli.engine.mechanisms.by_one_score import SerialDictatorship
from matchcli.engine.mechanisms.by_quota import AcceptanceByQuota
from matchcli.engine.mechanisms.by_ratio import AcceptanceByRatio
from matchcli.engine.mechanisms.deferred_acceptance import DeferredAcceptance
from matchcli.engine.mechanisms.seats import acceptance_for_seats
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.structure.one_score import common_scores
from matchcli.engine.structure.seats import needs_no_search
from matchcli.engine.structure.typed import typed_obstacle
from matchcli.model.market import Assignment, Market, Student

Tracer = Callable[[str | None, dict[str, int], DeferredAcceptance], None]
"""Gets each round's type and budgets, and a run of it that has not begun."""

Mechanism = Callable[[Market, TieBreak], DeferredAcceptance]


def mechanism_by_the_draw(market: Market) -> Mechanism | None:
    """The mechanism that gives every tie to the luckier student, if the market goes by merit and has one."""
    if market.rule == "line":
        return AcceptanceInLine
    if market.rule == "order":
        if all(pool.offers_equal_wages() for pool in pools(market)):
            return acceptance_for_seats
        if (scores := common_scores(market)) is not None:
            return partial(SerialDictatorship, scores=scores)
    return None


def first_matching(
    market: Market, ties: TieBreak, clock: Clock | None = None, is_pairwise: bool = False, trace: Tracer | None = None
) -> tuple[Assignment, bool]:
    """The matching of the mechanism that suits the market, and whether it is sure to be stable.

    If stability `is_pairwise`, any typed market has a mechanism that is sure of it. With a `clock`, it may raise
    OutOfTimeError.
    """
    mechanism = mechanism_by_the_draw(market)
    if mechanism is None:
        has_equal_wages = needs_no_search(market)  # with which pairwise stable is coalitionally stable
        goes_by_type = (has_equal_wages or is_pairwise or market.goes_by_merit) and typed_obstacle(market) is None
        if not (goes_by_type or has_equal_wages):
            return _start_of_a_search(market, ties, clock)
        if goes_by_type and not market.has_more_limits():
            return _type_by_type(market, ties, trace), True
        if goes_by_type or not market.goes_by_merit:
            ties.put_higher_types_first(market.types)
        mechanism = acceptance_for_seats
    if trace:
        only_type = market.types[0] if len(market.types) == 1 and not market.has_more_limits() else None
        trace(only_type, {c.id: c.budget for c in market.colleges.values() if c.has_budget}, mechanism(market, ties))
    run = mechanism(market, ties)
    return run.run(clock), not isinstance(run, AcceptanceInLine) or run.is_stable


def _start_of_a_search(market: Market, ties: TieBreak, clock: Clock | None) -> tuple[Assignment, bool]:
    if market.has_more_limits():
        return AcceptanceByLimits(market, ties).run(clock), False
    by_ratio = AcceptanceByRatio(market, ties, overspend=False)
    return by_ratio.run(clock), not by_ratio.stable_budgets()


def _type_by_type(market: Market, ties: TieBreak, trace: Tracer | None) -> Assignment:
    """The matching of sequential deferred acceptance (Mechanism 1). It has one round for each type, highest first:

    1. Run deferred acceptance among the students of this type, for what is left of the budgets.
    2. Take what was really spent off each budget.
    """
    budgets = {college.id: college.budget for college in market.colleges.values()}
    of_type: dict[str | None, list[Student]] = {name: [] for name in market.types}
    for student in ties.students:
        of_type[student.type].append(student)
    assignment: Assignment = {}
    for name, students in of_type.items():
        if trace:
            trace(name, budgets, AcceptanceByQuota(market, students, budgets, ties))
        accepted = AcceptanceByQuota(market, students, budgets, ties).run()
        for college, wage in accepted.values():
            budgets[college] -= wage
        assignment |= accepted
    return assignment
