"""Serial dictatorship, for the rule `order` where all colleges go by one score.

The students choose one by one, best first, and each takes her best contract that still fits. Whoever stands in her way
scores at least as high, so the matching is stable. Her list has no bearing on what is left for her, so she cannot gain
by misreporting it.
"""

from collections.abc import Iterator

from matchcli.engine.mechanisms.by_limits import AcceptanceByLimits
from matchcli.engine.mechanisms.deferred_acceptance import Step
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Market


class SerialDictatorship(AcceptanceByLimits):
    """Deferred acceptance in which each proposer is the worst so far, so that only she can be rejected."""

    def __init__(self, market: Market, ties: TieBreak, scores: dict[str, int]) -> None:
        ties.students.sort(key=lambda student: -scores.get(student.id, 0))
        super().__init__(market, ties)

    def steps(self) -> Iterator[Step]:
        """The run in steps, in each of which one student proposes once."""
        for place, student in enumerate(self._students):
            while self._holds[place] is None and (contract := self._next_proposal(place)):
                yield Step({student.id: contract}, {student.id: contract} if self._propose(place, contract) else {})

    def _settle(self, free: list[int], clock: Clock | None) -> None:
        for place in clock.watch(free) if clock else free:
            while self._holds[place] is None and (contract := self._next_proposal(place)):
                self._propose(place, contract)
