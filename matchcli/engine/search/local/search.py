"""Local search on one market: a hunt for a stable matching, taking turns with a descent on the stability factor.

The hunt goes first, for as long as it gets closer. After that the turn goes to whichever has made progress more
lately, and neither is starved. Effort is counted in work, never in seconds, so a seed always takes the same path.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

from matchcli.engine.clock import Clock
from matchcli.engine.search.contracts import HOME, Contracts, Holding
from matchcli.engine.search.local import compiled
from matchcli.engine.search.local.board import NONE, Board, Layout, Run
from matchcli.engine.search.local.hunt import CAUTIOUS
from matchcli.engine.search.local.moves import GAINED_A_RIVAL, move, wake
from matchcli.engine.search.walk import Walk

_SHORTEST_TURN, _LONGEST_TURN = 2_000, 250_000  # work
_TRIAL_TURN = 5  # more for each contract, once it has been set out again
_LOADING, _CONVERTING = 400_000, 4  # the work that the switch to compiled code costs: once, and for each contract
_COMPILED_BY = 2_000_000  # by then, the compiled code has usually been loaded
_COMPILED_SPEED = 40
_PATIENCE = 300  # failed attempts in a row that end the descent; a small market gets fewer
_NEAR_MISS, _NEAR_MISS_FAVOUR = 2, 4  # a hunt that once had only so many colleges waiting gets so many times the turns
_EARLY = 300_000


@dataclass
class _Strand:
    """The hunt or the descent, and its work when it last made progress."""

    board: Board
    patience: int = 0
    progressed_at: int = 0

    @property
    def run(self) -> Run:
        return self.board.run[0]

    @property
    def idle(self) -> int:
        return int(self.run.work) - self.progressed_at

    @property
    def staleness(self) -> int:
        return 2 * self.idle + int(self.run.work)

    def marked(self) -> Holding:
        return compiled.column(self.board.students, "marked")


class LocalSearch(Walk):
    def __init__(
        self, contracts: Contracts, start: Holding, max_size: int | None, seed: int | None, clock: Clock
    ) -> None:
        super().__init__(contracts, max_size, seed, clock)
        self._start = start
        self._layout = Layout(contracts, clock)
        self._hunt = _Strand(self._layout.board(start, max_size, f"hunt/{seed}"))
        self._descent: _Strand | None = None
        self._step: compiled.Step = compiled.interpreted
        self._shortest_turn = _SHORTEST_TURN
        self._work = 0

    @property
    def work(self) -> int:
        return self._work

    def lowest(self) -> Holding:
        return self._descent.marked() if self._descent and self._descent.run.work else self._start

    @property
    def microseconds(self) -> int:
        if self.work <= _COMPILED_BY or not self._layout.fits_64_bits:
            return self.work
        return _COMPILED_BY + (self.work - _COMPILED_BY) // _COMPILED_SPEED

    @property
    def restless(self) -> float:
        return math.inf if self._hunt.run.restless == NONE else int(self._hunt.run.restless)

    @property
    def stalled(self) -> bool:
        descent = self._descent
        return descent is not None and bool(descent.run.failures >= descent.patience or descent.run.excess == 0)

    def advance(self) -> None:
        hunt = self._hunt
        getting_closer = self._descent is None and hunt.idle <= 2 * hunt.progressed_at + 10 * len(self.contracts)
        favour = _NEAR_MISS_FAVOUR if hunt.run.fewest_waiting <= _NEAR_MISS else 1
        if getting_closer or self.stalled or hunt.staleness <= favour * self._begun_descent().staleness:
            self.hunt()
        else:
            self.descend()

    def descend(self) -> None:
        descent = self._begun_descent()
        self._take_turn(descent)
        excess = float(descent.run.excess)
        self._clock.progress.factor = 1 + Fraction(excess) if excess < math.inf else None
        if excess == 0 and self._overlooked(descent, descent.marked()) is None:
            self.stable = descent.marked()
        if self._early is None and (descent.run.work >= _EARLY or self.stalled):
            self._early = descent.marked()

    def _begun_descent(self) -> _Strand:
        if self._descent is None:
            board = self._layout.board(self._start, self._max_size, f"descent/{self._seed}")
            if self._step is not compiled.interpreted:
                board = self._as_arrays(board)
            self._descent = _Strand(board, min(_PATIENCE, 10 + len(self.contracts) // 2))
        return self._descent

    def hunt(self) -> None:
        hunt = self._hunt
        self._take_turn(hunt)
        if hunt.run.waiting:
            return
        holding = self.present()
        change = self._overlooked(hunt, holding)
        if change is None:
            self.stable = holding
            return
        college, roster = change
        for student, held in enumerate(holding):
            if held != HOME and self.contracts.college[held] == college and held not in roster:
                move(hunt.board, student, HOME)
        for contract in sorted(roster):
            move(hunt.board, self.contracts.student[contract], contract)
        wake(hunt.board, college, GAINED_A_RIVAL)

    def set_out(self, start: Holding) -> None:
        board, colleges = self._hunt.board, range(len(self.contracts.colleges))
        compiled.set_column(board.students, "start", start)
        compiled.set_column(board.colleges, "budget", list(map(self._layout.budget, colleges)))
        compiled.set_column(board.colleges, "moves", [0] * len(colleges))
        run = self._hunt.run
        run.work = run.steps = 0
        run.first_mood = CAUTIOUS if run.has_raises else 0
        self._shortest_turn = _SHORTEST_TURN + _TRIAL_TURN * len(self.contracts)
        self.stable = None

    def present(self) -> Holding:
        return compiled.column(self._hunt.board.students, "holds")

    def unrest(self) -> list[int]:
        """How often each college has moved in the hunt."""
        return compiled.column(self._hunt.board.colleges, "moves")

    def _overlooked(self, strand: _Strand, holding: Holding) -> tuple[int, set[int]] | None:
        """A college whose knapsack was cut short, and the better roster that the general solver finds for it."""
        unsure = compiled.column(strand.board.certificates, "unsure")
        for college in range(len(self.contracts.colleges)):
            if unsure[college]:
                own, rivals = self.contracts.candidates(college, holding)
                if roster := self.contracts.better_roster(college, own, rivals, self._max_size, self._clock):
                    return college, roster
        return None

    def _take_turn(self, strand: _Strand) -> None:
        self._compile_if_it_pays()
        work, steps, progress = int(strand.run.work), int(strand.run.steps), int(strand.run.progress)
        self._step(strand.board, work + min(_LONGEST_TURN, self._shortest_turn + work // 20), strand.patience)
        run = strand.run
        if run.progress > progress:
            strand.progressed_at = int(run.work)
        self._work += int(run.work) - work
        self._clock.progress.done += int(run.steps) - steps

    def _compile_if_it_pays(self) -> None:
        converting = _CONVERTING * len(self.contracts)
        worth_it_at = _LOADING + (1 if self._descent else 4) * converting  # a hunt that gets closer may soon be done
        if self._step is not compiled.interpreted or self.work < worth_it_at or not self._layout.fits_64_bits:
            return
        if self._clock.remaining * 1e6 <= 2 * (_LOADING + converting):
            return
        from matchcli.engine.search.local.compiler import supply

        if step := supply().step():
            for strand in filter(None, (self._hunt, self._descent)):
                strand.board = self._as_arrays(strand.board)
            self._step = step
        elif trouble := supply().trouble:
            self._clock.note(f"the search cannot be compiled, so it is many times slower than it could be: {trouble}")

    def _as_arrays(self, board: Board) -> Board:
        """What all boards share is converted once, and its lists are let go."""
        layout = self._layout
        board = compiled.as_arrays(board._replace(contracts=layout.contracts, order=layout.order))
        layout.contracts, layout.order = board.contracts, board.order
        return board
