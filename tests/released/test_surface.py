"""What programs and stored files may rely on, as recorded from each release.

Each folder here is that record for the commit that it is named after. Add one at a release, and never regenerate them.
"""

import inspect
import json
import re
import shutil
from pathlib import Path

import pytest

import matchcli

HERE = Path(__file__).parent
PROSE = ("sentence", "message", "why_not", "letter")


def recorded(name):
    """A test case for each entry of each release's record."""
    return [
        pytest.param(file.parent, key, entry, id=f"{file.parent.name} {key}")
        for file in sorted(HERE.glob(f"*/{name}.json"))
        for key, entry in json.loads(file.read_text("utf-8")).items()
    ]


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


@pytest.mark.parametrize(("release", "path", "before"), recorded("commands"))
def test_commands_keep_their_flags(cli, release, path, before):
    now = options_in(cli(*path.split(), "--help").out)
    for flag, old in before.items():
        assert set(old["choices"]) <= set(now[flag]["choices"]), flag
        assert old["default"] in (None, now[flag]["default"]), flag
    assert [flag for flag in now if now[flag]["required"] and not before.get(flag, {}).get("required")] == []


@pytest.mark.parametrize(("release", "run", "old"), recorded("results"))
def test_stored_files_give_the_same_results_and_exit_codes(cli, tmp_path, release, run, old):
    shutil.copytree(release / "files", tmp_path, dirs_exist_ok=True)
    new = cli(*run.split())
    assert new.code == old["exit"]
    assert_kept(old["result"], json.loads(new.out))


@pytest.mark.parametrize(("release", "name", "before"), recorded("python"))
def test_python_names_keep_their_parameters(release, name, before):
    assert name in matchcli.__all__
    now = {
        p.name: [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(getattr(matchcli, name)).parameters.values()
    }
    assert [now.pop(parameter[0]) for parameter in before] == before
    assert all(kind == "KEYWORD_ONLY" and default for _, kind, default in now.values())


def test_a_market_is_of_the_exported_type():
    assert "Market" in matchcli.__all__
    assert isinstance(matchcli.load_market(HERE / "459dd34" / "files" / "typed.yaml"), matchcli.Market)
