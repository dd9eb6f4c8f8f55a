"""Fixed and forbidden placements, from a market file or from an earlier round's matching."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from matchcli.files.market.optional_keys import StudentKeys
from matchcli.files.text.document import Document, capped
from matchcli.files.text.quoting import quote, unknown_id
from matchcli.model.amounts import Amount, spell, to_units, total
from matchcli.model.errors import InputError, Path, Problem
from matchcli.model.market import Contract, Market, Placement, Places, place_of


def read_promises(keys: StudentKeys, market: Market, college_ids: Collection[str], document: Document) -> None:
    """Give the market the file's `fixed` and `forbidden`. Problems go to the document."""
    for id_, colleges in keys.given("forbidden").items():
        _forbid(market, id_, colleges, college_ids, document)
    for id_, fixed in keys.given("fixed").items():
        for index, choice in enumerate(fixed if isinstance(fixed, list) else [fixed]):
            path: Path = ("students", id_, "fixed", index) if isinstance(fixed, list) else ("students", id_, "fixed")
            college, wage = (choice, None) if isinstance(choice, str) else next(iter(choice.items()))
            if college not in college_ids:
                document.report(path, unknown_id("college", college, college_ids))
            elif college in market.colleges and (fault := _fix(market, id_, college, wage)):
                document.report(path, fault)
    for path, fault in _overspent(market):
        document.report(path, fault)


def with_fixed(market: Market, placements: Iterable[Placement], file: str | None) -> Market:
    """The market with these placements fixed as well. Raises InputError."""
    places = market.places and replace(market.places, more_fixed=dict(market.places.more_fixed))
    market = replace(market, fixed=dict(market.fixed), places=places)
    in_turn = sorted(placements, key=lambda placement: placement.round or 0)
    faults = [fault for p in in_turn if (fault := _fix(market, p.student, p.college, p.wage))]
    faults += [fault for _, fault in _overspent(market)]
    if faults:
        raise InputError(capped([Problem(file, None, None, fault) for fault in faults]))
    return market


def _forbid(market: Market, id_: str, colleges: list[str], college_ids: Collection[str], document: Document) -> None:
    seen = set()
    for index, college in enumerate(colleges):
        path = ("students", id_, "forbidden", index)
        if college in seen:
            document.report(path, f"{quote(college)} is forbidden twice; list it once")
        elif college not in college_ids:
            document.report(path, unknown_id("college", college, college_ids))
        seen.add(college)
    market.forbidden[id_] = frozenset(seen)


def _fix(market: Market, id_: str, college_id: str, wage: Amount | None) -> str | None:
    """Fix the contract in the market. Returns a sentence on why it cannot be fixed, if it cannot."""
    college, who, where = market.colleges[college_id], quote(id_), quote(college_id)
    wages = college.wages_for(market.students[id_])
    on_offer = " or ".join(spell(college.money(units)) for units in wages[:10])
    if college_id in market.forbidden.get(id_, ()):
        return f"{who} is fixed at {where}, which is also forbidden; remove one of the two"
    if unmet := market.unmet_criteria(id_, college_id):
        return f"{who} is fixed at {where}, which requires {unmet[0]}; change the criterion, or remove the promise"
    if not wages:
        return f"{who} is fixed at {where}, which offers no wage for that; add one to its 'offers'"
    if wage is None and len(wages) > 1:
        return f"{who} could earn {on_offer} at {where}; fix one wage, as in {{college: wage}}"
    units = wages[0] if wage is None else to_units(wage, college.money_places)
    if wage is not None and (place_of(units, wages) is None or college.money(units) != wage):
        return f"{who} is fixed at a wage of {spell(wage)}, but {where} offers {on_offer}"
    return _add_place(market, id_, (college_id, units))


def _add_place(market: Market, id_: str, contract: Contract) -> str | None:
    """Add the contract to her fixed places, unless it is among them. Returns a sentence if she may not have it."""
    held, places, who = market.fixed_places(id_), market.places or Places(), quote(id_)
    if contract in held:
        return None
    if contract[0] in dict(held) or len(held) == places.most_of(id_) == 1:
        where = contract[0] if contract[0] in dict(held) else held[0][0]
        return f"{who} is already fixed at {quote(where)}, on another contract; keep one"
    if len(held) == places.most_of(id_):
        return f"{who} is fixed at more places than the {len(held):,} of 'max_places'; raise that, or fix fewer"
    paid = total(market.colleges[college].money(wage) for college, wage in (*held, contract))
    if paid > places.max_total.get(id_, paid):
        most = spell(places.max_total[id_])
        return f"{who} is fixed at {spell(paid)} in all, over the {most} of 'max_total'; raise that, or fix less"
    if held:
        places.more_fixed[id_] = (*held[1:], contract)
    else:
        market.fixed[id_] = contract
    return None


def _overspent(market: Market) -> Iterator[tuple[Path, str]]:
    spend, heads = Counter[str](), Counter[str]()
    for college_id, wage in (contract for id_ in market.fixed for contract in market.fixed_places(id_)):
        spend[college_id] += wage
        heads[college_id] += 1
    limits: dict[Path, tuple[tuple[str, ...], int | None, int | None]] = {}
    for college in map(market.colleges.__getitem__, sorted(spend)):
        limits["colleges", college.id] = (college.id,), college.budget, college.max_students
        if group := market.groups.get(college.group or ""):
            limits["groups", group.id] = group.colleges, group.budget, group.max_students
    for path, (colleges, budget, max_students) in limits.items():
        money, where = market.colleges[colleges[0]].money, quote(path[1])
        spent, placed = sum(spend.get(id_, 0) for id_ in colleges), sum(heads[id_] for id_ in colleges)
        if budget is not None and spent > budget:
            cost = f"cost {spell(money(spent))}, over its budget of {spell(money(budget))}"
            yield path, f"the fixed placements at {where} {cost}"
        if max_students is not None and placed > max_students:
            yield path, f"the fixed placements at {where} number {placed:,}, over its limit of {max_students:,}"
