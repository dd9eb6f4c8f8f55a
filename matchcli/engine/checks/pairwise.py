"""Pairwise stability (Definitions 5 and 6).

A college may dismiss any set of its students for one newcomer, so each pair is a covering knapsack:
is there a set that frees enough money and is worth strictly less than she is? With more limits than one
budget, `limits.newcomer` answers.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from matchcli.engine.checks.feasibility import violations
from matchcli.engine.checks.responsive import RankedRoster
from matchcli.engine.checks.standing import Standing
from matchcli.engine.checks.verdict import Findings
from matchcli.engine.checks.witnesses import Witnesses
from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.knapsack.cover import CoverTable
from matchcli.engine.limits.newcomer import Newcomers
from matchcli.engine.limits.position import Position
from matchcli.model.market import Market, Placement
from matchcli.model.verdicts import Deviation, PairwiseResult


def check_pairwise(market: Market, matching: Sequence[Placement], limit: int | None, clock: Clock) -> PairwiseResult:
    """`limit` caps the witnesses listed, not the pairs counted."""
    findings = Findings(violations(market, matching))
    tally = _Tally(findings, limit)
    for standing in findings.standings(market, matching, clock):
        clock.progress.done += 1
        college = standing.college
        try:
            for student, leaving, sure in _ranked_pairs(standing) if college.ordinal else _pairs(standing, clock):
                certain = sure or not college.ordinal
                tally.add(college.id, certain, partial(standing.deviation, ([student], leaving), sure, certain))
        except OutOfTimeError:
            findings.out_of_time.append(college.id)
    for position in findings.positions(market, clock):
        try:
            _check_pool(position, tally, clock)
        except OutOfTimeError:
            findings.out_of_time.append(position.pool.id)
    return PairwiseResult(**findings.verdict(market, clock), blocking_total=tally.total)


@dataclass
class _Tally:
    findings: Findings
    limit: int | None
    total: int = 0

    def add(self, where: str, certain: bool, witness: Callable[[], Deviation]) -> None:
        listed = self.findings.blocking if certain else self.findings.possible
        self.total += certain
        if not certain:
            self.findings.need_utilities.append(where)
        if self.limit is None or len(listed) < self.limit:
            listed.append(witness())


def _check_pool(position: Position, tally: _Tally, clock: Clock) -> None:
    """A student and a college are one pair, in however many of the three ways they block."""
    newcomers, witnesses = Newcomers(position, clock), Witnesses(position)
    for offer in clock.watch([offer for offer in position.wanted if offer.value], every=64):
        trial = newcomers.weigh(offer)
        certain, college = trial.outlook == "gains", None if trial.whole else offer.college
        if trial.outlook not in ("gains", "may_gain"):
            continue
        witness = partial(witnesses.of_change, college, trial.change, certain, certain)
        if trial.is_transfer:
            witness = partial(witnesses.of_transfer, trial.change, certain)
        tally.add(college or position.pool.id, certain, witness)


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
