"""Asking about the colleges' criteria. All the pairs of columns are shown at once, to accept or to correct."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from matchcli.files.tables.table import Column
from matchcli.importers.awards.criteria import ColumnPair, likely_pairs, tests_for
from matchcli.importers.dialogue.table import DescribedTable
from matchcli.importers.recipe.format.schema import CollegesRecipe, StudentsRecipe
from matchcli.model.vocabulary import capital


class CriteriaQuestions:
    """The questions on criteria, whose answers go into the colleges' recipe."""

    def __init__(self, colleges: DescribedTable[CollegesRecipe], students: DescribedTable[StudentsRecipe]) -> None:
        self._colleges, self._students, self._talk = colleges, students, colleges.talk
        self._pairs: list[ColumnPair] = []

    def ask_about_the_likely_ones(self) -> None:
        """Ask about the columns that seem to be criteria, if there are any."""
        students, own = self._students, self._students.recipe
        traits = [*students.unused(), *map(students.column, (*own.score, *filter(None, [own.type])))]
        if own.application:
            traits = [c for c in traits if not students.table.follows(c, students.column(own.application))]
        self._pairs = likely_pairs(traits, self._colleges.unused(), are_expected=not own.has_lists)
        if self._pairs:
            self.review()

    def add_one(self) -> None:
        self._add()
        self.review()

    def review(self) -> None:
        """Show the criteria, and take corrections until the user finds them right."""
        self._save()
        while self._pairs:
            self._talk.say("\n  ".join(["These columns say who may apply:", *map(str, self._pairs)]))
            steps: list[tuple[str, Callable[[], None] | None]] = [("Yes", None)]
            steps += [(f"'{p.theirs.label}' means something else", partial(self._correct, p)) for p in self._pairs]
            steps += [
                ("Another column is a criterion too", self._add),
                ("None of them is a criterion", self._pairs.clear),
            ]
            if (step := self._talk.choose("Are these criteria right?", steps)) is None:
                return
            step()
            self._save()

    def _save(self) -> None:
        recipe = self._colleges.recipe
        recipe.open_to, recipe.favours = [], []
        for pair in self._pairs:
            pair.add_to(recipe)

    def _add(self) -> None:
        theirs = self._colleges.column(self._colleges.one("Which of the colleges' columns is a criterion?") or "")
        self._pairs.append(self._with_a_students_column(theirs))

    def _with_a_students_column(self, theirs: Column) -> ColumnPair:
        label = self._students.one(f"Which of the students' columns does '{theirs.label}' test?", any_column=True)
        own = self._students.column(label or "")
        pairs = [ColumnPair(own, theirs, test) for test in tests_for(own, theirs)]
        if len(pairs) == 1:
            return pairs[0]
        options = [(capital(pair.meaning), pair) for pair in (*pairs[1:], pairs[0])]
        return self._talk.choose(f"What does '{theirs.label}' ask for?", options)

    def _correct(self, pair: ColumnPair) -> None:
        at = self._pairs.index(pair)

        def become(other: ColumnPair) -> None:
            self._pairs[at] = other

        def test_another() -> None:
            become(replace(self._with_a_students_column(pair.theirs), is_preferred=pair.is_preferred))

        steps: list[tuple[str, Callable[[], object]]] = [
            *((capital(words), partial(become, other)) for words, other in pair.corrections()),
            ("It tests another of the students' columns", test_another),
            ("It is no criterion; leave it out", partial(self._pairs.pop, at)),
        ]
        self._talk.choose(f"What is '{pair.theirs.label}'?", steps)()
