from itertools import product
from unittest.mock import patch

import pytest
from hypothesis import given

from matchcli.engine.limits.several import select
from matchcli.engine.limits.several.problem import NOTHING, Option, SelectionProblem, WarmStart
from matchcli.engine.runtime.clock import Clock
from tests.markets import rngs


def any_problem(rng):
    limits, unit, value_step = rng.randint(1, 4), rng.choice([1, 1, 500, 10**25]), rng.choice([1, 1, 6, 10**20])
    options, items = [], 0
    for _ in range(rng.randint(1, 7)):
        own = [NOTHING] * (rng.random() < 0.95)
        for items in range(items + 1, items + rng.randint(2, 3)):  # noqa: B020
            uses = tuple(
                (limit, rng.choice([-1, 1, 1, 2, 3, 4]) * unit) for limit in range(limits) if rng.random() < 0.7
            )
            own.append(Option(rng.randint(0, 8) * value_step + rng.choice([0, value_step > 6]), uses, items))
        options.append(rng.sample(own, len(own)))
    return SelectionProblem(options, [rng.randint(-1, 9) * unit + rng.randint(0, unit - 1) for _ in range(limits)])


def fits(chosen, room):
    return all(sum(dict(option.uses).get(limit, 0) for option in chosen) <= most for limit, most in enumerate(room))


@pytest.mark.parametrize("efforts", [(400, 1500), (0, 1500), (0, 0)], ids=["rough prices", "LP prices", "last resort"])
@given(rngs)
def test_each_step_finds_the_optimum(efforts, rng):
    for problem in (any_problem(rng) for _ in range(4)):
        solutions = {
            frozenset(o.item for o in chosen) - {-1}: sum(o.value for o in chosen)
            for chosen in product(*problem.options)
            if fits(chosen, problem.room)
        }
        floor = rng.choice([-1, *solutions.values()])
        notes = WarmStart(rng.choice([None, [rng.random() for _ in problem.room]]))
        with patch.multiple(select, _FIRST_EFFORT=efforts[0], _SECOND_EFFORT=efforts[1]):
            packing = select.select(problem, floor, Clock(), False, notes)
        assert packing.value == packing.bound == max([floor, *solutions.values()])
        assert packing.value == (floor if packing.items is None else solutions[frozenset(packing.items)])
