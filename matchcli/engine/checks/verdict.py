"""From what a check found at each college to its verdict."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import TypedDict

from matchcli.engine.checks.feasibility import assignment_of
from matchcli.engine.checks.standing import Standing, position_of, standings
from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.limits.pool import pools
from matchcli.engine.limits.position import Position
from matchcli.model.market import Market, Placement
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
    _pooled: dict[str, Standing] = field(default_factory=dict)

    def standings(self, market: Market, matching: Sequence[Placement], clock: Clock) -> Iterator[Standing]:
        """The colleges with just a budget: none if the matching is infeasible. Those that time leaves out are noted."""
        if self.violations:
            return
        clock.begin("checking colleges", len(market.colleges))
        unseen = dict.fromkeys(market.colleges)
        with suppress(OutOfTimeError):
            for standing in standings(market, assignment_of(market, matching), clock):
                if standing.rivals and clock.expired():
                    break
                del unseen[standing.college.id]
                if standing.college.has_more_limits:
                    self._pooled[standing.college.id] = standing
                else:
                    yield standing
        self.out_of_time += unseen

    def positions(self, market: Market, clock: Clock) -> Iterator[Position]:
        """After `standings`, the pools of the other colleges."""
        for pool in pools(market) if self._pooled else ():
            seen = [self._pooled.pop(id_) for id_ in pool.colleges if id_ in self._pooled]
            if len(seen) < len(pool.colleges) or (any(standing.rivals for standing in seen) and clock.expired()):
                self.out_of_time += [standing.college.id for standing in seen]
            else:
                clock.progress.done += len(seen)
                yield position_of(pool, seen)

    def verdict(self, market: Market, clock: Clock) -> VerdictFields:
        """One witness settles the matter, whatever else is left open."""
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
            reason=reason,
            blocking=self.blocking,
            possible=self.possible,
            undecided=undecided,
            violations=self.violations,
        )
