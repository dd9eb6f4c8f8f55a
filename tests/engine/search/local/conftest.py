import time

import pytest

from matchcli.engine.search.local.compiler import supply


@pytest.fixture(scope="session")
def compiled_step():
    """From the user's cache, as any search gets it."""
    while (step := supply().step()) is None:
        assert supply().trouble is None
        time.sleep(0.1)
    return step
