"""How far a matching is from stable where the factor cannot say.

A closed college gains without bound, and a college that goes by merit has no sum to compare.
"""

from matchcli.engine.checks.pairwise import check_pairwise
from matchcli.engine.runtime.clock import Clock
from matchcli.model.market import Market, Placement
from matchcli.model.solutions import Trouble
from matchcli.model.verdicts import CoalitionalResult


def trouble_in(market: Market, matching: list[Placement], checked: CoalitionalResult) -> Trouble | None:
    """The blocking students and blocked colleges; None if the matching is not blocked, or the factor will do."""
    if not (checked.blocking and (market.has_minimums() or market.goes_by_merit)):
        return None
    blocking = check_pairwise(market, matching, None, Clock()).blocking if market.goes_by_merit else checked.blocking
    joining = [(member.student, member.college or d.where) for d in blocking for member in d.joining]
    return Trouble(len({student for student, _ in joining}), sorted({college for _, college in joining}))
