"""From what a check found at each college to its verdict."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TypedDict

from matchcli.engine.limits.state import PoolState, pool_states
from matchcli.engine.results.placements import assignment_of, rosters
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.model.market import Market, Placement, Rule
from matchcli.model.verdicts import Deviation, Reason, Status, Violation


class VerdictFields(TypedDict):
    status: Status
    rule: Rule
    reason: Reason | None
    blocking: list[Deviation]
    possible: list[Deviation]
    undecided: list[str]
    violations: list[Violation]


@dataclass
class Findings:
    """What a check has found so far. The last two lists name the colleges and groups that are left undecided."""

    violations: list[Violation]
    blocking: list[Deviation] = field(default_factory=list)
    possible: list[Deviation] = field(default_factory=list)
    out_of_time: list[str] = field(default_factory=list)
    need_utilities: list[str] = field(default_factory=list)

    def states(self, market: Market, matching: Sequence[Placement], clock: Clock) -> Iterator[PoolState]:
        """The state of each pool to check, which is none if the matching is infeasible.

        The colleges for which time runs out are noted as undecided.
        """
        if self.violations:
            return
        clock.begin("checking colleges", len(market.colleges))
        unseen, assignment = dict.fromkeys(market.colleges), assignment_of(market, matching)
        with suppress(OutOfTimeError):
            for state in pool_states(market, rosters(market, assignment), assignment, clock):
                if (state.preferred or state.raises) and clock.expired():
                    break
                for college in state.pool.colleges:
                    del unseen[college]
                yield state
                clock.progress.done += len(state.pool.colleges)
        self.out_of_time += unseen

    def verdict(self, market: Market, clock: Clock) -> VerdictFields:
        """The fields that every verdict has. One witness makes it `unstable`, whatever else is left open."""
        undecided = sorted({*self.out_of_time, *self.need_utilities})
        for deviations in (self.blocking, self.possible):
            deviations.sort(key=lambda deviation: (deviation.college is None, deviation.where))
            for deviation in deviations if market.groups else ():
                for member in (*deviation.joining, *deviation.leaving):
                    member.college = member.college or deviation.college
        status: Status = "stable"
        reason: Reason | None = None
        if self.violations:
            status = "infeasible"
        elif self.blocking:
            status = "unstable"
        elif undecided:
            status, reason = "unknown", clock.reason if self.out_of_time else "needs_utilities"
        return VerdictFields(
            status=status,
            rule=market.rule,
            reason=reason,
            blocking=self.blocking,
            possible=self.possible,
            undecided=undecided,
            violations=self.violations,
        )
