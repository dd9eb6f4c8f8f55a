"""Saying what each column is: tables that no guess reads rightly, and going back, confirming and interrupting."""

from decimal import Decimal

import pytest
from hypothesis import given
from openpyxl import Workbook

from matchcli import InputError, import_recipe, import_table
from matchcli.model.questions import GoBack
from tests.importers.dialogues import TABLES, Scripted, answered, files_in
from tests.importers.test_kinds import KINDS, lists
from tests.markets import rngs

PLAIN_COLLEGES = "Let me say | Row 1 | A: | A number of seats | B:"
PLAIN_STUDENTS = "Row 1 | In a column for each place | A: | B-C"
CASES = {
    "supervisor-first-column": (
        "Let me say | Row 1 | C: | A number of seats | E: | A: | A number of students | B: |"
        f"{PLAIN_STUDENTS} | No | Their names | D: | No | Yes",
        lambda file: file["groups"]["Dr Ng"] == {"colleges": ["1", "2"], "max_students": 2},
    ),
    "fractional-hours-dead-end": (
        "Let me say | Row 1 | A: | A budget | B: | Row 1 | In a column for each place | A: | D,E | B: |"
        "The lowest | C: |"
        "No | No | takes each student | hours | Yes",
        lambda file: file["colleges"]["Numerik"]["budget"] == Decimal("32.5") and file["rule"] == "order",
    ),
    "hourly-rate-as-budget": (
        "Let me say | Row 1 | A: | A budget | C: | None | None | Row 1 | In a column for each place | A: | C |"
        "None | B: |"
        "No | No | Yes",
        lambda file: (file["colleges"]["Art"]["budget"], file["unit"]) == (9000, "$"),
    ),
    "staff-number-as-capacity": (
        f"Let me say | Row 1 | A: | The same number | 2 | None | {PLAIN_STUDENTS} | No | No | Yes",
        lambda file: file["colleges"]["Kelp"] == {"capacity": 2},
    ),
    "rankings-with-rank-column": (
        f"{PLAIN_COLLEGES} | {PLAIN_STUDENTS} | No | No | The table lies | 1 | Row 1 |"
        "In a column for each place | A: |"
        "all | The college does not | Yes",
        lambda file: file["colleges"]["Drama"]["ranking"] == ["Cy Diaz", "Bo Chan"],
    ),
    "sheet-per-class": (
        f"{PLAIN_COLLEGES} | All the sheets | {PLAIN_STUDENTS} | No | No | Yes",
        lambda file: len(file["students"]) == 7,
    ),
    "headerless-rows-lost": (
        f"Let me say | No row | A: | A number of seats | C: | None | {PLAIN_STUDENTS} | No | No |Its rows add up | Yes",
        lambda file: (len(file["students"]), len(file["colleges"])) == (5, 4),
    ),
    "no-id-column": (
        "Let me say | Row 1 | In a column for each college | No column | B-E | The lowest | None | None | No | 2 | Yes",
        lambda file: len(file["students"]) == 6 and file["students"]["row 3"]["preferences"] == ["A2", "A1", "B1"],
    ),
    "long-table-title-splits-students": (
        "No. Let me say | Row 1 | A: | A number of seats | C: | None | Row 1 | In several rows | A: | B: | D: | None |"
        "None | None | No | No | Yes",
        lambda file: len(file["students"]) == 3,
    ),
    "qualtrics-pick-group-rank": (
        f"{PLAIN_COLLEGES} | {PLAIN_STUDENTS} | None | None | No | No | Yes",
        lambda file: file["students"]["u3"] == {"preferences": ["Fern", "Kelp"]},
    ),
    "qualtrics-workbook-two-headers": (
        f"{PLAIN_COLLEGES} | Row 1 | Leave it out | In a column for each place | D: | E-F | None | None | No |No | Yes",
        lambda file: len(file["students"]) == 5,
    ),
    "partial-college-lists": (
        f"{PLAIN_COLLEGES} | None | Row 1 | In one cell | A: | B: | Yes | None | None | No | Their own lists |"
        "In one cell |"
        "C: | Yes | No | They come last | Yes",
        lambda file: file["colleges"]["c1"]["ranking"] == ["s3", "s1", ["s2", "s6"]],
    ),
    "promise-not-offered": (
        f"Let me say | Row 1 | A: | A number of seats | C: | None | {PLAIN_STUDENTS} | None | None |"
        "Places that are promised |"
        "D: | No | No | Yes",
        lambda file: file["students"]["501"]["fixed"] == "3",
    ),
    "tick-boxes-with-commas": (
        "Let me say | Row 1 | In one cell | A: | B: | No | No | Commas | | 3 | Yes",
        lambda file: (
            len(file["colleges"]) == 6 and [len(s["preferences"][0]) for s in file["students"].values()] == [3] * 8
        ),
    ),
    "ragged-row": (
        f"{PLAIN_COLLEGES} | Row 1 | Yes | In a column for each place | A: | B-C | None | None | No | No | Yes",
        lambda file: len(file["students"]) == 5,
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_the_true_reading_is_within_reach(case, tmp_path):
    script, is_right = CASES[case]
    assert is_right(answered(script, tmp_path / "r.yaml", **files_in(TABLES / case))[0].file)


def test_one_workbook_with_groups_types_and_their_lists(tmp_path):
    book, sheets = Workbook(), {
        "Form": [["A title"], ["Who", "Level", "Age", "State", "Rate [Kelp]", "Moss!"],
                 ["a", "phd", 30, "in", "keen", "ok"],
                 ["b", "msc", 20, "in", "no", "keen"], ["c", "msc", 22, "out", "ok", "ok"]],
        "Labs": [["Lab", "Head", "x", "y", "From"], ["Kelp", "Ng", 5, 2, 25], ["Moss", "Ng", 4, 3, None]],
        "Heads": [["Head", "Money", "List"], ["Ng", 8, "b; a"]],
        "Old": [["Who", "Level", "Rate [Kelp]", "Moss!"], ["z", "phd", "ok", "ok"]],
    }  # fmt: skip
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "b.xlsx")
    script = (
        "Let me say | 'Labs' | Row 1 | A: | Only a limit | B: | What another sheet | 'Heads' | Row 1 | A: | None | B: |"
        "Form | Row 2 | In a column for each college | A: | E-F | Moss | 1,3 | None | None | A category | B: | 1,2 |"
        "A column whose values | D: | 2 | No | each category | C: | D: | Who may apply | E: | C: | at least | Yes |"
        "No | Yes | In one cell | C: | Yes | The college does not | highest sum | | Yes"
    )
    file = answered(script, tmp_path / "r.yaml", students=tmp_path / "b.xlsx")[0].file
    assert {id_: s["preferences"] for id_, s in file["students"].items()} == {"a": ["Kelp", "Moss"], "b": ["Moss"]}
    assert file["groups"] == {"Ng": {"colleges": ["Kelp", "Moss"], "budget": 8, "ranking": ["b", "a"]}}
    assert file["colleges"]["Kelp"] == {"wages": {"phd": [5], "msc": [2]}}


def test_a_fault_is_settled_in_the_recipe(tmp_path, write):
    write("students.csv", "a,b,c\nana,Kelp lab,7\nbo,Moos,?\nana,Moss,9")
    write("colleges.csv", "d,e,f\nK,Kelp lab,1\nM,Moss,")
    script = (
        "Let me say | Row 1 | A: | A number of seats | C: | None | Row 1 | In a column for each place | A: | B | C: |"
        "The highest | No | No | I will give | 2 | Choices give another | B: | the same as an empty |"
        "which I will pick | M | first row | Yes"
    )
    file = answered(script, tmp_path / "r.yaml", **files_in(tmp_path))[0].file
    assert file["colleges"] == {"K": {"capacity": 1, "utilities": {"ana": 7}}, "M": {"capacity": 2, "utilities": {}}}


def test_going_back_undoes_answers_even_out_of_the_description(tmp_path):
    script = "It is a grade | 1,2 | < | < | Let me say | Row 1 | < | < | It is a grade | 2,1 | Show me another | Yes"
    imported, dialogue = answered(script, tmp_path / "r.yaml", **files_in(KINDS / "letters"))
    assert imported.file["colleges"]["Alder"]["ranking"] == ["Ben", "Ada"]
    assert [text for text in dialogue.said if text.startswith("The student")][-2:] == [
        "The student Ada would like Alder.",
        "The student Ben would like Alder.",
    ]
    assert any("it puts Ben first and Ada last" in text for text in dialogue.said)


def test_ctrl_c_keeps_the_answers_in_a_recipe_that_cannot_be_used_by_mistake(tmp_path):
    recipe, dialogue = tmp_path / "r.yaml", Scripted(f"{PLAIN_COLLEGES} | {PLAIN_STUDENTS} | ^C")
    with pytest.raises(KeyboardInterrupt):
        import_table(
            **files_in(TABLES / "qualtrics-pick-group-rank"),
            dialogue=dialogue,
            on_recipe=lambda text_for: recipe.write_text(text_for(str(recipe)), "utf-8"),
        )
    assert dialogue.has_answers and "choices: [pref_0_GROUP, pref_1_GROUP]" in recipe.read_text("utf-8")
    with pytest.raises(InputError, match="interrupted"):
        import_recipe(recipe)


def test_all_unused_columns_are_one_question_and_enter_takes_the_score_and_the_minimum(tmp_path, write):
    write("students.csv", "Name,Choice 1,Choice 2,Qux,Paid\na,K,M,7,yes\nb,M,K,9,no\nc,K,M,3,yes")
    write("colleges.csv", "Lab,Seats,Min students,Floorspace\nK,3,2,40\nM,3,2,55")
    assert len([d for d in import_table(**files_in(tmp_path)).doubts if "left out" in d.text]) == 1
    file = answered("| | | None of them | Yes", tmp_path / "r.yaml", **files_in(tmp_path))[0].file
    assert file["colleges"]["K"] == {"capacity": 3, "min_students": 2, "utilities": {"a": 7, "b": 9, "c": 3}}


def test_the_student_number_is_offered_as_the_id_but_not_taken_unasked(tmp_path):
    merit = TABLES.parent.parent / "cases" / "merit"
    files = {"students": merit / "applications.csv", "colleges": merit / "funds.csv", "rule": "order"}
    unasked = import_table(**files)
    assert "noor.dunn@example.org" in lists(unasked) and not unasked.doubts
    noor = answered("By 'Student number' | Yes", tmp_path / "r.yaml", **files)[0].file["students"]["S20400"]
    assert (noor["name"], noor["email"]) == ("Noor Dunn", "noor.dunn@example.org")


class Monkey:
    """Answers at random, and leans to the first options so that it gets somewhere."""

    asks_doubts, has_answers = True, False

    def __init__(self, rng):
        self.rng, self.left = rng, 60

    def say(self, text):
        assert text

    show = say

    def _count(self, may_go_back):
        self.left -= 1
        if self.left < 0:
            raise KeyboardInterrupt
        if may_go_back and self.rng.random() < 0.03:
            raise GoBack

    def choose(self, message, options, default, may_go_back):
        self._count(may_go_back)
        if not may_go_back:
            return next(at for at, option in enumerate(options) if "Let me say" in option)
        return self.rng.choice([0, 0, 0, self.rng.randrange(len(options))])

    def enter(self, message, fault_in, may_go_back):
        self._count(may_go_back)
        texts = ["", "all", "1", "2", "2,1", "A", "B", "B-C", "C", "D", "B,D"]
        return self.rng.choice([text for text in texts if fault_in(text) is None] or ["1"])


@given(rngs)
def test_any_answers_give_a_clear_error_or_a_market_that_the_recipe_gives_again(tmp_path, rng):
    folders = sorted(folder for folder in (*TABLES.iterdir(), *KINDS.iterdir()) if any(folder.glob("students.*")))
    files, recipe = files_in(rng.choice(folders)), tmp_path / "r.yaml"
    try:
        imported = import_table(
            **files, dialogue=Monkey(rng), on_recipe=lambda text: recipe.write_text(text(str(recipe)), "utf-8")
        )
    except (InputError, KeyboardInterrupt):
        return
    assert import_recipe(recipe).file == imported.file
