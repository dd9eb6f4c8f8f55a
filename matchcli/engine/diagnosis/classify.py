"""A market's class and sizes, for validate."""

from matchcli.engine.structure.seats import is_seats_only
from matchcli.engine.structure.typed import sda_obstacle, typed_obstacle
from matchcli.model.market import Market
from matchcli.model.validations import MarketClass, SdaFit, Sizes


def describe(market: Market) -> tuple[MarketClass, Sizes, SdaFit]:
    """The narrowest class that the market is in, its sizes, and whether SDA applies."""
    obstacle = sda_obstacle(market)
    fit = SdaFit(obstacle is None, obstacle[1] if obstacle else None)
    contracts = pairs = 0
    for student in market.students.values():
        accepting = [c for c, _ in student.contracts if student.id in market.colleges[c].scores]
        contracts, pairs = contracts + len(accepting), pairs + len(set(accepting))
    sizes = Sizes(len(market.students), len(market.colleges), len(set(market.types) - {None}), contracts)
    sizes.groups = len(market.groups) or None
    if is_seats_only(market):
        return "seats_only", sizes, fit
    if typed_obstacle(market) is None if market.goes_by_merit else fit.applies:
        return "typed", sizes, fit
    return "simply_weighted" if contracts == pairs else "general", sizes, fit
