"""How tables, help and errors read to a person."""

import re
from decimal import Decimal

import pytest

from matchcli.cli.progress import ProgressLine, wrapped
from matchcli.render.phrases import gain_words
from tests.cli.test_commands import RUNS


@pytest.mark.parametrize("run", RUNS, ids=lambda run: run[1])
def test_tables_are_neutral_and_count_properly(cli, run):
    shown = cli(*run[1:], "--format", "table").out
    assert re.findall(r"\b(?:she|her|dismiss\w*|1 (?:students|colleges|seats))\b", shown, re.IGNORECASE) == []


@pytest.mark.parametrize(
    ("factor", "words"), [("1.066666666667", "6.7%"), ("1.25", "25%"), ("1.0000001", "0.00001%"), ("13", "1,200%")]
)
def test_a_factor_reads_as_a_gain_that_is_never_understated(factor, words):
    assert gain_words(Decimal(factor)) == words


def test_a_market_of_seats_shows_whole_ids_in_natural_order_and_no_money(cli, write):
    ids = [f"firstname.lastname{number}@students.example.edu" for number in (1, 2, 10, 100)]
    college = "Department-of-Computing"
    market = {
        "students": {id_: {"preferences": [college]} for id_ in ids},
        "colleges": {college: {"capacity": 3, "ranking": ids}},
    }
    cli("solve-sda", write("m.json", market), "-o", "a.json")
    wrong = write("b.json", {"matching": dict.fromkeys(ids[1:], college)})
    for command in (
        ["solve-sda"],
        ["find-coalitional"],
        ["solve-near-stable"],
        ["explain", "a.json", "--all"],
        ["explain", "a.json", "--college", college],
        ["check-coalitional", wrong],
        ["compare", "a.json", wrong],
    ):
        shown = cli(command[0], "m.json", *command[1:], "--format", "table").out
        assert max(map(len, shown.splitlines())) <= 80
        assert set(re.findall(r"first[\w.@]+\w", shown)) <= set(ids)
        assert re.findall("wage|budget|spen[td]", shown, re.IGNORECASE) == []
    assert re.findall(r"first\S+edu", cli("solve-sda", "m.json", "--format", "table").out) == ids
    assert [entry["student"] for entry in cli("solve-sda", "m.json").json["matching"]] == sorted(ids[:3])


@pytest.mark.parametrize(
    "command", ["find-coalitional", "check-coalitional", "report", "import table", "generate typed"]
)
def test_help_shows_no_python(cli, command):
    shown = cli(*command.split(), "--help").out
    assert "Options:" in shown
    assert re.findall(r"<\w+>|x[<>]=?\d|[{}]", shown) == []


def test_messages_wrap_between_words_on_a_terminal_only(monkeypatch):
    message = "error: " + "a-long-file-name.yaml: unknown " * 6
    monkeypatch.setenv("COLUMNS", "40")
    assert wrapped(message) == message
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert wrapped(message).split() == message.split()
    assert max(map(len, wrapped(message).splitlines())) <= 40


def test_progress_shows_the_time_limit(monkeypatch):
    pty = pytest.importorskip("pty")
    screen, terminal = pty.openpty()
    monkeypatch.setenv("TERM", "xterm")
    with open(terminal, "w", encoding="utf-8") as stream, open(screen, "rb", buffering=0) as shown:
        monkeypatch.setattr("sys.stderr", stream)
        line = ProgressLine()
        line.start_clock(60)
        drawn = shown.read(100)
        line.stop()
        while not drawn.endswith(b" \r"):
            drawn += shown.read(100)
    assert re.search(rb"\d+ of 60 s \| reading", drawn)
    *_, last, erased, _ = drawn.split(b"\r")
    assert erased == b" " * len(last + b"^C")
