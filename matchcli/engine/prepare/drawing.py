"""Where the lottery's order comes from: a seed, or an earlier draw that is carried over."""

from matchcli.engine.mechanisms.ties import Draw, drawn_among
from matchcli.model.errors import bad_input
from matchcli.model.market import Market, Places
from matchcli.model.origins import GivenDraw
from matchcli.model.text import count


def taking_part(market: Market) -> list[str]:
    """The students who draw a number: those who may have more places than are fixed for them."""
    places = market.places or Places()
    return [s for s in market.students if s not in market.fixed or len(market.fixed_places(s)) < places.most_of(s)]


def draw_for(market: Market, seed: int | None, given: GivenDraw | None) -> Draw | None:
    """The order for this market; None if there is no lottery.

    Of a `given` draw, those who have left are skipped, and newcomers follow in the order of the seed. The colleges keep
    the order that they had in the first draw, which came after the numbers of so many students as it had.
    """
    if given is None:
        return None if seed is None else drawn_among(taking_part(market), market.colleges, seed)
    students = taking_part(market)
    present, listed = set(students), set(given.students)
    if seed is None and len(present - listed) > 1:
        newcomers = count(len(present - listed), "student")
        raise bad_input(f"{newcomers} are not in the lottery; add them to it, or add --seed N to draw their order")
    following = [id_ for id_ in drawn_among(students, (), seed or 0).students if id_ not in listed]
    colleges = drawn_among([""] * given.first.students, market.colleges, given.first.seed or 0).colleges
    return Draw([*filter(present.__contains__, given.students), *following], colleges)
