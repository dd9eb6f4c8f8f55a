"""Small markets with known answers, through the commands."""

from decimal import Decimal

from tests.conftest import CASES, SAMPLES


def rows(placements):
    return [tuple(entry.values()) for entry in placements]


def check(cli, command, name, *flags):
    return cli(command, CASES / f"{name}.yaml", CASES / f"{name}.matching.json", *flags)


def test_figure_1(cli):
    market = SAMPLES / "figure-1.yaml"
    solved = cli("solve-sda", market)
    expected = [("s1", "c1", 3), ("s2", "c1", 2), ("s3", "c2", 3), ("s4", "c2", 1), ("s5", "c2", 1)]
    assert (solved.code, rows(solved.json["matching"]), solved.err) == (0, expected, "")
    for command in ("check-pairwise", "check-coalitional"):
        checked = cli(command, market, "-", stdin=solved.out)
        assert (checked.code, checked.json["status"]) == (0, "stable")
    assert len(cli("find-coalitional", market, "--all").json["matchings"]) == 4


def test_the_trace_of_figure_1_is_example_3(cli):
    first, second = cli("solve-sda", SAMPLES / "figure-1.yaml", "--trace").json["trace"]
    assert (first["budgets"], second["budgets"]) == ({"c1": 5, "c2": 5}, {"c1": 0, "c2": 2})
    assert [(rows(step["proposals"]), rows(step["rejections"])) for step in first["steps"] + second["steps"]] == [
        ([("s1", "c2", 3), ("s2", "c1", 3), ("s3", "c1", 3)], [("s3", "c1", 3)]),
        ([("s3", "c2", 3)], [("s1", "c2", 3)]),
        ([("s1", "c1", 3)], [("s2", "c1", 3)]),
        ([("s2", "c1", 2)], []),
        ([("s4", "c1", 1), ("s5", "c1", 1)], [("s4", "c1", 1), ("s5", "c1", 1)]),
        ([("s4", "c2", 1), ("s5", "c2", 1)], []),
    ]


def test_example_1(cli):
    market = SAMPLES / "example-1.yaml"
    solved = cli("solve-sda", market)
    assert rows(solved.json["matching"]) == [("s1", "c1", 2), ("s2", "c2", 1)]
    assert cli("check-pairwise", market, "-", stdin=solved.out).json["status"] == "stable"
    checked = cli("check-coalitional", market, "-", stdin=solved.out)
    (witness,) = checked.json["blocking"]
    assert (checked.code, checked.json["stability_factor"]) == (1, Decimal("1.25"))
    assert (rows(witness["joining"]), rows(witness["leaving"])) == ([("s2", 1), ("s3", 1)], [("s1", 2)])
    assert witness["sentence"] == (
        "s2 (wage 1) and s3 (wage 1) join c1, and s1 (wage 2) leaves: "
        "its utility rises from 4 to 5, and it spends 2 of its budget of 2."
    )
    for flags in (["--max-size", 1], ["--factor", "1.25"]):
        assert cli("check-coalitional", market, "-", *flags, stdin=solved.out).code == 0
    searched = cli("find-coalitional", market)
    assert (searched.code, searched.json["status"], searched.json["matching"]) == (1, "none", None)
    assert searched.json["closest"]["stability_factor"] == Decimal("1.25")


def test_no_pairwise(cli):
    refused = cli("solve-sda", CASES / "no-pairwise.yaml")
    (error,) = refused.json["errors"]
    assert (refused.code, error["path"], error["line"]) == (2, "colleges.c2", 13)
    assert "'s1' 2 but 's2' 1" in error["message"]
    assert cli("find-coalitional", CASES / "no-pairwise.yaml", "--max-size", 1).json["status"] == "none"


def test_two_leave(cli):
    (witness,) = check(cli, "check-pairwise", "two-leave").json["blocking"]
    assert (rows(witness["joining"]), rows(witness["leaving"])) == ([("new", 6)], [("b", 3), ("d", 3)])


def test_raise_only(cli):
    for command in ("check-pairwise", "check-coalitional"):
        assert check(cli, command, "raise-only").json["status"] == "stable"


def test_decimals(cli):
    (witness,) = check(cli, "check-pairwise", "decimals").json["blocking"]
    assert (rows(witness["joining"]), witness["leaving"]) == ([("b", Decimal("0.2"))], [])
    assert witness["spend_after"] == Decimal("0.3")


def test_ranking_only(cli):
    for command in ("check-pairwise", "check-coalitional"):
        result = check(cli, command, "ranking-only")
        assert (result.code, result.json["status"], result.json["reason"]) == (3, "unknown", "needs_utilities")
        assert rows(result.json["possible"][0]["leaving"]) == [("b", 1), ("d", 1)]
        assert check(cli, command, "ranking-only", "--assume", "borda").json["status"] == "stable"


def test_zeros(cli):
    result = cli("solve-sda", CASES / "zeros.yaml").json
    assert (rows(result["matching"]), result["unmatched"]) == ([("a", "unpaid", 0), ("b", "unpaid", 0)], ["d", "e"])
