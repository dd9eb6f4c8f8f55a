"""The Python interface: the commands' options as keyword arguments, and the results that they render."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any, Literal, get_args

from matchcli.engine.checks import coalitional, pairwise
from matchcli.engine.clock import Clock
from matchcli.engine.mechanisms import sda
from matchcli.engine.search import find, near_stable
from matchcli.files.market.load import load_document
from matchcli.files.matching.load import matching_from, read_matching
from matchcli.files.text.document import parse_document, python_document
from matchcli.files.text.numbers import read_factor
from matchcli.files.text.source import read_source
from matchcli.model.errors import InputError as InputError
from matchcli.model.errors import bad_input
from matchcli.model.market import Market as Market
from matchcli.model.market import Placement as Placement
from matchcli.model.searches import Closest, SearchResult
from matchcli.model.solutions import BudgetRule, NearStableResult, SdaResult, Solution
from matchcli.model.verdicts import CoalitionalResult, PairwiseResult
from matchcli.render.as_json import to_json as to_json
from matchcli.render.plain import to_plain

Assume = Literal["borda"] | None
MatchingLike = (
    str
    | os.PathLike[str]
    | Mapping[str, Any]
    | Sequence[Placement | Mapping[str, Any]]
    | Solution
    | SearchResult
    | Closest
)


def load_market(source: str | os.PathLike[str] | Mapping[str, Any]) -> Market:
    """A market from a JSON or YAML file, or from a dict of the same shape. Raises InputError."""
    if not isinstance(source, str | os.PathLike):
        return load_document(python_document(source)).market
    file = read_source(source)
    market = load_document(parse_document(file)).market
    return replace(market, warnings=(*map(str, file.warnings), *market.warnings))


def load_matching(market: Market, source: MatchingLike) -> list[Placement]:
    """A matching from a file, a dict with a `matching` key, a list of placements, or a solver's result."""
    if isinstance(source, str | os.PathLike):
        return read_matching(read_source(source), market)
    data = {"matching": list(source)} if isinstance(source, Sequence) else source
    return matching_from(python_document(to_plain(data)), market)


def solve_sda(market: Market, *, seed: int | None = None, trace: bool = False) -> SdaResult:
    """A pairwise stable matching of a typed market. Raises InputError if SDA does not apply."""
    return sda.solve_sda(market, seed, trace)


def check_pairwise(
    market: Market, matching: MatchingLike, *, limit: int = 100, assume: Assume = None, time_limit: float = 60
) -> PairwiseResult:
    """Whether any one student and a college block. `limit=0` lists every pair."""
    _check_ranges(time_limit, limit=limit)
    placements = load_matching(market, matching)
    return pairwise.check_pairwise(_assuming(market, assume), placements, limit or None, Clock(time_limit))


def check_coalitional(
    market: Market,
    matching: MatchingLike,
    *,
    max_size: int | None = None,
    factor: float | Decimal | str | None = None,
    assume: Assume = None,
    time_limit: float = 60,
) -> CoalitionalResult:
    """Whether any group of students and a college block."""
    _check_ranges(time_limit, max_size)
    tolerance = None if factor is None else read_factor(str(factor), "factor")
    placements = load_matching(market, matching)
    return coalitional.check_coalitional(_assuming(market, assume), placements, Clock(time_limit), max_size, tolerance)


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
) -> SearchResult:
    """A coalitionally stable matching, or the proof that there is none. `proof=True` fills `result.proof.opb`."""
    _check_ranges(time_limit, max_size, limit)
    market, clock = _assuming(market, assume), Clock(time_limit)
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
) -> NearStableResult:
    """A nearly stable matching within the budgets, or a stable one with some budgets moved `down` or `up`."""
    _check_ranges(time_limit)
    if budgets not in get_args(BudgetRule):
        raise bad_input(f"budgets must be 'keep', 'down' or 'up', not {budgets!r}")
    return near_stable.solve_near_stable(_assuming(market, assume), budgets, seed, Clock(time_limit))


def _assuming(market: Market, assume: Assume) -> Market:
    if assume not in (None, "borda"):
        raise bad_input(f"assume must be 'borda' or None, not {assume!r}")
    return market.assuming_borda() if assume else market


def _check_ranges(time_limit: float, max_size: int | None = None, limit: int = 0) -> None:
    if not time_limit >= 0 or limit < 0 or (max_size is not None and max_size < 1):
        raise bad_input("time_limit and limit must be at least 0, and max_size at least 1")
