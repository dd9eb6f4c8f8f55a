from decimal import Decimal

import pytest
import yaml

from matchcli import load_market, solve_sda
from tests.conftest import validator

HEAD = (
    "students:\n  ana: {preferences: [x], fixed: y}\ncolleges:\n  x: {capacity: 1, ranking: [ana]}\n  y: {}\ngroups:\n"
)


@pytest.mark.parametrize(
    ("groups", "line", "words", "is_shape"),
    [
        ("  g: {colleges: [x, y], budget: 1}\n  h: {colleges: [y], budget: 1}", 8, "already in 'g'", False),
        ("  g: {colleges: [y, z], budget: 1}", 7, "unknown college 'z'", False),
        ("  g: {colleges: [y]}", 7, "needs a 'budget', 'max_students' or both", True),
        ("  g: {colleges: [x, y], budget: 1, ranking: [ana]}", 4, "has preferences too", False),
        ("  g: {colleges: [y], budget: 1, ranking: [bo]}", 7, "unknown student 'bo'", False),
        ("  g: {colleges: [y], max_student: 1}", 7, "max_students", True),
        ("  g: {colleges: [y], max_students: 1.5}", 7, "whole number", True),
        ("  g: {colleges: [y], max_students: 0}", 7, "over its limit of 0", False),
        ("  g: {colleges: [y], budget: 0.5}", 7, "over its budget of 0.5", False),
        ("  g: {colleges: [x], budget: 1}", 5, "or else 'max_students' or a group", False),
    ],
)
def test_each_fault_has_its_line(cli, write, groups, line, words, is_shape):
    result = cli("solve-sda", write("m.yaml", HEAD + groups))
    assert result.code == 2
    assert [(error["line"], words in error["message"]) for error in result.json["errors"]] == [(line, True)]
    assert validator("market").is_valid(yaml.safe_load(HEAD + groups)) != is_shape


def test_a_group_counts_in_the_finest_units_of_its_colleges():
    result = solve_sda(
        load_market(
            {
                "students": {"ana": {"preferences": ["x"]}, "bo": {"preferences": ["y"]}},
                "colleges": {"x": {"wages": 0.25, "utilities": {"ana": 2}}, "y": {"utilities": {"bo": 1.5}}},
                "groups": {"g": {"colleges": ["x", "y"], "max_students": 2}},
            }
        )
    )
    assert [(g.spent, g.utility, g.budget) for g in result.groups] == [(Decimal("1.25"), Decimal("3.5"), None)]
