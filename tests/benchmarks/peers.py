"""Other tools on the same input, file to JSON: `python peers.py TOOL FILE`."""

import json
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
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


if __name__ == "__main__":
    tool = {"matching": with_matching, "algmatch": with_algmatch, "cpsat": with_cpsat}[sys.argv[1]]
    # `matching` copies its players recursively, which needs a very deep stack at this size.
    sys.setrecursionlimit(10**7)
    threading.stack_size(2**29)
    with ThreadPoolExecutor(1) as pool:
        print(json.dumps(pool.submit(tool, Path(sys.argv[2]).read_text()).result()))
