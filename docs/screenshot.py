"""Redraws the README's picture from real output: `python docs/screenshot.py`."""

import io
import re
from pathlib import Path

from rich.console import Console

import matchcli
from matchcli.render.tables import show

ROOT = Path(__file__).parent.parent
MARKET, MATCHING = "sample_markets/assistantships.yaml", "sample_markets/assistantships.matching.csv"

market = matchcli.load_market(ROOT / MARKET)
console = Console(record=True, width=80, file=io.StringIO(), highlight=False)
for command, result in (
    (f"solve-sda {MARKET}", matchcli.solve_sda(market)),
    (f"check-pairwise {MARKET} \\\n    {MATCHING}", matchcli.check_pairwise(market, ROOT / MATCHING)),
):
    console.print(f"$ matchcli {command}", style="bold")
    show(result, console, rows=None)
    console.print()
picture = console.export_svg(title="matchcli", unique_id="matchcli")
(ROOT / "docs" / "screenshot.svg").write_text(re.sub(r"\s*@font-face \{.*?\}", "", picture, flags=re.DOTALL), "utf-8")
