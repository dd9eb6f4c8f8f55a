"""Pairwise stability (Definitions 5 and 6).

A college may dismiss any set of its students for one newcomer, so each pair asks: is there a set that makes room for
her and is worth strictly less than she is? `limits.admission` answers. A student and a college are one pair, in however
many ways they block.
"""

from collections.abc import Sequence

from matchcli.engine.checks.feasibility import violations
from matchcli.engine.checks.findings import Findings
from matchcli.engine.checks.witnesses import Witnesses
from matchcli.engine.limits.admission import blocking_admissions
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.model.market import Market, Placement
from matchcli.model.verdicts import PairwiseResult


def check_pairwise(market: Market, matching: Sequence[Placement], limit: int | None, clock: Clock) -> PairwiseResult:
    """The verdict, with the number of blocking pairs and witnesses for up to `limit` of them."""
    findings, total = Findings(violations(market, matching)), 0
    for state in findings.states(market, matching, clock):
        witnesses = Witnesses(state)
        try:
            for admission in blocking_admissions(state, clock):
                if admission.effect == "gains":
                    listed, total = findings.blocking, total + 1
                else:
                    listed = findings.possible
                    findings.need_utilities.append(state.pool.id if admission.by_group else admission.candidate.college)
                if limit is None or len(listed) < limit:
                    listed.append(witnesses.of_admission(admission))
        except OutOfTimeError:
            findings.out_of_time.append(state.pool.id)
    return PairwiseResult(**findings.verdict(market, clock), blocking_total=total)
