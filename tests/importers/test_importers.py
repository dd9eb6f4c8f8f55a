import csv
import io
import unicodedata
from decimal import Decimal

import pytest
import yaml
from hypothesis import given, settings
from openpyxl import Workbook

from tests.files.market.test_load import damaged
from tests.markets import rngs

FORM = "Student,Type,1st choice,2nd choice,Score\nzoé,phd,1,2,9.5\n7,msc,2,,3\ncy,msc,2,1,4\n"
LABS = "College,Budget,phd,msc\n1,5.5,3/2.5,1\n2,4,4,1.5\n"
FROM_FORM = {
    "types": ["phd", "msc"],
    "students": {
        "zoé": {"type": "phd", "preferences": ["1", "2"]},
        "7": {"type": "msc", "preferences": ["2"]},
        "cy": {"type": "msc", "preferences": ["2", "1"]},
    },
    "colleges": {
        "1": {"budget": 5.5, "wages": {"phd": [3, 2.5], "msc": [1]}, "utilities": {"zoé": 9.5, "cy": 4}},
        "2": {"budget": 4, "wages": {"phd": [4], "msc": [1.5]}, "utilities": {"zoé": 9.5, "7": 3, "cy": 4}},
    },
}
WISHES = "Student \\ Project,1,2\n1.0,1.0,0.5\n2.0,1.0,1.0\n3.0,0.0,0.5\n"
VIEWS = "Student \\ Project,1,2\n1.0,0.647887323943662,0.25\n2.0,0.5,0\n3.0,0.5,0.75\n"
SEATS = "ProjectID,Capacity\n1,1\n2,2\n"
FROM_MATRIX = {
    "students": {"1": {"preferences": ["1", "2"]}, "2": {"preferences": [["1", "2"]]}, "3": {"preferences": ["2"]}},
    "colleges": {
        "1": {"capacity": 1, "utilities": {"1": Decimal("0.647887323943662"), "2": 0.5, "3": 0.5}},
        "2": {"capacity": 2, "utilities": {"1": 0.25, "3": 0.75}},
    },
}
GLASGOW = "3 2\n1 (1 2)\n2 2 1\n3\n1 1 2 1\n2 2 (1 2)\n"
FROM_GLASGOW = {
    "students": {"1": {"preferences": [["1", "2"]]}, "2": {"preferences": ["2", "1"]}, "3": {"preferences": []}},
    "colleges": {"1": {"capacity": 1, "ranking": ["2", "1"]}, "2": {"capacity": 2, "ranking": [["1", "2"]]}},
}


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for cells in csv.reader(io.StringIO(text)):
            sheet.append([float(cell) if cell.replace(".", "").isdigit() else cell or None for cell in cells])
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def header_case(text):
    head, _, body = text.partition("\n")
    return head.upper().replace(",", " , ") + "\n" + body


VARIATIONS = {
    "clean": lambda text: text,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16 tabs": lambda text: text.replace(",", "\t").encode("utf-16"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "semicolons": lambda text: text.replace(",", ";").replace(".", ","),
    "sep line": lambda text: "sep=;\n" + text.replace(",", ";"),
    "header case": header_case,
    "spaces": lambda text: text.replace(",", " ,  "),
    "title": lambda text: "Allocation for 2026\n\n" + text,
    "empty rows": lambda text: text.replace("\n", "\n,,\n\n"),
    "margins": lambda text: "".join(f",{line},,\n" for line in text.splitlines()),
    "quoted": lambda text: "".join('"' + line.replace(",", '","') + '"\n' for line in text.splitlines()),
    "float ids": lambda text: text.replace("\n7,", "\n7.0,").replace("\n2,", "\n2.0,"),
    "fenced": lambda text: f"```csv\n{text}```\n",
    "totals": lambda text: text + "Total,9\n",
    "later sheet": lambda text: workbook(Cover="Our survey", Sheet=text),
    "workbook": lambda text: workbook(Sheet=text),
}


def import_table(cli, write, students=FORM, colleges=LABS, *flags):
    return cli("import", "table", "--students", write("s.csv", students), "--colleges", write("c", colleges), *flags)


def import_matrix(cli, write, wishes=WISHES, views=VIEWS, seats=SEATS, *flags):
    files = ["--students", write("s.csv", wishes), "--colleges", write("c.xlsx", views), "--capacities"]
    return cli("import", "matrix", *files, write("n", seats), *flags)


@pytest.mark.parametrize("variation", VARIATIONS)
def test_ordinary_variation_gives_the_clean_result(cli, write, variation):
    save = VARIATIONS[variation]
    assert import_table(cli, write, save(FORM), save(LABS)).json == FROM_FORM
    assert import_matrix(cli, write, save(WISHES), save(VIEWS), save(SEATS)).json == FROM_MATRIX


def test_assumptions_go_to_standard_error_and_yaml_follows_the_extension(cli, write, tmp_path):
    result = import_table(cli, write, FORM.replace("Score", "Score,Shoe size"), LABS, "-o", "m.yaml")
    assert (result.code, result.out) == (0, "")
    assert "left out the column 'Shoe size'" in result.err
    assert "order of types, highest first: 'phd', 'msc'" in result.err
    assert yaml.safe_load((tmp_path / "m.yaml").read_text("utf-8")) == FROM_FORM


def test_sheets_of_one_workbook(cli, write):
    book = write("book.xlsx", workbook(Cover="Our survey", Form=FORM, Labs=LABS))
    for colleges in (book, f"{book}#Labs"):
        result = cli("import", "table", "--students", book, "--colleges", colleges)
        assert (result.json, "read the sheet 'Form'" in result.err) == (FROM_FORM, True)
    assert "did you mean 'Labs'?" in cli("import", "table", "--students", book, "--colleges", f"{book}#Lab").err


def test_an_uncalculated_formula_is_not_a_blank(cli, write):
    result = import_matrix(cli, write, WISHES, workbook(Sheet=VIEWS.replace("0.25", "=1/4")))
    assert (result.code, "found '=1/4'" in result.err) == (2, True)


def test_mapped_columns_types_and_costs(cli, write):
    form = "Email,Favourite,Fallback,Load,Year\na@x,p,q,2,2\nb@x,q,q,1,4\n"
    names = ["student=Email", "choices=Favourite", "choices=Fallback", "cost=Load", "type=Year", "capacity=Hours"]
    flags = [word for name in names for word in ("--column", name)]
    result = import_table(cli, write, form, "Project,Hours\np,2\nq,3", "--types", "4,2", *flags)
    assert result.json == {
        "types": ["4", "2"],
        "students": {"a@x": {"type": "2", "preferences": ["p", "q"]}, "b@x": {"type": "4", "preferences": ["q"]}},
        "colleges": {
            "p": {"budget": 2, "offers": {"a@x": [2]}},
            "q": {"budget": 3, "offers": {"a@x": [2], "b@x": [1]}},
        },
    }
    assert "repeated choices of 'b@x'" in result.err


def test_one_row_for_each_application(cli, write):
    rows = "student,college,wage,rank,utility\na,p,1,3,5\na,p,2,1,5\na,q,1,1,4\nb,p,1,1,\n"
    result = import_table(cli, write, rows, "college,budget\np,2\nq,1")
    assert result.json == {
        "students": {"a": {"preferences": [[{"p": 2}, "q"], {"p": 1}]}, "b": {"preferences": ["p"]}},
        "colleges": {
            "p": {"budget": 2, "offers": {"a": [2, 1], "b": [1]}, "utilities": {"a": 5}},
            "q": {"budget": 1, "offers": {"a": [1]}, "utilities": {"a": 4}},
        },
    }
    assert "blank utility as unacceptable: 'b at p'" in result.err


def test_a_matrix_of_ranks_with_wages_and_one_turned_over(cli, write):
    wages = write("w.csv", ",p,q\na,2,\nb,1,1.5")
    flags = ["--ranks", "--wages", wages]
    result = import_matrix(cli, write, ",p,q\na,2,1\nb,1,", ",a,b\np,1,1\nq,2,1", "id,budget\np,2\nq,3", *flags)
    assert result.json == {
        "students": {"a": {"preferences": ["q", "p"]}, "b": {"preferences": ["p"]}},
        "colleges": {
            "p": {"budget": 2, "offers": {"a": [2], "b": [1]}, "ranking": [["a", "b"]]},
            "q": {"budget": 3, "offers": {"b": [1.5]}, "ranking": ["b", "a"]},
        },
    }


@pytest.mark.parametrize(
    ("labs", "flags", "budget"),
    [
        ('college,budget\n1,"1,000"\n2,1', [], None),
        ("college;budget\n1;1.000\n2;1", [], None),
        ("college;budget\n1;1.000\n2;1,5", [], 1000),
        ("college;budget\n1;1,250\n2;1,5", [], 1.25),
        ("college,budget\n1,1.250\n2,1", [], 1.25),
        ('college,budget\n1,"1,000"\n2,1', ["--decimal", "point"], 1000),
    ],
)
def test_thousands_or_decimals(cli, write, labs, flags, budget):
    result = import_table(cli, write, FORM, labs, *flags)
    if budget is None:
        assert (result.code, result.json["errors"][0]["line"], "ambiguous" in result.err) == (2, 2, True)
    else:
        assert result.json["colleges"]["1"]["budget"] == budget


@pytest.mark.parametrize(
    ("form", "labs", "place", "words"),
    [
        (FORM.replace("2,1,4", "2,11,4"), LABS, ("s.csv", 4), "unknown college '11'; did you mean '1'?"),
        (FORM.replace("cy", "7"), LABS, ("s.csv", 4), "two rows"),
        (FORM.replace("9.5", "high"), LABS, ("s.csv", 2), "expected a number"),
        (FORM.replace("cy,msc", "cy,"), LABS, ("s.csv", 4), "needs a 'type'"),
        (FORM.replace("cy", '"cy'), LABS, ("s.csv", 4), "never closes"),
        (FORM, LABS.replace("5.5", "-1"), ("c", 2), "at least 0"),
        (FORM, LABS.replace("5.5", ""), ("c", 2), "needs a budget or a capacity"),
        (FORM, "College,phd,msc\n1,3,1\n2,4,1", ("c", 1), "'budget' or 'capacity'"),
        (FORM.replace("Student", "Timestamp"), LABS, ("s.csv", 1), "--column student="),
        (FORM.replace("cy", "c\0y"), LABS, ("s.csv", None), "NUL bytes"),
        ("a,b\n1,2", LABS, ("s.csv", 1), "--column"),
        ("student,college,wage,rank\na,1,1,1\na,1,2,2", LABS, ("s.csv", 2), "more pay is always better"),
    ],
)
def test_table_errors_point_into_the_users_file(cli, write, form, labs, place, words):
    (error,) = import_table(cli, write, form, labs).json["errors"]
    assert (error["file"], error["line"]) == place
    assert words in error["message"]


@pytest.mark.parametrize(
    "text",
    [
        GLASGOW,
        "0\n3\n2\n1: (1 2)\n2: 2 1\n3:\n1: 1 2 1\n2: 2: ( 1 2 )\n",
        ("An instance\n\n" + GLASGOW.replace(" ", "\t").replace("\n", " \r\n\r\n")).encode("utf-16"),
    ],
)
def test_glasgow(cli, write, text):
    assert cli("import", "glasgow", write("i.txt", text)).json == FROM_GLASGOW


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("3\n1\n2\n", 1, "couples"),
        (GLASGOW.replace("2 2 1\n", "2 1,2 2,1\n"), 3, "couples"),
        (GLASGOW.replace("3 2", "4 2"), 1, "5 lines follow"),
        (GLASGOW.replace("1 (1 2)", "1 (1 2"), 2, "left open"),
        (GLASGOW.replace("2 2 1\n", "2 9\n"), 3, "unknown college '9'"),
        (GLASGOW.replace("1 1 2 1", "1 x 2 1"), 5, "expected a number"),
    ],
)
def test_glasgow_errors(cli, text, line, words):
    (error,) = cli("import", "glasgow", "-", stdin=text).json["errors"]
    assert (error["line"], words in error["message"]) == (line, True)


def import_dicts(cli, write, residents="1: [[1, 2]]\n2: [2, 1]\n3:", hospitals=None, seats="1: 1\n2: '2'"):
    hospitals = write("h.json", hospitals or '{"1": [2, 1], "2": [[1, 2]]}')
    return cli(
        "import",
        "dicts",
        "--residents",
        write("r", residents),
        "--hospitals",
        hospitals,
        "--capacities",
        write("c", seats),
    )


def test_dicts(cli, write):
    assert import_dicts(cli, write).json == FROM_GLASGOW
    (error,) = import_dicts(cli, write, seats="1: 1\n2: -2").json["errors"]
    assert (error["file"], error["line"]) == ("c", 2)
    assert "'2' has no capacity" in import_dicts(cli, write, seats="1: 1").err


@settings(max_examples=max(1, settings.default.max_examples // 3))
@given(rng=rngs)
def test_any_damaged_input_gives_a_valid_market_or_a_clean_error(cli, write, rng):
    def hurt(*texts):
        files = [text.encode() for text in texts]
        at = rng.randrange(len(files))
        files[at] = damaged(rng, workbook(Sheet=texts[at]) if rng.random() < 0.1 else files[at])
        return files

    for result in (
        import_table(cli, write, *hurt(FORM, LABS)),
        import_matrix(cli, write, *hurt(WISHES, VIEWS, SEATS)),
        import_dicts(cli, write, *hurt("a: [x]\nb: [x]", "x: [b, a]", "x: 1")),
        cli("import", "glasgow", write("i.txt", *hurt(GLASGOW))),
        cli("generate", "qdimacs", write("f", *hurt("p cnf 2 2\na 1 0\ne 2 0\n1 2 0\n-1 -2 0\n"))),
    ):
        if result.code == 0:
            assert cli("validate", "-", stdin=result.out).code == 0
        else:
            assert (result.code, result.json["status"]) == (2, "error")
