"""What programs and stored files may rely on, as recorded from commit 459dd34.

The JSON files here and everything in `files/` are that record. Add to them at a release, and never regenerate them.
"""

import inspect
import json
import re
import shutil
from pathlib import Path

import pytest

import matchcli

HERE = Path(__file__).parent
PROSE = ("sentence", "message", "why_not")


def recorded(name):
    return json.loads((HERE / f"{name}.json").read_text())


def assert_kept(old, new, path="result"):
    """Keys keep their values and their order. New keys may appear, and prose may be reworded."""
    if isinstance(old, dict):
        assert [key for key in new if key in old] == list(old), path
        for key, value in old.items():
            if key in PROSE:
                assert type(new[key]) is type(value), f"{path}.{key}"
            else:
                assert_kept(value, new[key], f"{path}.{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), path
        for index, pair in enumerate(zip(old, new)):
            assert_kept(*pair, f"{path}[{index}]")
    else:
        assert new == old, path


def options_in(help_text):
    """Each flag's choices and default, and whether it is required, as `--help` gives them."""
    options = {}
    listing = help_text.partition("\nOptions:\n")[2].partition("\nCommands:\n")[0]
    for entry in re.split(r"^  (?=-)", listing, flags=re.MULTILINE)[1:]:
        flags, value = re.match(r"(-[\w-]+(?:, -[\w-]+)*)( \S+)?", entry).groups("")
        default = re.search(r"\[default:\s+([\w.]+?)(\.0)?[;\]]", entry)
        for flag in flags.split(", "):
            options[flag] = {
                "choices": re.findall(r"[a-z]+", value),
                "default": default and default[1],
                "required": "required]" in entry,
            }
    return options


@pytest.mark.parametrize("path", recorded("commands"))
def test_commands_keep_their_flags(cli, path):
    before, now = recorded("commands")[path], options_in(cli(*path.split(), "--help").out)
    for flag, old in before.items():
        assert set(old["choices"]) <= set(now[flag]["choices"]), flag
        assert old["default"] in (None, now[flag]["default"]), flag
    assert [flag for flag in now if now[flag]["required"] and not before.get(flag, {}).get("required")] == []


@pytest.mark.parametrize("run", recorded("results"))
def test_stored_files_give_the_same_results_and_exit_codes(cli, tmp_path, run):
    shutil.copytree(HERE / "files", tmp_path, dirs_exist_ok=True)
    old, new = recorded("results")[run], cli(*run.split())
    assert new.code == old["exit"]
    assert_kept(old["result"], json.loads(new.out))


@pytest.mark.parametrize("name", recorded("python"))
def test_python_names_keep_their_parameters(name):
    now = {
        p.name: [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(getattr(matchcli, name)).parameters.values()
    }
    before = recorded("python")[name]
    assert [now.pop(parameter[0]) for parameter in before] == before
    assert all(kind == "KEYWORD_ONLY" and default for _, kind, default in now.values())


def test_python_names_are_exported():
    assert {*recorded("python"), "Market"} <= set(matchcli.__all__)
    assert isinstance(matchcli.load_market(HERE / "files" / "typed.yaml"), matchcli.Market)
