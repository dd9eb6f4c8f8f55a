"""Letters: every sentence is true, each kind is said once, and an office could send them."""

import copy
import re

import pytest
from hypothesis import given

from matchcli import explain, find_coalitional, load_market, solve_sda
from tests.conftest import CASES
from tests.engine.letter_claims import Claims
from tests.engine.limits.test_checks import ANY_VIEWS
from tests.markets import (
    any_market,
    limited_market,
    matching_file,
    rngs,
    some_matching,
    thesis_market,
    under,
    with_minimums,
)
from tests.rule_reference import reference_for


@pytest.mark.parametrize("rule", ["total", "order", "line"])
@given(rngs)
def test_every_sentence_is_true_and_each_better_college_gets_one(rule, rng):
    plain = any_market(rng, views=("utilities", "utilities", "ranking", "seats", "neither"))
    limited = limited_market(rng, seats=rng.random() < 0.5, views=ANY_VIEWS)
    with_teams = rng.choice([thesis_market(rng), with_minimums(rng, copy.deepcopy(limited))])
    for data in (plain, with_teams if rng.random() < 0.5 else limited):
        data = data if rule == "total" else under(rule, data)
        assume = None if "types" in data else rng.choice([None, "borda"])
        stated = reference_for(data)
        reference = reference_for(with_borda(data)) if assume else stated
        matching = some_matching(rng, reference)
        lottery = rng.choice([None, rng.sample(reference.students, len(reference.students))])
        goal = rng.choice([None, None, {"name": "placed", "value": 0, "bound": 0}])
        file = matching_file(matching) | {"lottery": lottery, "solver": "find-coalitional", "goal": goal}
        result = explain(load_market(data), file, all=True, anonymous=rng.random() < 0.3, assume=assume)
        for entry in result.students:
            Claims(reference, stated, matching, entry.student, lottery, goal).check(entry.letter)
            assert {preferred.college for preferred in entry.reasons} <= set(re.findall(r"c\d", entry.letter))
            assert not re.search(r"utility|roster|block|\bs\d", entry.letter)


def with_borda(data):
    """The market in which each ranking is written as utilities, and a college without preferences values all at 1."""
    data = copy.deepcopy(data)
    groups = data.get("groups", {}).values()
    shared = {c for group in groups if group.keys() & {"ranking", "utilities"} for c in group["colleges"]}
    for entry in [*groups, *(entry for id_, entry in data["colleges"].items() if id_ not in shared)]:
        if "ranking" in entry or not entry.keys() & {"utilities", "colleges"}:
            tiers = [t if isinstance(t, list) else [t] for t in entry.pop("ranking", [list(data["students"])])]
            entry["utilities"] = {s: n for n, tier in enumerate(filter(None, reversed(tiers)), 1) for s in tier}
    return data


def kelp(**more):
    students = {id_: {"preferences": ["k"], "name": name} for id_, name in (("1", "Zoë Ito"), ("2", "Bo Hale"))}
    return load_market({"students": students, "colleges": {"k": {"name": "Kelp Lab", "capacity": 1, **more}}})


def letters(market, matching, **options):
    return [entry.letter for entry in explain(market, matching, all=True, **options).students]


def test_a_name_with_a_comma_gets_no_greeting():
    students = {"1": {"preferences": ["k"], "name": "Young, Owen"}}
    market = load_market({"students": students, "colleges": {"k": {"name": "Kelp Lab", "capacity": 1}}})
    assert letters(market, solve_sda(market)) == ["You have a place at Kelp Lab, your 1st choice."]


def test_a_letter_with_seats_in_full():
    market = kelp(utilities={"1": 2, "2": 1})
    assert letters(market, solve_sda(market)) == [
        "Dear Zoë Ito, you have a place at Kelp Lab, your 1st choice.",
        "Dear Bo Hale, we are sorry that we could not give you a place. Kelp Lab was full. "
        "Everyone placed there scored higher than you.",
    ]


def test_a_lottery_is_claimed_only_where_the_file_shows_it():
    market = kelp()
    for drawn in (solve_sda(market, seed=1), find_coalitional(market, seed=2)):
        assert "went by lottery" in "".join(letters(market, drawn))
        assert "lottery" not in "".join(letters(market, drawn.matching))
    assert "lottery" not in "".join(letters(market, solve_sda(market)))


def test_promised_places_are_set_apart():
    students = {id_: {"preferences": ["k"]} for id_ in "abc"}
    students["a"] |= {"fixed": "k"}
    students["c"] |= {"preferences": ["m", "k"], "forbidden": ["m"]}
    colleges = {"k": {"capacity": 2, "utilities": {"a": 1, "b": 9, "c": 5}}, "m": {"capacity": 1}}
    market = load_market({"students": students, "colleges": colleges})
    first, _, last = letters(market, solve_sda(market))
    assert first.endswith("This place was agreed in advance.")
    assert "The rules did not allow you to be placed at m." in last
    assert "Everyone placed there, apart from those promised a place in advance, scored higher than you." in last


def test_an_infeasible_allocation_announces_no_place_and_gives_no_reasons():
    forbidden = letters(load_market(CASES / "letter-infeasible-you-have-a-place.yaml"), {"matching": {"ana": "north"}})
    for letter in (*forbidden, *letters(kelp(), {"matching": {"1": "k", "2": "k"}})):
        assert letter.endswith("allocation breaks some of the rules, so we cannot yet tell you your result.")
        assert "place" not in letter


def test_a_place_below_another_college_on_her_list_is_not_her_first_choice():
    market = load_market(CASES / "letter-first-choice-is-last.yaml")
    assert letters(market, solve_sda(market))[0].startswith("You have a place at north. ")


def test_a_team_that_had_enough_students_is_told_of_its_supervisors_limit():
    market = load_market(CASES / "letter-closed-though-enough.yaml")
    assert letters(market, {"matching": {"cy": "buoy", "dee": "buoy"}})[0].endswith(
        "rover did not run, though enough students wanted it: the limit of smith left no room for another team."
    )


def test_where_nobody_was_ranked_the_lottery_alone_is_named():
    market = load_market(CASES / "letter-lottery-called-ranking.yaml")
    for assume in (None, "borda"):
        (lost,) = (one for one in letters(market, solve_sda(market, seed=1), assume=assume) if "sorry" in one)
        assert lost.endswith("Places there went by lottery, and others drew luckier numbers than you.")


def test_the_luckiest_student_is_told_of_the_goal():
    market = load_market(CASES / "letter-luckiest-passed-over.yaml")
    result = find_coalitional(market, seed=1, prefer="placed")
    assert result.lottery[0] == "ana"
    assert letters(market, result)[0].endswith("chosen with the aim of placing as many students as possible.")


def test_whoever_lost_the_draw_is_not_told_of_a_goal():
    market = load_market(CASES / "letter-blames-the-goal.yaml")
    for seed in range(4):
        result = find_coalitional(market, seed=seed, prefer="placed")
        assert result.unmatched == result.lottery[1:]
        assert "the lottery put them ahead of you" in "".join(letters(market, result))
        assert "aim" not in "".join(letters(market, result))


def test_a_tie_is_told_where_it_was():
    market = load_market(CASES / "letter-tie-elsewhere.yaml")
    assert letters(market, find_coalitional(market, seed=4))[0].endswith(
        "north comes under arts, whose budget had nothing left, and taking you would have cost £2,000. "
        "You were tied with others under arts, and the lottery put them ahead of you."
    )


def test_a_team_that_could_not_be_paid_was_not_short():
    market = load_market(CASES / "letter-short-for-want-of-money.yaml")
    entry = explain(market, [], student="bo", assume="borda")
    assert entry.letter.endswith("team did not run, as it could not afford a whole team.")
    assert "2 eligible students would rather be there, but it could not pay 1 of them" in entry.reasons[0].sentence


def test_a_pound_is_no_seat():
    market = load_market(CASES / "letter-pounds-as-seats.yaml")
    assert "taking you would have cost £1." in letters(market, find_coalitional(market))[0]


def test_an_edited_result_claims_neither_the_lottery_nor_the_goal():
    file = {"matching": {"1": "k"}, "lottery": ["1", "2"], "solver": "solve-sda", "fingerprint": "another"}
    assert letters(kelp(), file)[1].endswith("Kelp Lab was full.")


@pytest.mark.parametrize(
    ("top", "limit", "own", "lost"),
    [
        ({"unit": "£", "words": {"wage": "award"}}, "budget", "Your award is £3.", ("£1", "cost £2")),
        ({"unit": "hours"}, "capacity", "It comes with 3 hours.", ("1 hour", "needed 2 hours")),
        ({}, "capacity", "It takes 3 seats.", ("1 seat", "needed 2 seats")),
        ({}, "budget", "The amount that goes with it is 3.", ("1", "cost 2")),
    ],
)
def test_amounts_have_their_unit(top, limit, own, lost):
    college = {limit: 4, "offers": {"a": 3, "b": 2}, "utilities": {"a": 2, "b": 1}}
    students = {id_: {"preferences": ["k"]} for id_ in "ab"}
    winner, loser = letters(
        load_market(top | {"students": students, "colleges": {"k": college}}), {"matching": {"a": "k"}}
    )
    assert winner.endswith(own) and "k had {} left, and taking you would have {}.".format(*lost) in loser


@pytest.mark.parametrize("size", [3, 12, 30, 200])
def test_a_letter_is_short_for_a_list_of_any_length(size):
    ids = [f"Lab for Topic {n}" for n in range(size)]
    kinds = [
        lambda id_: {"capacity": 1, "utilities": {id_: 2, "me": 1}},
        lambda id_: {"budget": 1000 + len(id_), "wages": [1000], "ranking": [id_, "me"]},
        lambda id_: {"capacity": 1, "ranking": [id_]},
    ]
    students = {id_: {"preferences": [id_]} for id_ in ids} | {"me": {"preferences": ids}}
    market = load_market({"students": students, "colleges": {id_: kinds[n % 3](id_) for n, id_ in enumerate(ids)}})
    letter = explain(market, {"matching": {id_: id_ for id_ in ids}}, student="me").letter
    assert len(letter.split()) < 120 and letter.count(" full") == 1 and all(id_ in letter for id_ in ids[:3])
    assert all(id_ in letter for id_ in ids) or "other colleges" in letter


def test_who_blocks_is_counted_for_the_office_and_not_told_in_the_letter():
    result = explain(kelp(utilities={"1": 1, "2": 2}), {"matching": {"1": "k"}}, all=True)
    assert result.students[1].letter.endswith("You were not given a place at Kelp Lab.")
    assert (result.students_blocking, result.students[1].reasons[0].reason) == (1, "blocks")
