import compileall
import gc
import io
import json
import os
import sys
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path

import pytest
import typer
from hypothesis import HealthCheck, settings
from jsonschema import Draft202012Validator

from matchcli.cli.app import build_app

ROOT = Path(__file__).parent.parent
SAMPLES = ROOT / "sample_markets"
CASES = ROOT / "tests" / "cases"

# MATCHCLI_EXAMPLES=5000 gives a longer run, and MATCHCLI_SEED=N other examples than the usual ones.
settings.register_profile(
    "seeded",
    derandomize="MATCHCLI_SEED" not in os.environ,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("MATCHCLI_EXAMPLES", 12)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_configure(config):
    """Pass on the seed. Compile the package once, or each process would where Python may not keep bytecode."""
    config.option.hypothesis_seed = os.environ.get("MATCHCLI_SEED", config.option.hypothesis_seed)
    if not hasattr(config, "workerinput"):
        compileall.compile_dir(ROOT / "matchcli", quiet=2)


def pytest_collection_finish():
    """Spare the garbage collector all that is loaded by now."""
    gc.freeze()
    gc.set_threshold(50_000)


@dataclass
class Outcome:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_float=Decimal)


@cache
def command_for(*name):
    """Setting a command up takes longer than most runs of it do."""
    return typer.main.get_command(build_app(name))


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs a command in an empty directory. A traceback or an internal error fails the test."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("MATCHCLI_TRACEBACK", "1")

    def run(*arguments, stdin=None, faulty=False):
        words = [str(argument) for argument in arguments]
        given = stdin.encode() if isinstance(stdin, str) else stdin or b""
        streams = [io.TextIOWrapper(io.BytesIO(data), "utf-8", "backslashreplace") for data in (given, b"", b"")]
        with monkeypatch.context() as patch, pytest.raises(SystemExit) as exit_:
            for name, stream in zip(("stdin", "stdout", "stderr"), streams):
                patch.setattr(sys, name, stream)
            command_for(*words[:1]).main(words, prog_name="matchcli")
        for stream in streams[1:]:
            stream.seek(0)
        outcome = Outcome(exit_.value.code or 0, streams[1].read(), streams[2].read())
        assert faulty or outcome.code != 70, outcome.err
        return outcome

    return run


@pytest.fixture
def write(tmp_path):
    def save(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        text = json.dumps(content) if isinstance(content, dict) else content
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return name

    return save


@cache
def validator(name):
    return Draft202012Validator(json.loads((ROOT / "schemas" / f"{name}.schema.json").read_text("utf-8")))
