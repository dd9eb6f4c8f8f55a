"""Which of the colleges' columns seem to test which of the students', and how to say so to an office.

A pair is only ever a proposal, which the user accepts or corrects.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from matchcli.files.tables.cells import asks_if_required, comparable, is_empty, is_yes_or_no, means_any, means_no
from matchcli.files.tables.headings import WAGE, WordClass, says
from matchcli.files.tables.quantities import RANGE, bare_number, without_sign_of_bound
from matchcli.files.tables.table import Column
from matchcli.importers.recipe.format.schema import CollegesRecipe, EligibilityRule
from matchcli.importers.recipe.tables.listed_values import values_in

Test = Literal["among", "from", "to", "range"]

_LOW = WordClass("min minim* mindest* lowest lower least youngest from")
_HIGH = WordClass("max* hochst* highest upper most oldest to limit cap ceiling under below")
_PREFERRED = WordClass("prefer* favo*r* bevorzugt*")
_NO_SUBJECT = WordClass(
    _LOW,
    _HIGH,
    _PREFERRED,
    "a an the of for in at is are and or you your only must requir* eligib* open student* applicant* candidate* "
    "*name id number no code e *mail",
)
_NO_TRAIT = WordClass(WAGE, "award* budget* comment* notes? remarks? statement description")
_EXCLUDING = WordClass("exclu* except not non ineligible barred without ausgeschlossen")  # which no criterion can say
_SPENT = WordClass("hours? hrs? fte credits? ects *stunden")
_CLASSES = WordClass("class form year grade level cohort klasse jahrgang")
_STEM = 5  # letters, in which County and Counties agree
_MOST_VALUES = 30  # among which a shared one is no accident, if the headings differ
_WORDINGS: dict[Test, str] = {
    "among": "is one of these",
    "from": "is at least this",
    "to": "is at most this",
    "range": "lies in this range",
}


@dataclass(frozen=True)
class ColumnPair:
    """A criterion: the colleges' column `theirs` tests the students' column `own`.

    If it is to `match_no`, a college's No asks for a student's No. Otherwise a No admits everyone.
    """

    own: Column
    theirs: Column
    test: Test
    is_preferred: bool = False
    match_no: bool = False

    @property
    def is_yes_or_no(self) -> bool:
        return self.test == "among" and _is_yes_or_no(self.theirs)

    @property
    def has_a_no(self) -> bool:
        return self.is_yes_or_no and any(map(means_no, self.theirs.cells))

    @property
    def meaning(self) -> str:
        """What the colleges' column asks of a student."""
        test = _WORDINGS[self.test]
        if self.is_yes_or_no:
            test = "says the same as this" if self.match_no else "says yes, where this does"
        return f"the student's '{self.own.label}' {test}" + ", which is only preferred" * self.is_preferred

    def __str__(self) -> str:
        return f"'{self.theirs.label}': {self.meaning}"

    def corrections(self) -> list[tuple[str, "ColumnPair"]]:
        """The other criteria that the same two columns could be, each with its words."""
        kind = "it is required" if self.is_preferred else "it is only preferred: those who meet it come first"
        others = [(kind, replace(self, is_preferred=not self.is_preferred))]
        if self.has_a_no:
            no = "a no here admits everyone" if self.match_no else "a no here asks for a student's no"
            others.append((no, replace(self, match_no=not self.match_no)))
        tested = (replace(self, test=test) for test in tests_for(self.own, self.theirs) if test != self.test)
        return others + [(pair.meaning, pair) for pair in tested]

    def add_to(self, recipe: CollegesRecipe) -> None:
        keys = ("from", "to") if self.test == "range" else (self.test,)
        rule = EligibilityRule.model_validate({"student": self.own.label, **dict.fromkeys(keys, self.theirs.label)})
        if self.is_yes_or_no and self.match_no == asks_if_required(self.theirs.heading):
            rule.match_no = self.match_no
        (recipe.favours if self.is_preferred else recipe.open_to).append(rule)


def tests_for(own: Column, theirs: Column) -> list[Test]:
    """The tests that the cells of these two columns allow."""
    return ["among", *bounds_in(theirs)] if own.is_numeric else ["among"]


def bounds_in(theirs: Column) -> list[Test]:
    """The tests of a number that this column's cells could state."""
    if any(RANGE.fullmatch(cell.strip()) for cell in theirs.values):
        return ["range"]
    cells = [cell for cell in theirs.values if not means_any(cell, theirs.heading)]
    signs = (without_sign_of_bound(without_sign_of_bound(cell, "low"), "high") for cell in cells)
    return ["from", "to"] if 2 * sum(map(bool, map(bare_number, signs))) > len(cells) else []


def likely_pairs(students: Sequence[Column], colleges: Sequence[Column], are_expected: bool) -> list[ColumnPair]:
    """For each of the colleges' columns that seems to be a criterion, the students' column that fits it best.

    Where criteria `are_expected`, because nobody ranks anything, two headings with one subject are enough.
    """
    traits = [own for own in students if own.cells and _subjects(own) and not says(own, _NO_TRAIT)]
    pairs = []
    for theirs in (column for column in colleges if column.cells and not says(column, WAGE, _EXCLUDING)):
        fitting = [(found, own) for own in traits if (found := _test_and_fit(own, theirs, are_expected))]
        if fitting:
            (test, _), own = max(fitting, key=lambda one: one[0][1])
            pairs.append(ColumnPair(own, theirs, test, says(theirs, _PREFERRED)))
    return pairs


def _test_and_fit(own: Column, theirs: Column, are_expected: bool) -> tuple[Test, tuple[float, float]] | None:
    """The likely test, with the share of the values and of the headings' subjects that agree; None if there is none."""
    alike = _share_of_subjects(own, theirs)
    if _is_yes_or_no(own) or _is_yes_or_no(theirs):
        return ("among", (1, alike)) if alike and _is_yes_or_no(own) and _is_yes_or_no(theirs) else None
    if alike and own.is_numeric and (bounds := bounds_in(theirs)):
        bound = _bound(own, theirs, bounds, are_expected)
        if bound or not says(own, _CLASSES):
            return bound and (bound, (1, alike))
    hers = {comparable(value) for cell in own.values for value in values_in(cell)}
    known = theirs.share(lambda cell: not hers.isdisjoint(map(comparable, values_in(cell))))
    is_shared = known > 0 and known + theirs.share(lambda cell: means_any(cell, theirs.heading)) > 0.5
    if alike:
        is_a_pair = is_shared or (are_expected and own.is_numeric == theirs.is_numeric)
    else:
        is_a_pair = (
            is_shared and not (own.is_numeric or theirs.is_numeric) and (are_expected or len(hers) <= _MOST_VALUES)
        )
    return ("among", (known, alike)) if is_a_pair else None


def _bound(own: Column, theirs: Column, bounds: list[Test], are_expected: bool) -> Test | None:
    if bounds == ["range"]:
        return "range"
    is_low = says(theirs, _LOW) or theirs.folded.startswith("mindest") or asks_if_required(theirs.heading)
    is_high = says(theirs, _HIGH) or any(without_sign_of_bound(cell, "high") != cell for cell in theirs.values)
    if says(own, _SPENT) and (is_high or not (are_expected and is_low)):
        return None  # a college's hours are rather its budget
    if is_high and not says(theirs, _LOW):
        return "to"
    return "from" if is_low or (are_expected and not says(own, _CLASSES)) else None


def _is_yes_or_no(column: Column) -> bool:
    """Whether the column says yes or no. Its 0 and 1 may do so too, unless it has only one of them."""
    cells = [cell.strip() for cell in column.cells if not is_empty(cell) and not means_any(cell, column.heading)]
    return bool(cells) and is_yes_or_no(cells) and set(cells) not in ({"1"}, {"0"})


def _subjects(column: Column) -> set[str]:
    """The stems of the words that say what a heading is about."""
    about = {
        word.removesuffix("s")[:_STEM] for word in column.words if not _NO_SUBJECT.has(word) and not word.isdigit()
    }
    return about | ({"age"} if {"youngest", "oldest"}.intersection(column.words) else set())


def _share_of_subjects(own: Column, theirs: Column) -> float:
    """How far the headings are about the same. A long word also counts within another, as in `Mindestsemester`."""
    hers, others = _subjects(own), _subjects(theirs)
    shared = {stem for stem in hers if stem in others or (len(stem) == _STEM and stem in theirs.folded)}
    return len(shared) / len(hers | others)
