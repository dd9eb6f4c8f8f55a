import json
import re

import pytest
import yaml
from hypothesis import given
from jsonschema import Draft202012Validator

from matchcli import InputError
from matchcli.cli.schema import Name
from matchcli.files.market.load import load_document
from matchcli.files.text.document import parse_document
from matchcli.files.text.source import Source
from tests.conftest import SAMPLES, validator
from tests.markets import rngs


@pytest.mark.parametrize("name", Name)
def test_the_schemas_are_current(cli, name):
    printed = json.loads(cli("schema", name).out)
    Draft202012Validator.check_schema(printed)
    assert printed == validator(name).schema, f"run: matchcli schema {name} -o schemas/{name}.schema.json"


@pytest.mark.parametrize("path", sorted([*SAMPLES.glob("*.yaml"), *SAMPLES.glob("*.json")]), ids=lambda p: p.name)
def test_the_schemas_accept_the_samples_and_json_equals_yaml(path):
    data = yaml.safe_load(path.read_text("utf-8"))
    validator("matching" if "matching" in path.name else "market").validate(data)
    if "matching" not in path.name:
        assert data == json.loads(path.with_suffix(".json").read_text("utf-8"))


def test_the_market_schema_takes_what_the_reader_takes_and_no_typos():
    market = {"students": {"7": {"preferences": [1, [2, {"3": "1.5"}]]}}, "colleges": {"1": {"budget": 1, "wages": 1}}}
    assert validator("market").is_valid(market)
    for college in ({"budgett": 1}, {"budget": -1}, {"wages": [[1]]}):
        assert not validator("market").is_valid(market | {"colleges": {"1": college}})


VALUES = [
    None,
    True,
    -1,
    0,
    1,
    2,
    1.0,
    1.5,
    "1",
    "2",
    "-5",
    "-0",
    "2,5",
    "1,000",
    "1 000",
    "1x",
    "",
    [],
    {},
    [[]],
    [1, 1],
]
COLLEGE_KEYS = {"budget": 2, "capacity": 2, "wages": [1], "offers": {"a": 1}, "utilities": {"a": 1}, "ranking": ["a"]}
# Only the reader can hold ids and wages against each other.
REFERENCE_FAULT = re.compile(
    r"unknown (college|student|type)|wages\.\w+: .* is used as a type|duplicate entry|not offer|is fixed at"
)


def shape_is_read(data):
    try:
        load_document(parse_document(Source("m.json", json.dumps(data).encode())))
    except InputError as error:
        return all(REFERENCE_FAULT.search(str(problem)) for problem in error.problems)
    return True


def reshaped(rng):
    """A small market with some keys added, removed or given another kind of value."""
    keys = {rng.choice(["budget", "capacity"]), *rng.sample(sorted(COLLEGE_KEYS), rng.randint(0, 2))}
    student, college = {"preferences": ["c"]}, {key: COLLEGE_KEYS[key] for key in sorted(keys)}
    market = {"students": {"a": student}, "colleges": {"c": college}}
    if rng.random() < 0.3:
        market["types"], student["type"] = ["1"], "1"
    places = [
        *((market, key) for key in ("version", "name", "types", "students", "other")),
        *((student, key) for key in ("preferences", "type", "fixed", "forbidden")),
        *((college, key) for key in COLLEGE_KEYS),
        (market["colleges"], "c"),
        (market["colleges"], ""),
    ]
    holder, key = rng.choice(places)
    value = rng.choice(VALUES)
    holder[key] = rng.choice([value, value, value, [value], {"a": value}])
    if rng.random() < 0.15:
        del holder[key]
    return market


@given(rngs)
def test_the_schema_and_the_reader_agree_on_shape(rng):
    schema = validator("market")
    for market in (reshaped(rng) for _ in range(8)):
        assert schema.is_valid(market) == shape_is_read(market), market


@given(rngs)
def test_the_schema_and_the_reader_agree_on_quoted_numbers(rng):
    schema = validator("market")
    for _ in range(8):
        text = "".join(
            rng.choices(["1", "25", "0", "000", "500", ",", ".", " ", "_", "-", "+", "x"], k=rng.randint(1, 5))
        )
        for college in ({"budget": text}, {"capacity": text}, {"capacity": 1, "utilities": {"a": text}}):
            market = {"students": {"a": {"preferences": []}}, "colleges": {"c": college}}
            assert schema.is_valid(market) == shape_is_read(market), college
