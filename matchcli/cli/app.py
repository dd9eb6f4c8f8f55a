"""The table of commands."""

from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from matchcli.cli.help import Command
from matchcli.model.version import VERSION

# Each command is the function, or the group, with its own name in the module given here.
_COMMANDS = {
    "solve-sda": "solve",
    "check-pairwise": "check",
    "check-coalitional": "check",
    "find-coalitional": "searching",
    "solve-near-stable": "searching",
    "explain": "explain",
    "compare": "handouts",
    "report": "handouts",
    "validate": "validate",
    "schema": "schema",
    "import": "importing",
    "generate": "generating",
}


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"matchcli {VERSION}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Two-sided matching when colleges have budgets instead of seats.

    \b
    Example:
      matchcli solve-sda market.yaml | matchcli check-coalitional market.yaml -

    \b
    Exit codes:
      0 solved, stable, found, valid    1 unstable, infeasible, none
      2 bad input or usage              3 unknown
      70 internal error                 130, 143 interrupted
    """


def build_app(wanted: Sequence[str] = ()) -> typer.Typer:
    """The application. If `wanted` names a command, only that one is set up, which starts faster."""
    app = typer.Typer(
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    for name in [name for name in wanted if name in _COMMANDS] or _COMMANDS:
        module = import_module(f"matchcli.cli.{_COMMANDS[name]}")
        if hasattr(module, "group"):
            app.add_typer(module.group, name=name)
        else:
            app.command(name, cls=Command)(getattr(module, name.replace("-", "_")))
    return app
