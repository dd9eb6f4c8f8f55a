"""Formats, files, exit codes and signals, as scripts and people meet them."""

import csv
import io
import json
import os
import re
import signal
import subprocess
import sys

import pytest
import yaml

import matchcli
from matchcli.generate.random_markets import random_market
from tests.conftest import CASES, SAMPLES, validator

FIGURE, EXAMPLE, LABS = (SAMPLES / f"{name}.yaml" for name in ("figure-1", "example-1", "assistantships"))
BY_HAND = SAMPLES / "assistantships.matching.csv"
PROGRAM = [sys.executable, "-m", "matchcli"]
RUNS = [
    (0, "solve-sda", LABS, "--trace"),
    (1, "check-pairwise", LABS, BY_HAND),
    (3, "check-pairwise", CASES / "ranking-only.yaml", CASES / "ranking-only.matching.json"),
    (0, "check-coalitional", FIGURE, SAMPLES / "figure-1.matching.json"),
    (1, "check-coalitional", LABS, BY_HAND, "--max-size", 2, "--factor", "1.01"),
    (1, "check-coalitional", FIGURE, SAMPLES / "example-1.matching.json"),
    (3, "check-coalitional", LABS, BY_HAND, "--time-limit", 0),
    (0, "find-coalitional", SAMPLES / "projects.yaml"),
    (0, "find-coalitional", FIGURE, "--all", "--limit", 2),
    (1, "find-coalitional", EXAMPLE),
    (3, "find-coalitional", EXAMPLE, "--time-limit", 0),
    (0, "solve-near-stable", EXAMPLE),
    (0, "solve-near-stable", LABS, "--prefer", "colleges"),
    (0, "find-coalitional", FIGURE, "--prefer", "placed"),
    (0, "solve-near-stable", LABS, "--budgets", "up"),
    (0, "explain", LABS, BY_HAND, "--student", "bo"),
    (0, "explain", LABS, BY_HAND, "--college", "vision"),
    (0, "explain", LABS, BY_HAND, "--all", "--anonymous"),
    (0, "compare", FIGURE, SAMPLES / "figure-1.matching.json", SAMPLES / "example-1.matching.json"),
    (2, "validate", SAMPLES, "missing.yaml"),
]


@pytest.mark.parametrize("run", RUNS, ids=lambda run: run[1])
def test_every_result_in_every_format(cli, run):
    code, *arguments = run
    outputs = {name: cli(*arguments, "--format", name) for name in ("auto", "yaml", "csv", "table")}
    assert {result.code for result in outputs.values()} == {code}
    data = json.loads(outputs["auto"].out)
    validator(arguments[0]).validate(data)
    assert not validator(arguments[0]).is_valid(data | {"status": "other"})
    assert yaml.safe_load(outputs["yaml"].out) == data
    assert len({len(row) for row in csv.reader(io.StringIO(outputs["csv"].out))}) <= 1
    table = outputs["table"].out.splitlines()
    assert all(len(line) <= 80 for line in table if not line.startswith("  matchcli "))
    if arguments[0] not in ("explain", "compare"):
        assert table[0].startswith(data["status"] + ": ")
        assert cli(*arguments, "--format", "github").out.splitlines()[-1].startswith(data["status"])


def test_bad_input_is_a_result_that_a_piped_check_recognises(cli, write):
    failed = cli("solve-sda", write("m.yaml", "students: {a: {preferences: [x]}}\ncolleges: {}"))
    validator("error").validate(json.loads(failed.out))
    assert failed.err.startswith("error: m.yaml:1: students.a.preferences[0]: unknown college 'x'")
    piped = cli("check-pairwise", FIGURE, "-", stdin=failed.out)
    assert (failed.code, piped.code, "error result of an earlier command" in piped.err) == (2, 2, True)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve-sda"], "Missing argument"),
        (["import", "dicts"], "Missing option"),
        (["check-pairwise", "-", "-"], "only one file"),
        (["check-coalitional", LABS, BY_HAND, "--factor", "0.5"], "at least 1"),
        (["check-coalitional", LABS, BY_HAND, "--max-size", 0], "--max-size"),
        (["check-coalitional", LABS, BY_HAND, "--time-limit", "nan"], "--time-limit"),
        (["find-coalitional", LABS, "--limit", 3], "--all"),
        (["explain", LABS, BY_HAND], "--student"),
        (["explain", LABS, BY_HAND, "--student", "anna"], "did you mean 'ana'?"),
        (["solve-sda", LABS, "-o", "no/such/folder.json"], "directory does not exist"),
        (["solve-sda", "."], "cannot be read"),
        (["validate", "."], "no market files"),
    ],
)
def test_bad_usage(cli, arguments, words):
    result = cli(*arguments)
    assert (result.code, words in result.err) == (2, True)


def test_output_files_follow_their_extension_and_survive_errors(cli, write, tmp_path):
    for name in ("out.json", "out.yaml", "out.csv"):
        assert cli("solve-sda", LABS, "-o", name).out == ""
        saved = (tmp_path / name).read_text("utf-8")
        assert saved == cli("solve-sda", LABS, "--format", name[4:]).out
        assert cli("check-pairwise", LABS, name).json["status"] == "stable"
        assert cli("solve-sda", "missing.yaml", "-o", name).code == 2
        assert (tmp_path / name).read_text("utf-8") == saved
    market = write("m.yaml", LABS.read_text("utf-8"))
    assert cli("solve-sda", market, "-o", market).code == 2
    assert (tmp_path / market).read_text("utf-8") == LABS.read_text("utf-8")
    assert len(os.listdir(tmp_path)) == 4


def test_overlapping_scales_warn_and_strict_refuses(cli, write):
    market = write("m.yaml", FIGURE.read_text("utf-8").replace("senior: [3], junior: [1]", "senior: [3], junior: [3]"))
    result = cli("solve-sda", market)
    assert (result.code, "overlap at 'c2'" in result.err) == (0, True)
    assert (cli("validate", market).code, cli("validate", market, "--strict").code) == (0, 2)
    assert cli("solve-sda", market, "--strict").code == 2


@pytest.mark.parametrize("rule", ["down", "up"])
@pytest.mark.parametrize(("market", "flags"), [(LABS, []), (CASES / "ranking-only.yaml", ["--assume", "borda"])])
def test_the_written_market_passes_the_check(cli, rule, market, flags):
    solved = cli("solve-near-stable", market, "--budgets", rule, "--write-market", "new.yaml", *flags)
    assert cli("check-coalitional", "new.yaml", "-", stdin=solved.out).json["status"] == "stable"


def test_the_proof_file_is_written_only_for_none(cli, tmp_path):
    assert "was not written" in cli("find-coalitional", FIGURE, "--proof", "p.opb").err
    result = cli("find-coalitional", EXAMPLE, "--proof", "p.opb")
    assert (tmp_path / "p.opb").read_text("utf-8").startswith("* #variable=")
    assert "opb" not in result.json["proof"]
    assert "matchcli solve-near-stable" in cli("find-coalitional", EXAMPLE, "--format", "table").out


AWKWARD = [
    "[red]x",
    "=SUM(A1)",
    "'=SUM(A1)",
    "-1",
    "@a",
    "a\x1b[2Jb",
    "a\\x1b[2Jb",
    "a\n::error::b",
    " a",
    "1.0",
    "1",
    "-",
]


def test_ids_stay_text_and_read_back(cli, write):
    market = {
        "students": {id_: {"preferences": [id_]} for id_ in AWKWARD},
        "colleges": {id_: {"budget": "1.125", "wages": "1.125"} for id_ in AWKWARD},
    }
    path = write("m.json", market)
    table, cells = (cli("solve-sda", path, "--format", name).out for name in ("table", "csv"))
    assert "[red]x" in table
    assert "a\\x1b[2Jb" in table
    assert "\x1b" not in table + cells
    assert not any(cell.startswith(tuple("=+-@ ")) for row in csv.reader(io.StringIO(cells)) for cell in row)
    for saved in (cells, cli("solve-sda", path, "--format", "yaml").out):
        assert cli("check-pairwise", path, "-", stdin=saved).json["status"] == "stable"
    annotations = cli("check-pairwise", path, "-", "--format", "github", stdin="matching: []").out.splitlines()
    assert len(annotations) == len(AWKWARD) + 1
    assert all(line.startswith("::error file=m.json,line=1,") for line in annotations[:-1])


def test_tables_stay_short(cli, write):
    market = write("m.json", random_market("classic", 500, 40))
    short = cli("solve-sda", market, "--format", "table").out
    assert len(short.splitlines()) < 80
    assert "--rows 0" in short
    assert len(cli("solve-sda", market, "--format", "table", "--rows", 0).out.splitlines()) > 400


def test_every_command_has_an_example(cli):
    def commands(*path):
        text = cli(*path, "--help").out
        assert re.search(r"Example:\n +matchcli ", text)
        names = re.findall(r"^  ([a-z-]+) ", text.partition("\nCommands:\n")[2], re.MULTILINE)
        return 1 + sum(commands(*path, name) for name in names)

    assert commands() == 41


def test_the_program_runs_and_imports_nothing_heavy_for_a_sample():
    assert (
        subprocess.check_output([*PROGRAM, "--version"], text=True, encoding="utf-8")
        == f"matchcli {matchcli.__version__}\n"
    )
    arguments = ["check-coalitional", FIGURE, SAMPLES / "figure-1.matching.json"]
    run = subprocess.run(
        [sys.executable, "-X", "importtime", *PROGRAM[1:], *arguments], capture_output=True, text=True, encoding="utf-8"
    )
    assert json.loads(run.stdout)["status"] == "stable"
    assert not re.search(
        r"\| +(numpy|numba|ortools|clingo|python_calamine|xlrd|jinja2|xlsxwriter)$", run.stderr, re.MULTILINE
    )


def test_shell_completion():
    environment = os.environ | {"_MATCHCLI_COMPLETE": "complete_bash", "COMP_WORDS": "matchcli che", "COMP_CWORD": "1"}
    offered = subprocess.check_output(PROGRAM, env=environment, text=True, encoding="utf-8")
    assert offered.split() == ["check-pairwise", "check-coalitional"]


def test_a_closed_pipe_is_quiet():
    with subprocess.Popen([*PROGRAM, "solve-sda", LABS], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_ctrl_c_gives_the_closest_matching_and_exit_130(cli, monkeypatch):
    from matchcli.engine.search.local.budget_only.turns import BudgetOnlySearch

    monkeypatch.setattr(BudgetOnlySearch, "advance", lambda _: signal.raise_signal(signal.SIGINT))
    result = cli("find-coalitional", EXAMPLE)
    assert (result.code, result.json["status"], result.json["reason"]) == (130, "unknown", "interrupted")
    assert result.json["closest"]["matching"]
