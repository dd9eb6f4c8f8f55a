"""Names, addresses and the office's own words, wherever a person reads."""

import csv
import html
import json
import re
from pathlib import Path

import pytest
from openpyxl import load_workbook

from matchcli.generate.random_markets import random_market
from tests.conftest import validator

WORDS = {"student": "intern", "college": "facility", "group": "board", "wage": "award"}
HOSTILE = "=HYPERLINK(1) <script>[red]{who} college\x1b[31m"


def named(data):
    """Each id stands for a name that does not hold it."""
    for section, word in (("students", "Pèrson"), ("colleges", "Place"), ("groups", "Body")):
        for id_, entry in data.get(section, {}).items():
            entry["name"] = f"{word} {id_[1:]}"
    return data | {"words": WORDS, "unit": "£"}


def page_text(name):
    body = re.sub(
        r"<(script|style)>.*?</\1>|<pre>.*?</pre>|<code>.*?</code>", "", Path(name).read_text("utf-8"), flags=re.DOTALL
    )
    return html.unescape(
        " ".join([re.sub(r"<[^>]*>", " ", body), *re.findall(r'(?:placeholder|aria-label)="(.*?)"', body)])
    )


@pytest.mark.parametrize("family", ["typed", "funds", "teams"])
def test_people_read_no_id_and_none_of_our_words(cli, write, family):
    plain = random_market(family, 12, 4, 3, 1)
    bare = cli("solve-near-stable", write("bare.json", plain), "--seed", 1).json
    market = write("m.json", named(plain))
    assert cli("solve-near-stable", market, "--seed", 1, "-o", "a.json").code == 0
    assert json.loads(Path("a.json").read_text("utf-8")) == bare
    first = {id_: entry["preferences"][0] for id_, entry in plain["students"].items()}
    matchings = ["a.json", write("nobody.json", {"matching": []}), write("everyone.json", {"matching": first})]
    commands = [("solve-near-stable",), ("find-coalitional", "--prefer", "placed"), ("compare", *matchings[:2])]
    read = []
    for matching in matchings:
        commands += [("check-pairwise", matching), ("check-coalitional", matching), ("explain", matching, "--all")]
        commands += [("explain", matching, "--college", "Place 0"), ("explain", matching, "--student", "s1")]
        read += [cli("report", market, matching, "-o", name).err for name in ("r.html", "r.xlsx")]
        read += [
            page_text("r.html"),
            *(entry["letter"] for entry in cli("explain", market, matching, "--all").json["students"]),
        ]
        for sheet in load_workbook("r.xlsx"):
            read += [sheet.title, *next(sheet.values), *(row[-1] for row in sheet.values if sheet.title == "Reasons")]
    for name, *rest in commands:
        result = cli(name, market, *rest, "--format", "table")
        read += [result.out, result.err]
    assert [
        found
        for text in read
        for found in re.findall(r"(?i).{0,30}(?<!-)\b(?:students?|colleges?|wages?|[scg]\d+)\b.{0,20}", text)
    ] == []
    assert all(re.search(phrase, " ".join(read)) for phrase in ("12 interns", "facilities", "Pèrson 1", "Place 0"))
    assert not re.search(r"\ba (intern|award)", " ".join(read))
    if family == "funds":  # where every amount, and no other figure, is a multiple of 500
        assert "£" in " ".join(read) and not re.findall(r".{20}(?<![£\d,.])\d[\d,]*[05]00\b(?!\.).{9}", " ".join(read))


@pytest.fixture
def market(write):
    students = {
        "1": {"name": "Zoë Ito", "email": "zoe@example.org"},
        "2": {"name": "zoe  ito"},
        "3": {"name": HOSTILE, "email": "+1@example.org"},
        "4@example.org": {},
    }
    return write(
        "m.json",
        {
            "words": {"student": "person", "students": "people", "college": "unit/ward"},
            "students": {id_: entry | {"preferences": ["7"]} for id_, entry in students.items()},
            "colleges": {"7": {"name": "King's College", "capacity": 3, "ranking": list(students)}},
        },
    )


def test_names_stay_text_and_two_that_are_alike_get_their_ids(cli, market):
    shown = cli("solve-sda", market, "--format", "table").out
    assert all(
        text in shown
        for text in ("3 of 4 people", "Zoë Ito (1)", "zoe  ito (2)", "King's College", "[red]{who} college")
    )
    assert "\x1b" not in shown
    cli("solve-sda", market, "-o", "a.xlsx")
    cells = [cell for row in load_workbook("a.xlsx")["Allocation"].iter_rows() for cell in row]
    assert [cell.data_type for cell in cells if "HYPERLINK" in str(cell.value)] == ["s"]
    cli("report", market, "a.xlsx", "-o", "r.html")
    assert "<script>[red]" not in Path("r.html").read_text("utf-8")
    assert "<script>[red]{who} college" in page_text("r.html")


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx", "r.xlsx", "letters.csv"])
def test_our_own_files_read_back_as_matchings(cli, market, name):
    cli("solve-sda", market, "--seed", 3, "-o", "a.xlsx")
    cli("solve-sda", market, "-o", "a.csv")
    cli("report", market, "a.xlsx", "-o", "r.xlsx")
    cli("explain", market, "a.xlsx", "--all", "-o", "letters.csv")
    result = cli("compare", market, "a.csv", name, "--strict")
    assert (result.code, result.json["unchanged"]) == (0, 4)


def test_the_letters_have_names_and_addresses_last_and_a_mark_only_in_a_file(cli, market):
    cli("solve-sda", market, "-o", "a.csv")
    piped = cli("explain", market, "a.csv", "--all", "--format", "csv").out
    cli("explain", market, "a.csv", "--all", "-o", "letters.csv")
    assert Path("letters.csv").read_bytes() == piped.encode("utf-8-sig")
    assert [row[-2:] for row in csv.reader(piped.splitlines())] == [
        ["name", "email"],
        ["Zoë Ito", "zoe@example.org"],
        ["zoe  ito", ""],
        ["'" + HOSTILE.replace("\x1b", "\\x1b"), "'+1@example.org"],
        ["", "4@example.org"],
    ]
    validator("explain").validate(cli("explain", market, "a.csv", "--all").json)


def test_anonymous_covers_names(cli, market, write):
    matching = write("b.json", {"matching": {"1": "7", "3": "7", "4@example.org": "7"}})
    write(
        "n.json",
        json.loads(Path(market).read_text("utf-8").replace('"4@example.org": {', '"4@example.org": {"name": "Dee", ')),
    )
    assert "Dee" in cli("explain", "n.json", matching, "--student", "2").out
    assert not re.search("Dee|4@", cli("explain", "n.json", matching, "--student", "2", "--anonymous").out)


@pytest.mark.parametrize(
    ("words", "said"), [({"students": "people"}, "add its singular"), ({"colege": "fund"}, "'college'")]
)
def test_a_fault_in_the_words_is_located(cli, write, words, said):
    (error,) = cli("solve-sda", write("m.json", {"words": words, "students": {}, "colleges": {}})).json["errors"]
    assert (error["path"], said in error["message"]) == (f"words.{next(iter(words))}", True)


@pytest.mark.parametrize("name", ["a.json", "a.yaml", "a.xlsx"])
def test_the_page_says_how_the_allocation_was_made(cli, market, name):
    cli("find-coalitional", market, "--prefer", "placed", "--seed", 41, "-o", name)
    cli("report", market, name, "-o", "r.html")
    told = re.search(r"According to.*", page_text("r.html"))[0]
    assert all(
        part in told for part in ("find-coalitional", "People placed: 3; no stable matching does better", "seed 41")
    )
    assert "edited" not in told


def test_the_page_claims_no_goal_for_an_edited_workbook_and_nothing_for_a_csv(cli, market):
    cli("find-coalitional", market, "--prefer", "placed", "-o", "a.xlsx")
    book = load_workbook("a.xlsx")
    book["Allocation"]["A2"] = "4@example.org"
    book.save("a.xlsx")
    cli("report", market, "a.xlsx", "-o", "r.html")
    assert "has been edited since" in page_text("r.html")
    assert "goal" not in page_text("r.html")
    cli("solve-sda", market, "-o", "a.csv")
    cli("report", market, "a.csv", "-o", "r.html")
    assert "According to" not in page_text("r.html")
