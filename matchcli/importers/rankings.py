"""The colleges' own lists of students: in a table of their own, or in further columns of the table of colleges."""

from collections.abc import Iterable

from matchcli.files.tables import headings
from matchcli.files.tables.cells import Line
from matchcli.files.tables.mapping import flag
from matchcli.files.tables.table import Column
from matchcli.files.text.wording import few, quote, suggest
from matchcli.importers.draft import Draft, in_tiers
from matchcli.importers.layouts.applications import Applications
from matchcli.importers.layouts.decide import decide, lists_in
from matchcli.importers.layouts.grid import grids_in
from matchcli.importers.layouts.header import begin_lists
from matchcli.importers.layouts.side import Layout, Listed, Side
from matchcli.importers.promises import promise_columns, refuse_ticks

Lists = dict[str, list[Listed]]


def read_rankings(side: Side) -> Lists:
    table = side.table
    begin_lists(side)
    table.drop_totals(lambda row: side.owners is not None and side.owners.find(row[1][0]) is not None)
    table.check_widths()
    side.mapping.drop_ignored(table)
    column = _owners_column(side)
    column.role = "college"
    ids = [_owner(side, row, column) for row in table.rows]
    named = side.mapping.mapped(table, "student")
    layout = Applications(side, named[0]) if named else decide(side)
    scores = None
    if isinstance(layout, Applications):
        if scores := side.mapping.named(table, "utility") or _scores_column(side):
            scores.role = "utility"
            table.settle_mark([scores])
        else:
            layout.find_rank(ids)
    return _read(side, layout, ids, scores)


def read_own_lists(side: Side, ids: list[str], draft: Draft) -> Lists | None:
    """The lists in the table of colleges, if it has any. Its fixed and forbidden students go to the draft."""
    table, mapping = side.table, side.mapping
    promises = promise_columns(side)
    refuse_ticks(promises)
    for row, id_ in zip(table.rows, ids):
        for promise in promises:
            for student in promise.read(row, []):
                if fault := draft.promise(promise.role, student, id_):
                    table.report(row, promise.column, fault)
    free = mapping.unmapped(table)
    holding = [c for c in free if side.holds_names(c) and not c.is_numeric and not headings.says(c, headings.DECOY)]
    called = [c for c in free if headings.says(c, headings.CHOICE, headings.RANK) and side.holds_names(c)]
    is_headed = any(column.heading for column in table.columns)
    if not (called or holding or mapping.mapped(table, "choices") or grids_in([c.heading for c in free], side.targets)):
        return None
    if len(holding) == 1 and not called and is_headed and not mapping.mapped(table, "choices"):
        options = " or ".join(flag(role, holding[0]) for role in ("choices", "fixed", "ignore"))
        raise table.refuse(f"'{holding[0].label}' holds students, but its heading does not say what for; add {options}")
    layout = lists_in(side)
    return None if layout is None else _read(side, layout, ids, None)


def apply_lists(draft: Draft, lists: Lists, applicants: dict[str, set[str]], source: str) -> None:
    """Scores become utilities, and places a ranking. Whoever is left out is unacceptable."""
    scored = any(one.score is not None for listed in lists.values() for one in listed)
    for id_, entry in draft.colleges.items():
        best: dict[str, Listed] = {}
        for one in sorted(lists.get(id_, ()), key=lambda one: one.rank):
            best.setdefault(one.name, one)
        if scored:
            entry["utilities"] = {name: one.score for name, one in best.items()}
        else:
            entry["ranking"] = in_tiers((one.rank, name) for name, one in best.items())
    if silent := [id_ for id_ in draft.colleges if applicants.get(id_) and not lists.get(id_)]:
        draft.warn(source, f"{few(silent)} rank nobody, and so take nobody; list their applicants, tied if need be")
    if left_out := sum(len(applicants.get(id_, set()) - {one.name for one in listed}) for id_, listed in lists.items()):
        draft.notes.append(f"{left_out:,} of the applications are not on the college's list, and so are unacceptable")


def _read(side: Side, layout: Layout, ids: list[str], scores: Column | None) -> Lists:
    lists: Lists = {}
    for row, id_ in zip(side.table.rows, ids):
        if layout.one_row_each and id_ and id_ in lists:
            side.table.report(row, None, f"{quote(id_)} has two rows; keep one")
        listed: Iterable[Listed] = layout.read(row)
        if scores:
            score = side.table.amount(row, scores)
            listed = [Listed(one.name, -score, score) for one in listed if score is not None]
        lists.setdefault(id_, []).extend(listed)
    return lists


def _owners_column(side: Side) -> Column:
    table, owners = side.table, side.owners
    named = side.mapping.named(table, "college")
    holding = [column for column in side.mapping.unmapped(table) if owners and column.share(owners.find) >= 0.5]
    if named and (named in holding or not holding or side.mapping.mapped(table, "college")):
        return named
    if holding := [column for column in holding if not headings.has_a_role(column) or not column.is_numeric]:
        return holding[0]
    raise table.refuse("no column holds the colleges; name it with --column college=HEADING")


def _owner(side: Side, row: Line, column: Column) -> str:
    cell = side.table.text(row, column)
    known = side.owners.known if side.owners else {}
    id_ = side.owners.find(cell) if side.owners else None
    if id_ is None:
        hint = suggest(cell, known, "; add it to the table of colleges")
        side.table.report(row, column, f"unknown college {quote(cell)}{hint}" if cell else "the college is missing")
    return id_ or ""


def _scores_column(side: Side) -> Column | None:
    found = [c for c in side.mapping.unmapped(side.table) if c.is_numeric and headings.says(c, headings.SCORE)]
    if len(found) > 1:
        raise side.table.refuse(
            f"several columns could be the utility; choose with {' or '.join(flag('utility', c) for c in found)}"
        )
    return found[0] if found else None
