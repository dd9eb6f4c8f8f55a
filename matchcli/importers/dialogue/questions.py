"""Putting a guess's questions to the user, and the last one: whether the market is the one that was meant."""

import os
import re
from itertools import count

from matchcli.importers.dialogue.blanks import flags_for
from matchcli.importers.dialogue.conversation import Conversation
from matchcli.model.errors import InputError
from matchcli.model.imports import Imported
from matchcli.model.questions import Answer, Flag, Question
from matchcli.model.vocabulary import capital
from matchcli.render.import_sample import sample_sentences

LET_ME_SAY = "Let me say what each column is"
STOP = "Stop, so that I can mend the table"
_MOST_PROBLEMS = 3
_LAST_QUESTION = re.compile(r"(?:^|\. )([Hh]ow [^.]*\?)$")


class LetMeSay(Exception):
    """Raised when the user would rather say what each column is."""


def put(conversation: Conversation, question: Question, stops: bool) -> list[Flag] | None:
    """The options of the user's answer; None if the question is left open. Raises LetMeSay."""
    if not stops and not conversation.dialogue.asks_doubts:
        return None
    prompt = introduce(conversation, question)
    topics: dict[str, list[Answer]] = {}
    for answer in question.answers:
        topics.setdefault(answer.topic, []).append(answer)
    options = [(capital(answer.words), [answer]) for answer in topics.pop("", [])]
    options += [
        (f"{topic} {'means something else' if question.details else 'matters'}", answers)
        for topic, answers in topics.items()
    ]
    likely = next((at for at, (_, answers) in enumerate(options) if any(one.is_likely for one in answers)), 0)
    ways_out: list[tuple[str, list[Answer] | None]] = [(LET_ME_SAY, None)]
    ways_out.append((STOP if stops else "I am not sure; leave it open", []))
    answers = conversation.choose(prompt, [*options, *ways_out], likely)
    if answers and answers[0].topic:
        uses: list[tuple[str, list[Answer] | None]] = [(capital(answer.words), [answer]) for answer in answers]
        answers = conversation.choose(f"What is {answers[0].topic}?", [*uses, (LET_ME_SAY, None)])
    if answers is None:
        raise LetMeSay
    if not answers:
        return None
    if (blank := answers[0].blank) and blank.kind in ("one", "some", "order") and not blank.items:
        raise LetMeSay
    return flags_for(conversation, answers[0])


def introduce(conversation: Conversation, question: Question) -> str:
    """Say what the question is about, with a line for each of its details. Returns what is then to be asked."""
    text, prompt = question.text, "Which is right?"
    if text.endswith("?") and (asked := _LAST_QUESTION.search(text)):
        text, prompt = text[: asked.start()], capital(asked[1])
    if text:
        end = ":" if question.details else "" if text.endswith("?") else "."
        conversation.say("\n  ".join([f"{os.path.basename(question.file)}: {text}{end}", *question.details]))
    return prompt


def tell_of(conversation: Conversation, error: InputError) -> None:
    for problem in error.problems[:_MOST_PROBLEMS]:
        conversation.say(str(problem))


def offer_to_describe(conversation: Conversation, error: InputError) -> None:
    """Tell of an error that no question covers. Raises LetMeSay, unless the user stops."""
    tell_of(conversation, error)
    if conversation.choose(
        "The tables could not be read so. What would you like to do?", [(LET_ME_SAY, True), (STOP, False)]
    ):
        raise LetMeSay


def confirm(conversation: Conversation, imported: Imported) -> None:
    """Show a sample of the market, and its totals. Raises LetMeSay, unless the user finds them right."""
    for number in count():
        for sentence in sample_sentences(imported, number):
            conversation.say(sentence)
        options = [("Yes", True), (f"No. {LET_ME_SAY}", False), ("Show me another student and college", None)]
        if is_right := conversation.choose("Is that right?", options):
            return
        if is_right is False:
            raise LetMeSay
