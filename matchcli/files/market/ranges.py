"""Wages given as `{from, to, step}`: both ends, and each multiple of the step between them."""

from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache

from matchcli.files.schema.market import RANGE_KEYS, MarketFile, WageRange, Wages
from matchcli.files.text.document import Document
from matchcli.files.text.size_limits import FREE_CONTRACTS, TOO_MANY_WAGES
from matchcli.model.amounts import Amount, in_units, spell
from matchcli.model.errors import Path


def is_by_type(wages: object, types: Collection[str | None]) -> bool:
    """Whether a college's `wages` are given for each type. A type that is called like a range's key stays a type."""
    if not isinstance(wages, dict):
        return False
    return not wages or any(key in types or key not in RANGE_KEYS for key in wages)


def amounts_in(wages: Wages) -> list[Amount]:
    """The amounts as they are written: for a range, its two ends and its step."""
    if isinstance(wages, dict):
        return [wages[key] for key in RANGE_KEYS]
    return wages if isinstance(wages, list) else [wages]


def highest_of(wages: Wages) -> Amount | None:
    return wages["to"] if isinstance(wages, dict) else max(amounts_in(wages), default=None)


@lru_cache(maxsize=4096)
def wages_between(low: int, high: int, step: int) -> tuple[int, ...]:
    """The range's wages in units, highest first."""
    return (high, *range((high - 1) // step * step, low, -step), low) if low < high else (high,)


def check_ranges(file: MarketFile, document: Document) -> bool:
    """Whether the file has any range. Raises InputError if one is faulty, or if they stand for too many wages."""
    sizes: dict[tuple[Amount, ...], int] = {}
    allowed, faults = FREE_CONTRACTS, len(document.found)
    for path, wages in _ranges(file):
        if fault := _fault_in(wages):
            document.report(path, fault)
        elif (key := tuple(amounts_in(wages))) not in sizes:
            (low, high, step), _ = in_units(list(key))
            sizes[key] = (high - low) // step + 1
            if (allowed := allowed - sizes[key]) < 0:
                raise document.refuse(path, TOO_MANY_WAGES)
    if len(document.found) > faults:
        document.raise_problems()
    return bool(sizes)


def _fault_in(wages: WageRange) -> str | None:
    if missing := [key for key in RANGE_KEYS if not isinstance(wages.get(key), Amount)]:
        return f"a range needs a number for '{missing[0]}', as in {{from: 500, to: 2000, step: 100}}"
    if not wages["step"]:
        return "a range's 'step' must be above 0"
    if wages["from"] > wages["to"]:
        return f"nothing lies from {spell(wages['from'])} to {spell(wages['to'])}; put the lower end in 'from'"
    return None


def _ranges(file: MarketFile) -> Iterator[tuple[Path, WageRange]]:
    def among(path: Path, entries: Mapping[str, object]) -> Iterator[tuple[Path, WageRange]]:
        if dict in map(type, entries.values()):
            yield from (((*path, key), wages) for key, wages in entries.items() if isinstance(wages, dict))

    for id_, college in file["colleges"].items():
        wages = college.get("wages")
        if isinstance(wages, dict) and is_by_type(wages, file.get("types", ())):
            yield from among(("colleges", id_, "wages"), wages)
        else:
            yield from among(("colleges", id_), {"wages": wages})
        yield from among(("colleges", id_, "offers"), college.get("offers", {}))
    for id_, student in file["students"].items():
        if "cost" in student:
            yield from among(("students", id_), {"cost": student["cost"]})
