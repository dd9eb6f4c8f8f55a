"""How far a matching is from stable where the factor cannot say, as a closed college gains without bound."""

from matchcli.model.market import Market
from matchcli.model.solutions import Trouble
from matchcli.model.verdicts import CoalitionalResult


def trouble_in(market: Market, checked: CoalitionalResult) -> Trouble | None:
    """The blocking students and blocked colleges; None unless the market has minimums and the matching is blocked."""
    if not (checked.blocking and market.has_minimums()):
        return None
    joining = [(member.student, member.college or d.where) for d in checked.blocking for member in d.joining]
    return Trouble(len({student for student, _ in joining}), sorted({college for _, college in joining}))
