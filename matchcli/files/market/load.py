"""Loading a market: document, schema, model."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from pydantic import TypeAdapter
from pydantic_core import ValidationError

from matchcli.files.market.build import build_market
from matchcli.files.market.kinds import NOT_A_MARKET, other_kind
from matchcli.files.schema.errors import report_errors
from matchcli.files.schema.fields import MOST_FAULTS, Context, TooManyFaultsError
from matchcli.files.schema.market import FORMAT_VERSION, CollegeEntry, GroupEntry, MarketFile, StudentEntry, Words
from matchcli.files.text.document import Document, parse_document
from matchcli.files.text.numbers import read_amount
from matchcli.files.text.quoting import quote
from matchcli.files.text.source import Source
from matchcli.model.errors import Path, Problem
from matchcli.model.market import Market

MARKET_SCHEMA = TypeAdapter(MarketFile)

_SECTIONS = {"students": 2000, "colleges": 20}  # entries validated at a time
_ENTRIES: dict[object, type] = {
    "students": StudentEntry,
    "colleges": CollegeEntry,
    "groups": GroupEntry,
    "words": Words,
}


@dataclass
class LoadedMarket:
    """The model, beside the validated file and the document that locates things in it."""

    market: Market
    file: MarketFile
    document: Document
    warnings: list[Problem]


def read_market(source: Source) -> LoadedMarket:
    """The market in a JSON or YAML file. Its warnings include those about the file's encoding."""
    loaded = load_document(parse_document(source))
    loaded.warnings[:0] = source.warnings
    loaded.market.warnings = tuple(map(str, loaded.warnings))
    return loaded


def load_document(document: Document) -> LoadedMarket:
    """The market in a parsed document. Raises InputError with all its problems, up to the cap."""
    _check_kind(document)
    data = document.data
    names = {key: data[key].keys() if type(data.get(key)) is dict else None for key in _SECTIONS}
    file = _validate(document)
    if names["students"] is None or names["colleges"] is None or (data.keys() - file.keys()) & {"types", "groups"}:
        document.raise_problems()  # without these, every reference would be reported as well
    market, warnings = build_market(file, names["students"] or (), names["colleges"] or (), document)
    document.raise_problems()
    document.data = None
    return LoadedMarket(market, file, document, warnings)


def _check_kind(document: Document) -> None:
    data = document.data
    if type(data) is not dict:
        hint = "; a table needs `matchcli import`, unless market and matching are swapped" if type(data) is str else ""
        raise document.refuse((), f"expected a market with 'students' and 'colleges', found {quote(data)}{hint}")
    if kind := other_kind(data):
        raise document.refuse((), NOT_A_MARKET[kind])
    try:
        version = read_amount(data.get("version", FORMAT_VERSION))
    except ValueError:
        return  # the schema reports it
    if version > FORMAT_VERSION:
        message = f"format version {version} is newer than this program's {FORMAT_VERSION}; upgrade matchcli"
        raise document.refuse(("version",), message)
    if version == 0:
        document.report(("version",), f"there is no format version 0; write {FORMAT_VERSION}")


def _validate(document: Document) -> MarketFile:
    """The parts of the file that pass the schema, so that their references can be checked as well.

    Going in batches bounds the work and memory that a file with a million faults can cost.
    """
    data, context = document.data, Context()
    head = data | {section: {} for section in _SECTIONS if type(data.get(section)) is dict}
    file: MarketFile = _sound_part(head, (), document, context)
    sections: Any = file
    for section, size in _SECTIONS.items():
        for batch in _batches(data.get(section), size):
            sections[section].update(_sound_part(batch, (section,), document, context)[section])
    return file


def _sound_part(entries: dict[str, Any], path: tuple[str, ...], document: Document, context: Context) -> Any:
    """The validated file that has just these entries at this path, less those that had to be reported."""
    empty: dict[str, Any] = {section: {} for section in _SECTIONS}
    context.faults = 0
    try:
        return MARKET_SCHEMA.validate_python(empty | {path[0]: entries} if path else entries, context=context)
    except ValidationError as error:
        faulty = {where[len(path)] for where in report_errors(error, document, _keys_at)}
    except TooManyFaultsError as error:
        if not path or len(entries) == 1:
            where = (*path, *entries) if path else ()
            raise document.refuse(where, f"more than {MOST_FAULTS:,} values are wrong here, such as: {error}") from None
        for id_, entry in entries.items():  # one at a time, the errors come with their places
            _sound_part({id_: entry}, path, document, context)
        faulty = set(entries)
    sound = {key: entry for key, entry in entries.items() if key not in faulty}
    return MARKET_SCHEMA.validate_python(empty | {path[0]: sound} if path else sound | empty)


def _batches(section: object, size: int) -> Iterator[dict[str, Any]]:
    entries = iter(section.items() if type(section) is dict else ())
    while batch := dict(islice(entries, size)):
        yield batch


def _keys_at(path: Path) -> Collection[str]:
    return (_ENTRIES.get(path[0], CollegeEntry) if path else MarketFile).__annotations__.keys()
