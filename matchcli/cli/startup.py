"""Process-wide settings that make the program start and load faster. The Python interface applies none of them."""

import gc
import importlib
import os
import sys
from types import ModuleType
from typing import Any

_PLUGIN_LOADER = "pydantic.plugin._loader"


def tune() -> None:
    # Loading a market makes millions of objects and no cycles, so collecting would only cost time.
    gc.disable()
    # NumPy would start threads that we never use.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Pydantic would search every installed package for plugins. Told not to, it still imports the
    # machinery for that, which is a tenth of the time of a small run.
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "__all__"
    sys.modules.setdefault(_PLUGIN_LOADER, _NoPlugins(_PLUGIN_LOADER))


class _NoPlugins(ModuleType):
    """Stands in for Pydantic's plugin loader. Should Pydantic ever ask it for more, the real one takes over."""

    @staticmethod
    def get_plugins() -> tuple[()]:
        return ()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(_PLUGIN_LOADER) is self:
            del sys.modules[_PLUGIN_LOADER]
        return getattr(importlib.import_module(_PLUGIN_LOADER), name)
