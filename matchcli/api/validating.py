"""Validating market files, and the schemas that other validators can use."""

import os
from typing import Any

from matchcli.model.arguments import checked
from matchcli.model.progress import OnProgress
from matchcli.model.validations import ValidateResult


@checked
def validate(
    *paths: str | os.PathLike[str],
    strict: bool = False,
    only_markets: bool = False,
    parallel: bool = False,
    progress: OnProgress | None = None,
) -> ValidateResult:
    """A report on each market file, and on each in a directory. `parallel` allows worker processes.

    Matchings, results, recipes and schemas are skipped in a directory, and with `only_markets` also where named.
    """
    from matchcli.validation import validate_files

    return validate_files([os.fspath(path) for path in paths], strict, only_markets, parallel, progress)


def json_schema(name: str) -> dict[str, Any]:
    """The JSON Schema of the file format, or of the command's result, that has this name."""
    from matchcli.files.schema import json_schemas
    from matchcli.importers.recipe.format.schema import Recipe

    return json_schemas.json_schema(name, Recipe if name == "recipe" else None)
