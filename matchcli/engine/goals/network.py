"""One minimum-cost flow, by OR-Tools.

Its solver holds Python's lock and cannot be stopped, so a network that takes seconds goes to a process of its own.
"""

import pickle
import subprocess
import sys
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from matchcli.engine.knapsack.states import Array
from matchcli.engine.runtime import processes
from matchcli.engine.runtime.clock import Clock, OutOfTimeError

_MOST_ARCS_HERE = 150_000


class CostsTooLargeError(Exception):
    """The solver gave up, as its sums could overflow. That says nothing of whether there is a flow."""


class Network(NamedTuple):
    """A flow network. The first four arrays have an entry for each arc, and `supplies` has one for each node."""

    tails: Array
    heads: Array
    capacities: Array
    costs: Array
    supplies: Array


def cheapest_flow(network: Network, clock: Clock) -> Array | None:
    """The flow on each arc in a minimum-cost flow; None if the supplies cannot be met.

    Raises OutOfTimeError and CostsTooLargeError.
    """
    if len(network.tails) > _MOST_ARCS_HERE:
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            return _solve_apart(network, clock)
    return _solve(network)


def _solve_apart(network: Network, clock: Clock) -> Array | None:
    with processes.start(serve, piped=True) as process:
        try:
            if process.stdin:
                pickle.dump(network, process.stdin)
                process.stdin.flush()
            while not clock.expired():
                with suppress(subprocess.TimeoutExpired):
                    flows: Array | CostsTooLargeError | None = pickle.loads(process.communicate(timeout=0.05)[0])
                    if isinstance(flows, CostsTooLargeError):
                        raise flows
                    return flows
        finally:
            process.kill()
    raise OutOfTimeError


def serve() -> None:
    """Solve the network on standard input, and write its flows to standard output. This is the other process."""
    try:
        pickle.dump(_solve(pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
    except CostsTooLargeError as error:
        pickle.dump(error, sys.stdout.buffer)


def _solve(network: Network) -> Array | None:
    flow = SimpleMinCostFlow()
    tails, heads = network.tails.astype(np.int32), network.heads.astype(np.int32)
    arcs = flow.add_arcs_with_capacity_and_unit_cost(tails, heads, network.capacities, network.costs)
    flow.set_nodes_supplies(np.arange(len(network.supplies), dtype=np.int32), network.supplies)
    status = flow.solve()
    if status == flow.BAD_COST_RANGE:
        raise CostsTooLargeError
    return flow.flows(arcs) if status == flow.OPTIMAL else None
