"""Pairwise stability (Definitions 5 and 6).

A college may dismiss any set of its students for one newcomer, so each pair asks: is there a set that makes room for
her, and that the college would give up for her? `limits.admission` answers, by the market's rule. A student and a
college are one pair, in however many ways they block.
"""

from collections.abc import Iterator, Sequence

from matchcli.engine.checks.feasibility import violations
from matchcli.engine.checks.findings import Findings
from matchcli.engine.checks.witnesses import Witnesses
from matchcli.engine.limits.admission import blocking_admissions
from matchcli.engine.limits.candidates import Admission
from matchcli.engine.limits.state import PoolState
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.model.market import Market, Placement
from matchcli.model.verdicts import PairwiseResult


def check_pairwise(market: Market, matching: Sequence[Placement], limit: int | None, clock: Clock) -> PairwiseResult:
    """The verdict, with the number of blocking pairs and witnesses for up to `limit` of them."""
    findings, total = Findings(violations(market, matching)), 0
    for state in findings.states(market, matching, clock):
        witnesses = Witnesses(state)
        for admission in _admissions(state, findings, clock):
            total += admission.effect == "gains"
            listed = findings.blocking if admission.effect == "gains" else findings.possible
            if limit is None or len(listed) < limit:
                listed.append(witnesses.of_admission(admission))
    return PairwiseResult(**findings.verdict(market, clock), blocking_total=total)


def note_highest_claims(state: PoolState, findings: Findings, clock: Clock) -> None:
    """Add a witness for the highest-scored student who blocks each of the pool's colleges, and its group."""
    highest: dict[tuple[str | None, str], Admission] = {}
    for admission in _admissions(state, findings, clock):
        key = None if admission.by_group else admission.candidate.college, admission.effect
        if key not in highest or admission.candidate.value > highest[key].candidate.value:
            highest[key] = admission
    for admission in highest.values():
        listed = findings.blocking if admission.effect == "gains" else findings.possible
        listed.append(Witnesses(state).of_admission(admission, with_her_tie=True))


def _admissions(state: PoolState, findings: Findings, clock: Clock) -> Iterator[Admission]:
    """The pool's admissions that block or may block. Whatever is left undecided is noted in the findings."""
    try:
        for admission in blocking_admissions(state, clock):
            if admission.effect == "may_gain":
                findings.need_utilities.append(state.pool.id if admission.by_group else admission.candidate.college)
            yield admission
    except OutOfTimeError:
        findings.out_of_time.append(state.pool.id)
