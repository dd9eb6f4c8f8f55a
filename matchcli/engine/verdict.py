"""From what a check found at each college to its verdict."""

from dataclasses import dataclass, field
from typing import TypedDict

from matchcli.engine.clock import Clock
from matchcli.model.verdicts import Deviation, Reason, Status, Violation


class VerdictFields(TypedDict):
    status: Status
    reason: Reason | None
    blocking: list[Deviation]
    possible: list[Deviation]
    undecided: list[str]
    violations: list[Violation]


@dataclass
class Findings:
    violations: list[Violation]
    blocking: list[Deviation] = field(default_factory=list)
    possible: list[Deviation] = field(default_factory=list)
    out_of_time: list[str] = field(default_factory=list)
    need_utilities: list[str] = field(default_factory=list)

    def verdict(self, clock: Clock) -> VerdictFields:
        """One witness settles the matter, whatever else is left open."""
        undecided = sorted(self.out_of_time + self.need_utilities)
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
            reason=reason,
            blocking=self.blocking,
            possible=self.possible,
            undecided=undecided,
            violations=self.violations,
        )
