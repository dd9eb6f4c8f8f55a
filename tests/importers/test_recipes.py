"""A recipe is obeyed exactly, rebuilds the market that it was written from, and stops at what it does not cover."""

import json
from decimal import Decimal

import pytest
import yaml
from hypothesis import given

from matchcli import InputError, import_recipe, import_table
from tests.conftest import validator
from tests.importers.offices import OFFICES
from tests.importers.test_kinds import KINDS, NAMES, lists
from tests.importers.test_layouts import LAYOUTS, PEOPLE, source
from tests.importers.test_layouts import NAMES as COLLEGES
from tests.markets import rngs


def assert_rebuilt(folder, *files, **options):
    """Returns whether the tables could be imported at all."""
    recipe = folder / "saved" / "recipe.yaml"
    recipe.parent.mkdir(exist_ok=True)
    try:
        first = import_table(*files, **options, on_recipe=lambda text: recipe.write_text(text(str(recipe)), "utf-8"))
    except InputError:
        with pytest.raises(InputError, match="still open"):
            import_recipe(recipe)
        return False
    assert import_recipe(recipe).file == first.file
    validator("recipe").validate(yaml.safe_load(recipe.read_text("utf-8")))
    return True


@given(rng=rngs)
def test_a_written_recipe_rebuilds_the_same_market(tmp_path, rng):
    colleges = rng.choice([*COLLEGES, ["no", "a: b", "#x", "'q'", "~"]])
    wishes = {id_: rng.sample(colleges, rng.randint(1, len(colleges))) for id_ in rng.choice(PEOPLE)}
    views = {id_: rng.sample(list(wishes), len(wishes)) for id_ in colleges}
    tables = {
        "s.csv": rng.choice(LAYOUTS)(rng, "Student", "College", wishes, colleges),
        "c.csv": [["College", "Seats"], *([name, "2"] for name in colleges)],
        "r.csv": rng.choice(LAYOUTS)(rng, "College", "Student", views, list(wishes)),
    }
    for name, rows in tables.items():
        (tmp_path / name).write_bytes(source(rows, rng).data)
    rankings = tmp_path / "r.csv" if rng.random() < 0.4 else None
    options = rng.choice([[], [("--unlisted", "last")], [("--lists", "tied")]])
    assert_rebuilt(tmp_path, tmp_path / "s.csv", tmp_path / "c.csv", rankings=rankings, options=options)


def test_every_kind_of_table_is_rebuilt(tmp_path):
    done = [assert_rebuilt(tmp_path, *[KINDS / "wrong-sheet/book.xlsx"] * 2)]
    for kind in NAMES:
        colleges = next((KINDS / kind).glob("colleges.*"), None)
        done.append(assert_rebuilt(tmp_path, KINDS / kind / "students.csv", colleges, capacity=None if colleges else 2))
    for office in (office for office in OFFICES.values() if "colleges" in office):
        for part in ("students", "colleges"):
            (tmp_path / part).write_text(office[part], "utf-8")
        done.append(assert_rebuilt(tmp_path, tmp_path / "students", tmp_path / "colleges"))
    assert sum(done) > 70


FORM = """Surname,First name,Status,Programme,Age,Essay,Interview,Hours,Grade,1st choice,2nd choice,Comments
Hale,Kim,Active,Civil,20,50,80,10,B,Bridges,C2,
Park,Lou,Withdrawn,Civil,30,90,90,10,A,B1,,late
Diaz,Max,Active,Power,41,70,60,20,A,B1 - Bridges (Dr Iver),Chips,
"""
COURSES = """Code,Title,Hours available,Programmes,Youngest,Oldest
B1,Bridges,20,Civil,,
C2,Chips,30,Civil; Power,18,40
D3,Dams,10,,,
"""


@pytest.fixture
def build(write, tmp_path):
    def built(students=(), colleges=(), form=FORM, **top):
        recipe = {
            "students": {
                "file": "form.csv",
                "id": ["Surname", "First name"],
                "choices": ["1st choice", "2nd choice"],
                **dict(students),
            },
            "colleges": {
                "file": "courses.csv",
                "id": "Code",
                "known_by": "Title",
                "in_labels": True,
                "budget": "Hours available",
                **dict(colleges),
            },
            **top,
        }
        for part, table in (("students", FORM), ("colleges", COURSES)):
            used = json.dumps([recipe[part], recipe["colleges"].get("open_to")])
            recipe[part].setdefault("ignore", [h for h in table.splitlines()[0].split(",") if f'"{h}"' not in used])
        write("form.csv", form), write("courses.csv", COURSES)
        return import_recipe(tmp_path / write("recipe.yaml", yaml.safe_dump(recipe)))

    return built


def test_a_recipe_says_what_offices_do(build):
    rules = [{"student": "Programme", "among": "Programmes"}, {"student": "Age", "from": "Youngest", "to": "Oldest"}]
    students = {
        "only": {"Status": "Active"},
        "score": {"Essay": 0.4, "Interview": 0.65},
        "cost": "Hours",
        "unlisted": "last",
    }
    file = build(students, {"open_to": rules}).file
    assert file["students"] == {
        "Hale Kim": {"preferences": ["B1", "C2", "D3"]},
        "Diaz Max": {"preferences": ["B1", "C2", "D3"], "forbidden": ["B1", "C2"]},
    }
    assert file["colleges"]["D3"] == {
        "budget": 10,
        "offers": {"Hale Kim": [10], "Diaz Max": [20]},
        "utilities": {"Hale Kim": 72, "Diaz Max": Decimal(67)},
    }


@pytest.mark.parametrize(
    ("students", "view"),
    [
        ({"score": "Essay", "best": "lowest"}, {"ranking": ["Hale Kim", "Diaz Max", "Park Lou"]}),
        (
            {"score": "Grade", "scale": {"A": 1, "B": 2}, "best": "lowest"},
            {"ranking": [["Park Lou", "Diaz Max"], "Hale Kim"]},
        ),
        ({"choice_scores": ["Interview", "Essay"]}, {"utilities": {"Hale Kim": 80, "Park Lou": 90, "Diaz Max": 60}}),
    ],
)
def test_scores(build, students, view):
    assert build(students).file["colleges"]["B1"] == {"budget": 20, "wages": [1], **view}


def test_tied_and_unlisted_colleges_with_several_wages_are_tied_wage_by_wage(write, tmp_path):
    files = write("s.csv", "Student,1st choice\nana,C"), write("c.csv", "Lab,Budget,Wage\nA,5,3/2\nB,5,1\nC,5,1")
    result = import_table(*(tmp_path / name for name in files), options=[("--unlisted", "last")])
    assert lists(result) == {"ana": ["C", [{"A": 3}, "B"], {"A": 2}]}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (("Comments", "Comments,Disability"), "does not cover the column 'Disability'"),
        (("Status", "State"), "names the column 'Status', which is not here; did you mean 'State'?"),
        (("Withdrawn", "Deferred"), "form.csv:3: column 'Status': the recipe does not cover 'Deferred'"),
        ((",B,", ",F,"), "expected a number such as 3 or 2.5, found 'F'"),
        (("C2,", "later,"), "unknown college 'later'"),
    ],
)
def test_next_years_export_stops_at_what_the_recipe_does_not_cover(build, change, words):
    students = {
        "only": {"Status": "Active"},
        "without": {"Status": "Withdrawn"},
        "score": "Grade",
        "scale": {"A": 2, "B": 1},
    }
    assert len(build(students, form="An export\n\n" + FORM).market.students) == 2
    with pytest.raises(InputError) as caught:
        build(students, form=FORM.replace(*change))
    assert words in str(caught.value)


@pytest.mark.parametrize(
    ("students", "top", "words"),
    [
        ({"choises": []}, {}, "students.choises: unknown key 'choises'; did you mean 'choices'?"),
        ({"ranking": "Comments"}, {}, "keep one of"),
        ({"rank": "Age"}, {}, "means nothing without 'application'"),
        ({"score": {"Essay": "much"}}, {}, "students.score.Essay: expected a number"),
        ({"ignore": ["Surname"]}, {}, "both used and ignored"),
        ({"type": "Programme"}, {}, "goes with 'types'"),
        ({}, {"version": 2}, "upgrade matchcli"),
    ],
)
def test_a_faulty_recipe_gets_a_located_error(build, students, top, words):
    with pytest.raises(InputError) as caught:
        build(students, **top)
    assert words in str(caught.value)
    assert caught.value.problems[0].line


@pytest.mark.parametrize(("encoding", "name"), [("shift_jis", "山田"), ("gbk", "王芳")])
def test_a_stated_encoding(cli, write, encoding, name):
    command = [
        "import",
        "table",
        "--students",
        write("s.csv", f"Name,Choice 1\n{name},x".encode(encoding)),
        "--capacity",
        1,
    ]
    assert "--encoding" in cli(*command).err
    assert list(cli(*command, "--encoding", encoding, "--write-recipe", "r.yaml").json["students"]) == [name]
    assert list(cli("import", "recipe", "r.yaml").json["students"]) == [name]


def test_a_recipe_is_written_when_the_import_stops_and_never_overwrites_a_table(cli, write, tmp_path):
    command = ["import", "table", "--students", write("s.yaml", "Student,A,B\nula,9,4"), "--capacity", 1]
    assert cli(*command, "--write-recipe", "r.yaml").code == 2
    assert "ranks or scores" in yaml.safe_load((tmp_path / "r.yaml").read_text("utf-8"))["open"][0]
    assert cli(*command, "--grid", "scores", "--write-recipe", "r.yaml").code == 0
    assert "already reads" in cli("import", "recipe", "r.yaml", "-o", "s.yaml").err
