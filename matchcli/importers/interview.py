"""`import table`: read the tables, and ask about what stops or is in doubt, until nothing is left to ask.

The recipe is guessed, or is the template's. In a dialogue, the user may set it aside and say what each column is.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from matchcli.files.text.source import Source
from matchcli.importers.awards.several_awards import offer_several_awards
from matchcli.importers.dialogue import questions
from matchcli.importers.dialogue.conversation import Conversation
from matchcli.importers.dialogue.describe import Description
from matchcli.importers.hints import Hints
from matchcli.importers.propose.context.guess import StopError
from matchcli.importers.propose.context.sources import TableSources
from matchcli.importers.propose.proposal import Proposal
from matchcli.importers.recipe.format.recipe_file import to_text
from matchcli.importers.recipe.format.schema import CollegesRecipe, Interrupted, Recipe, StudentsRecipe
from matchcli.importers.rule_question import open_rules, rule_question
from matchcli.importers.template.filled import FilledTemplate
from matchcli.importers.template.workbook import is_a_template
from matchcli.model.errors import InputError, Problem
from matchcli.model.imports import Imported
from matchcli.model.questions import Ask, Dialogue, Flag, Question

RecipeText = Callable[[str], str]
"""A function from a path to the recipe's text, as a file there would hold it."""

_TEMPLATE = "fill in the workbook that 'matchcli import template -o office.xlsx' writes"
_WAYS_OUT = (
    f"There are two ways out that need no guessing: add --ask and choose '{questions.LET_ME_SAY}', or {_TEMPLATE}"
)
_WAY_OUT = f"If the table cannot be mended, {_TEMPLATE}"
_UNFINISHED = "the questions were interrupted, so some columns may lack their roles"


class Interview:
    """One import. `on_recipe` gets the last recipe, even if the import then stops or is interrupted."""

    def __init__(
        self, sources: dict[str, Source], hints: Hints, on_recipe: Callable[[RecipeText], None] | None
    ) -> None:
        self._files, self._given_hints, self._on_recipe = TableSources(sources), hints, on_recipe
        self._hints, self._recipe = hints, self._blank_recipe(hints)
        self._doubts: list[Question] = []
        self._open: list[str] = []
        self._is_a_template = False

    def run(self, ask: Ask | None, dialogue: Dialogue | None, earlier: Sequence[tuple[str, str]] = ()) -> Imported:
        """The imported market, once nothing is left to ask. Raises InputError.

        The `earlier` answers are those that an interrupted dialogue saved.
        """
        conversation = Conversation(dialogue, earlier) if dialogue else None
        try:
            outcome = conversation.run(partial(self._converse, conversation)) if conversation else self._guessed(ask)
        except KeyboardInterrupt:
            if conversation and conversation.record:
                conversation.dialogue.has_answers = True
                tables = {part: _path_of(source) for part, source in self._files.given.items()}
                options, answers = self._given_hints.as_flags(), conversation.worth_keeping
                self._recipe.interrupted = Interrupted(tables=tables, options=options, answers=answers)
                self._hand_over_the_recipe()
            raise
        if conversation:
            # The answer by which the user stopped is not worth saving.
            conversation.dialogue.has_answers = len(conversation.record) > int(isinstance(outcome, InputError))
        self._hand_over_the_recipe()
        if isinstance(outcome, InputError):
            is_asking = conversation is not None and conversation.dialogue.asks_doubts
            raise InputError(self._with_ways_out(outcome, _WAY_OUT if is_asking else _WAYS_OUT))
        return outcome

    def _hand_over_the_recipe(self) -> None:
        recipe, doubts = (
            self._recipe.model_copy(update={"open": self._open}),
            [doubt.full_text for doubt in self._doubts],
        )
        if self._on_recipe:
            self._on_recipe(lambda path: to_text(recipe, path, doubts))

    def _is_about_the_reading(self, error: InputError) -> bool:
        """Whether another reading of the tables might mend the error, which is then not about one cell or an option."""
        first = error.problems[0]
        if isinstance(error, StopError):
            return not error.question.offers("--encoding")
        is_about_a_cell = (first.path or "").startswith("column ")
        return (
            first.file is not None
            and not is_about_a_cell
            and not self._is_a_template
            and self._files.can_be_read(self._hints)
        )

    def _with_ways_out(self, error: InputError, ways_out: str) -> list[Problem]:
        if not self._is_about_the_reading(error):
            return error.problems
        *others, last = error.problems
        return [
            *others,
            replace(last, message=f"{last.message}{'' if last.message.endswith('?') else '.'} {ways_out}"),
        ]

    # Guessing

    def _pass(self) -> tuple[Imported | InputError, Proposal | FilledTemplate]:
        """The outcome under the hints so far, and what read the tables."""
        self._is_a_template = is_a_template(self._files, self._hints)
        reader = (FilledTemplate if self._is_a_template else Proposal)(self._files, self._hints)
        self._recipe = reader.recipe
        try:
            outcome: Imported | InputError = reader.imported()
        except InputError as error:
            outcome = error
        self._doubts = reader.doubts
        self._open = [_open_point(outcome)] if isinstance(outcome, InputError) else []
        return outcome, reader

    def _guessed(self, ask: Ask | None) -> Imported | InputError:
        """The outcome after all answers. No doubt is put twice, and no stop once an answer has changed nothing."""
        self._hints, already_asked = self._given_hints, set[str]()
        while True:
            outcome, reader = self._pass()
            flags = None
            if ask and isinstance(outcome, Imported):
                flags = _first_answer(ask, _open_questions(outcome, reader), already_asked)
            elif ask and isinstance(outcome, StopError):
                flags = ask(outcome.question, True)
                if flags is not None and self._hints.with_flags(flags) == self._hints:
                    return outcome
            if flags is None:
                return outcome
            self._hints = self._hints.with_flags(flags)

    # In a dialogue

    def _converse(self, conversation: Conversation) -> Imported | InputError:
        try:
            outcome = self._guessed(partial(questions.put, conversation))
            if conversation.dialogue.asks_doubts and isinstance(outcome, Imported):
                questions.confirm(conversation, outcome)
            elif (
                conversation.dialogue.asks_doubts
                and type(outcome) is InputError
                and self._files.can_be_read(self._hints)
            ):
                questions.offer_to_describe(conversation, outcome)
        except questions.LetMeSay:
            return self._described(conversation)
        return outcome

    def _described(self, conversation: Conversation) -> Imported | InputError:
        while True:
            self._recipe, self._doubts, self._open = self._blank_recipe(self._hints), [], [_UNFINISHED]
            try:
                imported = Description(conversation, self._files.given, self._recipe, self._files.read).imported()
                self._open = []
                questions.confirm(conversation, imported)
            except questions.LetMeSay:
                continue
            except InputError as error:
                self._open = [_open_point(error)]
                return error
            return imported

    @staticmethod
    def _blank_recipe(hints: Hints) -> Recipe:
        """A recipe with only those options that hold whatever the columns are."""
        students = StudentsRecipe(encoding=hints.encoding, decimal=hints.decimal)
        students.default_max_places, colleges = hints.max_places, CollegesRecipe(default_budget=hints.amount("budget"))
        return Recipe(
            rule=hints.rule, unit=hints.stated_unit(), words=hints.own_words(), students=students, colleges=colleges
        )


def _path_of(source: Source) -> str:
    return source.name if source.sheet is None else f"{source.name}#{source.sheet}"


def _open_questions(imported: Imported, reader: Proposal | FilledTemplate) -> list[Question]:
    """What there is to ask about a market that could be read: its doubts, the rule, and any offers."""
    asked = [*imported.doubts, *(reader.offers() if isinstance(reader, Proposal) else ())]
    if rules := open_rules(imported.market, imported.file):
        asked.append(rule_question(imported.market, rules, imported.reading[0].file))
    return asked + offer_several_awards(reader.recipe.students, imported)


def _first_answer(ask: Ask, open_questions: list[Question], already_asked: set[str]) -> list[Flag] | None:
    """Put the questions that are new, until one is answered. Returns that answer's options."""
    for question in open_questions:
        if question.message not in already_asked:
            already_asked.add(question.message)
            if (flags := ask(question, False)) is not None:
                return flags
    return None


def _open_point(error: InputError) -> str:
    return f"{error.question.file}: {error.question.text}" if isinstance(error, StopError) else str(error.problems[0])
