import math
from fractions import Fraction
from unittest.mock import patch

import pytest
from hypothesis import given

from matchcli import check_coalitional, load_market
from matchcli.engine.mechanisms.by_ratio import AcceptanceByRatio
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.engine.results.placements import placements
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.local.budget_only import compiled, turns
from matchcli.engine.search.local.budget_only.best_roster import best_utility, may_be_blocked
from matchcli.engine.search.local.budget_only.compiler import CompiledStepLoader
from matchcli.engine.search.local.budget_only.descent import descend
from matchcli.engine.search.local.budget_only.dynamics import run_dynamics
from matchcli.engine.search.local.budget_only.moves import restart
from matchcli.engine.search.local.budget_only.records import SharedRecords
from matchcli.engine.search.local.budget_only.turns import BudgetOnlySearch
from matchcli.engine.search.local.pooled.pool_search import PoolSearch
from matchcli.generate.random_markets import random_market
from tests.markets import any_market, rngs, some_matching
from tests.reference import Reference, as_matching


class Case:
    """A small market, and a search state that starts from any feasible matching."""

    def __init__(self, rng, **shape):
        data = any_market(rng, **({"students": 6, "most_wages": 3} | shape))
        self.reference, self.market = Reference(data), load_market(data)
        self.contracts, self.max_size = Contracts(self.market, Clock()), rng.choice([None, None, 1, 2])
        self.start = some_matching(rng, self.reference)
        units = {s: (c, int(w * 10 ** self.market.colleges[c].money_places)) for s, (c, w) in self.start.items()}
        self.search = SharedRecords(self.contracts, Clock()).new_state(
            self.contracts.indexed(units), self.max_size, str(rng.random())
        )
        self.counters = self.search.counters[0]

    def matching(self, which="holds"):
        held_by = [getattr(student, which) for student in self.search.students]
        return as_matching(placements(self.market, self.contracts.assignment(held_by)))


@given(rngs)
def test_a_colleges_choice_equals_enumeration(rng):
    case = Case(rng, students=8, colleges=1)
    restart(case.search, 1.0)
    held = case.search.colleges[0].utility
    best = best_utility(case.search, 0, held) if may_be_blocked(case.search, 0, held) else held
    factor = 1 if best == held else Fraction(best, held) if held else math.inf
    assert factor == case.reference.factor(case.start, case.max_size)


@given(rngs)
def test_the_hunt_stays_feasible_and_only_rests_where_stable(rng):
    case = Case(rng)
    run_dynamics(case.search, case.counters.work + 100)
    case.counters.forced_raise_rate, case.counters.switching_cost = rng.choice([0, 0.5]), rng.choice([0, 0.3])
    for _ in range(30):
        assert case.reference.feasible(case.matching())
        if not case.counters.waiting:
            assert case.reference.verdict(case.matching(), case.max_size) == "stable"
            break
        run_dynamics(case.search, case.counters.work + 100)


@given(rngs)
def test_the_descent_bounds_the_factor_of_its_best(rng):
    case = Case(rng)
    for _ in range(4):
        descend(case.search, case.counters.work + rng.randrange(1, 600), 5)
        best = case.matching("marked")
        assert case.reference.feasible(best)
        assert case.reference.factor(best, case.max_size) <= (1 + case.counters.excess) * (1 + 1e-12)


def search_of(market, max_size=None):
    contracts = Contracts(market, Clock())
    return BudgetOnlySearch(
        contracts, contracts.indexed(AcceptanceByRatio(market, TieBreak(market), False).run()), max_size, 1, Clock()
    )


def test_a_knapsack_that_is_cut_short_never_passes_for_stable():
    market = load_market(random_market("weighted", 60, 2, seed=2))
    with (
        patch("matchcli.engine.search.local.budget_only.best_roster._STATES_PER_SLOT", 0),
        patch.object(CompiledStepLoader, "step", lambda _: None),
    ):
        search = search_of(market)
        for _ in range(500):
            if search.stable is None:
                search.advance()
    assert check_coalitional(market, placements(market, search.contracts.assignment(search.stable))).status == "stable"


def test_the_compiled_code_takes_the_same_path_whenever_it_takes_over(compiled_step):
    def outcome(market, max_size, switch_at):
        search = search_of(market, max_size)
        for turn in range(40):
            with patch.object(
                CompiledStepLoader, "step", lambda _, turn=turn: compiled_step if turn >= switch_at else None
            ):
                if search.stable is None:
                    search.advance()
        assert (search._step is compiled.interpreted) == (switch_at == math.inf)
        return search.work, search.best, search.unsettled_students

    with patch.multiple("matchcli.engine.search.local.budget_only.turns", _LOADING=0, _CONVERTING=0):
        for family, max_size in (("typed", None), ("typed", 2), ("weighted", None), ("grants", 1)):
            market = load_market(random_market(family, 150, 8, 4))
            assert outcome(market, max_size, 0) == outcome(market, max_size, 3) == outcome(market, max_size, math.inf)


@pytest.mark.parametrize(("utility", "fits"), [(10**6, True), (10**16, False)])
def test_numbers_that_could_overflow_stay_with_python(utility, fits):
    college = {"budget": 100, "offers": {"a": 99, "b": 50}, "utilities": {"a": utility, "b": 1}}
    market = load_market({"students": {s: {"preferences": ["c"]} for s in "ab"}, "colleges": {"c": college}})
    assert SharedRecords(Contracts(market, Clock()), Clock()).fits_64_bits == fits


def test_a_turn_shorter_than_laying_out_the_board_is_not_lost():
    contracts = Contracts(load_market(random_market("grants", 100, 4)), Clock())
    search = SharedRecords(contracts, Clock()).new_state(contracts.indexed({}), None, "")
    for _ in range(2):
        run_dynamics(search, search.counters[0].work + 1)
    assert search.counters[0].steps == 1


@given(rngs)
def test_rounded_utilities_only_propose(rng):
    data = random_market("weighted", 6, 2, 2, rng.randrange(10**6))
    for entry in data["colleges"].values():  # differences that the rounding loses
        entry["utilities"] = {id_: rng.randint(1, 2) * 10**20 + rng.randrange(4) for id_ in entry["utilities"]}
    market = load_market(data)
    contracts = Contracts(market, Clock())
    search = BudgetOnlySearch(contracts, contracts.indexed({}), None, 1, Clock())
    with patch.multiple(turns, _LOADING=0, _CONVERTING=0), patch.object(BudgetOnlySearch, "_compile_if_it_pays"):
        while search.stable is None and search.work < 30_000:
            search.advance()
    assert search._shared.fits_64_bits
    if search.stable is not None:
        assert Reference(data).verdict(as_matching(placements(market, contracts.assignment(search.stable)))) == "stable"


@pytest.mark.parametrize("seed", range(4))
def test_the_descent_among_pools_knows_the_factor_that_the_checker_finds(seed):
    market = load_market(random_market("funds", 60, 39, 10, seed))
    contracts, clock = Contracts(market, Clock()), Clock()
    search = PoolSearch(contracts, contracts.indexed({}), None, seed, clock)
    while clock.progress.factor is None or clock.progress.factor > 1.3:
        search.descend()
    checked = check_coalitional(market, placements(market, contracts.assignment(search.lowest())))
    assert float(checked.stability_factor) <= clock.progress.factor + 1e-9


@pytest.mark.parametrize("seed", [194, 250])
def test_the_descent_among_pools_gets_out_of_a_cycle_that_noise_does_not_break(seed):
    market = load_market(random_market("funds", 20, 13, length=5, seed=seed))
    contracts = Contracts(market, Clock())
    search = PoolSearch(contracts, contracts.indexed({}), None, None, Clock())
    while not search.stalled:
        search.descend()
    assert check_coalitional(market, placements(market, contracts.assignment(search.lowest()))).status == "stable"
