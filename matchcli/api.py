"""The Python interface: one function for each job, which the commands call too.

Each imports its engine only when it runs, so that a command pays only for its own. Long jobs call `progress`
about ten times a second, and return what they have, as at the time limit, once the event `stop` is set.
"""

import math
import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import partial
from threading import Event
from typing import Any, Literal

from matchcli.engine import jobs, solve
from matchcli.engine.prepare.drawing import draw_for
from matchcli.engine.prepare.promises import Promises
from matchcli.engine.runtime.clock import Clock
from matchcli.files.market.load import load_document, read_market
from matchcli.files.schema.market import MarketFile
from matchcli.files.text.document import python_document
from matchcli.files.text.numbers import DecimalMark, mark_named, read_factor
from matchcli.files.text.source import Readable, Source, read_source
from matchcli.importers.jobs import import_allocation_dicts as import_allocation_dicts
from matchcli.importers.jobs import import_dicts as import_dicts
from matchcli.importers.jobs import import_glasgow as import_glasgow
from matchcli.importers.jobs import import_matrix as import_matrix
from matchcli.importers.jobs import import_preflib as import_preflib
from matchcli.importers.jobs import import_recipe as import_recipe
from matchcli.importers.jobs import import_table as import_table
from matchcli.importers.jobs import import_template as import_template
from matchcli.model.arguments import check_at_least, checked
from matchcli.model.errors import InputError as InputError
from matchcli.model.errors import bad_input
from matchcli.model.explanations import AllExplanations, CollegeExplanation, StudentExplanation
from matchcli.model.handouts import Comparison, Report
from matchcli.model.handouts import InputFile as InputFile
from matchcli.model.imports import Imported as Imported
from matchcli.model.market import Market as Market
from matchcli.model.market import Placement as Placement
from matchcli.model.origins import GivenDraw, LoadedMatching
from matchcli.model.progress import OnProgress
from matchcli.model.progress import Progress as Progress
from matchcli.model.searches import Closest, SearchResult
from matchcli.model.solutions import BudgetRule, Goal, NearStableResult, SdaResult, Solution
from matchcli.model.validations import ValidateResult
from matchcli.model.verdicts import CoalitionalResult, PairwiseResult
from matchcli.model.version import VERSION
from matchcli.model.vocabulary import Vocabulary
from matchcli.render.as_json import to_json as to_json
from matchcli.render.plain import to_plain

Assume = Literal["borda"] | None
MarketLike = Market | str | os.PathLike[str] | Mapping[str, Any]
MatchingLike = (
    Readable
    | Mapping[str, Any]
    | Sequence[Placement | Mapping[str, Any]]
    | Solution
    | SearchResult
    | Closest
    | LoadedMatching
)
LotteryLike = Readable | Sequence[str] | Mapping[str, Any] | Solution | SearchResult | GivenDraw


@checked
def load_market(source: MarketLike) -> Market:
    """A market from a JSON or YAML file, or from a dict of the same shape. Raises InputError."""
    if isinstance(source, Market):
        return source
    if isinstance(source, str | os.PathLike):
        return read_market(read_source(source)).market
    return load_document(python_document(source)).market


@checked
def load_matching(
    market: MarketLike, source: MatchingLike, *, columns: Sequence[str] = (), decimal: DecimalMark = None
) -> list[Placement]:
    """A matching from a file, a dict with a `matching` key, a list of placements, or a solver's result.

    `columns` and `decimal` are for a table, as in `import_table`.
    """
    market = load_market(market)
    return load_with_origin(market, source, columns=columns, decimal=decimal).matching


def load_with_origin(
    market: Market, source: MatchingLike, *, columns: Sequence[str] = (), decimal: DecimalMark = None
) -> LoadedMatching:
    """The matching as `load_matching` gives it, with what the source tells of how it was made."""
    from matchcli.files.matching.load import is_resolved, matching_from, read_matching

    if isinstance(source, LoadedMatching):
        return source
    if isinstance(source, str | os.PathLike | Source):
        return read_matching(read_source(source), market, columns, mark_named(decimal))
    if isinstance(source, Sequence) and is_resolved(source, market):
        return LoadedMatching([entry for entry in source if isinstance(entry, Placement)])
    data = {"matching": list(source)} if isinstance(source, Sequence) else source
    return matching_from(python_document(to_plain(data)), market, [])


@checked
def with_fixed(
    market: MarketLike, matching: MatchingLike, *, columns: Sequence[str] = (), decimal: DecimalMark = None
) -> Market:
    """The market with every placement of this matching fixed, as for a late round."""
    from matchcli.files.market import fixing

    market = load_market(market)
    if isinstance(matching, str | os.PathLike):
        matching = read_source(matching)
    name = matching.name if isinstance(matching, Source) else None
    return fixing.with_fixed(market, load_matching(market, matching, columns=columns, decimal=decimal), name)


@checked
def market_notes(market: MarketLike) -> list[str]:
    """A note, with the reason, if no student can be placed, or if a college can pay nobody or can never run."""
    from matchcli.engine.diagnosis import notes

    market = load_market(market)
    return notes.market_notes(market)


def load_lottery(market: Market, source: LotteryLike, *, seed: int | None = None) -> GivenDraw:
    """The draw of a solver's result, a file, or a list of students, luckiest first. Raises InputError."""
    from matchcli.files.matching.lottery import lottery_in, read_lottery

    if isinstance(source, GivenDraw):
        return source
    if isinstance(source, str | os.PathLike | Source):
        return read_lottery(read_source(source), market, seed)
    return lottery_in(python_document(to_plain(list(source) if isinstance(source, Sequence) else source)), market, seed)


@checked
def solve_sda(
    market: MarketLike,
    *,
    seed: int | None = None,
    lottery: LotteryLike | None = None,
    trace: bool = False,
    fix: MatchingLike | None = None,
) -> SdaResult:
    """A pairwise stable matching of a typed market. Raises InputError if SDA does not apply."""
    market = load_market(market)
    promises = _promises(market, fix, None)
    seed, given = _draw(promises, seed, lottery)
    return jobs.solved(promises, lambda own, _: solve.solve_sda(own, seed, trace), Clock(), given)


@checked
def check_pairwise(
    market: MarketLike,
    matching: MatchingLike,
    *,
    limit: int = 100,
    fix: MatchingLike | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> PairwiseResult:
    """The verdict on whether any one student and a college block the matching. `limit=0` lists every pair."""
    market = load_market(market)
    _check_ranges(time_limit, limit=limit)
    clock = Clock(time_limit, progress, stop)
    promises = _promises(market, fix, assume)
    return jobs.checked_pairwise(promises, load_matching(promises.market, matching), limit or None, clock)


@checked
def check_coalitional(
    market: MarketLike,
    matching: MatchingLike,
    *,
    max_size: int | None = None,
    factor: float | Decimal | str | None = None,
    fix: MatchingLike | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> CoalitionalResult:
    """The verdict on whether any set of students and a college block the matching, with the stability factor."""
    market = load_market(market)
    _check_ranges(time_limit, max_size)
    clock = Clock(time_limit, progress, stop)
    tolerance = None if factor is None else read_factor(str(factor), "factor")
    if tolerance is not None and market.goes_by_merit:
        raise bad_input(f"under 'rule: {market.rule}' scores do not add up, so there is no factor; leave out --factor")
    promises = _promises(market, fix, assume)
    return jobs.checked_coalitionally(promises, load_matching(promises.market, matching), clock, max_size, tolerance)


@checked
def find_coalitional(
    market: MarketLike,
    *,
    max_size: int | None = None,
    prefer: Goal | None = None,
    all: bool = False,
    limit: int = 100,
    proof: bool = False,
    seed: int | None = None,
    lottery: LotteryLike | None = None,
    fix: MatchingLike | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> SearchResult:
    """A coalitionally stable matching, or the proof that there is none. `proof=True` fills `result.proof.opb`."""
    market = load_market(market)
    _check_ranges(time_limit, max_size, limit)
    if all and prefer:
        raise bad_input("either list all stable matchings or prefer one; leave out one of the two options")
    if all and market.has_several_places:
        why = "with several places, each stable first round leaves another second one, so they are not listed"
        raise bad_input(f"{why}; leave out --all")
    promises, clock = _promises(market, fix, assume), Clock(time_limit, progress, stop)
    seed, given = _draw(promises, seed, lottery)
    most_listed = (limit or math.inf) if all else 0
    solver = partial(
        solve.find_coalitional, seed=seed, goal=prefer, max_size=max_size, most_listed=most_listed, with_opb=proof
    )
    return jobs.solved(promises, solver, clock, given, prefer)


@checked
def solve_near_stable(
    market: MarketLike,
    *,
    budgets: BudgetRule = "keep",
    least: bool = False,
    prefer: Goal | None = None,
    seed: int | None = None,
    lottery: LotteryLike | None = None,
    fix: MatchingLike | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> NearStableResult:
    """A nearly stable matching within the budgets, or a stable one with some budgets moved `down` or `up`.

    With `least`, they move as little in all as a search can manage.
    """
    market = load_market(market)
    _check_ranges(time_limit)
    if least and budgets == "keep":
        raise bad_input("the least change needs a direction; add --budgets up or --budgets down")
    if budgets != "keep" and market.has_several_places:
        why = "with several places, a budget that moved for a later round would upset the earlier ones"
        raise bad_input(f"{why}; use --budgets keep")
    promises, clock = _promises(market, fix, assume), Clock(time_limit, progress, stop)
    seed, given = _draw(promises, seed, lottery)
    solver = partial(solve.solve_near_stable, seed=seed, goal=prefer, budgets=budgets, least=least)
    return jobs.solved(promises, solver, clock, given, prefer, uses_all_its_time=True)


def amended_file(file: MarketFile, market: Market, result: NearStableResult, assume: Assume = None) -> MarketFile:
    """A market's file with the result's budgets, its fixed placements, and any utilities that were assumed."""
    from matchcli.files.market.amend import amended

    return amended(file, market, result.budgets, _promises(market, None, assume).market if assume else None)


@checked
def explain(
    market: MarketLike,
    matching: MatchingLike,
    *,
    student: str | None = None,
    college: str | None = None,
    all: bool = False,
    anonymous: bool = False,
    fix: MatchingLike | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> StudentExplanation | CollegeExplanation | AllExplanations:
    """The reasons why one student, or each, has nothing better; or one college's roster, and who wanted to join it."""
    from matchcli.files.matching.load import known_id

    market = load_market(market)
    _check_ranges(time_limit)
    clock = Clock(time_limit, progress, stop)
    promises = _promises(market, fix, assume)
    loaded = load_with_origin(promises.market, matching)
    explainer = jobs.explainer(
        promises, loaded.matching, anonymous, clock, letters_from=loaded.origin if college is None else None
    )
    if (student is not None) + (college is not None) + all != 1:
        raise bad_input("give one of student, college and all")
    if student is not None:
        return explainer.student(known_id("student", student, market.students, market.vocabulary))
    if college is not None:
        return explainer.college(known_id("college", college, market.colleges, market.vocabulary))
    return explainer.students(market.students)


@checked
def compare(
    market: MarketLike,
    before: MatchingLike,
    after: MatchingLike,
    *,
    before_market: MarketLike | None = None,
    fix: MatchingLike | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> Comparison:
    """Who gains and who loses from one allocation to another. `before_market` is the first one's, if it differs."""
    from matchcli.engine.results import compare as comparing

    market = load_market(market)
    _check_ranges(time_limit)
    clock, sides = Clock(time_limit, progress, stop), []
    for whole, matching, share in (
        (market if before_market is None else load_market(before_market), before, 2),
        (market, after, 1),
    ):
        promises = _promises(whole, fix, assume)
        placements = jobs.with_rounds(promises.market, load_matching(promises.market, matching))
        own = Clock(clock.remaining / share, progress, stop)
        verdicts = (
            jobs.checked_pairwise(promises, placements, 1, own),
            jobs.checked_coalitionally(promises, placements, own),
        )
        sides.append(comparing.CheckedMatching(promises.market, placements, *verdicts))
    return comparing.compare(*sides)


@checked
def report(
    market: MarketLike,
    matching: MatchingLike,
    *,
    anonymous: bool = False,
    most_students: int | None = None,
    inputs: Sequence[InputFile] = (),
    fix: MatchingLike | None = None,
    assume: Assume = None,
    time_limit: float = 60,
    progress: OnProgress | None = None,
    stop: Event | None = None,
) -> Report:
    """Both verdicts, the figures and the reasons, for `to_html` or `to_xlsx`. `inputs` are the files to cite.

    With `most_students`, only so many are explained: the unplaced first.
    """
    from matchcli.engine.results.allocation import demand, describe
    from matchcli.engine.results.qualified import qualified_for
    from matchcli.engine.results.unspent import add_who_qualifies

    market = load_market(market)
    _check_ranges(time_limit)
    check_at_least(0, most_students=most_students)
    clock, promises = Clock(time_limit, progress, stop), _promises(market, fix, assume)
    whole = promises.market
    loaded = load_with_origin(whole, matching)
    placements = jobs.with_rounds(whole, loaded.matching)
    allocation, pairwise = describe(whole, placements), jobs.checked_pairwise(promises, placements, 100, clock)
    add_who_qualifies(whole, placements, allocation.colleges)
    chosen = list(dict.fromkeys([*allocation.unmatched, *whole.students]))[:most_students]
    return Report(
        title=market.name,
        allocation=allocation,
        demand=demand(whole),
        pairwise=pairwise,
        students=jobs.explainer(promises, placements, anonymous, clock)
        .students(sorted(chosen), for_a_report=True)
        .students,
        coalitional=jobs.checked_coalitionally(promises, placements, clock),  # last, as it may take all the time
        ranks={id_: rank for id_, rank in allocation.ranks.items() if rank},
        seats=whole.counts_seats(),
        anonymous=anonymous,
        notes=market_notes(whole),
        version=VERSION,
        options=(["--anonymous"] if anonymous else []) + (["--assume", "borda"] if assume else []),
        inputs=list(inputs),
        origin=loaded.origin,
        vocabulary=whole.vocabulary,
        scores=whole.applications.scores if whole.applications else {},
        qualified_for={
            id_: len(qualified_for(whole, whole.students[id_])) for id_ in sorted(whole.vocabulary.unranked)
        },
        cautions=pairwise.notes or [],
    )


@checked
def to_html(result: Report) -> str:
    """The report as one page that needs no network."""
    from matchcli.render.page.build import to_page

    return to_page(result)


@checked
def to_xlsx(result: Report | Solution | SearchResult | Closest, *, market: MarketLike | None = None) -> bytes:
    """The report, or a solver's allocation, as a workbook. The latter needs its `market` to show names."""
    from matchcli.render.as_xlsx import to_workbook
    from matchcli.render.labels import Labels

    return to_workbook(result, Labels(Vocabulary() if market is None else load_market(market).vocabulary))


@checked
def validate(
    *paths: str | os.PathLike[str],
    strict: bool = False,
    only_markets: bool = False,
    parallel: bool = False,
    progress: OnProgress | None = None,
) -> ValidateResult:
    """A report on each market file, and on each in a directory. `parallel` allows worker processes.

    Matchings, results, recipes and schemas are skipped in a directory, and with `only_markets` also where named.
    """
    from matchcli.validation import validate_files

    return validate_files([os.fspath(path) for path in paths], strict, only_markets, parallel, progress)


def json_schema(name: str) -> dict[str, Any]:
    """The JSON Schema of the file format, or of the command's result, that has this name."""
    from matchcli.files.schema import json_schemas
    from matchcli.importers.recipe.format.schema import Recipe

    return json_schemas.json_schema(name, Recipe if name == "recipe" else None)


def _promises(market: Market, fix: MatchingLike | None, assume: Assume) -> Promises:
    return Promises(market if fix is None else with_fixed(market, fix), borda=assume is not None)


def _draw(promises: Promises, seed: int | None, lottery: LotteryLike | None) -> tuple[int | None, GivenDraw | None]:
    """Give the promises their draw. Returns the seed, which a saved lottery may supply, and that lottery."""
    given = None if lottery is None else load_lottery(promises.given, lottery, seed=seed)
    seed = given.seed if given and seed is None else seed
    promises.drawn = draw_for(promises.given, seed, given)
    return seed, given


def _check_ranges(time_limit: float, max_size: int | None = None, limit: int = 0) -> None:
    check_at_least(0, time_limit=time_limit, limit=limit)
    check_at_least(1, max_size=max_size)
