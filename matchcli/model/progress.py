"""How long work reports on itself."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from matchcli.model.amounts import Amount


@dataclass(slots=True)
class Progress:
    """What the engine is doing now. `factor` is the best stability factor so far; `value` and `bound` are a goal's."""

    stage: str = ""
    done: int = 0
    total: int | None = None
    rounds: int | None = None
    factor: Fraction | None = None
    value: Amount | None = None
    bound: Amount | None = None


OnProgress = Callable[[Progress], None]
