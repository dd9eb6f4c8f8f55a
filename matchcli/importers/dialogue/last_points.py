"""The questions that only a built market raises: the builder's doubts, tied awards, the rule and the unit."""

from collections.abc import Callable

from matchcli.importers.awards.several_awards import offer_several_awards
from matchcli.importers.awards.tied_awards import EQUAL, LARGER, prefer_larger
from matchcli.importers.dialogue.blanks import flags_for
from matchcli.importers.dialogue.conversation import Conversation
from matchcli.importers.dialogue.criteria import CriteriaQuestions
from matchcli.importers.dialogue.questions import STOP, introduce
from matchcli.importers.hints import Hints
from matchcli.importers.recipe.format.schema import Recipe
from matchcli.importers.recipe.market.ties import unequal_awards_tied
from matchcli.importers.rule_question import open_rules, rule_question
from matchcli.model.errors import bad_input
from matchcli.model.imports import Imported
from matchcli.model.questions import Question
from matchcli.model.vocabulary import capital


def _unit_in(text: str) -> str | None:
    if text[:1].isdigit():
        raise ValueError("type only the unit, with no number")
    return text or None


class LastPoints:
    """Settles each point in the `recipe`. `build` gives the market of the recipe as it then stands, with its doubts."""

    def __init__(
        self,
        conversation: Conversation,
        recipe: Recipe,
        build: Callable[[], Imported],
        criteria: CriteriaQuestions | None,
    ) -> None:
        self._talk, self._recipe, self._build, self._criteria = conversation, recipe, build, criteria

    def settled(self) -> Imported:
        imported = self._build()
        while imported.doubts:
            self._settle(imported.doubts[0])
            imported = self._build()
        for ask in (
            self._ask_about_ties,
            self._ask_for_the_rule,
            self._ask_about_several_awards,
            self._ask_for_the_unit,
        ):
            imported = self._build() if ask(imported) else imported
        return imported

    def _settle(self, doubt: Question) -> None:
        prompt = introduce(self._talk, doubt)
        options = [(capital(answer.words), Hints().with_flags(answer.flags)) for answer in doubt.answers]
        is_about_criteria = doubt.offers("--seldom-met")
        others = [("Let me correct the criteria", "correct")] * is_about_criteria + [(STOP, "stop")]
        said = self._talk.choose(prompt, [*options, *others])
        if isinstance(said, Hints):
            self._recipe.students.combine = said.combine or self._recipe.students.combine
            self._recipe.colleges.seldom_met += said.seldom_met
        elif said == "correct" and self._criteria:
            self._criteria.review()
        else:
            raise bad_input(doubt.text, doubt.file)

    # Each of these returns whether it changed the recipe.

    def _ask_about_ties(self, imported: Imported) -> bool:
        if (tie := unequal_awards_tied(imported.market)) is None:
            return False
        self._talk.say(f"As the tables were described, {tie}.")
        options = [(capital(LARGER), True), (capital(EQUAL), False)]
        if is_larger_better := self._talk.choose("Does the size of an award matter to a student?", options):
            prefer_larger(self._recipe.students)
        return is_larger_better

    def _ask_for_the_rule(self, imported: Imported) -> bool:
        if rules := open_rules(imported.market, imported.file):
            question = rule_question(imported.market, rules, "")
            self._recipe.rule = self._answer_to(question).rule
        return bool(rules)

    def _ask_about_several_awards(self, imported: Imported) -> bool:
        for question in offer_several_awards(self._recipe.students, imported):
            self._recipe.students.default_max_places = self._answer_to(question).max_places
            return True
        return False

    def _ask_for_the_unit(self, imported: Imported) -> bool:
        if imported.market.counts_seats() or imported.market.vocabulary.unit:
            return False
        message = "What are the amounts counted in, such as hours, seats or CHF? Enter alone leaves them bare."
        self._recipe.unit = self._talk.enter(message, _unit_in)
        return bool(self._recipe.unit)

    def _answer_to(self, question: Question) -> Hints:
        answer = self._talk.choose(capital(question.text), [(capital(one.words), one) for one in question.answers])
        return Hints().with_flags(flags_for(self._talk, answer))
