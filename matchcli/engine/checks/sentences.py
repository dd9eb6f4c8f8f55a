"""Witnesses in plain words."""

from matchcli.model.amounts import spell
from matchcli.model.text import count
from matchcli.model.verdicts import Deviation, Member

_MOST_NAMED = 6


def names(members: list[Member], wages: bool = True) -> str:
    """`a (wage 2) and b (wage 1)`, with a count in place of a long tail."""
    shown = members if len(members) <= _MOST_NAMED else members[: _MOST_NAMED - 1]
    words = [f"{m.student} (wage {spell(m.wage)})" if wages else m.student for m in shown]
    if len(shown) < len(members):
        words.append(f"{len(members) - len(shown)} others")
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else "".join(words)


def deviation_sentence(deviation: Deviation, certain: bool, seats: bool) -> str:
    college = deviation.college
    joins = f"{names(deviation.joining, not seats)} join{'s' if len(deviation.joining) == 1 else ''} {college}"
    leaves = f"{names(deviation.leaving, not seats) or 'nobody'} leave{'s' if len(deviation.leaving) < 2 else ''}"
    if deviation.utility_before is not None and deviation.utility_after is not None:
        gain = f"its utility rises from {spell(deviation.utility_before)} to {spell(deviation.utility_after)}"
    elif certain:
        gain = "its ranking puts the new roster ahead"
    else:
        gain = "its ranking does not say which roster is better"
    money = f"it spends {spell(deviation.spend_after)} of its budget of {spell(deviation.budget)}"
    if seats:
        money = f"it fills {deviation.spend_after} of its {count(int(deviation.budget), 'seat')}"
    return f"{joins}, and {leaves}: {gain}, and {money}."
