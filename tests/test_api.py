import inspect
import pickle
from contextlib import suppress
from threading import Event

import numpy as np
import pytest
import yaml

import matchcli
from matchcli import api
from tests.cli.test_commands import BY_HAND, EXAMPLE, LABS
from tests.conftest import SAMPLES


def test_the_python_interface_returns_what_the_commands_print(cli):
    market = matchcli.load_market(LABS)
    solved = matchcli.solve_sda(market)
    assert matchcli.to_json(solved) == cli("solve-sda", LABS).out
    assert matchcli.to_json(matchcli.check_pairwise(market, BY_HAND)) == cli("check-pairwise", LABS, BY_HAND).out
    for form in (solved, solved.matching, {"matching": {p.student: {p.college: p.wage} for p in solved.matching}}):
        assert matchcli.check_coalitional(market, form, factor=1.0).status == "stable"
    assert matchcli.load_market(yaml.safe_load(LABS.read_text("utf-8"))) == market
    with pytest.raises(matchcli.InputError, match="max_size"):
        matchcli.find_coalitional(market, max_size=0)


def test_explain_validate_and_import_equal_their_commands(cli):
    explained = matchcli.explain(matchcli.load_market(LABS), BY_HAND, student="bo")
    assert matchcli.to_json(explained) == cli("explain", LABS, BY_HAND, "--student", "bo").out
    assert matchcli.to_json(matchcli.validate(SAMPLES, strict=True)) == cli("validate", SAMPLES, "--strict").out
    form, labs = SAMPLES / "spreadsheets/form.csv", SAMPLES / "spreadsheets/labs.csv"
    imported = matchcli.import_table(form, labs)
    assert matchcli.to_json(imported.file) == cli("import", "table", "--students", form, "--colleges", labs).out
    assert imported.market == matchcli.load_market(imported.file)


def test_a_progress_callback_can_stop_the_work():
    stop, stages = Event(), []

    def watch(progress):
        stages.append(progress.stage)
        stop.set()

    result = matchcli.find_coalitional(matchcli.load_market(EXAMPLE), progress=watch, stop=stop)
    assert (result.status, result.reason, stages[0]) == ("unknown", "interrupted", "searching")


@pytest.mark.parametrize("placement", [("nobody", "vision", 5), ("ana", "vision", 10**200), ("ana", "vision", True)])
def test_placements_made_by_a_program_are_checked_too(placement):
    with pytest.raises(matchcli.InputError):
        matchcli.load_matching(matchcli.load_market(LABS), [matchcli.Placement(*placement)])


TINY = {"students": {1: {"preferences": ["c"]}, 2: {"preferences": ["c"]}}, "colleges": {"c": {"capacity": 1}}}
FUNCTIONS = [name for name in matchcli.__all__ if inspect.isfunction(getattr(matchcli, name)) and name != "to_json"]
FORM = SAMPLES / "spreadsheets/form.csv"


def test_what_is_natural_is_taken():
    market = matchcli.load_market(TINY)
    drawn = matchcli.solve_sda(market, seed=42)
    assert (
        matchcli.solve_sda(TINY, seed=np.int64(42), trace=np.False_) == matchcli.solve_sda(market, seed="42") == drawn
    )
    assert matchcli.solve_sda(market, lottery=np.array([2, 1])).matching[0].student == "2"
    assert matchcli.explain(TINY, drawn, student=1) == matchcli.explain(market, drawn, student="1")
    assert matchcli.check_pairwise(LABS, BY_HAND, time_limit=np.float32(9), limit=np.int8(1)).status == "unstable"
    assert matchcli.compare(TINY, drawn, iter(drawn.matching), before_market=TINY).unchanged == 2


def test_the_mappings_of_the_matching_package_may_be_dicts():
    market = matchcli.import_dicts({1: ["H"], 2: ["H"]}, {"H": [2, 1]}, {"H": np.int64(1)}).market
    assert [placed.student for placed in matchcli.solve_sda(market).matching] == ["2"]
    grouped = matchcli.import_allocation_dicts({"a": ["p"]}, {"S": ["a"]}, {"p": "S"}, {"p": 1}, {"S": 1})
    assert grouped.file["groups"]["S"]["colleges"] == ["p"]
    with pytest.raises(matchcli.InputError, match="colleges: H: 'H' has no capacity in capacities"):
        matchcli.import_dicts({}, {"H": []}, {})


def sound_arguments(name):
    """Arguments with which the function works, or at worst raises InputError."""
    market = matchcli.load_market(TINY)
    solved = matchcli.solve_sda(market)
    known = {"market": market, "matching": solved, "before": solved, "after": solved, "family": "classic"}
    known |= {"target": 3, "numbers": [1], "forall": [1], "exists": [2], "result": matchcli.report(market, solved)}
    known |= {"students": 2, "colleges": 1} if name.endswith("_market") else {"capacity": 1}
    parameters = inspect.signature(getattr(matchcli, name)).parameters.values()
    required = [p.name for p in parameters if p.default is p.empty and p.kind is not p.VAR_POSITIONAL]
    return {name: known.get(name, FORM) for name in required}, [p.name for p in parameters if p.name != "paths"]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_wrong_argument_is_refused_at_the_door(name):
    function, (sound, parameters) = getattr(matchcli, name), sound_arguments(name)
    assert pickle.loads(pickle.dumps(function)) is function  # for a pool of processes
    for parameter in parameters:
        with pytest.raises(matchcli.InputError, match=f"^{parameter} must be "):
            function(**sound | {parameter: object()})
        for odd in (-1, 1.5, float("nan"), "text", "a\0b", b"bytes", [[]], [None], {"a": 1}, True, None):
            with suppress(matchcli.InputError):
                function(**sound | {parameter: odd})


def test_a_refusal_says_what_would_do():
    with pytest.raises(matchcli.InputError, match=r"^seed must be a whole number or None, not 1\.5$"):
        matchcli.solve_sda(TINY, seed=1.5)
    with pytest.raises(matchcli.InputError, match=r"^each of paths must be text or a path, not \['a'\]$"):
        matchcli.validate(["a"])
    with pytest.raises(matchcli.InputError, match=r"^to_json takes a result.*found set$"):
        matchcli.to_json({"students": {1}})


def test_the_generators_equal_their_commands_and_results_have_exported_types(cli):
    assert (
        matchcli.to_json(matchcli.random_market("typed", 9, 2, seed=1))
        == cli("generate", "typed", 9, 2, "--seed", 1).out
    )
    assert matchcli.to_json(matchcli.foundation_market(9, 2)) == cli("generate", "foundation", 9, 2).out
    verdict = matchcli.check_coalitional(matchcli.subset_sum_market([3, 5], 8), matchcli.subset_sum_matching(8))
    assert (type(verdict), type(verdict.blocking[0])) == (matchcli.CoalitionalResult, matchcli.Deviation)
    search = matchcli.find_coalitional(matchcli.forall_exists_market([1], [1, 2], 2))
    assert (type(search), search.status) == (matchcli.SearchResult, "none")


@pytest.mark.parametrize(
    ("name", "parameter", "least"),
    [
        ("check_pairwise", "limit", 0),
        ("check_pairwise", "time_limit", 0),
        ("report", "most_students", 0),
        ("foundation_market", "students", 0),
        ("foundation_market", "colleges", 1),
        ("foundation_market", "places", 1),
    ],
)
def test_a_number_below_its_least_is_refused(name, parameter, least):
    function, (sound, _) = getattr(matchcli, name), sound_arguments(name)
    assert function(**sound | {parameter: least})
    with pytest.raises(matchcli.InputError, match=f"^{parameter} must be at least {least}"):
        function(**sound | {parameter: least - 1})


def test_the_public_names_are_in_the_package_and_in_its_api_and_no_others():
    assert [name for name in matchcli.__all__ if getattr(api, name) is not getattr(matchcli, name)] == []
    assert not hasattr(matchcli, "solve") and not hasattr(api, "solve")
