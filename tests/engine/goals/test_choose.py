"""Each goal, its bound and `optimal`, against the enumeration of all stable matchings."""

import copy
import math
import random
from contextlib import nullcontext
from fractions import Fraction
from threading import Event
from unittest.mock import patch

import pytest
from hypothesis import given

from matchcli import InputError, check_coalitional, find_coalitional, load_market, solve_near_stable, solve_sda
from matchcli.engine.goals.choose import choose
from matchcli.engine.goals.cutoff_model import CutoffModel
from matchcli.engine.goals.cutoffs import Levels, Span
from matchcli.engine.goals.improve import Improver
from matchcli.engine.goals.narrowing import possible_cutoffs
from matchcli.engine.results.placements import placements
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts
from matchcli.generate.random_markets import random_market
from tests.engine.checks.test_checks import Countdown
from tests.engine.search.test_find import half, small_market
from tests.markets import any_market, rngs
from tests.reference import Reference, as_matching

GOALS = ("placed", "students", "colleges", "worst-off", "spent")


def tied_market(rng, costs=(1,)):
    """Coarse lists and scores, so that the stable matchings differ."""
    colleges = ["x", "y", "z"]
    cost = {f"s{i}": rng.choice(costs) for i in range(5)}

    def listed():
        some = rng.sample(colleges, rng.randint(1, 3))
        cut = rng.randint(0, len(some))
        return [tie for tie in (some[:cut], some[cut:]) if tie] if rng.random() < 0.7 else some

    def college():
        utilities = {s: wage * rng.choice([0, 1, 1, 2, 2, 3]) for s, wage in cost.items()}
        return {"budget": rng.randint(1, 1 + max(costs)), "offers": cost, "utilities": utilities}

    return {"students": {s: {"preferences": listed()} for s in cost}, "colleges": {c: college() for c in colleges}}


def some_market(rng):
    return rng.choice([small_market, tied_market, lambda rng: tied_market(rng, (1, 1, 2))])(rng)


def merit(reference, goal, matching):
    """Higher is better. The goal's value is the first figure, or for `worst-off` the second. Ranks are negated."""
    ranks = sum(reference.rank_number(s, matching.get(s)) for s in reference.students)
    utility = sum(reference.value(c, s) for s, (c, _) in matching.items())
    worst = max([reference.rank_number(s, contract) for s, contract in matching.items()], default=0)
    by_goal = {"placed": (len(matching), -ranks), "students": (-ranks,), "colleges": (utility,)}
    by_goal["spent"] = (sum(wage for _, wage in matching.values()), len(matching), -ranks)
    return by_goal.get(goal, (len(matching), -worst, -ranks))


def assert_sound(reference, goal, result, stable):
    matching, sign = as_matching(result.matching), -1 if goal in ("students", "worst-off") else 1
    best, own = max(merit(reference, goal, other) for other in stable), merit(reference, goal, matching)
    place = goal == "worst-off"
    assert matching in stable
    assert (result.goal.name, sign * Fraction(result.goal.value)) == (goal, own[place])
    assert sign * Fraction(result.goal.bound) >= best[place]
    assert result.goal.optimal == (result.goal.value == result.goal.bound) or (place and not result.goal.optimal)
    assert not result.goal.optimal or own[: place + 1] == best[: place + 1]
    assert result.goal.stopped != "proved" or own == best
    assert result.summary.placed == len(matching) == len(reference.students) - len(result.unmatched)


@pytest.mark.parametrize("goal", GOALS)
@half
@given(rng=rngs)
def test_a_small_market_gets_its_proved_best(goal, rng):
    data, max_size = some_market(rng), rng.choice([None, None, 1, 2])
    reference = Reference(data)
    stable = reference.stable_matchings(max_size)
    with patch("matchcli.engine.goals.improve._TINY", 0) if rng.random() < 0.3 else nullcontext():
        result = find_coalitional(load_market(data), prefer=goal, max_size=max_size, time_limit=math.inf)
    if stable:
        assert_sound(reference, goal, result, stable)
        assert (result.goal.optimal, result.goal.stopped) == (True, "proved")
    else:
        assert (result.status, result.goal) == ("none", None)


@half
@given(rngs)
def test_flows_and_neighbourhoods_alone_are_sound_and_prove_the_best_seats(rng):
    costs, goal = rng.choice([(1,), (1, 1, 2)]), rng.choice(GOALS)
    data = tied_market(rng, costs)
    reference = Reference(data)
    with (
        patch.object(Improver, "_search_completely"),
        patch("matchcli.engine.goals.improve._NEIGHBOURHOOD_PATIENCE", 4),
    ):
        result = find_coalitional(load_market(data), prefer=goal, time_limit=math.inf)
    stable = reference.stable_matchings()
    assert (result.goal is not None) == bool(stable)
    if stable:
        assert_sound(reference, goal, result, stable)
        assert result.goal.optimal or len(costs) > 1


@given(rngs)
def test_whatever_a_cutoff_model_allows_is_stable(rng):
    data, max_size = rng.choice([some_market(rng), any_market(rng, students=5)]), rng.choice([None, 1])
    market = load_market(data)
    start = find_coalitional(market, max_size=max_size).matching
    contracts = Contracts(market, Clock())
    levels = Levels(contracts, Clock())
    if start is None or max(levels.budgets) > 2**40:
        return
    held_by = contracts.indexed(
        {p.student: (p.college, p.wage * 10 ** market.colleges[p.college].money_places) for p in start}
    )
    observations = levels.read(held_by)
    fitting = [observed.span or sorted(observed[:2]) for observed in observations]
    spans = [
        Span(rng.randint(0, low), rng.randint(min(high, top), top)) for (low, high), top in zip(fitting, levels.top)
    ]
    spans = [Span(min(span), max(span)) for span in spans]
    model = CutoffModel(
        levels, held_by, observations, spans, {s for s in range(len(held_by)) if rng.random() < 0.8}, Clock()
    )
    model.maximise([rng.randint(-5, 5) for _ in range(len(contracts))])
    run = model.start(10, 0)
    assert run.finish(Clock())
    found = placements(market, contracts.assignment(model.outcome(run).held_by))
    assert Reference(data).verdict(as_matching(found), max_size) == "stable"


@half
@given(rngs)
def test_a_time_limit_keeps_a_stable_matching_and_a_true_bound(rng):
    data, goal = tied_market(rng, (1, 1, 2)), rng.choice(GOALS)
    market, reference = load_market(data), Reference(data)
    result = find_coalitional(market)
    choose(result, goal, market, market, None, Countdown(rng.randrange(20)))
    if result.status == "found":
        assert_sound(reference, goal, result, reference.stable_matchings())
        assert result.goal.stopped in ("proved", "time_limit")


@half
@given(rngs)
def test_near_stable_chooses_under_its_new_budgets(rng):
    data, goal = tied_market(rng, (1, 2, 3)), rng.choice(GOALS)
    result = solve_near_stable(load_market(data), budgets=rng.choice(["down", "up"]), prefer=goal)
    changed = copy.deepcopy(data)
    for college, budget in result.budgets.items():
        changed["colleges"][college]["budget"] = budget
    assert_sound(Reference(changed), goal, result, Reference(changed).stable_matchings())
    assert result.goal.optimal


@given(rngs)
def test_strict_seats_need_only_deferred_acceptance(rng):
    students, colleges, goal = list("abcde"), list("xyz"), rng.choice(GOALS)
    data = {
        "students": {s: {"preferences": rng.sample(colleges, rng.randint(2, 3))} for s in students},
        "colleges": {
            c: {"capacity": rng.randint(0, 2), "ranking": rng.sample(students, rng.randint(4, 5))} for c in colleges
        },
    }
    result = find_coalitional(load_market(data), prefer=goal, time_limit=0)
    assert_sound(Reference(data), goal, result, Reference(data).stable_matchings())
    assert result.goal.stopped == "proved"


@given(rngs)
def test_narrowing_keeps_every_stable_matching_of_seats(rng):
    data = tied_market(rng)
    contracts = Contracts(load_market(data), Clock())
    levels = Levels(contracts, Clock())
    spans = possible_cutoffs(levels, Clock())
    for matching in Reference(data).stable_matchings():
        observations = levels.read(contracts.indexed(matching))
        assert all(
            observed.span and low <= observed.envied <= high for observed, (low, high) in zip(observations, spans)
        )


def tiered(students, colleges):
    data, rng = random_market("classic", students, colleges, 4), random.Random(0)
    for entry in data["students"].values():
        entry["preferences"] = [entry["preferences"][:2], entry["preferences"][2:]]
    for entry in data["colleges"].values():
        entry["utilities"] = {student: rng.randint(1, 30) for student in entry.pop("ranking")}
    return load_market(data)


def test_a_market_too_large_for_one_model_improves_repeatably():
    market = tiered(150, 12)
    limits = {"_NEIGHBOURHOOD_PATIENCE": 6, "_FLOW_PATIENCE": 1, "_SMALL": 0}
    with (
        patch("matchcli.engine.goals.neighbourhoods._MOST_CONTRACTS", 400),
        patch.multiple("matchcli.engine.goals.improve", **limits),
    ):
        first, again = (find_coalitional(market, prefer="students", time_limit=math.inf) for _ in range(2))
    assert first == again
    assert first.summary.ranks[0].students > solve_sda(market).summary.ranks[0].students
    assert check_coalitional(market, first).status == "stable"


def test_ctrl_c_keeps_the_best_so_far():
    market, stop = tiered(300, 12), Event()
    start = find_coalitional(market, prefer="students", time_limit=0).goal.value

    def watch(progress):
        if progress.value is not None and progress.value < start:
            stop.set()

    with patch.object(Clock, "_REPORT_EVERY", 0):
        result = find_coalitional(market, prefer="students", progress=watch, stop=stop)
    assert (result.status, result.goal.stopped, result.goal.value < start) == ("found", "interrupted", True)


@pytest.mark.parametrize("options", [{"prefer": "everyone"}, {"prefer": "placed", "all": True}])
def test_bad_options(options):
    with pytest.raises(InputError, match="prefer"):
        find_coalitional(tiered(4, 4), **options)
