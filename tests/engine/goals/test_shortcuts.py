"""Where a goal takes the matching of deferred acceptance for the best, no stable matching is better."""

from hypothesis import given

from matchcli import load_market
from matchcli.engine.goals.pursuit import Pursuit
from matchcli.engine.results.placements import placements
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts
from tests.engine.goals.test_choose import merit
from tests.markets import rngs
from tests.reference import as_matching
from tests.rule_reference import reference_for


def opposed_market(rng):
    """Colleges lean to the students who like them least, so that there are several stable matchings, and few ties."""
    colleges, rule = ["x", "y", "z"][: rng.randint(2, 3)], rng.choice(["total", "total", "order", "line"])
    lists = {id_: rng.sample(colleges, len(colleges)) for id_ in "abc"}
    has_one_score, has_equal_wages = rng.random() < 0.3, rule == "total" or rng.random() < 0.3

    def college(id_):
        worst_first = list(lists) if has_one_score else sorted(lists, key=lambda s: lists[s].index(id_) + rng.random())
        wage = rng.randint(1, 2)
        offers = {s: wage if has_equal_wages else rng.choice([1, 1, 2, 2, [2, 1]]) for s in lists}
        utilities = {s: 1 + at * rng.choice([1] * 9 + [0]) for at, s in enumerate(worst_first)}
        return {"budget": wage * rng.choice([1, 1, 2]), "offers": offers, "utilities": utilities}

    students = {id_: {"preferences": own} for id_, own in lists.items()}
    data = {"rule": rule, "students": students, "colleges": {id_: college(id_) for id_ in colleges}}
    if rule != "line" and rng.random() < 0.4:
        group = {"colleges": ["x", "y"], "max_students": rng.randint(1, 2)}
        if rng.random() < 0.5:
            group["utilities"] = [data["colleges"][id_].pop("utilities") for id_ in "xy"][-1]
        data["groups"] = {"g": group}
    return data | ({"raises": "by_merit"} if rule == "order" and rng.random() < 0.4 else {})


@given(rngs)
def test_a_direct_answer_is_the_best(rng):
    for data in (opposed_market(rng) for _ in range(8)):
        market, reference = load_market(data), reference_for(data)
        stable = [matching for matching in reference.matchings() if not reference.blocking_pairs(matching)]
        for goal in ("placed", "students", "colleges", "spent"):
            direct = Pursuit(goal, market, market, Contracts(market, Clock()), None, None).direct
            if direct is not None:
                assert (matching := as_matching(placements(market, direct))) in stable
                assert merit(reference, goal, matching) == max(merit(reference, goal, other) for other in stable)
