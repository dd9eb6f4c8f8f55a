import copy
import math
from fractions import Fraction
from unittest.mock import patch

import pytest
from hypothesis import given

from matchcli import check_coalitional, load_market, solve_near_stable
from matchcli.engine.mechanisms.by_ratio import AcceptanceByRatio
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.results.placements import placements
from matchcli.engine.runtime.clock import Clock
from matchcli.generate.random_markets import random_market
from tests.engine.checks.test_checks import assert_factor
from tests.engine.search.test_find import half, small_market
from tests.markets import any_market, rngs
from tests.reference import Reference, as_matching


@pytest.mark.parametrize(("rule", "sign"), [("down", -1), ("up", 1)])
@given(rng=rngs)
def test_moving_budgets_a_little_gives_exact_stability(rule, sign, rng):
    data = any_market(rng, students=6, views=("utilities", "utilities", "seats"))
    before, changed = Reference(data), copy.deepcopy(data)
    result = solve_near_stable(load_market(data), budgets=rule, seed=rng.choice([None, 5]))
    for college, budget in result.budgets.items():
        dearest = max(wage for student in before.students for wage in before.wages(student, college))
        assert 0 < sign * (Fraction(budget) - before.budget[college]) < dearest
        assert result.budgets_before[college] == before.budget[college]
        changed["colleges"][college]["budget"] = budget
    assert Reference(changed).verdict(as_matching(result.matching)) == "stable"
    assert (result.stability_factor, result.stopped) == (1, "stable")


@half
@given(rngs)
def test_keep_respects_budgets_and_reports_the_true_factor(rng):
    data = small_market(rng)
    reference, result = Reference(data), solve_near_stable(load_market(data))
    matching = as_matching(result.matching)
    assert reference.feasible(matching)
    assert result.budgets == {}
    assert (result.stopped == "stable") == bool(reference.stable_matchings())
    assert_factor(result, reference.factor(matching))
    assert result.stopped == ("stable" if reference.verdict(matching) == "stable" else "no_improvement")


def test_with_no_time_at_all_the_factor_is_still_bounded():
    market = load_market(random_market("weighted", 300, 6))
    with patch.object(Clock, "_GRACE", -1):
        result = solve_near_stable(market, time_limit=0)
    assert (result.stopped, result.stability_factor_kind) == ("time_limit", "upper_bound")
    assert check_coalitional(market, result).stability_factor <= result.stability_factor < 2


def test_keep_improves_on_its_start():
    market = load_market(random_market("typed", 24, 3))
    start = check_coalitional(market, placements(market, AcceptanceByRatio(market, TieBreak(market), False).run()))
    with patch("matchcli.engine.search.near_stable._WORK_LIMIT", 0):
        assert solve_near_stable(market, time_limit=math.inf).stability_factor < start.stability_factor
