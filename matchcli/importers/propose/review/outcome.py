"""Judging the market that came out, whatever the layout or the language of its tables."""

from collections import Counter
from dataclasses import replace
from difflib import get_close_matches
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, pairwise

from matchcli.files.tables.headings import says
from matchcli.files.text.quoting import few, suggest
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.colleges.id_column import SAME_CAPACITY
from matchcli.importers.propose.context.guess import CollegesGuess, StudentsGuess
from matchcli.importers.propose.layouts.choices import picking_choices
from matchcli.importers.propose.layouts.decide import RANKED_OR_TIED
from matchcli.importers.propose.layouts.side import SAMPLE, Side
from matchcli.model.imports import Imported
from matchcli.model.questions import Answer, Blank
from matchcli.model.text import count

_SEATS_FOR_EACH = 10
_MANY = 0.25  # of the students
_ENOUGH_COLLEGES = 6  # to say that most are named once
_LONGEST_COMPARED = 12
# Each pair of colleges that a further list puts in the same order halves the chance that this is an accident.
_AGREEMENTS_IF_UNSAID, _AGREEMENTS_IF_CALLED_RANKED = 3, 10


def doubt_the_market(side: Side, guess: StudentsGuess, imported: Imported, has_table: bool) -> None:
    students = imported.market.students.values()
    if guess.recipe.applies_to == "all":
        return
    lists = [list(dict(student.contracts)) for student in students]
    idle = [student.id for student in students if not student.contracts and student.id not in imported.market.fixed]
    stuck = [id_ for id_ in imported.totals.nowhere if imported.market.students[id_].contracts]
    if len(idle) > max(1, _MANY * len(lists)) or len(idle) == len(lists):
        _doubt(side, "empty-lists", f"{len(idle):,} of {len(lists):,} students list nothing, such as {few(idle[:3])}")
    if len(stuck) > max(1, _MANY * len(lists)) or len(stuck) == len(lists):
        text = (
            f"{len(stuck):,} of {len(lists):,} students, such as {few(stuck[:3])}, list "
            "only colleges that cannot take them"
        )
        _doubt(side, "unplaceable", text)
    if guess.recipe.applies_to:
        return
    if not has_table:
        _judge_names(side, Counter(college for listed in lists for college in listed))
    if not guess.recipe.all_tied and not guess.recipe.grid and guess.hints.lists is None and not guess.hints.unlisted:
        _judge_order(side, lists[:SAMPLE])


def doubt_the_seats(guess: CollegesGuess, imported: Imported) -> None:
    """Doubt seats that dwarf the students, since an enrolment or a staff number may have been taken for them."""
    columns, totals = [c for c in guess.taken("capacity") if not guess.is_mapped(c, "capacity")], imported.totals
    if columns and totals.seats > _SEATS_FOR_EACH * (totals.students + 2):
        guess.doubts = [doubt for doubt in guess.doubts if not doubt.text.startswith(guess.show(columns[0]))]
        guess.doubt(
            f"{guess.show(columns[0])} gives {totals.seats:,} seats for only {count(totals.students, 'student')}",
            guess.answer("that is right", "capacity", columns[0]),
            guess.answer("it is what each can spend", "budget", columns[0]),
            replace(SAME_CAPACITY, words=f"leave it out; {SAME_CAPACITY.words}", flags=guess.flags("ignore", *columns)),
        )


def _doubt(side: Side, name: str, text: str, *answers: Answer) -> None:
    guess = side.guess
    if name not in guess.hints.accept:
        other_columns = [picking_choices(side)] if not guess.mapping.headings("choices", "grid") and not answers else []
        guess.doubt(text, Answer("that is so", [("--accept", name)]), *answers, *other_columns)


def _judge_names(side: Side, named: Counter[str]) -> None:
    """Doubt colleges that are named only once: without their table, every misspelling and remark becomes one."""
    guess = side.guess
    if guess.recipe.grid or not named:
        return
    once, common = ([name for name, times in named.items() if (times == 1) == is_rare] for is_rare in (True, False))
    if len(named) >= _ENOUGH_COLLEGES and 2 * len(once) > len(named):
        _doubt(
            side, "named-once", f"{len(once):,} of {len(named):,} colleges are named only once, such as {few(once[:3])}"
        )
    elif misspelt := [name for name in once if _resembles(name, common)]:
        means = Answer("it is a misspelling", blank=Blank("one", "--means", f"{misspelt[0]}=", common))
        _doubt(
            side,
            "named-once",
            f"the college {few(misspelt[:1])} is named only once{suggest(misspelt[0], common)}",
            means,
        )
    if all(map(str.isdecimal, named)) and any(column.alias for column in side.table.columns):
        text = (
            f"the colleges are {few(sorted(named))}, which may be the survey's codes; its export can give their texts"
        )
        _doubt(side, "names-are-numbers", text)


def _resembles(name: str, others: list[str]) -> bool:
    letters = "".join(filter(str.isalpha, name)).casefold()
    rivals = {"".join(filter(str.isalpha, other)).casefold() for other in others[:SAMPLE]} - {letters}
    return len(letters) > 4 and bool(get_close_matches(letters, rivals, 1, 0.85))


def _judge_order(side: Side, lists: list[list[str]]) -> None:
    """Doubt lists that never disagree, since ticked boxes all come out in the form's order."""
    guess, columns = side.guess, side.guess.taken("choices", "college")
    if not columns or guess.asks("--lists"):
        return
    seen = Counter(pair for listed in lists for pair in combinations(listed[:_LONGEST_COMPARED], 2))
    is_called_ranked = not guess.recipe.ranking or says(columns[0], words.ORDERED)
    needed = _AGREEMENTS_IF_CALLED_RANKED if is_called_ranked else _AGREEMENTS_IF_UNSAID
    if seen.total() - len(seen) < needed or (is_called_ranked and len(set(map(tuple, lists))) < 3):
        return
    order: TopologicalSorter[str] = TopologicalSorter()
    for better, worse in {pair for listed in lists for pair in pairwise(listed)}:
        order.add(worse, better)
    try:
        order.prepare()
    except CycleError:
        return
    guess.doubt(f"every list in {guess.show(columns[0])} follows one order, as ticked boxes would", *RANKED_OR_TIED)


def doubt_applying_to_all(side: Side, guess: StudentsGuess, colleges: CollegesGuess) -> None:
    """Doubt that everyone applies to all. A doubt on the criteria takes this point in, so that one answer does."""
    text, flags = "no column holds choices, so everyone applies to every fund", [("--applies-to", "all")]
    if colleges.doubts and colleges.doubts[0].details:
        colleges.doubts[0].text = f"{text} whose criteria they meet, and {colleges.doubts[0].text}"
        colleges.doubts[0].answers[0].flags += flags
    else:
        colleges.doubts.insert(0, guess.question(text, Answer("that is right", flags), picking_choices(side)))
