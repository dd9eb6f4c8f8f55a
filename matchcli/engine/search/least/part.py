"""The least change for one component. Its steps may raise OutOfTimeError, and `best` loses nothing by that."""

from matchcli.engine.clock import Clock
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.search.campaign import Campaign
from matchcli.engine.search.least.budgets import Answer, Budgets, Moves
from matchcli.engine.search.least.ladder import ladder
from matchcli.engine.search.least.trials import Trials
from matchcli.engine.search.race import Horizon
from matchcli.engine.search.start import starting_matching
from matchcli.model.market import Assignment, Market

_AS_IT_STANDS, _PER_CONTRACT = 2.0, 50e-6  # seconds' worth of search before any budget is moved
_PATIENCE, _MOST_PATIENCE = 2000, 6_000_000  # microseconds without a gain: for each contract, and at the most
_SMALL = 400  # contracts
_MOST_RUNGS = 300
_PER_RUNG = 3.0  # seconds' worth of search


class Part:
    """`market` is the component under the highest budgets. It climbs the `ladder` as each rung is refuted."""

    def __init__(self, market: Market, budgets: Budgets, seed: int | None, clock: Clock) -> None:
        self._market, self.budgets, self._seed, self._clock = market, budgets, seed, clock
        self.best: Answer | None = None
        self._rungs = ladder(budgets)
        self._rung: tuple[int, Moves] | None = next(self._rungs)
        self._trials: Trials | None = None
        self._gained_at = 0
        self._start: Assignment = {}

    @property
    def is_decided(self) -> bool:
        """Whether nothing better than `best` can be found."""
        return self._rung is None or (self.best is not None and self.best.change <= self._rung[0])

    @property
    def has_stalled(self) -> bool:
        patience = min(_MOST_PATIENCE, _PATIENCE * len(self.budgets.contracts))
        is_idle = self._trials is not None and self._trials.microseconds > 3 * self._gained_at + patience
        return self.is_decided or is_idle or not self.budgets.dials

    def offer(self, answer: Answer) -> None:
        if self._trials and (self.best is None or answer.change < self.best.change):
            self._gained_at = self._trials.microseconds
        if self.best is None or answer.change <= self.best.change:
            self.best = answer

    def try_as_it_stands(self) -> None:
        self._climb(_AS_IT_STANDS + _PER_CONTRACT * len(self.budgets.contracts))

    def attempt(self) -> None:
        if self._trials is None:
            self._trials = Trials(self.budgets, self.budgets.contracts.holding(self._start), self._seed, self._clock)
        if answer := self._trials.attempt(self.best):
            self.offer(answer)

    def prove(self) -> None:
        """Decide each smaller change in turn, for as long as that is easy."""
        for _ in range(_MOST_RUNGS if len(self.budgets.contracts) <= _SMALL else 0):
            if self.is_decided or not self._climb(_PER_RUNG):
                return

    def _climb(self, seconds: float) -> bool:
        """Search the market under the least change that is still open. Returns whether that decided it."""
        if self._rung is None:
            return False
        change, moves = self._rung
        budgets = self.budgets
        market = self._market.with_budgets({dial.key: dial.budget(move) for dial, move in zip(budgets.dials, moves)})
        start, _ = starting_matching(market, TieBreak(market), self._clock)
        campaign = Campaign(market, start, None, self._seed, self._clock)
        campaign.run(Horizon(seconds, patient=False))
        if not change:
            self._start = start
        if campaign.stable:
            self.offer(Answer(moves, budgets.contracts.holding(campaign.best()), change))
        elif campaign.is_refuted:
            self._rung = next(self._rungs, None)
        return campaign.stable or campaign.is_refuted
