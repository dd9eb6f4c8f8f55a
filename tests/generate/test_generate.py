import json
from itertools import product

import pytest
from hypothesis import given, settings

from matchcli import load_market
from matchcli.generate.reductions import formula_numbers
from tests.markets import rngs
from tests.reference import subsets

few = settings(max_examples=max(1, settings.default.max_examples // 5))


def joined(numbers):
    return ",".join(map(str, numbers))


@pytest.mark.parametrize(
    ("family", "class_"), [("classic", "seats_only"), ("typed", "typed"), ("weighted", "simply_weighted")]
)
def test_random_markets_are_seeded_and_of_their_class(cli, family, class_):
    first, again, other = (cli("generate", family, 40, 5, "--list", 3, "--seed", seed).out for seed in (1, 1, 2))
    assert first == again != other
    (report,) = cli("validate", "-", "--strict", stdin=first).json["files"]
    assert (report["class"], report["sizes"]["contracts"]) == (class_, 240 if family == "typed" else 120)


@few
@given(rng=rngs)
def test_theorem_2(cli, rng):
    numbers, target = [rng.randint(0, 40) for _ in range(rng.randint(1, 7))], rng.randint(1, 80)
    cli("generate", "subset-sum", *numbers, "--target", target, "-o", "m.json", "--write-matching", "y.yaml")
    hit = any(sum(chosen) == target for chosen in subsets(numbers))
    assert cli("check-coalitional", "m.json", "y.yaml").json["status"] == ("unstable" if hit else "stable")


@few
@given(rng=rngs)
def test_lemma_3(cli, rng):
    forall, exists = ([rng.randint(1, 6) for _ in range(rng.randint(0, size))] for size in (3, 6))
    target = max(1, sum(forall) + rng.randint(-1, 4))
    market = cli(
        "generate", "forall-exists", "--forall", joined(forall), "--exists", joined(exists), "--target", target
    )
    true = all(any(sum(a) + sum(e) == target for e in subsets(exists)) for a in subsets(forall))
    assert cli("find-coalitional", "-", stdin=market.out).json["status"] == ("none" if true else "found")


@settings(max_examples=max(1, settings.default.max_examples // 12))
@given(rng=rngs)
def test_lemmas_2_and_3(cli, rng):
    universal = rng.randint(0, 2)
    clauses = [
        [variable * rng.choice([1, -1]) for variable in rng.sample([1, 2, 3], rng.randint(1, 3))]
        for _ in range(rng.randint(1, 3))
    ]
    blocks = [["a", *range(1, universal + 1)], ["e", *range(universal + 1, 4)], *clauses]
    text = f"c a comment\np cnf 3 {len(clauses)}\n" + "".join(" ".join(map(str, [*line, 0])) + "\n" for line in blocks)
    true = all(
        any(
            all(any((a + e)[abs(literal) - 1] == (literal > 0) for literal in clause) for clause in clauses)
            for e in product([False, True], repeat=3 - universal)
        )
        for a in product([False, True], repeat=universal)
    )
    market = cli("generate", "qdimacs", "-", stdin=text)
    assert cli("find-coalitional", "-", stdin=market.out).json["status"] == ("none" if true else "found")


def test_example_2_gives_table_1(cli):
    def numbers(*rows):
        return [int(row, 15) for row in rows]

    forall, exists, target = formula_numbers([1, 2], [3, 4], [[1, -2, -3], [-1, 3, -4], [2, 3, 4]])
    assert forall == numbers("1000100", "0100001")
    literals = numbers("1000010", "0100100", "0010011", "0010100", "0001001", "0001010")
    assert exists == literals + numbers("100", "100", "10", "10", "1", "1")
    assert [target] == numbers("1111333")
    text = "p cnf 4 3\na 1 2 0\ne 3 4 0\n1 -2 -3 0\n-1 3 -4 0\n2 3 4 0\n"
    both = json.loads(cli("generate", "qdimacs", "-", stdin=text).out)["colleges"]["both"]
    assert (both["budget"], [wage for (wage,) in both["offers"].values()]) == (target, [*forall, *exists, 0.5])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1 2 0", "header"),
        ("p cnf 2 1\ne 1 0\na 2 0\n1 2 0", "'a' lines, then 'e' lines"),
        ("p cnf 2 1\na 1 0\n1 2 0", "variable 2 is not quantified"),
        ("p cnf 4 1\ne 1 2 3 4 0\n1 2 3 4 0", "3CNF"),
        ("p cnf 1 2\ne 1 0\n1 0", "promises 2 clauses"),
    ],
)
def test_bad_formulas(cli, text, words):
    result = cli("generate", "qdimacs", "-", stdin=text)
    assert (result.code, words in result.err) == (2, True)


def test_a_market_too_large_to_make_is_refused(cli):
    result = cli("generate", "classic", 10**7, 1000, "--list", 1000)
    assert (result.code, "the limit is 30,000,000 applications" in result.err) == (2, True)


@pytest.mark.parametrize(
    ("family", "levels"), [("doubles", 2), ("hours", 4), ("scales", 3), ("grants", 19)], ids=lambda value: value
)
def test_an_office_has_few_cost_levels_and_too_little_money(cli, family, levels):
    colleges = cli("generate", family, 1000, 20, "--list", 20).json["colleges"].values()
    assert {len({wage for (wage,) in college["offers"].values()}) for college in colleges} == {levels}
    demand = sum(wage for college in colleges for (wage,) in college["offers"].values()) / 20
    assert 0.65 < sum(college["budget"] for college in colleges) / demand < 0.95


def test_a_foundation_has_plausible_students_and_the_lists_and_places_asked_for(cli):
    plain, more = (cli("generate", "foundation", 200, 60, *flags).json for flags in ((), ("--list", 3, "--places", 2)))
    for own, other in zip(plain["students"].values(), more["students"].values(), strict=True):
        assert 1 <= own["score"] <= 100 and 2 <= own["traits"]["gpa"] <= 4
        assert (own["applies_to"], "max_places" in own) == ("all", False)
        assert (len(set(other["applies_to"])), other["max_places"]) == (3, 2)
    assert {own["traits"]["first generation"] for own in plain["students"].values()} == {"Yes", "No"}
    assert {"open_to" in fund for fund in plain["colleges"].values()} == {True, False}
    assert len(load_market(cli("generate", "foundation", 0, 9).json).colleges) == 9
    assert [cli("generate", "foundation", 5, 2, "--rule", "line", "--places", n).code for n in (1, 2)] == [0, 2]
