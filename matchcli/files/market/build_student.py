"""One student's entry to a Student: her preferences spelled out as contracts, and checked."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any

from matchcli.files.market.build_college import Types, unknown_type
from matchcli.files.schema.market import Choice, Preference, StudentEntry
from matchcli.files.text.document import Document
from matchcli.files.text.quoting import few, quote, unknown_id
from matchcli.files.text.size_limits import CONTRACTS_PER_ENTRY, FREE_CONTRACTS, TOO_MANY_CONTRACTS
from matchcli.model.amounts import spell, to_units
from matchcli.model.errors import Path
from matchcli.model.market import College, Contract, Student, place_of

_Meaning = tuple[str, int | None, int, list[Contract]]
"""What a choice stands for: its college, the wage that must precede it there, its last wage, its contracts."""


class _BadChoiceError(Exception):
    """A choice that cannot be used. It has no message if the fault lies, and is reported, elsewhere."""


class StudentBuilder:
    """Builds students against finished colleges. `unpaid` gathers who lists a college that offers her no wage."""

    def __init__(
        self,
        colleges: dict[str, College],
        college_ids: Collection[str],
        types: Types,
        document: Document,
    ) -> None:
        self.colleges, self.college_ids, self.types, self.document = colleges, college_ids, types, document
        self.unpaid: dict[str, set[str]] = defaultdict(set)
        # A choice means the same to all students of a type, unless its college makes personal offers.
        self._meanings: dict[str | None, dict[str | int, _Meaning]] = {name: {} for name in types}
        self._contracts: dict[str, dict[tuple[int, ...], _Meaning]] = {id_: {} for id_ in colleges}
        self._only_contracts: dict[str | None, dict[str, Contract]] = {name: {} for name in types}
        self._contracts_allowed = FREE_CONTRACTS

    def build(self, id_: str, entry: StudentEntry) -> Student:
        """The student with her `preferences`. One who has `applies_to` in their place gets her list later."""
        student, preferences = Student(id_, entry.get("type"), [], ()), entry.get("preferences")
        if preferences is None and "applies_to" not in entry:
            message = "the key 'preferences' is missing; add it, or 'applies_to' if the student ranks nothing"
            self.document.report(("students", id_, "preferences"), message)
        elif preferences is not None and "applies_to" in entry:
            self.document.report(("students", id_, "applies_to"), "has both 'preferences' and 'applies_to'; keep one")
        preferences = preferences or []
        if student.type not in self._meanings:
            if student.type is None:
                message = f"needs a 'type', since the market has types: {few(map(str, self.types))}"
                self.document.report(("students", id_), message)
            else:
                self.document.report(("students", id_, "type"), unknown_type(student.type, self.types))
        elif not (self._read_plain(student, preferences) or self._read_strict(student, preferences)):
            self._read_any(student, preferences)
        self._contracts_allowed += CONTRACTS_PER_ENTRY * len(preferences) - len(student.contracts)
        if self._contracts_allowed < 0:
            raise self.document.refuse(("students", id_, "preferences"), TOO_MANY_CONTRACTS)
        return student

    def _read_plain(self, student: Student, preferences: list[Any]) -> bool:
        """Fill in the student's list if it has only different colleges with one contract each.

        Returns whether it did.
        """
        if not preferences or type(preferences[0]) is not str:
            return False
        try:
            student.contracts = list(map(self._only_contracts[student.type].__getitem__, preferences))
        except (KeyError, TypeError):
            return False
        student.tiers = range(len(preferences))
        return len(set(preferences)) == len(preferences)

    def _read_strict(self, student: Student, preferences: list[Preference]) -> bool:
        """Fill in the student's list if it has no fault and no tie. Returns whether it did."""
        meanings = self._meanings[student.type]
        contracts: list[Contract] = []
        last: dict[str, int] = {}
        for choice in preferences:
            meaning = meanings.get(choice if type(choice) is str else id(choice))
            if meaning is None:
                if isinstance(choice, list):
                    return False
                try:
                    meaning = self._meaning(student, choice)
                except _BadChoiceError:
                    return False
            college, before, lowest, more = meaning
            if last.get(college) != before:
                return False
            last[college] = lowest
            contracts += more
        student.contracts, student.tiers = contracts, range(len(contracts))
        return True

    def _read_any(self, student: Student, preferences: list[Preference]) -> None:
        """Fill in the student's list, whatever it holds, and report its faults.

        This is the slowest of the three ways.
        """
        tier_of: dict[Contract, int] = {}
        faulty: set[str] = set()
        tier = 0
        for index, preference in enumerate(preferences):
            tie = preference if isinstance(preference, list) else [preference]
            following = tier
            for position, choice in enumerate(tie):
                try:
                    contracts = self._placed(student, choice, tier_of, tier, len(tie) > 1)
                except _BadChoiceError as error:
                    college = choice if isinstance(choice, str) else next(iter(choice))
                    path: Path = ("students", student.id, "preferences", index)
                    if error.args and college not in faulty:  # one fault there would look like several
                        self.document.report((*path, position) if tie is preference else path, error.args[0])
                    faulty.add(college)
                    continue
                tier_of.update(zip(contracts, range(tier, tier + len(contracts))))
                following = max(following, tier + len(contracts))
            tier = following
        ordered = sorted(zip(tier_of.values(), tier_of))
        student.tiers, student.contracts = ([tier for tier, _ in ordered], [contract for _, contract in ordered])

    def _placed(
        self, student: Student, choice: Choice, tier_of: dict[Contract, int], tier: int, tied: bool
    ) -> list[Contract]:
        """The choice's contracts, if they may stand at this tier."""
        meaning = self._meanings[student.type].get(choice if type(choice) is str else id(choice))
        id_, before, _, contracts = meaning or self._meaning(student, choice)
        if contracts[0] in tier_of:
            if isinstance(choice, dict) and not self.colleges[id_].wages_for(student):
                return []  # several wages at a college that offers her none
            raise _BadChoiceError(f"duplicate entry for {quote(id_)}; list each college and wage once")
        if tied and len(contracts) > 1:
            fault = f"{quote(id_)} offers this student several wages, which cannot be tied"
            raise _BadChoiceError(f"{fault}; name one, as in {{college: wage}}")
        if before is not None and tier_of.get((id_, before), tier) >= tier:
            higher, wage = (spell(self.colleges[id_].money(w)) for w in (before, contracts[0][1]))
            raise _BadChoiceError(
                f"more pay is always better, and {quote(id_)} also offers {higher}; "
                f"list that wage strictly before {wage}"
            )
        return contracts

    def _meaning(self, student: Student, choice: Choice) -> _Meaning:
        id_ = choice if isinstance(choice, str) else next(iter(choice))
        college = self.colleges.get(id_)
        if college is None:
            if id_ in self.college_ids:
                raise _BadChoiceError
            raise _BadChoiceError(unknown_id("college", id_, self.college_ids))
        wages = college.wages_for(student)
        if not wages:
            self.unpaid[id_].add(student.id)
            return id_, None, 0, [(id_, 0)]
        if isinstance(choice, str):
            known = self._contracts[id_]
            meaning = known.get(wages) or known.setdefault(
                wages, (college.id, None, wages[-1], [(college.id, wage) for wage in wages])
            )
        else:
            wage = to_units(choice[id_], college.money_places)
            place = place_of(wage, wages)
            if place is None or college.money(wage) != choice[id_]:
                on_offer = ", ".join(spell(college.money(w)) for w in wages[:10])
                raise _BadChoiceError(
                    f"{quote(id_)} does not offer {spell(choice[id_])} to this student; it offers {on_offer}"
                )
            meaning = college.id, wages[place - 1] if place else None, wage, [(college.id, wage)]
        if not college.offers:
            self._meanings[student.type][choice if isinstance(choice, str) else id(choice)] = meaning
            if isinstance(choice, str) and len(wages) == 1:
                self._only_contracts[student.type][choice] = meaning[3][0]
        return meaning
