"""Warnings on values that look mistyped, and so would shut students out in silence."""

import re

from matchcli.files.market.applications.traits import Meaning, Trait, meaning_of
from matchcli.files.text.quoting import quote
from matchcli.model.errors import Path
from matchcli.model.text import count

_SHORTEST = 4  # letters; shorter values, such as grades, differ by one letter on purpose
_MANY, _LARGE_SHARE = 3, 4  # students; or fewer, if they are one in so many
_SEPARATORS = re.compile(r"[;,/|]| or ")
_BOUND = re.compile(r"[<>≤≥]=? ?[\d.]+|[\d.]+ ?\+|[\d.]+ ?(-|\.\.|to) ?[\d.]+")


def is_one_slip(first: str, second: str) -> bool:
    """Whether one letter is added, dropped or changed, or two neighbours are swapped. Another digit is no slip."""
    if max(len(first), len(second)) < _SHORTEST or abs(len(first) - len(second)) > 1 or first == second:
        return False
    if re.findall(r"\d", first) != re.findall(r"\d", second):
        return False
    same = next((at for at, (a, b) in enumerate(zip(first, second)) if a != b), min(len(first), len(second)))
    a, b = first[same:], second[same:]
    return a[1:] in (b, b[1:]) or a == b[1:] or (a[:2] == b[1::-1] and a[2:] == b[2:])


class Slips:
    """Gathers the warnings on one market's criteria and traits."""

    def __init__(self) -> None:
        self._found: dict[Path, list[str]] = {}
        self._traits: dict[str, Trait] = {}
        self._asked_for: dict[str, set[Meaning]] = {}
        self._compared: set[str] = set()

    def check_values(self, trait: Trait, values: tuple[str, ...], path: Path) -> None:
        """Note each of a criterion's values that nobody has, if it seems to stand for something that they do have."""
        meanings = set(map(meaning_of, values))
        self._traits[trait.name] = trait
        self._asked_for.setdefault(trait.name, set()).update(meanings)
        for value in values:
            if meaning_of(value) not in trait.holders and (hint := _hint(trait, value, meanings)):
                self._found.setdefault(path, []).append(f"no student has {quote(value)}, {hint}")

    def check_numbers(self, trait: Trait) -> None:
        """Note the values of a trait that a range compares, and that are no numbers."""
        if trait.name in self._compared:
            return
        self._compared.add(trait.name)
        for meaning, (value, path) in trait.first.items():
            if isinstance(meaning, str):
                others = len(trait.holders[meaning]) - 1
                who = "this student" + (f" and {count(others, 'other')}" if others else "")
                self._found.setdefault(path, []).append(
                    f"{quote(value)} is not read as a number, so every 'from' and 'to' on this trait shuts out {who}; "
                    "write a plain number, or leave the trait out"
                )

    def warnings(self) -> list[tuple[Path, str]]:
        """All that was noted, and each value that few students have and is one slip from one that criteria ask for."""
        found = [(path, message) for path, messages in self._found.items() for message in messages]
        for name, asked_for in self._asked_for.items():
            trait = self._traits[name]
            common = [m for m in trait.holders if m in asked_for and len(trait.holders[m]) >= _MANY]
            for meaning, (value, path) in trait.first.items():
                if meaning not in asked_for and len(trait.holders[meaning]) == 1:
                    near = _nearest(trait, meaning, common)
                    found += [(path, f"nobody else has {quote(value)}, {near}")] if near else []
        return found


def _hint(trait: Trait, value: str, beside: set[Meaning]) -> str | None:
    """What a value that nobody has may stand for. The criterion has those `beside` it."""
    everyone = sum(map(len, trait.holders.values()))
    enough = min(_MANY, -(-everyone // _LARGE_SHARE))
    common = [m for m, holders in trait.holders.items() if len(holders) >= enough and m not in beside]
    if near := _nearest(trait, meaning_of(value), common):
        return near
    parts = _SEPARATORS.split(value)
    if len(parts) > 1 and any(meaning_of(part) in trait.holders for part in parts):
        return "which counts as one value; write several as a list, as in [a, b]"
    if _BOUND.fullmatch(value) and not all(isinstance(meaning, str) for meaning in trait.holders):
        return "which counts as text; write a range with 'from' and 'to', as in {from: 3.5}"
    return None


def _nearest(trait: Trait, meaning: Meaning, among: list[Meaning]) -> str | None:
    near = [m for m in among if isinstance(m, str) and isinstance(meaning, str) and is_one_slip(m, meaning)]
    if not near:
        return None
    likeliest = max(near, key=lambda one: len(trait.holders[one]))
    holders = len(trait.holders[likeliest])
    return f"but {holders:,} {'has' if holders == 1 else 'have'} {quote(trait.first[likeliest][0])}; is that meant?"
