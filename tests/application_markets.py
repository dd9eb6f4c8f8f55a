"""Small random markets with applications and criteria, in which students who rank stand beside those who do not."""

from decimal import Decimal

from tests.application_reference import with_scores_and_costs, written_out
from tests.markets import exact, preferences
from tests.reference import Reference, states_preferences

SPELLINGS = {
    "major": ["Fine Art", "fine  art", "Nursing", "NURSING", "Music"],
    "gpa": [3, Decimal("3.5"), "3.50", Decimal("3.9"), "2.5"],
    "clubs": [["band"], ["Chess", "band"], "chess", []],
}
CRITERIA = {
    "major": ["FineArt", ["nursing", "Music"], ["Fine Art", "Music"]],
    "GPA": [{"from": Decimal("3.5")}, {"to": 3}, {"from": 3, "to": "3.50"}, Decimal("3.5"), {"from": 3}],
    "clubs": ["band", ["chess", "rowing"]],
}


def criteria(rng):
    return {name: rng.choice(CRITERIA[name]) for name in rng.sample(sorted(CRITERIA), rng.choice([1, 1, 1, 2]))}


def application_market(rng, rule=None, *, students=5, colleges=3, favours=0.25, one_score=False, ranges=0.1):
    """With `one_score`, every college goes by the students' own scores."""
    rule, unit = rule or rng.choice(["order", "order", "line", "total"]), rng.choice([1, 1, Decimal("0.5"), 250])
    ids = [f"c{j}" for j in range(rng.randint(2, colleges))]
    has_scores, worth = one_score or rng.random() < 0.85, rng.choice([1, Decimal("0.25")])

    def wages():
        if rng.random() < ranges:
            low, high = sorted(rng.choices([1, 2, 3, 4], k=2))
            return {"from": low * unit, "to": high * unit, "step": rng.choice([1, 2, 2]) * unit}
        chosen = [wage * unit for wage in rng.sample([1, 2, 3, 4], rng.choice([1, 1, 1, 2]))]
        return chosen if len(chosen) > 1 or rng.random() < 0.5 else chosen[0]

    people = {}
    for id_ in (f"s{i}" for i in range(rng.randint(3, students))):
        traits = {name: rng.choice(values) for name, values in SPELLINGS.items() if rng.random() < 0.9}
        people[id_] = {"traits": traits, "applies_to": rng.choice(["all", "all", rng.sample(ids, rng.randint(0, 2))])}
        people[id_] |= {"score": rng.choice([-1, 0, *[1, 2, 3, 4] * 4]) * worth} if has_scores else {}
        people[id_] |= {"cost": wages()} if rng.random() < 0.6 else {}
        people[id_] |= {"forbidden": [rng.choice(ids)]} if rng.random() < 0.08 else {}
    people["s0"]["traits"] = {"Major": "Music", "gpa": 3, "clubs": "band"}  # so that somebody has each trait
    data = {"rule": rule, "students": people, "colleges": {}}
    if rule != "line" and rng.random() < 0.3:
        limit = rng.choice([{"budget": rng.randint(2, 7) * unit}, {"max_students": rng.randint(1, 3)}])
        data["groups"] = {"g0": {"colleges": ids[:2], **limit}}
        if not one_score and rng.random() < 0.2:
            data["groups"]["g0"]["utilities"] = {s: rng.randint(0, 3) for s in people}
    for id_ in ids:
        budget = {"budget": rng.randint(1, 7) * unit}
        kinds = [budget, *[budget | {"wages": wages()}] * 3, {"capacity": 1}, {"max_students": 2}]
        entry = data["colleges"][id_] = dict(rng.choice(kinds))
        entry |= {"offers": {"s1": rng.choice([wages(), []])}} if rng.random() < 0.15 else {}
        entry |= {"open_to": criteria(rng)} if rng.random() < 0.6 else {}
        if one_score or (id_ in ids[:2] and states_preferences(data.get("groups", {}).get("g0", {}))):
            continue
        entry |= {"favours": criteria(rng)} if rng.random() < favours else {}
        entry |= {"utilities": {s: rng.randint(-1, 4) for s in people}} if rng.random() < 0.15 else {}
    offered = Reference(with_scores_and_costs(data) | {"students": {s: {"preferences": []} for s in people}})
    for id_, entry in people.items():
        if rng.random() < 0.12:
            del entry["applies_to"]
            entry["preferences"] = preferences(rng, offered, id_)
    return data


def with_several_places(rng, data):
    """Most students may have two or three places, some have a cap, and now and then one has fixed places."""
    reference = Reference(written_out(data))
    wages = [wage for s in reference.students for _, wage in reference.contracts(s)] or [1]
    for entry in data["students"].values():
        entry |= {"max_places": rng.choice([2, 2, 3])} if rng.random() < 0.75 else {}
        entry |= {"max_total": exact(sum(rng.choices(wages, k=rng.randint(1, 2))))} if rng.random() < 0.35 else {}
    entry, fixed = data["students"]["s0"], []
    for contract in rng.sample(reference.contracts("s0"), min(2, len(reference.contracts("s0")))):
        more = [*fixed, contract]
        is_allowed = len(dict(more)) == len(more) <= entry.get("max_places", 1) and reference.keeps_limits(more)
        if rng.random() < 0.3 and is_allowed and sum(wage for _, wage in more) <= entry.get("max_total", 10**9):
            fixed = more
    entry |= {"fixed": [{college: exact(wage)} for college, wage in fixed]} if fixed else {}
    return data
