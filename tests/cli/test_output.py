"""Output files: nothing of the user's is lost or changed, and no name promises another format."""

import os
import signal
import struct
import subprocess
import sys

import pytest

from matchcli.engine.search.local.budget_only.turns import BudgetOnlySearch
from matchcli.files.output import write_atomically
from matchcli.model.errors import InputError
from tests.cli.test_commands import BY_HAND, EXAMPLE, LABS, PROGRAM

posix = pytest.mark.skipif(os.name != "posix", reason="needs /dev and file owners")


@pytest.mark.parametrize(("flags", "code"), [([], 1), (["--all"], 1), (["--time-limit", 0], 3), (["--seed", 1], 130)])
def test_a_search_without_a_matching_leaves_the_table_alone(cli, write, tmp_path, monkeypatch, flags, code):
    if code == 130:
        monkeypatch.setattr(BudgetOnlySearch, "advance", lambda _: signal.raise_signal(signal.SIGINT))
    result = cli("find-coalitional", EXAMPLE, "-o", write("kept.csv", "last year"), *flags)
    assert (result.code, (tmp_path / "kept.csv").read_text("utf-8")) == (code, "last year")
    assert "kept.csv was left as it was" in result.err
    assert "--write-closest" in result.err


@pytest.mark.parametrize("name", ["closest.csv", "closest.json", "closest.yaml"])
def test_the_closest_matching_can_be_saved(cli, name):
    assert cli("find-coalitional", EXAMPLE, "--write-closest", name).code == 1
    assert cli("check-coalitional", EXAMPLE, name).json["stability_factor"] == 1.25


def test_csv_is_not_advised_where_it_would_be_empty(cli):
    assert cli("find-coalitional", EXAMPLE, "-f", "table", "--rows", 1).out.endswith("--rows 0 or --format json.\n")


@posix
@pytest.mark.parametrize(
    "command",
    [
        "- -o m.yaml < m.yaml",
        "/dev/stdin -o m.yaml < m.yaml",
        "m.yaml -o linked.yaml",
        "m.yaml -o /dev/stdout >> m.yaml",
    ],
)
def test_an_input_is_known_under_any_name(write, tmp_path, command):
    os.link(tmp_path / write("m.yaml", LABS.read_text("utf-8")), tmp_path / "linked.yaml")
    run = subprocess.run(["sh", "-c", f'"$@" solve-sda {command}', "sh", *PROGRAM], cwd=tmp_path, capture_output=True)
    assert (run.returncode, b"already reads" in run.stderr) == (2, True)
    assert (tmp_path / "m.yaml").read_text("utf-8").startswith(LABS.read_text("utf-8"))


@posix
@pytest.mark.parametrize("target", ["/dev/stdout >> log", "/dev/fd/3 3>> log", "alias >> log"])
def test_a_log_is_appended_to(write, tmp_path, target):
    write("log", "earlier\n")
    (tmp_path / "alias").symlink_to("/dev/stdout")
    subprocess.run(
        ["sh", "-c", f'"$@" -f csv -o {target}', "sh", *PROGRAM, "solve-sda", LABS], cwd=tmp_path, check=True
    )
    assert (tmp_path / "log").read_text("utf-8").startswith("earlier\nstudent,college,wage\n")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve-sda", LABS, "-o", "results/"], "is a directory"),
        (["solve-sda", LABS, "-o", "a.ods"], "cannot be written as .ods"),
        (["solve-sda", LABS, "-o", "a.TSV"], "cannot be written as .tsv"),
        (["solve-sda", LABS, "-o", "a.pdf", "--format", "table"], "cannot be written as .pdf"),
        (["check-pairwise", LABS, BY_HAND, "-o", "a.xlsx"], "cannot be written as .xlsx"),
        (["generate", "classic", 2, 2, "-o", "a.csv"], "name a .json or .yaml file"),
        (["solve-near-stable", LABS, "--write-market", "a.xlsx"], "cannot be written as .xlsx"),
        (["find-coalitional", EXAMPLE, "--proof", "a.html"], "name a .opb file"),
        (["find-coalitional", EXAMPLE, "--proof", "a", "-o", "./a"], "already reads or writes"),
    ],
)
def test_a_name_that_would_mislead_is_refused(cli, tmp_path, arguments, words):
    result = cli(*arguments)
    assert (result.code, words in result.err, os.listdir(tmp_path)) == (2, True, [])


def test_other_names_take_the_format_asked_for(cli, tmp_path):
    cli("solve-sda", LABS, "-o", "a.md", "--format", "table")
    cli("solve-sda", LABS, "-o", "a.2026")
    assert [(tmp_path / name).read_text("utf-8")[0] for name in ("a.md", "a.2026")] == ["s", "{"]


@posix
@pytest.mark.parametrize("may_give_away", [True, False])
def test_a_file_keeps_its_owner_and_mode(write, tmp_path, monkeypatch, may_give_away):
    def refuse(*_):
        raise PermissionError

    path = tmp_path / write("a", "the old content")
    path.chmod(0o640)
    if os.geteuid() == 0:
        os.chown(path, 1234, 1234)
    before = path.stat()
    if not may_give_away:
        monkeypatch.setattr(os, "chown", refuse)
    write_atomically(str(path), "new")
    after = path.stat()
    assert (after.st_uid, after.st_gid, after.st_mode) == (before.st_uid, before.st_gid, before.st_mode)
    assert (path.read_text("utf-8"), os.listdir(tmp_path)) == ("new", ["a"])
    assert (after.st_ino == before.st_ino) != may_give_away


@pytest.mark.parametrize("linked", [True, False])
def test_a_full_disk_leaves_the_old_content(write, tmp_path, monkeypatch, linked):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / write("a", "old")
    other = tmp_path / "b" if linked else path
    if linked:
        os.link(path, other)
    with monkeypatch.context() as patch, pytest.raises(InputError, match="No space"):
        patch.setattr(os, "fsync", full)
        write_atomically(str(path), "much longer")
    assert other.read_text("utf-8") == "old"
    write_atomically(str(path), "much longer")
    assert other.read_text("utf-8") == "much longer"


def test_the_headline_is_shown_beside_a_file(cli):
    result = cli("check-pairwise", LABS, BY_HAND, "-o", "verdict.json")
    assert (result.code, result.out, result.err) == (1, "", "unstable: 2 blocking pairs.\n")


def access_list(*entries):
    """The list in Linux's form. Each entry is a tag, its permissions, and a user's number."""
    return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's access lists")
@pytest.mark.parametrize("own_reader", [None, 1234])
def test_a_file_keeps_its_own_access_list_and_not_its_folders(tmp_path, own_reader):
    def readable_by(user):
        return access_list((1, 6, -1), (2, 4, user), (4, 0, -1), (16, 4, -1), (32, 0, -1))

    def attributes():
        return target.stat().st_mode, {name: os.getxattr(target, name) for name in os.listxattr(target)}

    (target := tmp_path / "private.csv").write_bytes(b"old")
    target.chmod(0o640)
    try:
        os.setxattr(tmp_path, "system.posix_acl_default", readable_by(4321))
    except OSError:
        pytest.skip("this file system has no access lists")
    if own_reader:
        os.setxattr(target, "system.posix_acl_access", readable_by(own_reader))
    before = attributes()
    write_atomically(str(target), "new")
    assert (target.read_bytes(), attributes()) == (b"new", before)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")
def test_the_stream_of_another_process_is_that_processes(tmp_path, capfd):
    (log := tmp_path / "log").write_bytes(b"earlier\n")
    with log.open("ab") as stream, subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=stream) as other:
        write_atomically(f"/proc/{other.pid}/fd/1", "theirs")
        write_atomically(f"/proc/{os.getpid()}/fd/1", "ours")
    assert (log.read_bytes(), capfd.readouterr().out) == (b"earlier\ntheirs", "ours")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such modes")
def test_a_new_file_has_the_usual_mode(cli, write, tmp_path):
    assert cli("generate", "classic", 2, 1, "-o", "new.json").code == 0
    assert (tmp_path / "new.json").stat().st_mode == (tmp_path / write("usual", "")).stat().st_mode
