"""Running and timing whole processes. Needs a Unix, for the peak memory."""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

MATCHCLI = [sys.executable, "-m", "matchcli"]
PARSE = "import gc, json, sys; gc.disable(); json.load(open(sys.argv[1]))"


@dataclass
class Timing:
    seconds: float
    megabytes: float
    output: Path

    @property
    def result(self):
        return json.loads(self.output.read_text("utf-8"))


def row(*cells):
    print("| " + " | ".join(f"{c:.2f}" if isinstance(c, float) else str(c) for c in cells) + " |", flush=True)


def header(*cells):
    row(*cells)
    row(*["---"] * len(cells))


class Bench:
    def __init__(self, folder, options):
        self.folder, self.options = folder, options
        self.seeds = range(options.first_seed, options.first_seed + options.seeds)

    def market(self, family, students, colleges, *flags, suffix="json"):
        path = self.folder / f"{'-'.join(map(str, [family, students, colleges, *flags]))}.{suffix}"
        if not path.exists():
            self.once([*MATCHCLI, "generate", family, students, colleges, *flags, "-o", path])
        return path

    def once(self, command, name="out"):
        output = self.folder / f"{name}.json"
        with output.open("wb") as stream, (self.folder / "errors").open("w+", encoding="utf-8") as errors:
            start = time.perf_counter()
            process = subprocess.Popen(list(map(str, command)), stdout=stream, stderr=errors)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            errors.seek(0)
            if "Traceback" in (said := errors.read()) or process.returncode not in (0, 1, 3):
                raise SystemExit(f"{command} failed:\n{said}")
        return Timing(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), output)

    def side_by_side(self, commands, repeat=None):
        """The fastest run of each command. They take turns, so that a slow spell hits all alike."""
        runs = {name: [] for name in commands}
        for _ in range(repeat or self.options.repeat):
            for name, command in commands.items():
                runs[name].append(self.once(command, name))
        return {name: min(timings, key=lambda timing: timing.seconds) for name, timings in runs.items()}
