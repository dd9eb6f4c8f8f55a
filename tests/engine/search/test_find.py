import math
import random
import re
from fractions import Fraction
from unittest.mock import patch

import pytest
import yaml
from hypothesis import given, settings
from ortools.sat.python import cp_model

from matchcli import InputError, check_coalitional, find_coalitional, load_market, solve_near_stable, to_json
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search import find
from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.exact.cpsat_backend import CpSat
from matchcli.engine.search.exact.cuts import initial_cuts, violated_cuts
from matchcli.engine.search.exact.encoding import Encoding
from matchcli.engine.search.reduction import reduce
from matchcli.generate.random_markets import random_market
from tests.conftest import SAMPLES
from tests.engine.checks.test_checks import Countdown, assert_factor
from tests.markets import any_market, contested_market, rngs
from tests.reference import Reference, as_matching

half = settings(max_examples=max(1, settings.default.max_examples // 2))


def small_market(rng):
    if rng.random() < 0.5:
        return contested_market(rng)
    return any_market(rng, students=4, colleges=3, views=("utilities", "utilities", "seats"))


def frozen(matchings):
    return sorted(sorted(matching.items()) for matching in matchings)


def opb_is_feasible(text):
    """Asks CP-SAT, and so not the solver that made the proof."""
    model, variables = cp_model.CpModel(), {}
    header = re.match(r"\* #variable= (\d+) #constraint= (\d+) #equal= 0 intsize= (\d+)\n", text)
    queues = [queue for queue in text.splitlines() if not queue.startswith("*")]
    assert len(queues) == int(header[2])
    for name in range(1, int(header[1]) + 1):
        variables[f"x{name}"] = model.new_bool_var("")
    for queue in queues:
        terms, bound = re.fullmatch(r"((?:[+-]\d+ x\d+ )+)>= (-?\d+) ;", queue).groups()
        words = terms.split()
        assert sum(abs(int(number)) for number in [*words[::2], bound]) < 2 ** int(header[3])
        model.add(sum(int(w) * variables[x] for w, x in zip(words[::2], words[1::2])) >= int(bound))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.cp_model_presolve = False
    return {cp_model.OPTIMAL: True, cp_model.INFEASIBLE: False}[solver.solve(model)]


def assert_proof(reference, result, max_size):
    proof = result.proof
    assert proof.colleges == sorted({roster.college for roster in proof.rosters})
    offered = {(r.college, frozenset((m.student, Fraction(m.wage)) for m in r.students)) for r in proof.rosters}
    for matching in reference.matchings():
        assert any(
            joining.items() <= members and reference.compare(college, new, reference.roster(matching, college))[0]
            for college, members in offered
            for joining, new in reference.deviations(matching, college, max_size)
        )
    if not re.search(r"^[^*].*\d{18}", proof.opb, re.MULTILINE):  # CP-SAT counts in 64 bits
        assert not opb_is_feasible(proof.opb)


@half
@given(rngs)
def test_finds_a_stable_matching_or_proves_there_is_none(rng):
    data = small_market(rng)
    reference, max_size = Reference(data), rng.choice([None, None, 1, 2])
    stable = reference.stable_matchings(max_size)
    result = find_coalitional(load_market(data), max_size=max_size, seed=rng.choice([None, 3]), proof=True)
    assert result.status == ("found" if stable else "none")
    if stable:
        assert as_matching(result.matching) in stable
        return
    assert result.matching is None
    closest = as_matching(result.closest.matching)
    assert reference.feasible(closest)
    if all(map(reference.has_utilities, reference.colleges)):
        assert_factor(result.closest, reference.factor(closest, max_size))
    assert_proof(reference, result, max_size)


def test_the_contested_markets_go_both_ways():
    verdicts = [bool(Reference(contested_market(random.Random(seed))).stable_matchings()) for seed in range(40)]
    assert 8 <= sum(verdicts) <= 32


@half
@given(rngs)
def test_the_wide_solver_agrees(rng):
    data = small_market(rng)
    stable = Reference(data).stable_matchings()
    with patch("matchcli.engine.search.exact.solver._backend_for", lambda _, seed: CpSat(seed)):
        result = find_coalitional(load_market(data), all=True, limit=4, proof=True)
    assert len(result.matchings) == min(4, len(stable))
    assert all(as_matching(matching) in stable for matching in result.matchings)
    if not stable:
        assert_proof(Reference(data), result, None)


@half
@given(rngs)
def test_all_lists_every_stable_matching(rng):
    data = small_market(rng)
    max_size = rng.choice([None, None, 1, 2])
    stable = Reference(data).stable_matchings(max_size)
    result = find_coalitional(load_market(data), max_size=max_size, all=True, limit=0)
    assert result.complete
    assert frozen(map(as_matching, result.matchings)) == frozen(stable)
    capped = find_coalitional(load_market(data), max_size=max_size, all=True, limit=2)
    assert (len(capped.matchings), capped.complete) == (min(2, len(stable)), len(stable) <= 2)


class Propagator:
    """Takes an encoding's constraints, and tells by plain backtracking whether a matching satisfies them."""

    def __init__(self):
        self.count, self.constraints = 0, []

    def variable(self):
        self.count += 1
        return self.count

    def clause(self, literals):
        self.constraints.append(([(1, literal) for literal in literals], 1))

    def at_least(self, terms, bound):
        self.constraints.append((terms, bound))

    def allows(self, true):
        for terms, bound in self.constraints:
            spare = sum(weight for weight, literal in terms if -literal not in true) - bound
            if spare < 0:
                return False
            true |= {literal for weight, literal in terms if weight > spare and -literal not in true}
        free = next((v for v in range(1, self.count + 1) if v not in true and -v not in true), None)
        if free is None:
            return all(sum(w for w, literal in terms if literal in true) >= bound for terms, bound in self.constraints)
        return self.allows(true | {free}) or self.allows(true | {-free})


@half
@given(rngs)
def test_no_cut_removes_a_stable_matching_and_each_removes_its_source(rng):
    data = small_market(rng)
    reference, max_size, clock = Reference(data), rng.choice([None, None, 1, 2]), Clock()
    market = load_market(data)
    contracts, model = Contracts(market, clock), Propagator()
    encoding = Encoding(contracts, model)
    list(encoding.add_feasibility())

    def held_by(matching):
        scale = {c.id: 10**c.money_places for c in market.colleges.values()}
        return contracts.indexed({s: (c, int(w * scale[c])) for s, (c, w) in matching.items()})

    def allowed(matching):
        held = held_by(matching)
        return model.allows({variable if x in held else -variable for x, variable in enumerate(encoding.holds)})

    stable, feasible = reference.stable_matchings(max_size), list(reference.matchings())
    sample = rng.sample(feasible, min(6, len(feasible)))
    assert all(map(allowed, sample))
    for matching in sample:
        for cut in violated_cuts(contracts, held_by(matching), max_size, clock):
            encoding.add_cut(cut)
        assert allowed(matching) == (matching in stable)
    for cut in initial_cuts(contracts, max_size):
        encoding.add_cut(cut)
    assert all(map(allowed, stable[:20]))


@given(rngs)
def test_the_reduction_keeps_every_stable_matching_and_splits_cleanly(rng):
    data = any_market(rng, students=4, colleges=3)
    market = load_market(data)
    reduction = reduce(market, Clock())
    for matching in Reference(data).stable_matchings():
        for student, (college, wage) in matching.items():
            units = wage * 10 ** market.colleges[college].money_places
            assert (college, units) in reduction.market.students[student].contracts
    parts = reduction.components(Clock())
    assert sorted(student for part in parts for student in part.students) == list(market.students)
    tight = [college for part in parts for college in part.colleges if college not in reduction.undersubscribed]
    assert len(tight) == len(set(tight))


@half
@given(rngs)
def test_running_out_of_time_gives_unknown_with_a_feasible_closest(rng):
    data = small_market(rng)
    reference = Reference(data)
    result = find.find_coalitional(load_market(data), Countdown(rng.randrange(12)))
    if result.status == "unknown":
        assert (result.reason, result.matching) == ("time_limit", None)
        assert reference.feasible(as_matching(result.closest.matching))
    else:
        assert result.status == ("found" if reference.stable_matchings() else "none")


def test_example_1_reads_like_the_papers_proof():
    proof = find_coalitional(load_market(SAMPLES / "example-1.yaml"), proof=True).proof
    rosters = [(roster.college, [member.student for member in roster.students]) for roster in proof.rosters]
    assert rosters == [("c1", ["s1"]), ("c1", ["s2", "s3"]), ("c2", ["s2"]), ("c2", ["s3"])]
    assert proof.trimmed
    assert not opb_is_feasible(proof.opb)
    feasibility = proof.opb.partition("* Stability")[0]
    queues = sum(not queue.startswith("*") for queue in feasibility.splitlines())
    assert opb_is_feasible(re.sub(r"#constraint= \d+", f"#constraint= {queues}", feasibility))


def test_a_small_conflict_is_found_beside_a_large_market():
    data = random_market("classic", 120, 6, 3)
    for student, listed in {"x": ["p", "q"], "y": ["p", "q"], "z": ["q", "p"]}.items():
        data["students"][student] = {"preferences": [*listed, "c0"]}
        data["colleges"]["c0"]["ranking"].append(student)
    for college, budget in (("p", 2), ("q", 1)):
        offers, utilities = {"x": 2, "y": 1, "z": 1}, {"x": 4, "y": 3, "z": 2}
        data["colleges"][college] = {"budget": budget, "offers": offers, "utilities": utilities}
    result = find_coalitional(load_market(data), time_limit=math.inf)
    assert (result.status, result.proof.colleges) == ("none", ["p", "q"])


@pytest.mark.parametrize("seed", range(6))
def test_the_race_has_the_same_winner_however_the_threads_are_paced(seed):
    market = load_market(random_market("weighted", 16, 3, 3, seed))
    outputs = set()
    for patience in (0, 0.01):
        with patch.multiple(
            "matchcli.engine.search.portfolio", _POLL_SECONDS=patience, _HEAD_START=0, _MICROSECONDS_PER_CUT=0
        ):
            outputs.add(to_json(find_coalitional(market, time_limit=math.inf)))
    assert len(outputs) == 1


def test_a_seats_only_market_needs_no_search():
    market = load_market(random_market("classic", 2000, 20))
    result = find_coalitional(market, time_limit=0)
    assert result.status == "found"
    assert check_coalitional(market, result).status == "stable"


@pytest.mark.parametrize("search", [find_coalitional, solve_near_stable])
def test_unequal_wages_need_utilities(search):
    market = load_market(
        {
            "students": {s: {"preferences": ["c"]} for s in "ab"},
            "colleges": {"c": {"budget": 2, "offers": {"a": 2, "b": 1}, "ranking": ["a", "b"]}},
        }
    )
    with pytest.raises(InputError, match="--assume borda"):
        search(market)
    assert [p.student for p in search(market, assume="borda").matching] == ["a"]


@pytest.mark.parametrize("family", ["doubles", "hours", "scales", "grants"])
def test_an_offices_market_is_settled_alike_by_both_commands_and_without_a_solver(family):
    market = load_market(random_market(family, 400, 10, 3, seed=1))
    with patch("matchcli.engine.search.portfolio.CompleteSearch", side_effect=AssertionError):
        found = find_coalitional(market, time_limit=math.inf)
    assert (found.status, found.matching) == ("found", solve_near_stable(market, time_limit=math.inf).matching)


def test_local_search_goes_on_in_every_hard_part():
    """Two copies of Example 1: the first is refuted, and the closest matching is still the best in both."""
    example = yaml.safe_load((SAMPLES / "example-1.yaml").read_text("utf-8"))
    copy = yaml.safe_load(re.sub(r"\b([sc]\d)\b", r"other-\1", yaml.safe_dump(example)))
    data = example | {key: example[key] | copy[key] for key in ("students", "colleges")}
    result = find_coalitional(load_market(data))
    assert (result.status, len(result.proof.colleges), result.closest.stability_factor) == ("none", 2, 1.25)
