"""How long work reports on itself."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

from matchcli.model.amounts import Amount


@dataclass(slots=True)
class Progress:
    """What the engine is doing now. `factor` is the best stability factor so far; `value` and `bound` are a goal's.

    `blocking` is the fewest blocking students so far, where colleges have minimums, and `change` the least
    change of budgets.
    One with a `note` comes once, and tells the user of something else, such as why the search is slow.
    """

    stage: str = ""
    done: int = 0
    total: int | None = None
    rounds: int | None = None
    factor: Fraction | None = None
    value: Amount | None = None
    bound: Amount | None = None
    blocking: int | None = field(default=None, kw_only=True)
    change: Amount | None = field(default=None, kw_only=True)
    note: str | None = field(default=None, kw_only=True)


OnProgress = Callable[[Progress], None]
