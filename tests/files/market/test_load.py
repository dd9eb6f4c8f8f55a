"""Reading market files: what is accepted, and what each error says."""

import json
import unicodedata
from contextlib import suppress

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from matchcli import InputError, load_market, solve_sda, to_json
from matchcli.files.market.load import load_document
from matchcli.files.matching.load import read_matching
from matchcli.files.text.document import parse_document
from matchcli.files.text.source import Source
from matchcli.render.as_yaml import to_yaml
from tests.conftest import SAMPLES
from tests.markets import any_market, rngs

CLEAN = """\
students:
  zoé: {preferences: [north, south]}
  bo: {preferences: [north]}
colleges:
  north: {budget: 2.5, wages: [2.5], utilities: {zoé: 2, bo: 1}}
  south: {capacity: 1}
"""
AS_JSON = json.dumps(yaml.safe_load(CLEAN), ensure_ascii=False, indent=1)


def read(content, name="market.yaml"):
    source = Source(name, content.encode() if isinstance(content, str) else content)
    return load_document(parse_document(source)).market


def problems(content, name="market.yaml"):
    with pytest.raises(InputError) as caught:
        read(content, name)
    return caught.value.problems


@pytest.mark.parametrize("text", [CLEAN, AS_JSON], ids=["yaml", "json"])
@pytest.mark.parametrize("name", ["market.yaml", "market.json", "market", "market.txt"])
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-le"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.encode("utf-32"),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text.replace("zoé", unicodedata.normalize("NFD", "zoé"), 1),
        lambda text: text.replace("2.5", '"2.5"'),
        lambda text: text.replace("2.5", '" 2,50 "'),
        lambda text: text.replace("2.5", "25e-1"),
        lambda text: "\n\n" + text + "\n\n",
    ],
)
def test_ordinary_variation_gives_the_clean_market(text, name, save):
    assert read(save(text), name) == read(CLEAN)


def test_escaped_accents_compose_too():
    assert read(AS_JSON.replace("zoé", "zoe\\u0301", 1)) == read(CLEAN)


def test_anchors_and_merge_keys():
    merged = """
students:
  zoé: &keen {preferences: [&n north, south]}
  bo: {<<: *keen, preferences: [*n]}
colleges:
  north:
    <<: [{budget: &pay 2.5}, {budget: 9, wages: [*pay]}]
    utilities: {zoé: 2, bo: 1}
  south: {capacity: 1}
"""
    assert read(merged) == read(CLEAN)


def test_yaml_reads_the_same_without_libyaml(monkeypatch):
    expected = read(CLEAN)
    monkeypatch.delattr(yaml, "CBaseLoader", raising=False)
    assert read(CLEAN) == expected


def test_a_guessed_code_page_is_a_warning(cli, write):
    path = write("m.yaml", CLEAN.encode("cp1252"))
    assert "m.yaml:2: not UTF-8" in cli("solve-sda", path).err
    assert cli("solve-sda", path, "--strict").code == 2


@pytest.mark.parametrize("id_", ["007", "no", "1e3", "2026-01-01", "7", "1.0", "null", "~", "0x1F", "1_000"])
def test_ids_are_text_as_typed(id_):
    text = f"types: [{id_}]\nstudents:\n  {id_}:\n    type: {id_}\n    preferences: [{id_}]\n"
    result = solve_sda(read(text + f"colleges:\n  {id_}: {{capacity: 1, ranking: [{id_}]}}"))
    assert [(p.student, p.college) for p in result.matching] == [(id_, id_)]
    assert yaml.safe_load(to_yaml(result))["matching"] == [{"student": id_, "college": id_, "wage": 1}]


def test_json_numbers_are_ids_too():
    text = '{"students": {"7": {"preferences": [1e3]}}, "colleges": {"1e3": {"capacity": 1, "ranking": [7]}}}'
    assert [(p.student, p.college) for p in solve_sda(read(text)).matching] == [("7", "1e3")]


def test_amounts_keep_every_digit():
    wage = "123456789012345678901234567890.000000000000000000000000000001"
    market = read(f"students: {{a: {{preferences: [c]}}}}\ncolleges: {{c: {{budget: {wage}, wages: {wage}}}}}")
    assert f'"wage": {wage}}}' in to_json(solve_sda(market))
    assert f"wage: {wage}}}" in to_yaml(solve_sda(market))


@given(rngs)
def test_written_markets_read_back(rng):
    data = any_market(rng, views=("utilities", "ranking", "neither", "seats"))
    assert read(to_json(data)) == read(to_yaml(data)) == load_market(data)


@pytest.mark.parametrize(
    ("old", "new", "line", "path", "words"),
    [
        ("{capacity: 1}", "{capacty: 1}", 6, "colleges.south.capacty", "did you mean 'capacity'?"),
        ("[north]}", "[nort]}", 3, "students.bo.preferences[0]", "did you mean 'north'?"),
        ("[north]}", "[north, north]}", 3, "students.bo.preferences[1]", "duplicate"),
        (
            "[north]}",
            "[{north: 2}]}",
            3,
            "students.bo.preferences[0]",
            "does not offer 2 to this student; it offers 2.5",
        ),
        ("[north]}", "[{north: 2.45}]}", 3, "students.bo.preferences[0]", "does not offer 2.45"),
        ("[north]}", "[{north: x}]}", 3, "students.bo.preferences[0].north", "expected a number"),
        ("[north]}", "[{north: 1, south: 1}]}", 3, "students.bo.preferences[0]", "one {college: wage}"),
        ("[north]}", "[[[north]]]}", 3, "students.bo.preferences[0][0]", "a college or {college: wage}"),
        ("[north]}", "north}", 3, "students.bo.preferences", "expected a list"),
        ("{preferences: [north]}", "{}", 3, "students.bo.preferences", "missing"),
        ("{preferences: [north]}", "{preferences: [], type: x}", 3, "students.bo.type", "no 'types'"),
        ("bo: 1}", "boo: 1}", 5, "colleges.north.utilities.boo", "did you mean 'bo'?"),
        ("bo: 1}", "bo: 1, bo: 2}", 5, "colleges.north.utilities.bo", "duplicate key"),
        ("budget: 2.5", "budget: -1", 5, "colleges.north.budget", "at least 0"),
        ("budget: 2.5", "budget: .nan", 5, "colleges.north.budget", "not a finite number"),
        ("budget: 2.5", "budget: .inf", 5, "colleges.north.budget", "not a finite number"),
        ("budget: 2.5", "budget: true", 5, "colleges.north.budget", "expected a number"),
        ("budget: 2.5", "budget: 1e999999999", 5, "colleges.north.budget", "100 digits"),
        ("budget: 2.5", "budget: 1e-999999999999", 5, "colleges.north.budget", "absurd"),
        ("budget: 2.5", "budget: '1,000'", 5, "colleges.north.budget", "ambiguous"),
        ("budget: 2.5, ", "", 5, "colleges.north", "'budget' or a 'capacity'"),
        ("[2.5]", "[1,000]", 5, "colleges.north.wages", "ambiguous"),
        ("[2.5]", "-1", 5, "colleges.north.wages", "at least 0"),
        ("[2.5]", "[2.5, 2.50]", 5, "colleges.north.wages", "duplicate wage"),
        ("[2.5]", "{senior: 1}", 5, "colleges.north.wages.senior", "no 'types'"),
        ("capacity: 1", "capacity: 1.5", 6, "colleges.south.capacity", "whole number"),
        ("capacity: 1", "capacity: 1, budget: 1", 6, "colleges.south.capacity", "keep it, or"),
        ("capacity: 1", "capacity: 1, ranking: [bo, [bo]]", 6, "colleges.south.ranking[1][0]", "duplicate"),
        ("capacity: 1", "capacity: 1, ranking: ", 6, "colleges.south.ranking", "write []"),
        ("capacity: 1", "capacity: 1, ranking: [], utilities: {}", 6, "colleges.south.ranking", "keep one"),
        ("students:", "version: 2\nnovelty: 1\nstudents:", 1, "version", "upgrade matchcli"),
        ("students:", "nmae: x\nstudents:", 1, "nmae", "did you mean 'name'?"),
        ("[north]}", "[north}", 3, None, "not valid YAML"),
        ("  bo: {", "\tbo: {", 3, None, "not tabs"),
        ("colleges:", "---\ncolleges:", 4, None, "several YAML documents"),
    ],
)
def test_each_error_has_its_place_and_its_cause(old, new, line, path, words):
    (problem,) = problems(CLEAN.replace(old, new))
    assert (problem.file, problem.line, problem.path) == ("market.yaml", line, path)
    assert words in problem.message


@pytest.mark.parametrize("listed", ["[{c: 2}]", "[{c: 2}, {c: 3}]", "[[{c: 3}, {c: 2}]]", "[[c, d]]", "[{c: 3}, c]"])
def test_more_pay_must_come_first(listed):
    text = (
        f"students: {{a: {{preferences: {listed}}}}}\ncolleges: {{c: {{budget: 3, wages: [2, 3]}}, d: {{capacity: 1}}}}"
    )
    (problem,) = problems(text)
    assert problem.path.startswith("students.a.preferences[")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"bo": 1', '"bo": 1, "bo": 2', "duplicate key 'bo'"),
        ('"bo": 1', '"bo": NaN', "not a finite number"),
        ('"bo": 1', '"bo": -Infinity', "not a finite number"),
        ('"bo": 1', '"bo": true', "expected a number"),
        ('"bo": 1', '"bo": ' + "9" * 200, "100 digits"),
        ('"bo": 1', '"bo": ' + "9" * 9000, "100 digits"),
        ('"bo": 1', '"bo": "\\ud800"', "surrogate"),
        ('"bo": 1', '"bo" 1', "not valid JSON"),
    ],
    ids=lambda value: value[:20],
)
def test_json_errors_have_lines(old, new, words):
    (problem,) = problems(AS_JSON.replace(old, new), "market.json")
    assert problem.line == AS_JSON[: AS_JSON.index(old)].count("\n") + 1
    assert words in problem.message


def test_schema_errors_and_bad_references_come_together():
    text = CLEAN.replace("[north]}", "[nowhere]}").replace("capacity: 1", "capacity: many").replace("bo: 1", "cy: 1")
    assert [problem.line for problem in problems(text)] == [3, 5, 6]


def test_errors_are_capped():
    found = problems(json.dumps({"students": {f"s{i}": {"preferences": ["x"]} for i in range(500)}, "colleges": {}}))
    assert len(found) == 51
    assert "stopped after 50" in found[-1].message


@pytest.mark.parametrize(("students", "length", "count"), [(1, 6000, 1), (600, 10, 51)])
def test_a_flood_of_faults_is_cut_short(students, length, count):
    flood = {f"s{i}": {"preferences": [None] * length} for i in range(students)}
    found = problems(json.dumps({"students": flood, "colleges": {}}))
    assert (len(found), found[0].path.startswith("students.s0"), "found nothing" in found[0].message) == (
        count,
        True,
        True,
    )


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}, *a{n}]\n" for n in range(40))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "empty"),
        ("# only a comment\n", "empty"),
        ("[" * 100_000, "levels deep"),
        ('{"a":' * 100_000, "levels deep"),
        ("a: " + "[" * 100_000, "nest"),
        ("- " * 200 + "a", "levels deep"),
        (BOMB, "aliases expand"),
        ("students: &s [*s]", "finished &s"),
        ("name,choice\nana,north", "matchcli import"),
        ("matching: {}", "swapped"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\r\x00\x00", "text"),
        ("é".encode() + "é".encode("cp1252"), "mixed"),
    ],
    ids=lambda value: repr(value[:15]),
)
def test_what_is_not_a_market_is_refused_with_the_reason(content, words):
    assert words in problems(content, "market")[0].message


def test_an_oversized_file_is_refused(cli, write, monkeypatch):
    monkeypatch.setattr("matchcli.files.text.source.MAX_BYTES", 50)
    assert "larger than the limit" in cli("solve-sda", write("m.yaml", CLEAN)).err
    assert "larger than the limit" in cli("solve-sda", "-", stdin=CLEAN).err


SCRAPS = [*"{}[]:,\"'&*!|>-#\n\t\0\\ ", "<<", "null", "1e400", "? ", "\\u", "é", "types", "version", "---\n", "\ufeff"]


def damaged(rng, content):
    """A good file with a few cuts, repeats and insertions, which reaches far deeper than random bytes do."""
    for _ in range(rng.randint(1, 4)):
        at, other = rng.randrange(len(content) + 1), rng.randrange(len(content) + 1)
        put = rng.choice([b"", rng.choice(SCRAPS).encode(), content[other : other + 12], rng.randbytes(1)])
        content = content[:at] + put + content[at + rng.choice([0, 1, 8]) :]
    return content


def market_or_clean_error(content):
    try:
        assert read(content, "market").types
    except InputError as error:
        assert all(problem.file == "market" and problem.message for problem in error.problems)
        assert error.problems
    with suppress(InputError):
        read_matching(Source("matching", content), read(CLEAN))


@given(st.binary(max_size=200) | st.text(max_size=100).map(str.encode))
def test_any_bytes_give_a_market_or_a_clean_error(content):
    market_or_clean_error(content)


@given(rngs)
def test_any_damaged_file_gives_a_market_or_a_clean_error(rng):
    for path in sorted(SAMPLES.glob("assistantships*")) + sorted(SAMPLES.glob("*.matching.*")):
        market_or_clean_error(damaged(rng, path.read_bytes()))


@given(rngs)
def test_any_value_in_any_place_gives_a_market_or_a_clean_error(rng):
    data = json.loads((SAMPLES / "assistantships.json").read_text("utf-8"))
    holder = data
    while True:
        key = rng.choice(list(holder)) if isinstance(holder, dict) else rng.randrange(len(holder))
        if not isinstance(holder[key], dict | list) or rng.random() < 0.2:
            break
        holder = holder[key]
    holder[key] = rng.choice([None, True, -1, 1.5, "", "ana", [], {}, [[]], [None], [{}], {"ana": []}, {"": None}])
    market_or_clean_error(json.dumps(data).encode())


def test_bare_colleges_cannot_stand_for_a_huge_market():
    students = {f"s{i}": {"preferences": ["c"]} for i in range(1100)}
    (problem,) = problems(json.dumps({"students": students, "colleges": {"c": {"budget": 1, "wages": [*range(5000)]}}}))
    assert (problem.path, "limit of 5,000,000" in problem.message) == ("students.s1010.preferences", True)


def test_wages_for_everyone_are_held_once_however_many_types_there_are():
    types = [f"t{i}" for i in range(500)]
    market = load_market({"types": types, "students": {}, "colleges": {"c": {"budget": 2, "wages": [1, 2]}}})
    assert market.colleges["c"].scales() == [(2, 1)]


def test_a_table_of_two_columns_meets_the_limit_on_cells(monkeypatch):
    monkeypatch.setattr("matchcli.files.tables.delimited.MAX_CELLS", 15)
    with pytest.raises(InputError, match="more than the limit"):
        read_matching(Source("m.csv", b"student,college\n" + b"bo,north\n" * 9), read(CLEAN))
