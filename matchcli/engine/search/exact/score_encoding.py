"""The part of the encoding that compares students by their scores, for cutoffs and for the rules `order` and `line`."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import groupby

from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.exact.backend import ConstraintSink, Terms, at_least


class ScoreEncoding:
    """Makes each variable when a cut first needs it. `holds` and `would_join` must be filled by then."""

    def __init__(self, contracts: Contracts, sink: ConstraintSink, holds: list[int], would_join: list[int]) -> None:
        self._contracts, self._sink, self._holds, self._would_join = contracts, sink, holds, would_join
        self._has_worse: dict[int, dict[int, int]] = {}
        self._has_no_better: dict[tuple[int, int], int] = {}
        self._better_waits: dict[int, dict[int, int]] = {}
        self._best_first: dict[tuple[int, int], tuple[list[int], Terms]] = {}
        self._crowded: dict[tuple[int, int, int, int], int | None] = {}

    def has_worse(self, contract: int) -> int | None:
        """A variable for: the contract's college has someone with a lower score. None if it never can."""
        college = self._contracts.college[contract]
        if college not in self._has_worse:
            self._has_worse[college] = self._any_beyond(college, self._holds, highest_first=False)
        return self._has_worse[college].get(self._contracts.utility[contract])

    def has_no_better(self, contract: int) -> int:
        """A variable that is true if the contract's college has someone whose score is this or lower."""
        contracts = self._contracts
        key = college, score = contracts.college[contract], contracts.utility[contract]
        if key not in self._has_no_better:
            self._has_no_better[key] = variable = self._sink.variable()
            equals = [self._holds[x] for x in contracts.at_college[college] if contracts.utility[x] == score]
            for literal in filter(None, [self.has_worse(contract), *equals]):
                self._sink.clause([-literal, variable])
        return self._has_no_better[key]

    def others_wait(self, first: tuple[int, ...]) -> list[int]:
        """Literals, each of which says that these contracts, of one college and one score, are not first in line alone.

        Someone with a higher score waits, or another with the same, or one of these students would come for less.
        """
        contracts = self._contracts
        college, score = contracts.college[first[0]], contracts.utility[first[0]]
        if college not in self._better_waits:
            self._better_waits[college] = self._any_beyond(college, self._would_join, highest_first=True)
        lowest_wage = {contracts.student[x]: x for x in first}
        tied = [x for x in contracts.at_college[college] if contracts.utility[x] == score]
        others = [self._would_join[x] for x in tied if x > lowest_wage.get(contracts.student[x], -1)]
        better = self._better_waits[college].get(score)
        return [*others, better] if better else others

    def _any_beyond(self, college: int, literals: list[int], highest_first: bool) -> dict[int, int]:
        """For each score but the first, a variable for: the literal of some contract with an earlier score is true."""
        utility, variables = self._contracts.utility, {}
        here = sorted(self._contracts.at_college[college], key=utility.__getitem__, reverse=highest_first)
        earlier: list[int] = []
        for score, equals in groupby(here, key=utility.__getitem__):
            if earlier:
                variables[score] = variable = self._sink.variable()
                for literal in earlier:
                    self._sink.clause([-literal, variable])
                self._sink.clause([-variable, *earlier])
                earlier = [variable]
            earlier += [literals[x] for x in equals]
        return variables

    def crowded_out(self, contract: int) -> list[int]:
        """Literals, each of which says that those who score at least as high leave this contract no room in some limit.

        Others say that she is at a sister college where she scores as high, which other cuts deal with.
        """
        contracts, pooled = self._contracts, self._contracts.pools
        pool, score = pooled.pool[contract], contracts.utility[contract]
        worse = range(contract + 1, contracts.of_student[contracts.student[contract]].stop)
        at_sisters = [
            x for x in worse if pooled.pool[x] == pool and contracts.college[x] != contracts.college[contract]
        ]
        literals = [self._holds[x] for x in at_sisters if contracts.utility[x] >= score]
        return literals + self._too_little_left(pool, score, pooled.candidates[contract].uses)

    def no_room_for_a_raise(self, held: int, higher: int) -> list[int]:
        """Literals, each of which says that those who score at least as high, she among them, leave too little."""
        pooled = self._contracts.pools
        used = dict(pooled.candidates[held].uses)
        more = [(limit, amount - used.get(limit, 0)) for limit, amount in pooled.candidates[higher].uses]
        return self._too_little_left(pooled.pool[held], self._contracts.utility[held], [x for x in more if x[1]])

    def _too_little_left(self, pool: int, score: int, amounts: Iterable[tuple[int, int]]) -> list[int]:
        literals: list[int] = []
        for limit, amount in amounts:
            key = pool, limit, score, amount
            if key not in self._crowded:
                self._crowded[key] = self._less_left_than(*key)
            literals += filter(None, [self._crowded[key]])
        return literals

    def _less_left_than(self, pool: int, limit: int, score: int, amount: int) -> int | None:
        """A variable for: those with at least this score leave less than this amount. None if they never can."""
        pooled = self._contracts.pools
        if (pool, limit) not in self._best_first:
            amounts, utility = pooled.amounts(pool)[limit], self._contracts.utility
            users = sorted(amounts, key=utility.__getitem__, reverse=True)
            self._best_first[pool, limit] = [-utility[x] for x in users], [(amounts[x], self._holds[x]) for x in users]
        negated_scores, terms = self._best_first[pool, limit]
        terms, bound = terms[: bisect_right(negated_scores, -score)], pooled.pools[pool].limits[limit].most - amount + 1
        if sum([weight for weight, _ in terms]) < bound:
            return None
        variable = self._sink.variable()
        at_least(self._sink, terms, bound, [-variable])
        return variable
