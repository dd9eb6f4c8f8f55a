"""CP-SAT, for the few choices that prices and a short search leave open."""

from ortools.sat.python import cp_model

from matchcli.engine.knapsack.instance import Best
from matchcli.engine.limits.several.problem import SelectionProblem
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.runtime.cpsat import CpSatRun

_LARGEST_SUM = 2**50  # so that not even the floats in which it reports can blur a value


def fits(problem: SelectionProblem) -> bool:
    """Whether the problem's numbers are small enough for CP-SAT to be exact."""
    options = [option for options in problem.options for option in options]
    amounts = sum(abs(amount) for option in options for _, amount in option.uses) + sum(map(abs, problem.room))
    return max(amounts, sum(abs(option.value) for option in options) // problem.value_step()) < _LARGEST_SUM


def solve(problem: SelectionProblem, best: Best, clock: Clock) -> bool:
    """Improve `best`. Returns whether it is proved to be the best solution."""
    model, value_step = cp_model.CpModel(), problem.value_step()
    flat = [option for options in problem.options for option in options]
    chosen = [model.new_bool_var("") for _ in flat]
    users: list[dict[int, int]] = [{} for _ in problem.room]
    for index, option in enumerate(flat):
        for limit, amount in option.uses:
            users[limit][index] = amount
    first = 0
    for options in problem.options:
        model.add_exactly_one(chosen[first : first + len(options)])
        first += len(options)
    for amounts, room in zip(users, problem.room):
        taken = cp_model.LinearExpr.weighted_sum([chosen[index] for index in amounts], list(amounts.values()))
        model.add_linear_constraint(taken, -_LARGEST_SUM, room)
    value = cp_model.LinearExpr.weighted_sum(chosen, [option.value // value_step for option in flat])
    least = max(-_LARGEST_SUM, min(_LARGEST_SUM, (best.value - problem.offset) // value_step + 1))
    model.add_linear_constraint(value, least, _LARGEST_SUM)
    model.maximize(value)
    run = CpSatRun(model)
    run.finish(clock)
    if run.has_solution:
        best.consider(*problem.solution([o for o, variable in zip(flat, chosen) if run.solver.boolean_value(variable)]))
    return run.is_proved
