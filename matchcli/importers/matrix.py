"""Score matrices: students in rows and colleges in columns, on both sides."""

from dataclasses import dataclass

from matchcli.files.tables.table import Table, raise_problems, tidy_id
from matchcli.files.text.wording import few, quote, suggest
from matchcli.importers.colleges import find_college_header, read_colleges, settle_wages
from matchcli.importers.columns import Columns
from matchcli.importers.draft import Draft, in_tiers
from matchcli.model.amounts import Amount


@dataclass
class _Matrix:
    """`cells` has each row's numbers by column, without the blanks."""

    table: Table
    columns: list[str]
    cells: dict[str, dict[str, Amount]]
    lines: dict[str, int]


def import_matrix(
    students: Table, colleges: Table, capacities: Table, wages: Table | None, ranks: bool, columns: Columns
) -> Draft:
    draft = Draft()
    find_college_header(capacities, columns)
    columns.check_mapped(capacities)
    read_colleges(capacities, columns, draft)
    wishes = _read(students)
    views, pay = _read(colleges), wages and _read(wages)
    _align(wishes, None, draft)
    views, pay = _align(views, wishes, draft), pay and _align(pay, wishes, draft)
    raise_problems(students, colleges, capacities, wages)

    def best_first(row: dict[str, Amount]) -> list[str | list[str]]:
        tiers = in_tiers((number, id_) for id_, number in row.items() if number > 0)
        return tiers if ranks else tiers[::-1]

    for id_, row in wishes.cells.items():
        draft.students[id_] = {"preferences": best_first(row)}
        draft.origins["students", id_] = students.name, wishes.lines[id_]
    for id_, entry in draft.colleges.items():
        if pay:
            entry["offers"] = {student: [row[id_]] for student, row in pay.cells.items() if id_ in row}
            for student in entry["offers"]:
                draft.origins["colleges", id_, "offers", student] = pay.table.name, pay.lines[student]
        view = {student: row[id_] for student, row in views.cells.items() if row.get(id_, 0) > 0}
        entry["ranking" if ranks else "utilities"] = best_first(view) if ranks else view
    settle_wages(draft)
    draft.notes.append(
        "read the numbers as ranks: 1 is best, equal ranks are ties, and 0 or blank is unacceptable"
        if ranks
        else "read the numbers as scores: higher is better, equal scores are ties, and 0, less or blank is "
        "unacceptable; the colleges' scores became their utilities (--ranks if 1 is best)"
    )
    return draft


def _read(table: Table) -> _Matrix:
    def filled(cells: list[str]) -> int:
        return sum(bool(cell.strip()) for cell in cells[1:])

    # The header is the first row with a heading over every column; a title or a cover sheet has fewer cells.
    widths = (max(filled(cells) for _, cells in rows) for rows in table.sheets.values())
    widest = next(filter(None, widths), 1)
    if not table.find_header(lambda cells: filled(cells) >= widest):
        raise table.refuse("expected a matrix: a header row of colleges, then one row for each student")
    table.drop_total()
    table.check_widths()
    header = table.header_line, table.header
    ids = [tidy_id(cell) for cell in table.header[1:]]
    seen = set()
    for column, id_ in enumerate(ids, 1):
        if id_ and id_ in seen:
            table.report(header, column, f"{quote(id_)} heads two columns; keep one")
        seen.add(id_)
    matrix = _Matrix(table, [id_ for id_ in ids if id_], {}, {})
    for row in table.rows:
        id_ = tidy_id(row[1][0])
        if not id_ or id_ in matrix.cells:
            table.report(row, 0, f"{quote(id_)} has two rows; keep one" if id_ else "the id is missing")
            continue
        numbers = [(heading, table.amount(row, column)) for column, heading in enumerate(ids, 1)]
        matrix.cells[id_] = {heading: number for heading, number in numbers if number is not None}
        matrix.lines[id_] = row[0]
        if "" in matrix.cells[id_]:
            table.report(row, None, "a number stands in a column that has no heading")
    return matrix


def _align(matrix: _Matrix, wishes: _Matrix | None, draft: Draft) -> _Matrix:
    """Check the ids against the other tables, turning the matrix over if only that makes them agree."""
    table = matrix.table
    students = wishes.cells if wishes else matrix.cells
    upright = set(matrix.columns) <= draft.colleges.keys() and matrix.cells.keys() <= students.keys()
    if (
        wishes
        and not upright
        and set(matrix.columns) <= students.keys()
        and matrix.cells.keys() <= draft.colleges.keys()
    ):
        table.notes.append(f"{table.name}: read with colleges in rows and students in columns")
        turned = {s: {c: row[s] for c, row in matrix.cells.items() if s in row} for s in matrix.columns}
        matrix = _Matrix(table, list(matrix.cells), turned, dict.fromkeys(turned, table.header_line))
    for id_ in matrix.columns:
        if id_ not in draft.colleges:
            hint = suggest(id_, draft.colleges, "; add it to the table of capacities")
            table.report((table.header_line, []), None, f"unknown college {quote(id_)}{hint}")
    for id_, line in matrix.lines.items():
        if id_ not in students:
            hint = suggest(id_, students, "; add her to the students' matrix")
            table.report((line, []), None, f"unknown student {quote(id_)}{hint}")
    absent = [s for s in students if s not in matrix.cells] + sorted(draft.colleges.keys() - set(matrix.columns))
    if absent:
        table.notes.append(f"{table.name}: has nothing for {few(absent)}, which counts as blank")
    return matrix
