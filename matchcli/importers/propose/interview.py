"""`import table`: propose, build, and ask about what stops or is in doubt, until nothing is left to ask."""

from collections.abc import Callable

from matchcli.files.text.source import Source
from matchcli.importers.propose.context.guess import StopError
from matchcli.importers.propose.context.hints import Hints
from matchcli.importers.propose.context.sources import TableSources
from matchcli.importers.propose.proposal import Proposal
from matchcli.importers.recipe.recipe_file import to_text
from matchcli.importers.rule_question import open_rules, rule_question
from matchcli.model.errors import InputError, Problem
from matchcli.model.imports import Imported
from matchcli.model.questions import Ask, Question

RecipeText = Callable[[str], str]
"""A function from a path to the recipe's text, as a file there would hold it."""


def interview(
    sources: dict[str, Source],
    hints: Hints,
    ask: Ask | None,
    sure: bool,
    on_recipe: Callable[[RecipeText], None] | None,
) -> Imported:
    """The imported market, once nothing is left to ask. Raises InputError.

    `on_recipe` gets the last recipe, even if the import then stops.
    """
    files, already_asked = TableSources(sources), set[str]()
    while True:
        proposal = Proposal(files, hints)
        try:
            outcome: Imported | InputError = proposal.imported()
        except InputError as error:
            outcome = error
        answered = _next_answer(outcome, hints, ask, already_asked) if ask else None
        if answered is None:
            break
        hints = answered
    if isinstance(outcome, InputError):
        proposal.recipe.open = [_open_point(outcome)]
    if on_recipe:
        on_recipe(lambda path: to_text(proposal.recipe, path, [doubt.text for doubt in proposal.doubts]))
    if isinstance(outcome, InputError):
        raise InputError(outcome.problems)
    if sure and outcome.doubts:
        raise InputError(Problem(doubt.file, None, doubt.line, doubt.message) for doubt in outcome.doubts)
    return outcome


def _next_answer(outcome: Imported | InputError, hints: Hints, ask: Ask, already_asked: set[str]) -> Hints | None:
    """The hints with one more answer. No doubt is put twice, and no stop once an answer has changed nothing."""
    if isinstance(outcome, StopError):
        flags = ask(outcome.question, True)
        answered = hints if flags is None else hints.with_flags(flags)
        return None if answered == hints else answered
    for doubt in [] if isinstance(outcome, InputError) else _questions_on(outcome):
        if doubt.message not in already_asked:
            already_asked.add(doubt.message)
            if (flags := ask(doubt, False)) is not None:
                return hints.with_flags(flags)
    return None


def _questions_on(imported: Imported) -> list[Question]:
    """The doubts, and then the choice of a rule if that is open. That is no doubt, so `sure` passes without it."""
    rules = open_rules(imported.market, imported.file)
    if not rules:
        return imported.doubts
    return [*imported.doubts, rule_question(imported.market, rules, imported.reading[0].file)]


def _open_point(error: InputError) -> str:
    return f"{error.question.file}: {error.question.text}" if isinstance(error, StopError) else str(error.problems[0])
