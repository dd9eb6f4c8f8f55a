"""The search of a whole market, which find-coalitional and solve-near-stable share.

1. The market is reduced and split into independent components (`reduction`).
2. Each component gets a short run of local search (`local`), which settles the easy ones.
3. The rest are decided one at a time, smallest first (`portfolio`), while local search goes on in the others.
"""

from collections import deque
from dataclasses import dataclass

from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.contracts import Contracts, IndexedMatching
from matchcli.engine.search.exact.lazy_cuts import Refutation
from matchcli.engine.search.exact.proof import explain_none
from matchcli.engine.search.local.choice import local_search
from matchcli.engine.search.portfolio import Portfolio, WorkLimit
from matchcli.engine.search.reduction import Reduction, reduce
from matchcli.model.market import Assignment, Market
from matchcli.model.searches import Proof

_SHORT_RUN, _SHORT_RUN_BY_MERIT = 300, 25  # work for each contract


@dataclass(eq=False)
class _Component:
    market: Market
    portfolio: Portfolio
    settled_for: IndexedMatching | None = None


class MarketSearch:
    """One search, from a feasible matching. Running out of time loses nothing, as `best` always has an answer."""

    def __init__(self, market: Market, start: Assignment, max_size: int | None, seed: int | None, clock: Clock) -> None:
        self._market, self._max_size, self._seed, self._clock = market, max_size, seed, clock
        self._assignment = dict(start)
        self._unsettled: list[_Component] = []
        self._refuted: tuple[Reduction, _Component, Refutation] | None = None
        self.stable = False

    def run(self, work_limit: WorkLimit) -> None:
        """Search until the market is decided, or a component is given up at the `work_limit`. Raises OutOfTimeError."""
        self._clock.begin("searching")
        reduction = reduce(self._market, self._clock)
        for market in reduction.components(self._clock):
            self._try_briefly(market)
        waiting = deque(self._unsettled)

        def meanwhile() -> None:
            if waiting:
                waiting.rotate()
                waiting[0].portfolio.advance_local()

        for component in self._unsettled:
            waiting.remove(component)
            component.portfolio.decide(meanwhile, work_limit)
            if isinstance(component.portfolio.answer, Refutation):
                self._refuted = reduction, component, component.portfolio.answer
            if not isinstance(component.portfolio.answer, list):
                return
        self.stable = True

    @property
    def is_refuted(self) -> bool:
        return self._refuted is not None

    def descend(self, to_the_end: bool) -> None:
        """Lower the factor in the components left undecided. Raises OutOfTimeError.

        How far best responses got there depends on how long the solver took, so only the descent's results are kept.
        """
        undecided = [one for one in self._unsettled if not isinstance(one.portfolio.answer, list)]
        searches = [component.portfolio.local for component in undecided]
        while to_the_end and (going := [local for local in searches if not local.stalled]):
            for local in going:
                if self._clock.expired():
                    raise OutOfTimeError
                local.descend()
        for component, local in zip(undecided, searches):
            component.settled_for = local.lowest() if to_the_end else local.early_best()

    def best(self) -> Assignment:
        """The stable matching, or else the least unstable one so far."""
        for component in self._unsettled:
            answer, local = component.portfolio.answer, component.portfolio.local
            self._adopt(local.contracts, answer if isinstance(answer, list) else component.settled_for or local.best)
        return self._assignment

    def proof(self, with_opb: bool) -> Proof | None:
        """The proof that no matching is stable; None unless that was shown."""
        if self._refuted is None:
            return None
        reduction, component, refutation = self._refuted
        return explain_none(
            reduction, component.market, component.portfolio.local.contracts, refutation, with_opb, self._clock
        )

    def _try_briefly(self, market: Market) -> None:
        contracts = Contracts(market, self._clock)
        local = local_search(contracts, contracts.indexed(self._assignment), self._max_size, self._seed, self._clock)
        portfolio = Portfolio(local, self._max_size, self._seed, self._clock)
        self._unsettled.append(_Component(market, portfolio))
        work = (_SHORT_RUN_BY_MERIT if market.goes_by_merit else _SHORT_RUN) * len(contracts)
        while local.stable is None and local.work <= work:
            if self._clock.expired():
                raise OutOfTimeError
            portfolio.advance_local()
        if local.stable is not None:
            self._adopt(contracts, local.stable)
            self._unsettled.pop()

    def _adopt(self, contracts: Contracts, held_by: IndexedMatching) -> None:
        for id_ in contracts.student_ids:
            self._assignment.pop(id_, None)
        self._assignment |= contracts.assignment(held_by)
