"""The layout of docs/ci.md, under `validate` and under the real pre-commit."""

import os
import re
import shutil
import subprocess
import sys

import pytest
import yaml

from tests.cli.test_commands import BY_HAND, LABS
from tests.conftest import ROOT, SAMPLES

(HOOK,) = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text("utf-8"))
TABLES = ["--students", SAMPLES / "spreadsheets/form.csv", "--colleges", SAMPLES / "spreadsheets/labs.csv"]
SAVED = [
    ["solve-sda", LABS],
    ["find-coalitional", SAMPLES / "example-1.yaml"],
    ["solve-near-stable", LABS],
    ["check-pairwise", LABS, BY_HAND],
    ["check-coalitional", LABS, BY_HAND],
    ["explain", LABS, BY_HAND, "--all"],
    ["explain", LABS, BY_HAND, "--student", "bo"],
    ["explain", LABS, BY_HAND, "--college", "vision"],
    ["compare", LABS, BY_HAND, BY_HAND],
    ["validate", LABS],
    ["solve-sda", "missing.yaml"],
    ["schema", "recipe"],
]


@pytest.fixture
def others(cli, write):
    """Fills markets/ with a market and with every other kind of file that we write. Returns how many those are."""
    for number, command in enumerate(SAVED):
        write(f"markets/saved-{number}.json", cli(*command).out)
    assert cli("import", "table", *TABLES, "--write-recipe", "markets/recipe.yaml", "-o", "markets/2026.yaml").code == 0
    return len(SAVED) + 1


def test_validate_reads_only_the_markets_of_a_folder(cli, others):
    result = cli("validate", "markets/", "--strict")
    assert (result.code, len(result.json["files"]), len(result.json["skipped"])) == (0, 1, others)
    assert "a recipe, not a market" in cli("validate", "markets/recipe.yaml").err
    assert "result of an earlier command" in cli("solve-sda", "markets/saved-3.json").err
    assert cli("validate", "markets/recipe.yaml", "--only-markets").code == 0


@pytest.mark.parametrize(
    "broken", ["student: {a: {}}\ncolleges: {}", "students: [a]\ncolleges: {}", "status: draft\nstudents: {}", "{}"]
)
def test_a_broken_market_is_never_skipped(cli, write, broken):
    assert cli("validate", write("markets/a.yaml", broken), "--only-markets").json["status"] == "invalid"


@pytest.mark.parametrize(
    ("path", "is_picked"),
    [
        *[(path, True) for path in ("market.yaml", "a/markets/b/2026.json", "lab_market-2.yml", "Markets/a.json")],
        *[(path, False) for path in ("marketing.yaml", "supermarket/a.json", "config.yaml", ".github/market.yml")],
    ],
)
def test_the_hook_picks_files_by_a_whole_word(path, is_picked):
    assert bool(re.search(HOOK["files"], path) and not re.search(HOOK["exclude"], path)) == is_picked


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_the_real_hook_passes_that_layout_and_stops_a_bad_market(write, tmp_path, others):
    hook = HOOK | {"language": "system", "args": ["--strict"]}  # the installed program, as tests have no network
    write(".pre-commit-config.yaml", yaml.safe_dump({"repos": [{"repo": "local", "hooks": [hook]}]}))
    write("marketing.yaml", "slogan: Apply now")
    path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    environment = os.environ | {"PATH": path, "PRE_COMMIT_HOME": str(tmp_path / ".git" / "cache")}

    def pre_commit(*files):
        command = [sys.executable, "-m", "pre_commit", "run", *files]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")

    for command in (["init"], ["add", "."]):
        subprocess.run(["git", *command], cwd=tmp_path, check=True, capture_output=True)
    for run in (pre_commit("--all-files"), pre_commit("--files", "markets/recipe.yaml")):
        assert (run.returncode, "Passed" in run.stdout) == (0, True), run.stdout
    write("markets/2026.yaml", "students: {a: {preferences: [c]}}\ncolleges: {}")
    assert "unknown college" in pre_commit("--all-files").stdout
