import time

import pytest

from matchcli.engine.search.local.budget_only.compiler import loader


@pytest.fixture(scope="session")
def compiled_step():
    """From the user's cache, as any search gets it."""
    pytest.importorskip("numba")
    while (step := loader().step()) is None:
        assert loader().failure is None
        time.sleep(0.1)
    return step
