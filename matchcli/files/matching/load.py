"""Loading a matching. An unknown id is bad input; whether it is feasible is for the checks to say."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any

from pydantic import TypeAdapter
from pydantic_core import ValidationError

from matchcli.files.matching.origin import read_origin
from matchcli.files.schema.errors import report_errors
from matchcli.files.schema.matching import MatchingList, MatchingMap
from matchcli.files.text.document import Document, looks_like_json, parse_document
from matchcli.files.text.numbers import Mark, read_amount
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.files.text.size_limits import MAX_DIGITS
from matchcli.files.text.source import Source
from matchcli.model.amounts import Amount, spell
from matchcli.model.errors import Path, bad_input
from matchcli.model.market import Market, Placement
from matchcli.model.origins import LoadedMatching
from matchcli.model.vocabulary import Kind, Vocabulary

_Entry = tuple[Path, str, str | None, Amount | None, object]

_SLICE = 2000


def read_matching(
    source: Source, market: Market, columns: Sequence[str] = (), mark: Mark | None = None
) -> LoadedMatching:
    """The matching in a JSON file, a YAML file or a table, which are told apart by content."""
    if source.is_workbook or not _is_document(source.text()):
        from matchcli.files.matching.from_table import table_document

        if document := table_document(source, market, columns, mark):
            return matching_from(document, market, source.notes)
    return matching_from(parse_document(source), market, source.notes)


def is_resolved(entries: Sequence[object], market: Market) -> bool:
    """Whether these are placements that reading would not change, as those from a reader or a solver are."""
    wages = set()
    for entry in entries:
        if type(entry) is not Placement or type(entry.wage) not in (int, Decimal):
            return False
        if entry.student not in market.students or entry.college not in market.colleges:
            return False
        if entry.round is not None and not (market.has_several_places and type(entry.round) is int and entry.round > 0):
            return False
        wages.add(str(entry.wage))
    return all(re.fullmatch(rf"\d{{1,{MAX_DIGITS}}}(\.\d{{1,{MAX_DIGITS}}})?", wage) for wage in wages)


def known_id(kind: Kind, given: str, known: Collection[str], words: Vocabulary) -> str:
    """The id for an option that gives it, or a name that only one has. Raises InputError."""
    given = unicodedata.normalize("NFC", given)
    bearers = [given] if given in known else [id_ for id_, name in words.names.get(kind, {}).items() if name == given]
    if len(bearers) > 1:
        raise bad_input(f"several {kind}s are called {quote(given)}; give one of the ids {few(sorted(bearers))}")
    if not bearers:
        raise bad_input(_unknown(kind, given, known))
    return bearers[0]


def _unknown(kind: str, id_: str, known: Collection[str]) -> str:
    return f"unknown {kind} {quote(id_)}" + suggest(id_, known, "; is this the right market?")


def _is_document(text: str) -> bool:
    key = r"""^[ {]*["']?(matching|status|students)["']? *:(\s|$)"""
    return looks_like_json(text) or re.search(key, text, re.MULTILINE) is not None


def matching_from(document: Document, market: Market, notes: list[str]) -> LoadedMatching:
    _check_kind(document)
    placements = []
    for path, student, college, wage, stated in _entries(document):
        if student not in market.students:
            document.report(path, _unknown("student", student, market.students))
        if college is not None and college not in market.colleges:
            document.report(path, _unknown("college", college, market.colleges))
        elif college is not None and student in market.students:
            if wage is None:
                wage = _only_wage(market, student, college, path, document)
            number = _round(stated, path, document) if market.has_several_places else None
            placements.append(Placement(student, college, wage, round=number))
    document.raise_problems()
    return LoadedMatching(placements, read_origin(document.data, market, placements, notes))


def _check_kind(document: Document) -> None:
    data = document.data
    if type(data) is not dict:
        message = "expected a 'matching' key, or a table with the columns student and college"
        raise document.refuse((), f"{message}, found {quote(data)}")
    if data.get("matching") is not None:
        return
    if data.get("status") == "error":
        errors = data.get("errors")
        first = errors[0].get("message") if type(errors) is list and errors and type(errors[0]) is dict else None
        because = f": {first}" if isinstance(first, str) else ""
        raise document.refuse((), f"this is the error result of an earlier command, not a matching{because}")
    if "matching" in data and data.get("status") in ("none", "unknown"):
        message = f"the search ended with status '{data['status']}', so it has no matching"
        raise document.refuse(("matching",), f"{message}; to check its best attempt, pipe it through `jq .closest`")
    if "matching" in data:
        raise document.refuse(("matching",), "'matching' is empty; write [] if nobody is placed")
    if "students" in data and "colleges" in data:
        raise document.refuse((), "this is a market, not a matching; are the two swapped? The market comes first")
    near = next((key for key in data if suggest(key, ["matching"])), None)
    hint = f"; did you mean it by {quote(near)}?" if near else "; put the placements under it"
    raise document.refuse((), f"the key 'matching' is missing{hint}")


def _entries(document: Document) -> Iterator[_Entry]:
    """The document's placements. They are validated a slice at a time, which bounds the cost of a million faults."""
    matching = document.data["matching"]
    by_student = type(matching) is dict
    if not by_student and type(matching) is not list:
        raise document.refuse(("matching",), f"expected a list or a mapping, found {quote(matching)}")
    schema: TypeAdapter[Any] = TypeAdapter(MatchingMap if by_student else MatchingList)
    items = list(matching.items()) if by_student else matching
    for start in range(0, len(items), _SLICE):
        try:
            part = schema.validate_python({"matching": type(matching)(items[start : start + _SLICE])})["matching"]
        except ValidationError as error:
            report_errors(error, document, lambda _: (), start)
            continue
        if by_student:
            for student, place in part.items():
                for college, wage in (place or {None: None}).items() if type(place) is dict else [(place, None)]:
                    yield ("matching", student), student, college, wage, None
        else:
            for index, entry in enumerate(part, start):
                yield ("matching", index), entry["student"], entry["college"], entry.get("wage"), entry.get("round")


def _round(stated: object, path: Path, document: Document) -> int | None:
    with suppress(ValueError):
        if stated is None or (isinstance(number := read_amount(stated), int) and number > 0):
            return None if stated is None else int(number)
    document.report(path, f"expected a round such as 1 or 2, or none, found {quote(stated)}")
    return None


def _only_wage(market: Market, student_id: str, college_id: str, path: Path, document: Document) -> Amount | None:
    student, college = market.students[student_id], market.colleges[college_id]
    wages = college.wages_for(student)
    if college_id in (fixed := dict(market.fixed_places(student_id))):
        return college.money(fixed[college_id])
    if len(wages) > 1:
        wages = tuple(wage for listed, wage in student.contracts if listed == college_id)
    if len(wages) > 1:
        choices = " or ".join(spell(college.money(wage)) for wage in wages[:10])
        document.report(path, f"{quote(student_id)} could earn {choices} at {quote(college_id)}; add the 'wage'")
    return college.money(wages[0]) if wages else None
