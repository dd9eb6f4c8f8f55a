"""PrefLib's ordinal formats (.soc, .soi, .toc, .toi): voters are students, and alternatives are colleges."""

import re

from matchcli.files.tables.cells import tidy_id
from matchcli.files.text.quoting import quote
from matchcli.files.text.source import Source
from matchcli.importers.draft import Draft
from matchcli.model.errors import bad_input
from matchcli.model.text import count

_ORDINAL = ("soc", "soi", "toc", "toi")
_FIELD = re.compile(r"#\s*([A-Z ]+?)\s*(\d{1,9})?\s*:(.*)", re.IGNORECASE)
_NUMBER = r"\s*\d{1,9}\s*"
_ENTRY = rf"{_NUMBER}|\s*\{{(?:{_NUMBER}(?:,{_NUMBER})*|\s*)\}}\s*"
# One line may stand for any number of voters, so a tiny file could stand for a huge market.
_FREE_CHOICES, _VOTER_COST, _CHOICES_PER_CHARACTER = 5_000_000, 8, 10


def import_preflib(source: Source, capacity: int) -> Draft:
    draft, fields = Draft(), {}
    names: dict[int, str] = {}
    ballots = []
    for line, text in enumerate(map(str.strip, source.text().split("\n")), 1):
        if field := _FIELD.fullmatch(text):
            if field[1].upper() == "ALTERNATIVE NAME" and field[2]:
                names[int(field[2])] = tidy_id(field[3]) or field[2]
            else:
                fields[field[1].upper()] = field[3].strip()
        elif text and not text.startswith("#"):
            ballots.append((line, text))
    _check_header(source, fields, names)
    draft.colleges = {name: {"capacity": capacity} for name in names.values()}
    parsed, size, allowed = [], 0, _FREE_CHOICES + _CHOICES_PER_CHARACTER * len(source.text())
    for line, text in ballots:
        try:
            voters, listed = _ballot(text, names)
        except ValueError as error:
            raise bad_input(str(error), source.name, line) from None
        size += voters * (_VOTER_COST + text.count(",") + 1)
        if size > allowed:
            message = (
                f"voters times their choices, plus {_VOTER_COST} for each voter, is above the limit of {allowed:,}"
            )
            raise bad_input(f"{message} for a file of this size", source.name, line)
        parsed.append((line, voters, listed))
    for line, voters, listed in parsed:
        for id_ in [f"v{len(draft.students) + number}" for number in range(1, voters + 1)]:
            draft.students[id_], draft.origins["students", id_] = {"preferences": listed}, (source.name, line)
    if fields.get("NUMBER VOTERS", str(len(draft.students))) != str(len(draft.students)):
        raise bad_input(
            f"the header promises {fields['NUMBER VOTERS']}, but there are {count(len(draft.students), 'voter')}",
            source.name,
            1,
        )
    draft.notes.append("voters became the students v1, v2, ..., and alternatives became colleges that accept everyone")
    return draft


def _check_header(source: Source, fields: dict[str, str], names: dict[int, str]) -> None:
    kind = fields.get("DATA TYPE", "soi").lower()
    if kind not in _ORDINAL:
        raise bad_input(
            f"this holds {quote(kind)} data; only the rankings {', '.join(_ORDINAL)} are read", source.name, 1
        )
    if not names:
        message = "expected lines such as '# ALTERNATIVE NAME 1: Kelp'; PrefLib's format from before 2022 is not read"
        raise bad_input(message, source.name, 1)
    if len(set(names.values())) < len(names):
        raise bad_input("two alternatives have the same name; rename one", source.name, 1)


def _ballot(text: str, names: dict[int, str]) -> tuple[int, list[str | list[str]]]:
    match = re.fullmatch(rf"({_NUMBER}):((?:{_ENTRY})(?:,(?:{_ENTRY}))*|\s*)", text)
    if not match:
        raise ValueError(f"expected 'COUNT: 1,2,{{3,4}}', found {quote(text)}")
    listed: list[str | list[str]] = []
    for entry in re.findall(r"\{[^}]*\}|\d+", match[2]):
        numbers = list(map(int, re.findall(r"\d+", entry)))
        if unknown := [number for number in numbers if number not in names]:
            raise ValueError(f"alternative {unknown[0]} has no name in the header")
        tie = [names[number] for number in numbers]
        listed += tie if len(tie) < 2 else [tie]
    return int(match[1]), listed
