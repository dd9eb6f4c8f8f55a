"""Putting a guess's questions to the user, and the last one: whether the market is the one that was meant."""

import os
from itertools import count

from matchcli.importers.dialogue.conversation import Conversation
from matchcli.model.errors import InputError
from matchcli.model.imports import Imported
from matchcli.model.questions import Answer, Blank, Flag, Question
from matchcli.model.vocabulary import capital
from matchcli.render.import_sample import sample_sentences

LET_ME_SAY = "Let me say what each column is"
STOP = "Stop, so that I can mend the table"
_MOST_PROBLEMS = 3


class LetMeSay(Exception):
    """Raised when the user would rather say what each column is."""


def put(conversation: Conversation, question: Question, stops: bool) -> list[Flag] | None:
    """The options of the user's answer; None if the question is left open. Raises LetMeSay."""
    if not stops and not conversation.dialogue.asks_doubts:
        return None
    end = "" if question.text.endswith("?") else "."
    conversation.say(f"{os.path.basename(question.file)}: {question.text}{end}")
    topics: dict[str, list[Answer]] = {}
    for answer in question.answers:
        topics.setdefault(answer.topic, []).append(answer)
    options = [(capital(answer.words), [answer]) for answer in topics.pop("", [])]
    options += [(f"{topic} matters", answers) for topic, answers in topics.items()]
    likely = next((at for at, (_, answers) in enumerate(options) if any(one.is_likely for one in answers)), 0)
    ways_out: list[tuple[str, list[Answer] | None]] = [(LET_ME_SAY, None)]
    ways_out.append((STOP if stops else "I am not sure; leave it open", []))
    answers = conversation.choose("Which is right?", [*options, *ways_out], likely)
    if answers and answers[0].topic:
        uses: list[tuple[str, list[Answer] | None]] = [(capital(answer.words), [answer]) for answer in answers]
        answers = conversation.choose(f"What is {answers[0].topic}?", [*uses, (LET_ME_SAY, None)])
    if answers is None:
        raise LetMeSay
    if not answers:
        return None
    blank = answers[0].blank
    return [*answers[0].flags, *(blank.filled(_values_for(conversation, blank)) if blank else ())]


def _values_for(conversation: Conversation, blank: Blank) -> list[str]:
    if blank.kind == "number":
        return [str(conversation.whole_number("How many?"))]
    if blank.kind == "weights":
        return [str(conversation.number(f"What is the weight of '{item}'?")) for item in blank.items]
    if not blank.items:
        raise LetMeSay
    if blank.kind == "one":
        return [conversation.choose("Which?", [(item or "(blank)", item) for item in blank.items])]
    return conversation.pick_several("Which, best first?" if blank.kind == "order" else "Which?", blank.items)


def tell_of(conversation: Conversation, error: InputError) -> None:
    for problem in error.problems[:_MOST_PROBLEMS]:
        conversation.say(str(problem))


def offer_to_describe(conversation: Conversation, error: InputError) -> None:
    """Tell of an error that no question covers. Raises LetMeSay, unless the user stops."""
    tell_of(conversation, error)
    if conversation.choose("What now?", [(LET_ME_SAY, True), (STOP, False)]):
        raise LetMeSay


def confirm(conversation: Conversation, imported: Imported) -> None:
    """Show one student, one college and the totals. Raises LetMeSay, unless the user finds them right."""
    for number in count():
        for sentence in sample_sentences(imported, number):
            conversation.say(sentence)
        options = [("Yes", True), (f"No. {LET_ME_SAY}", False), ("Show me another student and college", None)]
        if is_right := conversation.choose("Is that right?", options):
            return
        if is_right is False:
            raise LetMeSay
