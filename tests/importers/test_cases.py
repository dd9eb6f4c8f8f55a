"""Small made-up files, each of a kind that offices have, with the market that each means."""

from decimal import Decimal
from pathlib import Path

import pytest

CASES = Path(__file__).parent / "cases"


def imported(cli, case, students=None, colleges=None, *flags):
    files = [
        CASES / case / name if name else next((CASES / case).glob(f"{side}.*"))
        for side, name in (("students", students), ("colleges", colleges))
    ]
    return cli("import", "table", "--students", files[0], "--colleges", files[1], *flags)


def lists(result):
    return {student: entry["preferences"] for student, entry in result.json["students"].items()}


def placed(cli, result, command="solve-sda"):
    return {p["student"]: p["college"] for p in cli(command, "-", stdin=result.out).json["matching"]}


RVT = ["Robotics", "Vision", "Theory"]


@pytest.mark.parametrize(
    ("case", "file", "expected"),
    [
        ("top-choice", None, {"ana": RVT}),
        ("choice-order", None, {"ana": RVT}),
        ("why-column", None, {"ana": RVT[:2]}),
        ("three-headers", None, {"ana": RVT[:2]}),
        ("answered-twice", None, {"ana@example.org": ["Vision", "Robotics"]}),
        ("same-name", None, {"1001": ["Robotics"], "1002": ["Vision"]}),
        ("grid-words", None, {"ana": RVT, "bo": ["Vision", "Robotics"]}),
        ("grid-numbers", None, {"ula": ["Moss", "Kelp", "Fern"], "vik": ["Kelp", "Fern", "Moss"]}),
        ("list-in-cell", None, {"ana@example.org": RVT, "bo@example.org": ["Vision", "Theory", "Robotics"]}),
        *(
            ("no-header", file, {"ula": ["Kelp", "Moss"], "vik": ["Moss"]})
            for file in ("students.csv", "spaces.txt", "columns.csv")
        ),
        ("odd-headings", None, {"ula": ["Kelp", "Moss"]}),
        ("spelling", None, {s: ["Computer Vision"] for s in ("ana", "bo", "cy")} | {"di": ["ai"]}),
        ("no-choice", None, {"ana": ["Robotics"]} | {s: ["Vision"] for s in ("bo", "cy", "di", "ed", "fi")}),
        ("workbooks", "escaped-return.xlsx", {"ana": ["north"], "bo": ["north"]}),
        ("workbooks", "hash-in-sheet-name.xlsx#Round #2", {"ana": ["north"]}),
    ],
)
def test_lists(cli, case, file, expected):
    assert lists(imported(cli, case, file)) == expected


def test_other_workbooks(cli):
    for file in ("old.xls", "students.ods"):
        assert lists(imported(cli, "other-workbooks", file)) == {"ana": ["Robotics"]}


@pytest.mark.parametrize(
    ("case", "college", "limit", "wages"),
    [
        ("seats-and-stipend", "Robotics", 10000, [5000]),
        ("stipend-heading", "Vision", 9000, [4500]),
        ("float-noise", "Robotics", 435, [435]),
        ("merged-cells", "south", 1500, [1500]),
        ("currency", "Robotics", 12500, [6000]),
        ("euro", "Robotics", Decimal("1200.5"), [600]),
        ("fte", "Robotics", Decimal("1.5"), [Decimal("0.5")]),
        ("odd-headings", "Kelp", 4, None),
    ],
)
def test_amounts(cli, case, college, limit, wages):
    entry = imported(cli, case).json["colleges"][college]
    assert (entry.get("budget", entry.get("capacity")), entry.get("wages")) == (limit, wages)


@pytest.mark.parametrize(
    ("case", "command", "expected"),
    [
        ("seats-and-stipend", "solve-sda", {"ana": "Robotics", "bo": "Robotics"}),
        ("merit-rank", "solve-sda", {"vik": "Kelp", "ula": "Moss"}),
        ("college-lists", "solve-sda", {"vik": "Kelp", "ula": "Moss"}),
        ("fixed-and-barred", "solve-sda", {"ula": "Fern", "vik": "Kelp"}),
        ("one-fund", "find-coalitional", {"vik": "fund", "wen": "fund"}),
    ],
)
def test_outcomes(cli, case, command, expected):
    assert placed(cli, imported(cli, case), command) == expected


@pytest.mark.parametrize(
    ("case", "students", "colleges", "line", "words"),
    [
        ("room-number", None, None, 2, "--decimal"),
        ("half-time", None, None, 2, "may be a fraction"),
        ("stray-quote", None, None, 2, "never closes"),
        ("workbooks", "error-cell.xlsx", None, 2, "#N/A"),
        ("workbooks", "never-calculated.xlsx", None, 2, "never calculated"),
        ("workbooks", "hidden-row.xlsx", "placeholder-zero.xlsx", 2, "never calculated"),
    ],
)
def test_refusals(cli, case, students, colleges, line, words):
    error = imported(cli, case, students, colleges).json["errors"][0]
    assert (error["line"], words in error["message"]) == (line, True)


@pytest.mark.parametrize(
    ("case", "file", "words"),
    [
        ("answered-twice", None, "kept the later answer of 'ana@example.org'"),
        ("workbooks", "hidden-row.xlsx", "hidden rows too, on lines 2"),
        ("odd-headings", None, "a minimum, which was not used"),
    ],
)
def test_notes_pass_strict(cli, case, file, words):
    result = imported(cli, case, file, None, "--strict")
    assert (result.code, words in result.err) == (0, True)


def test_an_average_row_is_no_student(cli):
    files = [
        word
        for name in ("students", "colleges", "capacities")
        for word in (f"--{name}", CASES / f"average-row/{name}.csv")
    ]
    assert list(lists(cli("import", "matrix", *files))) == ["ana", "bo"]


def test_empty_lists_warn(cli):
    files = [
        word
        for name in ("residents", "hospitals", "capacities")
        for word in (f"--{name}", CASES / f"empty-lists/{name}.yml")
    ]
    said = cli("import", "dicts", *files).err
    assert "warning: " in said
    assert "nobody can be placed; if hospitals have no preferences" in said


def test_preflib(cli, write):
    assert placed(cli, cli("import", "preflib", CASES / "no-header/ballots.soi", "--capacity", 1)) == {
        "v1": "Kelp",
        "v2": "Moss",
    }
    head = "# NUMBER VOTERS: 2\n# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: b\n# ALTERNATIVE NAME 3: c\n"
    assert lists(cli("import", "preflib", write("t", head + "2: {3, 1},2"), "--capacity", 1))["v2"] == [["c", "a"], "b"]
    for body, words in (("2: 4", "no name"), ("1: 1", "promises 2"), ("2: {1", "expected"), ("999999999: 1", "limit")):
        assert words in cli("import", "preflib", write("t", head + body), "--capacity", 1).err


def test_glasgow_dialects(cli):
    def read(name, *flags):
        return cli("import", "glasgow", CASES / f"glasgow/{name}.txt", *flags)

    assert placed(cli, read("no-couples")) == {"1": "2", "2": "1", "3": "2"}
    assert placed(cli, read("one-to-one", "--one-to-one")) == {"1": "2", "2": "1", "3": "3"}
    assert read("one-to-one", "--with-capacities").json["colleges"]["1"] == {"capacity": 2, "ranking": ["1", "3"]}
    assert read("projects").json["groups"]
    for name, words in (
        ("one-to-one", "one-to-one instance"),
        ("quotas", "lower and an upper quota"),
    ):
        assert (read(name).code, words in read(name).err) == (2, True)


def test_allocations_to_audit(cli, write):
    def check(file, *flags):
        return cli("check-pairwise", CASES / "audit/market.yaml", file, *flags)

    for name in ("merged.xlsx", "strict.xlsx", "total.csv"):
        assert check(CASES / "audit" / name).json["status"] == "stable"
    assert check(CASES / "audit/two-sheets.xlsx#New").json["blocking_total"] == 3
    assert check(CASES / "audit/stray-quote.csv").json["errors"][0]["line"] == 2
    rows = "ana,south,north\nbo,south,north\ncy,north,south\ndee,north,south\n"
    assert "--column college=Nach" in check(write("a.csv", "Wer,Von,Nach\n" + rows)).err
    assert check("a.csv", "--column", "college=Nach").code == 0
    assert check(write("a.csv", "Who,Was at,Assigned\n" + rows)).code == 0
    assert "two columns could be" in check(write("a.csv", "Student,Department,Assigned to\n" + rows)).err
    assert check(write("a.csv", "ana,north\nbo,north\ncy,south\ndee,south")).code == 0
    assert "unknown student 'anna'" in check(write("a.csv", "anna,north\nbo,north\ncy,south")).err
