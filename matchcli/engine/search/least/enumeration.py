"""Every way to move the budgets that could matter, the least change first."""

from collections.abc import Iterator
from heapq import heappop, heappush

from matchcli.engine.search.least.budgets import ComponentBudgets, Moves, with_move


def moves_by_change(budgets: ComponentBudgets) -> Iterator[tuple[int, Moves]]:
    """Every way to move the budgets, with its change, the least first.

    A way leads on only by its last moved budget or a later one, so none comes twice.
    """
    waiting = [(0, budgets.unmoved, 0)]
    while waiting:
        change, moves, last = heappop(waiting)
        yield change, moves
        for number in range(last, len(moves)):
            if (move := budgets.movables[number].after(moves[number])) is not None:
                further = with_move(moves, number, move)
                heappush(waiting, (budgets.change(further), further, number))
