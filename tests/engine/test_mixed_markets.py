"""Markets that mix everything that the schema allows, as they stand and under Borda, against the definitions."""

from fractions import Fraction

from hypothesis import given

from matchcli import InputError, check_coalitional, check_pairwise, explain, find_coalitional, load_market
from tests.conftest import CASES
from tests.engine.checks.test_checks import assert_factor
from tests.engine.limits.test_checks import audit_all, changes_with
from tests.engine.search.test_find import frozen
from tests.markets import matching_file, mixed_market, rngs, some_matching
from tests.reference import Reference, as_matching, with_borda

BORDA = CASES / "borda-beside-decimal-utilities.yaml"


def case(rng):
    data, assume = mixed_market(rng), rng.choice([None, "borda"])
    return load_market(data), Reference(with_borda(data) if assume else data), assume


@given(rngs)
def test_the_checks_and_the_reasons_equal_the_definitions(rng):
    market, reference, assume = case(rng)
    for matching in (some_matching(rng, reference) for _ in range(3)):
        for check, max_size in ((check_pairwise, 1), (check_coalitional, None)):
            result = check(market, matching_file(matching), assume=assume)
            assert result.status == reference.verdict(matching, max_size)
            audit_all(reference, matching, result, max_size)
        if assume:
            assert_factor(result, reference.factor(matching))
        for preferred in explain(market, matching_file(matching), all=True, assume=assume).wishes:
            contract = preferred.college, Fraction(preferred.wage or 0)
            alone = changes_with(reference, matching, preferred.student, contract, 1)
            assert (preferred.reason == "blocks") == any(sure for sure, _, _ in alone)


@given(rngs)
def test_the_search_lists_the_stable_matchings_or_asks_for_utilities(rng):
    market, reference, assume = case(rng)
    try:
        result = find_coalitional(market, all=True, limit=0, assume=assume)
    except InputError as error:
        assert not assume
        assert "--assume borda" in str(error)
    else:
        assert frozen(map(as_matching, result.matchings)) == frozen(reference.stable_matchings())


def test_a_borda_score_is_whole_beside_a_sisters_decimal_utilities(cli):
    assert cli("find-coalitional", BORDA, "--assume", "borda", "--all").json["matchings"] == [
        [{"student": "bo", "college": "south", "wage": 1}]
    ]
    options = "--assume", "borda", "--budgets", "up", "--least", "--write-market", "o.json", "-o", "o.csv"
    assert cli("solve-near-stable", BORDA, *options).code == 0
    assert cli("check-coalitional", "o.json", "o.csv").json["status"] == "stable"
    assert cli("find-coalitional", "o.json").json["groups"][0]["utility"] == 1
