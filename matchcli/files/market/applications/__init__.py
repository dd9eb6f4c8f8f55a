"""Applications and criteria, written out as the lists, scores and wages of an ordinary market.

`traits` says who has which value, `criteria` who meets what, and `slips` where a value looks mistyped. `write_out`
takes the steps, and `by_wage` makes the lists of the students who ranked nothing.
"""

from matchcli.files.market.optional_keys import StudentKeys
from matchcli.files.schema.market import MarketFile

_STUDENT_KEYS, _COLLEGE_KEYS = {"applies_to", "score", "cost", "traits"}, {"open_to", "favours"}


def has_applications(file: MarketFile, students_keys: StudentKeys) -> bool:
    """Whether the file has any of the keys that are written out here."""
    return bool(students_keys.used & _STUDENT_KEYS or set().union(*file["colleges"].values()) & _COLLEGE_KEYS)
