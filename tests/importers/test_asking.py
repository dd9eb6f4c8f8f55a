"""The questions, through a real pseudo-terminal."""

import json
import os
import shlex
import sys

import pytest

from tests.conftest import ROOT
from tests.importers.test_kinds import KINDS

pexpect = pytest.importorskip("pexpect")
pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
ENTER = "\r"


def start(folder, kind, *flags, **variables):
    colleges = next((KINDS / kind).glob("colleges.*"), None)
    tables = [
        "--students",
        KINDS / kind / "students.csv",
        *(["--colleges", colleges] if colleges else ["--capacity", 2]),
    ]
    return spawn(folder, ["import", "table", *tables, *flags], **variables)


def spawn(folder, arguments, **variables):
    command = shlex.join(map(str, [sys.executable, "-m", "matchcli", *arguments]))
    environment = {key: value for key, value in os.environ.items() if key != "CI"}
    environment |= {"TERM": "xterm", "PYTHONPATH": str(ROOT), "PROMPT_TOOLKIT_NO_CPR": "1", **variables}
    return pexpect.spawn("sh", ["-c", f"exec {command} > market.json"], cwd=folder, env=environment, encoding="utf-8")


def reply(terminal, prompt, keys):
    terminal.expect_exact(prompt)
    terminal.send(keys)


def exit_code(terminal):
    terminal.expect(pexpect.EOF)
    return terminal.wait()


def test_a_doubt_is_asked_in_a_narrow_terminal_and_the_recipe_offered(cli, tmp_path):
    terminal = start(tmp_path, "letters", "--ask", COLUMNS="40")
    terminal.expect_exact("'Grade' (C, A)")
    reply(terminal, "leave it open", "4" + ENTER)
    assert "colleges choose; I will" not in terminal.before and "choose; I" in terminal.before
    reply(terminal, "best first", "1,2" + ENTER)
    reply(terminal, "Is that right?", "4" + ENTER)  # go back
    reply(terminal, "best first", "2,1" + ENTER)
    reply(terminal, "Is that right?", ENTER)
    reply(terminal, "Save these answers", "y")
    reply(terminal, "In which file?", ENTER)
    assert (exit_code(terminal), "check:" in terminal.before) == (0, False)
    market = json.loads((tmp_path / "market.json").read_text("utf-8"))
    assert market["colleges"]["Alder"]["ranking"] == ["Ben", "Ada"]
    assert cli("import", "recipe", "recipe.yaml").json == market


def test_unbidden_a_stop_is_asked_and_ctrl_c_keeps_the_answers(tmp_path):
    terminal = start(tmp_path, "blank-capacity")
    reply(terminal, "Which is right?", ENTER)
    reply(terminal, "How many students can a college take", "3" + ENTER)
    reply(terminal, "as a recipe", "\x03")
    assert (exit_code(terminal), "Traceback" in terminal.before) == (130, False)
    assert "default_capacity: 3" in (tmp_path / "recipe.yaml").read_text("utf-8")


def test_no_script_starts_to_wait(tmp_path):
    terminals = [
        start(tmp_path, "letters"),
        start(tmp_path, "blank-capacity", CI="true"),
        start(tmp_path, "blank-capacity", "--no-ask"),
    ]
    assert list(map(exit_code, terminals)) == [0, 2, 2]


def test_after_ctrl_c_the_printed_command_goes_on(tmp_path):
    terminal = start(tmp_path, "letters", "--ask")
    reply(terminal, "leave it open", "a grade" + ENTER)
    reply(terminal, "best first", "2,1" + ENTER)
    reply(terminal, "Is that right?", "\x03")
    terminal.expect("go on with: matchcli (.*?)\r")
    command = shlex.split(terminal.match[1])
    assert exit_code(terminal) == 130
    terminal = spawn(tmp_path, command)
    reply(terminal, "Is that right?", "Балл" + ENTER)
    reply(terminal, "Nothing matches 'Балл'", "\x15" + "1" + ENTER)  # Ctrl-U clears what was typed
    reply(terminal, "Save these answers", "n")
    assert exit_code(terminal) == 0
    assert json.loads((tmp_path / "market.json").read_text("utf-8"))["colleges"]["Alder"]["ranking"] == ["Ben", "Ada"]
