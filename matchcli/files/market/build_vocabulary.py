"""The file's names, addresses, words and unit."""

from collections.abc import Mapping

from matchcli.files.market.optional_keys import StudentKeys
from matchcli.files.schema.market import MarketFile
from matchcli.files.text.document import Document
from matchcli.model.market import Market
from matchcli.model.text import visible
from matchcli.model.units import Unit
from matchcli.model.vocabulary import Kind, Vocabulary

_Entries = Mapping[str, Mapping[str, object]]


def build_vocabulary(file: MarketFile, keys: StudentKeys, market: Market, document: Document) -> Vocabulary:
    """The vocabulary of the file, in which what is blank counts as not given."""
    sections: dict[Kind, _Entries] = {"college": file["colleges"], "group": file.get("groups", {})}
    written_names: dict[Kind, dict[str, object]] = {"student": keys.given("name")}
    for kind, entries in sections.items():
        written_names[kind] = {id_: entry["name"] for id_, entry in entries.items() if "name" in entry}
    names = {kind: given for kind, texts in written_names.items() if (given := _not_blank(texts))}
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
    ids = {kind: list(sections.get(kind, file["students"])) for kind in names}
    vocabulary = Vocabulary(words, names, _not_blank(keys.given("email")), ids, unit=unit, in_seats=in_seats)
    vocabulary.unranked = frozenset(keys.given("applies_to"))
    vocabulary.nobody_ranks = 0 < len(vocabulary.unranked) == len(market.students)
    vocabulary.in_rounds = market.has_several_places
    return vocabulary


def _has_only_seats(file: MarketFile, market: Market, id_: str) -> bool:
    """Whether everyone costs the college 1, and that is not 1 of the unit, out of its own budget or its group's."""
    college = market.colleges[id_]
    shares_a_budget = college.group is not None and "budget" in file.get("groups", {})[college.group]
    return college.counts_seats() and "budget" not in file["colleges"][id_] and not shares_a_budget


def _not_blank(texts: Mapping[str, object]) -> dict[str, str]:
    return {id_: text for id_, written in texts.items() if (text := str(written).strip())}
