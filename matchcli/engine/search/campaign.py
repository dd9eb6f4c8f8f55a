"""The search of a whole market, which find-coalitional and solve-near-stable share.

1. The market is reduced and split into independent components (`reduction`).
2. Each component gets a short run of local search (`local`), which settles the easy ones.
3. The rest are decided one at a time, smallest first (`race`), while local search goes on in the others.
"""

from collections import deque
from dataclasses import dataclass

from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Contracts, Holding
from matchcli.engine.search.exact.proof import explain_none
from matchcli.engine.search.exact.search import Refutation
from matchcli.engine.search.race import Horizon, Race
from matchcli.engine.search.reduction import Reduction, reduce
from matchcli.engine.search.start import local_search
from matchcli.model.market import Assignment, Market
from matchcli.model.searches import Proof

_SHORT_RUN = 300  # work for each contract


@dataclass(eq=False)
class _Part:
    market: Market
    race: Race
    settled_for: Holding | None = None


class Campaign:
    """Starts from a feasible matching. Running out of time loses nothing: `best` is always there to be asked."""

    def __init__(self, market: Market, start: Assignment, max_size: int | None, seed: int | None, clock: Clock) -> None:
        self._market, self._max_size, self._seed, self._clock = market, max_size, seed, clock
        self._assignment = dict(start)
        self._hard: list[_Part] = []
        self._refuted: tuple[Reduction, _Part, Refutation] | None = None
        self.stable = False

    def run(self, horizon: Horizon) -> None:
        """Until the market is decided, or a component is given up at the `horizon`. Raises OutOfTimeError."""
        self._clock.begin("searching")
        reduction = reduce(self._market, self._clock)
        for component in reduction.components(self._clock):
            self._try_briefly(component)
        waiting = deque(self._hard)

        def meanwhile() -> None:
            if waiting:
                waiting.rotate()
                waiting[0].race.advance_local()

        for part in self._hard:
            waiting.remove(part)
            part.race.decide(meanwhile, horizon)
            if isinstance(part.race.answer, Refutation):
                self._refuted = reduction, part, part.race.answer
            if not isinstance(part.race.answer, list):
                return
        self.stable = True

    @property
    def is_refuted(self) -> bool:
        return self._refuted is not None

    def descend(self, to_the_end: bool) -> None:
        """Lower the factor in the components left undecided. Raises OutOfTimeError.

        The hunt's luck there depended on how long the solver took, so only the descent's results are kept.
        """
        parts = [part for part in self._hard if not isinstance(part.race.answer, list)]
        while to_the_end and (going := [part.race.local for part in parts if not part.race.local.stalled]):
            for local in going:
                if self._clock.expired():
                    raise OutOfTimeError
                local.descend()
        for part in parts:
            local = part.race.local
            part.settled_for = local.lowest() if to_the_end else local.early_best()

    def best(self) -> Assignment:
        for part in self._hard:
            answer, local = part.race.answer, part.race.local
            self._adopt(local.contracts, answer if isinstance(answer, list) else part.settled_for or local.best)
        return self._assignment

    def proof(self, with_opb: bool) -> Proof | None:
        if self._refuted is None:
            return None
        reduction, part, refutation = self._refuted
        return explain_none(reduction, part.market, part.race.local.contracts, refutation, with_opb, self._clock)

    def _try_briefly(self, component: Market) -> None:
        contracts = Contracts(component, self._clock)
        local = local_search(contracts, contracts.holding(self._assignment), self._max_size, self._seed, self._clock)
        race = Race(local, self._max_size, self._seed, self._clock)
        self._hard.append(_Part(component, race))
        while local.stable is None and local.work <= _SHORT_RUN * len(contracts):
            if self._clock.expired():
                raise OutOfTimeError
            race.advance_local()
        if local.stable is not None:
            self._adopt(contracts, local.stable)
            self._hard.pop()

    def _adopt(self, contracts: Contracts, holding: Holding) -> None:
        for id_ in contracts.student_ids:
            self._assignment.pop(id_, None)
        self._assignment |= contracts.assignment(holding)
