"""The rules `order` and `line`: on real funding rounds, at national size, and where colleges differ."""

import json
import statistics
from collections import Counter
from decimal import Decimal
from itertools import groupby

from matchcli import find_coalitional, load_market
from tests.benchmarks.harness import MATCHCLI, header, row

RULES = ("total", "order", "line")


def _round_as_market(funding_round, rule):
    proposals = funding_round["proposals"]
    fund = {
        "budget": Decimal(funding_round["budget"]),
        "offers": {id_: Decimal(cost) for id_, cost, _, _ in proposals},
        "utilities": {id_: votes for id_, _, votes, _ in proposals},
    }
    return {
        "rule": rule,
        "students": {id_: {"preferences": ["fund"]} for id_, *_ in proposals},
        "colleges": {"fund": fund},
    }


def _is_a_plain_pass(funding_round, rule, funded):
    """Whether going down the list funds exactly these, for some order of the ties. Nobody without a vote counts.

    In a line, it may also stop before a whole tie that does not fit.
    """
    left = Decimal(funding_round["budget"])
    listed = [(votes, id_, Decimal(cost)) for id_, cost, votes, _ in funding_round["proposals"] if votes]
    listed = sorted((one for one in listed if one[2] <= left), reverse=True)
    passed = set()
    for _, tie in groupby(listed, key=lambda one: one[0]):
        skipped = False
        for _, id_, cost in sorted(tie, key=lambda one: (one[1] not in funded, -one[2])):
            if cost > left:
                skipped = True
            elif not (skipped and rule == "line"):
                left -= cost
                passed.add(id_)
        if skipped and rule == "line":
            break
    return passed == funded & {id_ for _, id_, _ in listed}


def funding_rounds(bench):
    if not bench.options.rounds:
        print("Give --rounds FILE.")
        return
    rounds = [json.loads(line) for line in bench.options.rounds.read_text(encoding="utf-8").splitlines()]
    header("rule", "rounds", "as a plain pass down the list", "the official result")
    for rule in RULES:
        plain = official = 0
        for one in rounds:
            funded = {entry.student for entry in find_coalitional(load_market(_round_as_market(one, rule))).matching}
            plain += _is_a_plain_pass(one, rule, funded)
            official += funded == {id_ for id_, _, _, won in one["proposals"] if won}
        row(rule, len(rounds), "" if rule == "total" else plain, official)


def _with_one_score(path):
    """The same market, in which each student has everywhere the score that the first college gives her."""
    market = json.loads(path.read_text("utf-8"))
    scores = {}
    for college in market["colleges"].values():
        college["utilities"] = {id_: scores.setdefault(id_, score) for id_, score in college["utilities"].items()}
    path = path.with_name("one-score.json")
    path.write_text(json.dumps(market), "utf-8")
    return path


def immediate(bench):
    header("100,000 x 1,000", "validate, seconds", "find-coalitional", "check-pairwise", "check-coalitional")
    for family in ("grants", "hours"):
        for rule in ("order", "line"):
            market = bench.market(family, 100_000, 1000, "--list", 5, "--rule", rule)
            market, solved = _with_one_score(market) if rule == "order" else market, bench.folder / "find.json"
            commands = {
                "validate": ["validate", market],
                "find": ["find-coalitional", market],
                "pairwise": ["check-pairwise", market, solved],
                "coalitional": ["check-coalitional", market, solved],
            }
            validate, *others = bench.side_by_side({k: [*MATCHCLI, *c] for k, c in commands.items()}).values()
            cells = [f"{t.seconds / validate.seconds:.2f} x, {t.result['status']}" for t in others]
            row(f"{family}, {'order with one score' if rule == 'order' else rule}", validate.seconds, *cells)


def in_order(bench):
    """Whole runs count, with loading. A run that decides after the limit is late."""
    header("market", "limit", "found", "none", "late or unknown", "median seconds", "slowest")
    for students, colleges, limit in ((1000, 50, 5), (10_000, 200, 20)):
        for family in ("grants", "hours", "scales", "weighted"):
            statuses, times = Counter(), []
            for seed in bench.seeds[: None if students == 1000 else max(1, len(bench.seeds) // 2)]:
                market = bench.market(family, students, colleges, "--list", 5, "--seed", seed, "--rule", "order")
                timing = bench.once([*MATCHCLI, "find-coalitional", market, "--time-limit", limit])
                statuses[timing.result["status"] if timing.seconds <= limit else "unknown"] += 1
                times.append(timing.seconds)
            counts = [statuses[status] for status in ("found", "none", "unknown")]
            row(f"{family} {students:,} x {colleges}", limit, *counts, statistics.median(times), max(times))


def _with_ten_scores(path):
    """The same market, in which each college's scores are cut into tenths."""
    market = json.loads(path.read_text("utf-8"))
    for college in market["colleges"].values():
        in_order = sorted(college["utilities"], key=college["utilities"].get)
        college["utilities"] = {id_: 1 + 10 * at // len(in_order) for at, id_ in enumerate(in_order)}
    path = path.with_name("ten-scores.json")
    path.write_text(json.dumps(market), "utf-8")
    return path


def by_the_draw(bench):
    """Whole runs with scores from 1 to 10, without a lottery and with one."""
    header(
        "market",
        "runs",
        "the draw held",
        "it cannot",
        "not found",
        "most overruled",
        "median seconds",
        "slowest",
        "median without a lottery",
    )
    for students, colleges, limit in ((200, 10, 5), (1000, 50, 5), (10_000, 200, 20)):
        plain, drawn, results = [], [], []
        for family in ("grants", "hours", "scales", "weighted"):
            for seed in bench.seeds[: None if students < 10_000 else max(1, len(bench.seeds) // 2)]:
                market = bench.market(family, students, colleges, "--list", 5, "--seed", seed, "--rule", "order")
                command = [*MATCHCLI, "find-coalitional", _with_ten_scores(market), "--time-limit", limit]
                plain.append(bench.once(command).seconds)
                timing = bench.once([*command, "--seed", seed])
                drawn.append(timing.seconds)
                results.append(timing.result)
        overruled = [result["lottery_overruled"] for result in results if "lottery_overruled" in result]
        held = sum(result["status"] == "found" for result in results) - len(overruled)
        cannot = sum(one["reason"] == "none" for one in overruled)
        most = max((len(one["students"]) for one in overruled), default=0)
        times = statistics.median(drawn), max(drawn), statistics.median(plain)
        row(f"{students:,} x {colleges}", len(results), held, cannot, len(results) - held - cannot, most, *times)
