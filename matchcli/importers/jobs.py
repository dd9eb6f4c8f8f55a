"""One function for each importer, as the Python interface offers them. Each loads its reader only when it runs."""

from collections.abc import Sequence
from typing import Literal

from matchcli.files.text.document import parse_document
from matchcli.files.text.numbers import DecimalMark, mark_named
from matchcli.files.text.source import Readable, read_source
from matchcli.model.errors import bad_input, check_choice
from matchcli.model.imports import Imported


def import_table(
    students: Readable,
    colleges: Readable | None = None,
    *,
    rankings: Readable | None = None,
    capacity: int | None = None,
    types: Sequence[str] | None = None,
    columns: Sequence[str] = (),
    duplicates: Literal["last", "first", "error"] | None = None,
    levels: Sequence[str] | None = None,
    grid: Literal["ranks", "scores"] | None = None,
    decimal: DecimalMark = None,
) -> Imported:
    """A market from a table of students, one of colleges, and one of their rankings. `columns` are `ROLE=HEADING`."""
    from matchcli.files.tables.cells import tidy_id
    from matchcli.files.tables.mapping import ColumnMap
    from matchcli.files.tables.table import read_table
    from matchcli.importers import table

    _check_capacity(capacity)
    check_choice("duplicates", duplicates, ("last", "first", "error", None))
    check_choice("grid", grid, ("ranks", "scores", None))
    options = table.TableOptions(
        ColumnMap(columns, table.ROLES),
        [tidy_id(name) for name in types] if types else None,
        capacity,
        duplicates,
        list(levels) if levels else None,
        None if grid is None else grid == "scores",
    )
    sources = [None if file is None else read_source(file) for file in (colleges, rankings)]
    first = read_source(students)
    lists = read_table(first, mark_named(decimal))
    others = [read_table(source, mark_named(decimal)) if source else None for source in sources]
    draft = table.import_table(lists, others[0], others[1], options)
    return draft.finish([first, *filter(None, sources)], [lists, *filter(None, others)])


def import_matrix(
    students: Readable,
    colleges: Readable | None = None,
    capacities: Readable | None = None,
    *,
    capacity: int | None = None,
    wages: Readable | None = None,
    ranks: bool = False,
    columns: Sequence[str] = (),
    decimal: DecimalMark = None,
) -> Imported:
    """A market from one or both sides' matrices of scores, or of `ranks`, and a table of capacities or budgets."""
    from matchcli.files.tables.mapping import ColumnMap
    from matchcli.files.tables.table import read_table
    from matchcli.importers import matrix, table

    _check_capacity(capacity)
    mapping, first = ColumnMap(columns, table.ROLES), read_source(students)
    sources = [None if file is None else read_source(file) for file in (colleges, capacities, wages)]
    wishes = read_table(first, mark_named(decimal))
    others = [read_table(source, mark_named(decimal)) if source else None for source in sources]
    draft = matrix.import_matrix(wishes, others[0], others[1], others[2], ranks, mapping, capacity)
    return draft.finish([first, *filter(None, sources)], [wishes, *filter(None, others)])


def import_glasgow(file: Readable, *, one_to_one: bool | None = None) -> Imported:
    """A market from the hospital/residents text format of algmatch and pyhrtc."""
    from matchcli.importers import glasgow

    source = read_source(file)
    return glasgow.import_glasgow(source, one_to_one).finish([source])


def import_dicts(students: Readable, colleges: Readable, capacities: Readable) -> Imported:
    """A market from the three JSON or YAML mappings of the `matching` package."""
    from matchcli.importers import dicts

    sources = [read_source(file) for file in (students, colleges, capacities)]
    return dicts.import_dicts(*map(parse_document, sources)).finish(sources)


def import_preflib(file: Readable, *, capacity: int) -> Imported:
    """A market from a PrefLib file of rankings, with so many seats at each alternative."""
    from matchcli.importers import preflib

    _check_capacity(capacity)
    source = read_source(file)
    return preflib.import_preflib(source, capacity).finish([source])


def _check_capacity(capacity: int | None) -> None:
    if capacity is not None and capacity < 0:
        raise bad_input("capacity must be at least 0")
