"""A market under construction, which remembers where its parts came from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, NamedTuple, TypeVar

from matchcli.engine.diagnosis.totals import totals
from matchcli.files.market.load import LoadedMarket, load_document
from matchcli.files.tables.table import Table
from matchcli.files.text.document import python_document
from matchcli.files.text.quoting import few, quote
from matchcli.files.text.source import Source
from matchcli.importers.column_roles import left_out, reading_of
from matchcli.importers.rule_question import open_rules, rule_note
from matchcli.importers.shown_unit import shown_units
from matchcli.model.amounts import Amount
from matchcli.model.errors import InputError, Path, Problem, spell_path
from matchcli.model.imports import Imported
from matchcli.model.market import Rule
from matchcli.model.questions import Question
from matchcli.model.units import Unit

T = TypeVar("T")


class Finding(NamedTuple):
    """A doubt that only shows once the cells are read, and what would settle it `in_a_recipe`."""

    question: Question
    in_a_recipe: str

    def for_a_recipe(self) -> Question:
        return replace(self.question, text=f"{self.question.text}; {self.in_a_recipe}", answers=[])


@dataclass
class Draft:
    """The parts of a market file so far. `notes` say what was assumed or left out.

    `origins` maps paths in the market to the file and the line that they came from.
    """

    students: dict[str, dict[str, Any]] = field(default_factory=dict)
    colleges: dict[str, dict[str, Any]] = field(default_factory=dict)
    groups: dict[str, dict[str, Any]] = field(default_factory=dict)
    types: list[str] | None = None
    words: dict[str, str] = field(default_factory=dict)
    rule: Rule | None = None
    raises: str | None = None
    unit: str | None = None
    findings: list[Finding] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    origins: dict[Path, tuple[str | None, int | None]] = field(default_factory=dict)

    def promise(self, role: str, student: str, college: str) -> str | None:
        """Fix or forbid the pair, as `role` says. Returns a sentence on why that cannot be done, if it cannot."""
        entry = self.students[student]
        if role == "forbidden":
            entry["forbidden"] = list(dict.fromkeys([*entry.get("forbidden", ()), college]))
        elif entry.setdefault("fixed", college) != college:
            return f"{quote(student)} is already fixed at {quote(entry['fixed'])}; keep one"
        return None

    def warn(self, file: str | None, message: str) -> None:
        self.warnings.append(Problem(file, None, None, message))

    def finish(self, sources: Iterable[Source], tables: Sequence[Table] = ()) -> Imported:
        """The validated market, with its account. Raises InputError, with the places in the user's own files."""
        self._take_unit(shown_units(tables))
        if self.all_students_have("applies_to"):
            self._speak_as_an_office()
        loaded = self._load()
        for entry, written in zip(self.students.values(), loaded.file["students"].values(), strict=True):
            if "traits" in entry:
                written["traits"] = entry["traits"]  # with numbers as numbers, which the reader has made text
        notes = [note for table in tables for note in [*table.notes, *left_out(table)]] + self.notes
        if rules := open_rules(loaded.market, loaded.file):
            notes.append(rule_note(loaded.market, rules))
        warnings = [warning for source in sources for warning in source.warnings] + self.warnings + loaded.warnings
        reading = [column for table in tables for column in reading_of(table)]
        return Imported(loaded.market, loaded.file, notes, warnings, reading, totals(loaded.market))

    def all_students_have(self, key: str) -> bool:
        return bool(self.students) and all(key in entry for entry in self.students.values())

    def costs(self) -> list[Any]:
        """The `cost` of each student who has one."""
        return [entry["cost"] for entry in self.students.values() if "cost" in entry]

    def _speak_as_an_office(self) -> None:
        """Call money an award from a fund. If each pays one amount, the rules agree, and 'order' explains best."""
        if Unit(self.unit or "").is_money:
            self.words = {"college": "fund", "wage": "award"} | self.words
        entries = self.colleges.values()
        pay_one = all(isinstance(own := entry.get("wages"), list) and len(own) == 1 for entry in entries)
        if pay_one and not self.groups and not any("min_students" in entry for entry in entries):
            self.rule = self.rule or ("order" if self.all_students_have("score") else None)

    def _take_unit(self, shown: list[str]) -> None:
        is_paid = any("wages" in entry or "offers" in entry for entry in self.colleges.values()) or self.costs()
        if self.unit or not is_paid:
            return
        if len(shown) == 1:
            self.unit = shown[0]
        elif shown:
            self.notes.append(f"the amounts are in {few(shown)}, so the market states no unit")

    def _load(self) -> LoadedMarket:
        stated = {"rule": self.rule, "raises": self.raises, "unit": self.unit, "words": self.words}
        data: dict[str, Any] = {key: value for key, value in stated.items() if value}
        data |= {"students": self.students, "colleges": self.colleges}
        if self.groups:
            data["groups"] = self.groups
        try:
            return load_document(python_document(data if self.types is None else {"types": self.types, **data}))
        except InputError as error:
            origins = {spell_path(path) or "": origin for path, origin in self.origins.items()}
            raise InputError(_relocated(problem, origins) for problem in error.problems) from None


def _relocated(problem: Problem, origins: dict[str, tuple[str | None, int | None]]) -> Problem:
    path = problem.path or ""
    for end in range(len(path), 0, -1):
        if path[end : end + 1] in ("", ".", "[") and path[:end] in origins:
            file, line = origins[path[:end]]
            return replace(problem, file=file, line=line)
    return problem


def in_tiers(ranked: Iterable[tuple[Amount, T]]) -> list[T | list[T]]:
    """The items as a ranking: lowest number first, with an inner list for each tie."""
    ordered = sorted(ranked, key=lambda pair: pair[0])
    ties = ([item for _, item in tie] for _, tie in groupby(ordered, key=lambda pair: pair[0]))
    return [tie[0] if len(tie) == 1 else tie for tie in ties]
