"""Asking what the colleges' table says: their limits, their wages, and their groups."""

from collections.abc import Callable

from matchcli.files.tables.headings import WordClass
from matchcli.importers.dialogue.criteria import CriteriaQuestions
from matchcli.importers.dialogue.table import DescribedTable
from matchcli.importers.recipe.format.schema import CollegesRecipe, GroupsRecipe, Recipe

_HIGHEST = WordClass("max* most highest cap up limit")


class CollegeQuestions:
    def __init__(self, table: DescribedTable[CollegesRecipe]) -> None:
        self._table, self._talk, self._recipe = table, table.talk, table.recipe
        self.gives_awards = False  # whether its limits are awards of a fixed size

    def ask_for_the_limits(self, has_groups: bool) -> None:
        recipe, table = self._recipe, self._table
        limits = self._talk.choose(
            "What limits each college?",
            [
                ("A number of seats, in a column", {"seats"}),
                ("A budget of money or hours, in a column", {"budget"}),
                ("Both: a budget, and a number of seats", {"seats", "budget"}),
                ("The same number of seats for each, which I will give", {"same"}),
                ("Only a limit that it shares with others, such as its supervisor's", {"shared"}),
                ("A number of awards and the size of each, in two columns", {"awards", "size"}),
                ("A total that is shared equally among a number of awards, in two columns", {"awards", "total"}),
                ("The size of its award, in a column; all give the same number of awards", {"size"}),
            ],
        )
        if limits & {"awards", "size"}:
            self._ask_for_the_awards(limits)
        if "seats" in limits:
            recipe.capacity = table.one("Which column has the seats?")
        if "budget" in limits:
            recipe.budget = table.one("Which column has the budget?")
            recipe.wage = table.one(
                "Which column has what a college pays each student?", "None, or each student has a cost"
            )
        if "same" in limits:
            recipe.default_capacity = self._talk.whole_number("How many seats does each college have?")
        message = "Which column has its supervisor or department, if that has a limit for all its colleges?"
        if has_groups or not self.gives_awards:
            recipe.group = table.one(message, "" if has_groups or "shared" in limits else "None")

    def _ask_for_the_awards(self, columns: set[str]) -> None:
        recipe, table = self._recipe, self._table
        recipe.capacity_counts, recipe.equal_shares, self.gives_awards = "students", "total" in columns, True
        if "size" in columns:
            recipe.wage = table.one("Which column has the size of each award?")
        if "total" in columns:
            recipe.budget = table.one("Which column has the total?")
        if "awards" in columns:
            recipe.capacity = table.one("Which column has the number of awards?")
        else:
            recipe.default_capacity = self._talk.whole_number("How many awards does each college give?")

    def _ask_for_the_highest_award(self) -> None:
        message = "Which column has the most that a college pays one student, whatever the student asks for?"
        self._recipe.highest_wage = self._table.one(message, "None")

    def ask_for_the_groups_limits(self, other_table: Callable[[], None] | None) -> None:
        """Ask where the groups' limits are. `other_table` asks about a table of groups, if there could be one."""
        recipe, table = self._recipe, self._table

        def students() -> None:
            recipe.group_capacity = table.one("Which column has the most students for the whole group?")

        def budget() -> None:
            recipe.group_budget = table.one("Which column has the budget of the whole group?")

        def both() -> None:
            students()
            budget()

        def same() -> None:
            recipe.default_group_capacity = self._talk.whole_number("How many students can each group take?")

        options: list[tuple[str, Callable[[], None]]] = [
            ("A number of students, in a column of this table", students),
            ("A budget, in a column of this table", budget),
            ("Both, in columns of this table", both),
            ("The same number of students for each, which I will give", same),
        ]
        options += [("What another sheet says", other_table)] if other_table else []
        self._talk.choose(f"What limits each '{recipe.group}'?", options)()

    def ask_for_more(self, criteria: CriteriaQuestions, whole: Recipe, own_lists: Callable[[], None] | None) -> None:
        recipe, table, types = self._recipe, self._table, whole.types
        criteria.ask_about_the_likely_ones()
        pays_requests = whole.students.cost and not self.gives_awards
        if pays_requests and recipe.budget and table.has_unused_numbers(_HIGHEST):
            self._ask_for_the_highest_award()

        def name() -> None:
            recipe.name = table.pick(
                "Which column has the college's name?", several="Several columns together", any_column=True
            )

        def minimum() -> None:
            recipe.minimum = table.one(
                "Which column has the fewest students with whom a college runs?", any_column=True
            )

        def wage() -> None:
            recipe.wage = table.one("Which column has what a college pays each student?")

        def wage_by_type() -> None:
            for type_ in types:
                if label := table.one(f"Which column has what a college pays '{type_}'?", "None"):
                    recipe.wage_by_type[label] = type_

        def placements(labels: list[str], who: str) -> Callable[[], None]:
            message = f"Which column names the students who are {who}?"
            return lambda: labels.extend(table.pick(message, several="Several columns"))

        steps = {
            "Their names or titles": name,
            "The fewest students with whom each runs; with fewer, it closes": minimum,
            **({} if recipe.wage or recipe.equal_shares else {"What each pays a student": wage}),
            **({"What each pays each category of student": wage_by_type} if types else {}),
            **({"Their own lists of students": own_lists} if own_lists else {}),
            **({"The most that each pays one student": self._ask_for_the_highest_award} if pays_requests else {}),
            "Who may apply, or who is preferred": criteria.add_one,
            "Students who are promised a place": placements(recipe.fixed, "promised a place"),
            "Students who are ruled out": placements(recipe.forbidden, "ruled out"),
        }
        table.ask_for_more("Does the colleges' table say anything more?", steps)


def ask_for_a_table_of_groups(table: DescribedTable[GroupsRecipe]) -> None:
    table.ask_who("group", may_number=False)
    table.recipe.capacity = table.one("Which column has the most students for the whole group?", "None")
    table.recipe.budget = table.one("Which column has the budget of the whole group?", "None")
