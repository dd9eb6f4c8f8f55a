"""However the cache or the compiler fails, the search goes on in Python, and recovers or says why."""

import os
import shutil
import stat
import tempfile
from types import SimpleNamespace
from unittest.mock import patch

import pytest

from matchcli.engine.runtime import processes
from matchcli.engine.search.local.budget_only import code_cache, compiled, compiler
from matchcli.engine.search.local.budget_only.code_cache import open_cache
from matchcli.engine.search.local.budget_only.compiler import CompiledStepLoader
from tests.conftest import SAMPLES

numba = pytest.importorskip("numba")


@pytest.fixture
def started(tmp_path, monkeypatch):
    """An empty cache, and the compilers started. Each seems to have ended well, as it does in a forked worker."""
    calls = []
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(compiler, "_LOOK_EVERY", 0)
    monkeypatch.setattr(processes, "start", lambda *call: calls.append(call) or SimpleNamespace(poll=lambda: 0))
    return calls


@pytest.fixture
def warm(compiled_step, request):
    """A copy of a filled cache."""
    source = open_cache(compiled.version())
    request.getfixturevalue("started")
    cache = open_cache(compiled.version())
    shutil.copytree(source.folder, cache.folder, dirs_exist_ok=True)
    return cache


def test_a_filled_cache_starts_no_process(warm, started):
    assert CompiledStepLoader().step() is not None
    assert started == []


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc"])
def test_damaged_code_is_never_loaded_and_is_made_again(warm, started, tmp_path, pattern):
    shutil.copytree(warm.code, tmp_path / "sound")
    next(warm.code.rglob(pattern)).write_bytes(b"damaged")
    loader = CompiledStepLoader()
    assert (loader.step(), loader.failure, len(started)) == (None, None, 1)
    with patch.object(compiled, "compile_into", lambda folder: shutil.copytree(tmp_path / "sound", folder)):
        compiler.fill(started[0][1])
    assert loader.step() is not None


def test_code_of_another_version_is_refused(warm):
    with patch.object(compiled, "_through_cache", lambda _: lambda *_: compiled.version() + 1):
        assert compiled.load(warm.code) is None


def test_a_search_never_compiles_in_its_own_process(started):
    open_cache(compiled.version()).seal()
    loader = CompiledStepLoader()
    assert (loader.step(), loader.step(), len(started)) == (None, None, 1)
    assert "left no code" in loader.failure


def test_one_compiler_serves_all_searches(started):
    with open_cache(compiled.version()).lock:
        loader = CompiledStepLoader()
        assert (loader.step(), loader.step(), loader.failure, started) == (None, None, None, [])


def test_a_compilers_failure_is_passed_on(started):
    loader = CompiledStepLoader()
    loader.step()
    with patch.object(compiled, "compile_into", side_effect=OSError("the disk is full")):
        compiler.fill(started[0][1])
    assert (loader.step(), loader.failure) == (None, "OSError: the disk is full")


@pytest.mark.skipif(os.name != "posix", reason="needs file modes")
def test_without_a_writable_cache_a_private_temporary_one_is_used(started, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file"))
    monkeypatch.setattr(code_cache, "user_cache_path", lambda *_, **__: tmp_path / "file")
    monkeypatch.setattr(tempfile, "gettempdir", lambda: str(tmp_path))
    root = open_cache(1).folder.parent
    assert (root.parent, stat.S_IMODE(root.stat().st_mode)) == (tmp_path, 0o700)
    root.chmod(0o777)
    loader = CompiledStepLoader()
    assert loader.step() is None
    assert "NUMBA_CACHE_DIR" in loader.failure


def test_a_search_that_stays_in_python_says_so_once(cli, started, monkeypatch):
    monkeypatch.setattr(numba.config, "DISABLE_JIT", 1)
    monkeypatch.setattr(compiler, "loader", lambda own=CompiledStepLoader(): own)  # noqa: B008
    with patch.multiple("matchcli.engine.search.local.budget_only.turns", _LOADING=0, _CONVERTING=0):
        result = cli("find-coalitional", SAMPLES / "example-1.yaml")
    assert (result.code, result.err.count("NUMBA_DISABLE_JIT is set"), started) == (1, 1, [])
