"""Process-wide settings that make the program start and load faster. The Python interface applies none of them."""

import gc
import os


def tune() -> None:
    # Loading a market makes millions of objects and no cycles, so collecting would only cost time.
    gc.disable()
    # NumPy would start threads that we never use.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Pydantic would search every installed package for plugins.
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "__all__"
