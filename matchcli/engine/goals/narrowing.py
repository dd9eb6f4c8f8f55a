"""The cutoffs that any stable matching of seats can have, by deferred acceptance that never breaks a tie.

Take a college's cutoff to be the highest level that envies it. Two rules then feed each other until neither bites:

- It can be envied at a level only if more students than it has seats could be there at that level or above.
  Anyone above its highest such level does at least as well as that college, so the rest of her list goes.
- It is envied at a level if more students than it has seats, at that level or above, have it as their one best hope.
  Everyone below that level goes from it.
"""

from heapq import nlargest

from matchcli.engine.goals.cutoffs import Levels, Span
from matchcli.engine.runtime.clock import Clock

_EFFORT = 3_000_000  # contracts looked at; stopping early only leaves the spans wider


def possible_cutoffs(levels: Levels, clock: Clock) -> list[Span]:
    """Each college's possible cutoffs. With budgets nothing is ruled out, as a stable matching need not fit any
    cutoffs.
    """
    spans = [Span(0, top) for top in levels.top]
    remaining = [list(options) for options in levels.contracts.of_student]
    for _ in range(2 + _EFFORT // (len(levels.contracts) + 1) if levels.seats_only else 0):
        narrower = _narrowed(levels, remaining, spans)
        if narrower == spans:
            break
        spans = narrower
        remaining = [levels.within(options, spans) for options in clock.watch(remaining, every=256)]
    return spans


def _narrowed(levels: Levels, remaining: list[list[int]], spans: list[Span]) -> list[Span]:
    college, tier = levels.contracts.college, levels.contracts.tier
    possible: list[list[int]] = [[] for _ in spans]
    certain: list[list[int]] = [[] for _ in spans]
    for options in remaining:
        for x in options:
            possible[college[x]].append(levels.of[x] if levels.wage[x] else 0)
        if options and levels.wage[options[0]] and (len(options) == 1 or tier[options[0]] < tier[options[1]]):
            certain[college[options[0]]].append(levels.of[options[0]])
    return [
        Span(max(span.low, _first_left_out(sure, seats)), max(span.low, min(span.high, _first_left_out(maybe, seats))))
        for span, sure, maybe, seats in zip(spans, certain, possible, levels.budgets)
    ]


def _first_left_out(levels: list[int], seats: int) -> int:
    """The level of the best student for whom there is no seat; 0 if all have one."""
    return nlargest(seats + 1, levels)[-1] if len(levels) > seats else 0
