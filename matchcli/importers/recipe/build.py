"""A recipe and its tables to a draft of the market.

1. The colleges, their groups and their criteria come first, since the students' cells name them.
2. The students' table gives the applications, in whatever layout, and the requests.
3. The colleges' preferences come from their own lists or their groups', or else from each student's score.
4. Limits and wages are settled, and the criteria are written.
"""

from collections.abc import Mapping

from matchcli.files.tables.cells import loosely
from matchcli.files.tables.table import Table, raise_problems
from matchcli.files.text.quoting import quote, suggest
from matchcli.importers.draft import Draft
from matchcli.importers.recipe.format.schema import Recipe
from matchcli.importers.recipe.market.applications import Pairs, by_pair, fill_lists, fill_offers, fill_preferences
from matchcli.importers.recipe.market.eligibility import Eligibility
from matchcli.importers.recipe.market.one_application import fill_applications, fill_costs, fill_own_scores
from matchcli.importers.recipe.market.requests import Awards
from matchcli.importers.recipe.market.ties import untie_wages
from matchcli.importers.recipe.market.wages import report_money_without_awards, settle_wages, share_equally
from matchcli.importers.recipe.parts import criteria
from matchcli.importers.recipe.parts.colleges import Colleges, default_limit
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
from matchcli.importers.recipe.parts.scores import read_reviews
from matchcli.importers.recipe.parts.students import Students
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.importers.recipe.tables.names_and_emails import add_names_and_emails
from matchcli.importers.recipe.tables.open_table import OpenTable
from matchcli.importers.shown_unit import check_the_currency


def build(recipe: Recipe, tables: Mapping[str, Table]) -> Draft:
    """The draft of the market.

    `tables` has a table, not yet begun, for each part that names a file. Raises InputError.
    """
    return _DraftBuilder(recipe, tables).build()


class _DraftBuilder:
    def __init__(self, recipe: Recipe, tables: Mapping[str, Table]) -> None:
        self._recipe, self._tables = recipe, tables
        words = {str(ours): theirs for ours, theirs in recipe.words.items()}
        self._draft = Draft(types=list(recipe.types) or None, words=words, rule=recipe.rule, unit=recipe.unit)
        self._colleges: Colleges | None = None
        self._groups: Groups | None = None
        self._students: Students

    def build(self) -> Draft:
        recipe, draft = self._recipe, self._draft
        self._read_colleges()
        stated = self._read_criteria()
        self._students = students = self._read_students(stated)
        college_lists, group_lists = self._college_lists(), self._group_lists()
        raise_problems(*self._tables.values())
        pairs, eligibility = by_pair(students.applications, draft), Eligibility(stated, students)
        self._write_applications(pairs, eligibility)
        if college_lists is not None or group_lists is not None:
            self._write_own_lists(college_lists or {}, group_lists, self._applicants(pairs, eligibility))
        else:
            self._write_scores(pairs, eligibility)
        self._settle_amounts()
        if recipe.students.applies_to or recipe.colleges.favours or recipe.criteria:
            eligibility.write_traits(draft)
        elif recipe.colleges.open_to:
            eligibility.forbid_the_others(draft)
        eligibility.doubt_unmet_columns(draft, recipe.colleges.seldom_met)
        self._add_names()
        raise_problems(*self._tables.values())
        return draft

    # Reading the tables

    def _read_colleges(self) -> None:
        recipe, draft = self._recipe, self._draft
        if "colleges" not in self._tables:
            wage = recipe.colleges.default_wage
            for name in recipe.colleges.names:
                draft.colleges[name] = default_limit(recipe.colleges) | ({} if wage is None else {"wages": [wage]})
            return
        self._colleges = colleges = Colleges(OpenTable(self._tables["colleges"], recipe.colleges), recipe.colleges)
        if recipe.colleges.group:
            own = (OpenTable(self._tables["groups"], recipe.groups), recipe.groups) if recipe.groups else None
            self._groups = Groups(colleges.source, recipe.colleges, own)
            self._groups.read(colleges.ids, draft)
        colleges.read(draft)

    def _college_finder(self, source: OpenTable, in_labels: bool = False) -> NameFinder:
        if self._colleges is None:
            return source.finder(self._draft.colleges)
        return source.finder(filter(None, self._colleges.known), self._colleges.aliases, in_labels)

    def _read_criteria(self) -> list[criteria.StatedCriterion]:
        stated = criteria.in_columns(self._colleges) if self._colleges else []
        if own := self._recipe.criteria:
            source = OpenTable(self._tables["criteria"], own)
            stated += criteria.in_rows(source, own, self._college_finder(source))
        return stated

    def _read_students(self, stated: list[criteria.StatedCriterion]) -> Students:
        recipe, table = self._recipe, self._tables["students"]
        tested = [rule.student for rule in recipe.colleges.criteria]
        source = OpenTable(table, recipe.students, also=tested, may_have=[one.trait for one in stated])
        if not table.rows and not source.left_out:
            raise table.refuse("this table has a header, but no rows under it; export it again with the answers")
        if not table.rows and not table.problems:
            raise table.refuse("every row of this table is left out, so there are no students")
        labels = [column.label for column in table.columns]
        for one in stated:
            if loosely(one.trait) not in map(loosely, labels):
                hint = suggest(one.trait, labels, "; add it there, or mend this row")
                one.table.report(one.row, None, f"the students' table has no column {quote(one.trait)}{hint}")
        finder = self._college_finder(source, recipe.colleges.in_labels)
        self._students = students = Students(source, recipe.students, recipe.types, finder)
        for column in table.free():
            if loosely(column.label) in {loosely(heading) for heading in (*tested, *(one.trait for one in stated))}:
                column.role = "trait"
        students.read(self._draft)
        reviewed = None
        if recipe.reviews:
            reviews = OpenTable(self._tables["reviews"], recipe.reviews)
            reviewed = read_reviews(reviews, recipe.reviews, reviews.finder(self._everyone()), recipe.students)
        students.score(self._draft, reviewed)
        return students

    def _everyone(self) -> list[str]:
        """The ids of all students, with those who take no part, since a college may still list them."""
        source = self._students.source
        return [*self._draft.students, *filter(None, source.ids("student", source.left_out))]

    def _college_lists(self) -> CollegeLists | None:
        recipe, colleges, college_lists = self._recipe, self._colleges, None
        if colleges:
            students = colleges.source.finder(self._everyone())
            college_lists = read_own_lists(colleges.source, recipe.colleges, colleges.ids, students, self._draft)
        if recipe.rankings and recipe.rankings.of == "colleges":
            source = OpenTable(self._tables["rankings"], recipe.rankings)
            return read_rankings(source, recipe.rankings, source.finder(self._everyone()), self._college_finder(source))
        return college_lists

    def _group_lists(self) -> CollegeLists | None:
        recipe, groups = self._recipe, self._groups
        if groups and recipe.rankings and recipe.rankings.of == "groups":
            source = OpenTable(self._tables["rankings"], recipe.rankings)
            owners = source.finder(dict.fromkeys([*groups.ids, *groups.members]))
            return read_rankings(source, recipe.rankings, source.finder(self._everyone()), owners)
        if groups and groups.own and groups.own[1].has_lists:
            source, own = groups.own
            return read_lists(source, own, groups.ids, source.finder(self._everyone()))
        return None

    # Writing the market

    def _write_applications(self, pairs: Pairs, eligibility: Eligibility) -> None:
        draft, students = self._draft, self._students
        terms, awards = self._colleges.terms if self._colleges else {}, Awards(students, draft)
        if self._recipe.colleges.equal_shares:
            share_equally(draft)
        if students.recipe.applies_to:
            fill_applications(draft, pairs, students)
            fill_costs(draft, pairs, students, terms, awards, eligibility)
        else:
            fill_lists(draft, pairs)
            fill_offers(draft, pairs, students, terms, awards, self._recipe.colleges.wage_over_cost)
        if (most := students.recipe.default_max_places) not in (None, 1):
            for entry in draft.students.values():
                entry.setdefault("max_places", most)

    def _applicants(self, pairs: Pairs, eligibility: Eligibility) -> dict[str, set[str]]:
        if self._recipe.students.applies_to == "all":
            return {college: set(eligibility.admitted(college)) for college in self._draft.colleges}
        applicants: dict[str, set[str]] = {}
        for student, college in pairs:
            applicants.setdefault(college, set()).add(student)
        return applicants

    def _write_own_lists(
        self, college_lists: CollegeLists, group_lists: CollegeLists | None, applicants: dict[str, set[str]]
    ) -> None:
        members = self._groups.members if self._groups and group_lists is not None else {}
        if group_lists is not None:
            college_lists = {college: group_lists.get(id_, []) for id_, own in members.items() for college in own}
        if self._recipe.colleges.unlisted == "last":
            of_groups = {
                id_: set().union(*(applicants.get(c, ()) for c in own)) for own in members.values() for id_ in own
            }
            college_lists = with_the_unlisted(self._draft, college_lists, applicants | of_groups)
        part = next(part for part in ("rankings", "groups", "colleges", "students") if part in self._tables)
        apply_college_lists(self._draft, college_lists, applicants, self._tables[part].name)
        if group_lists is not None:
            move_lists_to_groups(self._draft)

    def _write_scores(self, pairs: Pairs, eligibility: Eligibility) -> None:
        draft, students = self._draft, self._students
        if students.recipe.applies_to and fill_own_scores(draft, students, eligibility):
            return
        if not fill_preferences(draft, pairs, students.source.table, by_merit=students.recipe.best == "lowest"):
            draft.notes.append("no utilities are given, so each college accepts all its applicants, tied within a type")

    def _settle_amounts(self) -> None:
        recipe, terms = self._recipe, self._colleges.terms if self._colleges else {}
        if not self._students.costs:
            report_money_without_awards(self._draft, terms)
        settle_wages(self._draft, terms, recipe.colleges.capacity_counts == "students")
        check_the_currency(recipe.unit, self._tables.values())
        own = recipe.students
        if not own.applies_to and (own.all_tied or own.unlisted == "last" or own.larger_first or own.least_cost):
            untie_wages(self._draft, own.larger_first)

    def _add_names(self) -> None:
        if colleges := self._colleges:
            rows = zip(colleges.source.table.rows, colleges.ids)
            add_names_and_emails(colleges.source, colleges.recipe.name, None, rows, self._draft.colleges)
        if self._groups and self._groups.own:
            source, own = self._groups.own
            add_names_and_emails(source, own.name, None, zip(source.table.rows, self._groups.ids), self._draft.groups)
