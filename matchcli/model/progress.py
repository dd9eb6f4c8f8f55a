"""How long work reports on itself."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction


@dataclass(slots=True)
class Progress:
    """What the engine is doing now. `factor` is the best stability factor so far."""

    stage: str = ""
    done: int = 0
    total: int | None = None
    rounds: int | None = None
    factor: Fraction | None = None


OnProgress = Callable[[Progress], None]
