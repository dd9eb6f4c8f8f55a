"""What the office should know before it sends the letters, which they do not say themselves."""

from matchcli.model.explanations import AllExplanations
from matchcli.model.text import count
from matchcli.render.labels import Labels


def notes_on_letters(result: AllExplanations, labels: Labels, market: str) -> list[str]:
    """The notes, for standard error. Suggested commands put `market` for the market and its flags."""
    if not result.feasible:
        return []
    notes, words, everyone = [], labels.words, labels.words(count(len(result.students), "student"))
    if blocking := result.students_blocking:
        notes.append(
            f"do not send these letters yet: {blocking:,} of {everyone} {'blocks' if blocking == 1 else 'block'} this "
            "allocation, and could rightly appeal. The letters do not say so, but the reasons do. For a stable "
            f"allocation, run: matchcli find-coalitional {market}"
        )
    if unsettled := result.students_unsettled:
        notes.append(
            f"for {unsettled:,} of {everyone}, it is not settled whether they have a claim to a better place. Before "
            f"you send the letters, find out why with: matchcli check-coalitional {market} MATCHING"
        )
    if result.criteria_left_out:
        notes.append(
            words("in a market this large, the reasons leave out the colleges for which a student does not qualify")
            + f"; to see those, run: matchcli explain {market} MATCHING --student ID"
        )
    if not (labels.seats or words.unit or words.in_seats):
        notes.append("the letters give bare amounts; to add a unit, state it in the market file, as in 'unit: hours'")
    return [f"note: {note}" for note in notes]
