"""Asking for the part of an answer that only the user can give, with a question that makes sense alone."""

from matchcli.importers.dialogue.conversation import Conversation
from matchcli.importers.hints import amount_in
from matchcli.model.questions import Answer, Blank, Flag

CHOICES = "Which columns hold the choices? Give the first choice first."
# By option, or by the role that --column gives. Within braces stands what the blank's prefix or suffix names.
_QUESTIONS = {
    "--capacity": "How many students can a college take, unless its table says?",
    "--group-capacity": "How many students can each group take?",
    "--max-places": "How many awards may one student have, at most?",
    "--budget": "How much does the fund have to give, such as $25,000?",
    "--award": "How much is each award, such as $2,500?",
    "--types": "Put the categories in order, highest priority first.",
    "--scale": "Put the grades in order, best first.",
    "--levels": "Which of these words mean yes? Give the best first.",
    "--means": "What does '{}' stand for?",
    "--without": "Which values of '{}' leave a row out?",
    "--open-to": "Which of the students' columns does '{}' test?",
    "--favours": "Which of the students' columns does '{}' test?",
    "choices": CHOICES,
    "student": "Which column says which student a row is about?",
    "college": "Which column says which college a row is about?",
    "group": "Which column has each college's group?",
    "type": "Which column has the students' categories?",
    "capacity": "Which column has how many students each college can take?",
    "budget": "Which column has what each college can spend?",
}


def flags_for(conversation: Conversation, answer: Answer) -> list[Flag]:
    """The answer's options, with its blank filled in by the user."""
    return [*answer.flags, *(answer.blank.filled(_values_for(conversation, answer.blank)) if answer.blank else ())]


def question_for(blank: Blank) -> str:
    named = (blank.suffix[1:].strip(".").partition("..")[0] or blank.prefix).removesuffix("=")
    if blank.flag == "--column":
        return _QUESTIONS[named.rpartition(".")[2]]
    if blank.flag == "--without":
        named = named.removeprefix("students.").removeprefix("colleges.")
    return _QUESTIONS[blank.flag].format(named)


def _values_for(conversation: Conversation, blank: Blank) -> list[str]:
    if blank.kind == "weights":
        return [str(conversation.number(f"What is the weight of '{item}'?")) for item in blank.items]
    question = question_for(blank)
    if blank.kind == "number":
        return [str(conversation.whole_number(question, least=int(blank.flag == "--max-places")))]
    if blank.kind == "amount":
        return [conversation.enter(question, _as_typed)]
    if blank.kind == "one":
        return [conversation.choose(question, [(item or "(blank)", item) for item in blank.items])]
    return conversation.pick_several(question, blank.items)


def _as_typed(amount: str) -> str:
    """The text, once it is known to be an amount. Raises ValueError."""
    amount_in(amount)
    return amount
