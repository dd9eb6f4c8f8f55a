"""--prefer placed at the default time limit, beside one CP-SAT cutoff model of the whole market."""

import json
import random
import sys
from decimal import Decimal

from matchcli import to_json
from matchcli.generate.random_markets import random_market
from tests.benchmarks.harness import MATCHCLI, header, row
from tests.benchmarks.scale import PEERS


def with_doubles(market, rng):
    """A random quarter take two places, budgets grow by a quarter, and utilities are for each place."""
    cost = {student: 1 + (rng.random() < 0.25) for student in market["students"]}
    colleges = {
        id_: {
            "budget": round(1.25 * college["capacity"]),
            "offers": {student: cost[student] for student in college["utilities"]},
            "utilities": {student: cost[student] * utility for student, utility in college["utilities"].items()},
        }
        for id_, college in market["colleges"].items()
    }
    return {"students": market["students"], "colleges": colleges}


def scored(students, colleges, length, top_score, seed, tiers=False):
    """As many seats as students. Colleges score from 1 to `top_score`; with `tiers`, lists are two ties."""
    market = random_market("classic", students, colleges, length, seed)
    for college in market["colleges"].values():
        ranking = college.pop("ranking")
        college["capacity"] = students // colleges
        college["utilities"] = {s: top_score - top_score * place // len(ranking) for place, s in enumerate(ranking)}
    for student in market["students"].values() if tiers else ():
        student["preferences"] = [student["preferences"][: length // 2], student["preferences"][length // 2 :]]
    return market


def _markets(bench):
    seed = bench.seeds[0]
    if bench.options.wpi:
        wpi = json.loads(bench.options.wpi.read_text("utf-8"), parse_float=Decimal)
        yield "WPI 2017", wpi
        yield "WPI 2017, a quarter taking two places", with_doubles(wpi, random.Random(seed))
    yield "750 x 50, strict lists of 6, scores 1 to 5", scored(750, 50, 6, 5, seed)
    yield "10,000 x 200, two tiers of 3, scores 1 to 100", scored(10_000, 200, 6, 100, seed, tiers=True)


def placed(bench):
    header("market", "default", "in 10 s", "in 60 s", "bound", "seconds", "one CP-SAT model, 60 s")
    path = bench.folder / "goal-market.json"
    for name, market in _markets(bench):
        path.write_text(to_json(market), "utf-8")
        find = [*MATCHCLI, "find-coalitional", path]
        default = bench.once(find).result["summary"]["placed"]
        early = bench.once([*find, "--prefer", "placed", "--time-limit", 10]).result["goal"]["value"]
        timing = bench.once([*find, "--prefer", "placed"])
        goal, peer = timing.result["goal"], "seats only"
        if all("capacity" in college for college in market["colleges"].values()):
            peer = bench.once([sys.executable, PEERS, "cutoffs", path]).result["summary"]
        row(name, default, early, goal["value"], goal["bound"], timing.seconds, peer)


def one_sided(bench):
    header("market", "goal", "value", "bound", "placed", "stopped", "seconds")
    for family, colleges in (("supervisors", 1800), ("theses", 800), ("teams", 200)):
        market = bench.market(f"one-sided-{family}", 2000, colleges, "--list", 6, "--seed", bench.seeds[0])
        for name in ("placed", "students", "worst-off"):
            timing = bench.once([*MATCHCLI, "find-coalitional", market, "--prefer", name, "--time-limit", 15])
            goal, placed = timing.result["goal"], timing.result["summary"]["placed"]
            title = f"one-sided-{family} 2,000 x {colleges:,}"
            row(title, name, goal["value"], goal["bound"], placed, goal["stopped"], timing.seconds)
