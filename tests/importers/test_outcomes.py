"""Misreadings that are caught by their outcome, and what a recipe notices next year."""

import unicodedata
from pathlib import Path

import pytest
from openpyxl import Workbook

from matchcli import InputError, import_recipe, import_table
from tests.importers.dialogues import TABLES, files_in
from tests.importers.test_kinds import lists

CELLS = Path(__file__).parent / "cells"


def read(case, **options):
    files = files_in(TABLES / case)
    return import_table(**files, **options, capacity=None if "colleges" in files else 2)


@pytest.mark.parametrize(
    ("case", "grid", "students", "colleges", "doubt"),
    [
        ("enrolment-as-capacity", None, 5, ["X101", "X102", "X103", "X104", "X105"], "399 seats for only 5"),
        ("extra-column-becomes-college", "scores", 6, ["Mo_0900", "Mo_1100", "Tu_0900", "Tu_1100"], "shift_length"),
        ("tally-row-becomes-student", "ranks", 6, ["Art", "Chess", "Drama"], "First choices"),
        ("qualtrics-workbook-two-headers", None, 5, ["Kelp", "Moss", "Fern"], "second row of headings"),
        ("type-order-follows-columns", None, 3, ["lab"], "'phd' is paid more"),
        ("long-table-title-splits-students", None, 3, ["H10", "H22", "H35"], None),
        ("false-doubts", None, 4, ["Art", "Chess", "Drama"], None),
        ("subject-group-as-partners", None, 8, ["Kelp", "Moss", "Fern"], None),
    ],
)
def test_the_market_and_its_one_doubt(case, grid, students, colleges, doubt):
    imported = read(case, grid=grid)
    assert (len(imported.file["students"]), list(imported.file["colleges"])) == (students, colleges)
    assert [doubt in one.text for one in imported.doubts] == ([True] if doubt else [])


def test_types_in_the_order_of_their_wages_raise_no_doubt():
    folder = TABLES / "type-order-follows-columns"
    assert not import_table(folder / "students.csv", folder / "colleges-swapped.csv").doubts


def test_the_only_column_of_names_is_kept(imported):
    assert read("serial-number-is-id-names-lost").file["students"]["1"]["name"] == "Ana Bell"
    result = imported("--capacity", 2, students="Nr,Wer,Choice 1\n1,Ana Bell,Kelp\n2,Bo Chan,Kelp")
    assert result.json["students"]["2"]["name"] == "Bo Chan" and "own names" in result.err


@pytest.mark.parametrize("column", ["bo,ana,", "A,A,B"], ids=["names", "teams"])
def test_students_who_want_to_be_together_are_a_doubt(imported, column):
    heading = "Team" if "A" in column else "Con chi"
    rows = zip(["ana,Kelp,Moss", "bo,Kelp,Moss", "cy,Moss,Kelp"], column.split(","))
    table = f"Name,Choice 1,Choice 2,{heading}\n" + "\n".join(map(",".join, rows))
    assert "placed together" in imported("--capacity", 2, students=table).err


@pytest.mark.parametrize(
    ("case", "advice"),
    [
        ("min-max-in-one-cell", "split that column"),
        ("several-projects-in-a-row", "stack"),
        ("seats-by-category", "a college for each category"),
        ("qualtrics-pick-group-rank", "'pref_1_1_RANK' (1). There"),
        ("fractional-hours-dead-end", "32.5"),
    ],
)
def test_a_stop_says_what_to_change_and_names_the_two_ways_out(case, advice):
    with pytest.raises(InputError) as caught:
        read(case)
    assert all(words in str(caught.value) for words in (advice, "Let me say what each column is", "import template"))
    assert str(caught.value).count(" --") <= 2


def test_supervisors_inside_the_colleges_names_get_a_note():
    assert any("column of supervisors" in note for note in read("supervisor-inside-label").notes)


def test_a_stray_cell_is_called_by_its_address_and_can_be_left_out(tmp_path):
    book = Workbook()
    for address, value in {"B2": "Student", "C2": "Choice 1", "B3": "a", "C3": "Kelp", "Z5000": "x"}.items():
        book.active[address] = value
    book.save(path := tmp_path / "s.xlsx")
    with pytest.raises(InputError, match="Z5000 is filled"):
        import_table(path, capacity=1)
    assert lists(import_table(path, capacity=1, options=[("--skip-cell", "students.Z5000")])) == {"a": ["Kelp"]}


@pytest.mark.parametrize(
    ("rankings", "expected"),
    [
        ("Lab,Choice 1\nKelp,cy", {"ranking": ["cy", "ana"]}),
        ("Lab,Student,Score\nKelp,cy,4", {"utilities": {"cy": 4, "ana": 2}}),
    ],
)
def test_students_whom_a_college_leaves_out_can_come_last(imported, rankings, expected):
    result = imported("--colleges-unlisted", "last", colleges="Lab,Seats\nKelp,1\nMoss,1\nFern,1", rankings=rankings)
    assert result.json["colleges"]["Kelp"] == {"capacity": 1, **expected} and "rank nobody" not in result.err
    assert imported("--colleges-unlisted", "last", "--capacity", 1).code == 2


@pytest.mark.parametrize(("name", "first"), [("zeros1", "S0007"), ("zeros2", "000-007"), ("zeros3", "00007")])
def test_an_id_is_as_on_screen(name, first):
    assert next(iter(lists(import_table(CELLS / f"{name}.xlsx", CELLS / "labs.csv")))) == first


@pytest.mark.parametrize("files", [("na-score.ods", "labs.csv"), ("students.csv", "na-cap.ods")])
def test_an_error_that_is_stored_as_zero_is_an_error(files):
    with pytest.raises(InputError, match="shows the error #N/A"):
        import_table(*(CELLS / name for name in files))


@pytest.mark.parametrize("name", ["José", "Müller", "Muñoz", "García", "Björn", "Ibáñez", "Chloé"])
def test_an_old_macs_text_is_a_doubt_and_windows_text_is_not(tmp_path, name):
    for encoding in ("mac_roman", "cp1252"):
        (path := tmp_path / "s.csv").write_bytes(f"Student,Choice 1\n{name},Kelp\nO'Hara,Kelp".encode(encoding))
        doubts = import_table(path, capacity=2).doubts
        assert any("--encoding mac_roman" in doubt.message for doubt in doubts) == (encoding == "mac_roman")


# Recipes


@pytest.mark.parametrize(
    ("path", "words"),
    [
        ("recipe-sibling-dropped/r", "'Tom Bell' here, but 'Ana Bell'"),
        ("recipe-new-sheet/r", "the sheet '2027-28' was not read"),
        ("recipe-contradictions/a", "'OK' is in 'levels' too"),
        ("recipe-contradictions/b", "'Yes' is in 'only' too"),
        ("recipe-yaml-messages/a", "on line 7, begin with 2 spaces"),
        ("recipe-yaml-messages/b", "as in id: Name"),
        ("recipe-yaml-messages/c", r"as in file: 'C:\Users\jan\c.csv'"),
        ("recipe-yaml-messages/d", "write 'colleges:' in place of 'college:'"),
        ("recipe-yaml-messages/e", "on line 4, begin with 2 spaces"),
    ],
)
def test_a_recipe_says_what_is_wrong_or_new(path, words):
    with pytest.raises(InputError) as caught:
        import_recipe(TABLES / f"{path}.yaml", sure=True)
    assert words in str(caught.value)


def recipe(write, students="ana,Kelp,5\nbo,Moss,7", colleges="Kelp,2\nMoss,3", file="s.csv", **more):
    write("s.csv", f"Id,First,Mark\n{students}")
    write("c.csv", f"Lab,Seats\n{colleges}")
    own = {"file": file, "id": "Id", "choices": "First", "score": "Mark"} | more
    return write("r.json", {"students": own, "colleges": {"file": "c.csv", "id": "Lab", "capacity": "Seats"}})


def test_a_new_row_that_sums_the_others_is_a_doubt(cli, write):
    assert "check:" not in cli("import", "recipe", recipe(write, colleges="Kelp,2\nMoss,3\nFern,4")).err
    assert "'All labs' on line 4" in cli("import", "recipe", recipe(write, colleges="Kelp,2\nMoss,3\nAll labs,5")).err
    students = "ana,Kelp,5\nbo,Moss,7\nInsieme,,12"
    assert cli("import", "recipe", recipe(write, students), "--sure").code == 2
    assert cli("import", "recipe", recipe(write, students, keep_rows="Insieme"), "--sure").code == 0


def test_merged_rows_that_differ_in_an_unused_name_are_a_doubt(cli, write):
    path = recipe(write, "x,Kelp,Ana Bell\nx,Moss,Tom Bell", score=[], ignore="Mark", duplicates="last")
    assert "'Mark' has 'Ana Bell', 'Tom Bell'" in cli("import", "recipe", path).err


@pytest.mark.parametrize(
    "more", [{"choices": ["First", "First"]}, {"forbidden": "First"}, {"number_rows": True}, {"skip_cells": "here"},
             {"skip_rows": "x", "keep_rows": "X"}, {"without": {"Id": ["ana", "bo"]}}]
)  # fmt: skip
def test_other_contradictions(cli, write, more):
    assert cli("import", "recipe", recipe(write, **more)).code == 2


def test_a_file_whose_accents_are_stored_apart_is_found(cli, write, tmp_path):
    path = recipe(write, file="élèves/vœux é.csv")
    (tmp_path / unicodedata.normalize("NFD", "élèves")).mkdir()
    (tmp_path / "s.csv").rename(tmp_path / unicodedata.normalize("NFD", "élèves/vœux é.csv"))
    assert list(cli("import", "recipe", path).json["students"]) == ["ana", "bo"]


def test_sheets_are_joined_by_their_headings_and_faults_name_their_own(cli, write):
    book = Workbook()
    for title, rows in {
        "5a": [["Id", "First", "Mark"], ["ana", "Kelp", 5]],
        "5b": [["Class 5b"], ["Mark", "Id", "First"], [7, "bo", "Moss"]],
    }.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save("b.xlsx")
    path = recipe(write, file="b.xlsx", sheets=["5a", "5b"])
    assert cli("import", "recipe", path).json["colleges"]["Moss"]["utilities"] == {"bo": 7}
    book["5b"]["C3"] = "Mud"
    book.save("b.xlsx")
    assert "b.xlsx#5b:3: column 'First': unknown college 'Mud'" in cli("import", "recipe", path).err


@pytest.mark.parametrize(("sheet", "code"), [("#5a", 0), ("", 2)])
def test_a_recipe_passes_over_another_sheet_only_if_that_was_settled(cli, sheet, code):
    students, colleges = (TABLES / "sheet-per-class" / name for name in (f"students.xlsx{sheet}", "colleges.csv"))
    cli("import", "table", "--students", students, "--colleges", colleges, "--write-recipe", "r.yaml")
    assert cli("import", "recipe", "r.yaml", "--sure").code == code
