"""Which round each place of an allocation belongs to, and what makes such an allocation infeasible."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count as counting

from matchcli.engine.prepare.broken_promises import all_violations, in_order, missing
from matchcli.engine.prepare.promises import Promises
from matchcli.engine.results.allocation import rank_of
from matchcli.engine.rounds.markets import Holdings, Rounds
from matchcli.model.amounts import total
from matchcli.model.market import Market, Placement
from matchcli.model.text import count, joined
from matchcli.model.verdicts import Violation, ViolationKind


def holdings(market: Market, matching: Sequence[Placement]) -> Holdings:
    """Each student's places, each with its round.

    A place that states none takes the earliest that is free: her fixed places first, then the better one, and then the
    earlier row.
    """
    held: Holdings = {}
    for placement in matching:
        held.setdefault(placement.student, []).append(placement)
    for id_, own in held.items():
        stated = {place.round for place in own}
        if None in stated:
            fixed, free = (
                [college for college, _ in market.fixed_places(id_)],
                (n for n in counting(1) if n not in stated),
            )
            own.sort(
                key=lambda p: (
                    fixed.index(p.college) - len(fixed) if p.college in fixed else rank_of(market, p) or math.inf
                )
            )
            own[:] = [place if place.round else replace(place, round=next(free)) for place in own]
        own.sort(key=lambda place: place.round or 0)
    return {id_: held[id_] for id_ in sorted(held)}


def as_matching(market: Market, held: Holdings) -> list[Placement]:
    """The places by student and then by round, which they state only if any student may have several."""
    is_stated = market.has_several_places
    return [
        Placement(id_, place.college, place.wage, round=(place.round or number) if is_stated else None)
        for id_ in sorted(held)
        for number, place in enumerate(held[id_], 1)
    ]


def violations_in_rounds(rounds: Rounds, promises: Promises, held: Holdings) -> list[Violation]:
    """Everything that makes the allocation infeasible. If nothing does, each round's matching is feasible too."""
    matching = as_matching(rounds.whole, held)
    more_fixed = [place for own in rounds.fixed.values() for place in own[1:]]
    kept = {(place.student, place.college) for place in more_fixed if place in held.get(place.student, ())}
    found = [
        v for v in all_violations(promises, matching) if v.kind != "placed_twice" and (v.student, v.college) not in kept
    ]
    found += [missing(promises.market, place) for place in more_fixed if (place.student, place.college) not in kept]
    for id_, own in held.items():
        who = rounds.whole.vocabulary.called("student", id_)
        found += [
            Violation(kind, id_, college, f"{who} {fault}.") for kind, college, fault in _faults(rounds, id_, own)
        ]
    return in_order(found)


def _faults(rounds: Rounds, id_: str, own: list[Placement]) -> Iterator[tuple[ViolationKind, str | None, str]]:
    words, most, fixed = rounds.whole.vocabulary, rounds.places.most_of(id_), rounds.fixed.get(id_, [])
    if len(own) > most == 1:
        yield "placed_twice", None, f"is placed {len(own)} times"
    elif len(own) > most:
        yield "too_many_places", None, f"has {count(len(own), 'place')}, and may have {most:,}"
    for college, times in Counter(place.college for place in own).items() if len(own) > 1 and most > 1 else ():
        if times > 1:
            yield "placed_twice", college, f"is placed {times} times at {words.called('college', college)}"
    cap = rounds.places.max_total.get(id_)
    if cap is not None and (paid := total(place.wage or 0 for place in own)) > cap:
        yield "over_max_total", None, f"has {words.unit.of(paid)} in all, and may have {words.unit.of(cap)}"
    numbers, advice = [place.round for place in own], "renumber the rounds, or leave them blank"
    if numbers != list(range(1, len(own) + 1)):
        stated = f"{'round' if len(own) == 1 else 'rounds'} {joined(list(map(str, numbers)))}"
        yield "wrong_round", None, f"is placed in {stated}, but places count from 1 with none left out; {advice}"
    elif any(place in fixed for place in own[len(fixed) :]):
        yield "wrong_round", None, f"has a fixed place after one that is not, but fixed places come first; {advice}"
