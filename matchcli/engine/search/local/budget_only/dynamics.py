"""Best-response dynamics: colleges that may be blocked respond in turn, until none is waiting.

It starts from deferred acceptance by utility per wage, where only the last of each budget is misspent. Every so often
it draws new noise settings, and now and then it starts again. A new low in waiting colleges counts as progress.
"""

from matchcli.engine.search.local.budget_only.moves import mark, next_waiting, random_share, restart
from matchcli.engine.search.local.budget_only.records import NONE, Counters, SearchState
from matchcli.engine.search.local.budget_only.responses import respond

# The largest discount on a newcomer; the largest cost of a change, in average students; how often a college moves
# although those leave it no gain; and how often it tries a forced raise.
_NOISE_SETTINGS = (
    (0.02, 0.0, 0.5, 0.0),
    (0.03, 0.0, 0.2, 0.0),
    (0.01, 0.05, 0.2, 0.0),
    (0.01, 0.15, 0.2, 0.0),
    (0.01, 0.3, 0.05, 0.0),
    (0.1, 0.0, 0.05, 0.0),
    (0.01, 0.1, 0.2, 0.3),
)
CAUTIOUS = 4  # the setting that disturbs least
_STEPS_PER_SETTING = 40  # steps for each college
_RESTART = 0.3  # how often a new setting also starts again
_WHOLE_START = 0.5  # how often that is from all of the starting matching, and not from a random share


def run_dynamics(search: SearchState, until: int) -> None:
    """Let colleges respond until the work reaches `until`, or the matching is stable."""
    counters = search.counters[0]
    if counters.work == 0:
        restart(search, 1.0)
        _set_noise(counters, counters.first_noise)
        counters.fewest_waiting = counters.waiting
    while counters.waiting and counters.work < until:
        number = next_waiting(search)
        respond(search, number, search.colleges[number].utility)
        if counters.waiting < counters.fewest_waiting:
            counters.fewest_waiting = counters.waiting
            counters.progress += 1
        if counters.waiting and counters.steps % (_STEPS_PER_SETTING // 2 * len(search.colleges)) == 0:
            _review_progress(search)


def _review_progress(search: SearchState) -> None:
    """Mark the matching, and at every second call, draw new noise settings.

    Half way through a setting the market has calmed, so those who move in the second half show how wide the trouble is.
    """
    counters, moved = search.counters[0], mark(search)
    if counters.steps % (_STEPS_PER_SETTING * len(search.colleges)):
        return
    counters.unsettled_students = (
        moved if counters.unsettled_students == NONE else min(counters.unsettled_students, moved)
    )
    _set_noise(counters, int(random_share(counters) * len(_NOISE_SETTINGS)))
    if random_share(counters) < _RESTART:
        restart(search, 1.0 if random_share(counters) < _WHOLE_START else random_share(counters))


def _set_noise(counters: Counters, setting: int) -> None:
    noise = _NOISE_SETTINGS[setting]
    counters.discount, counters.switching_cost, counters.forced_move_rate, counters.forced_raise_rate = noise
