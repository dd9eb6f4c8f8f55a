"""The table sets of `offices.yaml`: importing one, and telling whether the market is the right one."""

import re
from fractions import Fraction
from itertools import groupby, permutations
from pathlib import Path

import yaml

from matchcli import InputError, import_table
from matchcli.files.text.source import Source

OFFICES = yaml.safe_load((Path(__file__).parent / "offices.yaml").read_text("utf-8"))


def attempt(office, options=()):
    """The import, or None if it stops; and the questions that it has."""
    sources = {
        part: Source(f"{part}.csv", office[part].encode(office.get("encoding", "utf-8")))
        for part in ("students", "colleges", "rankings")
        if part in office
    }
    stops = []
    try:
        imported = import_table(
            **sources, **office.get("flags", {}), options=options, ask=lambda q, stop: stops.append(q) if stop else None
        )
    except InputError:
        return None, stops
    return imported, imported.doubts


def tiers(text):
    """`2(14)3` as sets, best first."""
    return [set(tie or one) for tie, one in re.findall(r"\((\d+)\)|(\d)", str(text))]


def is_right(office, imported):
    right, market = office["right"], imported.market
    lists, limits = str(right["lists"]).split(), str(right["limits"]).split()
    by_line = sorted(imported.file["students"], key=lambda id_: office["students"].find(id_.split()[0]))
    students = {id_: str(n) for n, id_ in enumerate(by_line, 1)}
    colleges = {id_: str(n) for n, id_ in enumerate(imported.file["colleges"], 1)}
    if (len(students), len(colleges)) != (len(lists), len(limits)):
        return False
    costs = str(right.get("costs", "1 " * len(lists))).split()
    for id_, listed, cost in zip(students, lists, costs):
        student = market.students[id_]
        open_ = [
            (tier, c, w) for tier, (c, w) in zip(student.tiers, student.contracts) if id_ in market.colleges[c].scores
        ]
        if [{colleges[c] for _, c, _ in tie} for _, tie in groupby(open_, lambda x: x[0])] != tiers(listed):
            return False
        wages = dict(zip(colleges, right.get("wages", "").split()))
        if any(market.colleges[c].money(wage) != Fraction(wages.get(c, cost)) for _, c, wage in open_):
            return False
    for at, (id_, limit) in enumerate(zip(colleges, limits)):
        college = market.colleges[id_]
        keen = [s for s in students if market.students[s].lists(id_) and s in college.scores]
        keen.sort(key=college.scores.get, reverse=True)
        order = right["orders"][at] if "orders" in right else right.get("order", f"({''.join(students.values())})")
        expected = [tie for tier in tiers(order) if (tie := tier & {students[s] for s in keen})]
        ranked = [{students[s] for s in tie} for _, tie in groupby(keen, college.scores.get)]
        if college.money(college.budget) != Fraction(limit) or ranked != expected:
            return False
    return has_the_other_limits(right, market, colleges)


def has_the_other_limits(right, market, colleges):
    """Whether the market has the right minimums and groups, and no head count besides."""
    minimums = [int(least) for least in str(right.get("minimums", "0 " * len(colleges))).split()]
    groups = {
        "".join(sorted(colleges[id_] for id_ in group.colleges)): (group.max_students, group.budget)
        for group in market.groups.values()
    }
    return (
        [market.colleges[id_].min_students for id_ in colleges] == minimums
        and all(college.max_students is None for college in market.colleges.values())
        and groups == {str(members): (most, None) for members, most in right.get("groups", {}).items()}
    )


def ways_to_answer(question, words=()):
    """Each answer's options, with its blank filled in a few ways."""
    for answer in question.answers:
        blank = answer.blank
        if blank is None:
            yield answer, answer.flags
            continue
        fillings = {
            "number": [["2"]],
            "amount": [["2000"]],
            "weights": [["1"] * len(blank.items)],
            "order": [words] if words and blank.joined else list(permutations(blank.items[:2])),
        }.get(blank.kind, [[item] for item in blank.items[:4]])
        yield from ((answer, answer.flags + blank.filled(values)) for values in fillings)


def can_be_settled(office, options=(), depth=5):
    """Whether some answers to its questions lead to the right market, with no doubt left."""
    imported, questions = attempt(office, options)
    if imported and not questions:
        return is_right(office, imported)
    ways = ways_to_answer(questions[0], office.get("words")) if questions and depth else ()
    return any(can_be_settled(office, [*options, *flags], depth - 1) for _, flags in ways)
