"""The `matchcli` program, and `python -m matchcli`."""

import os
import sys

from matchcli.cli import exits


def main() -> None:
    exits.leave_on_signals()
    ending = _run()  # which keeps the command's data alive: freeing a national market would take seconds
    code = _exit_code(ending)
    if sys.gettrace() or sys.getprofile():
        sys.exit(code)
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except (OSError, ValueError, AttributeError):
            continue
    os._exit(code)


def _run() -> BaseException:
    """Run the command, and return the exception with which it ends."""
    try:
        from matchcli.cli.startup import tune

        tune()
        from matchcli.cli.app import build_app

        build_app(sys.argv[1:2])(prog_name="matchcli", windows_expand_args=False)  # `--blank "*"` is no pattern
    except BaseException as ending:
        return ending
    return SystemExit(0)


def _exit_code(ending: BaseException) -> int:
    """Python and typer both exit with 1 on a fault, which a script would take for a verdict, so that becomes 70."""
    if not isinstance(ending, SystemExit):
        if exits.is_a_closed_pipe(ending) and not {"-h", "--help"}.isdisjoint(sys.argv):
            return 0
        print(f"error: {exits.internal_error(ending)}", file=sys.stderr)
        return exits.INTERNAL_ERROR
    if exits.is_a_closed_pipe(ending.__context__):
        return 0  # the reader of the help has left
    if ending.code == 1:
        import typer

        return 1 if isinstance(ending.__context__, typer.Exit) else exits.INTERNAL_ERROR
    return exits.INTERNAL_ERROR if isinstance(ending.code, str) else ending.code or 0


if __name__ == "__main__":
    main()
