"""check-coalitional on knapsacks, made into markets as in Theorem 2."""

import json
import statistics
import sys

from tests.benchmarks.hard_knapsacks import FAMILIES, hard_knapsack
from tests.benchmarks.harness import MATCHCLI, header, row
from tests.benchmarks.peers import read_pisinger
from tests.benchmarks.scale import PEERS


def _check(bench, weights, values, capacity, held):
    """The command that checks a college whose one student costs the whole budget and is worth `held`."""
    ids = [*(f"s{i}" for i in range(len(weights))), "incumbent"]
    college = {
        "budget": capacity,
        "offers": {id_: [wage] for id_, wage in zip(ids, [*weights, capacity])},
        "utilities": dict(zip(ids, [*values, held])),
    }
    market, matching = bench.folder / f"knapsack-{held}.json", bench.folder / "incumbent.json"
    market.write_text(
        json.dumps({"students": {s: {"preferences": ["c"]} for s in ids}, "colleges": {"c": college}}), "utf-8"
    )
    matching.write_text(json.dumps({"matching": {"incumbent": "c"}}), "utf-8")
    return [*MATCHCLI, "check-coalitional", market, matching]


def pisinger(bench):
    if bench.options.knapsacks is None:
        print("Skipped: give --knapsacks DIR.")
        return
    header("instance", "at the optimum", "one below", "CP-SAT", "CP-SAT / the slower", "verdicts right")
    for path in sorted(bench.options.knapsacks.glob("knapPI_*")):
        *instance, optimum = read_pisinger(path.read_text("utf-8"))
        commands = {
            "at": _check(bench, *instance, optimum),
            "below": _check(bench, *instance, optimum - 1),
            "cpsat": [sys.executable, PEERS, "cpsat", path],
        }
        at, below, peer = bench.side_by_side(commands).values()
        right = at.result["status"] == "stable" and [w["utility_after"] for w in below.result["blocking"]] == [optimum]
        theirs = f"{peer.seconds:.2f}" + ("" if peer.result["proved"] else " (unproved)")
        row(path.name, at.seconds, below.seconds, theirs, peer.seconds / max(at.seconds, below.seconds), right)


def hard(bench):
    """The incumbent is worth 1, so the check has to find the optimum and prove it."""
    header("400 items, budgets 10^6, 10^7 and 10^8", "decided in 10 s", "median seconds", "slowest seconds")
    for family in FAMILIES:
        times, decided = [], 0
        for capacity in (10**6, 10**7, 10**8):
            for seed in bench.seeds:
                timing = bench.once(_check(bench, *hard_knapsack(family, 400, capacity, seed), 1))
                times.append(timing.seconds)
                decided += timing.result["blocking"][0]["best"] and timing.seconds <= 10
        row(family.__name__.replace("_", " "), f"{decided} of {len(times)}", statistics.median(times), max(times))
