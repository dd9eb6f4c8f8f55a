"""A scholarship office's round: the money that is awarded, and what applications and criteria cost."""

import json
import random
from collections import deque
from decimal import Decimal

from tests.benchmarks.harness import MATCHCLI, header, row

SIZES = ((150, 120), (600, 300), (1500, 600), (3000, 600))


def _meets(traits, criteria):
    return all(
        traits[name] >= wanted["from"] if isinstance(wanted, dict) else traits[name] in wanted
        for name, wanted in criteria.items()
    )


def _read(path):
    """The market, and for each student the funds that she qualifies for, in ties from the highest award down."""
    market, ties = json.loads(path.read_text("utf-8"), parse_float=Decimal), {}
    for id_, student in market["students"].items():
        by_award = {}
        for fund, entry in market["colleges"].items():
            if _meets(student["traits"], entry.get("open_to", {})):
                by_award.setdefault(entry["wages"], []).append(fund)
        ties[id_] = [by_award[award] for award in sorted(by_award, reverse=True)]
    return market, ties


def _with_moves(market, ties):
    """The money awarded if the students choose best first, and earlier ones move between equal awards to make room."""
    funds, members, tie_of = market["colleges"], {fund: [] for fund in market["colleges"]}, {}
    hopeless = set()
    for id_ in sorted(ties, key=lambda id_: (-market["students"][id_]["score"], id_)):
        for tie in ties[id_]:
            came = {fund: (id_, None) for fund in tie if fund not in hopeless}
            queue = deque(came)
            while queue and (len(members[queue[0]]) + 1) * funds[queue[0]]["wages"] > funds[queue[0]]["budget"]:
                full = queue.popleft()
                for member in members[full]:
                    fresh = [fund for fund in tie_of[member] if fund not in came and fund not in hopeless]
                    came |= dict.fromkeys(fresh, (member, full))
                    queue += fresh
            if not queue:
                hopeless.update(came)
                continue
            fund, tie_of[id_] = queue[0], tie
            while fund:
                mover, source = came[fund]
                members[fund].append(mover)
                members.get(source, [mover]).remove(mover)
                fund = source
            break
    return sum(len(own) * funds[fund]["wages"] for fund, own in members.items())


def _awarded(timing):
    return sum(college["spent"] for college in timing.result["colleges"])


def awarded(bench):
    header("applicants x funds", "default, least share", "spent in 10 s, least share", "proved", "slowest seconds")
    for students, funds in SIZES:
        plain, best, proved, times = [], [], 0, []
        for seed in bench.seeds[:3]:
            path = bench.market("foundation", students, funds, "--seed", seed)
            moved = _with_moves(*_read(path))
            plain.append(_awarded(bench.once([*MATCHCLI, "find-coalitional", path])) / moved)
            timing = bench.once([*MATCHCLI, "find-coalitional", path, "--prefer", "spent", "--time-limit", 10])
            best.append(_awarded(timing) / moved)
            proved, times = proved + timing.result["goal"]["optimal"], [*times, timing.seconds]
        row(f"{students:,} x {funds}", f"{min(plain):.2%}", f"{min(best):.2%}", f"{proved} of {len(best)}", max(times))


def _as_lists(path):
    market, ties = _read(path)
    for entry in market["colleges"].values():
        entry.pop("open_to", None)
        entry["utilities"] = {}
    for id_, student in market["students"].items():
        for fund in (fund for tie in ties[id_] for fund in tie):
            market["colleges"][fund]["utilities"][id_] = float(student["score"])
        market["students"][id_] = {"preferences": ties[id_]}
    listed = path.with_name("as-lists.json")
    listed.write_text(json.dumps(market), "utf-8")
    return listed


def applications(bench):
    path = bench.market("foundation", 3000, 600, "--seed", bench.seeds[0])
    solving = {"applications": path, "lists": _as_lists(path)}
    timings = bench.side_by_side({name: [*MATCHCLI, "find-coalitional", one] for name, one in solving.items()})
    header("3,000 x 600, written as", "find-coalitional, seconds", "MB")
    for name, timing in timings.items():
        row(name, timing.seconds, round(timing.megabytes))
    print()
    path, solved = bench.market("foundation", 10_000, 2000, "--seed", bench.seeds[0]), bench.folder / "solved.json"
    timings = {"find-coalitional": bench.once([*MATCHCLI, "find-coalitional", path], "solved")}
    pairs = sum(college["qualified"] for college in timings["find-coalitional"].result["colleges"])
    for name, command in {
        "check-coalitional": ["check-coalitional", path, solved],
        "the letters": ["explain", path, solved, "--all", "-o", bench.folder / "letters.csv"],
        "the page": ["report", path, solved, "-o", bench.folder / "report.html"],
    }.items():
        timings[name] = bench.once([*MATCHCLI, *command])
    header(f"10,000 x 2,000, with {pairs:,} pairs that qualify", "seconds", "MB")
    for name, timing in timings.items():
        row(name, timing.seconds, round(timing.megabytes))


def _requests(bench):
    """2,000 requests of up to 5,000, in steps of 100, at five funds that can pay about a third of them."""
    rng, students = random.Random(bench.seeds[0]), {}
    for number in range(2000):
        most = rng.randrange(2500, 5001)
        cost = {"from": rng.choice([100, 100, 500, 1000]), "to": most, "step": 100}
        students[f"s{number}"] = {"applies_to": "all", "score": rng.randrange(1, 1000), "cost": cost}
    colleges = {f"c{number}": {"budget": rng.randrange(400_000, 600_000)} for number in range(5)}
    path = bench.folder / "requests.json"
    path.write_text(
        json.dumps({"rule": "order", "raises": "by_merit", "students": students, "colleges": colleges}), "utf-8"
    )
    return path


def several(bench):
    header("market", "solve-sda, seconds", "find-coalitional", "awarded")
    markets = {
        f"{students:,} x 600, {places} each": bench.market(
            "foundation", students, 600, "--places", places, "--seed", bench.seeds[0]
        )
        for students in (3000, 600)
        for places in (1, 3)
    }
    for name, path in (markets | {"2,000 requests in steps of 100": _requests(bench)}).items():
        sda, search = bench.side_by_side(
            {one: [*MATCHCLI, one, path] for one in ("solve-sda", "find-coalitional")}
        ).values()
        row(name, sda.seconds, search.seconds, f"{_awarded(search):,}")
