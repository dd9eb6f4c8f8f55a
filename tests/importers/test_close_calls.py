"""Small tables on either side of a rule of thumb, each with its right reading or the answers that it must offer."""

import re

import pytest

FORM = "Name,Stage,Choice 1,Choice 2\nana,PhD,Kelp,Moss\nbo,MSc,Moss,Kelp"
NUMBERED = "Code,Capacity\n1,1\n2,1"


@pytest.mark.parametrize(
    ("students", "colleges", "expected"),
    [
        ("Name,Major,Choice 1\nana,Art,Kelp", "Title,Major\nKelp,Art", ["Kelp"]),
        ("Name,Score,Choice 1\nana,3,Kelp\nbo,4,Moss", "Spring round\nThing,Score\nKelp,5\nMoss,6", ["Kelp", "Moss"]),
        ("Name,Kelp,Moss\nana,1,2\nbo,2,1", "Kelp,Dr Hale\nMoss,Dr Weir", ["Kelp", "Moss"]),
        (FORM, "P1,Kelp\nP2,Moss", ["Kelp", "Moss"]),
    ],
)
def test_a_header_is_told_from_the_first_college(imported, students, colleges, expected):
    assert list(imported("--capacity", 1, students=students, colleges=colleges).json["colleges"]) == expected


@pytest.mark.parametrize(
    ("students", "colleges", "roles"),
    [
        (FORM, "Lab,Budget\nKelp,2\nMoss,3", "budget capacity"),
        (FORM, "Lab,Budget,Xyz\nKelp,5000,2\nMoss,6000,3", "wage shares ignore"),
        (FORM, "Lab,Budget,PhD track,MSc track\nKelp,5000,900,500\nMoss,6000,800,400", "type wage wage shares"),
        ("Name,Xyz,Choice 1\nana,700,Kelp\nbo,300,Moss", "Lab,Budget\nKelp,5000\nMoss,6000", "cost ignore"),
    ],
)
def test_what_is_offered_for_a_budget_without_wages(imported, students, colleges, roles):
    message = imported("--sure", students=students, colleges=colleges).json["errors"][0]["message"]
    assert re.findall(r"--column '?(\w+)=", message) == roles.split()


@pytest.mark.parametrize("amounts", ["2,50%", "$2k,$500", "0.5,0"])
def test_a_wage_within_its_budget_is_no_doubt_however_the_two_are_written(imported, amounts):
    colleges = f"Lab,Budget,Wage\nKelp,{amounts}\nMoss,{amounts}"
    assert imported("--sure", students=FORM.replace("Stage", "Remarks"), colleges=colleges).code == 0


def test_a_courses_number_is_a_choice(imported):
    market = imported("--sure", students="Name,Course\nana,2\nbo,1", colleges=NUMBERED).json
    assert market["students"]["ana"]["preferences"] == ["2"]


@pytest.mark.parametrize(
    ("students", "colleges"),
    [
        ("Name,Q5_1,Q5_2\nana,0,1\nbo,1,0", "Fund,Award,Recipients\n1,$500,1\n2,$500,1"),
        ("Name,Year,Q5_1,Q5_2\nana,1,2,1\nbo,2,1,2", NUMBERED),
    ],
)
def test_numbered_columns_that_may_be_the_lists_are_not_taken_for_marks(imported, students, colleges):
    result = imported(students=students, colleges=colleges)
    assert result.code == 2 and "could be colleges in order, or each college's rank" in result.err
