"""What the importers return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from matchcli.model.errors import Problem
from matchcli.model.market import Market


@dataclass(slots=True)
class Imported:
    """`file` is the market as plain data, ready to be saved. `notes` say what was assumed or left out."""

    market: Market
    file: Mapping[str, Any] = field(repr=False)
    notes: list[str]
    warnings: list[Problem]
