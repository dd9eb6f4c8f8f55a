"""The students' table: its lists, and then what its other columns say of each student."""

from collections.abc import Callable

from matchcli.files.tables.cells import Line, Names, comparable, fault_in, is_empty, is_nothing, loosely, tidy_id
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import few
from matchcli.importers.hints import pairs
from matchcli.importers.propose.context.guess import StudentsGuess
from matchcli.importers.propose.layouts.applications import find_rank
from matchcli.importers.propose.layouts.decide import decide_layout
from matchcli.importers.propose.layouts.header import begin_lists, begin_without_lists, no_lists
from matchcli.importers.propose.layouts.side import Side
from matchcli.importers.propose.shape import rows, surveys
from matchcli.importers.propose.students import identity, requests, scores
from matchcli.importers.propose.students.placements import settle_ticks, take_promises
from matchcli.importers.recipe.tables.name_finder import NameFinder
from matchcli.model.questions import Answer, Blank

_MOST_TYPES = 12  # for a column to be taken for the types by its contents alone
_NO_CHOICE = ("0", "-1")


def take_lists(guess: StudentsGuess, colleges: NameFinder, are_funds: bool = False) -> Side:
    """Find the header, the rows that count, and the columns that name colleges. Returns the students' side."""
    side, table, has_lists = (
        Side(guess, "student", colleges, are_funds=are_funds),
        guess.table,
        guess.recipe.applies_to != "all",
    )

    def names_a_college(row: Line) -> bool:
        return any(side.names_some(cell) and not cell.strip().isdigit() for cell in row[1][1:])

    (begin_lists if has_lists else begin_without_lists)(side)
    if not table.rows:
        raise table.refuse("this table has a header, but no rows under it; export it again with the answers")
    rows.skip_rows(guess, names_a_college)
    guess.mapping.drop_ignored(table)
    surveys.ignore_survey_extras(guess)
    rows.filter_rows(guess)
    ticks = take_promises(side)
    if has_lists and not decide_layout(side):
        if len(colleges.known) != 1 and not guess.hints.unlisted:
            raise no_lists(side)
        guess.recipe.unlisted = "last"
        table.note(f"there are no choices, so everyone applies to {few(colleges.known)}")
    settle_ticks(side, ticks)
    if has_lists:
        guess.recipe.unlisted = guess.hints.unlisted or guess.recipe.unlisted
        guess.recipe.applies_to = guess.hints.applies_to or guess.recipe.applies_to
        guess.recipe.all_tied |= guess.hints.lists == "tied"
    return side


def name_columns(side: Side) -> list[Column]:
    """The columns whose cells must name the other side."""
    recipe = side.guess.recipe
    labels = {
        *recipe.choices,
        recipe.ranking,
        recipe.application,
        *getattr(recipe, "fixed", ()),
        *getattr(recipe, "forbidden", ()),
    }
    return [column for column in side.table.columns if column.label in labels]


def unknown_names(side: Side) -> list[str]:
    """What the lists hold beside names and ways of saying nothing. Where names are numbers, 0 becomes such a way."""
    guess, targets = side.guess, side.targets
    literal = NameFinder(targets.known, targets.aliases, targets.in_labels)
    cells = dict.fromkeys(cell for column in name_columns(side) for cell in column.cells if not fault_in(cell))
    parts = [part for cell in cells for part in ([cell] if is_nothing(cell) else literal.parts(cell))]
    others = list(dict.fromkeys(part.strip() for part in parts if literal.find(part) is None and not is_empty(part)))
    if any(map(str.isdecimal, (*targets.known, *targets.aliases))):
        guess.recipe.blank += [
            zero for zero in _NO_CHOICE if zero in map(tidy_id, others) and zero not in guess.recipe.blank
        ]
    blank = set(map(comparable, guess.recipe.blank))
    return [name for name in others if comparable(name) not in blank and not is_nothing(name)]


def take_other_columns(side: Side, guess: StudentsGuess, is_paid_type: Callable[[str], bool]) -> list[str]:
    """Take the students' types, costs, scores and ids. Returns each row's student."""
    _take_type(guess, Names(guess.hints.types).find if guess.hints.types else is_paid_type)
    requests.take_requests(guess)
    scores.take_score(guess)
    ids = identity.take_ids(guess)
    if guess.recipe.application:
        find_rank(side, ids)
    scores.take_merit(guess)
    surveys.take_unfinished(guess, ids)
    identity.settle_repeats(guess, ids)
    scores.settle_blanks(guess, ids)
    if guess.recipe.has_lists:
        rows.doubt_lone_rows(guess)
    _doubt_a_zero(guess)
    return ids


def types_in(guess: StudentsGuess) -> list[str]:
    """The students' types, as they were first spelt. One that only differs by a full stop is the same."""
    column = guess.find(guess.recipe.type)
    spellings: dict[str, str] = {}
    meant = {comparable(wrong): right for wrong, right in pairs(guess.hints.means, "--means")}
    cells = [tidy_id(cell) for cell in column.cells if not fault_in(cell)] if column else []
    plain = {loosely(name): name for name in (*cells, *(guess.hints.types or ())) if not name.endswith(".")}
    for name in cells:
        if name.endswith(".") and loosely(name[:-1]) in plain:
            guess.recipe.spellings[name] = plain[loosely(name[:-1])]
        elif comparable(name) not in meant:
            spellings.setdefault(loosely(name), name)
    return list(spellings.values())


def doubt_the_types(guess: StudentsGuess, types: list[str], by_pay: list[str] | None) -> None:
    """Doubt the order of the types if it goes against their wages, or if it alone decides who gets in.

    `by_pay` has the types that have wages of their own, the best paid first.
    """
    column, as_given = guess.taken("type")[0], Blank("order", "--types", joined=True).filled
    text = f"{guess.show(column)} was read as categories of students, and colleges take {few(types[:1])} first"
    answers = [
        Answer("that order is right", as_given(types)),
        Answer("I will put them in order", blank=Blank("order", "--types", items=types, joined=True)),
    ]
    if by_pay and by_pay != types[: len(by_pay)]:
        better = Answer(f"{few(by_pay[:1])} comes first", as_given([*by_pay, *types[len(by_pay) :]]), is_likely=True)
        guess.doubt(
            f"{text}, by the order of the columns, though {few(by_pay[:1])} is paid more",
            answers[0],
            better,
            answers[1],
        )
    elif not by_pay:
        hint = ", though nothing says so; for seats reserved for a category, give each category a college of its own"
        guess.doubt(text + hint, *answers, *([guess.ignoring(column)] if not guess.is_mapped(column, "type") else []))


def _take_type(guess: StudentsGuess, is_type: Callable[[str], object]) -> None:
    column = guess.named("type")
    if column is None:
        fitting = [
            other
            for other in guess.free()
            if other.index and not other.is_numeric and 0 < len(other.values) <= _MOST_TYPES
            if other.share(lambda cell: is_type(tidy_id(cell))) > 0.5
        ]
        column = fitting[0] if len(fitting) == 1 else None
    if column and column.cells:
        guess.recipe.type = guess.take(column, "type")


def _doubt_a_zero(guess: StudentsGuess) -> None:
    """Doubt a 0 among the first choices, since the students may count the colleges from 0."""
    first = guess.find(guess.recipe.choices[0]) if guess.recipe.choices else None
    is_settled = guess.hints.numbered_from is not None or "0" in guess.hints.blank
    if first and "0" in guess.recipe.blank and "0" in map(tidy_id, first.values) and not is_settled:
        guess.doubt(
            f"0 was read as no choice, though it stands in {guess.show(first)}",
            Answer("0 means no choice", [("--blank", "0")]),
            Answer("the numbers count the colleges' rows from 0", [("--numbered-from", "0")]),
        )
