"""Under the rule `order`: the contracts that no stable matching has, found before the solver starts.

Each college goes down its scores, and keeps the least and the most that those with higher scores can take of each
limit.

- A contract that does not fit beside the least is ruled out.
- A student who fits beside the most is sure of a place, so whatever she likes less is ruled out.
- A student with nothing left that she likes as much is there, or is crowded out. Either raises the least.

Each step may lead to more, at any college. Colleges in groups are left as they are.
"""

from collections import deque
from itertools import groupby
from typing import NamedTuple

from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts


class Narrowing(NamedTuple):
    """Contracts that are `ruled_out`, and those of them that are also `idle`: the reasoning needs no cut of theirs."""

    ruled_out: set[int]
    idle: set[int]


def narrow(contracts: Contracts, clock: Clock) -> Narrowing:
    """What can be ruled out; nothing under any other rule. Raises OutOfTimeError."""
    return _Narrower(contracts).run(clock) if contracts.rule == "order" else Narrowing(set(), set())


class _Narrower:
    def __init__(self, contracts: Contracts) -> None:
        self._contracts, self._pooled = contracts, contracts.pools
        self._ruled_out: set[int] = set()
        self._relied_on: set[int] = set()
        self._best_first = {
            own[0]: sorted(here, key=contracts.utility.__getitem__, reverse=True)
            for own, here in zip(self._pooled.colleges, self._pooled.at_pool)
            if len(own) == 1
        }
        self._queue, self._queued = deque(self._best_first), set(self._best_first)

    def run(self, clock: Clock) -> Narrowing:
        while self._queue:
            for _ in clock.watch(range(len(self._queue)), every=1):
                self._queued.remove(college := self._queue.popleft())
                self._go_down(college)
        return Narrowing(self._ruled_out, self._ruled_out - self._relied_on)

    def _go_down(self, college: int) -> None:
        contracts, pooled = self._contracts, self._pooled
        room = [limit.most for limit in pooled.pools[pooled.of_college[college]].limits]
        most_left, least_left = room, list(room)
        self._best_first[college] = here = [x for x in self._best_first[college] if x not in self._ruled_out]
        for score, equals in groupby(here, key=contracts.utility.__getitem__):
            dearest: dict[int, int] = {}
            cheapest: dict[int, int] = {}
            for x in equals:
                if any(amount > most_left[limit] for limit, amount in pooled.candidates[x].uses):
                    self._rule_out(x)
                elif x not in self._ruled_out:
                    dearest.setdefault(contracts.student[x], x)
                    cheapest[contracts.student[x]] = x
            if not score or not cheapest:
                continue
            for x in dearest.values():
                for limit, amount in pooled.candidates[x].uses:
                    least_left[limit] -= amount
            may_run_out = [limit for limit, left in enumerate(least_left) if left < 0]
            for x in () if may_run_out else cheapest.values():
                self._rule_out_worse_than(x)
            self._lower(most_left, [x for x in cheapest.values() if self._is_best_hope(x)], may_run_out)

    def _lower(self, most_left: list[int], hopes: list[int], may_run_out: list[int]) -> None:
        """Take off what these contracts surely use. A limit tells nothing if another could crowd them out instead."""
        uses = [dict(self._pooled.candidates[x].uses) for x in hopes]
        for limit, left in enumerate(most_left):
            amounts = [use.get(limit, 0) for use in uses]
            if amounts and may_run_out in ([], [limit]):
                if_crowded_out = min(left, max(amounts) - 1) if may_run_out else 0
                most_left[limit] = max(left - sum(amounts), if_crowded_out)
                self._relied_on.update(hopes if most_left[limit] < left else ())

    def _is_best_hope(self, contract: int) -> bool:
        """Whether all that her list still has, down to this contract and its ties, is at this college."""
        contracts = self._contracts
        college, tier = contracts.college[contract], contracts.tier[contract]
        return all(
            x in self._ruled_out or contracts.college[x] == college or contracts.tier[x] > tier
            for x in contracts.of_student[contracts.student[contract]]
        )

    def _rule_out_worse_than(self, sure: int) -> None:
        contracts = self._contracts
        for x in range(sure + 1, contracts.of_student[contracts.student[sure]].stop):
            if contracts.tier[x] > contracts.tier[sure] and x not in self._ruled_out:
                self._relied_on.add(sure)
                self._rule_out(x)

    def _rule_out(self, contract: int) -> None:
        """Her other colleges are looked at again, as she may now count on one of them or leave room there."""
        contracts = self._contracts
        self._ruled_out.add(contract)
        for x in contracts.of_student[contracts.student[contract]]:
            college = contracts.college[x]
            is_affected = x == contract or x not in self._ruled_out
            if is_affected and college not in self._queued and college in self._best_first:
                self._queued.add(college)
                self._queue.append(college)
