"""The `matchcli` program, and `python -m matchcli`."""

import os
import sys
from contextlib import suppress

from matchcli.cli.startup import tune


def main() -> None:
    tune()
    try:
        from matchcli.cli.app import build_app

        build_app(sys.argv[1:2])(prog_name="matchcli")
    except KeyboardInterrupt:
        sys.exit(130)
    except SystemExit as exit_:
        if not isinstance(exit_.code, int) or sys.gettrace() or sys.getprofile():
            raise
        for stream in (sys.stdout, sys.stderr):
            with suppress(OSError, ValueError, AttributeError):
                stream.flush()
        os._exit(exit_.code)  # freeing a national market object by object would take seconds


if __name__ == "__main__":
    main()
