"""The Python interface: one function for each job, which the commands call too.

Each imports its engine only when it runs, so that a command pays only for its own. Long jobs call `progress`
about ten times a second, and return what they have, as at the time limit, once the event `stop` is set.
"""

import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from threading import Event
from typing import Any, Literal, get_args

from matchcli.engine.clock import Clock
from matchcli.files.market.load import load_document, read_market
from matchcli.files.text.document import parse_document, python_document
from matchcli.files.text.numbers import Mark, read_factor
from matchcli.files.text.source import Readable, Source, read_source
from matchcli.model.errors import InputError as InputError
from matchcli.model.errors import bad_input
from matchcli.model.explanations import CollegeExplanation, StudentExplanation
from matchcli.model.imports import Imported as Imported
from matchcli.model.market import Market as Market
from matchcli.model.market import Placement as Placement
from matchcli.model.progress import OnProgress
from matchcli.model.progress import Progress as Progress
from matchcli.model.reports import ValidateResult
from matchcli.model.searches import Closest, SearchResult
from matchcli.model.solutions import BudgetRule, NearStableResult, SdaResult, Solution
from matchcli.model.verdicts import CoalitionalResult, PairwiseResult
from matchcli.render.as_json import to_json as to_json
from matchcli.render.plain import to_plain

Assume = Literal["borda"] | None
DecimalMark = Literal["point", "comma"] | None
MatchingLike = (
    Readable | Mapping[str, Any] | Sequence[Placement | Mapping[str, Any]] | Solution | SearchResult | Closest
)

_MARKS: dict[DecimalMark, Mark | None] = {"point": ".", "comma": ",", None: None}


def load_market(source: str | os.PathLike[str] | Mapping[str, Any]) -> Market:
    """A market from a JSON or YAML file, or from a dict of the same shape. Raises InputError."""
    if isinstance(source, str | os.PathLike):
        return read_market(read_source(source)).market
    return load_document(python_document(source)).market


def load_matching(market: Market, source: MatchingLike) -> list[Placement]:
    """A matching from a file, a dict with a `matching` key, a list of placements, or a solver's result."""
    from matchcli.files.matching.load import is_resolved, matching_from, read_matching

    if isinstance(source, str | os.PathLike | Source):
        return read_matching(read_source(source), market)
    if isinstance(source, Sequence) and is_resolved(source, market):
        return [entry for entry in source if isinstance(entry, Placement)]
    data = {"matching": list(source)} if isinstance(source, Sequence) else source
    return matching_from(python_document(to_plain(data)), market)


def solve_sda(market: Market, *, seed: int | None = None, trace: bool = False) -> SdaResult:
    """A pairwise stable matching of a typed market. Raises InputError if SDA does not apply."""
    from matchcli.engine.mechanisms import sda

    return sda.solve_sda(market, seed, trace)


def check_pairwise(
    market: Market,
    matching: MatchingLike,
    *,
    limit: int = 100,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> PairwiseResult:
    """Whether any one student and a college block. `limit=0` lists every pair."""
    from matchcli.engine.checks import pairwise

    _check_ranges(time_limit, limit=limit)
    clock = Clock(time_limit, progress, stop)
    placements = load_matching(market, matching)
    return pairwise.check_pairwise(_assuming(market, assume), placements, limit or None, clock)


def check_coalitional(
    market: Market,
    matching: MatchingLike,
    *,
    max_size: int | None = None,
    factor: float | Decimal | str | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> CoalitionalResult:
    """Whether any group of students and a college block."""
    from matchcli.engine.checks import coalitional

    _check_ranges(time_limit, max_size)
    clock = Clock(time_limit, progress, stop)
    tolerance = None if factor is None else read_factor(str(factor), "factor")
    placements = load_matching(market, matching)
    return coalitional.check_coalitional(_assuming(market, assume), placements, clock, max_size, tolerance)


def find_coalitional(
    market: Market,
    *,
    max_size: int | None = None,
    all: bool = False,
    limit: int = 100,
    proof: bool = False,
    seed: int | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> SearchResult:
    """A coalitionally stable matching, or the proof that there is none. `proof=True` fills `result.proof.opb`."""
    from matchcli.engine.search import find

    _check_ranges(time_limit, max_size, limit)
    market, clock = _assuming(market, assume), Clock(time_limit, progress, stop)
    if all:
        return find.find_all(market, clock, limit or None, max_size, seed, proof)
    return find.find_coalitional(market, clock, max_size, seed, proof)


def solve_near_stable(
    market: Market,
    *,
    budgets: BudgetRule = "keep",
    seed: int | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> NearStableResult:
    """A nearly stable matching within the budgets, or a stable one with some budgets moved `down` or `up`."""
    from matchcli.engine.search import near_stable

    _check_ranges(time_limit)
    _check_choice("budgets", budgets, get_args(BudgetRule))
    return near_stable.solve_near_stable(_assuming(market, assume), budgets, seed, Clock(time_limit, progress, stop))


def explain(
    market: Market,
    matching: MatchingLike,
    *,
    student: str | None = None,
    college: str | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> StudentExplanation | CollegeExplanation:
    """Why one student has nothing that she prefers, or whom one college has and who wanted in."""
    from matchcli.engine.checks.explain import explain_college, explain_student
    from matchcli.files.matching.load import known_id

    _check_ranges(time_limit)
    clock = Clock(time_limit, progress, stop)
    market, placements = _assuming(market, assume), load_matching(market, matching)
    if student is not None and college is None:
        return explain_student(market, placements, known_id("student", student, market.students), clock)
    if college is not None and student is None:
        return explain_college(market, placements, known_id("college", college, market.colleges), clock)
    raise bad_input("give either a student or a college")


def validate(
    *paths: str | os.PathLike[str], strict: bool = False, parallel: bool = False, progress: OnProgress | None = None
) -> ValidateResult:
    """A report on each market file, and on each in a directory. `parallel` allows worker processes."""
    from matchcli.validation import validate_files

    return validate_files([os.fspath(path) for path in paths], strict, parallel, progress)


def import_table(
    students: Readable,
    colleges: Readable,
    *,
    types: Sequence[str] | None = None,
    columns: Sequence[str] = (),
    decimal: DecimalMark = None,
) -> Imported:
    """A market from a table of students and one of colleges. `columns` are `ROLE=HEADING`."""
    from matchcli.files.tables.table import read_table, tidy_id
    from matchcli.importers import students as importer
    from matchcli.importers.columns import Columns

    sources = [read_source(students), read_source(colleges)]
    tables = [read_table(source, _mark(decimal)) for source in sources]
    order = [tidy_id(name) for name in types] if types else None
    return importer.import_table(tables[0], tables[1], Columns(columns), order).finish(sources, tables)


def import_matrix(
    students: Readable,
    colleges: Readable,
    capacities: Readable,
    *,
    wages: Readable | None = None,
    ranks: bool = False,
    columns: Sequence[str] = (),
    decimal: DecimalMark = None,
) -> Imported:
    """A market from each side's matrix of scores, or of `ranks`, and a table of capacities or budgets."""
    from matchcli.files.tables.table import read_table
    from matchcli.importers import matrix
    from matchcli.importers.columns import Columns

    sources = [read_source(file) for file in (students, colleges, capacities, wages) if file]
    tables = [read_table(source, _mark(decimal)) for source in sources]
    draft = matrix.import_matrix(tables[0], tables[1], tables[2], tables[3] if wages else None, ranks, Columns(columns))
    return draft.finish(sources, tables)


def import_glasgow(file: Readable) -> Imported:
    """A market from the hospital/residents text format of algmatch and pyhrtc."""
    from matchcli.importers import glasgow

    source = read_source(file)
    return glasgow.import_glasgow(source).finish([source])


def import_dicts(students: Readable, colleges: Readable, capacities: Readable) -> Imported:
    """A market from the three JSON or YAML mappings of the `matching` package."""
    from matchcli.importers import dicts

    sources = [read_source(file) for file in (students, colleges, capacities)]
    return dicts.import_dicts(*map(parse_document, sources)).finish(sources)


def _assuming(market: Market, assume: Assume) -> Market:
    _check_choice("assume", assume, ("borda", None))
    return market.assuming_borda() if assume else market


def _mark(decimal: DecimalMark) -> Mark | None:
    _check_choice("decimal", decimal, list(_MARKS))
    return _MARKS[decimal]


def _check_choice(name: str, value: object, choices: Sequence[object]) -> None:
    if value not in choices:
        raise bad_input(f"{name} must be {', '.join(map(repr, choices[:-1]))} or {choices[-1]!r}, not {value!r}")


def _check_ranges(time_limit: float, max_size: int | None = None, limit: int = 0) -> None:
    if not time_limit >= 0 or limit < 0 or (max_size is not None and max_size < 1):
        raise bad_input("time_limit and limit must be at least 0, and max_size at least 1")
