"""Asking what the students' table says of each student, beside her list."""

from matchcli.files.tables.cells import tidy_id
from matchcli.importers.dialogue.table import DescribedTable
from matchcli.importers.recipe.format.schema import Recipe, StudentsRecipe
from matchcli.importers.recipe.tables.repeats import is_like_a_name


class StudentQuestions:
    def __init__(self, table: DescribedTable[StudentsRecipe], whole: Recipe) -> None:
        self._table, self._talk, self._recipe, self._whole = table, table.talk, table.recipe, whole

    def ask_for_the_score(self) -> None:
        recipe, table, talk = self._recipe, self._table, self._talk
        labels = table.pick(
            "Which column has the score or the rank by which colleges choose?", "None", "Several columns"
        )
        if not labels:
            return
        how = "sum"
        if len(labels) > 1:
            ways = [("They are added up", "sum"), ("They are added up, each with a weight", "weights")]
            ways += [("There is one for each choice", "each")] if len(labels) == len(recipe.choices) else []
            how = talk.choose("How do they count?", ways)
        if how == "each":
            recipe.choice_scores = labels
        else:
            recipe.score = {h: talk.number(f"What is the weight of '{h}'?") if how == "weights" else 1 for h in labels}
        if not table.column(labels[0]).is_numeric and (grades := table.values(*labels)):
            in_order = talk.pick_several("Put the grades in order, best first.", grades)
            recipe.scale, recipe.best = {grade: place for place, grade in enumerate(in_order, 1)}, "lowest"
        elif talk.choose("Which is best?", [("The highest", False), ("The lowest", True)]):
            recipe.best = "lowest"

    def ask_for_the_cost(self) -> None:
        message = "Which column has what each student costs, in money, hours or seats?"
        self._recipe.cost = self._table.one(message, "None")

    def ask_for_particulars(self) -> None:
        """Ask for the name and the address wherever a column could hold one, so that neither is lost by oversight."""
        table, students = self._table, len(set(self._table.ids()))
        if any(c.share(is_like_a_name) > 0.9 and len(c.values) >= 0.9 * students for c in table.unused()):
            self._ask_for_the_name()
        if any(column.share(lambda cell: "@" in cell) > 0.9 for column in table.unused()):
            self._ask_for_the_email()

    def _ask_for_the_name(self) -> None:
        self._recipe.name = self._table.pick(
            "Which column has the student's name?", "None", "Several columns together", True
        )

    def _ask_for_the_email(self) -> None:
        self._recipe.email = self._table.one("Which column has the student's own e-mail address?", "None")

    def ask_for_more(self) -> None:
        recipe, table = self._recipe, self._table

        def unlisted() -> None:
            recipe.unlisted = "last"

        table.ask_for_more(
            "Does the students' table say anything more?",
            {
                "Their names": self._ask_for_the_name,
                "Their e-mail addresses": self._ask_for_the_email,
                "A category, such as PhD or master's, that decides priority or pay": self._ask_for_types,
                "Places that are promised": lambda: self._ask_for_placements("fixed", "promised"),
                "Places that are ruled out": lambda: self._ask_for_placements("forbidden", "ruled out"),
                "Whether an answer to the form was finished": self._ask_for_unfinished,
                "Students accept colleges that they did not list, as a last resort": unlisted,
            },
        )

    def _ask_for_types(self) -> None:
        self._recipe.type = label = self._table.one("Which column has the category?") or ""
        if categories := list(map(tidy_id, self._table.values(label))):
            first = self._talk.pick_several("Put the categories in order, highest priority first.", categories)
            self._whole.types = list(dict.fromkeys([*first, *categories]))
        else:
            self._recipe.type = None

    def _ask_for_placements(self, key: str, meaning: str) -> None:
        label = self._table.one(f"Which column has the places that are {meaning}?") or ""
        options = [("It names a college", False), ("It says yes or no to the row's own college", True)]
        if self._recipe.application and (words := self._table.values(label)) and self._talk.choose("How?", options):
            yes = self._talk.pick_several("Which words mean yes?", words)
            getattr(self._recipe, f"{key}_if")[label] = {word: word in yes for word in words}
        else:
            getattr(self._recipe, key).append(label)

    def _ask_for_unfinished(self) -> None:
        label = self._table.one("Which column says so?") or ""
        words = [*self._table.values(label), ""]
        self._recipe.unfinished[label] = self._talk.pick_several("Which values mean unfinished?", words)
