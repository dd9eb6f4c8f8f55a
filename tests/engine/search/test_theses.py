"""The searches where supervisors' projects have minimums, against enumeration."""

from hypothesis import given

from matchcli import check_coalitional, find_coalitional, load_market
from matchcli.engine.results.placements import placements
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.exact.lazy_cuts import CompleteSearch
from matchcli.engine.search.exact.repair import stable_near
from matchcli.generate.random_markets import random_market
from tests.engine.checks.test_checks import assert_factor
from tests.engine.search.test_find import frozen
from tests.markets import matching_file, rngs, some_matching, thesis_market
from tests.reference import Reference, as_matching


@given(rngs)
def test_sharing_out_seats_finds_each_groups_best_change(rng):
    data = thesis_market(rng)
    market, reference = load_market(data), Reference(data)
    for matching in (some_matching(rng, reference) for _ in range(4)):
        result = check_coalitional(market, matching_file(matching))
        assert result.status == reference.verdict(matching)
        assert_factor(result, reference.factor(matching))


@given(rngs)
def test_the_cutoffs_between_sister_colleges_lose_no_stable_matching(rng):
    data = thesis_market(rng)
    result = find_coalitional(load_market(data), all=True, limit=0)
    assert frozen(map(as_matching, result.matchings)) == frozen(Reference(data).stable_matchings())


@given(rngs)
def test_a_repair_ends_in_a_stable_matching_if_there_is_one_and_leaves_one_as_it_is(rng):
    data = thesis_market(rng)
    market, reference, clock = load_market(data), Reference(data), Clock()
    contracts, stable = Contracts(market, clock), reference.stable_matchings()
    for start in (some_matching(rng, reference), *stable[:1]):
        exact = CompleteSearch(contracts, None, None, clock)
        exact.solver.patience = 0.05
        clock.finish(exact.prepare())
        held_by = clock.finish(stable_near(exact, contracts.indexed(start)))
        found = held_by and as_matching(placements(market, contracts.assignment(held_by)))
        assert found in ([start] if start in stable else stable or [None])


def test_a_market_that_needs_repair_gets_the_same_answer_every_time():
    market = load_market(random_market("capstones", 120, 30, 5, 1))
    first, again = (find_coalitional(market) for _ in range(2))
    assert first == again
    assert check_coalitional(market, first).status == "stable"
