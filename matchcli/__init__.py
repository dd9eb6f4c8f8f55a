"""Two-sided matching when colleges have budgets instead of seats.

The names below load on first use, so that the command line pays only for what it runs.
"""

from matchcli.model.version import VERSION

TYPE_CHECKING = False  # `typing` would take milliseconds, in which Ctrl-C is not yet handled
__version__ = VERSION

if TYPE_CHECKING:
    from matchcli.public import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        from importlib import import_module
        from importlib.util import find_spec

        # `from matchcli import api` asks here first, and must not load everything.
        if name == "__all__" or (name.isidentifier() and name[0] != "_" and not find_spec(f"matchcli.{name}")):
            public = import_module("matchcli.public")
            if name == "__all__" or name in public.__all__:
                return getattr(public, name)
        raise AttributeError(f"module 'matchcli' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
