"""A recipe and its tables to a draft of the market.

1. The colleges and their groups come first, since the students' cells name them.
2. The students' table gives the applications, in whatever layout.
3. The colleges' preferences come from their own lists or their groups', or else from each student's score.
4. Limits and wages are settled, and choices that are not open to a student are forbidden.
"""

from collections.abc import Mapping

from matchcli.files.tables.table import Table, raise_problems
from matchcli.importers.draft import Draft
from matchcli.importers.recipe.format.schema import Recipe
from matchcli.importers.recipe.market.applications import (
    Pairs,
    by_pair,
    fill_lists,
    fill_offers,
    fill_preferences,
    untie_wages,
)
from matchcli.importers.recipe.market.eligibility import apply_eligibility
from matchcli.importers.recipe.market.wages import settle_wages
from matchcli.importers.recipe.parts.colleges import Colleges
from matchcli.importers.recipe.parts.groups import Groups
from matchcli.importers.recipe.parts.rankings import (
    CollegeLists,
    apply_college_lists,
    move_lists_to_groups,
    read_lists,
    read_own_lists,
    read_rankings,
    with_the_unlisted,
)
from matchcli.importers.recipe.parts.students import Students
from matchcli.importers.recipe.tables.names_and_emails import add_names_and_emails
from matchcli.importers.recipe.tables.open_table import OpenTable


def build(recipe: Recipe, tables: Mapping[str, Table]) -> Draft:
    """The draft of the market.

    `tables` has a table, not yet begun, for each part that names a file. Raises InputError.
    """
    draft = Draft(types=list(recipe.types) or None, words={str(ours): theirs for ours, theirs in recipe.words.items()})
    draft.rule, draft.unit = recipe.rule, recipe.unit
    colleges = (
        Colleges(OpenTable(tables["colleges"], recipe.colleges), recipe.colleges) if "colleges" in tables else None
    )
    groups = _groups(recipe, tables, colleges, draft) if colleges and recipe.colleges.group else None
    if colleges:
        colleges.read(draft)
    else:
        draft.colleges = {name: {"capacity": recipe.colleges.default_capacity} for name in recipe.colleges.names}
    students = _students(recipe, tables["students"], colleges, draft)
    college_lists = _college_lists(recipe, tables, students, colleges, draft)
    group_lists = _group_lists(recipe, tables, students, groups, draft) if groups else None
    raise_problems(*tables.values())
    pairs, terms = by_pair(students.applications, draft), colleges.terms if colleges else {}
    fill_lists(draft, pairs)
    fill_offers(draft, pairs, students, terms)
    source = next(tables[part].name for part in ("rankings", "groups", "colleges", "students") if part in tables)
    if groups and group_lists is not None:
        college_lists = {college: group_lists.get(id_, []) for id_, own in groups.members.items() for college in own}
    if college_lists is not None:
        applicants = _applicants(pairs)
        if recipe.colleges.unlisted == "last":
            shared = groups.members.values() if groups and group_lists is not None else ()
            of_groups = {id_: set().union(*(applicants.get(c, ()) for c in own)) for own in shared for id_ in own}
            college_lists = with_the_unlisted(draft, college_lists, applicants | of_groups)
        apply_college_lists(draft, college_lists, applicants, source)
        if group_lists is not None:
            move_lists_to_groups(draft)
    elif not fill_preferences(draft, pairs, students.source.table, by_merit=recipe.students.best == "lowest"):
        draft.notes.append("no utilities are given, so each college accepts all its applicants, tied within a type")
    settle_wages(draft, terms, recipe.colleges.capacity_counts == "students")
    if recipe.students.all_tied or recipe.students.unlisted == "last":
        untie_wages(draft)
    if colleges:
        apply_eligibility(draft, recipe.colleges.open_to, students, colleges)
        add_names_and_emails(
            colleges.source, recipe.colleges.name, None, zip(colleges.source.table.rows, colleges.ids), draft.colleges
        )
    if groups and groups.own:
        table, own = groups.own
        add_names_and_emails(table, own.name, None, zip(table.table.rows, groups.ids), draft.groups)
    raise_problems(*tables.values())
    return draft


def _groups(recipe: Recipe, tables: Mapping[str, Table], colleges: Colleges, draft: Draft) -> Groups:
    own = (OpenTable(tables["groups"], recipe.groups), recipe.groups) if recipe.groups else None
    groups = Groups(colleges.source, recipe.colleges, own)
    groups.read(colleges.ids, draft)
    return groups


def _students(recipe: Recipe, table: Table, colleges: Colleges | None, draft: Draft) -> Students:
    source = OpenTable(table, recipe.students, also=[rule.student for rule in recipe.colleges.open_to])
    if not table.rows and not source.left_out:
        raise table.refuse("this table has a header, but no rows under it; export it again with the answers")
    if not table.rows and not table.problems:
        raise table.refuse("every row of this table is left out, so there are no students")
    finder = source.finder(draft.colleges)
    if colleges:
        finder = source.finder(filter(None, colleges.known), colleges.aliases, recipe.colleges.in_labels)
    students = Students(source, recipe.students, recipe.types, finder)
    students.read(draft)
    return students


def _college_lists(
    recipe: Recipe, tables: Mapping[str, Table], students: Students, colleges: Colleges | None, draft: Draft
) -> CollegeLists | None:
    everyone, college_lists = _everyone(students, draft), None
    if colleges:
        college_lists = read_own_lists(
            colleges.source, recipe.colleges, colleges.ids, colleges.source.finder(everyone), draft
        )
    if recipe.rankings and recipe.rankings.of == "colleges":
        source = OpenTable(tables["rankings"], recipe.rankings)
        owners = source.finder(colleges.known, colleges.aliases) if colleges else source.finder(draft.colleges)
        college_lists = read_rankings(source, recipe.rankings, source.finder(everyone), owners)
    return college_lists


def _group_lists(
    recipe: Recipe, tables: Mapping[str, Table], students: Students, groups: Groups, draft: Draft
) -> CollegeLists | None:
    if recipe.rankings and recipe.rankings.of == "groups":
        source = OpenTable(tables["rankings"], recipe.rankings)
        owners = source.finder(dict.fromkeys([*groups.ids, *groups.members]))
        return read_rankings(source, recipe.rankings, source.finder(_everyone(students, draft)), owners)
    if groups.own and groups.own[1].has_lists:
        source, own = groups.own
        return read_lists(source, own, groups.ids, source.finder(_everyone(students, draft)))
    return None


def _everyone(students: Students, draft: Draft) -> list[str]:
    """The ids of all students, with those who take no part, since a college may still list them."""
    return [*draft.students, *filter(None, students.source.ids("student", students.source.left_out))]


def _applicants(pairs: Pairs) -> dict[str, set[str]]:
    applicants: dict[str, set[str]] = {}
    for student, college in pairs:
        applicants.setdefault(college, set()).add(student)
    return applicants
