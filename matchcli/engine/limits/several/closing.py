"""A minimum as two more limits, and one more "student" whose choice is whether the college closes.

Closing takes all of the college's heads under the first limit, and makes up its minimum under the second.
"""

from collections import Counter

from matchcli.engine.limits.candidates import Candidate
from matchcli.engine.limits.several.problem import NOTHING, Option, SelectionProblem


def add_minimums(problem: SelectionProblem, candidates: list[Candidate], held: int, minimums: dict[str, int]) -> None:
    """Add each minimum to the problem, whose items are the `candidates`, of which the first so many are `held`."""
    if not minimums:
        return
    applicants = Counter(candidate.college for candidate in candidates)
    running = {candidate.college for candidate in candidates[:held]}
    first = {college: len(problem.room) + 2 * index for index, college in enumerate(minimums)}

    def counted(option: Option) -> Option:
        limit = None if option is NOTHING else first.get(candidates[option.item].college)
        return option if limit is None else option._replace(uses=(*option.uses, (limit, 1), (limit + 1, -1)))

    problem.options = [list(map(counted, options)) for options in problem.options]
    for index, (college, least) in enumerate(minimums.items()):
        heads, limit = applicants[college] or 1, first[college]
        problem.room += [heads, -least]
        closing = Option(0, ((limit, heads), (limit + 1, -least)), len(candidates) + index)
        ways = [NOTHING, closing] if college in running else [closing, NOTHING]
        problem.options.append(ways if heads >= least else [closing])
