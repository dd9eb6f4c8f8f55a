"""The workbook to fill in."""

import io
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
