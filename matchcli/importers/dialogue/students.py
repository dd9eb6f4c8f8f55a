"""Asking what the students' table says of each student, beside her list."""

from matchcli.files.tables.cells import tidy_id
from matchcli.files.tables.headings import WordClass
from matchcli.files.text.quoting import few
from matchcli.importers.dialogue.table import DescribedTable
from matchcli.importers.hints import amount_in
from matchcli.importers.recipe.format.schema import Recipe, StudentsRecipe
from matchcli.importers.recipe.tables.repeats import is_like_a_name

_LEAST = WordClass("min minim* mindest* least smallest lowest partial")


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
            ways.append(("Their mean counts, as with reviewers' scores", "mean"))
            ways += [("There is one for each choice", "each")] if len(labels) == len(recipe.choices) else []
            how = talk.choose(f"How do {few(labels)} make one score?", ways)
        recipe.combine = "mean" if how == "mean" else None
        if how == "each":
            recipe.choice_scores = labels
        else:
            recipe.score = {h: talk.number(f"What is the weight of '{h}'?") if how == "weights" else 1 for h in labels}
        if not table.column(labels[0]).is_numeric and (grades := table.values(*labels)):
            in_order = talk.pick_several("Put the grades in order, best first.", grades)
            recipe.scale, recipe.best = {grade: place for place, grade in enumerate(in_order, 1)}, "lowest"
        elif talk.choose(
            f"Which {few(labels[:1])} is best?" if len(labels) == 1 else "Which score is best?",
            [("The highest", False), ("The lowest", True)],
        ):
            recipe.best = "lowest"

    def ask_for_the_cost(self) -> None:
        message = "Which column has what each student asks for or costs, in money, hours or seats?"
        self._recipe.cost = self._table.one(message, "None")
        if self._recipe.cost and self._table.has_unused_numbers(_LEAST):
            self._ask_for_the_least()

    def _ask_for_the_least(self) -> None:
        recipe = self._recipe
        recipe.least_cost = self._table.one("Which column has the least amount that would help a student?", "None")
        if recipe.least_cost:
            message = "In what steps does a partial award go, such as 100? Enter alone picks a round step."
            recipe.step = self._talk.enter(message, lambda text: amount_in(text).amount if text else None)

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

        def most_places() -> None:
            recipe.max_places = table.one("Which column has the most places that a student may have?")

        def most_in_all() -> None:
            recipe.max_total = table.one("Which column has the most that a student's awards may add up to?")

        def reviews() -> None:
            recipe.duplicates = "reviews"

        last_resort = {"Students accept colleges that they did not list, as a last resort": unlisted}
        table.ask_for_more(
            "Does the students' table say anything more?",
            {
                "Their names": self._ask_for_the_name,
                "Their e-mail addresses": self._ask_for_the_email,
                "A category, such as PhD or master's, that decides priority or pay": self._ask_for_types,
                "Places that are promised": lambda: self._ask_for_placements("fixed", "promised"),
                "Places that are ruled out": lambda: self._ask_for_placements("forbidden", "ruled out"),
                "Whether an answer to the form was finished": self._ask_for_unfinished,
                **(last_resort if recipe.has_lists else {}),
                **({"The least amount that would help": self._ask_for_the_least} if recipe.cost else {}),
                "The most awards or places that each may have": most_places,
                "The most that each may get in all": most_in_all,
                **({"Each row is one review, and the mean score counts": reviews} if recipe.score else {}),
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
        words = self._table.values(label) if self._recipe.application else []
        if len(words) > 0 and self._talk.choose(f"How does '{label}' say that a place is {meaning}?", options):
            yes = self._talk.pick_several(f"Which words in '{label}' mean that the place is {meaning}?", words)
            getattr(self._recipe, f"{key}_if")[label] = {word: word in yes for word in words}
        else:
            getattr(self._recipe, key).append(label)

    def _ask_for_unfinished(self) -> None:
        label = self._table.one("Which column says whether an answer was finished?") or ""
        words = [*self._table.values(label), ""]
        self._recipe.unfinished[label] = self._talk.pick_several(f"Which values of '{label}' mean unfinished?", words)
