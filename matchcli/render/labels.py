"""How to speak of one market to people."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from matchcli.model.market import Market, Placement
from matchcli.model.solutions import CollegeUse, GroupUse, Unspent
from matchcli.model.text import joined
from matchcli.model.units import Unit
from matchcli.model.vocabulary import Vocabulary

if TYPE_CHECKING:
    from matchcli.model.explanations import CollegeExplanation, PreferredContract


@dataclass(frozen=True)
class Labels:
    """What people read for one market's ids and places. With `seats`, everyone costs 1, so wages go unsaid."""

    words: Vocabulary = field(default_factory=Vocabulary)
    seats: bool = False

    def student(self, id_: str) -> str:
        return self.words.label("student", id_)

    def college(self, id_: str) -> str:
        return self.words.label("college", id_)

    def group(self, id_: str) -> str:
        return self.words.label("group", id_)

    def wage(self, contract: "Placement | PreferredContract") -> str | None:
        return None if contract.wage is None else self.words.amount(contract.wage, contract.college)

    def unit_of(self, use: "CollegeUse | CollegeExplanation") -> Unit:
        """The unit of a college's or a group's budget."""
        if isinstance(use, GroupUse):
            return self.words.unit_at(*use.colleges)
        return self.words.unit_at(use.id if isinstance(use, CollegeUse) else use.college)

    def places(self, places: Sequence[Placement]) -> str:
        return joined(list(map(self.place, places))) or self.place(None)

    def left(self, college: str, unspent: Unspent) -> str:
        """What the college has left, in seats if it only counts those."""
        is_seats = self.seats or college in self.words.in_seats
        return (Unit("seats") if is_seats else self.words.unit).of(unspent.amount)

    def place(self, placement: Placement | None) -> str:
        if placement is None:
            return "no place"
        college = self.words.called("college", placement.college)
        return college if self.seats or placement.wage is None else f"{college} for {self.wage(placement)}"


@dataclass(frozen=True)
class Advice:
    """What may be suggested where no stable matching is found: to move budgets, or to use the rule `line`."""

    move_budgets: bool = True
    use_line: bool = False

    @classmethod
    def for_market(cls, market: Market) -> "Advice":
        has_one_round = not market.has_several_places
        could_keep_a_line = market.rule == "order" and not market.groups and not market.raises_by_merit
        return cls(
            market.has_budgets() and market.rule != "line" and has_one_round, could_keep_a_line and has_one_round
        )
