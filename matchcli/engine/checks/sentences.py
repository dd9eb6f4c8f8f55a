"""Witnesses in plain words."""

from decimal import Decimal

from matchcli.model.amounts import Amount, spell
from matchcli.model.solutions import Member
from matchcli.model.text import joined
from matchcli.model.verdicts import Deviation
from matchcli.model.vocabulary import Vocabulary

MOST_NAMED = 6
_MOST_DECIMALS = 4


def told_apart(first: Amount, second: Amount) -> tuple[str, str]:
    """Two amounts as text, for a sentence that compares them.

    Long decimals are rounded, but never to look equal or 0.
    """
    exact = spell(first), spell(second)
    decimals = [len(text.partition(".")[2]) for text in exact]
    for places in range(_MOST_DECIMALS, max(decimals) - 1):
        one, other = (f"{Decimal(amount):.{places}f}" for amount in (first, second))
        if (one != other or first == second) and (Decimal(one) or not first) and (Decimal(other) or not second):
            return f"~{one}" if decimals[0] > places else exact[0], f"~{other}" if decimals[1] > places else exact[1]
    return exact


def wage_words(member: Member, words: Vocabulary, college: str) -> str:
    """Her wage as `wage 2`. It is paid by this college, unless the member names her own."""
    return f"{words('wage')} {words.amount(member.wage, member.college or college)}"


def names(members: list[Member], words: Vocabulary, paid_at: str | None = None) -> str:
    """The students in a phrase, with a count in place of a long tail.

    If they are `paid_at` a college, it gives their wages, as in `a (wage 2) and b (wage 1)`.
    """
    shown = members if len(members) <= MOST_NAMED else members[: MOST_NAMED - 1]
    parts = [
        words.called("student", m.student) + (f" ({wage_words(m, words, paid_at)})" if paid_at else "") for m in shown
    ]
    if len(shown) < len(members):
        parts.append(f"{len(members) - len(shown)} others")
    return joined(parts)


def change_words(deviation: Deviation, seats: bool, words: Vocabulary) -> str:
    """A clause on who joins and who leaves. With `seats`, it gives no wages."""
    paid_at = None if seats else deviation.where
    joining: dict[str, list[Member]] = {}
    for member in deviation.joining:
        joining.setdefault(member.college or deviation.where, []).append(member)
    joins = [
        f"{names(members, words, paid_at)} join{'s' * (len(members) == 1)} {words.called('college', college)}"
        for college, members in sorted(joining.items())
    ]
    if len(joins) > MOST_NAMED:
        joins = [words(f"{len(deviation.joining):,} students join {len(joins):,} colleges")]
    leaves = f"{names(deviation.leaving, words, paid_at) or 'nobody'} leave{'s' * (len(deviation.leaving) < 2)}"
    return f"{', '.join(joins)}, and {leaves}"


def gain_words(deviation: Deviation, certain: bool, has_a_ranking: bool, words: Vocabulary) -> str:
    """A clause on what the college or the group gains by the deviation."""
    group = words.called("group", deviation.where)
    if deviation.utility_before is not None and deviation.utility_after is not None:
        before, after = told_apart(deviation.utility_before, deviation.utility_after)
        return f"{'its utility' if deviation.college else f'the utility of {group}'} rises from {before} to {after}"
    if not deviation.college:
        return f"{group} is better off" if certain else f"rankings do not say whether {group} is better off"
    if not has_a_ranking:
        return "it is better off" if certain else "nothing says which roster is better for it"
    return "its ranking puts the new roster ahead" if certain else "its ranking does not say which roster is better"
