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
DOWN, ENTER = "\x1b[B", "\r"


def start(folder, kind, *flags, **variables):
    colleges = next((KINDS / kind).glob("colleges.*"), None)
    tables = [
        "--students",
        KINDS / kind / "students.csv",
        *(["--colleges", colleges] if colleges else ["--capacity", 2]),
    ]
    command = shlex.join(map(str, [sys.executable, "-m", "matchcli", "import", "table", *tables, *flags]))
    environment = {key: value for key, value in os.environ.items() if key != "CI"}
    environment |= {"TERM": "xterm", "PYTHONPATH": str(ROOT), "PROMPT_TOOLKIT_NO_CPR": "1", **variables}
    return pexpect.spawn("sh", ["-c", f"exec {command} > market.json"], cwd=folder, env=environment, encoding="utf-8")


def reply(terminal, prompt, keys):
    terminal.expect_exact(prompt)
    terminal.send(keys)


def exit_code(terminal):
    terminal.expect(pexpect.EOF)
    return terminal.wait()


def test_a_doubt_is_asked_and_the_recipe_offered(cli, tmp_path):
    terminal = start(tmp_path, "letters", "--ask")
    terminal.expect_exact("'Grade' (C, A)")
    reply(terminal, "Which is right?", "4" + ENTER)
    reply(terminal, "Which is best?", DOWN + ENTER)
    reply(terminal, "And then?", ENTER)
    reply(terminal, "as a recipe", "y")
    reply(terminal, "In which file?", ENTER)
    assert (exit_code(terminal), "check:" in terminal.before) == (0, False)
    market = json.loads((tmp_path / "market.json").read_text())
    assert market["colleges"]["Alder"]["ranking"] == ["Ben", "Ada"]
    assert cli("import", "recipe", "recipe.yaml").json == market


def test_unbidden_only_a_stop_is_asked(tmp_path):
    assert exit_code(start(tmp_path, "letters")) == 0
    terminal = start(tmp_path, "blank-capacity")
    reply(terminal, "Which is right?", ENTER)
    reply(terminal, "How many?", "3" + ENTER)
    reply(terminal, "as a recipe", "n")
    assert exit_code(terminal) == 0
    assert json.loads((tmp_path / "market.json").read_text())["colleges"]["P2"] == {"capacity": 3}


def test_no_script_starts_to_wait(tmp_path):
    assert exit_code(start(tmp_path, "blank-capacity", CI="true")) == 2
    assert exit_code(start(tmp_path, "blank-capacity", "--no-ask")) == 2


def test_ctrl_c_at_a_question(tmp_path):
    terminal = start(tmp_path, "blank-capacity")
    reply(terminal, "Which is right?", "\x03")
    assert (exit_code(terminal), "Traceback" in terminal.before) == (130, False)
