"""Reading matching files."""

from decimal import Decimal

import pytest

from matchcli import InputError, load_market
from matchcli.files.matching.load import read_matching
from matchcli.files.text.source import Source
from tests.conftest import SAMPLES
from tests.files.market.test_load import CLEAN, read


@pytest.mark.parametrize(
    "content",
    [
        '{"matching": [{"student": "zoé", "college": "north", "wage": 2.5}], "status": "solved"}',
        "matching:\n- {student: zoé, college: north}\n- {student: bo, college: }",
        "matching: {zoé: north, bo: null}",
        "matching: {zoé: {north: '2.50'}}",
        "student,college,wage\nzoé,north,2.5\nbo,,\n",
        "Allocation 2026\n\n Wage ; STUDENT ;Notes;College\n2,5; zoé ;;north\n;;;\n",
        "Student\tProject\nzoé\tnorth",
    ],
)
def test_every_form_of_matching(content):
    (placement,) = read_matching(Source("matching", content.encode()), read(CLEAN)).matching
    assert (placement.student, placement.college, placement.wage) == ("zoé", "north", Decimal("2.5"))


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("matching:\n  s9: c1", 2, "unknown student 's9'"),
        ("student,college\ns4,c1\ns5,c22", 3, "did you mean 'c2'?"),
        ("matching:\n  s1: c1", 2, "could earn 3 or 2"),
        ("matching:\n- {student: s1}", 2, "'college' is missing"),
        ("student,college,wage\ns4,c1,1,5", 2, "more cells than the header"),
        ('{"status": "error", "errors": [{"message": "boom"}]}', 1, "earlier command, not a matching: boom"),
        ('{"status": "none", "matching": null}', 1, "status 'none'"),
        ("students: {}\ncolleges: {}", 1, "swapped"),
        ("matchng: []", 1, "'matchng'"),
    ],
)
def test_bad_matchings(content, line, words):
    with pytest.raises(InputError) as caught:
        read_matching(Source("matching", content.encode()), load_market(SAMPLES / "figure-1.yaml"))
    (problem,) = caught.value.problems
    assert problem.line == line
    assert words in problem.message


def test_errors_far_down_a_matching_keep_their_place():
    content = "matching:\n" + "- {student: bo, college: north}\n" * 4500 + "- {student: bo}"
    with pytest.raises(InputError, match=r"^m:4502: matching\[4500\]\.college: "):
        read_matching(Source("m", content.encode()), read(CLEAN))
