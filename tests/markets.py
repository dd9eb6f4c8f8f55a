"""Small random markets for property tests, rich in ties, zeros, decimals and one-sided interest.

Hypothesis draws a seed, and a plain generator does the rest. Its own value distributions lean to
empty and tiny markets, in which nothing ever blocks.
"""

import copy
import random
from decimal import Decimal
from fractions import Fraction

from hypothesis import strategies as st

from tests.reference import Reference, states_preferences

# Hypothesis would favour a few integers, among them the constants of whichever modules a process has loaded so far.
rngs = st.binary(min_size=11, max_size=11).map(random.Random)


def any_market(rng, *, students=5, colleges=3, typed=False, views=("utilities",), most_wages=2):
    """`views` are what colleges may have: utilities, a ranking, neither, or a ranking of seats."""
    types = ["high", "middle", "low"][: rng.randint(1, 3)]
    people = {f"s{i}": {"type": rng.choice(types)} for i in range(rng.randint(2, students))}
    money = rng.choice([1, 1, Decimal("0.1"), 10**9 + 7, 10**25])
    data = {
        "types": types,
        "students": people,
        "colleges": {
            f"c{j}": _college(rng, people, types, money, typed, rng.choice(views), most_wages)
            for j in range(rng.randint(1, colleges))
        },
    }
    for entry in people.values():
        entry["preferences"] = []
    offered = Reference(data)
    for student, entry in people.items():
        entry["preferences"] = preferences(rng, offered, student)
    return data


def _college(rng, people, types, money, typed, view, most_wages):
    jitter = rng.choice([0, 0, 2]) if money > 1 else 0  # so that large wages share no factor

    def wages():
        chosen = rng.sample([0, 1, 2, 3, 4, 5], rng.randint(1, most_wages))
        return [wage * money + (wage and rng.randint(0, jitter)) for wage in chosen]

    entry = {"budget": rng.randint(0, 9) * money + rng.randint(0, 2 * jitter)}
    entry["wages"] = {kind: wages() for kind in types if rng.random() < 0.95}
    if view == "seats":
        entry = {"capacity": rng.randint(0, 2)}
    elif not typed:
        entry["offers"] = {student: wages() for student in people if rng.random() < 0.8}
    spread = rng.choice([1, 3, 8])
    scores = {
        student: rng.randint(0, spread) + (spread * (len(types) - 1 - types.index(person["type"])) if typed else 0)
        for student, person in people.items()
        if rng.random() < 0.93
    }
    if view == "utilities":
        unit, noise = rng.choice([(1, 0), (1, 0), (Decimal("0.0647887323943662"), Decimal("1e-16"))])
        entry["utilities"] = {s: n * unit + (n and rng.randint(0, 1) * noise * (not typed)) for s, n in scores.items()}
        entry["utilities"] |= {student: -1 for student in people if student not in scores and rng.random() < 0.5}
    elif view != "neither":
        entry["ranking"] = [[s for s in scores if scores[s] == n] for n in sorted(set(scores.values()), reverse=True)]
    return entry


def preferences(rng, reference, student):
    """A valid list: at each college her wages fall, and never tie."""
    queues = {c: reference.wages(student, c) or [None] for c in reference.colleges if rng.random() < 0.9}
    queues = {c: wages[: rng.randint(1, len(wages) + 1)] for c, wages in queues.items()}
    result = []
    while queues:
        tie = []
        for college in rng.sample(sorted(queues), min(len(queues), rng.choice([1, 1, 1, 2]))):
            wage = queues[college].pop(0)
            only = len(reference.wages(student, college)) <= 1
            tie.append(college if only else {college: exact(wage)})
            if not queues[college]:
                del queues[college]
        result.append(tie if len(tie) > 1 else tie[0])
    return result


def limited_market(rng, *, students=5, colleges=4, views=("utilities",), seats=False, on_groups=0.5, strict=False):
    """With groups and head counts. `on_groups` is how often a group has the preferences."""
    people = {f"s{i}": {"preferences": []} for i in range(rng.randint(3, students))}
    money, worth = rng.choice([1, 1, Decimal("0.5"), 10**25]), rng.choice([1, 1, Decimal("0.25"), 10**20 + 1])

    def view():
        kind, spread = rng.choice(views), rng.choice([2, 4, 9])
        scores = {s: rng.randint(0, spread) for s in people if rng.random() < 0.95}
        if strict:
            scores = dict(zip(scores, rng.sample(range(1, 20), len(scores))))
        if kind == "ranking":
            return {kind: [[s for s in scores if scores[s] == n] for n in sorted(set(scores.values()), reverse=True)]}
        return (
            {kind: {s: n * worth + (n > 0 and worth > 1 and not strict) * rng.randint(0, 1) for s, n in scores.items()}}
            if kind == "utilities"
            else {}
        )

    def limits(needed, most):
        heads = {"max_students": rng.choice([0, *[1, 1, 2, 2, most] * 3])}
        budget = {"budget": rng.randint(1, most) if seats else rng.randint(2, 3 * most) * money}
        return rng.choice([heads, budget, heads | budget, *[{}] * (not needed)])

    ids = [f"c{j}" for j in range(rng.randint(2, colleges))]
    group_of = {c: rng.choice(["g0", "g0", "g0", "g1", None]) for c in ids}
    data = {"students": people, "colleges": {}, "groups": {}}
    for group in sorted(set(group_of.values()) - {None}):
        own = [c for c in ids if group_of[c] == group]
        data["groups"][group] = {"colleges": own, **limits(True, 3), **(view() if rng.random() < on_groups else {})}
    for c in ids:
        entry = data["colleges"][c] = limits(group_of[c] is None, 2)
        if seats and "budget" in entry:
            entry["capacity"] = entry.pop("budget")
        elif not seats:
            wages = (rng.sample([0, 1, 1, 2, 3, 4], rng.choice([1, 1, 1, 2])) for _ in people)
            entry["offers"] = {s: [w * money for w in set(own)] for s, own in zip(people, wages)}
        if not states_preferences(data["groups"].get(group_of[c], {})) and not (group_of[c] and on_groups == 1):
            entry |= view()
    offered = Reference(data)
    for student, entry in people.items():
        listed = preferences(rng, offered, student)
        entry["preferences"] = (
            [x for tie in listed for x in (tie if isinstance(tie, list) else [tie])] if strict else listed
        )
    return data


def mixed_market(rng, *, students=4, colleges=3):
    """Every key of the schema but `fixed`, drawn for each college alone, so that any two kinds may share a group."""
    types = ["high", "low"][: rng.randint(0, 2)]
    people = {f"s{i}": {"preferences": []} for i in range(rng.randint(3, students))}
    for entry in people.values() if types else ():
        entry["type"] = rng.choice(types)
    ids = [f"c{j}" for j in range(rng.randint(2, colleges))]
    group_of = {c: rng.choice(["g0", "g0", "g0", "g1", None]) for c in ids}
    data = {"students": people, "colleges": {}, "groups": {}} | ({"types": types} if types else {})
    for group in sorted(set(group_of.values()) - {None}):
        heads, budget = {"max_students": rng.randint(1, 3)}, {"budget": rng.randint(1, 8) * _unit(rng)}
        entry = data["groups"][group] = {"colleges": [c for c in ids if group_of[c] == group]}
        entry |= rng.choice([heads, budget, heads | budget]) | (_any_view(rng, people) if rng.random() < 0.3 else {})
    for c in ids:
        entry = data["colleges"][c] = _any_limits(rng, people, types, is_alone=group_of[c] is None)
        if not states_preferences(data["groups"].get(group_of[c], {})):
            entry |= _any_view(rng, people)
    offered = Reference(data)
    for student, entry in people.items():
        entry["preferences"] = preferences(rng, offered, student)
        if rng.random() < 0.1:
            entry["forbidden"] = [rng.choice(ids)]
    return with_minimums(rng, data) if rng.random() < 0.3 else data


def _unit(rng):
    return rng.choice([1, 1, Decimal("0.5"), Decimal("0.25"), Decimal("0.1")])


def _any_view(rng, people):
    scores, unit = {s: rng.randint(0, 4) for s in people if rng.random() < 0.95}, _unit(rng)
    ranking = [[s for s in scores if scores[s] == n] for n in sorted(set(scores.values()), reverse=True)]
    utilities = {"utilities": {s: n * unit for s, n in scores.items()}}
    return rng.choice([utilities, utilities, {"ranking": ranking}, {}])


def _any_limits(rng, people, types, is_alone):
    unit = _unit(rng)

    def wages():
        return [wage * unit for wage in rng.sample(range(4), rng.choice([1, 1, 2]))]

    entry = rng.choice([{"capacity": rng.randint(0, 3)}, {"budget": rng.randint(0, 7) * unit}, {}])
    if rng.random() < 0.3 or (is_alone and not entry):
        entry["max_students"] = rng.randint(0, 3)
    if "capacity" not in entry and rng.random() < 0.7:
        entry["wages"] = {kind: wages() for kind in types} if types and rng.random() < 0.5 else wages()
    if rng.random() < 0.4:
        entry["offers"] = {student: wages() for student in people if rng.random() < 0.7}
    return entry


def with_minimums(rng, data):
    """Most colleges get one, and often a little more room, so that they can meet it."""
    for entry in data["colleges"].values():
        if rng.random() < 0.7:
            entry["min_students"] = least = rng.choice([1, 2, 2, 2, 3])
            for key in sorted({"capacity", "max_students"} & entry.keys()):
                entry[key] = max(entry[key], least + rng.randint(0, 1))
            if "budget" in entry:
                entry["budget"] *= rng.randint(1, 2)
    for entry in data.get("groups", {}).values():
        for key in sorted({"budget", "max_students"} & entry.keys()):
            entry[key] *= rng.randint(1, 2)
    return data


def contested_market(rng):
    """Example 1 with its numbers shaken and some bystanders, so that many have no stable matching."""
    data = any_market(rng, students=2, colleges=2, most_wages=1)
    money = rng.choice([1, 1, 10**12, 10**25])
    worth = rng.choice([1, Decimal("0.0647887323943662")])
    bystanders = list(data["students"])
    lists = {"x": ["p", "q"], "y": ["p", "q"], "z": ["q", "p"]}
    for student, listed in lists.items():
        if rng.random() < 0.3:
            listed.insert(rng.randint(0, 2), "c0")
        if rng.random() < 0.1:
            listed = [listed[:2]] if "c0" not in listed else listed
        data["students"][student] = {"type": data["types"][0], "preferences": listed}
    for college, size in (("p", 2), ("q", 1)):
        cost = {"x": 2, "y": 1, "z": 1} | {student: rng.randint(0, 2) for student in bystanders}
        value = {"x": rng.choice([4, 4, 4, 5]), "y": 3, "z": 2} | {s: rng.randint(0, 2) for s in bystanders}
        data["colleges"][college] = {
            "budget": size * money + (money > 1) * 3,
            "offers": {s: [wage * money + (money > 1) * rng.randint(0, 1)] for s, wage in cost.items()},
            "utilities": {student: n * worth for student, n in value.items()},
        }
    data["colleges"]["c0"]["utilities"] |= {student: rng.randint(0, 2) for student in lists}
    for student in bystanders:
        listed = data["students"][student]["preferences"]
        if rng.random() < 0.5:
            listed.insert(rng.randint(0, len(listed)), rng.choice("pq"))
    return data


def some_matching(rng, reference):
    """A feasible matching, often with full budgets."""
    matching = unfinished_matching(rng, reference)
    return {s: contract for s, contract in matching.items() if contract[0] not in reference.short(matching)}


def unfinished_matching(rng, reference):
    """It keeps every limit but the minimums, and leans to the colleges that are short."""
    matching = {}
    for student in rng.sample(reference.students, len(reference.students)):
        options = reference.contracts(student)
        options = rng.sample(options, len(options)) if rng.random() < 0.9 else []
        for contract in sorted(options, key=lambda option: option[0] not in reference.short(matching)):
            if reference.keeps_limits([*matching.values(), contract]):
                matching[student] = contract
                break
    return matching


def exact(amount):
    amount = Fraction(amount)
    return int(amount) if amount.denominator == 1 else Decimal(amount.numerator) / amount.denominator


def matching_file(matching):
    return {"matching": [{"student": s, "college": c, "wage": exact(w)} for s, (c, w) in matching.items()]}


def renamed(data, students, colleges):
    """The same market, with these ids for the old ones."""
    new = students | colleges

    def convert(value):
        if isinstance(value, dict):
            return {new.get(key, key): convert(item) for key, item in value.items()}
        if isinstance(value, list):
            return list(map(convert, value))
        return new.get(value, value) if isinstance(value, str) else value

    return convert(data)


def under(rule, data):
    """The market file under this rule, less what the rule does not allow."""
    data = copy.deepcopy(data) | {"rule": rule}
    for entry in data["colleges"].values():
        entry.pop("min_students", None)
    for group in data.pop("groups", {}).values() if rule == "line" else ():
        for entry in map(data["colleges"].get, group["colleges"]):
            entry.update({key: group[key] for key in ("utilities", "ranking") if key in group})
            if not entry.keys() & {"budget", "capacity"}:
                entry.setdefault("max_students", 2)
    return data


def thesis_market(rng, one_sided=False):
    """Projects under a supervisor, most of them with a minimum. Scores have ties, or are all the same."""
    students, projects = [f"s{i}" for i in range(rng.randint(4, 5))], ["c0", "c1", "c2"]
    colleges = {id_: {"capacity": rng.randint(2, 3), "min_students": rng.choice([1, 2, 2])} for id_ in projects}
    groups = {"g0": {"colleges": projects[: rng.randint(2, 3)], "max_students": rng.randint(2, 4)}}
    for entry in (
        () if one_sided else (groups["g0"], *(colleges[id_] for id_ in projects[len(groups["g0"]["colleges"]) :]))
    ):
        entry["utilities"] = {student: rng.randint(1, 4) for student in students}
    for entry in colleges.values() if one_sided else ():
        entry["utilities"] = dict.fromkeys(students, 1)
    lists = {student: {"preferences": rng.sample(projects, rng.randint(1, 3))} for student in students}
    return {"students": lists, "colleges": colleges, "groups": groups}
