import pytest

from matchcli import load_market, market_notes


@pytest.mark.parametrize(
    ("student", "college", "words"),
    [
        ({"preferences": []}, {"capacity": 1}, "nobody lists a college"),
        ({"preferences": ["c"]}, {"capacity": 1, "ranking": []}, "leave the student out (1 of 1 choice)"),
        ({"preferences": ["c"]}, {"budget": 0}, "offers no wage"),
        ({"preferences": ["c"], "forbidden": ["c"]}, {"capacity": 1}, "forbidden"),
    ],
)
def test_why_nobody_can_be_placed(student, college, words):
    (note,) = market_notes(load_market({"students": {"a": student}, "colleges": {"c": college}}))
    assert note.startswith("no student can be placed: ")
    assert words in note


@pytest.mark.parametrize(
    "command",
    [
        ["solve-sda"],
        ["find-coalitional"],
        ["solve-near-stable"],
        ["validate"],
        ["check-pairwise", "-"],
        ["explain", "-", "--student", "a"],
    ],
)
def test_every_command_gives_the_notes_and_strict_lets_them_pass(cli, write, command):
    market = write(
        "m.json", {"students": {"a": {"preferences": ["c"]}}, "colleges": {"c": {"budget": 2, "wages": 5000}}}
    )
    result = cli(command[0], market, *command[1:], "--strict", stdin="matching: []")
    assert result.code == 0
    assert "above the college's whole budget" in result.err
    assert "'c' has a budget of 2, and its lowest wage is 5000" in result.err
