"""Finding market files in directories."""

import os
from collections.abc import Iterable

_EXTENSIONS = (".json", ".yaml", ".yml")


def market_files(paths: Iterable[str]) -> dict[str, bool]:
    """Each file to read, sorted, and whether it was named outright. Hidden files and folders are skipped."""
    files: dict[str, bool] = {}
    for path in paths:
        if os.path.isdir(path):
            files = dict.fromkeys(_search(path), False) | files
        else:
            files[path] = True
    return dict(sorted(files.items()))


def _search(top: str) -> list[str]:
    found: list[str] = []
    # A folder that cannot be listed is kept as an entry, so that reading it reports why.
    for folder, folders, names in os.walk(top, onerror=lambda error: found.append(error.filename)):
        folders[:] = [name for name in folders if not name.startswith(".")]
        found.extend(os.path.join(folder, n) for n in names if n.lower().endswith(_EXTENSIONS) and n[0] != ".")
    return found
