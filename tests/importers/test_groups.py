"""Supervisors and departments, in tables and in the fixed formats."""

import shlex

import pytest
from openpyxl import Workbook

from matchcli import import_table
from matchcli.model.shell import for_the_shell
from tests.importers.conftest import FORM

PROJECTS = "Project,Supervisor,Seats\nKelp,Hale,2\nMoss,Hale,1\nFern,Ito,1"
HALE, ITO = {"colleges": ["Kelp", "Moss"], "max_students": 2}, {"colleges": ["Fern"], "max_students": 1}


@pytest.mark.parametrize("second", ["2", ""])
def test_a_limit_beside_the_supervisor_is_read_in_each_row_or_in_one(imported, second):
    colleges = f"Project,Supervisor,Seats,Supervisor limit\nKelp,Hale,2,2\nMoss,hale,1,{second}\nFern,Ito,1,1"
    result = imported("--sure", colleges=colleges)
    assert result.json["groups"] == {"Hale": HALE, "Ito": ITO}
    assert result.json["colleges"]["Kelp"] == {"capacity": 2}


def test_two_limits_for_one_group_stop_the_import(imported):
    colleges = "Project,Supervisor,Seats,Load\nKelp,Hale,2,2\nMoss,Hale,1,3\nFern,Ito,1,1"
    result = imported("--column", "group=Supervisor", "--column", "group_capacity=Load", colleges=colleges)
    assert (result.code, "colleges.csv:3" in result.err, "limit of 2" in result.err) == (2, True, True)


@pytest.mark.parametrize("options", [(), ("--column", "group=Supervisor")])
def test_a_table_of_groups_in_which_a_limit_is_blank(imported, options):
    result = imported("--sure", *options, colleges=PROJECTS, groups="Name,Max students\nHale,2\nIto,\nJones,4")
    assert result.json["groups"] == {"Hale": HALE}
    assert "no limit is given for 'Ito'" in result.err


def test_a_supervisor_without_a_row_stops_the_import(imported):
    result = imported(colleges=PROJECTS, groups="Supervisor,Capacity\nHale,2\nItoh,1")
    assert (result.code, "colleges.csv:4" in result.err, "--means Ito=Itoh" in result.err) == (2, True, True)


def test_projects_need_no_limit_of_their_own(imported):
    colleges = "Project,Supervisor\nKelp,Hale\nMoss,Hale\nFern,Ito"
    result = imported("--sure", colleges=colleges, groups="Supervisor,Capacity\nHale,2\nIto,1")
    assert (result.json["groups"], result.json["colleges"]["Kelp"]) == ({"Hale": HALE, "Ito": ITO}, {})


@pytest.mark.parametrize(
    "tables",
    [
        {"groups": "Supervisor,Capacity,Ranking\nHale,2,cy; ana; bo\nIto,,bo; cy"},
        {
            "groups": "Supervisor,Capacity\nHale,2\nIto,",
            "rankings": "Supervisor,1st,2nd,3rd\nHale,cy,ana,bo\nIto,bo,cy,",
        },
    ],
)
def test_a_supervisors_ranking_stands_on_the_group_or_else_on_the_projects(imported, tables):
    market = imported(colleges=PROJECTS, **tables).json
    assert market["groups"] == {"Hale": HALE | {"ranking": ["cy", "ana", "bo"]}}
    assert market["colleges"] == {
        "Kelp": {"capacity": 2},
        "Moss": {"capacity": 1},
        "Fern": {"capacity": 1, "ranking": ["bo", "cy"]},
    }


def test_one_merit_list_stands_on_each_group(imported):
    students = "Name,Choice 1,Choice 2,Merit rank\nana,Kelp,Moss,2\nbo,Moss,Fern,3\ncy,Fern,Kelp,1"
    market = imported("--group-capacity", 2, students=students, colleges=PROJECTS).json
    assert market["groups"]["Hale"] == HALE | {"ranking": ["cy", "ana", "bo"]}


def test_a_budget_of_a_department_and_desks_beside_a_budget(imported):
    students = "Name,Choice 1,Cost,Score\nana,Kelp,4,7\nbo,Moss,3,5"
    colleges = "Lab,Department,Budget,Seats,Department budget\nKelp,Biology,8,2,9\nMoss,Biology,6,1,9"
    market = imported("--sure", students=students, colleges=colleges).json
    assert market["colleges"]["Kelp"] == {"budget": 8, "max_students": 2, "offers": {"ana": [4]}}
    assert market["groups"] == {
        "Biology": {"colleges": ["Kelp", "Moss"], "budget": 9, "utilities": {"ana": 7, "bo": 5}}
    }


def test_an_unused_supervisor_is_a_doubt_that_points_to_their_sheet(cli, tmp_path):
    book = Workbook()
    book.remove(book.active)
    for title, text in (("Form", FORM), ("Projects", PROJECTS), ("Staff", "Name,Limit\nHale,2\nIto,1")):
        sheet = book.create_sheet(title)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(tmp_path / "b.xlsx")
    (doubt,) = import_table("b.xlsx", "b.xlsx").doubts
    answer = next(answer for answer in doubt.answers if "Staff" in answer.words)
    command = ["import", "table", "--students", "b.xlsx", "--colleges", "b.xlsx", "--sure"]
    for options in (shlex.split(answer.options), ["--groups", "b.xlsx"]):
        assert cli(*command, *options).json["groups"] == {"Hale": HALE, "Ito": ITO}


ALLOCATION = {
    "students": {"1": {"preferences": ["1", "2"]}, "2": {"preferences": ["2", "3"]}},
    "colleges": {"1": {"capacity": 1}, "2": {"capacity": 2}, "3": {"capacity": 1}},
    "groups": {
        "1": {"colleges": ["1", "2"], "max_students": 1, "ranking": ["2", "1"]},
        "2": {"colleges": ["3"], "max_students": 1, "ranking": ["2"]},
    },
}
GLASGOW = "2 3 2\n1 1 2\n2 2 3\n1 1 1\n2 2 1\n3 1 2\n1 1 2 1\n2 1 2\n"


def test_glasgows_student_project_files(cli, write):
    assert cli("import", "glasgow", write("i.txt", GLASGOW)).json == ALLOCATION
    for wrong, words in (("3 1 7", "unknown lecturer '7'"), ("3 1", "PROJECT CAPACITY LECTURER")):
        result = cli("import", "glasgow", write("i.txt", GLASGOW.replace("3 1 2", wrong)))
        assert (result.code, "i.txt:6" in result.err, words in result.err) == (2, True, True)


def test_the_five_mappings(cli, write):
    files = {
        "students": "1: [1, 2]\n2: [2, 3]",
        "supervisors": "1: [2, 1]\n2: [2]",
        "project-supervisors": "1: 1\n2: 1\n3: 2",
        "capacities": "1: 1\n2: 2\n3: 1",
        "supervisor-capacities": "1: 1\n2: 1",
    }
    words = [word for name, text in files.items() for word in (f"--{name}", write(f"{name}.yml", text))]
    assert cli("import", "dicts", *words).json == ALLOCATION
    assert "all of --supervisors" in cli("import", "dicts", *words[:-2]).err
    write("project-supervisors.yml", "1: 1\n2: 1\n3: 9")
    assert "project-supervisors.yml:3" in cli("import", "dicts", *words).err


def test_import_matrix_does_not_pass_over_a_group(cli, write):
    files = ["--students", write("s.csv", ",Kelp,Moss,Fern\nana,3,2,1"), "--capacities", write("c.csv", PROJECTS)]
    assert cli("import", "matrix", *files).code == 0
    assert "reads no groups" in cli("import", "matrix", *files, "--column", "group=Supervisor").err


TEAMS = "Project,{},Max students\nKelp,2,3\nMoss,,2\nFern,0,4"


@pytest.mark.parametrize("heading", ["Min students", "Minimum", "Mindestzahl", "Quorum"])
def test_a_minimum_is_a_doubt_and_is_applied_only_when_asked_for(imported, heading):
    unasked = imported(colleges=TEAMS.format(heading))
    assert unasked.json["colleges"]["Kelp"] == {"capacity": 3}
    (doubt,) = (line for line in unasked.err.splitlines() if line.startswith("check:"))
    assert for_the_shell([f"minimum={heading}"]) in doubt
    asked = imported("--sure", "--column", f"minimum={heading}", colleges=TEAMS.format(heading))
    assert list(asked.json["colleges"].values()) == [
        {"capacity": 3, "min_students": 2},
        {"capacity": 2},
        {"capacity": 4},
    ]


@pytest.mark.parametrize(
    "row", ["Kelp,4,3,9", "Kelp,1.5,3,9", "Kelp,60%,3,9", "Kelp,100%,3,9", "Kelp,2 h,3,9", "Kelp,some,3,9"]
)
def test_a_minimum_that_cannot_be_meant_stops_at_its_row(imported, row):
    colleges = f"Project,Min,Seats,Stipend\nMoss,1,2,9\n{row}\nFern,1,1,9"
    result = imported("--column", "minimum=Min", colleges=colleges)
    assert (result.code, "colleges.csv:3" in result.err) == (2, True)


def test_a_range_of_sizes_is_not_taken_for_one_number(imported):
    assert imported(colleges="Project,Seats\nKelp,3-5\nMoss,2 to 4\nFern,3").code == 2
