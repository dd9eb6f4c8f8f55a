"""Where a mechanism gives the answer, all solvers give the same, and no other list helps a student."""

import copy
import itertools
from functools import partial

import pytest
from hypothesis import given

from matchcli import InputError, find_coalitional, load_market, solve_near_stable, solve_sda
from tests.conftest import CASES
from tests.markets import rngs
from tests.reference import as_matching
from tests.rule_reference import reference_for

SOLVERS = {
    "sda": solve_sda,
    "find": find_coalitional,
    "pairwise": partial(find_coalitional, max_size=1),
    "near": solve_near_stable,
    "up": partial(solve_near_stable, budgets="up"),
    "least down": partial(solve_near_stable, budgets="down", least=True),
}
COLLEGES = ["x", "y", "z"]
LISTS = [list(order) for size in range(4) for order in itertools.permutations(COLLEGES, size)]
LISTS += [[["x", "y"], "z"], [["y", "z"]], ["z", ["x", "y"]]]


def market_with_a_mechanism(rng, kind):
    """A small market with many ties, and often types and a group: of one score under `order`, or of seats."""
    ids = list("abcd")
    types = {id_: rng.choice(["senior", "junior"]) for id_ in ids} if rng.random() < 0.7 else {}
    one_score = {id_: rng.randint(1, 2) + (types.get(id_) == "senior" and rng.random() < 0.5) for id_ in ids}
    data = {
        "rule": "order" if kind == "one score" else kind.removeprefix("seats under "),
        "students": {id_: {"preferences": rng.choice(LISTS), **({"type": types[id_]} if types else {})} for id_ in ids},
        "colleges": {},
    }
    for college in COLLEGES:
        if kind == "one score":
            offers = {id_: rng.choice([1, 1, 2, [2, 1]]) for id_ in ids}
            pay = rng.choice([{"wages": [1]}, {"offers": offers}, {"wages": [2, 1]}])
            data["colleges"][college] = {"budget": rng.randint(1, 3), "utilities": one_score, **pay}
        else:
            scores = rng.choice([one_score, {id_: rng.randint(1, 2) for id_ in ids}])
            data["colleges"][college] = {"capacity": rng.randint(1, 2), "utilities": scores}
    if data["rule"] != "line" and rng.random() < 0.4:
        data["groups"] = {"g": {"colleges": ["x", "y"], rng.choice(["budget", "max_students"]): rng.randint(1, 3)}}
        data["colleges"]["y"]["utilities"] = data["colleges"]["x"]["utilities"]
    return data | ({"types": ["senior", "junior"]} if types else {})


def outcomes(data, seed):
    """What each solver that takes the market gives; None if its file is refused."""
    try:
        market = load_market(data)
    except InputError:
        return None
    found = {}
    for name, solve in SOLVERS.items():
        try:
            found[name] = as_matching(solve(market, seed=seed).matching)
        except InputError:
            assert name != "sda" or "capacity" in data["colleges"]["x"]
            assert name in ("sda", "up", "least down")
    return found


@pytest.mark.parametrize("kind", ["one score", "seats under order", "seats under total", "seats under line"])
@given(rngs)
def test_all_solvers_agree_and_no_misreport_pays(kind, rng):
    data, seed = market_with_a_mechanism(rng, kind), rng.choice([None, rng.randrange(100)])
    while (honest := outcomes(data, seed)) is None:  # a list ties colleges that pay several wages
        data = market_with_a_mechanism(rng, kind)
    reference, truth, student = reference_for(data), honest["find"], rng.choice(list(data["students"]))
    assert all(matching == truth for matching in honest.values())
    assert reference.feasible(truth) and not reference.blocking_pairs(truth)
    for lie in LISTS:
        lying = copy.deepcopy(data)
        lying["students"][student]["preferences"] = lie
        for name, matching in (outcomes(lying, seed) or {}).items():
            got = matching.get(student)
            assert got not in reference.rank[student] or not reference.prefers(student, got, truth), (name, lie)


def test_a_higher_type_does_not_win_a_tie_under_order_and_the_tie_is_reported():
    result = solve_sda(load_market(CASES / "lying-pays-with-types.yaml"))
    assert (as_matching(result.matching)["ana"], result.ties_broken) == (("north", 1000), "id")


@pytest.mark.parametrize("seed", [None, 3])
def test_the_nearly_stable_solver_follows_the_draw(seed):
    assert as_matching(solve_near_stable(load_market(CASES / "lying-pays-near-stable.yaml"), seed=seed).matching) == {
        "ana": ("south", 1),
        "dee": ("north", 1),
    }
