"""Cuts: ways of blocking, each of which every stable matching avoids.

An *exchange* says that some students do not all want to join while others all hold their places and
the college has the money for the difference. It is one short clause. A *roster* says that the college
has at least the utility of the willing students among a set that it can afford. It is one inequality,
which covers many exchanges but tells a solver less. It does not hold under a minimum, which the willing may not meet.

Two more kinds state many exchanges at once. An *opening* says that a college runs, or fewer than its minimum of some
students want to join. A *cutoff* says that a student does not want to join while the college has anyone worse.
With someone `leaving` a sister college, it is that exchange, for her or for anyone there who scores no higher.

Under the rule `order`, an *order* cut says that a student does not want to join, or those who score at least as high
leave her no room. A *raise* cut says the same of her next higher wage, while she holds the one that is `leaving`.
Under `line`, every contract has a cutoff, and a *line* cut says that some students are not exactly those who are first
in line, or do not fit.
"""

from collections import defaultdict
from collections.abc import Container, Iterator
from heapq import nsmallest
from itertools import combinations
from math import comb
from typing import Literal, NamedTuple

from matchcli.engine.limits.admission import blocking_admissions
from matchcli.engine.limits.candidates import Candidate
from matchcli.engine.limits.state import PoolState
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts, Exchange, IndexedMatching, IndexedPools

_MOST_INITIAL_CUTS = 200_000  # cuts made before the first solve, for each kind of swap
_MOST_COMPARED = 20_000  # pairs of small sets, when looking for exchanges at one college
_MOST_EXCHANGES = 60  # for one college in one round
_TERMS_PER_CUT = 6  # so many terms of a long constraint take as long to add as one short cut
_COLLEGES_PER_GROUP = 4  # as a rule
_PAY_STEPS = 100  # initial cuts round the money they need up, to about so many levels


class Cut(NamedTuple):
    """One way of blocking: an exchange that needs `room` unspent, or if `leaving` is None, a roster.

    It is one college's, or else `of_group`. Whoever moves within that group is then both joining and leaving. In an
    opening, `any_of` those who are joining are enough.
    """

    joining: tuple[int, ...]
    leaving: tuple[int, ...] | None
    room: int = 0
    of_group: bool = False
    any_of: int = 0
    kind: Literal["exchange", "cutoff", "order", "raise", "line"] = "exchange"


def exchange_cut(contracts: Contracts, joining: tuple[int, ...], leaving: tuple[int, ...], step: int = 1) -> Cut:
    """The cut for this exchange, with the room that it needs rounded up to a multiple of `step`.

    Asking for more room than is needed only weakens a cut, and lets many share one variable.
    """
    room = sum([contracts.wage[x] for x in joining]) - sum([contracts.wage[x] for x in leaving])
    of_group = contracts.pooled is not None and len({contracts.college[x] for x in joining + leaving}) > 1
    return Cut(joining, leaving, -(-max(room, 0) // step) * step, of_group)


def contracts_by_pool(contracts: Contracts) -> list[list[int]]:
    """The contracts of each pool, which are those that can be exchanged for each other."""
    return contracts.pooled.at_pool if contracts.pooled else contracts.at_college


def initial_cuts(contracts: Contracts, max_size: int | None, idle: Container[int] = ()) -> Iterator[Cut]:
    """The cuts to begin with: everyone who could simply join, and then the swaps of one or two students for one.

    The smallest colleges get theirs first. Where colleges go by merit, the `idle` contracts get none.
    """
    if contracts.goes_by_merit:
        yield from _initial_cuts_by_merit(contracts, idle)
        return
    pairs_left = triples_left = _MOST_INITIAL_CUTS
    for college, least in enumerate(contracts.minimum):
        if 0 < least <= (max_size or least):
            yield from _openings(contracts, college)
    for here in sorted(contracts_by_pool(contracts), key=len):
        step = 1 + max([contracts.wage[x] for x in here], default=0) // _PAY_STEPS
        yield from (exchange_cut(contracts, (x,), (), step) for x in here if contracts.utility[x])
        if _has_cutoffs(contracts, here):
            yield from (Cut((x,), (), kind="cutoff") for x in here if contracts.utility[x])
            continue
        if _shares_seats(contracts, here):
            yield from _seat_swaps(contracts, here)
            continue
        pairs_left -= comb(len(here), 2)
        triples_left -= comb(len(here), 3)
        for a, b in combinations(here, 2) if pairs_left >= 0 else ():
            for joining, leaving in _swaps(contracts, a, b, here if triples_left >= 0 else [], max_size):
                yield exchange_cut(contracts, joining, leaving, step)


def _initial_cuts_by_merit(contracts: Contracts, idle: Container[int]) -> Iterator[Cut]:
    """The cuts of each contract by itself. They leave out only ties in a line, and moves between sister colleges."""
    for here in contracts_by_pool(contracts):
        has_cutoffs = contracts.rule == "line" or _has_cutoffs(contracts, here)
        for x in [x for x in here if contracts.utility[x] and x not in idle]:
            if has_cutoffs:
                yield Cut((x,), (), kind="cutoff")
                yield Cut((x,), (), contracts.wage[x], kind="line" if contracts.rule == "line" else "exchange")
            else:
                yield Cut((x,), (), kind="order")
        yield from (Cut((higher,), (x,), kind="raise") for x, higher in _raises(contracts, here) if x not in idle)


def _raises(contracts: Contracts, here: list[int]) -> Iterator[tuple[int, int]]:
    """Each of one pool's contracts that has a claim to the next higher wage, with that one."""
    if here and contracts.pools.pools[contracts.pools.pool[here[0]]].raises_by_merit:
        dearer: dict[tuple[int, int], int] = {}
        for x in filter(contracts.utility.__getitem__, here):
            key = contracts.student[x], contracts.college[x]
            if key in dearer:
                yield x, dearer[key]
            dearer[key] = x


def _has_cutoffs(contracts: Contracts, here: list[int]) -> bool:
    """Whether these contracts are with one college at one wage, in a market that is searched by pools."""
    return contracts.pooled is not None and len({(contracts.college[x], contracts.wage[x]) for x in here}) == 1


def _shares_seats(contracts: Contracts, here: list[int]) -> bool:
    """Whether these contracts are with several colleges, all at one wage."""
    return len({contracts.wage[x] for x in here}) == 1 and len({contracts.college[x] for x in here}) > 1


def _seat_swaps(contracts: Contracts, here: list[int]) -> Iterator[Cut]:
    """All swaps of one for one in a group that pays one wage: a cutoff for each contract and college, and transfers."""
    student, college, utility = contracts.student, contracts.college, contracts.utility
    best_first, hers = defaultdict(list), defaultdict(list)
    for x in sorted(here, key=utility.__getitem__, reverse=True):
        best_first[college[x]].append(x)
        hers[student[x]].append(x)
    for x in filter(utility.__getitem__, here):
        yield Cut((x,), (), kind="cutoff")
        for sister in [others for number, others in best_first.items() if number != college[x]]:
            if worse := next(((y,) for y in sister if utility[y] < utility[x] and student[y] != student[x]), None):
                yield Cut((x,), worse, of_group=True, kind="cutoff")
    for a, b in (pair for own in hers.values() for pair in combinations(sorted(own), 2)):
        yield from (exchange_cut(contracts, *transfer) for transfer in _swaps(contracts, a, b, [], None))


def _openings(contracts: Contracts, college: int) -> Iterator[Cut]:
    """The college's opening cut, if it has one: for as many of its cheapest applicants as leave any team affordable."""
    least, budget = contracts.minimum[college], contracts.colleges[college].budget
    cheapest = {contracts.student[x]: x for x in contracts.at_college[college] if contracts.utility[x]}
    by_wage = sorted(cheapest.values(), key=contracts.wage.__getitem__)
    for size in range(len(by_wage), least - 1, -1):
        if (cost := sum(contracts.wage[x] for x in by_wage[size - least : size])) <= budget:
            yield Cut(tuple(sorted(by_wage[:size])), (), cost, any_of=least)
            return


def initial_cut_count(contracts: Contracts, idle: Container[int]) -> int:
    """About how many `initial_cuts` there are, with a long one counted as several."""
    pools = [here for here in contracts_by_pool(contracts) if not _has_cutoffs(contracts, here)]
    if contracts.goes_by_merit:
        terms = sum(sum([x not in idle for x in here]) ** 2 for here in pools) if contracts.rule == "order" else 0
        return len(contracts) + terms // _TERMS_PER_CUT
    sizes = [len(here) for here in pools if not _shares_seats(contracts, here)]
    cutoffs = _COLLEGES_PER_GROUP * (sum(map(len, pools)) - sum(sizes))
    return (
        sum(min(_MOST_INITIAL_CUTS, sum(comb(size, chosen) for size in sizes)) for chosen in (2, 3))
        + cutoffs
        + len(contracts)
    )


def _swaps(contracts: Contracts, a: int, b: int, thirds: list[int], max_size: int | None) -> Iterator[Exchange]:
    """The gainful exchanges of `a` for `b` or back, and of both for one of the `thirds` or back."""
    student, wage, utility = contracts.student, contracts.wage, contracts.utility
    if student[a] == student[b]:
        is_better = contracts.tier[a] < contracts.tier[b] and contracts.college[a] != contracts.college[b]
        if is_better and utility[a] >= max(1, utility[b]):
            yield Exchange((a,), (b,))  # a transfer
        return
    if utility[a] != utility[b]:
        yield Exchange((a,), (b,)) if utility[a] > utility[b] else Exchange((b,), (a,))
    both, better, dearer = utility[a] + utility[b], max(utility[a], utility[b]), max(wage[a], wage[b])
    for x in thirds:
        # Were it no dearer than each, a swap of one for one would do, or one of the two could simply join.
        if wage[x] > dearer and student[x] != student[a] and student[x] != student[b]:
            if utility[x] > both:
                yield Exchange((x,), (a, b))
            elif both > utility[x] >= better and max_size != 1:
                yield Exchange((a, b), (x,))


def violated_cuts(contracts: Contracts, held_by: IndexedMatching, max_size: int | None, clock: Clock) -> list[Cut]:
    """Cuts that this feasible matching breaks. There are none exactly when it is stable."""
    if contracts.pooled:
        return _violated_in_pools(contracts, contracts.pooled, held_by, max_size, clock)
    cuts: list[Cut] = []
    for college in range(len(contracts.colleges)):
        own, rivals = contracts.own_and_rivals(college, held_by)
        roster = contracts.better_roster(college, own, rivals, max_size, clock)
        if roster is None:
            continue
        slack = contracts.colleges[college].budget - sum(contracts.wage[x] for x in own)
        small = _small_exchanges(contracts, own, rivals, slack, max_size)
        cuts += small
        cuts.append(
            exchange_cut(contracts, tuple(sorted(roster.difference(own))), tuple(x for x in own if x not in roster))
        )
        if max_size is None and not small:
            cuts.append(Cut(tuple(sorted(roster)), None))
    return cuts


def _violated_in_pools(
    contracts: Contracts, pooled: IndexedPools, held_by: IndexedMatching, max_size: int | None, clock: Clock
) -> list[Cut]:
    """The cuts for each transfer, and for each blocked choice's best change and its best ones with few newcomers."""
    cuts: list[Cut] = []
    for pool in clock.watch(range(len(pooled.pools)), every=16):
        state = pooled.state(pool, held_by)
        if state.pool.goes_by_merit:
            cuts += _violated_by_merit(contracts, state, clock)
            continue
        changes = [transfer for transfer, _ in state.transfers()]
        for choice in state.choices():
            best = choice.best(choice.utility, max_size, clock).settled()
            if best is None:
                continue
            smaller = (choice.best(choice.utility, size, clock, quick=True) for size in range(1, len(best.joining))[:3])
            changes += [best, *(found.change for found in smaller if found.change)]
            if max_size is None and choice is state.whole and not choice.minimums:
                roster = [candidate for candidate in choice.held if candidate not in best.ending] + best.joining
                cuts.append(Cut(_numbers(roster), None, of_group=choice.college is None))
        cuts += [exchange_cut(contracts, _numbers(joining), _numbers(ending)) for joining, ending in changes]
    return cuts


def _violated_by_merit(contracts: Contracts, state: PoolState, clock: Clock) -> Iterator[Cut]:
    for admission in blocking_admissions(state, clock):
        joining, ending = admission.change
        if admission.is_a_raise:
            yield Cut(_numbers(joining), _numbers(ending[:1]), kind="raise")
        elif admission.first_in_line:
            yield exchange_cut(contracts, _numbers(admission.first_in_line), ())._replace(kind="line")
        elif state.pool.rule == "line":
            yield Cut(_numbers(joining), (), kind="cutoff")
        else:
            yield exchange_cut(contracts, _numbers(joining), _numbers(ending))


def _numbers(candidates: list[Candidate]) -> tuple[int, ...]:
    return tuple(sorted(candidate.number for candidate in candidates))


def _small_exchanges(
    contracts: Contracts, own: list[int], rivals: list[int], slack: int, max_size: int | None
) -> list[Cut]:
    """The blocking exchanges with the fewest students, and the least need for room."""

    def sets(members: list[int], largest: int) -> list[tuple[int, int, tuple[int, ...]]]:
        chosen = [some for size in range(largest + 1) for some in combinations(members, size)]
        return [(sum([contracts.wage[x] for x in c]), sum([contracts.utility[x] for x in c]), c) for c in chosen]

    for joins, leaves in ((2, 3), (2, 2), (1, 2), (1, 1), (1, 0)):
        joins = min(joins, max_size or joins)
        if comb(len(rivals) + 1, joins) * comb(len(own) + 2, leaves) <= _MOST_COMPARED:
            break
    leavers = sets(own, leaves)
    found = (
        (len(joining) + len(leaving) + (cost > freed), max(cost - freed, 0), joining, leaving)
        for cost, gain, joining in sets(rivals, joins)
        for freed, loss, leaving in leavers
        if gain > loss and cost - freed <= slack
    )
    return [Cut(joining, leaving, room) for _, room, joining, leaving in nsmallest(_MOST_EXCHANGES, found)]
