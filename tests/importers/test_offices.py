"""Some forty table sets in a dozen languages: none is wrong without a doubt, and each is right after its questions."""

import pytest

from tests.importers.offices import OFFICES, attempt, can_be_settled, is_right


@pytest.mark.parametrize("name", OFFICES)
def test_no_wrong_market_without_a_doubt_and_each_right_after_its_questions(name):
    imported, questions = attempt(OFFICES[name])
    assert questions or (imported and is_right(OFFICES[name], imported))
    assert can_be_settled(OFFICES[name])


@pytest.mark.parametrize(
    ("name", "column"), [("thesis-supervisors", "Supervisor limit"), ("team-minimums", "Min students")]
)
def test_a_market_without_its_groups_or_minimums_is_not_right(name, column):
    imported, _ = attempt(OFFICES[name], [("--column", f"ignore={column}")])
    assert not is_right(OFFICES[name], imported)


def test_most_are_right_at_once_and_most_of_those_raise_no_doubt():
    outcomes = [(office, attempt(office)[0]) for office in OFFICES.values()]
    right = [imported for office, imported in outcomes if imported and is_right(office, imported)]
    assert 2 * len(right) > len(OFFICES)
    assert 2 * sum(not imported.doubts for imported in right) > len(right)
