"""A model in OPB, the format of the pseudo-Boolean competitions, with its exact coefficients."""

import json
import re
from collections.abc import Iterable, Mapping

from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.exact.backend import Terms
from matchcli.engine.search.exact.cuts import Cut
from matchcli.engine.search.exact.encoding import Encoding
from matchcli.model.amounts import spell


class _OpbWriter:
    def __init__(self) -> None:
        self.variables = 0
        self.bits = 1  # enough for the sum of all the numbers in any one constraint
        self.lines: list[str] = []

    def variable(self) -> int:
        self.variables += 1
        return self.variables

    def clause(self, literals: list[int]) -> None:
        self.at_least([(1, literal) for literal in literals], 1)

    def at_least(self, terms: Terms, bound: int) -> None:
        # Not every solver reads negated literals, so w·¬x is written as w - w·x.
        words = [f"{weight if literal > 0 else -weight:+} x{abs(literal)}" for weight, literal in terms]
        degree = bound - sum(weight for weight, literal in terms if literal < 0)
        self.lines.append(f"{' '.join(words)} >= {degree} ;")
        self.bits = max(self.bits, (abs(degree) + sum(weight for weight, _ in terms)).bit_length())


def to_opb(contracts: Contracts, cuts: Iterable[Cut]) -> str:
    text = _OpbWriter()
    encoding = Encoding(contracts, text)
    for _ in encoding.add_feasibility():
        pass
    feasibility = len(text.lines)
    for cut in cuts:
        encoding.add_cut(cut)
    key = []
    for contract, variable in enumerate(encoding.holds):
        student, college, wage = contracts.name(contract)
        paid = spell(contracts.colleges[contracts.college[contract]].money(wage))
        key.append(f"* x{variable}: {_pair(student, college)} for {paid}")
    lines = [
        f"* #variable= {text.variables} #constraint= {len(text.lines)} #equal= 0 intsize= {text.bits}",
        "* Every stable matching would satisfy this model. It has no solution, so there is none.",
        *key,
        "* Feasibility: one contract for each student, what each would rather have, and the limits.",
        *text.lines[:feasibility],
        "* Stability: ways of blocking that must not be open, and the unspent money that they need.",
        *text.lines[feasibility:],
    ]
    return "\n".join(lines) + "\n"


def renamed_opb(opb: str, students: Mapping[str, str], colleges: Mapping[str, str]) -> str:
    """The model of a market whose ids are numbers, with these ids in its key."""
    return re.sub(r'"(\d+)" is at "(\d+)"', lambda pair: _pair(students[pair[1]], colleges[pair[2]]), opb)


def _pair(student: str, college: str) -> str:
    return f"{json.dumps(student)} is at {json.dumps(college)}"
