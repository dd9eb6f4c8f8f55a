"""Pairwise stability (Definitions 5 and 6).

A college may dismiss any set of its students for one newcomer, so each pair is a covering knapsack:
is there a set that frees enough money and is worth strictly less than she is?
"""

from collections.abc import Iterator, Sequence

from matchcli.engine.checks.feasibility import violations
from matchcli.engine.checks.responsive import RankedRoster
from matchcli.engine.checks.standing import Standing
from matchcli.engine.checks.verdict import Findings
from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.knapsack.cover import CoverTable
from matchcli.model.market import Market, Placement
from matchcli.model.verdicts import PairwiseResult


def check_pairwise(market: Market, matching: Sequence[Placement], limit: int | None, clock: Clock) -> PairwiseResult:
    """`limit` caps the witnesses listed, not the pairs counted."""
    findings = Findings(violations(market, matching))
    total = 0
    for standing in findings.standings(market, matching, clock):
        clock.progress.done += 1
        ordinal, open_question = standing.college.ordinal, False
        try:
            for student, leaving, sure in _ranked_pairs(standing) if ordinal else _pairs(standing, clock):
                certain = sure or not ordinal
                listed = findings.blocking if certain else findings.possible
                total, open_question = total + certain, open_question or not certain
                if limit is None or len(listed) < limit:
                    listed.append(standing.deviation(([student], leaving), sure, certain))
        except OutOfTimeError:
            findings.out_of_time.append(standing.college.id)
        if open_question:
            findings.need_utilities.append(standing.college.id)
    return PairwiseResult(**findings.verdict(clock), blocking_total=total)


def _pairs(standing: Standing, clock: Clock) -> Iterator[tuple[str, list[str], bool]]:
    """Each blocking student, who leaves for her, and whether that is proved the cheapest way."""
    scores, slack, own = standing.college.scores, standing.slack, list(standing.roster)
    weakest = min(map(scores.__getitem__, own), default=0)
    asks = [(s, w - slack, scores[s]) for s, w in standing.rivals.items() if w <= slack or scores[s] > weakest]
    table = CoverTable(list(standing.roster.values()), [scores[id_] for id_ in own], clock)
    for index, leaving, proved in table.cheaper_covers([(need, worth) for _, need, worth in asks]):
        yield asks[index][0], [own[item] for item in leaving], proved


def _ranked_pairs(standing: Standing) -> Iterator[tuple[str, list[str], bool]]:
    """Each student who might block, who leaves for her, and whether the gain is certain."""
    ranked = RankedRoster(standing)
    for student, wage in standing.rivals.items():
        if found := ranked.dismissal(standing.college.scores[student], wage):
            yield student, *found
