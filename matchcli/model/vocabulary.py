"""What people read in place of ids, of bare amounts, and of our own words. It never changes a result."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from matchcli.model.amounts import Amount
from matchcli.model.text import with_article
from matchcli.model.units import Unit

Kind = Literal["student", "college", "group"]

# "A group of students" is a coalition, and no group of colleges.
_OUR_WORDS = re.compile(r"(?<!-)\b(an? )?(students?|colleges?|wages?|groups?(?! of ))\b", re.IGNORECASE)


@dataclass
class Vocabulary:
    """One market's words and names.

    `words` has the office's own word for any of ours, singular or plural. `names` are by kind, and then by id. `ids`
    has everyone of each kind that has some names. Amounts are in the `unit`, except at the colleges that count
    `in_seats`. The `unranked` students made no choices, and so read of none; in some markets `nobody_ranks`. Places are
    given `in_rounds` if some students may have several.
    """

    words: dict[str, str] = field(default_factory=dict)
    names: dict[Kind, dict[str, str]] = field(default_factory=dict)
    emails: dict[str, str] = field(default_factory=dict)
    ids: Mapping[Kind, Collection[str]] = field(default_factory=dict)
    unit: Unit = field(default=Unit(), kw_only=True)
    in_seats: frozenset[str] = field(default=frozenset(), kw_only=True)
    unranked: frozenset[str] = field(default=frozenset(), kw_only=True)
    nobody_ranks: bool = field(default=False, kw_only=True)
    in_rounds: bool = field(default=False, kw_only=True)
    is_a_later_round: bool = field(default=False, kw_only=True)
    _translated: dict[str, str] = field(default_factory=dict, compare=False, repr=False)

    def __call__(self, text: str) -> str:
        """Our own text in the office's words. It must hold no id or name, which would be changed too."""
        if not self.words:
            return text
        if text not in self._translated:
            self._translated[text] = _OUR_WORDS.sub(self._replace, text)
        return self._translated[text]

    def _replace(self, match: re.Match[str]) -> str:
        ours = match[2].lower()
        word = self.words.get(ours) or _plural(self.words.get(ours.removesuffix("s"), "")) or ours
        if match[1]:
            word = with_article(word)
        return capital(word) if match[0][0].isupper() else word

    def beside(self, earlier: "Vocabulary") -> "Vocabulary":
        """This vocabulary, extended by the names of those whom only an earlier market has."""
        names = {kind: earlier.names.get(kind, {}) | self.names.get(kind, {}) for kind in earlier.names | self.names}
        ids = {kind: {*earlier.ids.get(kind, ()), *self.ids.get(kind, ())} for kind in names}
        return replace(self, names=names, ids=ids)

    def unit_at(self, *colleges: str) -> Unit:
        """The unit of an amount that these colleges pay or share. Seats have none."""
        return Unit() if colleges and self.in_seats.issuperset(colleges) else self.unit

    def amount(self, amount: Amount, *colleges: str) -> str:
        """What people read for a wage or a budget of these colleges."""
        return self.unit_at(*colleges).of(amount)

    def is_award(self, *colleges: str) -> bool:
        """Whether what these colleges pay is money, as far as the file tells, and so not hours or seats."""
        return not (colleges and self.in_seats.issuperset(colleges)) and (self.unit.is_money or not self.unit)

    def name(self, kind: Kind, id_: str) -> str | None:
        return self.names[kind].get(id_) if kind in self.names else None

    def email(self, student: str) -> str | None:
        """The student's address, which may be her id itself; None if she has none."""
        return self.emails.get(student) or (student if re.fullmatch(r"[^@\s]+@[^@\s]+\.\w+", student) else None)

    def label(self, kind: Kind, id_: str) -> str:
        """What a table shows for this id: the name, with the id added where two names are alike; or else the id."""
        name = self.name(kind, id_)
        if name is None or name == id_:
            return id_
        return f"{name} ({id_})" if self._bearers[kind][_plainly(name)] > 1 else name

    def called(self, kind: Kind, id_: str) -> str:
        """What a sentence shows for this id: its label, after a word such as "student" if it is a bare number."""
        label = self.label(kind, id_) if self.names else id_
        return f"{self(kind)} {label}" if label.replace(".", "", 1).isdigit() else label

    @cached_property
    def _bearers(self) -> dict[Kind, Counter[str]]:
        return {
            kind: Counter(_plainly(names.get(id_, id_)) for id_ in self.ids[kind]) for kind, names in self.names.items()
        }


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def _plural(word: str) -> str:
    if re.search("[^aeiou]y$", word):
        return word[:-1] + "ies"
    return word and word + ("es" if re.search("(s|x|z|ch|sh)$", word) else "s")


def _plainly(name: str) -> str:
    """The name without case, accents or spacing, so that names which look alike compare equal."""
    return "".join(
        c for c in unicodedata.normalize("NFKD", name.casefold()) if not unicodedata.combining(c) and not c.isspace()
    )
