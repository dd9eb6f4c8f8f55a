"""A few of an imported market's colleges in words, as an office would describe its funds."""

import re

from matchcli.model.applications import Criterion
from matchcli.model.imports import Imported
from matchcli.model.market import College, Market
from matchcli.model.text import count, joined

_WORD = re.compile(r"(?!true$|false$)[^\W\d_].{3}", re.IGNORECASE)  # and so no code, number, yes or no
_SHOWN, _MOST_NAMED = 3, 20
_LEAST_MONEY = 100  # without a unit, a smaller wage is more likely to be hours or places


def fund_sentences(imported: Imported, page: int = 0) -> list[str]:
    """A sentence on each of a few colleges, and one on those for which nobody qualifies. Each `page` has others."""
    market, qualified, ids = imported.market, imported.totals.qualified, list(imported.file["colleges"])
    shown = dict.fromkeys(ids[(page * _SHOWN + at) % len(ids)] for at in range(_SHOWN if ids else 0))
    sentences = [_fund(market, market.colleges[id_], qualified[id_]) for id_ in shown]
    if idle := [market.vocabulary.label("college", id_) for id_ in ids if not qualified[id_]]:
        named = [*idle[:_MOST_NAMED], f"{len(idle) - _MOST_NAMED:,} more"] if idle[_MOST_NAMED:] else idle
        sentences.append(f"Nobody qualifies for {joined(named, 'or')}")
    return sentences


def _fund(market: Market, college: College, qualified: int) -> str:
    parts, stated = [_what_it_gives(market, college)], market.applications
    if stated and (criteria := stated.open_to.get(college.id)):
        parts.append(f"for {_whom(criteria)}")
    if stated and (preference := stated.favours.get(college.id)):
        parts.append(f"preferring {_whom(preference.criteria)}")
    who = "nobody qualifies" if not qualified else "1 qualifies" if qualified == 1 else f"{qualified:,} qualify"
    return f"{market.vocabulary.label('college', college.id)}: {', '.join(parts)}; {who}"


def _what_it_gives(market: Market, college: College) -> str:
    words, wages = market.vocabulary, {wage for scale in college.scales() for wage in (scale[0], scale[-1])}

    def amount(units: int) -> str:
        return words.amount(college.money(units), college.id)

    most = [f"for at most {words(count(college.max_students, 'student'))}"] if college.max_students is not None else []
    if not college.has_budget:
        return " ".join(["no budget of its own" if wages - {1} else "room", *(most or ["within its group's limit"])])
    if college.counts_seats():
        return count(min(college.budget, college.max_students or college.budget), "seat")
    is_money = words.unit.is_money or (not words.unit and college.money(max(wages, default=0)) >= _LEAST_MONEY)
    noun = "award" if is_money else "place"
    if len(wages) == 1 and (wage := min(wages)) and not college.offers:
        many = min(college.budget // wage, college.budget if college.max_students is None else college.max_students)
        rest = f" from a budget of {amount(college.budget)}" if many * wage != college.budget else ""
        return f"{count(many, noun)} of {amount(wage)}{rest}"
    ends = dict.fromkeys(map(amount, (min(wages), max(wages)))) if wages else {}
    return " ".join(
        [f"a budget of {amount(college.budget)}", *most, *[f"in {noun}s of {' to '.join(ends)}"] * bool(ends)]
    )


def _whom(criteria: list[Criterion]) -> str:
    """The criteria in words. The values of one stand alone, if they are words that speak for themselves."""
    plain = (c for c in criteria if c.values and all(map(_WORD.match, c.values)))
    first = next(plain, None)
    rest = joined([str(criterion) for criterion in criteria if criterion is not first])
    return (joined(first.values, "or") if first else "those") + (f" with {rest}" if rest else "")
