"""The sets of options that several commands take. A command names a set as one parameter, and typer sees its fields."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from matchcli.cli import options


@dataclass
class InputOptions:
    """What is read beside the market, and how."""

    fix: options.Fix = None
    column: options.MatchingColumns = None
    decimal: options.Decimals = None


@dataclass
class WorkOptions(InputOptions):
    """The input options of a command that weighs rosters, and so may take long."""

    assume: options.Assumption = None
    time_limit: options.TimeLimit = options.TIME_LIMIT


@dataclass
class OutputOptions:
    """How the result is given."""

    format_: options.ResultFormat = options.Format.auto
    output: options.Output = None
    rows: options.Rows = options.ROWS
    strict: options.Strict = False


_SETS = (InputOptions, WorkOptions, OutputOptions)


def with_shared_options(command: Callable[..., None]) -> Callable[..., None]:
    """The command with each parameter that is one of these sets spread into its fields, for typer to see."""
    own = inspect.signature(command).parameters
    sets = {name: inspect.signature(p.annotation).parameters for name, p in own.items() if p.annotation in _SETS}
    spread = [p for name in own for p in (sets[name].values() if name in sets else [own[name]])]

    @wraps(command)
    def gathering(**given: Any) -> None:
        gathered = {name: own[name].annotation(**{key: given.pop(key) for key in keys}) for name, keys in sets.items()}
        command(**given, **gathered)

    spread = [parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY) for parameter in spread]
    gathering.__signature__ = inspect.Signature(spread)  # type: ignore[attr-defined]
    gathering.__annotations__ = {parameter.name: parameter.annotation for parameter in spread}
    return gathering
