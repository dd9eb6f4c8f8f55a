"""The Python interface: one function for each job, which the commands call too.

Each imports its engine only when it runs, so that a command pays only for its own. Long jobs call `progress`
about ten times a second, and return what they have, as at the time limit, once the event `stop` is set.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING


def public_name(package: str, name: str) -> object:
    """One of the names in `public.py`, or their list, as an attribute of this package. Raises AttributeError."""
    # `from package import module` asks for an attribute first, and must not load everything.
    if name == "__all__" or (name.isidentifier() and name[0] != "_" and not find_spec(f"{package}.{name}")):
        public = import_module("matchcli.api.public")
        if name == "__all__" or name in public.__all__:
            return getattr(public, name)
    raise AttributeError(f"module {package!r} has no attribute {name!r}")


if TYPE_CHECKING:
    from matchcli.api.public import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        return public_name(__name__, name)
