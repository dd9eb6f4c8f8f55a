"""Two-sided matching when colleges have budgets instead of seats.

The names below load on first use, so that the command line pays only for what it runs.
"""

from matchcli.model.version import VERSION

TYPE_CHECKING = False  # `typing` would take milliseconds, in which Ctrl-C is not yet handled
__version__ = VERSION

if TYPE_CHECKING:
    from matchcli.api.public import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        from matchcli.api import public_name

        return public_name(__name__, name)

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
