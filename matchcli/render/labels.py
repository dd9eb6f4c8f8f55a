"""How to speak of one market to people."""

from dataclasses import dataclass, field

from matchcli.model.amounts import spell
from matchcli.model.market import Market, Placement
from matchcli.model.vocabulary import Vocabulary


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

    def place(self, placement: Placement | None) -> str:
        if placement is None:
            return "no place"
        college = self.words.called("college", placement.college)
        return college if self.seats or placement.wage is None else f"{college} for {spell(placement.wage)}"


@dataclass(frozen=True)
class Advice:
    """What may be suggested where no stable matching is found: to move budgets, or to use the rule `line`."""

    move_budgets: bool = True
    use_line: bool = False

    @classmethod
    def for_market(cls, market: Market) -> "Advice":
        return cls(market.has_budgets() and market.rule != "line", market.rule == "order" and not market.groups)
