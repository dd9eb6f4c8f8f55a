"""A fault never passes for a verdict, and neither a signal nor a failed write loses a result."""

import errno
import io
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from matchcli import api
from matchcli.__main__ import _exit_code
from matchcli.api import solving
from matchcli.cli import printer
from matchcli.engine.goals import network
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.engine.search.local.budget_only.turns import BudgetOnlySearch
from matchcli.files import output
from matchcli.model.errors import bad_input
from tests.cli.test_commands import EXAMPLE, LABS
from tests.conftest import ROOT, validator

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and file owners")


def test_an_internal_error_has_its_own_code(cli, monkeypatch):
    monkeypatch.setattr(BudgetOnlySearch, "advance", lambda _: 1 / 0)
    monkeypatch.delenv("MATCHCLI_TRACEBACK")
    result = cli("find-coalitional", EXAMPLE, faulty=True)
    assert (result.code, "internal error (ZeroDivisionError" in result.err, "Traceback" in result.err) == (
        70,
        True,
        False,
    )
    validator("error").validate(result.json)


@posix
@pytest.mark.parametrize(
    ("while_loading", "code"),
    [("raise ImportError('broken')", 70), ("signal.raise_signal(2)", 130), ("signal.raise_signal(15)", 143)],
)
def test_trouble_during_start_up_gives_no_traceback(tmp_path, while_loading, code):
    (tmp_path / "typer.py").write_text(f"import signal\n{while_loading}", "utf-8")
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])}
    run = subprocess.run([sys.executable, "-m", "matchcli", "--version"], env=environment, capture_output=True)
    assert (run.returncode, b"Traceback" in run.stderr) == (code, False)


@pytest.mark.parametrize(
    ("arguments", "code"),
    [(["solve-sda", EXAMPLE], 0), (["find-coalitional", EXAMPLE], 1), (["solve-sda", "missing.yaml"], 2)],
)
def test_the_process_exits_with_the_code_of_its_verdict(tmp_path, arguments, code):
    command, environment = [sys.executable, "-m", "matchcli", *arguments], os.environ | {"PYTHONPATH": str(ROOT)}
    assert subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True).returncode == code


@pytest.mark.parametrize(
    ("argument", "ending", "code"),
    [
        ("solve-sda", SystemExit(1), 70),
        ("solve-sda", SystemExit("a library gave up"), 70),
        ("solve-sda", BrokenPipeError(), 70),
        ("--help", BrokenPipeError(), 0),
        ("--help", RuntimeError(), 70),
    ],
)
def test_no_other_ending_passes_for_a_verdict(monkeypatch, argument, ending, code):
    monkeypatch.setattr(sys, "argv", ["matchcli", argument])
    assert _exit_code(ending) == code


@posix
def test_sigterm_keeps_the_best_so_far_even_if_it_comes_twice(cli, monkeypatch):
    monkeypatch.setattr(BudgetOnlySearch, "advance", lambda _: [signal.raise_signal(signal.SIGTERM) for _ in range(2)])
    result = cli("find-coalitional", EXAMPLE)
    assert (result.code, result.json["reason"], bool(result.json["closest"])) == (143, "interrupted", True)


def test_a_signal_while_writing_does_not_lose_the_result(cli, tmp_path, monkeypatch):
    def interrupted(*arguments):
        signal.raise_signal(signal.SIGINT)
        output.write_atomically(*arguments)

    monkeypatch.setattr(printer, "write_atomically", interrupted)
    assert cli("solve-sda", LABS, "-o", "a.json").code == 130
    assert json.loads((tmp_path / "a.json").read_text("utf-8"))["status"] == "solved"


def test_a_flow_in_its_own_process_gives_the_same_result_and_can_be_stopped(monkeypatch):
    two_ways = network.Network(*map(np.array, ([0, 0], [1, 1], [1, 2], [5, 7], [2, -2])))
    monkeypatch.setattr(network, "_MOST_ARCS_HERE", 0)
    monkeypatch.setattr(network, "_solve", None)
    assert list(network.cheapest_flow(two_ways, Clock())) == [1, 1]
    with pytest.raises(OutOfTimeError):
        network.cheapest_flow(two_ways, Clock(0))


@posix
@pytest.mark.parametrize(
    ("call", "number"), [("chown", errno.EINVAL), ("chown", errno.ENOTSUP), ("replace", errno.EBUSY)]
)
def test_a_file_that_cannot_be_swapped_is_rewritten(cli, write, tmp_path, monkeypatch, call, number):
    def refuse(*_):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(os, call, refuse)
    assert cli("solve-sda", LABS, "-o", write("a.csv", "old")).code == 0
    assert ((tmp_path / "a.csv").read_text("utf-8")[:7], os.listdir(tmp_path)) == ("student", ["a.csv"])


def test_a_file_that_another_program_holds_is_refused_before_the_search(cli, write, monkeypatch):
    def held(path, mode):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(output, "open", held, raising=False)
    monkeypatch.setattr(solving, "find_coalitional", None)
    result = cli("find-coalitional", LABS, "-o", write("a.xlsx", "open in Excel"))
    assert (result.code, "close it" in result.err) == (2, True)


def test_a_result_that_cannot_be_written_is_saved_elsewhere_and_the_others_are_written(cli, tmp_path, monkeypatch):
    def failing(path, content):
        if path == "closest.csv":
            raise bad_input("cannot be written: Input/output error", path)
        output.write_atomically(path, content)

    monkeypatch.setattr(printer, "write_atomically", failing)
    result = cli("find-coalitional", EXAMPLE, "--write-closest", "closest.csv")
    saved = Path(result.err.split("the result is saved in ")[1].strip())
    assert (result.code, result.json["status"], saved.suffix, saved.resolve().parent) == (2, "none", ".csv", tmp_path)
    assert cli("check-coalitional", EXAMPLE, saved).json["stability_factor"] == 1.25


@pytest.mark.parametrize("id_", ["a" * 32_768, "\U0001f600" * 16_384], ids=["letters", "emoji"])
def test_an_id_too_long_for_a_workbook_is_refused_and_the_result_kept(cli, write, tmp_path, id_):
    market = write("m.json", {"students": {id_: {"preferences": ["c"]}}, "colleges": {"c": {"capacity": 1}}})
    result = cli("solve-sda", market, "-o", "a.xlsx")
    (saved,) = tmp_path.glob("a.*")
    assert (result.code, "32,767" in result.err) == (2, True)
    assert json.loads(saved.read_text("utf-8"))["matching"][0]["student"] == id_


def test_a_long_sentence_goes_on_in_the_next_cells():
    a, b = "a" * 20_000, "b" * 20_000
    students = {id_: {"preferences": ["x"]} for id_ in (a, b)}
    market = api.load_market({"students": students, "colleges": {"x": {"capacity": 1, "utilities": {a: 2, b: 1}}}})
    report = api.report(market, {"matching": {a: "x"}})
    row = list(openpyxl.load_workbook(io.BytesIO(api.to_xlsx(report)))["Reasons"].values)[1]
    assert "".join(row[3:]) == report.students[1].reasons[0].sentence
