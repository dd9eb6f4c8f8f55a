"""Roles from contents and headings, cells as people type them, and what the reading shows."""

import io
import re
import shlex
import zipfile
from decimal import Decimal

import pytest
from openpyxl import Workbook

from tests.importers.test_cases import CASES, lists
from tests.importers.test_importers import import_table

LABS = "Lab,Capacity\nKelp,1\nMoss,1\nFern,1\n"
KM, ONE = {"ula": ["Kelp", "Moss"]}, "Student,1st choice\nula,Kelp\n"


@pytest.mark.parametrize(
    ("form", "flags", "expected"),
    [
        ("Nom,Deuxième choix,Premier choix\nula,Moss,Kelp", [], KM),
        ("Name,Zweitwunsch,Erstwunsch,Zuteilung\nula,Moss,Kelp,Fern", [], KM),
        ("Nimi,Ykkönen,Kakkonen\nula,Kelp,Moss", [], KM),
        ("Student,Backup,Lab\nula,Moss,Kelp", [], KM),
        ("Student,Dream lab,2nd choice\nula,Kelp,Moss", [], KM),
        ("Student,1st choice,2nd choice,First choice last year\nula,Kelp,Moss,Fern", [], KM),
        ("Student,1st choice,2nd choice,Tulos\nula,Kelp,Moss,Moss", [], KM),
        ("Student,Labs [1st choice],Labs [2nd choice]\nula,Kelp,Moss", [], KM),
        (",Preferences,\nStudent,1st choice,2nd choice\nula,\u201cKelp\u201d,'moss'\nTotal,1,1", [], KM),
        ('Student,1st choice,2nd choice\nula,"Kelp, Fern",Moss', [], {"ula": [["Kelp", "Fern"], "Moss"]}),
        ('Student,Ranking\nula,"1. Kelp\n2. Moss"', [], KM),
        ("ula: Kelp, Moss", [], KM),
        ("Student,Rate [Kelp],Rate [Moss],Rate [Fern]\nula,5,3,0", [], KM),
        ("Student,Kelp,Moss,Fern\nula,9,4,", ["--grid", "scores"], KM),
        ("Student,Kelp,Moss,Fern\nula,Keen,OK,No way", ["--levels", "keen,ok"], KM),
        ("Student,Kelp,Moss,Fern\nula,x,x,", [], {"ula": [["Kelp", "Moss"]]}),
        ("Student,Lab,Choice\nula,Moss,2nd choice\nula,Kelp,First", [], KM),
        ("ID,Name,Lab,Rank\n1,ula,Moss,2\n2,ula,Kelp,1", [], KM),
        ("First name,Last name,1st choice\nWei,Li,Kelp\nWei,Wu,Moss", [], {"Wei Li": ["Kelp"], "Wei Wu": ["Moss"]}),
        ("Time,Email,1st choice\n2026-03-05 10:00,u@x,Kelp\n2026-03-01 09:00,U@x,Moss", [], {"u@x": ["Kelp"]}),
        ("Time,Email,1st choice\n3/25/2026 1:15 PM,u@x,Kelp\n3/25/2026 12:30 PM,u@x,Moss", [], {"u@x": ["Kelp"]}),
        ("Time,Email,1st choice\n3/25/2026 1:15 AM,u@x,Kelp\n3/25/2026 12:30 AM,u@x,Moss", [], {"u@x": ["Kelp"]}),
        ("Student,1st choice\nula,Kelp\nula,Moss", ["--duplicates", "first"], {"ula": ["Kelp"]}),
        ("Student,1st choice\nula,Kelp\nula,Moss", ["--duplicates", "last"], {"ula": ["Moss"]}),
        ("Student,1st choice\nSum,Kelp", [], {"Sum": ["Kelp"]}),
        ("7,ula,Kelp,Moss", ["--column", "student=#2"], KM),
    ],
)
def test_lists(cli, write, form, flags, expected):
    assert lists(import_table(cli, write, form, LABS, *flags)) == expected


@pytest.mark.parametrize(
    ("form", "labs", "words"),
    [
        ("Student,1st choice,3rd choice\nula,Kelp,Moss", LABS, "no column is choice 2"),
        ("Student,First choice,Choice 1\nula,Kelp,Moss", LABS, "the same place"),
        ("Student,1st choice,Sonstiges\nula,Kelp,Moss", LABS, "does not say what for"),
        ("Student,Alpha,Age,Beta\nula,Kelp,20,Moss", LABS, "give no order"),
        ("Student,1st choice,2nd choice\nula,Kelp,whatever", LABS, "unknown college 'whatever'"),
        ("Student,Kelp,Moss\nula,9,4", LABS, "ranks or scores"),
        ("Student,Lab,Sija\nula,Moss,2\nula,Kelp,1", LABS, "looks like a rank"),
        ("Student,1st choice,Test score,Essay score\nula,Kelp,1,2", LABS, "several columns could be the utility"),
        (ONE, "Lab,Alpha,Beta\nKelp,1,2", "several columns could be the capacity"),
        (ONE, "Lab,Budget,Palkka\nKelp,9000,3000", "no wages, and 'Palkka' holds numbers"),
        (ONE, "Lab,Seats,Proposer\nKelp,1,ula", "does not say what for"),
    ],
)
def test_when_unsure_it_stops_with_options_that_settle_it(cli, write, form, labs, words):
    message = import_table(cli, write, form, labs).json["errors"][0]["message"]
    assert words in message
    first = re.search(r"""(?: ?--(?:column|grid) (?:'[^']*'|"[^"]*"|[^\s,;]+))+""", message)
    assert import_table(cli, write, form, labs, *shlex.split(first[0])).code == 0


@pytest.mark.parametrize(
    ("form", "labs", "words"),
    [
        ("Student,Rank [Kelp],Rank [Moss],Rank [Fren]\nula,1,2,3", LABS, "did you mean 'Fern'?"),
        ("Student,Kelp,Moss\nula,Keen,OK", LABS, "--levels"),
        ("Time,Name,1st choice\n2026-03-01,Wei Li,Kelp\n2026-03-02,Wei Li,Moss", LABS, "--duplicates"),
        ("Student,1st choice\n#REF!,Kelp", LABS, "shows the error #REF!"),
        ("Student,1st choice\nula,C++", "Lab,Seats\nC,1", "unknown college 'C++'"),
        ("Student,1st choice\nula,aI", "Lab,Seats\nAI,1\nai,1", "unknown college 'aI'"),
        ('Student,1st choice,Note\nula,Kelp,"tall\nvik,Moss,6 ft 2"\n', LABS, "never closes"),
        (ONE, "Lab,Budget,Wage\nKelp,$900,450 EUR", "different units"),
        (ONE, "Lab,Budget,Wage\nKelp,$900,$45/month", "different units"),
        (ONE, "Lab,Budget\nKelp,2 million", "expected a number"),
        ("Student,1st choice,Stipend\nula,Kelp,4000\nvik,Kelp,5000", LABS, "give it a budget"),
    ],
)
def test_refusals(cli, write, form, labs, words):
    result = import_table(cli, write, form, labs)
    assert (result.code, words in result.err) == (2, True)


@pytest.mark.parametrize(
    ("labs", "flags", "expected"),
    [
        ("Kurs;Raum;Anzahl\nKelp;2.14;3", [], {"capacity": 3}),
        ("Kelp,3\nMoss,1", [], {"capacity": 3}),
        ("Code,Title,Max students\nK1,Kelp,3 places", [], {"capacity": 3}),
        ("Lab\nMoss\nKelp", ["--capacity", 4], {"capacity": 4}),
        ("Lab,Seats\nKelp,\nMoss,1", ["--capacity", 4], {"capacity": 4}),
        ("Lab,Available,Wage\nKelp,£12k,£1.50", [], {"budget": 12000, "wages": [Decimal("1.5")]}),
        ("Lab,Budget,Wage\nKelp,1,½", [], {"budget": 1, "wages": [Decimal("0.5")]}),
        ("Lab,Capacity,Weight\nKelp,10,2", [], {"budget": 10, "wages": [2]}),
        ("Lab,Total funding,Funding per student\nKelp,900,300", [], {"budget": 900, "wages": [300]}),
    ],
)
def test_colleges(cli, write, labs, flags, expected):
    assert import_table(cli, write, ONE, labs, *flags).json["colleges"]["Kelp"] == expected


def test_types_in_any_case_and_under_any_heading(cli, write):
    result = import_table(
        cli, write, "Student,Grade,1st choice\nula,PhD,Kelp\nvik,ph d,Kelp", "Lab,Budget,Stipend (PhD)\nKelp,9,3"
    )
    assert (result.json["types"], result.json["colleges"]["Kelp"]["wages"]) == (["PhD"], {"PhD": [3]})


@pytest.mark.parametrize(
    "form",
    [
        "Student,1st choice,2nd choice\nula,Kelp,Moss\nvik,moss,",
        "Student,Project\nula,Kelp\nula,Moss\nvik,Moss",
        "Student,Rank [Kelp],Rank [Moss]\nula,1,2\nvik,,1",
        "Student,Kelp,Moss\nula,1,2\nvik,,1",
        "Student,Preferences\nula,Kelp;Moss\nvik,Moss",
        *((CASES / "no-header" / name).read_text("utf-8") for name in ("students.csv", "spaces.txt", "columns.csv")),
    ],
)
def test_without_a_table_of_colleges(cli, write, form):
    result = cli("import", "table", "--students", write("s.csv", form), "--capacity", 2)
    assert lists(result) == KM | {"vik": ["Moss"]}
    assert result.json["colleges"] == {"Kelp": {"capacity": 2}, "Moss": {"capacity": 2}}


def test_a_one_sided_matrix(cli, write):
    result = cli("import", "matrix", "--students", write("s.csv", ",Kelp,Moss,Total\nula,3,1,4"), "--capacity", 2)
    assert (lists(result), result.json["colleges"]["Moss"]) == (KM, {"capacity": 2})


@pytest.mark.parametrize(
    ("rankings", "kelp"),
    [
        ("Lab,Student,Score\nKelp,ula,3\nKelp,vik,5", {"utilities": {"vik": 5, "ula": 3}}),
        ("Student,Kelp,Moss\nula,2,1\nvik,1,2", {"ranking": ["vik", "ula"]}),
    ],
)
def test_rankings_as_scores_or_turned(cli, write, rankings, kelp):
    result = import_table(cli, write, ONE + "vik,Kelp", LABS, "--rankings", write("r.csv", rankings))
    assert result.json["colleges"]["Kelp"] == {"capacity": 1} | kelp


def test_a_fixed_student_brings_her_cost(cli, write):
    result = import_table(
        cli,
        write,
        "Student,Cost,Pre-assigned,Vetoed,1st choice\nula,2,Moss,Fern; Kelp,",
        "Lab,Budget\nKelp,2\nMoss,3\nFern,1",
    )
    assert result.json["students"]["ula"] == {"preferences": [], "fixed": "Moss", "forbidden": ["Fern", "Kelp"]}
    assert result.json["colleges"]["Moss"] == {"budget": 3, "offers": {"ula": [2]}}


def test_the_reading_and_the_totals_are_shown(cli, write):
    form = "Student,Courses wanted,1st choice,Hat\nula,2,Kelp,\x1b[2J\nvik,1,,\n"
    said = import_table(cli, write, form, "Lab,Seats,Supervisor limit\nKelp,3,5").err.splitlines()
    assert said[:6] == [
        "s.csv",
        "  Column          Read as       For example",
        "  Student         student       ula",
        "  Courses wanted  NOT ENFORCED  2",
        "  1st choice      choice 1      Kelp",
        "  Hat             left out      \\x1b[2J",
    ]
    assert said[-7:-3] == [
        "imported 2 students and 1 college",
        "  3 seats; first choices would take 1",
        "  1 student can be placed nowhere: vik",
        "  Kelp: 3 seats; 1 qualifies",
    ]
    assert [words in "".join(said) for words in ("several places each", "a supervisor's limit")] == [True, True]


def saved(book):
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def test_a_workbook_as_it_looks(cli, write):
    book = Workbook()
    for row in (["Allocation"], ["Student", "1st choice", "Check"], [7, "Kelp", "=1/0"], [8, None, "#DIV/0!"]):
        book.active.append(row)
    book.active.merge_cells("A1:C1")
    book.active.merge_cells("B3:B4")
    book.active["A3"].number_format = "000"
    assert lists(import_table(cli, write, saved(book), LABS)) == {"007": ["Kelp"], "8": ["Kelp"]}
    book.active["XFD1048576"] = "far"
    assert import_table(cli, write, saved(book), LABS).json["errors"][0]["line"] == 1048576


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ('<table:table-cell table:formula="of:=A1"/>', "never calculated"),
        (
            '<table:table-cell xmlns:c="urn:c" c:value-type="error"><text:p>#NV</text:p></table:table-cell>',
            "shows the error",
        ),
        (
            '<table:table-cell table:number-columns-repeated="99999999" office:value-type="float" office:value="1"/>',
            "limit",
        ),
    ],
)
def test_faults_in_an_ods_file(cli, write, cell, words):
    with (
        zipfile.ZipFile(CASES / "other-workbooks/students.ods") as old,
        zipfile.ZipFile(stream := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            new.writestr(
                name,
                re.sub(
                    rb"<table:table-cell[^>]*><text:p>Robotics</text:p></table:table-cell>",
                    cell.encode(),
                    old.read(name),
                ),
            )
    assert words in import_table(cli, write, stream.getvalue(), "Lab,Seats\nRobotics,1\nVision,1").err


def test_a_student_may_be_fixed_at_a_college_that_is_not_open_to_her(cli, write):
    students = write("s.csv", "Student,Major,1st choice,Promised\nula,Art,Kelp,Kelp\nvik,Art,Kelp,\nwen,Biology,Kelp,")
    colleges = write("c.csv", "Lab,Seats,Majors\nKelp,2,Biology")
    flags = ["--column", "fixed=Promised", "--open-to", "Major=Majors"]
    entries = cli("import", "table", "--students", students, "--colleges", colleges, *flags).json["students"]
    assert [(entry.get("fixed"), entry.get("forbidden")) for entry in entries.values()] == [
        ("Kelp", None),
        (None, ["Kelp"]),
        (None, None),
    ]
