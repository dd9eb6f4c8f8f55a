"""The workbook to fill in."""

import io
from decimal import Decimal
from pathlib import Path

import pytest
from openpyxl import load_workbook

from matchcli import import_template

BLANK = import_template()
STUDENTS = [
    ["007", "Ana", "a@example.org", "RG", "Travel", None, None, None, 95, 4000],
    ["8", None, None, "TB", *[None] * 4, 88, 3000],
]
COLLEGES = [["RG", "Research", None, 6000], ["TB", "Travel", 1, None, None, "Ng"]]


def filled(settings=(), **sheets):
    book = load_workbook(io.BytesIO(BLANK))
    for title, rows in sheets.items():
        sheet = book[title] if title in book else book.create_sheet(title)
        for line, row in enumerate(rows, 2):
            for column, value in enumerate(row, 1):
                sheet.cell(line, column, value)
    for label, value, _ in book["Settings"].iter_rows(min_row=2):
        value.value = dict(settings).get(label.value)
    book.save("office.xlsx")
    return book


def read(cli, *options, name="office.xlsx"):
    result = cli("import", "table", "--students", name, "--sure", "--write-recipe", "r.yaml", *options)
    assert result.code or cli("import", "recipe", "r.yaml", "--sure").json == result.json
    return result


def test_its_tables_have_only_their_headings_and_lists_to_pick_from(cli):
    assert cli("import", "template", "-o", "office.xlsx").code == 0
    book = load_workbook("office.xlsx")
    choices = [f"Choice {number}" for number in range(1, 6)]
    assert [list(book[title].values) for title in ("Students", "Colleges", "Criteria", "Groups")] == [
        [("Student", "Name", "Email", *choices, "Score", "Cost", "Least cost", "Most places", "Most in all")],
        [("College", "Name", "Seats", "Budget", "Minimum", "Group", "Award")],
        [("College", "Column", "Test", "Value", "Kind")],
        [("Group", "Seats", "Budget")],
    ]
    assert sum("Colleges!" in check.formula1 for check in book["Students"].data_validations.dataValidation) == 5
    assert "no students yet" in read(cli).err


def test_a_filled_one_is_never_overwritten(cli):
    filled(Students=STUDENTS)
    before = Path("office.xlsx").read_bytes()
    assert (cli("import", "template").code, Path("office.xlsx").read_bytes()) == (2, before)


def test_every_column_and_setting_is_read_also_after_libreoffice_has_saved_it(cli, tmp_path):
    settings = {"Rule": "Order", "Unit": "£", "Word for wage": "award"}
    filled(settings, Students=STUDENTS, Colleges=COLLEGES, Groups=[["Ng", None, 3500]])
    expected = {
        "rule": "order",
        "unit": "£",
        "words": {"wage": "award"},
        "students": {
            "007": {"name": "Ana", "email": "a@example.org", "preferences": ["RG", "TB"]},
            "8": {"preferences": ["TB"]},
        },
        "colleges": {
            "RG": {"name": "Research", "budget": 6000, "offers": {"007": [4000]}, "utilities": {"007": 95}},
            "TB": {"name": "Travel", "max_students": 1, "offers": {"007": [4000], "8": [3000]}},
        },
        "groups": {"Ng": {"colleges": ["TB"], "budget": 3500, "utilities": {"007": 95, "8": 88}}},
    }
    assert read(cli).json == expected
    for name in ("libreoffice.xlsx", "libreoffice.ods"):  # the same workbook, as LibreOffice 7.4 saved it
        assert read(cli, name=Path(__file__).parent / "template" / name).json == expected


def test_seats_alone_with_more_choices_and_a_minimum(cli):
    book = filled(
        Students=[["a", None, None, "K", *[None] * 6, "M"], ["b"]], Colleges=[["K", None, 2, None, 2], ["M", None, 900]]
    )
    book["Students"]["K1"] = "Choice 6"
    book.save("office.xlsx")
    assert read(cli).json == {
        "students": {"a": {"preferences": ["K", "M"]}, "b": {"preferences": []}},
        "colleges": {"K": {"capacity": 2, "min_students": 2}, "M": {"capacity": 900}},
    }


def test_a_colleges_own_scores(cli):
    students, settings = (
        [[id_, None, None, "K"] for id_ in "abc"],
        {"Best score": "lowest", "Students not scored": "last"},
    )
    filled(settings, Students=students, Colleges=[["K", None, 1]], Scores=[["K", "a", 2], ["K", "c", 1]])
    assert read(cli).json["colleges"]["K"]["ranking"] == ["c", "a", "b"]


@pytest.mark.parametrize(
    ("more", "options", "words"),
    [
        ({"settings": {"Rule": "merit"}}, [], "office.xlsx#Settings:2: Rule must be one of"),
        ({"Scores": [["RG", "007", 1]]}, [], "keep one"),
        ({"Students": [["a", None, None, "GR"]]}, [], "office.xlsx#Students:2: column 'Choice 1': unknown college"),
        ({"Late": [["z", "RG"]]}, [], "the template has no sheet 'Late'"),
        ({}, ["--grid", "ranks"], "--grid has no use with the template"),
    ],
)
def test_what_it_cannot_take_is_said(cli, more, options, words):
    filled(**{"Students": STUDENTS, "Colleges": COLLEGES, "Groups": [["Ng", 1]]} | more)
    result = read(cli, *options)
    assert result.code == 2 and words in result.err


def with_traits(*headings):
    book = load_workbook("office.xlsx")
    for at, heading in enumerate(headings, 14):
        book["Students"].cell(1, at, heading)
    book.save("office.xlsx")


NO_CHOICES = [None] * 7


def test_one_application_with_awards_caps_and_criteria(cli):
    filled(
        {"Unit": "$"},
        Students=[
            ["ana", *NO_CHOICES, 91, None, None, 2, 3000, "Nursing", 3.7],
            ["bo", *NO_CHOICES, 84, None, None, None, None, "Music", 3.1],
        ],
        Colleges=[["Hale", None, 2, None, None, None, 2500], ["Book", None, None, 1000, None, None, 500]],
        Criteria=[
            ["Hale", "Major", "is one of", "Nursing; Biology"],
            ["Hale", "gpa", "At least", 3.5, "required"],
            ["Book", "GPA", "at most", 3.2, "preferred"],
        ],
    )
    with_traits("Major", "GPA")
    result = read(cli)
    assert result.json["students"]["ana"] == {
        "applies_to": "all",
        "score": 91,
        "max_places": 2,
        "max_total": 3000,
        "traits": {"Major": "Nursing", "GPA": Decimal("3.7")},
    }
    assert result.json["colleges"] == {
        "Hale": {"budget": 5000, "wages": [2500], "open_to": {"Major": ["Nursing", "Biology"], "GPA": {"from": 3.5}}},
        "Book": {"budget": 1000, "wages": [500], "favours": {"GPA": {"to": Decimal("3.2")}}},
    }
    assert "Hale: 2 awards of $2,500, for Nursing or Biology with a GPA of at least 3.5; 1 qualifies" in result.err


def test_a_least_cost_makes_awards_partial_and_an_award_stands_over_a_cost(cli):
    colleges = [["Travel", None, None, 2000], ["Prize", None, 1, None, None, None, 300]]
    filled(Students=[["ana", *NO_CHOICES, 9, 1500, 1000]], Colleges=colleges)
    market = read(cli, "--step", 250).json
    assert (market["raises"], market["students"]["ana"]["cost"]) == (
        "by_merit",
        {"from": 1000, "to": 1500, "step": 250},
    )
    assert market["colleges"]["Prize"] == {"budget": 300, "wages": [300]}


def test_beside_choices_an_award_stands_over_a_cost_too(cli):
    filled(Students=[["ana", None, None, "P", *[None] * 4, 9, 1500]], Colleges=[["P", None, 2, None, None, None, 300]])
    places = cli("find-coalitional", "-", stdin=read(cli).out).json["matching"]
    assert [(place["college"], place["wage"]) for place in places] == [("P", 300)]


@pytest.mark.parametrize(
    ("criterion", "words"),
    [
        (["K", "Major", "is one of", "Art"], "#Criteria:2: the students' table has no column 'Major'"),
        (["K", "Score", "above", 3], "the test must be one of"),
        (["K", "Score", "at least"], "the value is missing"),
        (["K", "Score", "at least", "high"], "expected a number"),
        (["Q", "Score", "at least", 3], "unknown college 'Q'"),
        (["K", "Score", "at least", 3, "wished"], "the kind must be one of"),
        (["K", "Score", "at least", 30], "nobody meets 'Score' at 'K'"),
    ],
)
def test_a_faulty_criterion_is_located(cli, criterion, words):
    filled(Students=[["ana", *NO_CHOICES, 9]], Colleges=[["K", None, 1]], Criteria=[criterion])
    result = read(cli)
    assert result.code == 2 and words in result.err


FILLED = Path(__file__).parent / "template"


def test_a_hidden_sheet_counts(cli):
    assert read(cli, name=FILLED / "hidden-settings.xlsx").json["colleges"]["A"]["ranking"] == ["2", "1"]
    book = filled(
        Students=[["a", *NO_CHOICES, 9], ["b", *NO_CHOICES, 3]],
        Colleges=[["K", None, 1]],
        Criteria=[["K", "Score", "at most", 5]],
    )
    for title in ("Colleges", "Criteria", "Groups"):
        book[title].sheet_state = "hidden"
    book.save("office.xlsx")
    assert read(cli).json["colleges"]["K"]["open_to"] == {"Score": {"to": 5}}


def test_a_total_is_no_college(cli):
    assert list(read(cli, name=FILLED / "total-row.xlsx").json["colleges"]) == ["RG", "TB"]
    assert "Total" in read(cli, "--keep-row", "Total", name=FILLED / "total-row.xlsx").json["colleges"]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("cost-column-deleted", "'RG' has a budget of £6,000, but nothing says what a student gets"),
        ("other-currency", "this amount is in $, but the unit is '£'"),
        ("rename-sheet", "the template's sheet 'Colleges' is missing; if it is now 'Funds'"),
        ("rename-heading", "the template's column 'College' is missing; if it is now 'Fund'"),
    ],
)
def test_a_damaged_one_is_refused_with_the_cause(cli, name, words):
    result = read(cli, name=FILLED / f"{name}.xlsx")
    assert result.code == 2 and words in result.err and "import template" not in result.err


def test_a_large_budget_with_no_unit_and_no_costs_is_a_doubt(cli):
    filled(Students=[["a", None, None, "K"]], Colleges=[["K", None, None, 10000]])
    assert "--accept budgets-are-seats" in read(cli).err
    assert read(cli, "--accept", "budgets-are-seats").code == 0


def test_the_options_that_suit_it_are_followed(cli):
    students = [["a", None, None, "K", *[None] * 4, 1], ["a", None, None, "M", *[None] * 4, 2]]
    filled(Students=students, Colleges=[["K", None, None, None, None, "G"], ["M", None, 1]])
    market = read(cli, "--duplicates", "last", "--max-places", 2, "--capacity", 3, "--group-capacity", 4).json
    assert market["students"] == {"a": {"preferences": ["M"], "max_places": 2}}
    assert (market["colleges"]["K"]["capacity"], market["groups"]["G"]["max_students"]) == (3, 4)
    for option in (["--duplicates", "latest"], ["--column", "cost=Score"]):
        assert "has no use with the template" in read(cli, *option).err


def test_with_no_budget_or_award_the_costs_come_out_of_the_seats(cli):
    filled(Students=[["pair", None, None, "K", *[None] * 5, 2]], Colleges=[["K", None, 3]])
    assert read(cli).json["colleges"]["K"] == {"budget": 3, "offers": {"pair": [2]}}


@pytest.mark.parametrize(
    ("student", "college", "criteria", "applies"),
    [
        ([9], [1], [], False),
        ([9], [1], [["K", "Score", "at least", 3]], True),
        ([9], [1, None, None, None, 500], [], True),
        ([9, 500, 100], [None, 900], [], True),
    ],
)
def test_with_no_choices_a_tied_list_of_all_serves_only_plain_seats(cli, student, college, criteria, applies):
    sheets = {"Students": [["a", *NO_CHOICES, *student]], "Colleges": [["K", None, *college]], "Criteria": criteria}
    filled({"Colleges not chosen": "last"}, **sheets)
    assert ("applies_to" in read(cli).json["students"]["a"]) == applies


def test_a_large_budget_that_pays_costs_or_awards_is_no_doubt(cli):
    for cost, award in ((500, None), (None, 500)):
        filled(
            Students=[["a", None, None, "K", *[None] * 5, cost]], Colleges=[["K", None, None, 10000, None, None, award]]
        )
        assert read(cli).code == 0
