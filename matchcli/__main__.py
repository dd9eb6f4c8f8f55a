"""The `matchcli` program, and `python -m matchcli`."""

import os
import sys

from matchcli.cli import exits


def main() -> None:
    exits.leave_on_signals()
    code = _exit_code()
    if sys.gettrace() or sys.getprofile():
        sys.exit(code)
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except (OSError, ValueError, AttributeError):
            continue
    os._exit(code)  # freeing a national market object by object would take seconds


def _exit_code() -> int:
    """Run the command, and return its exit code.

    Python and typer both exit with 1 on a fault, which a script would take for a verdict, so that becomes 70.
    """
    try:
        from matchcli.cli.startup import tune

        tune()
        import typer

        from matchcli.cli.app import build_app

        build_app(sys.argv[1:2])(prog_name="matchcli", windows_expand_args=False)  # `--blank "*"` is no pattern
    except SystemExit as exit_:
        if exits.is_a_closed_pipe(exit_.__context__):
            return 0  # the reader of the help has left
        code = exit_.code or 0
        is_meant = code != 1 or isinstance(exit_.__context__, typer.Exit)
        return code if isinstance(code, int) and is_meant else exits.INTERNAL_ERROR
    except BaseException as error:
        if exits.is_a_closed_pipe(error) and not {"-h", "--help"}.isdisjoint(sys.argv):
            return 0
        print(f"error: {exits.internal_error(error)}", file=sys.stderr)
        return exits.INTERNAL_ERROR
    return 0


if __name__ == "__main__":
    main()
