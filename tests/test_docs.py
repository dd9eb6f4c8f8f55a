"""The commands and code that the README and docs show, run as a reader would run them."""

import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress

import pytest
import yaml

from matchcli import find_coalitional, load_market, load_matching
from matchcli.files.text.source import Source
from matchcli.importers.recipe.format.recipe_file import read_recipe
from tests.conftest import ROOT, SAMPLES

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def in_terminal(command, folder):
    """The exit code, and all that an 80-column terminal would show."""
    pty = pytest.importorskip("pty")
    screen, terminal = pty.openpty()
    environment = os.environ | {"TERM": "dumb", "COLUMNS": "80", "PYTHONUTF8": "1", "PYTHONPATH": str(ROOT)}
    script = f'matchcli() {{ "$0" -m matchcli "$@"; }}; {command}'
    arguments = ["sh", "-c", script, sys.executable]
    process = subprocess.Popen(arguments, cwd=folder, env=environment, stdout=terminal, stderr=terminal)
    os.close(terminal)
    shown = b""
    with suppress(OSError):  # Linux signals the end of a terminal's output with an error
        while chunk := os.read(screen, 4096):
            shown += chunk
    os.close(screen)
    return process.wait(), shown.decode().replace("\r\n", "\n")


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name)
def test_commands_print_what_the_page_shows(page, tmp_path):
    shutil.copytree(SAMPLES, tmp_path / "sample_markets")
    session = "".join(blocks(page, "console"))
    if "| jq" in session and not shutil.which("jq"):
        pytest.skip("jq is not installed")
    for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.MULTILINE):
        assert in_terminal(command, tmp_path) == (int(command.endswith("# exits 1")), expected), command


def test_the_readme_solves_a_sample_and_goes_from_a_form_to_a_report(tmp_path):
    """The installing itself needs the network, and is left to .ci/run."""
    shutil.copytree(SAMPLES, tmp_path / "sample_markets")
    commands = re.findall(r"(?:^|bin/)(matchcli .*)", "".join(blocks(PAGES[0], "sh")), re.MULTILINE)
    assert [in_terminal(command, tmp_path)[0] for command in commands] == [0] * 5
    assert "This allocation is stable" in (tmp_path / "report.html").read_text("utf-8")


def test_the_python_page(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(blocks(ROOT / "docs/python.md", "python")[0], {})
    assert capsys.readouterr().out.startswith("1.25 s2 (wage 1) and s3 (wage 1) join c1")


def test_the_modelling_page_places_whom_it_says():
    markets = map(load_market, map(yaml.safe_load, blocks(ROOT / "docs/modelling.md", "yaml")))
    assert [{p.student: p.college for p in find_coalitional(market).matching} for market in markets] == [
        {"ana and bo": "moss", "chen": "kelp", "dee": "kelp"},
        {"ana": "kelp", "chen": "kelp reserved"},
        {"ana": "logic", "bo": "logic"},
        {"ana": "rowing", "bo": "chess", "chen": "chess"},
    ]


def test_empty_reserved_seats_pass_on_as_the_modelling_page_says():
    students = {id_: {"preferences": ["open", "reserved", "narrow"]} for id_ in ("ana", "bo", "cy", "di")}
    rankings = {"open": list(students), "reserved": ["cy", "di"], "narrow": []}
    colleges = {id_: {"capacity": 1, "ranking": ranking} for id_, ranking in rankings.items()}
    first = find_coalitional(load_market({"students": students, "colleges": colleges}), seed=1)
    empty = next(use.budget - use.spent for use in first.colleges if use.id == "narrow")
    colleges["narrow"]["capacity"] -= empty
    colleges["reserved"]["capacity"] += empty
    assert find_coalitional(load_market({"students": students, "colleges": colleges}), lottery=first).unmatched == [
        "bo"
    ]


def test_the_format_examples_are_valid(cli):
    market, named, matching = map(yaml.safe_load, blocks(ROOT / "docs/file-format.md", "yaml"))
    assert cli("validate", "-", stdin=json.dumps(named)).code == 0
    assert len(load_matching(load_market(market), matching)) == 2
    applications = load_market(yaml.safe_load(blocks(ROOT / "docs/applications.md", "yaml")[0]))
    assert [p.college for p in find_coalitional(applications).matching] == ["Hale Fund", "Travel"]
    read_recipe(Source("recipe.yaml", blocks(ROOT / "docs/importing.md", "yaml")[0].encode()))
    glasgow = blocks(ROOT / "docs/importing.md", "text")[2]
    assert len(cli("import", "glasgow", "-", stdin=glasgow).json["students"]) == 3


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_pages_hold_no_escape_codes(page):
    assert "\x1b" not in page.read_text("utf-8")
