"""What a heading says beyond single words: a place in a list, which end of a scale is best, and what is unknown."""

import re
import unicodedata
from typing import Literal

from matchcli.files.tables import cells
from matchcli.files.tables.headings import HEADINGS, WordClass, apart, says
from matchcli.files.tables.quantities import bare_number, read_quantity
from matchcli.files.tables.table import Column
from matchcli.importers.propose.clues import words
from matchcli.importers.recipe.tables.repeats import MOMENT

_ORDINAL_ENDINGS = ("st", "nd", "rd", "th", "no", "number", "nr")
REQUEST_HEADINGS = {
    "max_places": re.compile("(max|maximum|most)(numberof)?(awards|scholarships)|mostplaces"),
    "max_total": re.compile("(max|maximum|most)(total(award|amount)?|inall)"),
    "least_cost": re.compile(
        r"(min|minimum|least|smallest)\w*(amount|request\w*|cost|award|help|needed|accept\w*|useful)"
    ),
}
_EMAIL = re.compile(r"\s*[^@\s]+@[^@\s]+\s*")
_ANCHOR = re.compile(r"(\d+)\s*(?:=|:|\bis\b|\bbeing\b|\bfor\b|\bmeans\b)\s*([^\d;,)]+)", re.IGNORECASE)


def places_in(parts: list[str]) -> list[int]:
    """The places in a list that these words mention. Where some stand beside a word for choice, only those."""
    parts, mentioned, beside = apart(parts), [], []
    for at, word in enumerate(parts):
        place = next((place for place, ordinal in enumerate(words.ORDINALS, 1) if ordinal.has(word)), None)
        follows_choice = any(map(words.CHOICE.has, _without_endings(parts[:at])[-1:]))
        if word.isdecimal() and len(word) < 4:
            place = int(word)
        elif word in words.CARDINALS and follows_choice:
            place = words.CARDINALS.index(word) + 1
        if place is not None:
            mentioned.append(place)
            if follows_choice or any(
                words.CHOICE.has(after) for after in _without_endings(parts[at:])[:2] if after != word
            ):
                beside.append(place)
    return beside or mentioned


def _without_endings(parts: list[str]) -> list[str]:
    return [word for word in parts if word not in _ORDINAL_ENDINGS]


def place_in_words(cell: str) -> int | None:
    """The place that a cell such as `2nd choice` or `First` gives."""
    if len(cell) > 60 or not any(map(str.isalpha, cell)) or bare_number(cell):
        return None
    parts = apart(cells.words(cell))
    places = places_in(parts)
    rest = [word for word in parts if not places_in([word]) and not words.CHOICE.has(word)]
    is_plain = all(len(word) <= 2 or word in ("ere", "eme", "place") for word in rest)
    return places[0] if len(places) == 1 and is_plain else None


def best_end(heading: str) -> Literal["highest", "lowest"] | None:
    """Which end of a scale is best, if the heading says so in words such as `1 = best` or `lower is better`."""
    text = unicodedata.normalize("NFKC", heading)
    for number, meaning in _ANCHOR.findall(text):
        said = cells.words(meaning)
        is_bad = any(words.WORST.has(word) or words.NEGATION.has(word) for word in said)
        if is_bad or any(map(words.BEST.has, said)):
            return "lowest" if (int(number) <= 1) != is_bad else "highest"
    said = cells.words(text)
    for at, word in enumerate(said):
        if any(map(words.BETTER.has, said[at + 1 : at + 4])) and (words.LOWER.has(word) or words.HIGHER.has(word)):
            return "lowest" if words.LOWER.has(word) else "highest"
    return None


def not_understood(said: list[str], *kinds: WordClass) -> list[str]:
    """Those of these words that are of none of the kinds, nor such as any heading may have."""
    unknown = []
    for word in apart(said):
        rest = word
        for kind in (*kinds, words.FILLER, words.PEOPLE, words.COLLEGE, *words.ORDINALS):
            rest = rest and kind.rest_of(rest)
        if rest and not rest.isdecimal() and word not in words.CARDINALS:
            unknown.append(word)
    return unknown


def first_said(columns: list[Column], *kinds: WordClass) -> list[Column]:
    """The columns that say the first of these kinds that any says."""
    return next(filter(None, ([column for column in columns if says(column, kind)] for kind in kinds)), [])


def measure_of(column: Column) -> str | None:
    """What the column counts in, by its heading or its cells: hours, FTE or credits; None for anything else."""
    said = next((name for name, kind in words.MEASURES.items() if says(column, kind)), None)
    units = {unit_of(cell).partition("/")[0] for cell in column.values if "%" not in cell}
    return said or next((name for name in words.MEASURES if name in units), None)


def unit_of(cell: str) -> str:
    try:
        return read_quantity(cell, ".", False).unit
    except ValueError:
        return ""


def cell_says(cell: str, kind: WordClass) -> bool:
    """Whether all of the cell is one word of this kind."""
    said = cells.words(cell)
    return len(said) == 1 and not kind.rest_of(said[0])


def has_a_role(column: Column) -> bool:
    is_a_request = any(heading.fullmatch(column.folded) for heading in REQUEST_HEADINGS.values())
    return is_a_request or any(column.folded in names for names in HEADINGS.values())


def is_surname(column: Column) -> bool:
    return says(column, words.SURNAME) or column.folded.endswith(("lastname", "familyname"))


def holds_emails(column: Column) -> bool:
    return column.share(_EMAIL.fullmatch) > 0.9


def holds_moments(column: Column) -> bool:
    return column.share(MOMENT.match) > 0.9


def is_time(column: Column) -> bool:
    return holds_moments(column) or (says(column, words.TIME) and len(column.words) <= 2)


def is_yes_or_no(column: Column) -> bool:
    return bool(column.values) and cells.is_yes_or_no(column.values)
