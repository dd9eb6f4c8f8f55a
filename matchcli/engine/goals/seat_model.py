"""The model of `assignment`, with the conditions of stability where pools count seats and have one ranking each.

A student who would rather have a contract is rightly turned away if some limit over it is full of students who are at
least as good. If she is in the same group already, that must be a limit of the college itself. A college with a minimum
may also be closed, if too few would rather have it.

Every stable matching meets these conditions. The converse holds unless a group has minimums, as the model does not
ask whether it should open a college. Such a group fits the model only if it values all students alike.
"""

from itertools import pairwise
from types import MappingProxyType

from ortools.sat.python import cp_model

from matchcli.engine.goals.assignment import AssignmentModel
from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import Contracts

_MOST_TERMS = 5_000_000


class SeatModel(AssignmentModel):
    """The model of one market. Building it may raise OutOfTimeError."""

    _parameters = MappingProxyType({})

    def __init__(self, contracts: Contracts, max_size: int | None, clock: Clock) -> None:
        super().__init__(contracts, clock)
        self._max_size = max_size
        for pool in clock.watch(range(len(self._pooled.pools)), every=4):
            self._add_pool(pool)

    @staticmethod
    def fits(contracts: Contracts) -> bool:
        """Whether the conditions hold in this market, say nearly all about it, and are few enough to build."""
        pooled, utility = contracts.pools, contracts.utility
        levels = [len({utility[x] for x in here}) for here in pooled.at_pool]
        return (
            AssignmentModel.fits(contracts)
            and sum(len(here) * count for here, count in zip(pooled.at_pool, levels)) <= _MOST_TERMS
            and contracts.rule != "line"
            and all(
                (pool.group is None or len(pool.colleges) == 1 or count == 1 or pool.group.has_shared_preferences)
                and not (pool.minimums and len(pool.colleges) > 1 and count > 1)
                and not (pool.minimums and not all(utility[x] for x in here))
                and pool.pays_equal_wages(contracts.name(x)[1:] for x in here)
                for pool, here, count in zip(pooled.pools, pooled.at_pool, levels)
            )
        )

    def _add_pool(self, number: int) -> None:
        contracts, pool, tier = self._contracts, self._pooled.pools[number], self._contracts.tier
        full = [self._full_of(amounts, limit.most) for amounts, limit in zip(self._pooled.amounts(number), pool.limits)]
        if pool.minimums and len(pool.colleges) == 1:
            self._add_opening(number)
        for x in filter(contracts.utility.__getitem__, self._pooled.at_pool[number]):
            options, college = contracts.of_student[contracts.student[x]], contracts.college[x]
            closed = [~self._runs[college]] if college in self._runs else []
            is_content = [y for y in options if tier[y] <= tier[x] or contracts.college[y] == college]
            limits = [limit for limit, _ in self._pooled.candidates[x].uses if full[limit]]
            reasons = {limit: full[limit][contracts.utility[x]] for limit in limits}
            self._model.add_bool_or([*(self._holds[y] for y in is_content), *reasons.values(), *closed])
            own = [reason for limit, reason in reasons.items() if pool.limits[limit].college is not None]
            for y in options:
                if y not in is_content and self._pooled.pool[y] == number:
                    self._model.add_bool_or([~self._holds[y], *own, *closed])

    def _add_opening(self, number: int) -> None:
        """Require of a pool that is one college that it runs if enough students would rather be there."""
        contracts, here, (college,) = self._contracts, self._pooled.at_pool[number], self._pooled.colleges[number]
        least, tier, options = contracts.minimum[college], contracts.tier, contracts.of_student
        left = self._pooled.pools[number].left(self._pooled.candidates[x] for x in here[:least])
        if min(left, default=0) >= 0 and least <= (self._max_size or least):
            content = [self._holds[y] for x in here for y in options[contracts.student[x]] if tier[y] <= tier[x]]
            self._model.add(cp_model.LinearExpr.sum(content) > len(here) - least).only_enforce_if(~self._runs[college])

    def _full_of(self, amounts: dict[int, int], most: int) -> dict[int, cp_model.IntVar]:
        """For each utility, a variable for "this limit is full of students who are worth at least that".

        A limit that cannot fill gets no variables.
        """
        seats, utility = most // max(amounts.values(), default=1), self._contracts.utility
        if seats >= len(amounts):
            return {}
        full = {level: self._model.new_bool_var("") for level in sorted({utility[x] for x in amounts})}
        for level, variable in full.items():
            as_good = [self._holds[x] for x in amounts if utility[x] >= level]
            self._model.add(cp_model.LinearExpr.sum(as_good) >= seats * variable)
        for lower, higher in pairwise(full.values()):
            self._model.add_implication(higher, lower)
        return full
