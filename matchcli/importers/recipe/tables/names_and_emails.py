"""Names and addresses. They are only shown, so a cell that cannot be one is left out, with a note."""

from collections.abc import Iterable, Sequence
from typing import Any

from matchcli.files.tables.cells import Line, comparable, fault_in
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import few
from matchcli.importers.recipe.tables.open_table import OpenTable


def add_names_and_emails(
    source: OpenTable,
    name: Sequence[str],
    email: str | None,
    rows: Iterable[tuple[Line, str]],
    entries: dict[str, dict[str, Any]],
) -> None:
    """Give the entries their names and addresses. Of several rows with one id, the first that has each counts."""
    rows = [(row, id_) for row, id_ in rows if id_ in entries]
    for field, headings in (("email", [email] if email else []), ("name", name)):
        columns = [_column(source, heading, field) for heading in headings]
        found: dict[str, str] = {}
        unusable, differing = [], []
        for row, id_ in rows if columns else ():
            cells = source.name_in(row, columns)
            text = " ".join(" ".join(cells).split())
            if any(map(fault_in, cells)) or (text and field == "email" and "@" not in text):
                unusable.append(id_)
            elif text and comparable(found.setdefault(id_, text)) != comparable(text):
                differing.append(id_)
        for id_, text in found.items():
            if text != id_:
                entries[id_] = {field: text, **entries[id_]}
        if unusable:
            source.table.note(f"left out the {field} of {few(dict.fromkeys(unusable))}, which is not one")
        if differing:
            source.table.note(f"the rows of {few(dict.fromkeys(differing))} differ in their {field}; took the first")


def _column(source: OpenTable, heading: str, role: str) -> Column:
    """The column with this heading, which keeps any other role that it has."""
    used = source.recipe.model_copy(update={role: None}).headings()
    return source.column(heading, None if heading in used else role)
