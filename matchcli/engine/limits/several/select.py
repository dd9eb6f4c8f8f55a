"""The best choice under several limits at once, which no single knapsack can state.

1. Put a price on each limit (`prices`). That bounds every solution, and settles most students (`flips`).
2. Search among the rest for a short while.
3. If that does not end it, do both again with the prices of the linear relaxation.
4. What is still left goes to CP-SAT (`last_resort`), or, if its numbers are too large for that, to a search to the end.

Any prices give a true bound, and it is worked out in integers, so floats decide nothing.
"""

import math

from matchcli.engine.knapsack import Packing
from matchcli.engine.knapsack.instance import Best
from matchcli.engine.limits.several.flips import FlipSearch
from matchcli.engine.limits.several.prices import PricedProblem, best_prices, rough_prices
from matchcli.engine.limits.several.problem import SelectionProblem, WarmStart
from matchcli.engine.runtime.clock import Clock

_FEW_UNDECIDED = 40  # students
_FIRST_EFFORT, _SECOND_EFFORT = 400, 300  # steps of the search
_PATIENCE = 60  # steps after its last gain, at which a quick search is content


def select(problem: SelectionProblem, floor: int, clock: Clock, quick: bool, warm_start: WarmStart) -> Packing:
    """The best solution, if it is worth more than `floor`. With `quick`, it gives up rather than start on step 4."""
    best, patience = Best(floor), _PATIENCE if quick else math.inf
    problem.tighten()
    known = warm_start.prices if warm_start.prices and len(warm_start.prices) == len(problem.room) else None
    priced = PricedProblem(problem, known or rough_prices(problem), best)
    warm_start.work += 8 * len(problem.options)
    is_small = len(priced.undecided) <= _FEW_UNDECIDED
    is_proved = is_small and _search(priced, best, _FIRST_EFFORT, patience, clock, warm_start)
    if not is_proved and not (quick and best.items is not None):
        problem = priced.rest()
        prices = best_prices(problem)
        warm_start.prices = None if is_small else prices
        warm_start.work += 500 + 20 * len(problem.options)
        priced = PricedProblem(problem, prices, best)
        is_proved = _search(priced, best, _SECOND_EFFORT, patience, clock, warm_start)
    if not is_proved and not quick and not clock.expired():
        is_proved = _finish(priced, best, clock, warm_start)
    return Packing(best.items, best.value, best.value if is_proved else max(best.value, priced.bound))


def _search(
    priced: PricedProblem, best: Best, effort: float, patience: float, clock: Clock, warm_start: WarmStart
) -> bool:
    """Improve `best` by flips. Returns whether it is proved to be the best solution."""
    if priced.gap() < 0:
        return True
    search = FlipSearch(priced, best)
    finished = search.run(effort, patience, clock)
    warm_start.work += 4 * len(priced.undecided) + 10 * search.steps
    return finished or priced.gap() < 0


def _finish(priced: PricedProblem, best: Best, clock: Clock, warm_start: WarmStart) -> bool:
    from matchcli.engine.limits.several import last_resort

    rest = priced.rest()
    if not last_resort.fits(rest):
        return _search(priced, best, math.inf, math.inf, clock, warm_start)
    warm_start.work += 5000 + 100 * len(rest.options)
    return last_resort.solve(rest, best, clock)
