"""∀∃3CNF formulas in QDIMACS."""

import re

from matchcli.files.text.source import Source
from matchcli.files.text.wording import quote
from matchcli.model.errors import bad_input

_MOST_COLUMNS = 49  # with more variables and clauses, Lemma 2's numbers pass the limit on digits


def read_qdimacs(source: Source) -> tuple[list[int], list[int], list[list[int]]]:
    """The universal variables, the existential ones, and the clauses."""
    blocks: dict[str, list[int]] = {"a": [], "e": []}
    clauses: list[list[int]] = []
    clause: list[int] = []
    declared = None
    for line, text in enumerate(source.text().split("\n"), 1):
        words = text.split()
        if not words or words[0].startswith("c"):
            continue
        kind = words[0] if words[0] in blocks else ""
        if declared is None:
            header = re.fullmatch(r"p cnf (\d{1,9}) (\d{1,9})", " ".join(words))
            if not header:
                raise bad_input("expected the header 'p cnf VARIABLES CLAUSES'", source.name, line)
            declared = int(header[2])
            continue
        if kind and (clauses or clause or (kind == "a" and blocks["e"])):
            raise bad_input("the prefix must be 'a' lines, then 'e' lines, before any clause", source.name, line)
        for word in words[bool(kind) :]:
            if not re.fullmatch(r"\d{1,9}" if kind else r"-?\d{1,9}", word):
                raise bad_input(f"expected a variable's number, found {quote(word)}", source.name, line)
            number, quantified = int(word), blocks["a"] + blocks["e"]
            if number and (abs(number) in quantified) == bool(kind):
                fault = "is quantified twice" if kind else "is not quantified; add it to an 'a' or 'e' line"
                raise bad_input(f"variable {abs(number)} {fault}", source.name, line)
            if kind:
                blocks[kind] += [number] if number else []
            elif not number:
                clauses.append(clause)
                clause = []
            elif number not in clause:
                clause.append(number)
            if len(clause) > 3:
                raise bad_input("a clause has more than 3 literals; the reduction needs 3CNF", source.name, line)
            if len(blocks["a"]) + len(blocks["e"]) + len(clauses) > _MOST_COLUMNS:
                raise bad_input(f"the limit is {_MOST_COLUMNS} variables and clauses together", source.name, line)
    if declared is None or clause or len(clauses) != declared:
        fault = f"the header promises {declared} clauses, but {len(clauses)} end in 0"
        raise bad_input("the header 'p cnf' is missing" if declared is None else fault, source.name, 1)
    return blocks["a"], blocks["e"], clauses
