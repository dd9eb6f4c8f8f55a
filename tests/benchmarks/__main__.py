"""Measure matchcli beside its baselines and peers, and print Markdown tables."""

import argparse
import compileall
import platform
import subprocess
import sys
import tempfile
from pathlib import Path

import matchcli
from tests.benchmarks import earlier, foundation, goals, handouts, knapsacks, limits, rules, scale, search
from tests.benchmarks.harness import Bench

COMPILE = """
import time
from matchcli.engine.search.local.budget_only.compiler import loader
while loader().step() is None and not loader().failure:
    time.sleep(1)
"""
SECTIONS = {
    "startup": scale.startup,
    "peers": scale.peers,
    "earlier": earlier.earlier,
    "national": scale.national,
    "yaml": scale.yaml,
    "million": scale.million,
    "pisinger": knapsacks.pisinger,
    "hard": knapsacks.hard,
    "offices": search.offices,
    "search": search.decided,
    "lemma3": search.lemma_3,
    "keep": search.keep,
    "least": search.least,
    "rounds": rules.funding_rounds,
    "immediate": rules.immediate,
    "order": rules.in_order,
    "draw": rules.by_the_draw,
    "awarded": foundation.awarded,
    "applications": foundation.applications,
    "several": foundation.several,
    "placed": goals.placed,
    "one-sided": goals.one_sided,
    "theses": limits.theses,
    "supervisors": limits.supervisors,
    "shared": limits.shared,
    "tied": limits.tied_supervisors,
    "slack": limits.slack,
    "teams": limits.teams,
    "handouts": handouts.handouts,
}


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"some of {', '.join(SECTIONS)}; default all")
    parser.add_argument("--knapsacks", type=Path, metavar="DIR", help="a folder of Pisinger's knapPI_* instances")
    parser.add_argument("--wpi", type=Path, metavar="FILE", help="the WPI 2017 allocation as a market file in JSON")
    parser.add_argument(
        "--rounds", type=Path, metavar="FILE", help="funding rounds from Pabulib, one JSON object a line"
    )
    parser.add_argument("--commit", default="459dd34", help="the commit that the section `earlier` compares with")
    parser.add_argument("--repeat", type=int, default=3, help="runs of each timed command; the fastest counts")
    parser.add_argument("--seeds", type=int, default=10, help="markets of each family and size")
    parser.add_argument("--first-seed", type=int, default=3000)
    options = parser.parse_args()
    if unknown := set(options.sections) - SECTIONS.keys():
        parser.error(f"unknown sections: {', '.join(sorted(unknown))}")
    compileall.compile_dir(Path(matchcli.__file__).parent, quiet=1)  # as pip does when it installs
    # As the first long search after installing does. In this process, it would count towards each child's memory.
    subprocess.run([sys.executable, "-c", COMPILE], check=True)
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}")
    with tempfile.TemporaryDirectory() as folder:
        for name in options.sections or SECTIONS:
            print(f"\n## {name}\n")
            SECTIONS[name](Bench(Path(folder), options))


if __name__ == "__main__":
    main()
