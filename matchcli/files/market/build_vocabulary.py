"""The file's names, addresses and words."""

from collections.abc import Mapping

from matchcli.files.schema.market import MarketFile
from matchcli.files.text.document import Document
from matchcli.model.vocabulary import Kind, Vocabulary

_Entries = Mapping[str, Mapping[str, object]]


def build_vocabulary(file: MarketFile, document: Document) -> Vocabulary:
    """The vocabulary of the file, in which what is blank counts as not given."""
    sections: dict[Kind, _Entries] = {
        "student": file["students"],
        "college": file["colleges"],
        "group": file.get("groups", {}),
    }
    names = {kind: given for kind, entries in sections.items() if (given := _given(entries, "name"))}
    written = file.get("words", {})
    words = {key: text for key, word in written.items() if (text := str(word).strip())}
    for kind in sections:
        if f"{kind}s" in written and kind not in written:
            document.report(("words", f"{kind}s"), f"this is a plural; add its singular, as '{kind}'")
    return Vocabulary(words, names, _given(file["students"], "email"), {kind: list(sections[kind]) for kind in names})


def _given(entries: _Entries, key: str) -> dict[str, str]:
    return {id_: text for id_, entry in entries.items() if key in entry and (text := str(entry[key]).strip())}
