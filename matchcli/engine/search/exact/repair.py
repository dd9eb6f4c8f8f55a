"""The complete search, starting near a matching that only a few students block.

The solver assumes that every student stays where she is. Each time that proves impossible, the assumptions of some of
the students at fault are dropped: those nearest to a blocked pool, or most often at fault. So it searches a small
neighbourhood that grows where it must. With no assumptions left at fault, there is no stable matching at all.
"""

import random
from collections.abc import Generator
from heapq import nlargest

from matchcli.engine.search.contracts import UNMATCHED, IndexedMatching
from matchcli.engine.search.exact.cuts import violated_cuts
from matchcli.engine.search.exact.lazy_cuts import CompleteSearch

_FREED_SHARE, _FEWEST_FREED = 0.1, 3  # of the students at fault
_BLAME = 3  # for being at fault alone; wanting a blocked pool counts 1


def stable_near(exact: CompleteSearch, near: IndexedMatching) -> Generator[None, None, IndexedMatching | None]:
    """A stable matching, or None if there is none. The search must have been prepared."""
    contracts, pooled, rng = exact.contracts, exact.contracts.pools, random.Random(0)
    cuts = violated_cuts(contracts, near, exact.max_size, exact.clock)
    yield from exact.add(cuts)
    stays = exact.encoding.literals_of(near)
    blame = {student: rng.random() for student in stays}
    for pool in {pooled.pool[cut.joining[0]] for cut in cuts}:
        for x in pooled.at_pool[pool]:
            held = near[contracts.student[x]]
            blame[contracts.student[x]] += held == UNMATCHED or x <= held
    while True:
        held_by, core = yield from exact.stable_under(list(stays.values()))
        if not core:
            return held_by
        at_fault = [student for student, literal in stays.items() if literal in core]
        for student in at_fault:
            blame[student] += _BLAME / len(at_fault) ** 0.5
        for student in nlargest(max(_FEWEST_FREED, int(_FREED_SHARE * len(at_fault))), at_fault, key=blame.__getitem__):
            del stays[student]
