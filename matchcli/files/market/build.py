"""From a file that fits the schema to a Market, checking what refers to what."""

from collections.abc import Collection
from dataclasses import replace

from matchcli.files.market.applications import has_applications
from matchcli.files.market.build_college import Types, build_college
from matchcli.files.market.build_group import build_group, memberships
from matchcli.files.market.build_student import StudentBuilder
from matchcli.files.market.build_vocabulary import build_vocabulary
from matchcli.files.market.fixing import read_promises
from matchcli.files.market.optional_keys import StudentKeys
from matchcli.files.market.ranges import check_ranges
from matchcli.files.schema.market import CollegeEntry, MarketFile
from matchcli.files.text.document import Document
from matchcli.files.text.quoting import quote
from matchcli.model.errors import Path, Problem, spell_path
from matchcli.model.market import Basis, College, Market, Places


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
    known, has_ranges = set(student_ids), check_ranges(file, document)
    colleges, group_of = {}, memberships(file, college_ids, document)
    keys = StudentKeys(file)
    writer = None
    if has_applications(file, keys):
        from matchcli.files.market.applications.write_out import ApplicationsWriter

        writer = ApplicationsWriter(file, student_ids, college_ids, document)
    entries = {id_: writer.college_entry(id_) for id_ in file["colleges"]} if writer else file["colleges"]
    for id_ in sorted(entries):
        if college := build_college(id_, entries[id_], group_of.get(id_), types, known, document):
            colleges[id_] = college
    if writer:
        writer.give_scores(colleges.values())
    groups = {id_: build_group(id_, file, colleges, known, document) for id_ in sorted(file.get("groups", ()))}
    builder = StudentBuilder(colleges, college_ids, types, document)
    # Building in file order follows memory order, which is much faster on large markets.
    built = {id_: builder.build(id_, entry) for id_, entry in file["students"].items()}
    students = {id_: built[id_] for id_ in sorted(built)}
    market = Market(
        students, colleges, tuple(types), name=file.get("name"), groups=groups, stated_rule=file.get("rule")
    )
    market.stated_raises, market.has_ranges = file.get("raises"), has_ranges
    market.places = _places(keys, document)
    _check_rule(market, document)
    market.vocabulary = build_vocabulary(file, keys, market, document)
    for college in colleges.values():
        college.basis = _basis(file, college)
    if writer:
        market.applications = writer.applications
        writer.give_lists(market)
    _accept_all(market, _without_preferences(market))
    read_promises(keys, market, college_ids, document)
    excluded = builder.unpaid
    for student, forbidden in market.forbidden.items():
        for college_id in forbidden.intersection(colleges):
            excluded[college_id].add(student)
    if writer:
        writer.finish(market, excluded)
    _drop_scores(colleges, excluded)
    warnings = _located(_idle_budgets(entries) + (writer.warnings if writer else []), document)
    return replace(market, warnings=tuple(map(str, warnings))), warnings


def _basis(file: MarketFile, college: College) -> Basis:
    keys = {*file["colleges"][college.id], *(file["groups"][college.group] if college.group else ())}
    return "utilities" if not college.ordinal else "ranking" if "ranking" in keys else "nothing"


def _check_rule(market: Market, document: Document) -> None:
    """Report the first minimum, group and so on that the market's rule does not define."""
    if market.raises_by_merit and market.rule != "order":
        document.report(("raises",), "'raises: by_merit' needs 'rule: order'; state that, or leave 'raises' out")
    college = next((college for college in market.colleges.values() if college.has_minimum), None)
    if college and market.goes_by_merit:
        why = f"under 'rule: {market.rule}' a college takes students one at a time, so it cannot open for a whole team"
        document.report(("colleges", college.id, "min_students"), f"{why}; remove the minimums, or use 'rule: total'")
    if market.groups and market.rule == "line":
        why = "under 'rule: line' each college has its own line, and nothing says which of them stops at a shared limit"
        document.report(("groups", next(iter(market.groups))), f"{why}; remove the groups, or use 'rule: order'")
    if market.places and market.has_several_places:
        path = ("students", next(iter(market.places.max_places)), "max_places")
        if market.rule == "line":
            why = "under 'rule: line' a later round would hand out the money at which the line had stopped"
            document.report(path, f"{why}; allow one place each, or use 'rule: order'")
        if college:
            why = f"{quote(college.id)} has a minimum, which it might meet only with students from several rounds"
            document.report(path, f"{why}; allow one place each, or remove the minimums")


def _places(keys: StudentKeys, document: Document) -> Places | None:
    """The students' `max_places` and `max_total`; None if all may have one place at any wage."""
    places = Places(max_total=keys.given("max_total"))
    for id_, most in keys.given("max_places").items():
        if most > 1:
            places.max_places[id_] = most
        elif not most:
            message = "this is at least 1; for a student who may have nothing, write an empty list of colleges"
            document.report(("students", id_, "max_places"), message)
    return places if places.max_places or places.max_total else None


def _drop_scores(colleges: dict[str, College], excluded: dict[str, set[str]]) -> None:
    """Bar each college from the students whom it offers no wage or to whom it is forbidden, however it scores them."""
    for id_, students in excluded.items():
        scores = colleges[id_].scores
        if not students.isdisjoint(scores):
            colleges[id_].barred = {s: score for s, score in scores.items() if s in students}
            colleges[id_].scores = {s: score for s, score in scores.items() if s not in students}


def _idle_budgets(entries: dict[str, CollegeEntry]) -> list[tuple[Path, str]]:
    message = "has a budget but no 'wages' or 'offers', so it can take nobody"
    return [(("colleges", c), message) for c, entry in entries.items() if entry.get("budget") and _pays_nobody(entry)]


def _located(warnings: list[tuple[Path, str]], document: Document) -> list[Problem]:
    lines = document.lines(path for path, _ in warnings)
    return [Problem(document.name, spell_path(path), lines[path], message) for path, message in warnings]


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


def _without_preferences(market: Market) -> list[list[College]]:
    """The colleges with neither utilities nor a ranking, in lists: one for each group in which nobody has any."""
    found = []
    for college in (college for college in market.colleges.values() if college.basis == "nothing"):
        group = market.groups.get(college.group or "")
        if group is None or not group.has_shared_preferences:
            found.append([college])
        elif college.id == group.colleges[0]:
            found.append([market.colleges[id_] for id_ in group.colleges])
    return found


def _accept_all(market: Market, indifferent: list[list[College]]) -> None:
    """Let each list of colleges accept all its applicants, with one tier for each type among them."""
    heights: list[dict[str, int]] = [{} for _ in indifferent]
    at = {college.id: applicants for colleges, applicants in zip(indifferent, heights) for college in colleges}
    height = {name: -index for index, name in enumerate(market.types)}
    for student in market.students.values() if at else ():
        for id_, _ in student.contracts:
            if id_ in at:
                at[id_][student.id] = height.get(student.type, 0)
    for colleges, applicants in zip(indifferent, heights):
        tier = {level: n for n, level in enumerate(sorted(set(applicants.values())), 1)}
        scores = {student: tier[level] for student, level in applicants.items()}
        for college in colleges:
            college.scores = scores
