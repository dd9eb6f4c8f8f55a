"""The best choice under several limits at once, which no single knapsack can state.

1. Put a price on each limit (`prices`). That bounds every solution, and settles most students (`flips`).
2. Search among the rest for a short while.
3. If that does not end it, do both again with the prices of the linear relaxation.
4. What is still left goes to CP-SAT (`last_resort`), or, if its numbers are too large for that, to a search to the end.

Any prices give a true bound, and it is worked out in integers, so floats decide nothing.
"""

import math

from matchcli.engine.clock import Clock
from matchcli.engine.knapsack import Packing
from matchcli.engine.knapsack.instance import Best
from matchcli.engine.limits.flips import FlipSearch
from matchcli.engine.limits.prices import Priced, best_prices, rough_prices
from matchcli.engine.limits.problem import Notes, Problem

_FEW_IN_DOUBT = 40  # students
_FIRST_EFFORT, _SECOND_EFFORT = 400, 300  # steps of the search
_PATIENCE = 60  # steps after its last gain, at which a quick search is content


def select(problem: Problem, floor: int, clock: Clock, quick: bool, notes: Notes) -> Packing:
    """The best solution, if it is worth more than `floor`. With `quick`, it gives up rather than start on step 4."""
    best, patience = Best(floor), _PATIENCE if quick else math.inf
    problem.tighten()
    known = notes.prices if notes.prices and len(notes.prices) == len(problem.room) else None
    priced = Priced(problem, known or rough_prices(problem), best)
    notes.work += 8 * len(problem.options)
    is_small = len(priced.in_doubt) <= _FEW_IN_DOUBT
    is_proved = is_small and _search(priced, best, _FIRST_EFFORT, patience, clock, notes)
    if not is_proved and not (quick and best.items is not None):
        problem = priced.rest()
        prices = best_prices(problem)
        notes.prices, notes.work = None if is_small else prices, notes.work + 500 + 20 * len(problem.options)
        priced = Priced(problem, prices, best)
        is_proved = _search(priced, best, _SECOND_EFFORT, patience, clock, notes)
    if not is_proved and not quick and not clock.expired():
        is_proved = _finish(priced, best, clock, notes)
    return Packing(best.items, best.value, best.value if is_proved else max(best.value, priced.bound))


def _search(priced: Priced, best: Best, effort: float, patience: float, clock: Clock, notes: Notes) -> bool:
    """Returns whether `best` is proved to be so."""
    if priced.gap() < 0:
        return True
    search = FlipSearch(priced, best)
    finished = search.run(effort, patience, clock)
    notes.work += 4 * len(priced.in_doubt) + 10 * search.steps
    return finished or priced.gap() < 0


def _finish(priced: Priced, best: Best, clock: Clock, notes: Notes) -> bool:
    from matchcli.engine.limits import last_resort

    rest = priced.rest()
    if not last_resort.fits(rest):
        return _search(priced, best, math.inf, math.inf, clock, notes)
    notes.work += 5000 + 100 * len(rest.options)
    return last_resort.solve(rest, best, clock)
