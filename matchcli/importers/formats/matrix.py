"""Score matrices: students in rows and colleges in columns, on one side or both."""

from collections.abc import Container
from dataclasses import dataclass

from matchcli.files.tables.cells import Line, Names, is_total, tidy_id
from matchcli.files.tables.table import Column, Table, raise_problems
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.importers.draft import Draft, in_tiers
from matchcli.importers.hints import Hints
from matchcli.importers.propose.colleges import limits
from matchcli.importers.propose.colleges.id_column import CollegeIds
from matchcli.importers.propose.context.guess import Guess
from matchcli.importers.recipe.format.schema import CollegesRecipe
from matchcli.importers.recipe.market.wages import settle_wages
from matchcli.importers.recipe.parts.colleges import Colleges
from matchcli.importers.recipe.tables.open_table import OpenTable
from matchcli.model.amounts import Amount
from matchcli.model.errors import InputError, bad_input


@dataclass
class _Matrix:
    """One table of numbers. `cells` has each row's numbers by column, without the blanks."""

    table: Table
    columns: list[str]
    cells: dict[str, dict[str, Amount]]
    lines: dict[str, int]


_ROLES_OF_FUNDS = ("least_cost", "max_places", "max_total", "highest_wage", "shares")


def import_matrix(
    students: Table,
    colleges: Table | None,
    capacities: Table | None,
    wages: Table | None,
    ranks: bool,
    hints: Hints,
) -> Draft:
    """The draft of the matrices' market. Without `colleges` it is one-sided: every college accepts everyone."""
    if any(entry.role.startswith(("group", "name", "email")) for entry in hints.mapped()):
        raise bad_input(
            "import matrix reads no groups, names or addresses; import table does, and takes a grid of scores too"
        )
    if others := [entry.role for entry in hints.mapped() if entry.role in _ROLES_OF_FUNDS]:
        raise bad_input(f"import matrix has no use for --column {others[0]}=; import table has, and takes a grid too")
    draft, capacity = Draft(rule=hints.rule), hints.capacity
    listing = (
        _read_capacities(capacities, [row for rows in students.sheets.values() for row in rows], hints, draft)
        if capacities
        else None
    )
    if listing is None and capacity is None:
        raise bad_input("give a table of capacities with --capacities, or the seats of each with --capacity N")
    role = "grid of ranks" if ranks else "grid of scores"
    students_scores = _read(students, role, draft.colleges)
    if not listing:
        draft.colleges = {id_: {"capacity": capacity} for id_ in students_scores.columns}
    students_scores = _align(students_scores, None, draft)
    known = {*draft.colleges, *students_scores.cells}
    colleges_scores = colleges and _align(_read(colleges, role, known), students_scores, draft)
    pay = wages and _align(_read(wages, "grid of wages", known), students_scores, draft)
    raise_problems(students, colleges, capacities, wages)

    def best_first(row: dict[str, Amount]) -> list[str | list[str]]:
        tiers = in_tiers((number, id_) for id_, number in row.items() if number > 0)
        return tiers if ranks else tiers[::-1]

    for id_, row in students_scores.cells.items():
        draft.students[id_] = {"preferences": best_first(row)}
        draft.origins["students", id_] = students.name, students_scores.lines[id_]
    for id_, entry in draft.colleges.items():
        if pay:
            entry["offers"] = {student: [row[id_]] for student, row in pay.cells.items() if id_ in row}
            for student in entry["offers"]:
                draft.origins["colleges", id_, "offers", student] = pay.table.name, pay.lines[student]
        if colleges_scores:
            scores = {student: row[id_] for student, row in colleges_scores.cells.items() if row.get(id_, 0) > 0}
            entry["ranking" if ranks else "utilities"] = best_first(scores) if ranks else scores
    counts_students = listing is not None and listing.recipe.capacity_counts == "students"
    settle_wages(draft, listing.terms if listing else {}, counts_students)
    raise_problems(capacities)
    draft.notes.append(
        "read the numbers as ranks: 1 is best, equal ranks are ties, and 0 or blank is unacceptable"
        if ranks
        else "read the numbers as scores: higher is better, equal scores are ties, and 0, less or blank is "
        "unacceptable (--ranks if 1 is best)"
    )
    if not colleges_scores:
        draft.notes.append("the colleges have no matrix, so each accepts all its applicants, tied")
    return draft


def _read_capacities(table: Table, students: list[Line], hints: Hints, draft: Draft) -> Colleges:
    """The colleges in the first sheet that fits, read as `import table` would. What that would doubt becomes a note."""
    errors = []
    for title in table.sheets:
        recipe = CollegesRecipe(file=table.name, sheet=title, decimal=hints.decimal)
        guess = Guess("colleges", table.afresh(), recipe, hints)
        try:
            CollegeIds(guess, students)
            limits.take_named_limits(guess)
            limits.take_other_limits(guess)
        except InputError as error:
            errors.append(error)
            continue
        guess.mapping.check_all_exist(guess.table)
        guess.ignore_the_rest()
        colleges = Colleges(OpenTable(table, recipe), recipe)
        colleges.read(draft)
        table.notes = list(dict.fromkeys([*table.notes, *guess.table.notes]))
        draft.notes += [f"{doubt.file}: {doubt.text}" for doubt in guess.doubts]
        return colleges
    raise errors[-1]


def _read(table: Table, role: str, known: Container[str]) -> _Matrix:
    """The table's matrix, without any row or column of totals whose label is not one of the `known` ids."""

    def filled(cells: list[str]) -> int:
        return sum(bool(cell.strip()) for cell in cells[1:])

    # The header is the first row with a heading over every column; a title or a cover sheet has fewer cells.
    widths = (max(filled(cells) for _, cells in rows) for rows in table.sheets.values())
    widest = next(filter(None, widths), 1)
    if not table.find_header(lambda cells: filled(cells) >= widest):
        raise table.refuse("expected a matrix: a header row of colleges, then one row for each student")
    table.drop_totals(lambda row: tidy_id(row[1][0]) in known)
    table.check_widths()
    table.columns[0].role = "ids"
    ids = _column_ids(table, role, known)
    table.settle_mark(ids)
    matrix = _Matrix(table, [id_ for id_ in ids.values() if id_], {}, {})
    for row in table.rows:
        id_ = table.text(row, table.columns[0])
        if not id_ or id_ in matrix.cells:
            table.report(row, table.columns[0], f"{quote(id_)} has two rows; keep one" if id_ else "the id is missing")
            continue
        numbers = [(heading, table.amount(row, column)) for column, heading in ids.items()]
        matrix.cells[id_] = {heading: number for heading, number in numbers if number is not None}
        matrix.lines[id_] = row[0]
        if "" in matrix.cells[id_]:
            table.report(row, None, "a number stands in a column that has no heading")
    return matrix


def _column_ids(table: Table, role: str, known: Container[str]) -> dict[Column, str]:
    ids: dict[Column, str] = {}
    seen = set()
    for column in table.columns[1:]:
        id_ = tidy_id(column.raw_heading)
        if id_ and id_ in seen:
            table.report((table.header_line, []), column, f"{quote(id_)} heads two columns; keep one")
        seen.add(id_)
        if id_ in known or not is_total(id_):
            ids[column], column.role = id_, role
    return ids


def _respelt(matrix: _Matrix, rows: Names, columns: Names) -> _Matrix:
    """The matrix with its ids as the other tables spell them, unless that would make two of them one."""
    down = {id_: rows.find(id_) or id_ for id_ in matrix.cells}
    across = {id_: columns.find(id_) or id_ for id_ in matrix.columns}
    if all(old == new for old, new in (*down.items(), *across.items())):
        return matrix
    if len(set(down.values())) < len(down) or len(set(across.values())) < len(across):
        return matrix
    cells = {down[id_]: {across.get(c, c): number for c, number in row.items()} for id_, row in matrix.cells.items()}
    return _Matrix(matrix.table, list(across.values()), cells, {down[id_]: line for id_, line in matrix.lines.items()})


def _align(matrix: _Matrix, students_scores: _Matrix | None, draft: Draft) -> _Matrix:
    """The matrix with its ids checked against the other tables, and turned over if only that makes them agree."""
    table = matrix.table
    students = students_scores.cells if students_scores else matrix.cells
    names = Names(students), Names(draft.colleges)
    matrix, sideways = _respelt(matrix, *names), _respelt(matrix, *reversed(names))
    upright = set(matrix.columns) <= draft.colleges.keys() and matrix.cells.keys() <= students.keys()
    if (
        students_scores
        and not upright
        and set(sideways.columns) <= students.keys()
        and sideways.cells.keys() <= draft.colleges.keys()
    ):
        table.note("read with colleges in rows and students in columns")
        turned = {s: {c: row[s] for c, row in sideways.cells.items() if s in row} for s in sideways.columns}
        matrix = _Matrix(table, list(sideways.cells), turned, dict.fromkeys(turned, table.header_line))
    for id_ in matrix.columns:
        if id_ not in draft.colleges:
            hint = suggest(id_, draft.colleges, "; add it to the table of capacities")
            table.report((table.header_line, []), None, f"unknown college {quote(id_)}{hint}")
    for id_, line in matrix.lines.items():
        if id_ not in students:
            hint = suggest(id_, students, "; add that student to the students' matrix")
            table.report((line, []), None, f"unknown student {quote(id_)}{hint}")
    absent = [s for s in students if s not in matrix.cells] + sorted(draft.colleges.keys() - set(matrix.columns))
    if absent:
        table.notes.append(f"{table.name}: has nothing for {few(absent)}, which counts as blank")
    return matrix
