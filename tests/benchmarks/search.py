"""find-coalitional and solve-near-stable, at 30 seconds a market."""

import random
import statistics
import sys
from collections import Counter

from tests.benchmarks.harness import MATCHCLI, PARSE, header, row

LIMIT = ("--time-limit", 30)


def decided(bench):
    header("market", "found", "none", "unknown", "median seconds when decided", "worst closest factor")
    for students, colleges in ((30, 4), (60, 6), (100, 10), (200, 20), (500, 25)):
        for family in ("weighted", "typed"):
            statuses, times, factors = Counter(), [], []
            for seed in bench.seeds[: 2 if students > 200 else None]:
                market = bench.market(family, students, colleges, "--list", 5, "--seed", seed)
                timing = bench.once([*MATCHCLI, "find-coalitional", market, *LIMIT])
                result = timing.result
                statuses[result["status"]] += 1
                times += [timing.seconds] * (result["status"] != "unknown")
                factors += [result["closest"]["stability_factor"]] if result["closest"] else []
            counts = [statuses[status] for status in ("found", "none", "unknown")]
            worst = f"{max(factors):.4f}" if factors else ""
            row(f"{family} {students} x {colleges}", *counts, statistics.median(times) if times else "", worst)


def offices(bench):
    """A pass is `solve-near-stable --budgets down` on the same file: loading, deferred acceptance and one check."""
    header("market", "found", "median seconds", "median passes", "most passes", "memory x parse", "closest otherwise")
    for students, colleges, count in ((1000, 50, 5), (10_000, 200, 3), (100_000, 1000, 1)):
        for family in ("doubles", "hours", "scales", "grants"):
            times, passes, memory, factors = [], [], [], []
            for seed in bench.seeds[:count]:
                market = bench.market(family, students, colleges, "--list", 5, "--seed", seed)
                one_pass = bench.once([*MATCHCLI, "solve-near-stable", market, "--budgets", "down"])
                parse = bench.once([sys.executable, "-c", PARSE, market])
                timing = bench.once([*MATCHCLI, "find-coalitional", market, *(LIMIT if count > 1 else ())])
                if closest := timing.result["closest"]:
                    factors.append(f"{closest['stability_factor']:.5f}")
                else:
                    times.append(timing.seconds)
                    passes.append(timing.seconds / one_pass.seconds)
                    memory.append(timing.megabytes / parse.megabytes)
            figures = [statistics.median(times), statistics.median(passes), max(passes)] if times else [""] * 3
            found = f"{len(times)} of {len(times) + len(factors)}"
            row(
                f"{family} {students:,} x {colleges:,}",
                found,
                *figures,
                max(memory) if times and count == 1 else "",
                ", ".join(factors),
            )


def subset_sums(numbers):
    sums = {0}
    for number in numbers:
        sums |= {total + number for total in sums}
    return sums


def _formula(rng, top, truth):
    """8 + 12 numbers. Large random ones are never true, so those get complements, one spoiled if false."""
    while True:
        forall, exists = ([rng.randint(1, top) for _ in range(size)] for size in (8, 12))
        target = sum(forall) + rng.randint(0, 2 * top)
        if top > 300:
            exists[:8], target = [forall[0] + (not truth), *forall[1:]], sum(forall) + sum(exists[8:10])
        reachable = subset_sums(exists)
        if all(target - total in reachable for total in subset_sums(forall)) == truth:
            return ",".join(map(str, forall)), ",".join(map(str, exists)), target


def lemma_3(bench):
    header("8 + 12 numbers up to", "right", "unknown", "wrong", "slowest seconds")
    market = bench.folder / "lemma-3.json"
    for top in (30, 300, 10**6, 10**12):
        outcomes, times = Counter(), []
        for seed in bench.seeds:
            truth = seed % 2 == 0
            forall, exists, target = _formula(random.Random(seed), top, truth)
            flags = ["--forall", forall, "--exists", exists, "--target", target, "-o", market]
            bench.once([*MATCHCLI, "generate", "forall-exists", *flags])
            timing = bench.once([*MATCHCLI, "find-coalitional", market, *LIMIT])
            status = timing.result["status"]
            outcomes[status if status == "unknown" else (status == "none") == truth] += 1
            times.append(timing.seconds)
        row(f"{top:,}", outcomes[True], outcomes["unknown"], outcomes[False], max(times))


def keep(bench):
    header("--budgets keep, 2,000 x 50", "factors", "seconds")
    for family in ("weighted", "typed"):
        factors, times = [], []
        for seed in bench.seeds[:3]:
            market = bench.market(family, 2000, 50, "--list", 5, "--seed", seed)
            timing = bench.once([*MATCHCLI, "solve-near-stable", market, *LIMIT])
            factors.append(f"{timing.result['stability_factor']:.4f}")
            times.append(f"{timing.seconds:.0f}")
        row(family, ", ".join(factors), ", ".join(times))


def least(bench):
    """Of markets that find-coalitional leaves unknown in a few seconds; at most four of each kind, or eight of the
    first.
    """
    header(
        "market", "unknown", "--budgets", "change, as a share of the plain rule's", "budgets moved", "median seconds"
    )
    for family, students, colleges, tried in (
        ("grants", 1000, 50, 60),
        ("grants", 10_000, 200, 30),
        ("weighted", 500, 25, 8),
        ("typed", 500, 25, 8),
    ):
        hard, seen = [], 0
        while seen < tried and len(hard) < (8 if students == 1000 else 4):
            market = bench.market(family, students, colleges, "--list", 5, "--seed", bench.seeds[0] + seen)
            seen += 1
            limit = 15 if students > 1000 else 6
            if bench.once([*MATCHCLI, "find-coalitional", market, "--time-limit", limit]).result["status"] == "unknown":
                hard.append(market)
        for rule in ("up", "down") if hard else ():
            shares, moved, times = [], [], []
            for market in hard:
                timing = bench.once(
                    [*MATCHCLI, "solve-near-stable", market, "--budgets", rule, "--least", "--time-limit", 40]
                )
                shares.append(timing.result["least"]["change"] / timing.result["least"]["plain"])
                moved.append(len(timing.result["budgets"]))
                times.append(timing.seconds)
            percentages = ", ".join(
                f"{100 * share:.2g}%" if share > 0.0001 or not share else "<0.01%" for share in sorted(shares)
            )
            name = f"{family} {students:,} x {colleges}"
            row(
                name,
                f"{len(hard)} of {seen}",
                rule,
                percentages,
                f"{min(moved)} to {max(moved)}",
                statistics.median(times),
            )
