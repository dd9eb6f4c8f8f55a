"""Saying what the columns of a money office are, correcting criteria, and going on after Ctrl-C."""

import pytest

from matchcli import InputError, import_recipe, import_table
from matchcli.importers.hints import Hints
from tests.importers.dialogues import TABLES, Scripted, answered, files_in
from tests.importers.table_sets import MONEY_OFFICES
from tests.importers.test_money_offices import awards, written

FUNDS = "Let me say | Row 1 | A: |"
NO_LISTS = "Row 1 | Nowhere | A: |"
DESCRIPTIONS = {
    "rotary": f"{FUNDS} A number of awards | B: | C: | {NO_LISTS} E: | The highest | No | Yes | No | One | Yes",
    "hardship": f"Let me say | {NO_LISTS} E: | The highest | C: | D: | 100 | B: | No | £2,500 | Yes",
    "travel": (
        f"{FUNDS} A budget | B: | None | None | {NO_LISTS} Several | D-F | Their mean | The highest | C: | No | Yes |"
        "C: | No | takes each student | One | Yes"
    ),
    "endowments": f"{FUNDS} A total | B: | C: | {NO_LISTS} G: | The highest | B: | No | Yes | No | One | Yes",
    "matches": (
        f"{FUNDS} A number of awards | B: | C: | Row 1 | In several rows | A: | C: | None | No | D: | The highest |"
        "B: | No | No | A larger award | One | Yes"
    ),
    "panel": (
        f"Let me say | {NO_LISTS} C: | The highest | D: | None | No | $3000 | Each row is one review |takes each | Yes"
    ),
    "need": (
        f"{FUNDS} A number of awards | B: | C: | {NO_LISTS} D: | The highest | B: | The most awards | E: |"
        "The most that each may get | F: | No | Yes | No | Yes"
    ),
}


@pytest.mark.parametrize("name", DESCRIPTIONS)
def test_saying_what_each_column_is_gives_the_right_awards(name, tmp_path):
    office = MONEY_OFFICES[name]
    assert awards(answered(DESCRIPTIONS[name], tmp_path / "r.yaml", **written(office, tmp_path))[0]) == office["awards"]


@pytest.mark.parametrize(
    "script",
    [
        "'Major' means | only preferred | 'Preferred county' means | It is required | That is right | One | Yes",
        f"{FUNDS} A number of awards | B: | C: | {NO_LISTS} D: | The highest | No | 'Major' means | only preferred |"
        "'Preferred county' means | It is required | Yes | No | One | Yes",
    ],
)
def test_all_the_criteria_are_shown_at_once_and_can_be_corrected(script, tmp_path):
    files = written(MONEY_OFFICES["preference"], tmp_path)
    imported, dialogue = answered(script, tmp_path / "r.yaml", **files)
    fund = imported.file["colleges"]["Weir Music"]
    assert (fund["open_to"], fund["favours"]) == ({"County": "Clark"}, {"Major": "Music"})
    assert any(
        "'Major' is one of these\n  'Preferred county': the student's 'County'" in text for text in dialogue.said
    )


def test_one_fund_may_give_awards_of_one_size_or_equal_shares(tmp_path):
    files = {"students": TABLES / "best-gets-least/students.csv", "budget": "$900"}
    for ending, award in (("An award of one size | 300", 300), ("An equal share | 2", 450)):
        script = f"Let me say | Row 1 | A: | B: | The highest | No | {ending} | Yes"
        assert awards(answered(script, tmp_path / "r.yaml", **files)[0])["Ana Diaz"] == f"The Fund {award}"


def test_a_stranger_in_a_grid_can_be_left_out(tmp_path):
    script = (
        "Let me say | Row 1 | A: | A number of seats | B: | Row 1 | In a column for each college | A: | all | None; |"
        "The highest | None | None | No | No | Yes"
    )
    imported = answered(script, tmp_path / "r.yaml", **files_in(TABLES / "grid-with-a-stranger"))[0]
    assert imported.file["students"]["bo"]["preferences"] == ["Biology", "Drama"]


def test_a_range_of_seats_is_split(tmp_path):
    files = files_in(TABLES / "min-max-in-one-cell")
    script = (
        f"{FUNDS} A number of seats | B: | Row 1 | In a column for each place | A: | B-C | No | No | Split it | Yes"
    )
    for answers in ("the fewest and the most | Yes", script):
        first = next(iter(answered(answers, tmp_path / "r.yaml", **files)[0].file["colleges"].values()))
        assert first == {"capacity": 7, "min_students": 4}


def test_a_stop_within_the_questions_does_not_advise_them():
    with pytest.raises(InputError) as caught:
        import_table(**files_in(TABLES / "min-max-in-one-cell"), dialogue=Scripted("Stop"))
    assert "--ask" not in str(caught.value) and "import template" in str(caught.value)


def interrupted(run, script, recipe):
    with pytest.raises(KeyboardInterrupt):
        run(dialogue=Scripted(f"{script} | ^C"), on_recipe=lambda text: recipe.write_text(text(str(recipe)), "utf-8"))


@pytest.mark.parametrize("name", ["travel", "hardship"])
def test_the_questions_go_on_from_wherever_they_were_interrupted(name, tmp_path):
    office, recipe = MONEY_OFFICES[name], tmp_path / "saved" / "r.yaml"
    files = written(office, tmp_path)
    recipe.parent.mkdir()
    for steps in (office["answers"].split("|"), DESCRIPTIONS[name].split("|")):
        interrupted(
            lambda **more: import_table(**files, options=[("--word", "college=grant")], **more), steps[0], recipe
        )
        for step in steps[1:-1]:
            interrupted(lambda **more: import_recipe(recipe, **more), step, recipe)
        dialogue = Scripted(steps[-1])
        imported = import_recipe(recipe, dialogue=dialogue)
        assert awards(imported) == office["awards"] and imported.file["words"]["college"] == "grant"
        assert dialogue.said[0].startswith("The student")


def test_an_answer_is_not_given_again_if_its_question_has_changed(tmp_path):
    files, recipe = written(MONEY_OFFICES["preference"], tmp_path), tmp_path / "r.yaml"
    interrupted(lambda **more: import_table(**files, **more), "That is right | Several | 2", recipe)
    files["colleges"].write_text(files["colleges"].read_text("utf-8").replace("Preferred county", "County"), "utf-8")
    dialogue = Scripted("None of them is | That is right | Leave this column out | Yes")
    assert import_recipe(recipe, dialogue=dialogue).file["students"]["Bo Chen"]["max_places"] == 2
    assert "'County': the student's" in dialogue.said[0]


def test_every_option_survives_an_interruption():
    hints = Hints(
        2, ["a,b", "c"], ["cost=X"], budget="$9", weights=["X=2"], numbered_from=0, sheets={"colleges": "b#c"}
    )
    assert Hints().with_flags(hints.as_flags()) == hints


SEATS = "Fund,Seats\nAdler,1\nBaird,1"
OF_SEATS = f"{FUNDS} A number of seats | B: |"


def described(script, folder, **tables):
    files = written(tables, folder)
    return answered(script, folder / "r.yaml", **files)[0].file


@pytest.mark.parametrize(
    ("how", "best", "scores"),
    [
        ("They are added up", "The highest", {"utilities": {"Ana": 4, "Bo": 10}}),
        ("Their mean", "The highest", {"utilities": {"Ana": 2, "Bo": 5}}),
        ("They are added up", "The lowest", {"ranking": ["Ana", "Bo"]}),
    ],
)
def test_several_scores_make_one_as_was_said(how, best, scores, tmp_path):
    script = f"{OF_SEATS} {NO_LISTS} Several | B-C | {how} | {best} | No | No | Yes"
    file = described(script, tmp_path, students="Name,Essay,Talk\nAna,1,3\nBo,4,6", colleges=SEATS)
    assert file["colleges"]["Adler"] == {"capacity": 1, **scores}


@pytest.mark.parametrize(
    ("best", "scores"),
    [("The highest", {"utilities": {"Ana": 2, "Bo": 5}}), ("The lowest", {"ranking": ["Ana", "Bo"]})],
)
def test_a_table_of_reviews_counts_as_was_said(best, scores, tmp_path):
    tables = {"students": "Name\nAna\nBo", "colleges": SEATS, "reviews": "Who,Mark\nAna,1\nAna,3\nBo,5"}
    file = described(f"{OF_SEATS} {NO_LISTS} No | No | Row 1 | A: | B: | {best} | Yes", tmp_path, **tables)
    assert file["colleges"]["Adler"] == {"capacity": 1, **scores}


def test_a_step_and_a_unit_are_taken_as_they_were_typed(tmp_path):
    script = f"Let me say | {NO_LISTS} D: | The highest | B: | C: | 250 | No | 2500 | CHF | Yes"
    file = described(script, tmp_path, students="Name,Request,Least,Score\nAna,1200,600,9\nBo,900,300,8")
    assert (file["students"]["Ana"]["cost"], file["unit"]) == ({"from": 600, "to": 1200, "step": 250}, "CHF")


def test_the_questions_go_on_with_the_sheet_that_was_named(tmp_path):
    sheets = {"Early": "Name,Score\nAna,9\nBo,8", "Late": "Name,Score\nCy,9\nDee,8"}
    book, recipe = written({"sheets": sheets}, tmp_path)["students"], tmp_path / "r.yaml"
    interrupted(lambda **more: import_table(f"{book}#Late", budget="$900", **more), "Let me say", recipe)
    dialogue = Scripted("Row 1 | A: | B: | The highest | No | An award of one size | 300 | Yes")
    assert list(import_recipe(recipe, dialogue=dialogue).file["students"]) == ["Cy", "Dee"]
