"""Markets, matchings and lotteries from whatever a caller has: a path, a dict, a list or an earlier result."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal

from matchcli.engine.prepare.promises import Promises
from matchcli.files.market.load import load_document, read_market
from matchcli.files.text.document import python_document
from matchcli.files.text.numbers import DecimalMark, mark_named
from matchcli.files.text.source import Readable, Source, read_source
from matchcli.model.arguments import check_at_least, checked
from matchcli.model.market import Market, Placement
from matchcli.model.origins import GivenDraw, LoadedMatching
from matchcli.model.searches import Closest, SearchResult
from matchcli.model.solutions import Solution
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


def promises_of(market: Market, fix: MatchingLike | None, assume: Assume) -> Promises:
    """The market as a job takes it: with what is to be fixed, and any utilities that are to be assumed."""
    return Promises(market if fix is None else with_fixed(market, fix), borda=assume is not None)


def check_ranges(time_limit: float, max_size: int | None = None, limit: int = 0) -> None:
    check_at_least(0, time_limit=time_limit, limit=limit)
    check_at_least(1, max_size=max_size)
