"""Notes on a matching that is right by its market's file, but perhaps not what the office meant."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from matchcli.engine.results.placements import assignment_of, contract_of, rosters
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Market, Placement
from matchcli.model.text import count


def cautions(market: Market, matching: Sequence[Placement]) -> list[str]:
    """The notes on a feasible matching of a market without fixed students."""
    return [note for note in (_unequal_wages_tied(market, matching), _raises_withheld(market, matching)) if note]


def _raises_withheld(market: Market, matching: Sequence[Placement]) -> str | None:
    """A note if the file says nothing of raises, and some student would have a claim to one by merit."""
    if market.rule != "order" or market.stated_raises:
        return None
    if all(len(scale) == 1 for college in market.colleges.values() for scale in college.scales()):
        return None
    from matchcli.engine.limits.admission import Admissions
    from matchcli.engine.limits.state import pool_states

    assignment, by_merit, claims = assignment_of(market, matching), replace(market, stated_raises="by_merit"), []
    for state in pool_states(by_merit, rosters(market, assignment), assignment, Clock()):
        admissions = Admissions(state, 0, Clock())
        claims += [candidate for candidate in state.raises if admissions.best(candidate).effect == "gains"]
    if not claims:
        return None
    words, first = market.vocabulary, max(claims, key=lambda candidate: candidate.value)
    paid = words.amount(market.colleges[first.college].money(assignment[first.student][1]), first.college)
    who = words(f"{count(len(claims), 'student')} could have a higher wage")
    return (
        f"{who} out of money that is left or went to lower scores, such as {words.called('student', first.student)}, "
        f"who has {paid} at {words.called('college', first.college)}. If merit should decide the amount too, state "
        "'raises: by_merit' in the market file"
    )


def _unequal_wages_tied(market: Market, matching: Sequence[Placement]) -> str | None:
    """A note if a student's list ties her wage with a higher one, which went to someone with a lower score."""
    cases = list(_underpaid_in_a_tie(market, matching))
    if not cases:
        return None
    words, (own, other) = market.vocabulary, cases[0]
    first, second = (
        f"{words.called('student', p.student)} has {words.amount(p.wage or 0, p.college)} at "
        f"{words.called('college', p.college)}"
        for p in (own, other)
    )
    tie = f"{count(len(cases), 'student')} {'gets' if len(cases) == 1 else 'get'} less than someone with a lower score"
    return (
        f"{words(f'{tie}, because their lists tie colleges that pay different wages')}: {first}, and {second}. If more "
        "is better, give them 'applies_to' in place of 'preferences'"
    )


def _underpaid_in_a_tie(market: Market, matching: Sequence[Placement]) -> Iterator[tuple[Placement, Placement]]:
    """For each student of whom that is true, her placement and the other's."""
    students, words = market.students, market.vocabulary
    if words.unit.is_seats or words.in_seats.issuperset(market.colleges):
        return
    tying = [p for p in matching if not isinstance((s := students[p.student]).tiers, range) and not s.is_unranked]
    if not tying:
        return
    lowest: dict[str, dict[int, tuple[int, Placement]]] = defaultdict(dict)  # by college, and then by wage
    for p in matching:
        score, wage = market.colleges[p.college].scores.get(p.student, 0), contract_of(market, p)[1]
        if p.college not in words.in_seats and score < lowest[p.college].get(wage, (score + 1,))[0]:
            lowest[p.college][wage] = score, p
    for own in tying:
        student = students[own.student]
        rank = student.rank_of(contract_of(market, own))
        if rank is None or own.college in words.in_seats:
            continue
        others = (
            other
            for (college, hers), tier in zip(student.contracts, student.tiers)
            if tier == rank - 1 and market.colleges[college].money(hers) > (own.wage or 0)
            for wage, (score, other) in lowest[college].items()
            if wage >= hers and score < market.colleges[college].scores.get(own.student, 0)
        )
        if other := next(others, None):
            yield own, other
