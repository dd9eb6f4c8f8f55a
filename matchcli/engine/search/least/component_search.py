"""The least change for one component. Its steps may raise OutOfTimeError, and `best` loses nothing by that."""

from matchcli.engine.mechanisms.first_matching import first_matching
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.by_component import MarketSearch
from matchcli.engine.search.least.budget_moves import BudgetMoveSearch
from matchcli.engine.search.least.budgets import ComponentBudgets, Moves, StableAfterMoves
from matchcli.engine.search.least.enumeration import moves_by_change
from matchcli.engine.search.portfolio import WorkLimit
from matchcli.model.market import Assignment, Market

_AS_IT_STANDS, _PER_CONTRACT = 2.0, 50e-6  # seconds' worth of search before any budget is moved
_PATIENCE, _MOST_PATIENCE = 2000, 6_000_000  # microseconds without a gain: for each contract, and at the most
_SMALL = 400  # contracts
_MOST_DECIDED = 300
_SECONDS_PER_DECISION = 3.0  # seconds' worth of search


class ComponentSearch:
    """The search in one component, whose `market` has the highest budgets.

    It takes the `moves_by_change` in turn, and goes on to the next each time that one is refuted.
    """

    def __init__(self, market: Market, budgets: ComponentBudgets, seed: int | None, clock: Clock) -> None:
        self._market, self.budgets, self._seed, self._clock = market, budgets, seed, clock
        self.best: StableAfterMoves | None = None
        self._untried = moves_by_change(budgets)
        self._least_open: tuple[int, Moves] | None = next(self._untried)
        self._move_search: BudgetMoveSearch | None = None
        self._gained_at = 0
        self._start: Assignment = {}

    @property
    def is_decided(self) -> bool:
        """Whether nothing better than `best` can be found."""
        return self._least_open is None or (self.best is not None and self.best.change <= self._least_open[0])

    @property
    def has_stalled(self) -> bool:
        patience = min(_MOST_PATIENCE, _PATIENCE * len(self.budgets.contracts))
        is_idle = self._move_search is not None and self._move_search.microseconds > 3 * self._gained_at + patience
        return self.is_decided or is_idle or not self.budgets.movables

    def consider(self, answer: StableAfterMoves) -> None:
        if self._move_search and (self.best is None or answer.change < self.best.change):
            self._gained_at = self._move_search.microseconds
        if self.best is None or answer.change <= self.best.change:
            self.best = answer

    def try_as_it_stands(self) -> None:
        self._decide_least_open(_AS_IT_STANDS + _PER_CONTRACT * len(self.budgets.contracts))

    def attempt(self) -> None:
        if self._move_search is None:
            self._move_search = BudgetMoveSearch(
                self.budgets, self.budgets.contracts.indexed(self._start), self._seed, self._clock
            )
        if answer := self._move_search.attempt(self.best):
            self.consider(answer)

    def prove(self) -> None:
        """Decide each smaller change in turn, for as long as that is easy."""
        for _ in range(_MOST_DECIDED if len(self.budgets.contracts) <= _SMALL else 0):
            if self.is_decided or not self._decide_least_open(_SECONDS_PER_DECISION):
                return

    def _decide_least_open(self, seconds: float) -> bool:
        """Search the market under the least change that is still open. Returns whether that decided it."""
        if self._least_open is None:
            return False
        change, moves = self._least_open
        budgets = self.budgets
        market = self._market.with_budgets(
            {movable.key: movable.budget(move) for movable, move in zip(budgets.movables, moves)}
        )
        start, _ = first_matching(market, TieBreak(market), self._clock)
        search = MarketSearch(market, start, None, self._seed, self._clock)
        search.run(WorkLimit(seconds, waits_for_descent=False))
        if not change:
            self._start = start
        if search.stable:
            self.consider(StableAfterMoves(moves, budgets.contracts.indexed(search.best()), change))
        elif search.is_refuted:
            self._least_open = next(self._untried, None)
        return search.stable or search.is_refuted
