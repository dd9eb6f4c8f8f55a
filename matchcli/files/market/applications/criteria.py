"""A college's `open_to` or `favours` to criteria that know who meets them."""

from collections.abc import Iterable
from functools import reduce
from itertools import chain
from operator import and_

from matchcli.files.market.applications.slips import Slips
from matchcli.files.market.applications.traits import Trait, given, meaning_of
from matchcli.files.schema.applications import Bounds, CriterionEntries, Values
from matchcli.files.text.document import Document
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.model.amounts import spell
from matchcli.model.applications import Bottleneck, Criterion, Register, StudentSet, folded
from matchcli.model.errors import Path


def meeting_all(criteria: Iterable[Criterion], among: StudentSet) -> StudentSet:
    return reduce(and_, (criterion.met_by for criterion in criteria), among)


def bottleneck(criteria: list[Criterion], willing: StudentSet) -> Bottleneck:
    """The criterion without which the most of the `willing` would qualify; among equals, the one that fewest meet."""

    def without(criterion: Criterion) -> int:
        return meeting_all((other for other in criteria if other is not criterion), willing).bit_count()

    strictest = min(criteria, key=lambda one: (-without(one), (one.met_by & willing).bit_count(), folded(one.trait)))
    return Bottleneck(strictest, (willing & ~strictest.met_by).bit_count(), without(strictest))


class CriteriaReader:
    """Reads criteria against the students' `traits`. Errors go to the document, and warnings to `slips`.

    Unless it `knows_everyone`, some students were faulty, and a trait that nobody has may be theirs.
    """

    def __init__(self, traits: dict[str, Trait], register: Register, knows_everyone: bool, document: Document) -> None:
        self._traits, self._register, self._knows_everyone, self._document = traits, register, knows_everyone, document
        self._met_by: dict[object, StudentSet] = {}
        self.slips = Slips()

    def read(self, entries: CriterionEntries, path: Path) -> list[Criterion]:
        criteria: dict[str, Criterion] = {}
        for name, wanted in entries.items():
            if folded(name) in criteria:
                self._document.report((*path, name), f"duplicate trait {quote(name)}, spelled in two ways")
            elif criterion := self._criterion(name, wanted, (*path, name)):
                criteria[folded(name)] = criterion
        return [criteria[key] for key in sorted(criteria)]

    def _criterion(self, name: str, wanted: Values | Bounds, path: Path) -> Criterion | None:
        trait = self._traits.get(folded(name))
        if trait is None:
            if self._knows_everyone:
                self._document.report(path, self._unknown_trait(name))
            return None
        if isinstance(wanted, dict):
            return self._range(name, trait, wanted, path)
        values = given(wanted)
        if not values:
            self._document.report(path, "this names no value, so nobody could meet it; name one, or leave it out")
            return None
        self.slips.check_values(trait, values, path)
        meanings = frozenset(map(meaning_of, values))
        if (key := (trait.name, meanings)) not in self._met_by:
            self._met_by[key] = self._register.set_of(chain.from_iterable(trait.holders.get(m, ()) for m in meanings))
        return Criterion(name, values, is_of_lists=trait.has_lists, met_by=self._met_by[key])

    def _range(self, name: str, trait: Trait, bounds: Bounds, path: Path) -> Criterion | None:
        low, high = bounds.get("from"), bounds.get("to")
        if low is not None and high is not None and low > high:
            self._document.report(path, f"nothing lies from {spell(low)} to {spell(high)}; put the lower end in 'from'")
            return None
        if (key := (trait.name, low, high)) not in self._met_by:
            numbers = {value: holders for value, holders in trait.holders.items() if not isinstance(value, str)}
            if not numbers and self._knows_everyone:
                found = few(value for value, _ in trait.first.values())
                self._document.report(path, f"'from' and 'to' compare numbers, but the students have {found} for this")
                return None
            self.slips.check_numbers(trait)
            within = (numbers[n] for n in numbers if (low is None or low <= n) and (high is None or n <= high))
            self._met_by[key] = self._register.set_of(chain.from_iterable(within))
        return Criterion(name, low=low, high=high, met_by=self._met_by[key])

    def _unknown_trait(self, name: str) -> str:
        known = [trait.name for trait in self._traits.values()]
        otherwise = f"; they have {few(sorted(known))}" if known else "; give the students their 'traits'"
        return f"no student has the trait {quote(name)}{suggest(name, known, otherwise)}"
