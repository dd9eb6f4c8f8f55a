"""What the importers return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from matchcli.model.amounts import Amount
from matchcli.model.errors import InputError, Problem
from matchcli.model.market import Market
from matchcli.model.questions import Question

Duplicates = Literal["latest", "last", "first", "apart", "error", "reviews"]
"""Which of a student's several rows counts; of `reviews`, all do.

It is spelt out only here: Python takes two such types for one whatever their order, and the schema has the order.
"""

Combine = Literal["mean", "sum", "complete"]
"""How a score comes from several columns: the mean or the sum of those that are filled, or the sum if all are."""

AppliesTo = Literal["all", "listed"]
"""Where students who rank nothing apply: at every college, or at those that their rows name."""


@dataclass(slots=True)
class ColumnReading:
    """How one column of a table was read. If `columns` is more than 1, it stands for a grid that begins with it."""

    file: str
    heading: str
    role: str
    sample: str
    columns: int = 1


@dataclass(slots=True)
class Totals:
    """A market's supply and demand.

    `seats` adds up the colleges that pay everyone 1, and `money` the others. Both respect the limits of the `groups`,
    and money that nothing limits is not counted. The demand is what each student's first possible choice would take,
    and `nowhere` has the students who have no such choice. `qualified` counts the students who qualify at each college.
    """

    students: int
    colleges: int
    seats: int
    money: Amount
    seats_wanted: int
    money_wanted: Amount
    nowhere: list[str]
    groups: int = 0
    qualified: Mapping[str, int] = field(default_factory=dict, kw_only=True)


@dataclass(slots=True)
class Imported:
    """An imported market, with an account of how it was read.

    `file` is the market as plain data, ready to be saved. `notes` say what was assumed or left out, and `doubts` are
    readings of a table that might be wrong.
    """

    market: Market
    file: Mapping[str, Any] = field(repr=False)
    notes: list[str]
    warnings: list[Problem]
    reading: list[ColumnReading]
    totals: Totals
    doubts: list[Question] = field(default_factory=list, kw_only=True)

    def if_sure(self) -> "Imported":
        """This import, if it has no doubts. Otherwise raises them as an InputError."""
        if self.doubts:
            raise InputError(Problem(doubt.file, None, doubt.line, doubt.message) for doubt in self.doubts)
        return self
