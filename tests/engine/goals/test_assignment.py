"""The best assignment that ignores stability, and the models that build on it, against enumeration."""

import math
from itertools import count
from unittest.mock import patch

import pytest
from hypothesis import given

from matchcli import find_coalitional, load_market, solve_near_stable
from matchcli.engine.goals import improve
from matchcli.engine.goals.assignment import AssignmentModel
from matchcli.engine.goals.choose import choose
from matchcli.engine.goals.seat_model import SeatModel
from matchcli.engine.results.placements import placements
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts
from matchcli.generate.random_markets import random_market
from tests.conftest import CASES
from tests.engine.checks.test_checks import Countdown
from tests.engine.goals.test_choose import GOALS, assert_sound
from tests.engine.search.test_find import half
from tests.markets import limited_market, rngs, thesis_market, with_minimums
from tests.reference import Reference, as_matching


def gain_of(market, contracts, gains, matching):
    units = {s: (c, wage * 10 ** market.colleges[c].money_places) for s, (c, wage) in matching.items()}
    return sum(gains[x] for x in contracts.indexed(units) if x >= 0)


@given(rngs)
def test_the_model_finds_the_best_of_all_feasible_matchings(rng):
    data = with_minimums(rng, limited_market(rng, students=4, colleges=3))
    market, reference = load_market(data), Reference(data)
    contracts = Contracts(market, Clock())
    gains = [rng.randint(0, 9) for _ in range(len(contracts))]
    if AssignmentModel.fits(contracts):
        held_by, bound = AssignmentModel(contracts, Clock()).maximise(gains, 10)
        found = as_matching(placements(market, contracts.assignment(held_by)))
        best = max(gain_of(market, contracts, gains, matching) for matching in reference.matchings())
        assert reference.feasible(found)
        assert gain_of(market, contracts, gains, found) == bound == best


@given(rngs)
def test_the_seat_model_loses_no_stable_matching(rng):
    data = thesis_market(rng, one_sided=True)
    market, stable = load_market(data), Reference(data).stable_matchings()
    contracts = Contracts(market, Clock())
    assert SeatModel.fits(contracts)
    model, everyone = SeatModel(contracts, None, Clock()), range(len(market.students))
    for held_by in map(contracts.indexed, stable[:3]):
        assert model.maximise([1] * len(contracts), 10, held_by, everyone).held_by == held_by


@pytest.mark.parametrize("goal", GOALS)
@half
@given(rng=rngs)
def test_each_goal_is_proved_with_supervisors_and_minimums(goal, rng):
    data = thesis_market(rng, one_sided=rng.random() < 0.6)
    reference = Reference(data)
    with patch.multiple(improve, _TINY=0, FIRST_SIZE=rng.choice([0, 300]), _FRESH_PATIENCE=2):
        result = find_coalitional(load_market(data), prefer=goal, time_limit=math.inf)
    if stable := reference.stable_matchings():
        assert_sound(reference, goal, result, stable)
        assert result.goal.stopped == "proved"


@pytest.mark.parametrize(
    ("name", "goal", "value"), [("one-sided-supervisors", "students", 1384), ("one-sided-minimums", "placed", 598)]
)
def test_a_stable_best_assignment_is_the_answer_with_no_search_for_a_better(name, goal, value):
    with patch.object(improve.Improver, "_by_region", side_effect=AssertionError):
        result = find_coalitional(load_market(CASES / f"{name}.json"), prefer=goal, seed=1, time_limit=math.inf)
    assert (result.goal.value, result.goal.bound, result.goal.stopped) == (value, value, "proved")


def test_a_search_that_has_time_and_is_far_from_its_bound_goes_on():
    market, rounds = load_market(random_market("grants", 40, 4, 3)), count(1)

    def run_out_in_the_third_round(*_):
        clock.looks = clock.looks if next(rounds) < 3 else 0

    for seconds, stopped in ((math.inf, "no_improvement"), (10**6, "time_limit")):
        result, clock = solve_near_stable(market, budgets="down"), Countdown(math.inf)
        clock.deadline = Clock(seconds).deadline
        with (
            patch.object(improve.Improver, "_search_completely", run_out_in_the_third_round),
            patch.multiple(improve, _FRESH_PATIENCE=1, _NEIGHBOURHOOD_PATIENCE=0),
        ):
            choose(result, "placed", market, market, None, clock)
        assert (result.goal.optimal, result.goal.stopped) == (False, stopped)


def test_the_worst_off_gain_where_the_sum_of_ranks_would_leave_them_behind():
    """Either a has her third choice and all others their first, or three have their second."""
    lists = {"a": "wxz", "b": "wv", "c": "xy", "d": "yu", "e": "vu", "f": "uz"}
    data = {
        "students": {id_: {"preferences": list(colleges)} for id_, colleges in lists.items()},
        "colleges": {id_: {"capacity": 1} for id_ in "uvwxyz"},
    }
    market = load_market(data)
    ranks = {
        goal: {entry.rank: entry.students for entry in find_coalitional(market, prefer=goal).summary.ranks}
        for goal in ("placed", "worst-off")
    }
    assert ranks == {"placed": {1: 5, 3: 1}, "worst-off": {1: 3, 2: 3}}


def test_a_fixed_students_rank_counts_in_the_value_but_not_in_the_choice():
    data = {
        "students": {"a": {"preferences": ["x", "y", "z"], "fixed": "z"}, "b": {"preferences": ["x", "y"]}},
        "colleges": {id_: {"capacity": 1} for id_ in "xyz"},
    }
    result = find_coalitional(load_market(data), prefer="worst-off")
    assert ([entry.college for entry in result.matching], result.goal.value, result.goal.optimal) == (
        ["z", "x"],
        3,
        True,
    )
