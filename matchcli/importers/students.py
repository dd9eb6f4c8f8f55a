"""A table of students or of applications, with a table of colleges."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from matchcli.files.schema.market import Choice
from matchcli.files.tables.grid import Line
from matchcli.files.tables.table import Table, fold, raise_problems, tidy_id
from matchcli.files.text.wording import few, quote, suggest
from matchcli.importers.colleges import find_college_header, read_colleges, settle_wages, wage_columns
from matchcli.importers.columns import Columns
from matchcli.importers.draft import Draft, in_tiers
from matchcli.model.amounts import Amount

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_CHOICE = r"(?:choice|preference|pref|option|pick|rank)"
_PLACE = rf"(\d{{1,4}}|{'|'.join(_ORDINALS)})(?:st|nd|rd|th)?"
_NO_CHOICE = ("", "-", "none", "n/a")


@dataclass
class _Application:
    """One college on one student's list, from either layout."""

    row: Line
    student: str
    college: str
    rank: Amount
    wage: Amount | None
    utility: Amount | None


@dataclass
class _Reader:
    table: Table
    columns: Columns
    draft: Draft
    applications: list[_Application] = field(default_factory=list)

    def choice_columns(self, cells: list[str]) -> list[int]:
        """The columns `1st choice`, `Choice 2`, `third preference` and the like, or the mapped ones, in order."""
        folded = [fold(cell) for cell in cells]
        if "choices" in self.columns.mapped:
            return [folded.index(name) for name in self.columns.names("choices") if name in folded]
        places = []
        for column, name in enumerate(folded):
            if match := re.search(rf"{_PLACE}(?:[a-z]*?){_CHOICE}|{_CHOICE}(?:no|number)?{_PLACE}", name):
                place = match[1] or match[2]
                places.append((_ORDINALS.index(place) + 1 if place in _ORDINALS else int(place), column))
        return [column for _, column in sorted(places)]

    def is_header(self, cells: list[str]) -> bool:
        named = self.columns.has(cells, "college") or self.choice_columns(cells)
        return bool(named) and sum(bool(cell.strip()) for cell in cells) > 1

    def read(self) -> None:
        table, columns = self.table, self.columns
        choices = self.choice_columns(table.header)
        for column in choices:
            columns.use(table, column)
        college, rank = (None, None) if choices else (columns.find(table, "college"), columns.find(table, "rank"))
        kind, wage, utility = (columns.find(table, role) for role in ("type", "wage", "utility"))
        ids = columns.ids(table, "student")
        if not choices and rank is None:
            self.draft.notes.append(f"{table.name}: no rank column, so each student's rows are read best first")
        for row in table.rows:
            student = self._student(row, ids, kind, once=bool(choices))
            if student is None:
                continue
            pay, worth = table.amount(row, wage), table.amount(row, utility)
            for place, column in enumerate(choices or [college or 0]):
                name = tidy_id(table.cell(row, column))
                if name.casefold() in _NO_CHOICE and name not in self.draft.colleges:
                    continue
                if name not in self.draft.colleges:
                    hint = suggest(name, self.draft.colleges, "; add it to the table of colleges")
                    table.report(row, column, f"unknown college {quote(name)}{hint}")
                    continue
                order = place if choices else row[0] if rank is None else table.amount(row, rank)
                if order is None and not (table.problems and table.problems[-1].line == row[0]):
                    table.report(row, rank, "the rank is missing; 1 is best, and equal ranks are ties")
                self.applications.append(_Application(row, student, name, order or 0, pay, worth))
        columns.note_unused(table)

    def _student(self, row: Line, ids: int, kind: int | None, once: bool) -> str | None:
        table, students = self.table, self.draft.students
        id_, name = tidy_id(table.cell(row, ids)), tidy_id(table.cell(row, kind))
        if not id_ or (once and id_ in students):
            table.report(row, ids, f"{quote(id_)} has two rows; keep one" if id_ else "the student is missing")
            return None
        entry = students.setdefault(id_, {"preferences": []})
        self.draft.origins.setdefault(("students", id_), (table.name, row[0]))
        if name and entry.setdefault("type", name) != name:
            table.report(row, kind, f"{quote(id_)} is of type {quote(entry['type'])} in an earlier row")
        return id_


def import_table(students: Table, colleges: Table, columns: Columns, types: Sequence[str] | None) -> Draft:
    """One row for each student if the table has choice columns, and one for each application if not."""
    draft = Draft()
    reader = _Reader(students, columns, draft)
    if not students.find_header(reader.is_header):
        raise students.refuse(
            "no header row was found with a 'college' column or with '1st choice', '2nd choice', ...; "
            "name them with --column college=HEADING, or --column choices=HEADING for each in order"
        )
    students.drop_total()
    students.check_widths()
    find_college_header(colleges, columns)
    columns.check_mapped(students, colleges)
    kind = students.column(columns.names("type"))
    seen = [name for name in dict.fromkeys(tidy_id(students.cell(row, kind)) for row in students.rows) if name]
    spellings = {fold(name): name for name in reversed(seen)}
    for row in () if types else students.rows:
        name = tidy_id(students.cell(row, kind))
        if name and spellings[fold(name)] != name:
            students.report(
                row,
                kind,
                f"{quote(name)} and {quote(spellings[fold(name)])} look like one type; "
                "spell it one way, or list both in --types",
            )
    raise_problems(students)
    by_type = wage_columns(colleges, columns, types or seen)
    if types or seen:
        draft.types = list(types or dict.fromkeys([*by_type, *seen]))
    if len(seen) > 1 and not types:
        draft.notes.append(f"assumed this order of types, highest first: {few(draft.types or ())}; see --types")
    read_colleges(colleges, columns, draft, by_type)
    reader.read()
    raise_problems(colleges, students)
    _fill(draft, reader)
    raise_problems(students)
    return draft


def _fill(draft: Draft, reader: _Reader) -> None:
    table = reader.table
    pairs: dict[tuple[str, str], list[_Application]] = {}
    repeated = []
    for application in sorted(reader.applications, key=lambda a: a.rank):
        same = pairs.setdefault((application.student, application.college), [])
        if any(other.wage == application.wage for other in same):
            repeated.append(application.student)
        else:
            same.append(application)
    has_utilities = any(application.utility is not None for application in reader.applications)
    lists: dict[str, list[tuple[Amount, Choice]]] = {id_: [] for id_ in draft.students}
    paying = {a.college for a in reader.applications if a.wage is not None}
    unvalued = []
    for (student, college), same in sorted(pairs.items(), key=lambda item: item[1][0].row[0]):
        entry, row = draft.colleges[college], same[0].row
        wages = [application.wage for application in same if application.wage is not None]
        if len(wages) < len(same) and (wages or (college in paying and "wages" not in entry)):
            blank = next(application.row for application in same if application.wage is None)
            table.report(blank, None, f"{quote(student)} has no wage or cost for {quote(college)}; fill it in")
            continue
        if wages:
            entry.setdefault("offers", {})[student] = wages
            draft.origins["colleges", college, "offers", student] = table.name, row[0]
        utilities = {application.utility for application in same} - {None}
        if len(utilities) > 1:
            table.report(row, None, f"{quote(college)} gives {quote(student)} different utilities; use one")
        elif utilities:
            entry.setdefault("utilities", {})[student] = utilities.pop()
        elif has_utilities:
            unvalued.append(f"{student} at {college}")
        lists[student] += [(a.rank, college if len(same) == 1 else {college: a.wage or 0}) for a in same]
    for id_, entry in draft.students.items():
        entry["preferences"] = in_tiers(lists[id_])
    for entry in draft.colleges.values() if has_utilities else ():
        entry.setdefault("utilities", {})
    settle_wages(draft)
    if idle := [id_ for id_, entry in draft.students.items() if not entry["preferences"]]:
        draft.notes.append(f"no college is listed by {few(idle)}")
    if repeated:
        draft.notes.append(f"left out repeated choices of {few(dict.fromkeys(repeated))}, keeping the best")
    if unvalued:
        draft.notes.append(f"read a blank utility as unacceptable: {few(unvalued)}")
    if not has_utilities:
        draft.notes.append("no utilities are given, so each college accepts all its applicants, tied within a type")
