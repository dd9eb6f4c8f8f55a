"""Each side's best stable matching of a market that only counts seats."""

from matchcli.engine.limits.pool import Pool, pools
from matchcli.engine.mechanisms.by_limits import AcceptanceByLimits
from matchcli.engine.mechanisms.by_quota import AcceptanceByQuota
from matchcli.engine.mechanisms.deferred_acceptance import DeferredAcceptance
from matchcli.engine.mechanisms.ties import TieBreak
from matchcli.model.market import Assignment, Contract, Market


def acceptance_for_seats(market: Market, ties: TieBreak) -> DeferredAcceptance:
    """The run that gives the stable matching which is best for the students, once ties are broken."""
    if not all(pool.only_own_budgets_may_bind() for pool in pools(market)):
        return AcceptanceByLimits(market, ties)
    return AcceptanceByQuota(market, ties.students, {c.id: c.budget for c in market.colleges.values()}, ties)


def fill_seats_from_colleges(market: Market) -> Assignment:
    """The stable matching that is best for the colleges, if nothing is tied and each group has one ranking.

    Each offers its best contract that fits and has not been turned down, and a student keeps her best offer.
    """
    wanted: dict[str, list[tuple[int, int, str, int]]] = {id_: [] for id_ in market.colleges}
    for student in market.students.values():
        for (id_, wage), tier in zip(student.contracts, student.tiers):
            if score := market.colleges[id_].scores.get(student.id):
                wanted[id_].append((score, -tier, student.id, wage))
    for applicants in wanted.values():
        applicants.sort()
    proposing = list(pools(market))
    pool_of = {id_: pool for pool in proposing for id_ in pool.colleges}
    left = {pool: pool.left(()) for pool in proposing}

    def count_in(contract: Contract, times: int) -> None:
        for limit, amount in pool_of[contract[0]].uses(*contract):
            left[pool_of[contract[0]]][limit] -= times * amount

    def next_offer(pool: Pool) -> str | None:
        fitting = [
            id_
            for id_ in pool.colleges
            if wanted[id_] and all(amount <= left[pool][limit] for limit, amount in pool.uses(id_, wanted[id_][-1][3]))
        ]
        return max(fitting, key=lambda id_: wanted[id_][-1], default=None)

    assignment: Assignment = {}
    liking: dict[str, int] = {}
    while proposing:
        pool = proposing.pop()
        while (college := next_offer(pool)) is not None:
            _, liked, id_, wage = wanted[college].pop()
            if id_ in assignment:
                if liking[id_] > liked:
                    continue
                count_in(assignment[id_], -1)
                proposing.append(pool_of[assignment[id_][0]])
            assignment[id_], liking[id_] = (college, wage), liked
            count_in(assignment[id_], 1)
    return assignment
