"""∀∃3CNF formulas in QDIMACS."""

import re
from dataclasses import dataclass, field

from matchcli.files.text.quoting import quote
from matchcli.files.text.source import Source
from matchcli.model.errors import bad_input
from matchcli.model.text import count

_MOST_COLUMNS = 49  # with more variables and clauses, Lemma 2's numbers pass the limit on digits


@dataclass
class _Formula:
    """A formula that is read a word at a time. Its methods raise ValueError, with a message for the user."""

    universal: list[int] = field(default_factory=list)
    existential: list[int] = field(default_factory=list)
    clauses: list[list[int]] = field(default_factory=list)
    open_clause: list[int] = field(default_factory=list)

    def read_line(self, words: list[str]) -> None:
        if words[0] not in ("a", "e"):
            for word in words:
                self._add_literal(self._number(word, r"-?\d{1,9}"))
            return
        if self.clauses or self.open_clause or (words[0] == "a" and self.existential):
            raise ValueError("the prefix must be 'a' lines, then 'e' lines, before any clause")
        for word in words[1:]:
            self._quantify(self._number(word, r"\d{1,9}"), self.universal if words[0] == "a" else self.existential)

    def _number(self, word: str, pattern: str) -> int:
        if not re.fullmatch(pattern, word):
            raise ValueError(f"expected a variable's number, found {quote(word)}")
        return int(word)

    def _quantify(self, variable: int, block: list[int]) -> None:
        if variable in self.universal + self.existential:
            raise ValueError(f"variable {variable} is quantified twice")
        if variable:
            block.append(variable)
            self._check_size()

    def _add_literal(self, literal: int) -> None:
        if not literal:
            self.clauses.append(self.open_clause)
            self.open_clause = []
            self._check_size()
        elif abs(literal) not in self.universal + self.existential:
            raise ValueError(f"variable {abs(literal)} is not quantified; add it to an 'a' or 'e' line")
        elif literal not in self.open_clause:
            self.open_clause.append(literal)
        if len(self.open_clause) > 3:
            raise ValueError("a clause has more than 3 literals; the reduction needs 3CNF")

    def _check_size(self) -> None:
        if len(self.universal) + len(self.existential) + len(self.clauses) > _MOST_COLUMNS:
            raise ValueError(f"the limit is {_MOST_COLUMNS} variables and clauses together")


def read_qdimacs(source: Source) -> tuple[list[int], list[int], list[list[int]]]:
    """The universal variables, the existential ones, and the clauses."""
    numbered = ((line, text.split()) for line, text in enumerate(source.text().split("\n"), 1))
    lines = ((line, words) for line, words in numbered if words and not words[0].startswith("c"))
    line, words = next(lines, (1, []))
    header = re.fullmatch(r"p cnf (\d{1,9}) (\d{1,9})", " ".join(words))
    if not header:
        raise bad_input("expected the header 'p cnf VARIABLES CLAUSES'", source.name, line)
    formula = _Formula()
    for line, words in lines:
        try:
            formula.read_line(words)
        except ValueError as error:
            raise bad_input(str(error), source.name, line) from None
    if formula.open_clause or len(formula.clauses) != int(header[2]):
        raise bad_input(
            f"the header promises {count(int(header[2]), 'clause')}, not {len(formula.clauses)}; each must end in 0",
            source.name,
            1,
        )
    return formula.universal, formula.existential, formula.clauses
