"""What a market's file said in applications and criteria.

The reader has written all of it out as lists, scores and wages, so no check or search looks here. It is kept for the
reasons, the letters and the reports.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import compress
from typing import Literal, NamedTuple

from matchcli.model.amounts import Amount, spell
from matchcli.model.text import joined, with_article

Basis = Literal["utilities", "ranking", "nothing"]
"""What a college's preferences were stated as. One that states nothing goes only by the students' types."""

StudentSet = int
"""Some of a market's students, as the bits that a `Register` gives them. Criteria combine by `&`."""

Traits = dict[str, tuple[str, ...]]
"""One student's values as she wrote them, under each trait's `folded` name."""

_LONGEST_NOUN = 4  # words
_BITS_TO_FLAGS = bytes.maketrans(b"01", b"\0\1")
_YES_OR_NO = re.compile("yes|no|y|n|true|false", re.IGNORECASE)


def folded(text: str) -> str:
    """The text without case or spacing, as criteria compare it."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


class Register:
    """The students in id order, each with her bit in a `StudentSet`."""

    def __init__(self, ids: Iterable[str]) -> None:
        self.ids = sorted(ids)
        self.everyone: StudentSet = (1 << len(self.ids)) - 1
        self._bit = {id_: bit for bit, id_ in enumerate(self.ids)}

    def set_of(self, students: Iterable[str]) -> StudentSet:
        """The set of those of these students who are in the register."""
        digits = bytearray(b"0" * (len(self.ids) + 1))
        for bit in map(self._bit.get, students):
            if bit is not None:
                digits[~bit] = ord("1")
        return int(digits, 2)

    def members(self, students: StudentSet) -> Iterator[str]:
        return compress(self.ids, f"{students:b}".encode()[::-1].translate(_BITS_TO_FLAGS))

    def is_in(self, student: str, students: StudentSet) -> bool:
        return bool(students >> self._bit[student] & 1)


@dataclass(frozen=True)
class Criterion:
    """A test of one trait: she has one of the `values`, or else a number from `low` to `high`.

    It `is_of_lists` if some student has a list for the trait.
    """

    trait: str
    values: tuple[str, ...] = ()
    low: Amount | None = None
    high: Amount | None = None
    is_of_lists: bool = False
    met_by: StudentSet = field(default=0, repr=False)

    def __str__(self) -> str:
        """What it asks for, as the object of "requires", such as `a GPA of at least 3.5`."""
        if self.trait.endswith(("?", ":")) or len(self.trait.split()) > _LONGEST_NOUN:  # a form's question
            return f"{joined(self.values, 'or') or self._range()} for '{self.trait}'"
        if not self.values:
            return f"{with_article(self.trait)} of {self._range()}"
        if all(map(_YES_OR_NO.fullmatch, self.values)):
            return f"{joined([repr(value) for value in self.values], 'or')} for {self.trait}"
        either = joined(self.values, "or")
        return f"{either} among {self.trait}" if self.is_of_lists else f"{with_article(self.trait)} of {either}"

    def _range(self) -> str:
        if self.low is None or self.high is None:
            return f"at most {spell(self.high or 0)}" if self.low is None else f"at least {spell(self.low)}"
        return spell(self.low) if self.low == self.high else f"{spell(self.low)} to {spell(self.high)}"


class Bottleneck(NamedTuple):
    """The criterion that `shuts_out` the most of a college's applicants, and how many would qualify `without` it."""

    criterion: Criterion
    shuts_out: int
    without: int


class DonorPreference(NamedTuple):
    """What a college `favours`, and the `scores` that it would go by otherwise, with what they were stated as."""

    criteria: list[Criterion]
    favoured: StudentSet
    scores: Mapping[str, int]
    basis: Basis


@dataclass
class Applications:
    """The students' applications, and the colleges' criteria.

    `named` has the colleges that a student applies to by name, and `to_all` the students who apply to all.
    The colleges that are `paying_costs` pay a student her own cost, of which `highest_costs` has the highest.
    """

    register: Register
    traits: dict[str, Traits] = field(default_factory=dict)
    scores: dict[str, Amount] = field(default_factory=dict)
    named: dict[str, frozenset[str]] = field(default_factory=dict)
    to_all: set[str] = field(default_factory=set)
    highest_costs: dict[str, Amount] = field(default_factory=dict)
    paying_costs: set[str] = field(default_factory=set)
    open_to: dict[str, list[Criterion]] = field(default_factory=dict)
    favours: dict[str, DonorPreference] = field(default_factory=dict)
    bottlenecks: dict[str, Bottleneck] = field(default_factory=dict)

    def applies(self, student: str, college: str) -> bool:
        """Whether the college is among those that she `applies_to`."""
        return student in self.to_all or college in self.named.get(student, ())

    def unmet(self, student: str, criteria: Iterable[Criterion]) -> list[Criterion]:
        return [criterion for criterion in criteria if not self.register.is_in(student, criterion.met_by)]

    def values_of(self, student: str, criterion: Criterion) -> tuple[str, ...]:
        """What the student has of the trait that the criterion tests."""
        return self.traits.get(student, {}).get(folded(criterion.trait), ())
