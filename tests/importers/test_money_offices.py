"""The tables of offices that give out money: from their files to the awards, by options and by answers."""

import csv
import shlex
from decimal import Decimal
from pathlib import Path

import pytest

from matchcli import InputError, find_coalitional, import_recipe, import_table
from tests.importers.dialogues import TABLES, answered, files_in
from tests.importers.table_sets import FOUNDATION, MONEY_OFFICES, files_of, workbook


def awards(imported):
    """What each winner gets, as `Fund 500`, with commas between several."""
    won = {}
    for place in sorted(find_coalitional(imported.market).matching, key=lambda place: -place.wage):
        won.setdefault(place.student, []).append(f"{place.college} {place.wage}")
    return {student: ", ".join(own) for student, own in won.items()}


def written(office, folder):
    for name, data in files_of(office).values():
        (folder / name).write_bytes(data)
    return {part: folder / name for part, (name, _) in files_of(office).items()}


def case(name, *options):
    return import_table(**files_in(TABLES / name), options=list(zip(options[::2], options[1::2])))


def qualifying(imported):
    return {id_: sorted(college.scores) for id_, college in imported.market.colleges.items()}


@pytest.mark.parametrize("name", MONEY_OFFICES)
def test_the_plainly_true_answers_give_the_right_awards(name, tmp_path):
    office = MONEY_OFFICES[name]
    imported, dialogue = answered(office["answers"], tmp_path / "r.yaml", **written(office, tmp_path))
    assert awards(imported) == office["awards"] and not imported.doubts
    assert not any("choice" in text for text in dialogue.said if text.startswith(("The student", "In all")))


@pytest.mark.parametrize("name", sorted(MONEY_OFFICES.keys() - {"hardship"}))  # whose numbers are ids only on request
def test_the_files_alone_give_the_right_awards(name, tmp_path):
    office = MONEY_OFFICES[name]
    imported = import_table(**written(office, tmp_path), options=list(office.get("options", {}).items()), rule="order")
    assert awards(imported) == office["awards"]
    assert all("applies_to" in student for student in imported.file["students"].values())


def test_a_foundations_round_takes_four_answers(cli, tmp_path):
    imported, dialogue = answered(" | | | ", tmp_path / "r.yaml", **FOUNDATION)
    assert dialogue.defaults == ["That is right", "Leave this column out", "One", "Yes"]
    assert sum(imported.totals.qualified.values()) == 1117
    student = imported.file["students"]["A1000"]
    assert student.keys() == {"name", "email", "applies_to", "score", "traits"}
    assert student["traits"].keys() == {"Major", "County", "Year", "GPA", "First generation"}

    done = cli("import", "recipe", "r.yaml", "--sure", "-o", "m.json")
    assert "Fund 03: 2 awards of $1,500, for Junior or Sophomore; 65 qualify" in done.err
    assert "Nobody qualifies for Fund 01, Fund 06, Fund 13, Fund 22, Fund 32 or Fund 52" in done.err
    places = cli("find-coalitional", "m.json", "--seed", 1).json["matching"]
    score, got = imported.market.applications.scores, {place["student"]: place["wage"] for place in places}
    for place in places:
        better = [
            id_ for id_ in imported.market.colleges[place["college"]].scores if score[id_] > score[place["student"]]
        ]
        assert all(got.get(id_, 0) >= place["wage"] for id_ in better)


def test_the_printed_advice_settles_every_doubt_of_the_foundation(cli):
    command = ["import", "table", "--students", FOUNDATION["students"], "--colleges", FOUNDATION["colleges"]]
    first = cli(*command)
    advice = [line.split("settle it with ")[1].split(" (")[0] for line in first.err.splitlines() if "check: " in line]
    assert len(advice) == 2 and cli(*command, "--sure").code == 2
    assert cli(*command, "--sure", *shlex.split(" ".join(advice))).json == first.json


# What a cell and a column mean


def test_a_minimum_is_a_lower_bound_and_its_column_is_still_the_score():
    imported = case("minimum-read-as-equal", "--open-to", "GPA=Min GPA..")
    assert qualifying(imported)["Merit"] == ["Ana Diaz", "Bo Chen"] and not imported.doubts
    assert imported.file["colleges"]["General"]["utilities"]["Dee Fox"] == 2.5


def funds_called(ids):
    return "Fund,Award,Recipients\n" + "".join(f"{id_},$500,1\n" for id_ in ids)


@pytest.mark.parametrize("ids", [["Hale", "Weir"], ["Hale", "Weir", "Roth"], ["1", "2", "3"]])
@pytest.mark.parametrize("choices", [("", "", ""), ("Choice 1,Choice 2,", "1,2,", "2,1,")])
def test_a_reviewers_number_is_not_a_funds(imported, ids, choices):
    students = "Name,{}Reviewer 1,Reviewer 2\nana,{}70,90\nbo,{}95,85".format(*choices)
    market = imported(students=students, colleges=funds_called(ids)).json
    if choices[0]:
        assert market["colleges"][ids[0]]["utilities"] == {"ana": 80, "bo": 90}
    else:
        assert market["students"]["ana"] == {"applies_to": "all", "score": 80}


def test_other_numbered_marks_are_a_doubt_and_no_grid(imported):
    result = imported(students="Name,Essay 1,Essay 2\nana,70,90\nbo,95,85", colleges=funds_called(["Hale", "Weir"]))
    assert result.json["students"]["ana"] == {"applies_to": "all"}
    assert "could matter: 'Essay 1' (70, 95)" in " ".join(result.err.split())


@pytest.mark.parametrize(
    ("students", "options", "expected"),
    [
        ("Name,Rating 1,Rating 2\nana,70,90\nbo,95,85", [], ["2", "1"]),
        ("Name,Essay 1,Essay 2\nana,70,90\nbo,95,85", ["--grid", "scores"], ["2", "1"]),
        ("Name,Q5_1,Q5_2\nana,,x\nbo,x,", [], ["2"]),
    ],
)
def test_numbered_headings_may_still_be_about_funds(imported, students, options, expected):
    result = imported(*options, students=students, colleges=funds_called("12"))
    assert result.json["students"]["ana"]["preferences"] == expected


NUMBERED_FUNDS = "Fund ID,Fund,Award,Recipients\n1,Hale,$500,1\n2,Weir,$900,2"


@pytest.mark.parametrize("colleges", [NUMBERED_FUNDS, funds_called(["Hale", "Weir"]), funds_called("12")])
@pytest.mark.parametrize("heading", ["Most awards", "Most scholarships", "Most places", "Maximum awards"])
def test_a_cap_on_awards_is_not_a_funds_number(imported, heading, colleges):
    result = imported(
        "--applies-to", "all", "--sure", students=f"Name,Score,{heading}\nana,8,1\nbo,9,2", colleges=colleges
    )
    assert result.json["students"]["bo"] == {"applies_to": "all", "score": 9, "max_places": 2}
    assert imported(students=f"Name,Score,{heading}\nana,8,1\nbo,9,2", colleges=colleges).json == result.json


@pytest.mark.parametrize(
    ("heading", "code"),
    [("Awards held", 2), ("Class", 2), ("Department", 2), ("Prize", 2), ("Scholarship", 0), ("Fund", 0), ("Choice", 0)],
)
def test_small_numbers_name_funds_without_a_doubt_only_if_their_heading_says_so(imported, heading, code):
    assert imported("--sure", students=f"Name,Score,{heading}\nana,8,1\nbo,9,2", colleges=NUMBERED_FUNDS).code == code


@pytest.mark.parametrize("colleges", [NUMBERED_FUNDS, "Project,Capacity\n1,1\n2,1"])
@pytest.mark.parametrize("heading", ["Choice", "Preference"])
def test_a_lone_choice_is_a_number_from_the_other_table(imported, heading, colleges):
    market = imported("--sure", students=f"Name,Score,{heading}\nana,8,2\nbo,9,1", colleges=colleges).json
    first, second = market["colleges"]
    assert [student["preferences"] for student in market["students"].values()] == [[second], [first]]


@pytest.mark.parametrize(
    "students",
    [
        "Name,Topic,Choice\nana,Oak,1\nana,Elm,2\nbo,Oak,1",
        "Name,Topic,Choice\nana,Oak,1\nbo,Elm,1",
        "Name,Project,Choice\nana,Oak,1\nbo,Elm,2",
    ],
)
def test_but_not_where_it_may_be_a_rank_beside_wrong_names(imported, students):
    assert imported(students=students, colleges="Project,Capacity\n1,1\n2,1").code == 2


@pytest.mark.parametrize("heading", ["Fund ID", "Scholarship number", "Award code"])
def test_a_funds_id_in_both_tables_is_the_choice_and_no_criterion(imported, heading):
    colleges = NUMBERED_FUNDS.replace("Fund ID", heading)
    market = imported("--sure", students=f"Name,Score,{heading}\nana,8,2\nbo,9,1", colleges=colleges).json
    assert [student["preferences"] for student in market["students"].values()] == [["Weir"], ["Hale"]]


@pytest.mark.parametrize(
    ("heading", "funds_heading"), [("Number of awards", "Number of awards"), ("Grant number", "Recipients")]
)
def test_but_a_count_of_awards_or_an_id_of_something_else_is_not(imported, heading, funds_heading):
    colleges = NUMBERED_FUNDS.replace("Recipients", funds_heading)
    market = imported(students=f"Name,Score,{heading}\nana,8,2\nbo,9,1", colleges=colleges).json
    assert [student["applies_to"] for student in market["students"].values()] == ["all", "all"]


@pytest.mark.parametrize(("value", "code"), [("$2000", 0), ('"$2,001"', 2)])
def test_an_award_that_no_fund_could_pay_is_a_doubt(imported, value, code):
    colleges = f"Fund,Total,Recipients,Endowment value\nHale,$2000,1,{value}\nWeir,$900,2,$80000"
    result = imported("--applies-to", "all", "--sure", students="Name,Score\nana,8\nbo,9", colleges=colleges)
    assert (result.code, "always more than the whole budget" in result.err) == (code, bool(code))


@pytest.mark.parametrize("heading", ["Fund ID", "Fund code", "Scholarship number", "Fund year"])
def test_a_funds_label_is_no_amount(imported, heading):
    colleges = NUMBERED_FUNDS.replace("Fund ID", heading)
    market = imported(students="Name,Score\nana,8\nbo,9", colleges=colleges).json
    assert [fund["budget"] for fund in market["colleges"].values()] == [500, 1800]


def test_an_award_for_each_year_is_an_amount(imported):
    market = imported(students="Name,Score\nana,8", colleges="Fund,Award/year,Recipients\nHale,500,2").json
    assert market["colleges"]["Hale"] == {"budget": 1000, "wages": [500], "utilities": {"ana": 8}}


@pytest.mark.parametrize(
    "top",
    ["Applicant,Score\nanna,9", "Applicant,Score\nanna,", "Applicant,1\nanna,9", "Spring reviews,\nWho,Score\nanna,9"],
)
def test_a_first_review_with_a_wrong_name_is_not_taken_for_the_header(imported, top):
    result = imported(students="Name\nana\nbo", colleges=funds_called(["Hale"]), reviews=f"{top}\nbo,8\nana,3")
    assert result.code == 2 and "unknown student 'anna'" in result.err


@pytest.mark.parametrize("reviews", ["anna,9\nbo,8\nana,3", "Applicant,Score\nanna,9\nbob,8"])
def test_nor_where_the_reviews_have_no_header_or_no_known_student(imported, reviews):
    result = imported(students="Name\nana\nbo", colleges=funds_called(["Hale"]), reviews=reviews)
    assert result.code == 2 and "the reviews need headings" in result.err


@pytest.mark.parametrize(
    ("name", "pair", "expected"),
    [
        ("any-admits-nobody", "Major=Major", {"General Fund": 4, "Nurses Fund": 2, "Bio Fund": 2}),
        ("no-bars-the-needy", "Financial need=Need required", {"Merit Fund": 4, "Need Fund": 2}),
    ],
)
def test_any_and_no_admit_everyone_by_option_by_recipe_and_by_dialogue(name, pair, expected, tmp_path):
    script = (
        "Let me say | Row 1 | A: | A budget | B: | C: | None | Row 1 | In a column for each place | A: | D-E | C: | "
        "The highest | None | No | Yes | No | Yes"
    )
    described = answered(script, tmp_path / "r.yaml", **files_in(TABLES / name))[0]
    for imported in (case(name, "--open-to", pair), import_recipe(TABLES / name / "recipe.yaml"), described):
        assert imported.totals.qualified == expected


def test_a_no_can_be_said_to_ask_for_a_no():
    imported = case("no-bars-the-needy", "--open-to", "Financial need=Need required", "--match-no", "Need required")
    assert qualifying(imported)["Merit Fund"] == ["Bo Chen", "Dee Fox"]


@pytest.mark.parametrize("options", [(), ("--unlisted", "last", "--open-to", "Major=Major")])
def test_a_criterion_is_not_taken_for_the_funds_name(options):
    assert case("criterion-becomes-fund", *options).totals.qualified == {
        "General Fund": 4,
        "Smith Memorial": 2,
        "Jones Award": 2,
    }


@pytest.mark.parametrize(("name", "trait", "own"), [("Name", "County", "County"), ("Grant", "Field", "Studies")])
def test_nor_is_one_under_other_headings(imported, name, trait, own):
    result = imported(
        students=f"Student,{own},Score\nana,Adams,9\nbo,Clark,8",
        colleges=f"{name},Budget,Amount,{trait}\nHale,$900,$900,Adams\nWeir,$500,$500,Clark",
    )
    assert result.json["colleges"]["Hale"]["open_to"] == {own: "Adams"} and "read as criteria" in result.err


def test_criteria_are_not_taken_for_choices():
    imported = case("criterion-read-as-choice")
    assert imported.file["colleges"]["Power Fund"]["open_to"] == {
        "Program": "Electrical Engineering",
        "Level": ["Junior", "Senior"],
    }
    assert qualifying(imported)["Women in Computing"] == ["101", "104", "106"]


def test_a_criterion_may_be_only_preferred(imported):
    result = imported(
        *("--applies-to", "all", "--favours", "Age=..Oldest", "--sure"),
        students="Name,Age,Score\nana,30,9\nbo,20,8",
        colleges="Fund,Award,Awards,Oldest\nHale,$500,1,25",
    )
    assert result.json["colleges"]["Hale"] == {"budget": 500, "wages": [500], "favours": {"Age": {"to": 25}}}


def test_a_column_that_shuts_out_everyone_is_a_doubt_also_in_a_recipe(imported, cli):
    tables = {
        "students": "Name,Year,Score\nana,Jr,9\nbo,Sr,8",
        "colleges": "Fund,Award,Awards,Year\nHale,$500,1,Junior\nWeir,$500,1,Senior\nOpen,$500,1,Sr",
    }
    options = ("--applies-to", "all", "--open-to", "Year=Year")
    assert "nobody meets 'Year' at 2 of the 3 colleges" in imported(*options, **tables).err
    assert "'seldom_met'" in cli("import", "recipe", "r.yaml", "--sure").err
    assert imported(*options, "--seldom-met", "Year", "--sure", **tables).code == 0
    assert cli("import", "recipe", "r.yaml", "--sure").code == 0


def test_a_funds_column_that_nothing_can_test_is_a_doubt(imported):
    colleges = "Fund,Award,Awards,Donor,Major\nHale,$500,1,Al Hale,Nursing\nWeir,$500,1,Bo Weir,"
    said = imported("--applies-to", "all", students="Name,Score\nana,9\nbo,8", colleges=colleges).err
    assert "'Major' (Nursing) was left out, but could matter" in said and "'Donor' (" not in said


def test_a_forms_questions_pair_with_the_donors_words_and_make_sentences(imported):
    result = imported(
        students="Email,What year are you in?,Cumulative GPA,Are you a first-generation student?,Score\n"
        "a@x.org,Junior,3.8,Yes,4\nb@x.org,Senior,2.9,No,5",
        colleges="Name of scholarship,Award value,# of awards,Class standing,GPA requirement,First-gen?\n"
        "Smith,$900,1,Junior/Senior,3.0+,\nJones,$500,2,Any,None,Yes",
    )
    assert (
        "Jones: 2 awards of $500, for those with Yes for 'Are you a first-generation student?'; 1 qualifies"
        in result.err
    )
    assert result.json["colleges"]["Smith"]["open_to"] == {
        "What year are you in?": ["Junior", "Senior"],
        "Cumulative GPA": {"from": 3},
    }


def test_a_column_of_exclusions_is_not_taken_for_its_opposite(imported):
    colleges = "Fund,Award,Awards,Excluded majors\nA,$500,1,\nB,$900,1,Art"
    result = imported(students="Name,Major,Score\nana,Nursing,9\nbo,Art,8", colleges=colleges)
    assert "open_to" not in result.json["colleges"]["B"] and "'Excluded majors' (Art)" in result.err


@pytest.mark.parametrize(
    "students",
    [
        "Name,Hale,Weir,Score\nana,x,x,9\nbo,x,,8",
        "Name,Scholarships applied for,Score\nana,Hale; Weir,9\nbo,Hale,8",
        "Name,Scholarship,Reviewer,Score\nana,Hale,Ito,8\nana,Hale,Jung,6\nana,Weir,Ito,9\nbo,Hale,Ito,9",
    ],
)
def test_applications_to_funds_have_no_order_unless_something_says_so(imported, students):
    result = imported(students=students, colleges="Scholarship,Amount,Number\nHale,$500,2\nWeir,$2000,1")
    assert result.json["students"]["ana"]["applies_to"] == ["Hale", "Weir"]
    assert "a larger award is better" in result.err and "best first  " not in result.err


# Amounts


def test_an_award_with_no_number_and_a_highest_award_with_no_request_are_asked_about(imported):
    students, prizes = "Name,Score\nana,9\nbo,8", "Prize,Amount\nMaths,£100\nArt,£250"
    assert "--capacity 1 (each fund gives one award)" in imported(students=students, colleges=prizes).err
    assert imported("--capacity", 1, students=students, colleges=prizes).json["colleges"]["Art"]["budget"] == 250
    assert "may only be the most" in imported(students=students, colleges="Fund,Total,Max award\nA,£900,£300").err


def test_the_best_gets_the_most_and_tied_awards_are_a_doubt():
    imported = case("best-gets-least", "--unlisted", "last")
    assert awards(imported)["Ana Diaz"] == "Zeta Scholarship 5000"
    assert [doubt.offers("--tied-awards") for doubt in imported.doubts] == [True]


def test_an_old_recipe_that_ties_awards_keeps_its_market_with_a_note_whose_advice_works(cli, write):
    folder = TABLES / "best-gets-least"
    recipe = (
        f"students: {{file: '{folder / 'students.csv'}', id: Name, score: Score, unlisted: last}}\n"
        f"colleges: {{file: '{folder / 'colleges.csv'}', id: Fund, budget: Budget, wage: Award amount}}"
    )
    old = cli("import", "recipe", write("r.yaml", recipe), "--sure")
    assert old.json["students"]["Ana Diaz"] == {"preferences": [["Alpha Book Prize", "Zeta Scholarship"]]}
    assert "'applies_to: all' in place of 'unlisted'" in old.err
    new = cli("import", "recipe", write("r.yaml", recipe.replace("unlisted: last", "applies_to: all")))
    assert new.json["students"]["Ana Diaz"] == {"applies_to": "all", "score": 95} and "tie" not in new.err


def test_below_a_ranked_choice_the_larger_award_can_come_first(imported):
    tables = {"students": "Name,Choice 1\nana,B\nbo,A", "colleges": "Fund,Award,Awards\nA,$100,1\nB,$200,1\nC,$900,1"}
    tied = imported("--unlisted", "last", **tables)
    assert tied.json["students"]["ana"]["preferences"] == ["B", ["A", "C"]] and "--tied-awards larger" in tied.err
    untied = imported("--unlisted", "last", "--tied-awards", "larger", "--sure", **tables)
    assert untied.json["students"]["ana"]["preferences"] == ["B", "C", "A"]


def test_equal_awards_without_lists_keep_their_keys(imported):
    colleges = "Fund,Budget,Award amount\nA,$500,$500\nB,$1000,$500"
    result = imported("--unlisted", "last", "--sure", students="Name,Score\nana,9\nbo,8", colleges=colleges)
    assert result.json["students"]["ana"] == {"preferences": [["A", "B"]]}


def test_a_request_is_capped_by_the_highest_award(imported):
    assert awards(case("highest-award-as-seats", "--rule", "order"))["Ana Diaz"] == "Biology 800"
    result = imported(
        students="Name,Score,Request,Minimum request\nana,9,900,300\nbo,8,900,700",
        colleges="Fund,Budget,Highest award\nA,2000,500",
    )
    assert result.json["colleges"]["A"]["offers"] == {"ana": {"from": 300, "to": 500, "step": 10}, "bo": []}


def test_a_least_amount_makes_awards_partial():
    imported = case("least-amount")
    assert (imported.file["raises"], imported.file["rule"], imported.doubts) == ("by_merit", "order", [])
    assert awards(imported) == {"ana": "Travel 1500", "bo": "Travel 900"}
    assert awards(case("least-amount", "--step", "400")) == {"ana": "Travel 1500", "bo": "Travel 800"}
    with pytest.raises(InputError, match="the rule must be 'order'"):
        case("least-amount", "--rule", "total")


def test_a_total_is_shared_and_rounded_down(imported):
    assert case("false-total").file["colleges"]["Merit"] == {"budget": 5000, "wages": [2500]}
    result = imported("--budget", "$1,000", "--capacity", 3, "--sure", students="Name,Score\nana,9\nbo,8")
    assert result.json["colleges"] == {"The Fund": {"budget": 1000, "max_students": 3, "wages": [Decimal("333.33")]}}
    assert "rounded down" in result.err and result.json["unit"] == "$"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--budget", "900"], "nothing says what a student gets"),
        (["--budget", "2,500"], "write it with its currency"),
        (["--budget", "0"], "above 0"),
        (["--budget", "$900", "--award", "£300"], "use one unit"),
        (["--budget", "900", "--colleges", "students.csv"], "leave out --budget or --colleges"),
        (["--budget", "900", "--award", "300", "--step", "50"], "--step is for partial awards"),
        (["--budget", "900", "--award", "300", "--combine", "mean"], "--combine needs several columns"),
        (["--budget", "900", "--award", "300", "--favours", "A=B"], "needs a table of colleges"),
        (["--applies-to", "all", "--unlisted", "last"], "leave out --unlisted"),
    ],
)
def test_options_that_cannot_hold_are_refused(imported, options, words):
    result = imported(*options, students="Name,Score\nana,9\nbo,8")
    assert result.code == 2 and words in result.err


def test_one_award_for_colleges_that_are_taken_from_the_lists(imported):
    assert imported("--capacity", 2, "--award", "$500").json["colleges"]["Kelp"] == {"budget": 1000, "wages": [500]}


def test_money_that_nobody_is_paid_is_not_seats(imported):
    result = imported(colleges="Lab,Budget\nKelp,$900\nMoss,$900\nFern,$900")
    assert result.code == 2 and "--award AMOUNT" in result.err


# Scores


@pytest.mark.parametrize(
    ("options", "score"),
    [((), 10), (("--combine", "mean"), 10), (("--combine", "sum"), 20), (("--combine", "complete"), None)],
)
def test_a_blank_beside_other_reviewers_is_a_doubt_until_it_is_explained(options, score):
    columns = [word for number in "123" for word in ("--column", f"utility=Reviewer {number}")]
    imported = case("blank-reviewer", *columns, *options)
    assert imported.file["colleges"]["SURF"]["utilities"].get("Ana Diaz") == score
    assert len(imported.doubts) == (not options)


def test_a_recipe_doubts_such_a_blank_too(cli, write):
    folder = TABLES / "blank-reviewer"
    recipe = (
        f"students: {{file: '{folder / 'students.csv'}', id: Name, choices: First choice,"
        " score: [Reviewer 1, Reviewer 2, Reviewer 3]}\n"
        f"colleges: {{file: '{folder / 'colleges.csv'}', id: Program, capacity: Places}}"
    )
    assert "set 'combine'" in cli("import", "recipe", write("r.yaml", recipe), "--sure").err
    assert cli("import", "recipe", write("r.yaml", recipe.replace("3]", "3], combine: mean")), "--sure").code == 0


REVIEWS = "Applicant,Reviewer,Score\nana,Hale,7\nana,Ito,8\nana,Jung,8\nbo,Hale,9\nbo,Ito,"
APPLICANTS = "Name,Request\nana,$500\nbo,$500\ncy,$500"


def test_a_table_of_reviews_gives_each_students_mean(imported):
    result = imported("--budget", "$500", "--sure", students=APPLICANTS, reviews=REVIEWS)
    assert [student["score"] for student in result.json["students"].values()] == [Decimal("7.67"), 9, -1]
    assert "read a blank score as unacceptable: 'cy'" in result.err
    assert (
        "unknown student 'anna'" in imported("--budget", "9", students=APPLICANTS, reviews=f"{REVIEWS}\nanna,Ito,1").err
    )


@pytest.mark.parametrize(
    "script",
    [
        "has a row for each review | Yes",
        "Let me say | Applicants | Row 1 | A: | None | B: | No | The sheet 'Reviews' | Row 1 | A: | C: | "
        "The highest | Yes",
    ],
)
def test_a_sheet_of_reviews_is_offered(tmp_path, script):
    (path := tmp_path / "b.xlsx").write_bytes(workbook({"Applicants": APPLICANTS, "Reviews": REVIEWS}))
    imported = answered(script, tmp_path / "r.yaml", students=path, budget="$500")[0]
    assert awards(imported) == {"bo": "The Fund 500"}


# Other tables that were misread


def test_a_result_is_no_choice(tmp_path):
    imported = answered(" | ", tmp_path / "r.yaml", **files_in(TABLES / "result-read-as-choice"))[0]
    assert imported.file["students"]["s2"]["preferences"] == ["Elm"]


def test_a_row_that_repeats_a_heading_of_the_other_table_is_a_header(imported):
    assert list(case("header-becomes-a-fund", "--unlisted", "last", "--capacity", "1").market.colleges) == [
        "A/1",
        "A/2",
        "B/1",
    ]
    result = imported(
        "--unlisted", "last", "--capacity", 1, students="nimi,ala\nx,a\ny,b", colleges="paja,ala\nK,a\nM,b"
    )
    assert len(result.json["colleges"]) == 2


def test_an_order_of_categories_that_nothing_states_is_a_doubt():
    (doubt,) = case("category-becomes-types").doubts
    assert "reserved" in doubt.text and doubt.offers("--types")


def test_seats_for_different_categories_are_not_added_up():
    with pytest.raises(InputError, match="give each row a name of its own"):
        case("seats-in-rows", "--repeats", "add", "--open-to", "Category=Category")


def test_an_application_number_keeps_namesakes_apart():
    for imported in (case("application-number"), import_recipe(TABLES / "application-number/recipe.yaml", sure=True)):
        assert len(imported.market.students) == 4
        assert imported.file["students"]["2400124"]["preferences"] == ["Power"]


def test_no_false_alarms(imported):
    assert not any("repeated" in note for note in case("false-repeats").notes)
    with (TABLES / "false-total/colleges.csv").open(encoding="utf-8") as file:
        bare = "\n".join(",".join(f'"{cell}"'.replace("$", "") for cell in row) for row in csv.reader(file))
    students = "Name,Choice 1\nana,Chen\nbo,Merit"
    assert imported("--decimal", "point", "--sure", students=students, colleges=bare).code == 0


def test_the_sheets_of_a_workbook_need_no_naming(cli):
    sheets = {"Notes": "Kept by the office", "5a": "Name,Choice 1\nana,Kelp", "5b": "Choice 1,Name\nMoss,bo"}
    Path("b.xlsx").write_bytes(workbook(sheets | {"Labs": "Lab,Seats\nKelp,1\nMoss,2"}))
    assert "--all-sheets students" in cli("import", "table", "--students", "b.xlsx").err
    result = cli(
        "import", "table", "--students", "b.xlsx", "--all-sheets", "students", "--sure", "--write-recipe", "r.yaml"
    )
    assert (list(result.json["students"]), result.json["colleges"]["Moss"]) == (["ana", "bo"], {"capacity": 2})
    assert cli("import", "recipe", "r.yaml", "--sure").json == result.json


@pytest.mark.parametrize("flags", [["--budget", "$2,500.50"], ["--budget", "900", "--award", "100.25"]])
def test_options_may_have_cents(cli, write, flags):
    table = write("students.csv", "Applicant,Score,Amount requested\nAna,9,500\nBo,8,700\n")
    result = cli("import", "table", "--students", table, *flags)
    assert (result.code, flags[-1].strip("$0").replace(",", "") in result.out) == (0, True), result.err


@pytest.mark.parametrize(("major", "who"), [("Art", "'bo', who meets"), ("", "'bo', 'cy', who meet no")])
def test_a_note_names_those_who_left_a_tested_column_blank(imported, major, who):
    students = f"Name,Score,Major\nana,8,Art\nbo,9,\ncy,7,{major}"
    assert who in imported(students=students, colleges="Fund,Award,Recipients,Majors\nHale,$500,1,Art").err
