"""The command schema."""

import json
from enum import StrEnum
from typing import Annotated

from typer import Argument

from matchcli.api import validating
from matchcli.cli import formats, options
from matchcli.cli.run import Run


class Name(StrEnum):
    market = "market"
    matching = "matching"
    recipe = "recipe"
    solve_sda = "solve-sda"
    check_pairwise = "check-pairwise"
    check_coalitional = "check-coalitional"
    find_coalitional = "find-coalitional"
    solve_near_stable = "solve-near-stable"
    explain = "explain"
    compare = "compare"
    validate = "validate"
    error = "error"


def schema(
    name: Annotated[
        Name, Argument(metavar="[NAME]", help=f"A file format or a command's result: {', '.join(Name)}.")
    ] = Name.market,
    output: options.Output = None,
) -> None:
    """Print the JSON Schema of a file format or a result.

    \b
    Example:
      matchcli schema market -o market.schema.json
    """
    with Run("auto", output, formats=formats.MARKET) as run:
        run.check_paths()
        run.printer.print(json.dumps(validating.json_schema(name), indent=2) + "\n")
