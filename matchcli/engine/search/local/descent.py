"""Lowering the stability factor, a little at a time.

The descent aims a little below the best factor so far, and takes the colleges above that aim one at a time. Only
colleges above the aim re-pick, and every change costs them about what the aim tolerates, so most of the matching stays
put. An attempt that does not settle quickly has set off a cascade, and is undone. One that settles is progress.
"""

import math

from matchcli.engine.search.local.best_roster import best_utility, look
from matchcli.engine.search.local.board import NONE, Board
from matchcli.engine.search.local.moves import GAINED_A_RIVAL, lay_out, mark, next_waiting, undo, wake
from matchcli.engine.search.local.responses import respond

_DEMAND = 0.1  # the share of the best factor's excess over 1 that the next aim removes
_STEPS_PER_COLLEGE = 20  # before an attempt is undone
_MOST_STEPS = 1000
_DISCOUNT = 0.05
_INSISTENCE = 0.01


def descend(board: Board, until: int, patience: int) -> None:
    """Go on until this much work is done, or so many attempts in a row have failed. The marked matching is the best."""
    run = board.run[0]
    if run.work == 0:
        lay_out(board, 1.0)
        run.discount, run.insistence, run.aim = _DISCOUNT, _INSISTENCE, math.inf
    while run.work < until and run.failures < patience and run.excess > 0:
        if run.attempt_ends:
            _go_on(board)
        elif run.waiting:
            _measure(board, next_waiting(board))
        else:
            _begin_attempt(board)


def _begin_attempt(board: Board) -> None:
    number = _next_above_aim(board)
    if number == NONE:
        _aim_lower(board)
    else:
        wake(board, number, GAINED_A_RIVAL)
        board.run[0].attempt_ends = board.run[0].steps + min(_MOST_STEPS, _STEPS_PER_COLLEGE * len(board.colleges))


def _go_on(board: Board) -> None:
    run, number = board.run[0], next_waiting(board)
    respond(board, number, _tolerated(board, number))
    if run.waiting == 0:
        mark(board)
        run.attempt_ends = run.failures = 0
        run.progress += 1
    elif run.steps == run.attempt_ends:
        undo(board)
        run.attempt_ends = 0
        run.failures += 1


def _tolerated(board: Board, number: int) -> int:
    college = board.colleges[number]
    return college.utility if college.exacting else college.utility + int(college.utility * board.run[0].aim)


def _next_above_aim(board: Board) -> int:
    run = board.run[0]
    for _ in range(len(board.colleges) if run.aim < math.inf else 0):
        run.cursor = (run.cursor + 1) % len(board.colleges)
        run.work += 1
        if board.certificates[run.cursor].reachable > _tolerated(board, run.cursor):
            return run.cursor
    return NONE


def _measure(board: Board, number: int) -> None:
    """Make the college's certificate exact."""
    held = board.colleges[number].utility
    if look(board, number, held):
        certificate, reachable = board.certificates[number], best_utility(board, number, held)
        certificate.safe_loss = max(0, certificate.safe_loss - (reachable - held) * certificate.scale)
        certificate.reachable = reachable


def _excess(board: Board, number: int) -> float:
    """A bound on the college's factor, less 1."""
    college = board.colleges[number]
    gain = board.certificates[number].reachable - college.utility
    if gain <= 0:
        return 0.0
    return math.inf if college.exacting or college.utility == 0 else gain / college.utility


def _aim_lower(board: Board) -> None:
    """Only a college whose bound might be the worst is measured."""
    run, worst = board.run[0], 0.0
    for number in range(len(board.colleges)):
        if _excess(board, number) > worst:
            _measure(board, number)
            worst = max(worst, _excess(board, number))
    mark(board)
    # An empty college makes the factor infinite; any finite aim then has it pick someone.
    run.excess, run.aim = worst, min(1.0, worst * (1 - _DEMAND))
    run.work += 1 + len(board.colleges)
