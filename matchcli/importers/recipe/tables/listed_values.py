"""The values that a cell lists, where a criterion compares a college's with a student's."""

import re
from collections.abc import Callable, Collection

from matchcli.files.tables.cells import comparable, is_nothing, is_yes_or_no, means_yes, tidy_id

_ALWAYS = re.compile(r"[;|\n\u3001]")
_USUALLY = re.compile(r",? or |[,/]")


def _pieces(cell: str, separators: re.Pattern[str]) -> list[str]:
    if is_nothing(cell):  # N/A is not N and A
        return [cell.strip()] if cell.strip() else []
    return [tidy_id(piece) for piece in separators.split(cell) if piece.strip()]


def values_in(cell: str) -> list[str]:
    """Each value that the cell lists, whatever stands between them."""
    return [part for piece in _pieces(cell, _ALWAYS) for part in _pieces(piece, _USUALLY)]


def value_reader(students: Collection[str], colleges: Collection[str]) -> Callable[[str], list[str]]:
    """The function from a cell of these two columns to its values.

    Where both say only yes or no, those get one spelling, and a blank is no. A comma or a slash separates values,
    unless the columns show it to be within names, as in `Engineering, Civil`.
    """
    if is_yes_or_no([*students, *colleges]):
        return lambda cell: ["Yes" if means_yes(cell) else "No"]
    hers, theirs = ({comparable(p): p for cell in own for p in _pieces(cell, _ALWAYS)} for own in (students, colleges))
    compound = {key: parts for key, piece in (hers | theirs).items() if len(parts := _pieces(piece, _USUALLY)) > 1}
    stand_alone = any(
        comparable(part) in hers or comparable(part) in theirs for own in compound.values() for part in own
    )
    if not stand_alone and any(key in hers and key in theirs for key in compound):
        return lambda cell: _pieces(cell, _ALWAYS)
    return values_in
