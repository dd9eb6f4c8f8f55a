"""From a file that fits the schema to a Market, checking what refers to what."""

from collections.abc import Collection
from dataclasses import replace

from matchcli.files.market.build_college import Types, build_college
from matchcli.files.market.build_student import StudentBuilder
from matchcli.files.market.fixing import read_promises
from matchcli.files.schema.market import MarketFile
from matchcli.files.text.document import Document
from matchcli.files.text.wording import quote
from matchcli.model.errors import Problem, spell_path
from matchcli.model.market import College, Market


def build_market(
    file: MarketFile, student_ids: Collection[str], college_ids: Collection[str], document: Document
) -> tuple[Market, list[Problem]]:
    """The market and its warnings. Problems go to the document, and the market is then unusable.

    The ids include those of entries that failed the schema, and so are not in `file`.
    """
    types = _types(file, document)
    for section, ids in (("students", student_ids), ("colleges", college_ids)):
        if "" in ids:
            document.report((section, ""), "an id cannot be empty")
    known = set(student_ids)
    colleges = {}
    for id_ in sorted(file["colleges"]):
        if college := build_college(id_, file["colleges"][id_], types, known, document):
            colleges[id_] = college
    builder = StudentBuilder(colleges, college_ids, types, document)
    # Building in file order follows memory order, which is much faster on large markets.
    built = {id_: builder.build(id_, entry) for id_, entry in file["students"].items()}
    market = Market({id_: built[id_] for id_ in sorted(built)}, colleges, tuple(types), name=file.get("name"))
    entries = file["colleges"]
    _accept_all(market, {c: colleges[c] for c in colleges if not entries[c].keys() & {"utilities", "ranking"}})
    read_promises(file, market, college_ids, document)
    excluded = builder.unpaid
    for student, forbidden in market.forbidden.items():
        for college_id in forbidden.intersection(colleges):
            excluded[college_id].add(student)
    _drop_scores(colleges, excluded)
    warnings = _idle_budgets(file, document)
    return replace(market, warnings=tuple(map(str, warnings))), warnings


def _drop_scores(colleges: dict[str, College], excluded: dict[str, set[str]]) -> None:
    """A college cannot take a student whom it offers no wage or to whom it is forbidden, however it scores her."""
    for id_, students in excluded.items():
        scores = colleges[id_].scores
        if not students.isdisjoint(scores):
            colleges[id_].barred = {s: score for s, score in scores.items() if s in students}
            colleges[id_].scores = {s: score for s, score in scores.items() if s not in students}


def _idle_budgets(file: MarketFile, document: Document) -> list[Problem]:
    idle = [("colleges", c) for c, entry in file["colleges"].items() if entry.get("budget") and _pays_nobody(entry)]
    message = "has a budget but no 'wages' or 'offers', so it can take nobody"
    lines = document.lines(idle)
    return [Problem(document.name, spell_path(path), lines[path], message) for path in idle]


def _pays_nobody(entry: Collection[str]) -> bool:
    return "wages" not in entry and "offers" not in entry


def _types(file: MarketFile, document: Document) -> Types:
    if "types" not in file:
        return {None: 0}
    types: Types = {}
    for index, name in enumerate(file["types"]):
        if name in types:
            document.report(("types", index), f"duplicate type {quote(name)}; list it once")
        types[name] = index
    if not types:
        raise document.refuse(("types",), "'types' is empty; name the types, or leave the key out")
    return types


def _accept_all(market: Market, colleges: dict[str, College]) -> None:
    """A college with neither utilities nor a ranking has one tier for each type among its applicants."""
    if not colleges:
        return
    height = {name: -index for index, name in enumerate(market.types)}
    for student in market.students.values():
        for id_, _ in student.contracts:
            if id_ in colleges:
                colleges[id_].scores[student.id] = height.get(student.type, 0)
    for college in colleges.values():
        tier = {level: n for n, level in enumerate(sorted(set(college.scores.values())), 1)}
        college.scores = {student: tier[level] for student, level in college.scores.items()}
