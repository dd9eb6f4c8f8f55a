"""Reading traits and criteria: what is the same value, what is an error, and what is a warning."""

import json

import pytest
import yaml

from matchcli import InputError, load_market, solve_sda
from matchcli.files.market.applications.slips import is_one_slip
from tests.conftest import validator

STUDENTS = """
students:
  ana: {applies_to: all, score: 3, traits: {major: Nursing, gpa: 3.50, year: Year 1, aid: yes}}
  bo: {applies_to: all, score: 2, traits: {major: nursing, gpa: 3, clubs: [band, chess], year: Year 1}}
  cy: {applies_to: all, score: 1, traits: {major: " NURS ING", gpa: , year: Year 1}}
"""


def with_fund(keys, students=STUDENTS):
    return f"{students}colleges:\n  hale: {{budget: 9, wages: 1, {keys}}}\n"


@pytest.mark.parametrize(
    ("criteria", "qualified"),
    [
        ("{Major: NURSING}", ["ana", "bo", "cy"]),
        ("{gpa: 3.5}", ["ana"]),
        ("{gpa: {from: 3, to: 3.5}}", ["ana", "bo"]),
        ("{gpa: {to: 3.49}}", ["bo"]),
        ("{clubs: [Chess, rowing], gpa: {from: 0}}", ["bo"]),
        ("{aid: Yes}", ["ana"]),
        ("{year: Year 2}", []),
        ("{}", ["ana", "bo", "cy"]),
    ],
)
def test_who_meets_a_criterion(cli, criteria, qualified):
    text = with_fund(f"open_to: {criteria}")
    assert [p["student"] for p in cli("solve-sda", "-", "--strict", stdin=text).json["matching"]] == qualified
    validator("market").validate(yaml.safe_load(text))


@pytest.mark.parametrize(
    ("keys", "path", "words"),
    [
        ("open_to: {mayor: Nursing}", "open_to.mayor", "no student has the trait 'mayor'; did you mean 'major'?"),
        ("favours: {county: Clark}", "favours.county", "they have 'aid', 'clubs', 'gpa', 'major', 'year'"),
        ("open_to: {gpa: {from: 4, to: 3}}", "open_to.gpa", "nothing lies from 4 to 3"),
        ("open_to: {gpa: {min: 3}}", "open_to.gpa", "unknown key 'min'"),
        ("open_to: {gpa: {from: high}}", "open_to.gpa", "expected a number"),
        ("open_to: {gpa: {}}", "open_to.gpa", "found an empty mapping"),
        ("open_to: {major: {from: 3}}", "open_to.major", "compare numbers, but the students have 'Nursing'"),
        ("open_to: {major: []}", "open_to.major", "names no value"),
        ("open_to: {major: }", "open_to.major", "found nothing"),
        ("open_to: {major: [[a]]}", "open_to.major[0]", "expected a text or a number"),
        ("open_to: {major: a, Major: b}", "open_to.Major", "duplicate trait"),
        ("open_to: [major]", "open_to", "expected a mapping"),
    ],
)
def test_a_bad_criterion_is_an_error_with_its_place(cli, keys, path, words):
    (error,) = cli("solve-sda", "-", stdin=with_fund(keys)).json["errors"]
    assert (error["path"], error["line"]) == (f"colleges.hale.{path}", 7) and words in error["message"]


@pytest.mark.parametrize(
    ("entry", "path", "words"),
    [
        ({"applies_to": "all"}, "", "needs a 'score', since 'ana' has one"),
        ({"score": 1}, ".preferences", "add it, or 'applies_to'"),
        ({"score": 1, "applies_to": [], "preferences": []}, ".applies_to", "keep one"),
        ({"score": 1, "applies_to": "hale"}, ".applies_to", "for one college, write [hale]"),
        ({"score": 1, "applies_to": ["hail"]}, ".applies_to[0]", "unknown college 'hail'"),
        ({"score": 1, "applies_to": ["hale", "hale"]}, ".applies_to[1]", "duplicate entry"),
        ({"score": 1, "applies_to": "all", "cost": [1, 1]}, ".cost", "duplicate wage"),
        ({"score": 1, "applies_to": "all", "cost": -1}, ".cost", "at least 0"),
        ({"score": 1, "applies_to": "all", "traits": {"gpa": {"from": 1}}}, ".traits.gpa", "a list of texts"),
        ({"score": 1, "applies_to": "all", "traits": {"a b": 1, "AB": 2}}, ".traits.AB", "duplicate trait"),
        ({"score": 1, "applies_to": "all", "fixed": "hale"}, ".fixed", "which requires a gpa of at least 3"),
    ],
)
def test_a_bad_application_is_an_error_with_its_place(entry, path, words):
    data = yaml.safe_load(with_fund("open_to: {gpa: {from: 3}}"))
    data["students"]["dee"] = entry
    with pytest.raises(InputError) as caught:
        load_market(data)
    (problem,) = caught.value.problems
    assert problem.path == f"students.dee{path}" and words in problem.message


def test_a_group_with_preferences_leaves_its_colleges_no_favours():
    data = yaml.safe_load(with_fund("favours: {aid: 'true'}"))
    data["groups"] = {"trust": {"colleges": ["hale"], "budget": 1, "ranking": ["ana"]}}
    with pytest.raises(InputError, match=r"colleges\.hale\.favours: its group 'trust' has preferences too"):
        load_market(data)


@pytest.mark.parametrize(
    ("criteria", "more", "path", "words"),
    [
        ("{major: Nursng}", "", "colleges.hale.open_to.major", "no student has 'Nursng', but 3 have 'Nursing'"),
        ("{major: 'Nursing; Music'}", "", "colleges.hale.open_to.major", "write several as a list"),
        ("{gpa: '>= 3'}", "", "colleges.hale.open_to.gpa", "write a range with 'from' and 'to'"),
        ("{major: Nursing}", "major: Nrusing", "students.dee.traits.major", "nobody else has 'Nrusing', but 3 have"),
        ("{gpa: {from: 3}}", "gpa: 3.7/4", "students.dee.traits.gpa", "'3.7/4' is not read as a number"),
    ],
)
def test_a_value_that_looks_mistyped_is_a_warning(cli, criteria, more, path, words):
    text = with_fund(f"open_to: {criteria}", STUDENTS + f"  dee: {{applies_to: all, score: 1, traits: {{{more}}}}}\n")
    (warning,) = cli("validate", "-", stdin=text).json["files"][0]["warnings"]
    assert warning["path"] == path and words in warning["message"]
    assert [cli("solve-sda", "-", *flags, stdin=text).code for flags in ([], ["--strict"])] == [0, 2]


def test_what_one_slip_is():
    assert all(is_one_slip("biology", slip) for slip in ("biolgy", "biologyy", "biolagy", "bioolgy", "iology"))
    assert not any(is_one_slip(*pair) for pair in (("male", "female"), ("cs101", "cs102"), ("a", "b"), ("art", "art")))


def test_a_cost_is_paid_only_where_no_wage_is_stated_for_her():
    colleges = {
        "wages": {"budget": 99, "wages": 7},
        "seats": {"capacity": 1},
        "offer": {"budget": 99, "offers": {"a": 5}},
        "other": {"budget": 99, "offers": {"b": 5}},
        "bare": {"budget": "99.5"},
    }
    paid = {}
    for id_ in colleges:
        students = {"a": {"applies_to": [id_], "cost": 3}, "b": {"applies_to": []}}
        market = load_market({"students": students, "colleges": colleges})
        paid[id_] = solve_sda(market).matching[0].wage
        assert market.warnings == ()
    assert paid == {"wages": 7, "seats": 1, "offer": 5, "other": 3, "bare": 3}


def test_a_small_file_cannot_stand_for_a_huge_market(cli):
    students = {f"s{i}": {"applies_to": "all"} for i in range(6000)}
    data = {"students": students, "colleges": {f"c{j}": {"capacity": 1} for j in range(5001)}}
    assert "limit of 30,000,000 contracts" in cli("solve-sda", "-", stdin=json.dumps(data)).err
