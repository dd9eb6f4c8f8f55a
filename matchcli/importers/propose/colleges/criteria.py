"""The colleges' criteria: those that options state, and one question on all the others."""

from dataclasses import replace

from matchcli.files.tables.table import Column
from matchcli.importers.awards.criteria import ColumnPair, Test, bounds_in, likely_pairs
from matchcli.importers.column_roles import NOT_ENFORCED
from matchcli.importers.hints import pairs
from matchcli.importers.propose.context.guess import TESTED, AnyGuess, CollegesGuess, StudentsGuess
from matchcli.importers.propose.layouts.applications import follows_the_college
from matchcli.model.errors import bad_input
from matchcli.model.questions import Answer, Blank, Flag

_SPELLINGS: dict[Test, str] = {"among": "{0}", "from": "{0}..", "to": "..{0}", "range": "{0}..{0}"}


def take_stated(students: StudentsGuess, colleges: CollegesGuess) -> None:
    """Take the columns that `--open-to` and `--favours` name: `Major=Majors`, or `Age=Youngest..Oldest`."""
    hints = students.hints
    asking_no = [_needed(colleges, heading, "--match-no") for heading in hints.match_no]
    colleges.recipe.seldom_met = [_needed(colleges, heading, "--seldom-met").label for heading in hints.seldom_met]
    for flag, values in (("--open-to", hints.open_to), ("--favours", hints.favours)):
        for hers, text in pairs(values, flag):
            for test, heading in _tests_in(text, colleges, flag):
                own, theirs = _needed(students, hers, flag), _needed(colleges, heading, flag)
                _enforce(students, colleges, ColumnPair(own, theirs, test, flag == "--favours", theirs in asking_no))


def _tests_in(text: str, colleges: CollegesGuess, flag: str) -> list[tuple[Test, str]]:
    if ".." not in text or any(text == column.label for column in colleges.table.columns):
        return [("among", text)]
    low, _, high = text.rpartition("..") if text.endswith("..") else text.partition("..")
    if not low and not high:
        raise bad_input(f"{flag} needs a column on at least one side of the two points")
    ends: list[tuple[Test, str]] = [("from", low), ("to", high)]
    return [("range", low)] if colleges.find(low) is colleges.find(high) and low else [end for end in ends if end[1]]


def _needed(guess: AnyGuess, heading: str, flag: str) -> Column:
    if (column := guess.find(heading)) is None:
        raise guess.table.refuse(f"{flag} names the column '{heading}', which is not here")
    return column


def _enforce(students: StudentsGuess, colleges: CollegesGuess, pair: ColumnPair) -> None:
    pair.add_to(colleges.recipe)
    colleges.take(pair.theirs, "criterion")
    if pair.own in students.free():
        students.take(pair.own, TESTED)


def doubt_the_others(students: StudentsGuess, colleges: CollegesGuess, are_enforced: bool) -> None:
    """Put all the columns that seem to be criteria into one doubt. Until it is settled, they `are_enforced` or not."""
    found = likely_pairs(_traits(students), colleges.free(), are_enforced)
    others = [c for c in colleges.table.free() if c.is_numeric and all(c is not pair.theirs for pair in found)]
    if not others and not are_enforced and colleges.hints.capacity is None:  # the only numbers are rather a limit
        found = [pair for pair in found if not pair.theirs.is_numeric]
    if not found:
        return
    right = Answer("that is right", [flag for pair in found for flag in _flags(pair)])
    none = colleges.answer("anyone may apply anywhere", "ignore", *(pair.theirs for pair in found))
    corrections = [answer for pair in found for answer in _corrections(students, colleges, pair)]
    if are_enforced:
        for pair in found:
            _enforce(students, colleges, pair)
        text, answers = (
            "these columns were read as criteria",
            [right, replace(none, words="none of them is a criterion")],
        )
    else:
        colleges.recipe.not_enforced += [colleges.take(pair.theirs, NOT_ENFORCED) for pair in found]
        students.recipe.not_enforced += [students.take(p.own, NOT_ENFORCED) for p in found if p.own in students.free()]
        text = "these columns may say who can apply, and that is not enforced"
        answers = [none, replace(right, words="students may only go where they fit", is_likely=True)]
    colleges.doubts.insert(0, replace(colleges.question(text, *answers, *corrections), details=list(map(str, found))))


def _traits(students: StudentsGuess) -> list[Column]:
    usable = {*students.free_or_tested(), *students.taken("type", "utility", "merit", NOT_ENFORCED)}
    usable.update(students.mapped("type", "utility", "merit"))
    return [c for c in students.table.columns if c in usable and not follows_the_college(students, c)]


def _flags(pair: ColumnPair) -> list[Flag]:
    option = f"{pair.own.label}={_SPELLINGS[pair.test].format(pair.theirs.label)}"
    flags = [("--favours" if pair.is_preferred else "--open-to", option)]
    return [*flags, ("--match-no", pair.theirs.label)] if pair.match_no else flags


def _corrections(students: StudentsGuess, colleges: CollegesGuess, pair: ColumnPair) -> list[Answer]:
    answers = [Answer(words, _flags(other)) for words, other in pair.corrections()]
    if others := [column.label for column in _traits(students) if column is not pair.own]:
        flag, value = _flags(pair)[0]
        blank = Blank("one", flag, items=others, suffix=value.removeprefix(pair.own.label))
        answers.append(Answer("it tests another of the students' columns", blank=blank))
    answers.append(colleges.answer("it is no criterion; leave it out", "ignore", pair.theirs))
    return [replace(answer, topic=f"'{pair.theirs.label}'") for answer in answers]


def as_a_criterion(students: StudentsGuess, column: Column) -> list[Answer]:
    """An answer for each way in which an unused column of the colleges could say who may apply."""
    meanings: dict[Test, str] = {"from": "the lowest value", "to": "the highest value", "range": "the values"}
    ways = [(t, f"it is {meanings[t]} with which a student may apply", True) for t in bounds_in(column)]
    return [
        Answer(words, blank=Blank("one", "--open-to", items=own, suffix=f"={_SPELLINGS[test].format(column.label)}"))
        for test, words, is_numeric in ways or [("among", "it says which students may apply", False)]
        if (own := [trait.label for trait in _traits(students) if trait.is_numeric or not is_numeric])
    ]
