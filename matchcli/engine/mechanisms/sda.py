"""Sequential deferred acceptance (Mechanism 1). One round for each type, highest first:

1. Run deferred acceptance among the students of this type, for what is left of the budgets.
2. Take what was really spent off each budget.

A market with groups or head counts must count seats, and takes one round of `by_limits`. Under the rule `order`, a
market that is not typed must have one score, and takes one round of `by_one_score`.
"""

from matchcli.engine.mechanisms.by_limits import AcceptanceByLimits
from matchcli.engine.mechanisms.by_one_score import SerialDictatorship
from matchcli.engine.mechanisms.by_quota import AcceptanceByQuota
from matchcli.engine.mechanisms.deferred_acceptance import DeferredAcceptance
from matchcli.engine.mechanisms.seats import fill_seats
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.results.placements import placements
from matchcli.engine.results.summary import college_use, summarize, unmatched
from matchcli.engine.structure.one_score import common_scores
from matchcli.engine.structure.typed import typed_obstacle
from matchcli.model.errors import bad_input
from matchcli.model.market import Assignment, Market, Student
from matchcli.model.solutions import SdaResult, TraceRound, TraceStep

_MOST_TRACED_BUDGETS = 5_000_000


def solve_sda(market: Market, trace: bool = False) -> SdaResult:
    """The result of SDA, on a market that has passed `require_sda`."""
    if trace and len(market.types) * len(market.colleges) > _MOST_TRACED_BUDGETS:
        raise bad_input(f"a trace lists each college's budget for each type, and the limit is {_MOST_TRACED_BUDGETS:,}")
    rounds: list[TraceRound] | None = [] if trace else None
    ties = TieBreak(market)
    scores = common_scores(market) if market.rule == "order" and typed_obstacle(market) else None
    assignment = solve_by_type(market, ties, rounds) if scores is None else _by_one_score(market, scores, ties, rounds)
    return SdaResult(
        "solved",
        placements(market, assignment),
        unmatched(market, assignment),
        college_use(market, assignment),
        summarize(market, assignment),
        warnings=[],
        trace=rounds,
        ties_broken="id" if ties.needed else None,
    )


def solve_by_type(market: Market, ties: TieBreak, rounds: list[TraceRound] | None = None) -> Assignment:
    """The matching of SDA, on a market to which it applies. What happens is recorded in `rounds`, if that is given."""
    if market.has_more_limits():
        return _in_one_round(market, ties, rounds)
    budgets = {college.id: college.budget for college in market.colleges.values()}
    of_type: dict[str | None, list[Student]] = {name: [] for name in market.types}
    for student in ties.students:
        of_type[student.type].append(student)
    assignment: Assignment = {}
    for name, students in of_type.items():
        if rounds is not None:
            rounds.append(_traced(market, name, budgets, AcceptanceByQuota(market, students, budgets, ties)))
        accepted = AcceptanceByQuota(market, students, budgets, ties).run()
        for college, wage in accepted.values():
            budgets[college] -= wage
        assignment |= accepted
    return assignment


def _in_one_round(market: Market, ties: TieBreak, rounds: list[TraceRound] | None) -> Assignment:
    """The matching of a market of seats with groups or head counts, in which types only break ties."""
    if len(market.types) > 1:
        ties.students.sort(key=lambda student: market.types.index(student.type))
    if rounds is not None:
        rounds.append(_traced(market, None, _own_budgets(market), AcceptanceByLimits(market, ties)))
    return fill_seats(market, ties)


def _by_one_score(
    market: Market, scores: dict[str, int], ties: TieBreak, rounds: list[TraceRound] | None
) -> Assignment:
    if rounds is not None:
        rounds.append(_traced(market, None, _own_budgets(market), SerialDictatorship(market, scores, ties)))
    return SerialDictatorship(market, scores, ties).run()


def _own_budgets(market: Market) -> dict[str, int]:
    return {college.id: college.budget for college in market.colleges.values() if college.has_budget}


def _traced(market: Market, name: str | None, budgets: dict[str, int], round_: DeferredAcceptance) -> TraceRound:
    steps = [
        TraceStep(placements(market, step.proposals), placements(market, step.rejections)) for step in round_.steps()
    ]
    shown = {id_: market.colleges[id_].money(budget) for id_, budget in budgets.items()}
    return TraceRound(name, shown, steps, placements(market, round_.assignment()))
