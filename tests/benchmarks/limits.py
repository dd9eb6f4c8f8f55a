"""Groups, head counts and minimums."""

import json
import math
import statistics
import sys
from collections import Counter
from importlib.util import find_spec

from matchcli import check_coalitional, load_market
from matchcli.engine.mechanisms.by_limits import AcceptanceByLimits
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.results.placements import placements
from tests.benchmarks.harness import MATCHCLI, header, row
from tests.benchmarks.scale import PEERS


def supervisors(bench):
    small, large = (bench.market("supervisors", n, n * 13 // 20, "--list", 5) for n in (10_000, 100_000))
    ours = bench.side_by_side({"small": [*MATCHCLI, "solve-sda", small], "large": [*MATCHCLI, "solve-sda", large]})
    seconds = ours["small"].seconds
    header("supervisors", "seconds", "x the first", "same matching")
    row("matchcli, 10,000 x 6,500", seconds, 1.0, "")
    row("matchcli, 100,000 x 65,000", ours["large"].seconds, ours["large"].seconds / seconds, "")
    if find_spec("algmatch"):
        theirs = bench.once([sys.executable, PEERS, "algmatch-projects", small])
        matching = {entry["student"]: entry["college"] for entry in ours["small"].result["matching"]}
        row("algmatch, 10,000 x 6,500", theirs.seconds, theirs.seconds / seconds, theirs.result == matching)


def shared(bench):
    header("market", "lists", "limit", "found", "none", "unknown", "median seconds when decided", "worst closest")
    for students, length, limit, count in ((1000, 5, 10, None), (1000, 10, 20, None), (10_000, 5, 60, 3)):
        for family in ("funds", "departments", "desks"):
            colleges = students * 13 // 20 if family == "funds" else {1000: 50, 10_000: 200}[students]
            statuses, times, factors = Counter(), [], []
            for seed in bench.seeds[:count]:
                market = bench.market(family, students, colleges, "--list", length, "--seed", seed)
                timing = bench.once([*MATCHCLI, "find-coalitional", market, "--time-limit", limit], "found")
                statuses[status := timing.result["status"]] += 1
                times += [timing.seconds] * (status != "unknown")
                if status == "unknown":
                    factors.append(timing.result["closest"]["stability_factor"] or math.inf)
            counts = [statuses[status] for status in ("found", "none", "unknown")]
            median, worst = statistics.median(times) if times else "", f"{max(factors):.3f}" if factors else ""
            row(f"{family} {students:,} x {colleges:,}", length, limit, *counts, median, worst)


def slack(bench):
    """Each command on a market as it is, with a head count that never binds at each college, and in such groups."""
    header("market", "command", "seconds", "x with head counts", "x with groups")
    for family, students, colleges in (("classic", 30_000, 300), ("weighted", 5000, 100), ("grants", 10_000, 200)):
        plain = bench.market(family, students, colleges, "--list", 5)
        data, ample = json.loads(plain.read_text("utf-8")), {"max_students": students}
        ids = list(data["colleges"])
        groups = {f"g{first}": {"colleges": ids[first : first + 5], **ample} for first in range(0, colleges, 5)}
        counted = {id_: entry | ample for id_, entry in data["colleges"].items()}
        files = {"plain": plain, "heads": bench.folder / "in-heads.json", "groups": bench.folder / "in-groups.json"}
        files["heads"].write_text(json.dumps(data | {"colleges": counted}), "utf-8")
        files["groups"].write_text(json.dumps(data | {"groups": groups}), "utf-8")
        matching = bench.once([*MATCHCLI, "solve-near-stable", plain, "--time-limit", 8], "matching").output
        commands = [["check-pairwise", matching], ["check-coalitional", matching], ["explain", matching, "--all"]]
        commands += {"classic": [["solve-sda"]], "grants": [["find-coalitional"]]}.get(family, [])
        for name, *more in commands:
            runs = bench.side_by_side({kind: [*MATCHCLI, name, file, *more] for kind, file in files.items()})
            seconds = runs["plain"].seconds
            ratios = (runs[kind].seconds / seconds for kind in ("heads", "groups"))
            row(f"{family} {students:,} x {colleges}", name, seconds, *ratios)


def teams(bench):
    header(
        "teams",
        "limit",
        "found",
        "none",
        "unknown",
        "median seconds",
        "slowest",
        "closing the emptiest is stable",
        "its median blocking students",
    )
    for students, colleges in ((120, 40), (300, 25), (1000, 100), (1000, 250), (10_000, 500)):
        limit, statuses, times, blocking = 30 if students < 10_000 else 60, Counter(), [], []
        for seed in bench.seeds:
            path = bench.market("teams", students, colleges, "--list", 5, "--seed", seed)
            timing = bench.once([*MATCHCLI, "find-coalitional", path, "--time-limit", limit])
            statuses[status := timing.result["status"]] += 1
            times += [timing.seconds] * (status != "unknown")
            blocking.append(blocking_the_usual_rule(load_market(path)))
        counts = [statuses[status] for status in ("found", "none", "unknown")]
        seconds = (statistics.median(times), max(times)) if times else ("", "")
        usual = f"{blocking.count(0)} of {len(blocking)}", f"{statistics.median(blocking):g}"
        row(f"{students:,} x {colleges}", limit, *counts, *seconds, *usual)


def blocking_the_usual_rule(market):
    """Deferred acceptance; close the emptiest project that is short; and again. The search starts from that too."""
    matching = placements(market, AcceptanceByLimits(market, TieBreak(market)).run())
    return len({member.student for d in check_coalitional(market, matching).blocking for member in d.joining})


def tied_supervisors(bench):
    header("300 x 195, rankings cut into five tiers", "proved in 10 s", "median seconds")
    timings = []
    for seed in bench.seeds:
        market = json.loads(bench.market("supervisors", 300, 195, "--list", 5, "--seed", seed).read_text("utf-8"))
        for group in market["groups"].values():
            ranking, size = group["ranking"], len(group["ranking"]) // 5 + 1
            group["ranking"] = [ranking[start : start + size] for start in range(0, len(ranking), size)]
        (path := bench.folder / "tied.json").write_text(json.dumps(market), "utf-8")
        timing = bench.once([*MATCHCLI, "find-coalitional", path, "--prefer", "placed", "--time-limit", 10])
        timings.append((timing.result["goal"]["optimal"], timing.seconds))
    proved = f"{sum(optimal for optimal, _ in timings)} of {len(timings)}"
    row("--prefer placed", proved, statistics.median(seconds for _, seconds in timings))


def theses(bench):
    """The last three columns are for the first market that is found, with 20 seconds for `--prefer placed`."""
    header("market", "found", "none", "unknown", "median seconds", "placed", "with the goal", "bound")
    for family, colleges in (("theses", 400), ("capstones", 250)):
        statuses, times, placed = Counter(), [], []
        for seed in bench.seeds:
            market = bench.market(family, 1000, colleges, "--list", 6, "--seed", seed)
            timing = bench.once(find := [*MATCHCLI, "find-coalitional", market, "--time-limit", 20])
            statuses[status := timing.result["status"]] += 1
            times.append(timing.seconds)
            if status == "found" and not placed:
                placed = [timing.result["summary"]["placed"]]
                placed += map(bench.once([*find, "--prefer", "placed"]).result["goal"].get, ("value", "bound"))
        counts = [statuses[status] for status in ("found", "none", "unknown")]
        row(f"{family} 1,000 x {colleges}", *counts, statistics.median(times), *placed)
