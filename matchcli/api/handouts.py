"""What an office hands out: explanations, comparisons and reports."""

from collections.abc import Sequence
from threading import Event

from matchcli.api.inputs import (
    Assume,
    MarketLike,
    MatchingLike,
    check_ranges,
    load_market,
    load_matching,
    load_with_origin,
    market_notes,
    promises_of,
)
from matchcli.engine import judging
from matchcli.engine.results import compare as comparing
from matchcli.engine.results.allocation import demand, describe
from matchcli.engine.results.qualified import qualified_for
from matchcli.engine.results.unspent import add_who_qualifies
from matchcli.engine.runtime.clock import Clock
from matchcli.files.matching.load import known_id
from matchcli.model.arguments import check_at_least, checked
from matchcli.model.errors import bad_input
from matchcli.model.explanations import AllExplanations, CollegeExplanation, StudentExplanation
from matchcli.model.handouts import Comparison, InputFile, Report
from matchcli.model.progress import OnProgress
from matchcli.model.searches import Closest, SearchResult
from matchcli.model.solutions import Solution
from matchcli.model.version import VERSION
from matchcli.model.vocabulary import Vocabulary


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
    market = load_market(market)
    check_ranges(time_limit)
    clock = Clock(time_limit, progress, stop)
    promises = promises_of(market, fix, assume)
    loaded = load_with_origin(promises.market, matching)
    explainer = judging.explainer(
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
    market = load_market(market)
    check_ranges(time_limit)
    clock, sides = Clock(time_limit, progress, stop), []
    for whole, matching, share in (
        (market if before_market is None else load_market(before_market), before, 2),
        (market, after, 1),
    ):
        promises = promises_of(whole, fix, assume)
        placements = judging.with_rounds(promises.market, load_matching(promises.market, matching))
        own = Clock(clock.remaining / share, progress, stop)
        verdicts = (
            judging.checked_pairwise(promises, placements, 1, own),
            judging.checked_coalitionally(promises, placements, own),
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
    market = load_market(market)
    check_ranges(time_limit)
    check_at_least(0, most_students=most_students)
    clock, promises = Clock(time_limit, progress, stop), promises_of(market, fix, assume)
    whole = promises.market
    loaded = load_with_origin(whole, matching)
    placements = judging.with_rounds(whole, loaded.matching)
    allocation, pairwise = describe(whole, placements), judging.checked_pairwise(promises, placements, 100, clock)
    add_who_qualifies(whole, placements, allocation.colleges)
    chosen = list(dict.fromkeys([*allocation.unmatched, *whole.students]))[:most_students]
    return Report(
        title=market.name,
        allocation=allocation,
        demand=demand(whole),
        pairwise=pairwise,
        students=judging.explainer(promises, placements, anonymous, clock)
        .students(sorted(chosen), for_a_report=True)
        .students,
        coalitional=judging.checked_coalitionally(promises, placements, clock),  # last, as it may take all the time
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
