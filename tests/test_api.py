from threading import Event

import pytest
import yaml

import matchcli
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
