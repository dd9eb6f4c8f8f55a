"""The paper's own command, beside the same command at an earlier commit."""

import compileall
import subprocess
import sys

from tests.benchmarks.harness import PARSE, header, row
from tests.conftest import ROOT


def earlier(bench):
    commit, old = bench.options.commit, bench.folder / "earlier"
    old.mkdir()
    archive = subprocess.run(["git", "archive", commit, "matchcli"], cwd=ROOT, check=True, capture_output=True)
    subprocess.run(["tar", "-x", "-C", old], input=archive.stdout, check=True)
    compileall.compile_dir(old, quiet=1)
    header("solve-sda, classic", f"at {commit}", "now", "ratio", "now x parse", "same matching")
    for students in (10_000, 100_000, 300_000):
        market = bench.market("classic", students, students // 100)
        commands = {
            name: ["env", f"PYTHONPATH={tree}", sys.executable, "-P", "-m", "matchcli", "solve-sda", market]
            for name, tree in (("then", old), ("now", ROOT))
        }
        repeat = bench.options.repeat * (5 if students == 10_000 else 1)
        then, now, parse = bench.side_by_side(
            commands | {"parse": [sys.executable, "-c", PARSE, market]}, repeat
        ).values()
        ratios = now.seconds / then.seconds, now.seconds / parse.seconds
        is_same = then.result["matching"] == now.result["matching"]
        row(f"{students:,} x {students // 100:,}", then.seconds, now.seconds, *ratios, is_same)
