"""The hunt for a stable matching: best responses with no tolerance, until no college waits.

It starts from deferred acceptance by utility per wage, where only the last of each budget is misspent. Every so
often it draws a new mood, and now and then it starts again. A new low in waiting colleges counts as progress.
"""

from matchcli.engine.search.local.board import NONE, Board, Run
from matchcli.engine.search.local.moves import chance, lay_out, mark, next_waiting
from matchcli.engine.search.local.responses import respond

# The largest discount on a newcomer; the largest cost of a change, in average students; how often a college moves
# although those leave it no gain; and how often it tries a forced raise.
_MOODS = (
    (0.02, 0.0, 0.5, 0.0),
    (0.03, 0.0, 0.2, 0.0),
    (0.01, 0.05, 0.2, 0.0),
    (0.01, 0.15, 0.2, 0.0),
    (0.01, 0.3, 0.05, 0.0),
    (0.1, 0.0, 0.05, 0.0),
    (0.01, 0.1, 0.2, 0.3),
)
CAUTIOUS = 4  # the mood that disturbs least
_MOOD_LASTS = 40  # steps for each college
_RESTART = 0.3  # how often a new mood also starts again
_WHOLE_START = 0.5  # how often that is from all of the starting matching, and not from a random share


def hunt(board: Board, until: int) -> None:
    """Go on until this much work is done, or the matching is stable."""
    run = board.run[0]
    if run.work == 0:
        lay_out(board, 1.0)
        _set_mood(run, run.first_mood)
        run.fewest_waiting = run.waiting
    while run.waiting and run.work < until:
        number = next_waiting(board)
        respond(board, number, board.colleges[number].utility)
        if run.waiting < run.fewest_waiting:
            run.fewest_waiting = run.waiting
            run.progress += 1
        if run.waiting and run.steps % (_MOOD_LASTS // 2 * len(board.colleges)) == 0:
            _take_stock(board)


def _take_stock(board: Board) -> None:
    """Half way through a mood the market has calmed. Those who move in the second half show how wide the trouble is."""
    run, moved = board.run[0], mark(board)
    if run.steps % (_MOOD_LASTS * len(board.colleges)):
        return
    run.restless = moved if run.restless == NONE else min(run.restless, moved)
    _set_mood(run, int(chance(run) * len(_MOODS)))
    if chance(run) < _RESTART:
        lay_out(board, 1.0 if chance(run) < _WHOLE_START else chance(run))


def _set_mood(run: Run, mood: int) -> None:
    run.discount, run.friction, run.insistence, run.generosity = _MOODS[mood]
