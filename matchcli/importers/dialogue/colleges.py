"""Asking what the colleges' table says: their limits, their wages, their groups, and who may apply."""

from collections.abc import Callable

from matchcli.importers.dialogue.table import DescribedTable
from matchcli.importers.recipe.format.schema import CollegesRecipe, EligibilityRule, GroupsRecipe, StudentsRecipe


class CollegeQuestions:
    def __init__(self, table: DescribedTable[CollegesRecipe]) -> None:
        self._table, self._talk, self._recipe = table, table.talk, table.recipe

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
            ],
        )
        if "seats" in limits:
            recipe.capacity = table.one("Which column has the seats?")
        if "budget" in limits:
            recipe.budget = table.one("Which column has the budget?")
            recipe.wage = table.one("Which column has what it pays each student?", "None, or each student has a cost")
        if "same" in limits:
            recipe.default_capacity = self._talk.whole_number("How many seats does each have?")
        message = "Which column has its supervisor or department, if that has a limit for all its colleges?"
        recipe.group = table.one(message, "" if has_groups or "shared" in limits else "None")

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

    def ask_for_more(
        self, students: DescribedTable[StudentsRecipe], types: list[str], own_lists: Callable[[], None] | None
    ) -> None:
        recipe, table = self._recipe, self._table

        def name() -> None:
            recipe.name = table.pick("Which column has the name?", several="Several columns together", any_column=True)

        def minimum() -> None:
            recipe.minimum = table.one("Which column has the minimum?", any_column=True)

        def wage() -> None:
            recipe.wage = table.one("Which column has what it pays each student?")

        def wage_by_type() -> None:
            for type_ in types:
                if label := table.one(f"Which column has what it pays '{type_}'?", "None"):
                    recipe.wage_by_type[label] = type_

        def placements(labels: list[str]) -> Callable[[], None]:
            return lambda: labels.extend(table.pick("Which column names those students?", several="Several columns"))

        steps = {
            "Their names or titles": name,
            "The fewest students with whom each runs; with fewer, it closes": minimum,
            **({} if recipe.wage else {"What each pays a student": wage}),
            **({"What each pays each category of student": wage_by_type} if types else {}),
            **({"Their own lists of students": own_lists} if own_lists else {}),
            "Who may apply": lambda: self._ask_who_may_apply(students),
            "Students who are promised a place": placements(recipe.fixed),
            "Students who are ruled out": placements(recipe.forbidden),
        }
        table.ask_for_more("Does the colleges' table say anything more?", steps)

    def _ask_who_may_apply(self, students: DescribedTable[StudentsRecipe]) -> None:
        rule = {"student": students.one("Which of the students' columns decides it?", any_column=True)}
        if self._talk.choose("What does a college give?", [("The values that it takes", True), ("A range", False)]):
            rule["among"] = self._table.one("Which column has those values?")
        else:
            rule["from"] = self._table.one("Which column has the lowest?", "None")
            rule["to"] = self._table.one("Which column has the highest?", "None" if rule["from"] else "")
        self._recipe.open_to.append(EligibilityRule.model_validate(rule))


def ask_for_a_table_of_groups(table: DescribedTable[GroupsRecipe]) -> None:
    table.ask_who("group", may_number=False)
    table.recipe.capacity = table.one("Which column has the most students for the whole group?", "None")
    table.recipe.budget = table.one("Which column has the budget of the whole group?", "None")
