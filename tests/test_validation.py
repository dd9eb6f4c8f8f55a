import os
import re

import pytest

from matchcli import validation
from tests.conftest import CASES, SAMPLES


@pytest.mark.parametrize("threshold", [0, 10**9], ids=["two processes", "one"])
def test_validate_goes_on_past_bad_files(cli, write, monkeypatch, threshold):
    monkeypatch.setattr("matchcli.validation._WORTH_A_PROCESS", threshold)
    write("all/a,1.yaml", "students: {}\ncolleges:\n  c: {capacity: 50%}")
    write("all/deep/b.yml", (CASES / "no-pairwise.yaml").read_text("utf-8"))
    write("all/c.json", {"matching": []})
    write("all/.hidden/d.json", "{")
    result = cli("validate", "all").json
    bad, good = result["files"]
    assert (result["status"], bad["status"], len(result["skipped"])) == ("invalid", "invalid", 1)
    assert (good["class"], good["sda"]["applies"]) == ("simply_weighted", False)
    assert good["sizes"] == {"students": 3, "colleges": 2, "types": 0, "contracts": 5}
    annotation = cli("validate", "all", "--format", "github").out.splitlines()[0]
    assert re.fullmatch(r"::error file=all.a%2C1.yaml,line=3,title=Invalid market::colleges.*'50%25'", annotation)


def test_a_schema_beside_the_markets_is_skipped(cli, write):
    write("markets/a.yaml", (SAMPLES / "projects.yaml").read_text("utf-8"))
    cli("schema", "market", "-o", "markets/market.schema.json")
    result = cli("validate", "markets")
    assert (result.code, result.json["skipped"]) == (0, [os.path.join("markets", "market.schema.json")])
    assert "a JSON Schema, not a market" in cli("validate", "markets/market.schema.json").err


def die():
    os._exit(9)


def test_a_worker_that_dies_is_a_clean_error(cli, monkeypatch):
    monkeypatch.setattr(validation, "_useful_workers", lambda _: 2)
    monkeypatch.setattr(validation, "_start_worker", die)
    result = cli("validate", SAMPLES)
    assert (result.code, "died" in result.json["errors"][0]["message"]) == (2, True)


def test_there_are_no_more_workers_than_windows_allows(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(128), raising=False)
    monkeypatch.setattr(validation, "_WORTH_A_PROCESS", 0)
    assert validation._useful_workers([f"{n}.json" for n in range(100)]) == 61
