"""Prices on the limits, and what they prove.

At any prices, a solution is worth the price of all the room, plus its options' profits over their price, less the price
of the room that it leaves. So the room's price plus each student's highest profit bounds every solution, and an option
whose profit falls short of her highest by more than the gap to the goal is in no better one.
"""

from matchcli.engine.knapsack.instance import Best
from matchcli.engine.limits.candidates import Uses
from matchcli.engine.limits.several.problem import NOTHING, Option, SelectionProblem

_SMOOTH = 720_720  # has all divisors up to 16, so that a price such as 7/3 stays exact and its ties stay ties


class PricedProblem:
    """A problem under given prices. Profits and losses are in units of 1/`scale`.

    `undecided` has each student's possible options with their losses, her most profitable first. The other students
    have only one, and those options are `settled`.
    """

    def __init__(self, problem: SelectionProblem, prices: list[float], best: Best) -> None:
        self.problem, self._best = problem, best
        self.scale = scale = _SMOOTH << max(map(abs, problem.room), default=0).bit_length()
        self.prices = [round(price * scale) for price in prices]
        self._value_step = problem.value_step()
        costs: dict[Uses, int] = {}
        for uses in {option.uses for options in problem.options for option in options}:
            costs[uses] = sum([self.prices[limit] * amount for limit, amount in uses])
        profits = [[value * scale - costs[uses] for value, uses, _ in options] for options in problem.options]
        self._top = sum(map(max, profits)) + sum([price * room for price, room in zip(self.prices, problem.room)])
        self.settled: list[Option] = []
        self.undecided: list[list[tuple[int, Option]]] = []
        gap = self.gap()
        for options, own in zip(problem.options, profits) if gap >= 0 else ():
            highest = max(own)
            possible = [(highest - profit, option) for profit, option in zip(own, options) if highest - profit <= gap]
            if len(possible) == 1:
                self.settled.append(possible[0][1])
            else:
                self.undecided.append(sorted(possible, key=lambda pair: pair[0]))

    @property
    def bound(self) -> int:
        return self.problem.offset + self._top // (self.scale * self._value_step) * self._value_step

    def gap(self) -> int:
        """The most that a solution may lose against the bound, and still beat the best so far."""
        goal = ((self._best.value - self.problem.offset) // self._value_step + 1) * self._value_step
        return self._top - goal * self.scale

    def left(self, chosen: list[Option]) -> list[int]:
        left = list(self.problem.room)
        for option in chosen:
            for limit, amount in option.uses:
                left[limit] -= amount
        return left

    def rest(self) -> SelectionProblem:
        """The problem of the students who are still in doubt. What each has now stays her first option."""
        gap, now = self.gap(), {options[0].item for options in self.problem.options} - {NOTHING.item}
        kept = [[option for loss, option in options if loss <= gap] for options in self.undecided]
        settled = self.settled + [options[0] for options in kept if len(options) == 1]
        value, items = self.problem.solution(settled)
        still = [sorted(o, key=lambda x: (x.item not in now, x is not NOTHING)) for o in kept if len(o) > 1]
        rest = SelectionProblem(still, self.left(settled), items, value)
        rest.tighten()
        return rest


def rough_prices(problem: SelectionProblem) -> list[float]:
    """Quick prices: each limit in turn, the most used first, gets the price at which its demand would just fit."""
    users: list[list[tuple[int, Option, int]]] = [[] for _ in problem.room]
    for student, options in enumerate(problem.options):
        for option in options:
            for limit, amount in option.uses:
                if amount > 0:
                    users[limit].append((student, option, amount))
    prices = [0.0] * len(users)
    for limit in sorted(range(len(users)), key=lambda limit: -len(users[limit])):
        bids = []
        for student, option, amount in users[limit]:
            net: float = option.value
            for other, taken in option.uses:
                net -= prices[other] * taken
            if net > 0:
                bids.append((net / amount, amount, student))
        room, served = problem.room[limit], set()
        for rate, amount, student in sorted(bids, reverse=True):
            if student not in served:
                served.add(student)
                room -= amount
                if room < 0:
                    prices[limit] = rate
                    break
    return prices


def best_prices(problem: SelectionProblem) -> list[float]:
    """The prices of the linear relaxation's dual, by GLOP. Values and limits are scaled to about 1 for it."""
    from ortools.linear_solver import linear_solver_pb2, pywraplp

    request = linear_solver_pb2.MPModelRequest(solver_type=linear_solver_pb2.MPModelRequest.GLOP_LINEAR_PROGRAMMING)
    model, flat = request.model, [option for options in problem.options for option in options if option is not NOTHING]
    top = max([abs(option.value) for option in flat], default=0) or 1
    users: list[dict[int, int]] = [{} for _ in problem.room]
    for index, option in enumerate(flat):
        model.variable.add(lower_bound=0, upper_bound=1, objective_coefficient=option.value / top)
        for limit, amount in option.uses:
            users[limit][index] = amount
    units = [max(map(abs, amounts.values()), default=1) for amounts in users]
    for amounts, room, unit in zip(users, problem.room, units):
        coefficients = [amount / unit for amount in amounts.values()]
        model.constraint.add(upper_bound=room / unit, var_index=amounts, coefficient=coefficients)
    first = 0
    for options in problem.options:
        count = len(options) - (NOTHING in options)
        if count > 1:
            own, least = range(first, first + count), len(options) == count
            model.constraint.add(lower_bound=least, upper_bound=1, var_index=own, coefficient=[1] * count)
        first += count
    model.maximize, response = True, linear_solver_pb2.MPSolutionResponse()
    pywraplp.Solver.SolveWithProto(request, response)
    if response.status != linear_solver_pb2.MPSOLVER_OPTIMAL:
        return rough_prices(problem)
    return [max(0.0, dual * top / unit) for dual, unit in zip(response.dual_value, units)]
