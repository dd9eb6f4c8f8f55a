"""Fixed and forbidden placements: every answer is that of the market without them, by enumeration."""

import copy
from fractions import Fraction

import pytest
from hypothesis import given

import matchcli
from matchcli import check_coalitional, check_pairwise, explain, find_coalitional, load_market, solve_near_stable
from tests.cli.test_commands import LABS
from tests.engine.checks.test_checks import assert_factor
from tests.engine.goals.test_choose import merit
from tests.engine.search.test_find import frozen, half
from tests.markets import any_market, exact, matching_file, rngs, some_matching
from tests.reference import Reference, as_matching

MARKET = """\
students:
  ana: {preferences: [north], fixed: {south: 3}}
  bo: {preferences: [north, south], forbidden: [north]}
  cy: {preferences: [south]}
colleges:
  north: {capacity: 1}
  south: {budget: 5, wages: [3, 2], utilities: {bo: 2, cy: 1}}
"""


class Case:
    """A market with promises, and a plain one without the fixed students, their money and the forbidden pairs."""

    def __init__(self, rng, **shape):
        data = any_market(rng, **({"students": 5} | shape))
        whole, plain, self.fixed = Reference(data), copy.deepcopy(data), {}
        for student, entry in data["students"].items():
            college = rng.choice(whole.colleges)
            there, wages = plain["colleges"][college], whole.wages(student, college)
            wages = [wage for wage in wages if wage <= there["budget"]]
            if rng.random() < 0.3 and wages:
                self.fixed[student] = college, rng.choice(wages)
                entry["fixed"] = {college: exact(self.fixed[student][1])}
                there["budget"] = exact(Fraction(there["budget"]) - self.fixed[student][1])
                del plain["students"][student]
                for other in plain["colleges"].values():
                    other["utilities"].pop(student, None)
                    other.get("offers", {}).pop(student, None)
            elif rng.random() < 0.3:
                entry["forbidden"] = [college]
                there["utilities"].pop(student, None)
        self.whole, self.plain, self.market = whole, Reference(plain), load_market(data)

    def open_part(self, placements):
        matching = as_matching(placements)
        assert self.fixed.items() <= matching.items()
        return {student: contract for student, contract in matching.items() if student not in self.fixed}


@half
@given(rngs)
def test_the_searches(rng):
    case = Case(rng, students=4)
    stable, goal = case.plain.stable_matchings(), rng.choice(["placed", "students", "colleges"])
    listed = find_coalitional(case.market, all=True, limit=0)
    assert frozen(map(case.open_part, listed.matchings)) == frozen(stable)
    best = find_coalitional(case.market, prefer=goal)
    if not stable:
        assert case.plain.feasible(case.open_part(best.closest.matching))
        return
    merits = merit(case.plain, goal, case.open_part(best.matching))
    assert merits == max(merit(case.plain, goal, matching) for matching in stable)
    added = {
        "placed": len(case.fixed),
        "students": sum(case.whole.rank_number(s, c) for s, c in case.fixed.items() if c in case.whole.rank[s]),
        "colleges": sum(case.whole.value(c, s) or 0 for s, (c, _) in case.fixed.items()),
    }
    assert best.goal.value == best.goal.bound == abs(merits[0]) + added[goal]


@given(rngs)
def test_the_mechanisms_and_their_figures(rng):
    case = Case(rng, typed=True)
    solved, seed = matchcli.solve_sda(case.market), rng.choice([None, 1])
    assert case.open_part(solved.matching) == case.plain.sda()[0]
    assert solved.unmatched == [s for s in case.whole.students if s not in as_matching(solved.matching)]
    near = solve_near_stable(case.market, budgets=rng.choice(["down", "up"]), seed=seed)
    for result, budgets in ((solved, {}), (near, near.budgets)):
        for use in result.colleges:
            roster = case.whole.roster(as_matching(result.matching), use.id)
            assert (use.students, use.spent) == (len(roster), sum(roster.values()))
            assert use.budget == budgets.get(use.id, case.whole.budget[use.id])
        assert result.summary.placed == len(result.matching)
    for college, budget in near.budgets.items():
        case.plain.budget[college] += Fraction(budget) - Fraction(near.budgets_before[college])
    assert case.plain.verdict(case.open_part(near.matching)) == "stable"


@given(rngs)
def test_the_checks(rng):
    case = Case(rng)
    matching = some_matching(rng, case.plain)
    file = matching_file(matching | case.fixed)
    result = check_coalitional(case.market, file)
    assert result.status == case.plain.verdict(matching)
    assert_factor(result, case.plain.factor(matching))
    pairs = {(w.college, w.joining[0].student) for w in check_pairwise(case.market, file).blocking}
    assert pairs == case.plain.blocking_pairs(matching)
    other = some_matching(rng, case.whole) | (case.fixed if rng.random() < 0.7 else {})
    feasible = case.fixed.items() <= other.items() and case.plain.feasible(
        {s: other[s] for s in other.keys() - case.fixed}
    )
    for check in (check_pairwise, check_coalitional):
        assert (check(case.market, matching_file(other)).status != "infeasible") == feasible


def test_violations_and_reasons_name_the_promise(write, tmp_path):
    market = load_market(tmp_path / write("m.yaml", MARKET))
    broken = check_pairwise(market, {"matching": {"bo": "north"}})
    assert [(v.kind, v.student) for v in broken.violations] == [("fixed_missing", "ana"), ("forbidden", "bo")]
    kept = {"matching": {"ana": "south", "bo": {"south": 2}}}
    assert [preferred.reason for preferred in explain(market, kept, student="ana").reasons] == ["fixed"]
    assert [preferred.reason for preferred in explain(market, kept, student="bo").reasons] == [
        "forbidden",
        "over_budget",
    ]
    south = explain(market, kept, college="south")
    assert (south.budget, south.spent, [member.student for member in south.roster]) == (5, 5, ["ana", "bo"])
    (witness,) = check_pairwise(market, {"matching": {"ana": "south", "cy": {"south": 2}}}).blocking
    assert (witness.budget, witness.fixed_spend, witness.spend_after) == (2, 3, 2)


def test_a_ranking_closes_up_round_a_fixed_student():
    students = {s: {"preferences": ["c"]} for s in "abd"} | {"f": {"preferences": [], "fixed": "c"}}
    college = {"budget": 2, "offers": {"a": 2, "b": 1, "d": 1, "f": 0}, "ranking": ["a", "f", "b", "d"]}
    market = load_market({"students": students, "colleges": {"c": college}})
    assert check_coalitional(market, {"matching": dict.fromkeys("bdf", "c")}, assume="borda").status == "stable"


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("{south: 3}", "south", 2, "could earn 3 or 2"),
        ("{south: 3}", "{south: 4}", 2, "offers 3 or 2"),
        ("{south: 3}", "sooth", 2, "did you mean 'south'?"),
        ("forbidden: [north]", "forbidden: [nort]", 3, "did you mean 'north'?"),
        ("forbidden: [north]", "forbidden: [north], fixed: north", 3, "also forbidden"),
        ("[south]}", "[south], fixed: {south: 3}}", 7, "cost 6, over its budget of 5"),
    ],
)
def test_bad_promises(cli, write, old, new, line, words):
    (error,) = cli("solve-sda", write("m.yaml", MARKET.replace(old, new))).json["errors"]
    assert (error["line"], words in error["message"]) == (line, True)


def test_a_late_round(cli, write):
    early = write("early.csv", "student,college,wage\ngus,robotics,6\n")
    for command in ("solve-sda", "find-coalitional", "solve-near-stable"):
        solved = cli(command, LABS, "--fix", early)
        assert ("gus", "robotics") in [(p["student"], p["college"]) for p in solved.json["matching"]]
        assert cli("check-pairwise", LABS, "-", "--fix", early, stdin=solved.out).code == 0
        assert solved.json["summary"]["fixed"] == 1
    assert cli("explain", LABS, early, "--fix", early, "--student", "gus").json["placement"]["college"] == "robotics"
    moved = cli("solve-near-stable", LABS, "--fix", early, "--budgets", "up", "--write-market", "new.yaml")
    assert cli("check-coalitional", "new.yaml", "-", stdin=moved.out).code == 0
    clash = cli("solve-sda", write("m.yaml", MARKET), "--fix", write("f.csv", "student,college\nana,north"))
    assert (clash.code, "f.csv: 'ana' is already fixed at 'south'" in clash.err) == (2, True)
    assert cli("solve-sda", LABS, "--fix", early, "-o", early).code == 2
