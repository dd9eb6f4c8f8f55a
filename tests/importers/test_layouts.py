"""Random lists, written in each layout with shuffled and decoy columns, read back or are refused."""

import csv
import io
import random
from collections import Counter

import pytest
from hypothesis import given

from matchcli import InputError, import_table
from matchcli.files.text.source import Source
from tests.markets import rngs

NAMES = (
    ["Kelp", "Moss", "Fern Lab", "Optics, Lasers"],
    ["A", "B", "C", "D"],
    ["1", "2", "3", "4"],
    ["P1", "P2", "P10"],
)
PEOPLE = (
    ["ana", "bo", "cy", "dee", "eli"],
    ["101", "102", "103", "104"],
    ["1", "2", "3", "4", "5"],
    ["a@x.org", "b@x.org", "c@x.org"],
)
ORDINALS = ["first", "second", "third", "fourth", "fifth"]
CHOICE_HEADINGS = (
    lambda n: f"{ORDINALS[n]} choice".title(),
    lambda n: f"Choice {n + 1}",
    lambda n: f"pref_{n + 1}",
    lambda n: f"{n + 1}. Wunsch",
    lambda n: f"Q7. What is your {ORDINALS[n]} preference?",
    lambda n: f"Toive {n + 1}",
)


def source(rows, rng):
    text = io.StringIO()
    csv.writer(text, delimiter=rng.choice(",;\t")).writerows(rows)
    return Source("table.csv", text.getvalue().encode())


def with_decoys(rng, header, rows, targets):
    decoys = {
        "Timestamp": lambda: f"2026-03-0{rng.randint(1, 9)} 09:00",
        "Last year's placement": lambda: rng.choice(targets),
        "Result": lambda: rng.choice(["", *targets]),
        "Why is this your first choice?": lambda: rng.choice(["I like it", targets[0], ""]),
        "Year": lambda: str(rng.randint(1, 4)),
        "Comments": lambda: rng.choice(["", "none, thanks", "see me; soon"]),
    }
    chosen = rng.sample(sorted(decoys), rng.randint(0, 3))
    table = [header + chosen, *(row + [decoys[name]() for name in chosen] for row in rows)]
    order = rng.sample(range(len(table[0])), len(table[0]))
    return [[row[at] for at in order] for row in table]


def by_choices(rng, owner, other, lists, targets):
    width, heading = max(map(len, lists.values())), rng.choice(CHOICE_HEADINGS)
    rows = [
        [id_, *listed, *[rng.choice(["", "-", "No preference"])] * (width - len(listed))]
        for id_, listed in lists.items()
    ]
    return with_decoys(rng, [owner, *map(heading, range(width))], rows, targets)


def by_applications(rng, owner, other, lists, targets):
    rows = [[id_, name, str(rank)] for id_, listed in lists.items() for rank, name in enumerate(listed, 1)]
    header = [owner, rng.choice([other, "Kurssi"]), rng.choice(["Rank", "Priority", "preference_rank"])]
    return with_decoys(rng, header, rng.sample(rows, len(rows)), targets)


def by_grid(rng, owner, other, lists, targets):
    heading = rng.choice(["Rank these [{}]", "Please order - {}", "{}"])
    cell = rng.choice([lambda n: str(n + 1), lambda n: f"{ORDINALS[n]} choice"])
    rows = [
        [id_, *(cell(listed.index(name)) if name in listed else "" for name in targets)]
        for id_, listed in lists.items()
    ]
    return with_decoys(rng, [owner, *map(heading.format, targets)], rows, targets)


def by_cell(rng, owner, other, lists, targets):
    form = rng.choice(
        [lambda names: ";".join(names) + ";", ", ".join, lambda names: f"[{','.join(names)}]", " > ".join]
    )
    return with_decoys(rng, [owner, "Your ranking"], [[id_, form(listed)] for id_, listed in lists.items()], targets)


def by_rows(rng, owner, other, lists, targets):
    return [[id_, *listed] for id_, listed in lists.items()]


def by_columns(rng, owner, other, lists, targets):
    depth = max(map(len, lists.values()))
    return [list(lists), *([listed[n] if n < len(listed) else "" for listed in lists.values()] for n in range(depth))]


def by_qualtrics(rng, owner, other, lists, targets):
    header, *rows = rng.choice([by_choices, by_grid])(rng, owner, other, lists, targets)
    codes = [f"Q{n}" for n in range(len(header))]
    return [codes, header, [f'{{"ImportId":"{code}"}}' for code in codes], *rows]


LAYOUTS = [by_choices, by_applications, by_grid, by_cell, by_rows, by_columns, by_qualtrics]


def round_trip(rng, layout, rankings):
    """Whether the lists were read; if so, they were read rightly."""
    colleges, students = rng.choice(NAMES), rng.choice(PEOPLE)
    owners, targets = (colleges, students) if rankings else (students, colleges)
    lists = {id_: rng.sample(targets, rng.randint(1, len(targets))) for id_ in owners}
    seats = source([["College", "Seats"], *([name, "2"] for name in colleges)], rng)
    written = source(
        layout(rng, *(("College", "Student") if rankings else ("Student", "College")), lists, targets), rng
    )
    try:
        if rankings:
            wishes = source([["Student", "1st choice"], *([id_, colleges[0]] for id_ in students)], rng)
            read = {
                id_: entry["ranking"]
                for id_, entry in import_table(wishes, seats, rankings=written).file["colleges"].items()
            }
        else:
            read = {id_: entry["preferences"] for id_, entry in import_table(written, seats).file["students"].items()}
    except InputError as error:
        return str(error)
    assert read == lists, written.text()
    return "read"


@pytest.mark.parametrize("layout", LAYOUTS)
@given(rng=rngs)
def test_lists_read_back_or_are_refused(layout, rng):
    for rankings in (False, True):
        assert round_trip(rng, layout, rankings)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_most_are_read(layout):
    outcomes = Counter(round_trip(random.Random(seed), layout, seed % 2) for seed in range(80))
    assert outcomes["read"] >= 60, outcomes
