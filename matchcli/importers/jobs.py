"""One function for each importer, as the Python interface offers them. Each loads its reader only when it runs."""

from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal
from typing import Any, Literal

from matchcli.files.text.document import Document, parse_document, python_document
from matchcli.files.text.numbers import DecimalMark, mark_named
from matchcli.files.text.source import Readable, Source, read_source, split_sheet
from matchcli.model.arguments import check_at_least, checked
from matchcli.model.imports import Duplicates, Imported
from matchcli.model.market import Rule
from matchcli.model.questions import Ask, Dialogue

MappingLike = Readable | Mapping[Any, Any]


@checked
def import_table(
    students: Readable,
    colleges: Readable | None = None,
    *,
    rankings: Readable | None = None,
    groups: Readable | None = None,
    reviews: Readable | None = None,
    budget: str | int | float | Decimal | None = None,
    capacity: int | None = None,
    types: Sequence[str] | None = None,
    columns: Sequence[str] = (),
    duplicates: Duplicates | None = None,
    levels: Sequence[str] | None = None,
    grid: Literal["ranks", "scores"] | None = None,
    decimal: DecimalMark = None,
    rule: Rule | None = None,
    options: Sequence[tuple[str, str]] = (),
    sure: bool = False,
    ask: Ask | None = None,
    dialogue: Dialogue | None = None,
    on_recipe: Callable[[Callable[[str], str]], None] | None = None,
) -> Imported:
    """A market from tables of students, colleges, their rankings and their groups. `columns` are `ROLE=HEADING`.

    `reviews` has a row for each review. A `budget`, such as `"$2,500"`, stands for a table of one college.
    `options` are any others of the command, as the `flags` of an answer give them: `("--unlisted", "last")`.
    `ask` gets each question; a `dialogue` is asked them in its place, and may also say what each column is.
    `on_recipe` gets a function from a path to the recipe's text for a file there, even if the import then stops.
    """
    from matchcli.importers.hints import Hints
    from matchcli.importers.interview import Interview

    hints = Hints(capacity, types, columns, duplicates, levels, grid, decimal, rule=rule)
    hints = hints.with_flags([*([] if budget is None else [("--budget", str(budget))]), *options])
    files = {"students": students, "colleges": colleges, "rankings": rankings, "groups": groups, "reviews": reviews}
    sources = {part: read_source(file) for part, file in files.items() if file is not None}
    imported = Interview(sources, hints, on_recipe).run(ask, dialogue)
    return imported.if_sure() if sure else imported


@checked
def import_recipe(
    file: Readable,
    *,
    sure: bool = False,
    before_reading: Callable[[list[str]], None] | None = None,
    dialogue: Dialogue | None = None,
    on_recipe: Callable[[Callable[[str], str]], None] | None = None,
) -> Imported:
    """A market from a recipe and the tables that it names, with no guessing. `before_reading` is told their paths.

    If the recipe's questions were interrupted, a `dialogue` goes on with them, and `on_recipe` gets the new recipe.
    """
    from matchcli.importers.recipe.follow import follow, interrupted_tables

    source = read_source(file)
    if dialogue and (unfinished := interrupted_tables(source)):
        from matchcli.importers.hints import Hints
        from matchcli.importers.interview import Interview

        saved, paths = unfinished
        if before_reading:
            before_reading([split_sheet(path)[0] for path in paths.values()])
        sources = {part: read_source(path) for part, path in paths.items()}
        imported = Interview(sources, Hints().with_flags(saved.options), on_recipe).run(None, dialogue, saved.answers)
    else:
        imported = follow(source, before_reading)
    return imported.if_sure() if sure else imported


@checked
def import_template() -> bytes:
    """A workbook for an office to fill in, which `import_table` reads by itself with no guessing."""
    from matchcli.render.template_workbook import template_workbook

    return template_workbook()


@checked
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
    rule: Rule | None = None,
) -> Imported:
    """A market from one or both sides' matrices of scores, or of `ranks`, and a table of capacities or budgets."""
    from matchcli.files.tables.table import read_table
    from matchcli.importers.formats import matrix
    from matchcli.importers.hints import Hints

    hints, first = Hints(capacity, columns=columns, decimal=decimal, rule=rule), read_source(students)
    sources = [None if file is None else read_source(file) for file in (colleges, capacities, wages)]
    students_table = read_table(first, mark_named(decimal))
    others = [read_table(source, mark_named(decimal)) if source else None for source in sources]
    draft = matrix.import_matrix(students_table, others[0], others[1], others[2], ranks, hints)
    return draft.finish([first, *filter(None, sources)], [students_table, *filter(None, others)])


@checked
def import_glasgow(file: Readable, *, one_to_one: bool | None = None) -> Imported:
    """A market from the hospital/residents or student-project text format of algmatch and pyhrtc."""
    from matchcli.importers.formats import glasgow

    source = read_source(file)
    return glasgow.import_glasgow(source, one_to_one).finish([source])


@checked
def import_dicts(students: MappingLike, colleges: MappingLike, capacities: MappingLike) -> Imported:
    """A market from the three mappings of the `matching` package, as dicts or as JSON or YAML files."""
    from matchcli.importers.formats import dicts

    documents, sources = _mappings(students=students, colleges=colleges, capacities=capacities)
    return dicts.import_dicts(*documents).finish(sources)


@checked
def import_allocation_dicts(
    students: MappingLike,
    supervisors: MappingLike,
    project_supervisors: MappingLike,
    capacities: MappingLike,
    supervisor_capacities: MappingLike,
) -> Imported:
    """A market with groups from the five mappings that the `matching` package takes for student allocation."""
    from matchcli.importers.formats import dicts

    documents, sources = _mappings(
        students=students,
        supervisors=supervisors,
        project_supervisors=project_supervisors,
        capacities=capacities,
        supervisor_capacities=supervisor_capacities,
    )
    return dicts.import_allocation_dicts(*documents).finish(sources)


@checked
def import_preflib(file: Readable, *, capacity: int) -> Imported:
    """A market from a PrefLib file of rankings, with so many seats at each alternative."""
    from matchcli.importers.formats import preflib

    check_at_least(0, capacity=capacity)
    source = read_source(file)
    return preflib.import_preflib(source, capacity).finish([source])


def _mappings(**given: MappingLike) -> tuple[list[Document], list[Source]]:
    """A document for each dict or file, and the files among them. Errors call a dict by its parameter."""
    documents, sources = [], []
    for name, mapping in given.items():
        if isinstance(mapping, Mapping):
            documents.append(python_document(mapping, name))
        else:
            sources.append(read_source(mapping))
            documents.append(parse_document(sources[-1]))
    return documents, sources
