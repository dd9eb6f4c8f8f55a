import json

import pytest
import yaml
from jsonschema import Draft202012Validator

from matchcli.cli.schema import Name
from tests.conftest import SAMPLES, validator


@pytest.mark.parametrize("name", Name)
def test_the_schemas_are_current(cli, name):
    printed = json.loads(cli("schema", name).out)
    Draft202012Validator.check_schema(printed)
    assert printed == validator(name).schema, f"run: matchcli schema {name} -o schemas/{name}.schema.json"


@pytest.mark.parametrize("path", sorted([*SAMPLES.glob("*.yaml"), *SAMPLES.glob("*.json")]), ids=lambda p: p.name)
def test_the_schemas_accept_the_samples_and_json_equals_yaml(path):
    data = yaml.safe_load(path.read_text())
    validator("matching" if "matching" in path.name else "market").validate(data)
    if "matching" not in path.name:
        assert data == json.loads(path.with_suffix(".json").read_text())


def test_the_market_schema_takes_what_the_reader_takes_and_no_typos():
    market = {"students": {"7": {"preferences": [1, [2, {"3": "1.5"}]]}}, "colleges": {"1": {"budget": 1, "wages": 1}}}
    assert validator("market").is_valid(market)
    for college in ({"budgett": 1}, {"budget": -1}, {"wages": [[1]]}):
        assert not validator("market").is_valid(market | {"colleges": {"1": college}})
