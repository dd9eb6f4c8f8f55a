"""Every method of the knapsack solver against enumeration, and against a plain table on larger instances."""

from contextlib import ExitStack
from unittest.mock import patch

import pytest
from hypothesis import given, settings

from matchcli import Placement, load_market
from matchcli.engine.checks.pairwise import check_pairwise
from matchcli.engine.knapsack import pack
from matchcli.engine.knapsack.cover import CoverTable
from matchcli.engine.runtime.clock import Clock
from tests.benchmarks.hard_knapsacks import FAMILIES
from tests.engine.checks.test_checks import Countdown
from tests.markets import rngs

PACKAGE = "matchcli.engine.knapsack."
NO_SPARSE = {"_SPARSE_EFFORT": 0}
ONLY_ARRAYS = NO_SPARSE | {"dense._MOST_CELLS": 0}
METHODS = {
    "as chosen": {},
    "arrays": ONLY_ARRAYS,
    "arrays, short of memory": ONLY_ARRAYS | {"arrays._MOST_STATES": 2, "arrays._FEWEST_STATES": 2},
    "table": NO_SPARSE | {"dense._CELLS_PER_STATE": 10**12},
}


def forcing(method):
    stack = ExitStack()
    for name, value in METHODS[method].items():
        stack.enter_context(patch(PACKAGE + name, value))
    return stack


def instance(rng, size):
    top = rng.choice([4, 30, 1000, 10**9, 10**18, 10**40])
    weights = [rng.randint(0, top) * rng.choice([1, 1, 2]) for _ in range(size)]
    bonus, scale = rng.choice([0, top // 10, -top // 10]), rng.choice([1, 1, 10**16])
    correlated = rng.random() < 0.7
    values = [max(0, w + bonus + rng.randint(0, 1)) if correlated else rng.randint(0, top) for w in weights]
    return weights, [value * scale + rng.randint(0, scale > 1) for value in values], rng.randint(0, sum(weights))


def all_sums(*columns):
    sums = [(0,) * len(columns)]
    for item in zip(*columns):
        sums += [tuple(map(sum, zip(old, item))) for old in sums]
    return sums


def assert_sound(packing, weights, values, capacity, floor, optimum):
    assert packing.value <= max(optimum, floor) <= packing.bound
    if packing.items is None:
        assert packing.value == floor
    else:
        assert len(set(packing.items)) == len(packing.items)
        assert sum(weights[i] for i in packing.items) <= capacity
        assert sum(values[i] for i in packing.items) == packing.value > floor


@pytest.mark.parametrize("method", METHODS)
@given(rng=rngs)
def test_equals_enumeration(method, rng):
    weights, values, capacity = instance(rng, rng.randint(0, 10))
    limit, counted = rng.choice([None, None, 1, 2, 4]), [int(rng.random() < 0.7) for _ in weights]
    sums = all_sums(weights, values, counted)
    optimum = max(v for w, v, n in sums if w <= capacity and (limit is None or n <= limit))
    floor = rng.choice([-1, 0, optimum // 2, optimum - 1, optimum, optimum + 1])
    with forcing(method):
        packing = pack(weights, values, capacity, floor, Clock(), limit=limit, counted=counted)
        cut_short = pack(weights, values, capacity, floor, Countdown(rng.randrange(6)), limit=limit, counted=counted)
    assert packing.value == packing.bound
    for result in (packing, cut_short):
        assert_sound(result, weights, values, capacity, floor, optimum)
        assert limit is None or sum(counted[i] for i in result.items or ()) <= limit


@pytest.mark.parametrize("method", ["as chosen", "arrays", "table"])
@settings(max_examples=max(1, settings.default.max_examples // 5))
@given(rng=rngs)
def test_hard_families_equal_a_plain_table(method, rng):
    weights, values, capacity = rng.choice(FAMILIES)(rng, 80, rng.randint(1000, 5000))
    row = [0] * (capacity + 1)
    for weight, value in zip(weights, values):
        row[weight:] = map(max, row[weight:], [below + value for below in row])
    floor = rng.choice([0, row[-1] - 1, row[-1]])
    with forcing(method):
        packing = pack(weights, values, capacity, floor, Clock())
    assert packing.value == packing.bound
    assert_sound(packing, weights, values, capacity, floor, row[-1])


@pytest.mark.parametrize("states", [2000, 0])
@given(rng=rngs)
def test_covers_equal_enumeration(states, rng):
    weights, values, _ = instance(rng, rng.randint(0, 8))
    sums = all_sums(weights, values)
    needs = [rng.randint(-1, sum(weights)) for _ in range(6)]
    least = [min(v for w, v in sums if w >= need) for need in needs]
    table = CoverTable(weights, values, Clock())
    with patch(PACKAGE + "cover._MOST_STATES", states):
        covers = list(map(table.cheapest_covers(max(needs)), needs))
    for cover, need, loss in zip(covers, needs, least):
        assert table.fractional_loss(need) <= loss == cover.loss == cover.least_loss
        assert sum(weights[i] for i in cover.items) >= need
        assert sum(values[i] for i in cover.items) == loss


def test_an_open_cover_question_is_not_answered_no():
    students = {id_: {"preferences": ["x"]} for id_ in "abcd"}
    offers, utilities = dict(zip("abcd", [5, 4, 4, 6])), dict(zip("abcd", [5, 5, 5, 8]))
    market = load_market(
        {"students": students, "colleges": {"x": {"budget": 13, "offers": offers, "utilities": utilities}}}
    )
    matching = [Placement(id_, "x", offers[id_]) for id_ in "abc"]
    assert check_pairwise(market, matching, None, Countdown(1)).status == "unknown"
    assert check_pairwise(market, matching, None, Clock()).status == "stable"
