"""Notes on a matching that is right by its market's file, but perhaps not what the office meant."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from matchcli.engine.results.placements import contract_of
from matchcli.model.market import Market, Placement
from matchcli.model.text import count


def cautions(market: Market, matching: Sequence[Placement]) -> list[str]:
    return [note for note in (_unequal_wages_tied(market, matching),) if note]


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
    tying = [p for p in matching if not isinstance((s := students[p.student]).tiers, range) and not s.is_unranked]
    if not tying or words.unit.is_seats:
        return
    lowest: dict[str, dict[int, tuple[int, Placement]]] = defaultdict(dict)  # by college, and then by wage
    for p in matching:
        score, wage = market.colleges[p.college].scores.get(p.student, 0), contract_of(market, p)[1]
        is_comparable = p.student not in market.fixed and p.college not in words.in_seats
        if is_comparable and score < lowest[p.college].get(wage, (score + 1,))[0]:
            lowest[p.college][wage] = score, p
    for own in tying:
        student = students[own.student]
        rank = student.rank_of(contract_of(market, own))
        if rank is None or own.student in market.fixed or own.college in words.in_seats:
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
