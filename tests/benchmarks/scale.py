"""Start-up, peers, and large markets."""

import sys
from importlib.util import find_spec
from pathlib import Path

from tests.benchmarks.harness import MATCHCLI, PARSE, header, row

PEERS = Path(__file__).with_name("peers.py")
SAMPLES = Path(__file__).parents[2] / "sample_markets"


def startup(bench):
    market, matching = SAMPLES / "assistantships.yaml", SAMPLES / "figure-1.matching.json"
    timings = bench.side_by_side(
        {
            "imports": [sys.executable, "-c", "import typer, pydantic, yaml, rich.table"],
            "solve-sda": [*MATCHCLI, "solve-sda", market],
            "solve-sda, as a table": [*MATCHCLI, "solve-sda", market, "--format", "table"],
            "check-coalitional": [*MATCHCLI, "check-coalitional", SAMPLES / "figure-1.yaml", matching],
            "find-coalitional": [*MATCHCLI, "find-coalitional", market],
        },
        repeat=5 * bench.options.repeat,
    )
    header("work", "seconds", "x imports")
    for name, timing in timings.items():
        row(name, timing.seconds, timing.seconds / timings["imports"].seconds)


def peers(bench):
    market = bench.market("classic", 10_000, 100)
    ours = bench.side_by_side({"matchcli": [*MATCHCLI, "solve-sda", market]}, 3 * bench.options.repeat)["matchcli"]
    matching = {entry["student"]: entry["college"] for entry in ours.result["matching"]}
    header("classic 10,000 x 100", "seconds", "x matchcli", "same matching")
    row("matchcli", ours.seconds, 1.0, "")
    for tool in ("matching", "algmatch"):
        if find_spec(tool) is None:
            row(tool, "not installed: pip install '.[bench]'", "", "")
            continue
        theirs = bench.once([sys.executable, PEERS, tool, market])
        row(tool, theirs.seconds, theirs.seconds / ours.seconds, theirs.result == matching)


def _commands(bench, market):
    solved = bench.folder / "solve-sda.json"
    return {
        "parse": [sys.executable, "-c", PARSE, market],
        "solve-sda": [*MATCHCLI, "solve-sda", market],
        "check-pairwise": [*MATCHCLI, "check-pairwise", market, solved, "--time-limit", "inf"],
        "check-coalitional": [*MATCHCLI, "check-coalitional", market, solved, "--time-limit", "inf"],
    }


def _report(title, timings, tenth):
    header(title, "seconds", "x parse", "MB", "x parse", "x a tenth of the size", "status")
    parse = timings["parse"]
    for name, t in timings.items():
        growth = t.seconds / tenth[name].seconds if name in tenth else ""
        status = "" if name == "parse" else t.result["status"]
        row(
            name,
            t.seconds,
            t.seconds / parse.seconds,
            round(t.megabytes),
            t.megabytes / parse.megabytes,
            growth,
            status,
        )


def national(bench):
    tenth = bench.side_by_side(_commands(bench, bench.market("typed", 10_000, 100)))
    market = bench.market("typed", 100_000, 1000)
    commands = _commands(bench, market)
    for family in ("typed", "weighted"):
        for rule in ("down", "up"):
            command = [*MATCHCLI, "solve-near-stable", bench.market(family, 100_000, 1000), "--budgets", rule]
            commands[f"--budgets {rule}, {family}"] = command
    _report("typed 100,000 x 1,000", bench.side_by_side(commands), tenth)


def million(bench):
    tenth = bench.side_by_side(_commands(bench, bench.market("classic", 100_000, 1000)))
    timings = bench.side_by_side(_commands(bench, bench.market("classic", 1_000_000, 10_000)), repeat=1)
    _report("classic 1,000,000 x 10,000", timings, tenth)


def yaml(bench):
    header("solve-sda, 10,000 x 100", "JSON seconds", "YAML seconds")
    for family in ("classic", "typed"):
        files = {suffix: bench.market(family, 10_000, 100, suffix=suffix) for suffix in ("json", "yaml")}
        timings = bench.side_by_side({suffix: [*MATCHCLI, "solve-sda", file] for suffix, file in files.items()})
        assert timings["json"].result == timings["yaml"].result
        row(family, timings["json"].seconds, timings["yaml"].seconds)
