"""One application and donors' criteria, read literally from docs/applications.md. Shares no code with matchcli."""

import copy
import math
from decimal import Decimal, InvalidOperation
from fractions import Fraction

from tests.markets import exact
from tests.reference import Reference, budget_in, listed, states_preferences


def plainly(value):
    try:
        return Decimal(str(value))
    except InvalidOperation:
        return "".join(value.lower().split())


def meets(student, criteria):
    """Whether the student's entry meets every one of the criteria."""
    traits = {plainly(name): value for name, value in student.get("traits", {}).items()}
    for name, wanted in criteria.items():
        own = [plainly(value) for value in listed(traits.get(plainly(name), []))]
        if isinstance(wanted, dict):
            low, high = Decimal(wanted.get("from", "-inf")), Decimal(wanted.get("to", "inf"))
            is_met = any(isinstance(value, Decimal) and low <= value <= high for value in own)
        else:
            is_met = any(plainly(value) in own for value in listed(wanted))
        if not is_met:
            return False
    return True


def applies(data, student, college):
    entry = data["students"][student]
    if "applies_to" in entry:
        return entry["applies_to"] == "all" or college in entry["applies_to"]
    return any(college in ([x] if isinstance(x, str) else x) for tie in entry["preferences"] for x in listed(tie))


def with_scores_and_costs(data):
    """The market with `score` and `cost` written as utilities and offers."""
    plain = copy.deepcopy(data)
    students, groups = plain["students"], plain.get("groups", {}).values()
    scores = {s: entry.pop("score") for s, entry in students.items() if "score" in entry}
    costs = {s: entry.pop("cost") for s, entry in students.items() if "cost" in entry}
    for id_, college in plain["colleges"].items():
        by_group = any(states_preferences(group) for group in groups if id_ in group["colleges"])
        if scores and not states_preferences(college) and not by_group:
            college["utilities"] = dict(scores)
        if costs and not college.keys() & {"wages", "capacity"}:
            college |= {} if college.keys() & {"budget", "offers"} else {"wages": [1]}
            college["offers"] = costs | college.get("offers", {})
    return plain


def written_out(data):
    """The same market in lists, utilities, rankings, offers and forbidden pairs."""
    plain = with_scores_and_costs(data)
    unlisted = copy.deepcopy(plain)
    for entry in unlisted["students"].values():
        entry["preferences"] = []
    stated = Reference(unlisted)
    for id_, college in plain["colleges"].items():
        criteria, favours = college.pop("open_to", {}), college.pop("favours", {})
        for s, entry in plain["students"].items():
            if not meets(data["students"][s], criteria) and id_ not in entry.setdefault("forbidden", []):
                entry["forbidden"].append(id_)
        if favours:
            scores = {s: stated.score(id_, s) for s in stated.students if stated.score(id_, s) is not None}
            standing = {s: (meets(data["students"][s], favours), score) for s, score in scores.items()}
            levels = sorted(set(standing.values()), reverse=True)
            college.pop("utilities", None)
            college["ranking"] = [[s for s in standing if standing[s] == level] for level in levels]
    for s, entry in plain["students"].items():
        entry.pop("traits", None)
        if entry.pop("applies_to", None) is not None:
            colleges = [c for c in stated.colleges if applies(data, s, c)]
            open_to_her = [c for c in colleges if meets(data["students"][s], data["colleges"][c].get("open_to", {}))]
            contracts = [(c, wage) for c in open_to_her for wage in stated.wages(s, c)]
            wages = sorted({wage for _, wage in contracts}, reverse=True)
            entry["preferences"] = [[{c: exact(w)} for c, w in contracts if w == wage] for wage in wages]
    return plain


def students_for_each_award(data, college, wage):
    """Of two equal wages, a student takes first the one for which this is lower."""
    entry = data["colleges"][college]
    holders = [entry, *(group for group in data.get("groups", {}).values() if college in group["colleges"])]
    limits = [holder.get("max_students", math.inf) for holder in holders]
    limits += [budget_in(holder) // wage for holder in holders if wage and budget_in(holder) < math.inf]
    meeting = sum(meets(student, entry.get("open_to", {})) for student in data["students"].values())
    return math.inf if not min(limits) else 0 if min(limits) == math.inf else Fraction(meeting, min(limits))
