"""A small file for each kind of table that was once misread, with its right reading."""

import shlex
from decimal import Decimal
from pathlib import Path

import pytest

from matchcli import InputError, import_table
from tests.importers.offices import ways_to_answer

KINDS = Path(__file__).parent / "kinds"
NAMES = sorted(path.parent.name for path in KINDS.glob("*/students.csv"))


def imported(kind, students="students.csv", **options):
    colleges = next((KINDS / kind).glob("colleges.*"), None)
    return import_table(KINDS / kind / students, colleges, capacity=None if colleges else 2, **options)


def lists(result):
    return {id_: entry["preferences"] for id_, entry in result.file["students"].items()}


def best_at_alder(result):
    scores = result.market.colleges["Alder"].scores
    return [id_ for id_ in scores if scores[id_] == max(scores.values())]


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("two-is-best", {"Ada": ["Alder", "Birch"], "Ben": ["Birch", "Alder"]}),
        ("refusal-as-choice", {"Ada": ["Alder"], "Ben": ["Birch"]}),
        ("checkboxes", {"Ada": [["Alder", "Birch"]], "Ben": [["Alder", "Birch"]]}),
        ("german-forms", {"bo@example.org": ["ost", "nord", "west"], "ana@example.org": ["west", "ost", "nord"]}),
        *((kind, {"Ada": ["Alder"]}) for kind in ("withdrawn-status", "withdrawn-column", "not-eligible")),
        ("several-grids", {"ana": ["Ash", "Birch"], "bo": ["Elm", "Cedar"]}),
        ("comment-rows", {"ana": ["north", "south"], "bo": ["south", "north"]}),
        ("section-row-funded", {"Ada": ["Alder"], "Ben": ["Alder"]}),
        ("quiz-export", {"ana": ["1", "2"], "bo": ["3", "1"], "cy": ["2", "10"]}),
        ("priority-as-choice", {"1": ["Ek", "Lind"], "2": ["Lind", "Ek"], "3": ["Lind", "Ek"]}),
        ("long-label", {"Ada": ["P12"], "Ben": ["P3"]}),
        ("numbered-choices", {"Ada": ["Fluids", "Optics"], "Ben": ["Optics", "Fluids"]}),
        (
            "numbered-colleges",
            {"Pupil_1": ["Tutor_2", "Tutor_1", "Tutor_3"], "Pupil_2": ["Tutor_3", "Tutor_1", "Tutor_2"]},
        ),
        ("zero-no-choice", {"ana": ["1", "2"], "bo": ["2"]}),
        ("choice-words", {"1": ["北", "南"], "2": ["南", "北"]}),
    ],
)
def test_lists(kind, expected):
    assert lists(imported(kind)) == expected


def test_more_lists(write, tmp_path):
    assert lists(imported("backup-order"))["ana"] == ["north", "south", "east"]
    assert lists(imported("levels-no-table", levels=["Keen", "Willing"]))["ana"] == ["Mon am", "Tue am"]
    for columns in ([], ["choices=Response 1"]):
        assert lists(imported("brace-list", columns=columns))["2"] == ["south", "east", "north"]
    for table, name in (
        ("Code,Places\nP12,1\nP3,1", "P12"),
        ("Title,Places\nCoral growth,1\nSoil fungi,1", "Coral growth"),
    ):
        assert lists(import_table(KINDS / "long-label/students.csv", tmp_path / write("c.csv", table)))["Ada"] == [name]


@pytest.mark.parametrize(
    ("kind", "columns"),
    [
        *((kind, []) for kind in ("siblings", "siblings-named", "namesakes", "surname-only")),
        ("siblings", ["student=Email Address"]),
        ("namesakes", ["student=Nom", "student=Prenom"]),
        ("surname-only", ["student=Name"]),
    ],
)
def test_different_people_are_never_merged_nor_advised_to_be(kind, columns):
    result = imported(kind, columns=columns)
    assert len(result.market.students) == 3
    assert not any("--duplicates" in doubt.advice for doubt in result.doubts)


@pytest.mark.parametrize(
    ("kind", "best"), [("score-1-best", "Ada"), ("penalty", "Ada"), ("mark", "Ben"), ("lower-is-better", "Ben")]
)
def test_which_end_of_a_score_is_best(kind, best):
    assert best_at_alder(imported(kind)) == [best]


def test_letters_are_put_in_order_by_the_user():
    (doubt,) = imported("letters").doubts
    (answer,) = [answer for answer in doubt.answers if "--scale" in answer.options]
    assert best_at_alder(imported("letters", options=answer.flags + answer.blank.filled(["A", "C"]))) == ["Ben"]


@pytest.mark.parametrize(
    ("kind", "college", "entry"),
    [
        ("hours", "CS1", {"budget": 20, "offers": {"Ada": [20], "Ben": [10]}}),
        ("fte", "CS1", {"budget": 0.5, "offers": {"Ada": [0.5], "Ben": [0.25]}}),
        ("fte-percent", "CS1", {"budget": Decimal("0.75"), "offers": {"Ada": [0.5], "Ben": [0.25]}}),
        ("remaining", "Alder", {"budget": 3000, "offers": {"Ada": [2500]}}),
        ("all-zero", "Alder", {"capacity": 1}),
        ("quiz-export", "1", {"capacity": 1}),
        ("seats-first", "Lab 2", {"capacity": 5}),
        ("pay-by-degree", "Alder", {"budget": 3000, "wages": {"PhD": [1800], "MSc": [1200]}}),
        ("two-utilities", "Birch", {"capacity": 1, "utilities": {"Ada": 9, "Ben": 6}}),
        ("seats-beside-lists", "BB", {"name": "Birch", "capacity": 2, "ranking": ["502", "501"]}),
    ],
)
def test_colleges(kind, college, entry):
    assert imported(kind).file["colleges"][college] == entry


def test_small_things():
    assert imported("seats-first", columns=["capacity=#1"]).file["colleges"]["Lab 2"] == {"capacity": 5}
    assert imported("teams-per-topic", options=[("--repeats", "add")]).file["colleges"]["1"] == {"capacity": 8}
    assert imported("fullwidth-digits").file["colleges"]["vision"]["utilities"]["ana"] == 95
    assert imported("type-with-period").market.types == ("masters",)
    assert list(imported("total-row-cjk").market.colleges) == ["Alder", "Birch"]
    book = import_table(KINDS / "wrong-sheet/book.xlsx", KINDS / "wrong-sheet/book.xlsx")
    assert (lists(book), list(book.market.colleges)) == ({"ana": ["P1", "P2"], "bo": ["P3", "P1"]}, ["P1", "P2", "P3"])


def test_surveys():
    assert list(lists(imported("survey", "preview.csv"))) == ["ana", "ben"]
    assert lists(imported("survey", "unfinished.csv"))["ana"] == ["Vision", "Robotics", "Theory"]
    assert lists(imported("survey", "display-order.csv")) == {"ana": ["Robotics"], "ben": ["Vision"]}
    assert imported("survey", "choice-codes.csv").doubts
    assert "survey's codes" in import_table(KINDS / "survey/choice-codes.csv", capacity=1).doubts[0].text


def test_rules_are_doubts_and_none_is_offered_as_a_score():
    doubts = imported("unflagged-rules").doubts
    assert [doubt.text.split("'")[1] for doubt in doubts] == ["supervisor_id", "grp_id", "max_assigned"]
    assert not any(role in doubt.advice for doubt in doubts for role in ("utility=", "merit="))


@pytest.mark.parametrize(
    ("kind", "words"), [("blank-capacity", "is blank; settle it with --capacity N"), ("header-only", "no rows")]
)
def test_errors_name_the_real_cause(kind, words):
    with pytest.raises(InputError, match=words):
        imported(kind)


@pytest.mark.parametrize(
    "columns", [["budget=Name"], ["rank=Score"], ["cost=Score", "utility=Score"], ["colleges.ignore=Score"]]
)
def test_no_column_option_is_taken_and_then_left_unused(columns):
    with pytest.raises(InputError, match=r"cannot be followed|no column is named"):
        imported("not-eligible", columns=columns)


def questions_of(kind, options=()):
    stops = []
    try:
        return imported(
            kind, options=options, ask=lambda question, stop: stops.append(question) if stop else None
        ).doubts
    except InputError:
        return stops


def can_be_finished(kind, options, depth=3):
    """Whether the import succeeds with these options, or with further answers to what then stops it."""
    try:
        return bool(imported(kind, options=options))
    except InputError:
        ways = [flags for stop in questions_of(kind, options) for _, flags in ways_to_answer(stop)] if depth else []
        return any(can_be_finished(kind, [*options, *flags], depth - 1) for flags in ways)


# These answers are untrue of their tables, so each must lead to a further question, and not to a market.
LEADS_TO_A_STOP = {
    ("fte", "it is what each can spend"),
    ("fte-percent", "it is what each can spend"),
    ("namesakes", "each is one person, so leave that column out"),
    ("numbered-colleges", "the first row is 0"),
}
ROLES = {"utility": "utility", "merit": "merit", "cost": "wage", "ignore": "left out", "choices": "choice"}
ROLES |= {"max_students": "capacity", "shares": "capacity", "least_cost": "least wage"}


@pytest.mark.parametrize("kind", NAMES)
def test_each_piece_of_advice_settles_its_question_and_does_what_it_says(cli, kind):
    colleges = next((KINDS / kind).glob("colleges.*"), None)
    command = [
        "import",
        "table",
        "--students",
        KINDS / kind / "students.csv",
        *(["--colleges", colleges] if colleges else ["--capacity", 2]),
    ]
    for question in questions_of(kind):
        for answer, flags in ways_to_answer(question):
            assert question.text not in [other.text for other in questions_of(kind, flags)], answer
            assert can_be_finished(kind, flags), answer
            if answer.blank:
                continue
            result = cli(*command, *shlex.split(answer.options))
            assert result.code == (2 if (kind, answer.words) in LEADS_TO_A_STOP else 0), (answer, result.err)
            if result.code:
                continue
            reading = {column.heading: column.role for column in imported(kind, options=flags).reading}
            for role, _, heading in (value.partition("=") for flag, value in flags if flag == "--column"):
                role = role.rpartition(".")[2]
                assert heading not in reading or reading[heading].startswith(ROLES.get(role, role))
            if answer is question.answers[0] and cli(*command).code == 0:
                assert result.json == cli(*command).json


def test_doubts_come_last_and_sure_refuses_them(cli):
    command = ["import", "table", "--students", KINDS / "mark/students.csv", "--colleges", KINDS / "mark/colleges.csv"]
    last = cli(*command, "-o", "m.yaml", "--strict").err.splitlines()[-1]
    assert (last[:6], "'Mark' (55, 90)" in last, "--column merit=Mark" in last, "--ask" in last) == (
        "check:",
        True,
        True,
        True,
    )
    assert cli(*command, "--sure").code == 2
    assert cli(*command, "--sure", "--column", "utility=Mark").code == 0
    assert "need a terminal" in cli(*command, "--ask").err
