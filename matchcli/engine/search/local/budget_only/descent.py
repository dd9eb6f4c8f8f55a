"""Lowering the stability factor, a little at a time.

The target is a little below the best factor so far, and the colleges above it are taken one at a time. Only those
choose again, and every change costs them about what the target tolerates, so most of the matching stays put. An attempt
that does not settle quickly has set off a cascade, and is undone. One that settles is progress.
"""

import math

from matchcli.engine.search.local.budget_only.best_roster import best_utility, may_be_blocked
from matchcli.engine.search.local.budget_only.moves import GAINED_A_RIVAL, enqueue, mark, next_waiting, restart, undo
from matchcli.engine.search.local.budget_only.records import NONE, SearchState
from matchcli.engine.search.local.budget_only.responses import respond

_TARGET_STEP = 0.1  # the share of the best factor's excess over 1 that the next target removes
_STEPS_PER_COLLEGE = 20  # before an attempt is undone
_MOST_STEPS = 1000
_DISCOUNT = 0.05
_FORCED_MOVE_RATE = 0.01


def descend(search: SearchState, until: int, patience: int) -> None:
    """Descend until the work reaches `until`, or so many attempts in a row have failed. The marked matching is the
    best.
    """
    counters = search.counters[0]
    if counters.work == 0:
        restart(search, 1.0)
        counters.discount, counters.forced_move_rate, counters.target = _DISCOUNT, _FORCED_MOVE_RATE, math.inf
    while counters.work < until and counters.failures < patience and counters.excess > 0:
        if counters.attempt_ends:
            _go_on(search)
        elif counters.waiting:
            _measure(search, next_waiting(search))
        else:
            _begin_attempt(search)


def _begin_attempt(search: SearchState) -> None:
    number = _next_above_target(search)
    if number == NONE:
        _lower_target(search)
    else:
        enqueue(search, number, GAINED_A_RIVAL)
        counters = search.counters[0]
        counters.attempt_ends = counters.steps + min(_MOST_STEPS, _STEPS_PER_COLLEGE * len(search.colleges))


def _go_on(search: SearchState) -> None:
    counters, number = search.counters[0], next_waiting(search)
    respond(search, number, _tolerated(search, number))
    if counters.waiting == 0:
        mark(search)
        counters.attempt_ends = counters.failures = 0
        counters.progress += 1
    elif counters.steps == counters.attempt_ends:
        undo(search)
        counters.attempt_ends = 0
        counters.failures += 1


def _tolerated(search: SearchState, number: int) -> int:
    college = search.colleges[number]
    if college.must_be_exact:
        return college.utility
    return college.utility + int(college.utility * search.counters[0].target)


def _next_above_target(search: SearchState) -> int:
    counters = search.counters[0]
    for _ in range(len(search.colleges) if counters.target < math.inf else 0):
        counters.cursor = (counters.cursor + 1) % len(search.colleges)
        counters.work += 1
        if search.certificates[counters.cursor].reachable > _tolerated(search, counters.cursor):
            return counters.cursor
    return NONE


def _measure(search: SearchState, number: int) -> None:
    """Make the college's certificate exact."""
    held = search.colleges[number].utility
    if may_be_blocked(search, number, held):
        certificate, reachable = search.certificates[number], best_utility(search, number, held)
        certificate.safe_loss = max(0, certificate.safe_loss - (reachable - held) * certificate.scale)
        certificate.reachable = reachable


def _excess(search: SearchState, number: int) -> float:
    """A bound on the college's factor, less 1."""
    college = search.colleges[number]
    gain = search.certificates[number].reachable - college.utility
    if gain <= 0:
        return 0.0
    return math.inf if college.must_be_exact or college.utility == 0 else gain / college.utility


def _lower_target(search: SearchState) -> None:
    """Set the target below the present factor, for which only the colleges that might be the worst are measured."""
    counters, worst = search.counters[0], 0.0
    for number in range(len(search.colleges)):
        if _excess(search, number) > worst:
            _measure(search, number)
            worst = max(worst, _excess(search, number))
    mark(search)
    # An empty college makes the factor infinite; any finite target then has it pick someone.
    counters.excess, counters.target = worst, min(1.0, worst * (1 - _TARGET_STEP))
    counters.work += 1 + len(search.colleges)
