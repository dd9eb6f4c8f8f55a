"""What Windows and macOS do differently. Most of it is simulated, so that it is tested on every system."""

import errno
import os
import shutil
import subprocess
import sys
import tomllib
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import pytest
from packaging.requirements import Requirement

from matchcli import __main__ as program
from matchcli.cli import asking, exits, formats, printer, validate
from matchcli.cli.progress import ProgressLine
from matchcli.engine.runtime import processes
from matchcli.engine.search.local.budget_only import code_cache, compiler
from matchcli.files import output
from matchcli.model import shell
from tests.conftest import ROOT, SAMPLES

MARKET = SAMPLES / "assistantships.yaml"
WORDS = ["--column", "cost=Weekly load", "a,b", "*", "it's", 'say "no"', "C:\\my files\\", "#3", "a&b", "é"]
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")


def as_windows(monkeypatch, module):
    monkeypatch.setattr(module, "sys", SimpleNamespace(**vars(sys) | {"platform": "win32"}))


def test_advice_is_quoted_for_windows_there(monkeypatch):
    as_windows(monkeypatch, shell)
    assert shell.for_the_shell(WORDS) == (
        '--column "cost=Weekly load" "a,b" "*" "it\'s" "say ""no""" "C:\\my files\\\\" "#3" "a&b" é'
    )


SPECIAL_IN_POWERSHELL = ["$2,500", "score=Amount ($)", "a`n it's", "the \u201cbest\u201d \u2018one\u2019"]


@pytest.mark.parametrize(("name", "quoted"), [("cmd", '"a`n $5" "a b"'), ("pwsh", "'a`n $5' \"a b\"")])
def test_dollars_and_backticks_are_quoted_for_the_shell_in_use(monkeypatch, name, quoted):
    as_windows(monkeypatch, shell)
    monkeypatch.setattr("shellingham.detect_shell", lambda: (name, name))
    assert shell.for_the_shell(["a`n $5", "a b"]) == quoted


@pytest.mark.skipif(not shutil.which("pwsh"), reason="needs PowerShell")
def test_powershell_reads_the_advice_as_it_was_meant(tmp_path, monkeypatch):
    as_windows(monkeypatch, shell)
    monkeypatch.setattr("shellingham.detect_shell", lambda: ("pwsh", "pwsh"))
    words = [word for word in WORDS if not word.endswith("\\")] + SPECIAL_IN_POWERSHELL
    (script := tmp_path / "echo.py").write_text("import sys; print(ascii(sys.argv[1:]))", "utf-8")
    (pasted := tmp_path / "pasted.ps1").write_text(
        "& " + shell.for_the_shell([sys.executable, str(script), *words]), "utf-8"
    )
    run = subprocess.run(["pwsh", "-NoProfile", "-File", pasted], capture_output=True, check=True)
    assert run.stdout.decode().strip() == ascii(words)


def test_this_systems_shell_reads_the_advice_as_it_was_meant(tmp_path):
    (script := tmp_path / "echo.py").write_text("import sys; print(ascii(sys.argv[1:]))", "utf-8")
    command = shell.for_the_shell([sys.executable, str(script), *WORDS])
    assert subprocess.run(command, shell=True, capture_output=True, check=True).stdout.decode().strip() == ascii(WORDS)


def test_a_star_is_no_pattern_in_an_option(cli, write, monkeypatch, capsys):
    write("s.csv", "Student,Choice 1,Choice 2\nana,Kelp,*")
    monkeypatch.setattr(
        sys, "argv", ["matchcli", "import", "table", "--students", "s.csv", "--capacity", "1", "--blank", "*"]
    )
    monkeypatch.setattr("matchcli.cli.startup.tune", lambda: None)
    assert program._exit_code(program._run()) == 0
    assert '"ana": {"preferences": ["Kelp"]}' in capsys.readouterr().out


def test_validate_expands_patterns_on_windows(cli, write, monkeypatch):
    as_windows(monkeypatch, validate)
    write("a [1].yaml", MARKET.read_bytes())
    assert [file["file"] for file in cli("validate", "a [1]*.yaml").json["files"]] == ["a [1].yaml"]
    assert cli("validate", "*.json").code == 2


def test_prompts_look_for_the_console_while_it_is_on_standard_error(monkeypatch):
    steps = []

    class Switch(nullcontext):
        def __enter__(self):
            steps.append("switched")

    monkeypatch.setattr(asking, "console_on_standard_error", Switch)
    monkeypatch.setattr("prompt_toolkit.output.create_output", lambda _: steps.append("output"))
    monkeypatch.setattr("questionary.text", lambda *_, **__: SimpleNamespace(unsafe_ask=lambda: "typed"))
    assert asking.TerminalDialogue(ProgressLine(), True).enter("?", lambda _: None, False) == "typed"
    assert steps == ["switched", "output"]


@pytest.fixture
def locked(tmp_path, monkeypatch):
    """A folder that an access list makes read-only, which `os.access` does not see. Nothing may try it for ever."""
    folder, real, tries = tmp_path / "locked", os.open, []
    folder.mkdir()

    def refusing(path, flags, *more, **options):
        if folder in Path(os.path.abspath(path)).parents and flags & os.O_CREAT:
            tries.append(path)
            assert len(tries) < 10
            raise PermissionError(errno.EACCES, "Access is denied")
        return real(path, flags, *more, **options)

    monkeypatch.setattr(os, "open", refusing)
    return folder


def test_a_locked_folder_is_refused_at_once_and_a_result_is_rescued_from_it(cli, locked):
    assert "no permission" in cli("solve-sda", MARKET, "-o", locked / "a.json").err
    saved = Path(output.rescue(str(locked / "a.json"), "result"))
    assert (saved.parent.samefile(locked.parent), saved.read_bytes()) == (True, b"result")


def test_the_cache_passes_over_a_locked_folder(locked, monkeypatch):
    monkeypatch.setattr(code_cache, "_roots", lambda: [locked, locked.parent])
    assert code_cache.open_cache(1).folder.parent == locked.parent


def test_where_every_inode_is_0_files_are_told_apart_by_their_paths(cli, write, monkeypatch):
    real = os.stat

    def without_inode(*arguments, **options):
        mode, _, *rest = real(*arguments, **options)
        return os.stat_result((mode, 0, *rest))

    write("m.yaml", MARKET.read_bytes())
    write("old.json", "{}")
    monkeypatch.setattr(os, "stat", without_inode)
    output.check_writable("old.json", ["m.yaml"])
    assert "already reads" in cli("solve-sda", "m.yaml", "-o", os.path.join(".", "m.yaml")).err


@pytest.mark.parametrize("takes_them", [True, False])
def test_a_console_gets_escape_codes_only_if_it_takes_them(cli, monkeypatch, takes_them):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr(formats, "is_a_terminal", lambda _: True)
    monkeypatch.setattr(printer, "takes_escape_codes", lambda _: takes_them)
    assert ("\x1b[" in cli("solve-sda", MARKET).out) == takes_them


@on_windows
def test_nul_is_no_terminal():
    with open(os.devnull, "w", encoding="utf-8") as nul:
        assert nul.isatty() and not formats.is_a_terminal(nul)


def test_the_compiler_is_out_of_ctrl_cs_reach_on_windows(monkeypatch):
    as_windows(monkeypatch, processes)
    monkeypatch.setattr(subprocess, "Popen", lambda _, **options: options)
    assert processes.start(compiler.fill)["creationflags"] & 0x200  # CREATE_NEW_PROCESS_GROUP


def test_a_closed_pipe_is_an_invalid_argument_on_windows(monkeypatch):
    as_windows(monkeypatch, exits)
    errors = [OSError(errno.EINVAL, ""), OSError(errno.EINVAL, "", "a?.csv"), OSError(errno.ENOSPC, "")]
    assert list(map(exits.is_a_closed_pipe, errors)) == [True, False, False]


def test_a_library_that_cannot_load_names_the_runtime(cli, write, monkeypatch):
    def failing(*_):
        raise ImportError("DLL load failed while importing _python_calamine: The specified module could not be found.")

    monkeypatch.setattr("matchcli.files.tables.workbooks.read._zipped", failing)
    result = cli("import", "table", "--students", write("b.xlsx", b"PK\x03\x04"), "--capacity", 1, faulty=True)
    assert (result.code, "Visual C++" in result.err) == (70, True)


@pytest.mark.parametrize(
    ("system", "machine", "is_installed"),
    [("linux", "x86_64", True), ("win32", "AMD64", True), ("darwin", "arm64", True), ("darwin", "x86_64", False)],
)
def test_numba_is_asked_for_only_where_it_has_a_wheel(system, machine, is_installed):
    needed = map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"])
    (numba,) = (one for one in needed if one.name == "numba")
    assert numba.marker.evaluate({"sys_platform": system, "platform_machine": machine}) == is_installed


def test_without_numba_the_search_stays_in_python_and_says_why(monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)
    loader = compiler.CompiledStepLoader()
    assert loader.step() is None and "Numba is not installed" in loader.failure
