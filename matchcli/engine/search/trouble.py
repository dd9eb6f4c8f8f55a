"""How far a matching is from stable where the factor cannot say: a closed college that is blocked gains without
bound.
"""

from matchcli.model.market import Market
from matchcli.model.solutions import Trouble
from matchcli.model.verdicts import CoalitionalResult


def trouble_in(market: Market, checked: CoalitionalResult) -> Trouble | None:
    """None unless the market has minimums, and the check found the matching blocked."""
    if not (checked.blocking and market.has_minimums()):
        return None
    joining = [(member.student, member.college or d.where) for d in checked.blocking for member in d.joining]
    return Trouble(len({student for student, _ in joining}), sorted({college for _, college in joining}))
