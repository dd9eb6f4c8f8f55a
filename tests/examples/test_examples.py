"""Small examples, each of which holds a detail that the property tests do not look at, or seldom come upon.

They are random inputs, cut down to where a small fault in the code changes the output. An example has:

- `run`, the command. Its files are `market`, `matching` and `other`, or for an import its tables.
- Each placement as student, college, and perhaps wage and round. `matching_origin` has the file's other keys.
- `exit`, unless that is 0; a part of the JSON `result`, in which null also stands for a key that is left out; lines
  that it `says` anywhere else, with single spaces; words that it `never_says`; and the number of an import's `doubts`.
"""

import html
import json
import re
import shlex
from pathlib import Path

import pytest
import yaml
from openpyxl import load_workbook

EXAMPLES = {
    f"{path.stem} {number}": example
    for path in sorted(Path(__file__).parent.glob("*.yaml"))
    for number, example in enumerate(yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader)), 1)
}


def matching_of(example, key):
    rows = [dict(zip(("student", "college", "wage", "round"), row)) for row in example[key]]
    return {"matching": rows, **example.get(f"{key}_origin", {})}


def command_of(example, write):
    words = shlex.split(example["run"])
    for table in sorted(example.keys() & {"students", "colleges", "reviews"}):
        words += [f"--{table}", write(f"{table}.csv", example[table])]
    for key in example.keys() & {"market", "matching", "other"}:
        write(key, example[key] if key == "market" else matching_of(example, key))
    return words


def lines_of(outcome, folder):
    """What the command printed, and each row or paragraph of a workbook or a page that it wrote."""
    lines = (outcome.err + outcome.out).splitlines()
    for sheet in load_workbook(folder / "out.xlsx") if (folder / "out.xlsx").exists() else ():
        rows = (" | ".join("" if cell is None else str(cell) for cell in row) for row in sheet.values)
        lines += [f"{sheet.title}: {row.rstrip(' |')}" for row in rows]
    if (folder / "out.html").exists():
        page = re.sub(r"(?s)<(style|script).*?</\1>", "", (folder / "out.html").read_text("utf-8"))
        lines += [html.unescape(re.sub("<[^>]*>", " ", part)) for part in re.split(r"</(?:p|tr|li|h\d|div)>", page)]
    return [" ".join(line.split()) for line in lines]


def part_of(result, wanted):
    """As much of the result as the example speaks of."""
    if isinstance(wanted, dict) and isinstance(result, dict):
        return {key: part_of(result.get(key), part) for key, part in wanted.items()}
    if isinstance(wanted, list) and isinstance(result, list) and len(wanted) == len(result):
        return list(map(part_of, result, wanted))
    return result


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example(name, cli, write, tmp_path, monkeypatch):
    example = EXAMPLES[name]
    monkeypatch.setenv("COLUMNS", "400")
    outcome = cli(*command_of(example, write))
    assert outcome.code == example.get("exit", 0), outcome.err
    if "result" in example:
        assert part_of(json.loads(outcome.out), example["result"]) == example["result"]
    lines = lines_of(outcome, tmp_path)
    assert [line for line in example.get("says", ()) if line not in lines] == [], lines
    assert [words for words in example.get("never_says", ()) if words in "\n".join(lines)] == [], lines
    if "doubts" in example:
        assert sum(line.startswith("check:") for line in lines) == example["doubts"], lines
