"""Flows whose costs are too large for the solver."""

import numpy as np
import pytest

from matchcli import load_market
from matchcli.engine.goals import flows, network
from matchcli.engine.goals.cutoffs import Levels
from matchcli.engine.goals.narrowing import possible_cutoffs
from matchcli.engine.goals.objective import Objective
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts


def one_arc(cost, supply):
    return network.Network(*(np.array(values, np.int64) for values in ([0], [1], [1], [cost], [supply, -supply])))


@pytest.mark.parametrize("most_here", [0, 10], ids=["another process", "this one"])
def test_costs_that_are_too_large_are_not_taken_for_no_flow(monkeypatch, most_here):
    monkeypatch.setattr(network, "_MOST_ARCS_HERE", most_here)
    assert network.cheapest_flow(one_arc(5, 2), Clock()) is None
    with pytest.raises(network.CostsTooLargeError):
        network.cheapest_flow(one_arc(2**62, 1), Clock())


def test_coarser_gains_still_give_the_matching_and_a_true_bound(monkeypatch):
    def only_small_costs(given, clock):
        if abs(given.costs).max() > 10_000:
            raise network.CostsTooLargeError
        return network.cheapest_flow(given, clock)

    monkeypatch.setattr(flows, "cheapest_flow", only_small_costs)
    students = {id_: {"preferences": ["c"]} for id_ in "ab"}
    utilities = {"a": 10**9 + 1, "b": 10**9 + 1}
    market = load_market({"students": students, "colleges": {"c": {"capacity": 1, "utilities": utilities}}})
    contracts, objective = Contracts(market, Clock()), Objective("colleges", market, market)
    objective.weigh(contracts)
    levels = Levels(contracts, Clock())
    held_by, bound = flows.Flows(levels, objective, Clock()).best_assignment(possible_cutoffs(levels, Clock()))
    assert 10**9 < objective.score(held_by) <= bound < 1.01 * 10**9
