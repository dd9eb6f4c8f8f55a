"""One column for each place on the list: first choice, second choice, and so on.

A column is a choice by what it holds, and has its place by its heading. Where the two disagree, or the places have
a gap or a clash, reading stops with the options that would settle it.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from matchcli.files.tables import headings
from matchcli.files.tables.cells import Line
from matchcli.files.tables.mapping import flag
from matchcli.files.tables.table import Column
from matchcli.importers.layouts.side import Listed, Side
from matchcli.model.errors import InputError

_SAMPLE = 2000  # rows
_MOST_REPEATS = 0.1  # the share of rows in which a real list names something twice


@dataclass
class Choices:
    """Several names in one cell are a tie."""

    side: Side
    columns: list[Column]
    one_row_each: bool = True

    def __post_init__(self) -> None:
        for place, column in enumerate(self.columns, 1):
            column.role = f"choice {place}"

    def read(self, row: Line) -> Iterator[Listed]:
        for place, column in enumerate(self.columns):
            for name in self.side.names_in(row, column):
                yield Listed(name, place)


def numbered_choices(side: Side, free: list[Column], holding: list[Column]) -> dict[Column, list[int]]:
    """The columns whose headings call them a choice with a place, and the places that each mentions."""
    declared = {
        column: places
        for column in free
        if headings.says(column, headings.CHOICE) and (places := headings.places_in(column.words))
        if not headings.says(column, headings.PAST)
    }
    plain = {column for column in declared if column in holding and not headings.says(column, headings.DECOY)}
    taken = {place for column in plain for place in declared[column]}

    def is_remark(column: Column) -> bool:
        return taken.issuperset(declared[column]) or (column not in holding and headings.says(column, headings.DECOY))

    return {column: places for column, places in declared.items() if column in plain or not is_remark(column)}


def in_order(
    side: Side, numbered: dict[Column, list[int]], others: list[Column], from_one: bool = True
) -> list[Column]:
    """The choice columns, best first. `others` hold names too, but have no place in their headings."""
    by_place: dict[int, Column] = {}
    for column in sorted(numbered, key=lambda column: len(set(numbered[column]))):
        # "If your first choice is full, your third choice" is the one that no other column is.
        open_places = set(numbered[column]) - by_place.keys()
        if len(open_places) != 1:
            raise unsure(side, "the headings give two choices the same place, or one choice two", [*numbered, *others])
        by_place[open_places.pop()] = column
    for column in others:
        _fit_in(side, column, by_place, others)
    places = sorted(by_place)
    if places[-1] - places[0] >= len(places) or (from_one and places[0] > 1):
        missing = next(place for place in range(1 if from_one else places[0], places[-1]) if place not in by_place)
        raise unsure(side, f"no column is choice {missing}", [by_place[place] for place in places])
    return [by_place[place] for place in places]


def _fit_in(side: Side, column: Column, by_place: dict[int, Column], others: list[Column]) -> None:
    gaps = [place for place in range(1, max(by_place)) if place not in by_place]
    repeats = repeated_share(side, column, list(by_place.values())) > _MOST_REPEATS
    is_called_a_choice = headings.says(column, headings.CHOICE, headings.BACKUP)
    if repeats and not is_called_a_choice and 2 * column.values.total() > min(len(side.table.rows), _SAMPLE):
        side.table.note(f"'{column.label}' repeats the choices, so it is not one")
    elif len(gaps) == len(others) == 1 and not repeats and _stands_at(column, gaps[0], by_place):
        by_place[gaps[0]] = column
    elif headings.says(column, headings.BACKUP) and len(others) == 1 and not gaps:
        by_place[max(by_place) + 1] = column
    else:
        known = [by_place[place] for place in sorted(by_place)]
        raise unsure(
            side, f"'{column.label}' holds {side.target}s, but its heading does not say what for", known, column
        )


def _stands_at(column: Column, place: int, by_place: dict[int, Column]) -> bool:
    return all((other.index < column.index) == (number < place) for number, other in by_place.items())


def unnumbered(side: Side, holding: list[Column]) -> list[Column]:
    """Several columns of names, none of which is called a choice with a place."""
    counted = {column: places[-1:] for column in holding if (places := headings.places_in(column.words))}
    if len(counted) > 1 and len({tuple(w for w in c.words if not headings.places_in([w])) for c in counted}) == 1:
        return in_order(side, counted, [column for column in holding if column not in counted], from_one=False)
    backups = [column for column in holding if headings.says(column, headings.BACKUP)]
    if len(holding) == 2 and len(backups) == 1:
        return sorted(holding, key=backups.__contains__)
    adjacent = holding[-1].index - holding[0].index < len(holding)
    if counted or not adjacent or not _look_like_one_list(side, holding):
        raise unsure(side, f"several columns hold {side.target}s, and their headings give no order", holding)
    side.table.note("the headings give no order, so the choices are read from left to right; see --column choices=")
    return holding


def _look_like_one_list(side: Side, columns: list[Column]) -> bool:
    """Lists repeat nothing, and are filled from the left."""
    for row in side.table.rows[:_SAMPLE]:
        names = [side.targets.find(column.cell(row)) for column in columns]
        listed = [name for name in names if name is not None]
        if names[: len(listed)] != listed or len(set(listed)) < len(listed):
            return False
    return True


def repeated_share(side: Side, column: Column, others: list[Column]) -> float:
    """The share of the column's names that another of these columns has in the same row."""
    find = side.targets.find
    pairs = [(name, row) for row in side.table.rows[:_SAMPLE] if (name := find(column.cell(row))) is not None]
    return sum(any(find(other.cell(row)) == name for other in others) for name, row in pairs) / max(1, len(pairs))


def unsure(side: Side, why: str, choices: list[Column], stray: Column | None = None) -> InputError:
    options = " ".join(flag("choices", column) for column in choices[:12])
    advice = f"name the choices, best first: {options}"
    if stray:
        roles = ", ".join(flag(role, stray) for role in ("ignore", "fixed", "forbidden"))
        advice = f"add one of {roles}; or name all choices, best first: {options} {flag('choices', stray)}"
    return side.table.refuse(f"{why}; {advice}")
