"""The students' traits, indexed by value."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from matchcli.files.schema.applications import Values
from matchcli.files.schema.market import StudentEntry
from matchcli.files.text.document import Document
from matchcli.files.text.numbers import read_amount
from matchcli.files.text.quoting import quote
from matchcli.model.amounts import Amount
from matchcli.model.applications import Traits, folded
from matchcli.model.errors import Path

Meaning = str | Amount
"""What is compared of a value: the number that it spells, or else its `folded` text."""


@lru_cache(maxsize=4096)
def meaning_of(value: str) -> Meaning:
    try:
        return read_amount(value)
    except ValueError:
        return folded(value)


def given(values: Values) -> tuple[str, ...]:
    """The values that are not blank, with single spaces."""
    return tuple(
        " ".join(value.split()) for value in ([values] if isinstance(values, str) else values) if value.strip()
    )


@dataclass
class Trait:
    """One trait of all the students: the `holders` of each value, and how and where the first of them wrote it."""

    name: str
    holders: dict[Meaning, list[str]] = field(default_factory=dict)
    first: dict[Meaning, tuple[str, Path]] = field(default_factory=dict)
    has_lists: bool = False


def read_traits(students: Mapping[str, StudentEntry], document: Document) -> tuple[dict[str, Traits], dict[str, Trait]]:
    """Each student's traits, and each trait that somebody has, under its folded name."""
    of_student: dict[str, Traits] = {}
    by_name: dict[str, Trait] = {}
    for id_, entry in students.items():
        own = of_student[id_] = {}
        for name, written in entry.get("traits", {}).items():
            key, values = folded(name), given(written)
            if key in own:
                document.report(
                    ("students", id_, "traits", name), f"duplicate trait {quote(name)}, spelled in two ways"
                )
            own[key] = values
            for value in values:
                trait, meaning = by_name.get(key) or by_name.setdefault(key, Trait(name)), meaning_of(value)
                if meaning not in trait.holders:
                    trait.holders[meaning], trait.first[meaning] = [], (value, ("students", id_, "traits", name))
                trait.holders[meaning].append(id_)
                trait.has_lists |= isinstance(written, list)
    return of_student, by_name
