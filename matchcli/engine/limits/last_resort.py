"""CP-SAT, for the few choices that prices and a short search leave open."""

from ortools.sat.python import cp_model

from matchcli.engine.clock import Clock
from matchcli.engine.knapsack.instance import Best
from matchcli.engine.limits.problem import Problem
from matchcli.engine.watched import solve_watched

_LARGEST_SUM = 2**50  # so that not even the floats in which it reports can blur a value


def fits(problem: Problem) -> bool:
    options = [option for options in problem.options for option in options]
    amounts = sum(abs(amount) for option in options for _, amount in option.uses) + sum(map(abs, problem.room))
    return max(amounts, sum(abs(option.value) for option in options) // problem.grain()) < _LARGEST_SUM


def solve(problem: Problem, best: Best, clock: Clock) -> bool:
    """Improves `best`, and returns whether it is proved to be so."""
    model, grain = cp_model.CpModel(), problem.grain()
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
    value = cp_model.LinearExpr.weighted_sum(chosen, [option.value // grain for option in flat])
    least = max(-_LARGEST_SUM, min(_LARGEST_SUM, (best.value - problem.offset) // grain + 1))
    model.add_linear_constraint(value, least, _LARGEST_SUM)
    model.maximize(value)
    outcome = solve_watched(model, clock)
    if outcome.has_solution:
        best.offer(
            *problem.solution([o for o, variable in zip(flat, chosen) if outcome.solver.boolean_value(variable)])
        )
    return outcome.is_proved
