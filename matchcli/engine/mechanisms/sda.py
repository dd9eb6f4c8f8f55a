"""The result of solve-sda: the matching of the market's mechanism, and perhaps each of its steps."""

from functools import partial

from matchcli.engine.mechanisms.deferred_acceptance import DeferredAcceptance
from matchcli.engine.mechanisms.first_matching import first_matching
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.results.placements import placements
from matchcli.engine.results.summary import college_use, summarize, unmatched
from matchcli.model.errors import bad_input
from matchcli.model.market import Market
from matchcli.model.solutions import SdaResult, TraceRound, TraceStep

_MOST_TRACED_BUDGETS = 5_000_000


def solve_sda(market: Market, trace: bool = False) -> SdaResult:
    """The result of SDA, on a market that has passed `require_sda`."""
    if trace and len(market.types) * len(market.colleges) > _MOST_TRACED_BUDGETS:
        raise bad_input(f"a trace lists each college's budget for each type, and the limit is {_MOST_TRACED_BUDGETS:,}")
    ties, rounds = TieBreak(market), list[TraceRound]()
    assignment, is_stable = first_matching(
        market, ties, is_pairwise=True, trace=partial(_add, rounds, market) if trace else None
    )
    return SdaResult(
        "solved",
        placements(market, assignment),
        unmatched(market, assignment),
        college_use(market, assignment),
        summarize(market, assignment, is_stable),
        warnings=[],
        trace=rounds if trace else None,
        ties_broken="id" if ties.needed else None,
    )


def _add(
    rounds: list[TraceRound], market: Market, name: str | None, budgets: dict[str, int], run: DeferredAcceptance
) -> None:
    steps = [TraceStep(placements(market, step.proposals), placements(market, step.rejections)) for step in run.steps()]
    shown = {id_: market.colleges[id_].money(budget) for id_, budget in budgets.items()}
    rounds.append(TraceRound(name, shown, steps, placements(market, run.assignment())))
