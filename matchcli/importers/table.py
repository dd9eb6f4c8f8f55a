"""An office's own tables: one of students, one of colleges, and perhaps one of the colleges' rankings.

1. The colleges' names come first, since the students' columns are known by holding them.
2. The students' table gives the lists, in whatever layout, and the types.
3. The colleges' amounts are read, with a wage column for each type.
4. The colleges' views come from their own lists, or else from a score or a merit rank of each student.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from matchcli.files.tables import headings
from matchcli.files.tables.cells import Names, loosely, tidy_id
from matchcli.files.tables.mapping import ColumnMap, flag
from matchcli.files.tables.table import Table, raise_problems
from matchcli.files.text.wording import few
from matchcli.importers.applications import Pairs, by_pair, fill_lists, fill_offers, fill_views
from matchcli.importers.colleges import CollegesTable
from matchcli.importers.draft import Draft
from matchcli.importers.guess import colleges_named_in
from matchcli.importers.identity import Duplicates
from matchcli.importers.layouts.header import begin_lists
from matchcli.importers.layouts.side import Side
from matchcli.importers.rankings import Lists, apply_lists, read_own_lists, read_rankings
from matchcli.importers.students import StudentsTable
from matchcli.importers.wages import settle_wages
from matchcli.model.errors import bad_input

ROLES = (*headings.HEADINGS, "cost", "choices", "grid", "merit", "fixed", "forbidden", "ignore")

_SAMPLE = 2000  # rows


@dataclass
class TableOptions:
    mapping: ColumnMap
    types: Sequence[str] | None = None
    capacity: int | None = None
    duplicates: Duplicates | None = None
    levels: list[str] | None = None
    scores: bool | None = None


def import_table(students: Table, colleges: Table | None, rankings: Table | None, options: TableOptions) -> Draft:
    draft, mapping = Draft(), options.mapping
    listing = CollegesTable(colleges, mapping, mentioned_in(students), options.capacity) if colleges else None
    names = Names(filter(None, listing.ids) if listing else _without_a_table(students, draft, options))
    side = Side(students, mapping, "student", names, levels=options.levels, scores=options.scores)
    _begin(side, colleges)
    reader = StudentsTable(side, options.types, listing.is_paid_type if listing else lambda _: False)
    reader.read(draft, options.duplicates)
    _read_colleges(listing, draft, options.types)
    lists = _colleges_lists(listing, rankings, draft, options)
    mapping.check_all_exist(*filter(None, (students, colleges, rankings)))
    raise_problems(colleges, students, rankings)
    pairs = by_pair(reader.applications, draft)
    terms = listing.terms if listing else {}
    fill_lists(draft, pairs)
    fill_offers(draft, pairs, reader, students, terms)
    _fill_views(draft, pairs, reader, students, lists, rankings or colleges or students)
    _refuse_a_missed_wage(draft, mapping, students, colleges)
    settle_wages(draft, terms)
    raise_problems(colleges, students)
    return draft


def mentioned_in(table: Table) -> set[str]:
    """The loose spelling of every cell near the top, and of its parts, were it a list or the heading of a grid."""
    cells = {cell for rows in table.sheets.values() for _, row in rows[:_SAMPLE] for cell in row if len(cell) < 2000}
    parts = {part for cell in cells for pattern in (r"[;,|\n\[\]]| - ", r"\s") for part in re.split(pattern, cell)}
    return {loosely(tidy_id(part)) for part in cells | parts} - {""}


def _without_a_table(students: Table, draft: Draft, options: TableOptions) -> list[str]:
    if options.capacity is None:
        raise bad_input("give a table of colleges with --colleges, or the seats of each with --capacity N")
    names = colleges_named_in(students, options.mapping)
    draft.colleges = {name: {"capacity": options.capacity} for name in names}
    students.note(f"took the colleges from the lists: {few(names)}")
    return names


def _begin(side: Side, colleges: Table | None) -> None:
    table = side.table
    if colleges and colleges.sheet and colleges.name == f"{table.name}#{colleges.sheet}":
        table.sheets[colleges.sheet] = table.sheets.pop(colleges.sheet)  # in one workbook, its sheet is tried last
    begin_lists(side)
    table.drop_totals(lambda row: any(side.names_some(cell) and not cell.strip().isdigit() for cell in row[1][1:]))
    _drop_previews(table)
    table.check_widths()
    side.mapping.drop_ignored(table)


def _drop_previews(table: Table) -> None:
    """Qualtrics keeps the answers given while trying the survey out."""
    for column in table.columns:
        if column.folded == "responsetype" and (
            previews := [r for r in table.rows if column.cell(r) == "Survey Preview"]
        ):
            table.rows[:] = [row for row in table.rows if column.cell(row) != "Survey Preview"]
            table.note(f"left out the survey previews on line {few((str(line) for line, _ in previews), quoted=False)}")


def _read_colleges(listing: CollegesTable | None, draft: Draft, types: Sequence[str] | None) -> None:
    seen = list(dict.fromkeys(entry["type"] for entry in draft.students.values() if "type" in entry))
    by_type = listing.wage_columns(types or seen) if listing else {}
    if types or seen:
        draft.types = list(types or dict.fromkeys([*by_type, *seen]))
    if len(seen) > 1 and not types:
        draft.notes.append(f"assumed this order of types, highest first: {few(draft.types or ())}; see --types")
    if listing:
        listing.read(draft, by_type)


def _colleges_lists(
    listing: CollegesTable | None, rankings: Table | None, draft: Draft, options: TableOptions
) -> Lists | None:
    students, colleges = Names(draft.students), Names(draft.colleges)

    def side(table: Table) -> Side:
        return Side(table, options.mapping, "college", students, colleges, scores=options.scores)

    own = read_own_lists(side(listing.table), listing.ids, draft) if listing and listing.table.free() else None
    if rankings is None:
        return own
    if own and listing:
        raise listing.table.refuse("this table has the colleges' lists, and so has --rankings; keep one")
    return read_rankings(side(rankings))


def _fill_views(
    draft: Draft, pairs: Pairs, reader: StudentsTable, students: Table, lists: Lists | None, source: Table
) -> None:
    if lists is not None:
        if column := reader.utility or reader.merit:
            raise students.refuse(
                f"'{column.label}' and the colleges' lists both rank the students; add {flag('ignore', column)}"
            )
        applicants: dict[str, set[str]] = {}
        for student, college in pairs:
            applicants.setdefault(college, set()).add(student)
        apply_lists(draft, lists, applicants, source.name)
    elif not fill_views(draft, pairs, students):
        draft.notes.append("no utilities are given, so each college accepts all its applicants, tied within a type")
        for column in [column for column in students.free() if column.is_numeric][:3]:
            students.note(
                f"if colleges go by '{column.label}', add {flag('utility', column)} or {flag('merit', column)}"
            )


def _refuse_a_missed_wage(draft: Draft, mapping: ColumnMap, students: Table, colleges: Table | None) -> None:
    """A budget too large to be seats, with no wages, means that a column of them was not recognised."""
    entries = draft.colleges.values()
    if any("wages" in entry or "offers" in entry for entry in entries):
        return
    if max((entry.get("budget", 0) for entry in entries), default=0) <= max(100, len(draft.students)):
        return
    for table in filter(None, (colleges, students)):
        for column in mapping.unmapped(table):
            if column.is_numeric and not headings.says(column, headings.NOT_AN_AMOUNT, headings.DECOY):
                options = f"{flag('wage', column)} or {flag('ignore', column)}"
                raise table.refuse(f"there are budgets but no wages, and '{column.label}' holds numbers; add {options}")
