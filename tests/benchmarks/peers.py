"""Other tools on the same input, file to JSON: `python peers.py TOOL FILE`."""

import json
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from pathlib import Path


def with_matching(text):
    from matching.games import HospitalResident

    market = json.loads(text)
    game = HospitalResident.create_from_dictionaries(
        {id_: student["preferences"] for id_, student in market["students"].items()},
        {id_: college["ranking"] for id_, college in market["colleges"].items()},
        {id_: college["capacity"] for id_, college in market["colleges"].items()},
    )
    return {s.name: c.name for c, students in game.solve(optimal="resident").items() for s in students}


def with_algmatch(text):
    from algmatch import HospitalResidentsProblem

    def numbers(ids):
        return [int(id_[1:]) + 1 for id_ in ids]

    market = json.loads(text)
    students, colleges = market["students"], market["colleges"]
    instance = {
        "residents": {n: numbers(s["preferences"]) for n, s in zip(numbers(students), students.values())},
        "hospitals": {
            n: {"capacity": c["capacity"], "preferences": numbers(c["ranking"])}
            for n, c in zip(numbers(colleges), colleges.values())
        },
    }
    found = HospitalResidentsProblem(dictionary=instance, optimised_side="residents").get_stable_matching()
    return {f"s{int(r[1:]) - 1}": f"c{int(h[1:]) - 1}" for r, h in found["resident_sided"].items() if h}


def with_algmatch_projects(text):
    from algmatch import StudentProjectAllocation

    def number(id_):
        return int(id_[1:]) + 1

    market = json.loads(text)
    lecturer = {college: number(id_) for id_, group in market["groups"].items() for college in group["colleges"]}
    instance = {
        "students": {number(id_): list(map(number, s["preferences"])) for id_, s in market["students"].items()},
        "projects": {
            number(id_): {"capacity": c["capacity"], "lecturer": lecturer[id_]} for id_, c in market["colleges"].items()
        },
        "lecturers": {
            number(id_): {"capacity": g["max_students"], "preferences": list(map(number, g["ranking"]))}
            for id_, g in market["groups"].items()
        },
    }
    found = StudentProjectAllocation(dictionary=instance, optimised_side="students").get_stable_matching()
    return {f"s{int(s[1:]) - 1}": f"c{int(p[1:]) - 1}" for s, p in found["student_sided"].items() if p}


def read_pisinger(text):
    """The weights, values and capacity, and the value of the optimal packing that ends the file."""
    size, capacity, *numbers = map(int, text.split())
    values, weights = numbers[: 2 * size : 2], numbers[1 : 2 * size : 2]
    return weights, values, capacity, sum(value * taken for value, taken in zip(values, numbers[2 * size :]))


def with_cpsat(text):
    from ortools.sat.python import cp_model

    weights, values, capacity, _ = read_pisinger(text)
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    taken = [model.new_bool_var("") for _ in weights]
    model.add(cp_model.LinearExpr.weighted_sum(taken, weights) <= capacity)
    model.maximize(cp_model.LinearExpr.weighted_sum(taken, values))
    solver.parameters.max_time_in_seconds = 120
    return {"proved": solver.solve(model) == cp_model.OPTIMAL, "value": round(solver.objective_value)}


def with_cutoffs(text):
    """The most students in a stable matching of seats, by one model with a Boolean for each college and score."""
    from ortools.sat.python import cp_model

    market, model, solver = json.loads(text), cp_model.CpModel(), cp_model.CpSolver()
    colleges, rosters = market["colleges"], {id_: [] for id_ in market["colleges"]}
    full_from = {
        id_: {k: model.new_bool_var("") for k in sorted(set(c["utilities"].values()))} for id_, c in colleges.items()
    }
    for student, entry in market["students"].items():
        as_good = []
        for tie in entry["preferences"]:
            scores = {c: colleges[c]["utilities"].get(student) for c in (tie if isinstance(tie, list) else [tie])}
            for college in filter(scores.get, scores):
                as_good.append(model.new_bool_var(""))
                rosters[college].append((scores[college], as_good[-1]))
            for college in filter(scores.get, scores):
                model.add_bool_or([full_from[college][scores[college]], *as_good])
        model.add_at_most_one(as_good)
    for id_, roster in rosters.items():
        levels, size = list(full_from[id_].items()), sum(holds for _, holds in roster)
        above = {score: higher for (score, _), (_, higher) in pairwise(levels)}
        for score, higher in above.items():
            model.add_implication(higher, full_from[id_][score])
        for score, holds in roster:
            if score in above:
                model.add_implication(holds, ~above[score])
        model.add(size <= colleges[id_]["capacity"])
        for _, full in levels[:1]:
            model.add(size >= colleges[id_]["capacity"] * full)
    model.maximize(sum(holds for roster in rosters.values() for _, holds in roster))
    solver.parameters.max_time_in_seconds = 60
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return {"summary": "no matching"}
    return {
        "summary": f"{solver.objective_value:.0f}, bound {solver.best_objective_bound:.0f}, {solver.wall_time:.0f} s"
    }


if __name__ == "__main__":
    tool = globals()[f"with_{sys.argv[1].replace('-', '_')}"]
    # `matching` copies its players recursively, which needs a very deep stack at this size.
    sys.setrecursionlimit(10**7)
    threading.stack_size(2**29)
    with ThreadPoolExecutor(1) as pool:
        print(json.dumps(pool.submit(tool, Path(sys.argv[2]).read_text("utf-8")).result()))
