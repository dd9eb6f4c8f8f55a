"""The file's names, addresses, words and unit."""

from collections.abc import Mapping

from matchcli.files.schema.market import MarketFile
from matchcli.files.text.document import Document
from matchcli.model.market import Market
from matchcli.model.text import visible
from matchcli.model.units import Unit
from matchcli.model.vocabulary import Kind, Vocabulary

_Entries = Mapping[str, Mapping[str, object]]


def build_vocabulary(file: MarketFile, students_keys: set[str], market: Market, document: Document) -> Vocabulary:
    """The vocabulary of the file, in which what is blank counts as not given."""
    students = file["students"] if students_keys & {"name", "email", "applies_to"} else {}
    sections: dict[Kind, _Entries] = {
        "student": students,
        "college": file["colleges"],
        "group": file.get("groups", {}),
    }
    names = {kind: given for kind, entries in sections.items() if (given := _given(entries, "name"))}
    written = file.get("words", {})
    # These are put into our own headings and sentences, wherever those go, so no control code may be left in them.
    words = {key: text for key, word in written.items() if (text := visible(str(word).strip()))}
    for ours in written:
        if (singular := ours.removesuffix("s")) not in written:
            document.report(("words", ours), f"this is a plural; add its singular, as '{singular}'")
    unit = Unit(visible(" ".join(file.get("unit", "").split())))
    if unit.name[:1].isdigit():
        document.report(("unit",), "expected what the amounts are counted in, such as £ or hours, with no number")
    # A capacity with offers is in the unit if one is stated. Otherwise a student who costs 2 takes two seats.
    in_seats = frozenset(
        id_
        for id_, entry in file["colleges"].items()
        if (_has_only_seats(file, market, id_) if unit else "capacity" in entry)
    )
    ids = {kind: list(sections[kind]) for kind in names}
    vocabulary = Vocabulary(words, names, _given(students, "email"), ids, unit=unit, in_seats=in_seats)
    vocabulary.unranked = frozenset(id_ for id_, entry in students.items() if "applies_to" in entry)
    vocabulary.nobody_ranks = 0 < len(vocabulary.unranked) == len(market.students)
    vocabulary.in_rounds = market.has_several_places
    return vocabulary


def _has_only_seats(file: MarketFile, market: Market, id_: str) -> bool:
    """Whether everyone costs the college 1, and that is not 1 of the unit, out of its own budget or its group's."""
    college = market.colleges[id_]
    shares_a_budget = college.group is not None and "budget" in file.get("groups", {})[college.group]
    return college.counts_seats() and "budget" not in file["colleges"][id_] and not shares_a_budget


def _given(entries: _Entries, key: str) -> dict[str, str]:
    return {id_: text for id_, entry in entries.items() if key in entry and (text := str(entry[key]).strip())}
