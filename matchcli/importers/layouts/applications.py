"""One row for each application: who, where, and perhaps at what rank."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from matchcli.files.tables import headings
from matchcli.files.tables.amounts import bare_number
from matchcli.files.tables.cells import Line, words
from matchcli.files.tables.mapping import flag
from matchcli.files.tables.table import Column
from matchcli.importers.layouts.side import Listed, Side
from matchcli.model.amounts import Amount


@dataclass
class Applications:
    side: Side
    column: Column
    rank: Column | None = None
    one_row_each: bool = False

    def __post_init__(self) -> None:
        self.column.role = self.side.target

    def find_rank(self, owners: list[str]) -> None:
        """`owners` has each row's. A rank orders one owner's rows; the same figure in all of them is a merit rank."""
        side, table = self.side, self.side.table
        called = [c for c in side.mapping.unmapped(table) if _holds_ranks(c) and not headings.says(c, headings.DECOY)]
        called = [column for column in called if headings.says(column, headings.RANK, headings.PREFERENCE)]
        named = side.mapping.named(table, "rank")
        if side.mapping.mapped(table, "rank"):
            self.rank = named
        else:
            self.rank = self._own_rank([named, *(c for c in called if c is not named)] if named else called, owners)
        if self.rank:
            self.rank.role = "rank"
        elif len(set(owners)) < len(owners):
            self._refuse_an_unnamed_rank(owners)

    def _own_rank(self, candidates: list[Column], owners: list[str]) -> Column | None:
        own = [column for column in candidates if self._starts_alike(column, owners)]
        if len(own) > 1 and own[0].folded not in headings.HEADINGS["rank"]:
            raise self.side.table.refuse(
                f"several columns could be the rank; choose with {' or '.join(flag('rank', c) for c in own)}"
            )
        if own or not candidates:
            return own[0] if own else None
        column = candidates[0]
        if self.side.owner == "student" and all(len(set(ranks)) == 1 for ranks in self._by_owner(column, owners)):
            return None
        raise self.side.table.refuse(
            f"'{column.label}' does not start at the same figure for most {self.side.owner}s, so it may be the other "
            f"side's ranking; say which with {flag('rank', column)} or {flag('merit', column)}"
        )

    def _by_owner(self, column: Column, owners: list[str]) -> list[list[float]]:
        ranks: dict[str, list[float]] = {}
        for owner, row in zip(owners, self.side.table.rows):
            if (rank := _rough_rank(column.cell(row))) is not None:
                ranks.setdefault(owner, []).append(rank)
        return list(ranks.values())

    def _starts_alike(self, column: Column, owners: list[str]) -> bool:
        firsts = list(map(min, self._by_owner(column, owners)))
        return not firsts or 2 * firsts.count(min(firsts)) > len(firsts)

    def _refuse_an_unnamed_rank(self, owners: list[str]) -> None:
        """A column that counts 1, 2, 3 for each owner, against the order of the rows, is a rank or a score."""
        for column in self.side.mapping.unmapped(self.side.table):
            if column.is_numeric and not headings.says(column, headings.SCORE, headings.WAGE, headings.DECOY):
                lists = self._by_owner(column, owners)
                if all(sorted(r) == list(range(1, len(r) + 1)) for r in lists) and any(r != sorted(r) for r in lists):
                    options = " or ".join(flag(role, column) for role in ("rank", "utility", "ignore"))
                    raise self.side.table.refuse(f"'{column.label}' looks like a rank; say what it is with {options}")
        self.side.table.note(f"no rank column, so each {self.side.owner}'s rows are read best first")

    def read(self, row: Line) -> Iterator[Listed]:
        for name in self.side.names_in(row, self.column):
            yield Listed(name, row[0] if self.rank is None else self._rank(row, self.rank))

    def _rank(self, row: Line, column: Column) -> Amount:
        cell = column.cell(row)
        rank = place_in_words(cell) or self.side.table.amount(row, column)
        if rank is None:
            self.side.table.report(row, column, "the rank is missing; 1 is best, and equal ranks are ties")
        return rank or 0


@lru_cache(maxsize=4096)
def place_in_words(cell: str) -> int | None:
    """The place that a cell such as `2nd choice` or `First` gives."""
    if not any(map(str.isalpha, cell)) or bare_number(cell):
        return None
    parts = headings.apart(words(cell))
    places = headings.places_in(parts)
    rest = [word for word in parts if not headings.places_in([word]) and not headings.CHOICE.fullmatch(word)]
    return (
        places[0]
        if len(places) == 1 and all(len(word) <= 2 or word in ("ere", "eme", "place") for word in rest)
        else None
    )


def _rough_rank(cell: str) -> float | None:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return place_in_words(cell)


def _holds_ranks(column: Column) -> bool:
    return column.share(lambda cell: _rough_rank(cell) is not None) > 0.5
