"""The colleges' own lists of students: in a table of their own, or in further columns of the table of colleges."""

from decimal import Decimal

from matchcli.files.tables.cells import Line
from matchcli.files.text.quoting import few, quote, suggest
from matchcli.importers.draft import Draft, in_tiers
from matchcli.importers.recipe.format.schema import CollegesRecipe, ListsRecipe, RankingsRecipe
from matchcli.importers.recipe.tables.lists import Listed, Lists
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.importers.recipe.tables.open_table import OpenTable
from matchcli.model.amounts import product

CollegeLists = dict[str, list[Listed]]


def read_rankings(
    source: OpenTable, recipe: RankingsRecipe, students: NameFinder, colleges: NameFinder
) -> CollegeLists:
    kind = recipe.of.removesuffix("s")
    table, column = source.table, source.id_column()
    owners = []
    for row, cell in zip(table.rows, source.ids(kind)):
        owners.append(colleges.find(cell) or "")
        if not owners[-1]:
            hint = suggest(cell, colleges.known, f"; it is not among the {kind}s")
            message = f"unknown {kind} {quote(cell)}{hint}" if cell else f"the {kind} is missing"
            table.report(row, column, message, "unknown owner" if cell else "no id", cell)
    return _read(
        source, recipe, Lists(source, recipe, students, "student"), list(zip(table.rows, owners)), recipe.score
    )


def read_own_lists(
    source: OpenTable, recipe: CollegesRecipe, ids: list[str], students: NameFinder, draft: Draft
) -> CollegeLists | None:
    """The lists in the table of colleges, if it has any. Its fixed and forbidden students go to the draft."""
    lists, rows = Lists(source, recipe, students, "student"), list(zip(source.table.rows, ids))
    for kind, headings in (("fixed", recipe.fixed), ("forbidden", recipe.forbidden)):
        for column in [source.column(heading, kind) for heading in headings]:
            for row, id_ in rows:
                for student in filter(draft.students.__contains__, lists.names_in(row, column)):
                    if fault := draft.promise(kind, student, id_):
                        source.table.report(row, column, fault)
    return _read(source, recipe, lists, rows, None) if recipe.has_lists else None


def read_lists(source: OpenTable, recipe: ListsRecipe, ids: list[str], students: NameFinder) -> CollegeLists:
    """The lists in a table that has a row for each of these ids."""
    return _read(source, recipe, Lists(source, recipe, students, "student"), list(zip(source.table.rows, ids)), None)


def move_lists_to_groups(draft: Draft) -> None:
    """Move each group's list from its colleges, which were all given it, to the group."""
    for entry in draft.groups.values():
        for college in map(draft.colleges.__getitem__, entry["colleges"]):
            entry.update({key: college.pop(key) for key in ("utilities", "ranking") if key in college})


def with_the_unlisted(draft: Draft, college_lists: CollegeLists, applicants: dict[str, set[str]]) -> CollegeLists:
    """The lists, each followed by a tie of the applicants that it leaves out. These get half of the lowest score."""
    everyone = [one for listed in college_lists.values() for one in listed]
    last, scores = 1 + max((one.rank for one in everyone), default=0), [one.score for one in everyone]
    lowest = min((score for score in scores if score is not None and score > 0), default=1)
    score = product(lowest, Decimal("0.5")) if set(scores) - {None} else None
    place, longer = {id_: at for at, id_ in enumerate(draft.students)}, {}
    for college in draft.colleges:
        listed = college_lists.get(college, [])
        unlisted = applicants.get(college, set()) - {one.name for one in listed}
        longer[college] = listed + [Listed(id_, last, score) for id_ in sorted(unlisted, key=place.__getitem__)]
    return longer


def apply_college_lists(
    draft: Draft, college_lists: CollegeLists, applicants: dict[str, set[str]], source: str
) -> None:
    """Give each college utilities if the lists have scores, or else a ranking. Whoever is left out is unacceptable."""
    scored = any(one.score is not None for listed in college_lists.values() for one in listed)
    for id_, entry in draft.colleges.items():
        best: dict[str, Listed] = {}
        for one in sorted(college_lists.get(id_, ()), key=lambda one: one.rank):
            if one.name in draft.students:
                best.setdefault(one.name, one)
        if scored:
            entry["utilities"] = {name: one.score for name, one in best.items()}
        else:
            entry["ranking"] = in_tiers((one.rank, name) for name, one in best.items())
    if silent := [id_ for id_ in draft.colleges if applicants.get(id_) and not college_lists.get(id_)]:
        draft.warn(source, f"{few(silent)} rank nobody, and so take nobody; list their applicants, tied if need be")
    if left_out := sum(
        len(applicants.get(id_, set()) - {one.name for one in listed}) for id_, listed in college_lists.items()
    ):
        draft.notes.append(
            f"{left_out:,} of the applications are not on the college's list, and so are unacceptable; "
            "with --colleges-unlisted last they come last"
        )


def _read(
    source: OpenTable, recipe: ListsRecipe, lists: Lists, rows: list[tuple[Line, str]], score: str | None
) -> CollegeLists:
    table, scores = source.table, source.optional(score, "utility")
    table.settle_mark([scores])
    college_lists: CollegeLists = {}
    for row, id_ in rows:
        if lists.one_row_each and id_ and id_ in college_lists:
            table.report(row, None, f"{quote(id_)} has two rows; keep one")
        listed = lists.read(row)
        if scores:
            number = table.amount(row, scores)
            listed = [Listed(one.name, -number, number) for one in listed if number is not None]
        college_lists.setdefault(id_, []).extend([Listed(one.name, 0) for one in listed] if recipe.all_tied else listed)
    return college_lists
