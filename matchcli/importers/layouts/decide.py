"""The one step that decides which layout a table has.

In order: what the user mapped; no header; a grid; choices that are numbered; one column of names, which holds lists
or applications; several columns of names; and, with a single college, nothing at all.
"""

from matchcli.files.tables import headings
from matchcli.files.tables.mapping import flag
from matchcli.files.tables.table import Column
from matchcli.importers.layouts import choices, headerless
from matchcli.importers.layouts.applications import Applications
from matchcli.importers.layouts.cell_list import CellList, holds_lists
from matchcli.importers.layouts.grid import find_grid
from matchcli.importers.layouts.side import Layout, Side
from matchcli.importers.layouts.single_fund import SingleFund


def decide(side: Side) -> Layout:
    """The layout, which has taken its columns. Raises InputError."""
    if layout := lists_in(side):
        return layout
    if len(side.targets.known) == 1 and side.owner == "student":
        return SingleFund(side)
    raise side.table.refuse(
        f"no column holds {side.target}s; name it with --column {side.target}=HEADING, "
        "or with --column choices=HEADING for each in order"
    )


def lists_in(side: Side) -> Layout | None:
    table, mapping = side.table, side.mapping
    if mapped := mapping.mapped(table, "choices"):
        return _of_choices(side, mapped)
    if side.owner == "student" and (mapped := mapping.mapped(table, "college")):
        return _of_one_column(side, mapped[0])
    free = mapping.unmapped(table)
    if free and not any(column.heading for column in table.columns):
        return _of_choices(side, headerless.list_columns(side, free))
    if grid := find_grid(side, free + mapping.mapped(table, "grid")):
        return grid
    holding = _holding_names(side, free)
    numbered = choices.numbered_choices(side, free, holding)
    others = [column for column in holding if column not in numbered and not _is_decoy(side, column, numbered)]
    if numbered:
        return choices.Choices(side, choices.in_order(side, numbered, others))
    return _without_numbers(side, others)


def _without_numbers(side: Side, holding: list[Column]) -> Layout | None:
    named = headings.exactly(holding, headings.HEADINGS[side.target])
    if len(holding) == 1:
        return _of_one_column(side, holding[0])
    if len(named) == 1 and side.mapping.named(side.table, "rank"):
        return _of_one_column(side, named[0])
    if holding:
        return choices.Choices(side, choices.unnumbered(side, holding))
    column = side.mapping.named(side.table, "college") if side.owner == "student" else None
    return _of_one_column(side, column) if column else None  # its cells are reported as unknown


def _holding_names(side: Side, free: list[Column]) -> list[Column]:
    """Where names are numbers, any column of small numbers holds some. It then needs a heading for it, or no rivals."""
    holding = [column for column in free if side.holds_names(column)]
    named = headings.exactly(holding, _target_headings(side))

    def is_clear(column: Column) -> bool:
        if not column.is_numeric or column in named:
            return True
        if headings.says(column, headings.CHOICE) and (headings.places_in(column.words) or holds_lists(side, column)):
            return True
        return not named and may_be(column) and headings.says(column, headings.CHOICE, headings.BACKUP)

    def may_be(column: Column) -> bool:
        kinds = (
            headings.SCORE,
            headings.RANK,
            headings.WAGE,
            headings.NOT_AN_AMOUNT,
            headings.CAPACITY,
            headings.MINIMUM,
        )
        may_be_ids = column.index == 0 and side.owner == "student" and not headings.places_in(column.words)
        if may_be_ids and side.mapping.named(side.table, "student") is None:
            return False
        return not headings.has_a_role(column) and not headings.says(column, *kinds)

    return list(filter(is_clear, holding)) or list(filter(may_be, holding))


def _target_headings(side: Side) -> list[str]:
    return [name for name in headings.HEADINGS[side.target] if name not in ("id", "name")]


def _is_decoy(side: Side, column: Column, numbered: dict[Column, list[int]]) -> bool:
    """Such as last year's placement, or a result. A "last choice" or a "final pick" is not one for sure."""
    if not headings.says(column, headings.DECOY):
        return False
    if headings.says(column, headings.CHOICE) and not headings.says(column, headings.PAST):
        taken = {place for places in numbered.values() for place in places}
        return bool(places := headings.places_in(column.words)) and taken.issuperset(places)
    side.table.note(
        f"'{column.label}' names {side.target}s but is no choice; if it is binding, add {flag('fixed', column)}"
    )
    return True


def _of_choices(side: Side, columns: list[Column]) -> Layout:
    if len(columns) == 1 and holds_lists(side, columns[0]):
        return CellList(side, columns[0])
    return choices.Choices(side, columns)


def _of_one_column(side: Side, column: Column) -> Layout:
    return CellList(side, column) if holds_lists(side, column) else Applications(side, column)
