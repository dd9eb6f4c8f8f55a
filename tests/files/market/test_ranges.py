"""Wages as `{from, to, step}`."""

from decimal import Decimal

import pytest

from matchcli import InputError, load_market
from tests.conftest import validator

RANGE = {"from": 730, "to": 1030, "step": 100}


def wages_of_ana(college, student=(), **top):
    data = top | {
        "students": {"ana": {"preferences": ["k"], **dict(student)}},
        "colleges": {"k": {"budget": 1} | college},
    }
    market = load_market(data)
    return [market.colleges["k"].money(wage) for _, wage in market.students["ana"].contracts], data


@pytest.mark.parametrize(
    ("college", "student", "top"),
    [
        ({"wages": RANGE}, {}, {}),
        ({"wages": RANGE}, {"type": "phd"}, {"types": ["phd"]}),
        ({"wages": {"phd": RANGE}}, {"type": "phd"}, {"types": ["phd"]}),
        ({"offers": {"ana": RANGE}}, {}, {}),
        ({}, {"cost": RANGE}, {}),
    ],
)
def test_a_range_stands_wherever_a_list_of_wages_may(college, student, top):
    wages, data = wages_of_ana(college, student, **top)
    assert wages == [1030, 1000, 900, 800, 730] and validator("market").is_valid(data)


@pytest.mark.parametrize(
    ("ends", "wages"),
    [((2, 2, 5), [2]), ((0, 10, 5), [10, 5, 0]), ((1, 4, 9), [4, 1]), (("0.3", 1, "0.25"), [1, "0.75", "0.5", "0.3"])],
)
def test_a_range_has_both_ends_and_the_multiples_between(ends, wages):
    assert wages_of_ana({"wages": dict(zip(RANGE, ends))})[0] == list(map(Decimal, wages))


def test_types_that_are_called_like_a_ranges_keys_keep_their_meaning():
    assert wages_of_ana({"wages": RANGE}, {"type": "to"}, types=["from", "to", "step"])[0] == [1030]


@pytest.mark.parametrize(
    ("wages", "words"),
    [
        ({"from": 1, "to": 5}, "needs a number for 'step'"),
        ({"from": 1, "to": 5, "step": 0}, "must be above 0"),
        ({"from": 6, "to": 5, "step": 1}, "nothing lies from 6 to 5"),
        ({"from": -1, "to": 5, "step": 1}, "at least 0"),
        ({"from": 0, "to": 10**30, "step": 1}, "more than the limit of 5,000,000 wages"),
    ],
)
def test_a_bad_range_is_an_error_with_its_place(wages, words):
    for college, student, path in (
        ({"wages": wages}, {}, "colleges.k.wages"),
        ({}, {"cost": wages}, "students.ana.cost"),
    ):
        with pytest.raises(InputError) as caught:
            wages_of_ana(college, student)
        assert caught.value.problems[0].path.startswith(path) and words in caught.value.problems[0].message
