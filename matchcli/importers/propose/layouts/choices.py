"""One column for each place on the list: first choice, second choice, and so on.

A column is a choice by what it holds, and has its place by its heading. Where the two disagree, or the places have
a gap or a clash, the order is asked for.
"""

from matchcli.files.tables.headings import says
from matchcli.files.tables.table import Column
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import is_yes_or_no, not_understood, places_in
from matchcli.importers.propose.context.guess import StopError
from matchcli.importers.propose.layouts.side import SAMPLE, Side
from matchcli.model.questions import Answer, Blank

_MOST_REPEATS = 0.1  # the share of rows in which a real list names something twice
Places = dict[Column, list[int]]


def numbered_choices(free: list[Column], holding: list[Column]) -> Places:
    """The columns whose headings call them a choice with a place, and the places that each mentions."""
    declared = {
        column: places
        for column in free
        if says(column, words.CHOICE) and not says(column, words.PAST) and (places := places_in(column.words))
        if column in holding or not is_yes_or_no(column)
    }
    plain = {column for column in declared if column in holding and not says(column, words.DECOY)}
    taken = {place for column in plain for place in declared[column]}

    def is_remark(column: Column) -> bool:
        if column not in holding and says(column, words.DECOY, words.SCORE):
            return True
        return taken.issuperset(declared[column])

    return {column: places for column, places in declared.items() if column in plain or not is_remark(column)}


def in_order(side: Side, numbered: Places, others: list[Column], from_one: bool = True) -> list[Column]:
    """The choice columns, best first. `others` hold names too, but have no place in their headings."""
    by_place: dict[int, Column] = {}
    for column in sorted(numbered, key=lambda column: len(set(numbered[column]))):
        # "If your first choice is full, your third choice" is the one that no other column is.
        open_places = set(numbered[column]) - by_place.keys()
        if len(open_places) != 1:
            raise _no_order(
                side, "the headings give two choices the same place, or one choice two", [*numbered, *others]
            )
        by_place[open_places.pop()] = column
    for column in others:
        _place_unnumbered(side, column, by_place, others)
    places = sorted(by_place)
    columns = [by_place[place] for place in places]
    if places[-1] - places[0] >= len(places) or (from_one and places[0] > 1):
        missing = next(place for place in range(1 if from_one else places[0], places[-1]) if place not in by_place)
        text = f"no column is choice {missing}; the choices are {_listed(side, columns)}"
        raise side.guess.stop(
            text, side.guess.answer("these are all, in this order", "choices", *columns), picking_choices(side)
        )
    return columns


def _place_unnumbered(side: Side, column: Column, by_place: dict[int, Column], others: list[Column]) -> None:
    guess, gaps = side.guess, [place for place in range(1, max(by_place)) if place not in by_place]
    repeats = _repeated_share(side, column, list(by_place.values())) > _MOST_REPEATS
    is_well_filled = 2 * column.values.total() > min(len(side.table.rows), SAMPLE)
    if repeats and is_well_filled and not says(column, words.CHOICE, words.BACKUP):
        return  # and it will be doubted, like any unused column of names
    if len(gaps) == len(others) == 1 and not repeats and _stands_at(column, gaps[0], by_place):
        by_place[gaps[0]] = column
    elif says(column, words.BACKUP) and len(others) == 1 and not gaps:
        by_place[max(by_place) + 1] = column
    else:
        text = f"{guess.show(column)} holds {side.target}s, but its heading does not say what for"
        raise guess.stop(text, *uses_of_names(side, column, [by_place[place] for place in sorted(by_place)]))


def uses_of_names(side: Side, column: Column, choices: list[Column]) -> list[Answer]:
    """An answer for each thing that a further column of names may be for."""
    guess = side.guess
    answers = [guess.ignoring(column)]
    if choices:
        answers.append(guess.answer("it is a further choice, after the others", "choices", *choices, column))
    if choices and not guess.is_mapped(choices[0], "choices"):
        answers.append(guess.answer("it is the very first choice", "choices", column, *choices))
    if guess.part != "rankings":
        answers.append(guess.answer("these placements are promised", "fixed", column))
        answers.append(guess.answer("these placements are ruled out", "forbidden", column))
    return answers


def _stands_at(column: Column, place: int, by_place: dict[int, Column]) -> bool:
    return all((other.index < column.index) == (number < place) for number, other in by_place.items())


def unnumbered(side: Side, holding: list[Column]) -> list[Column]:
    """The choices in order, among several columns of names of which none is called a choice with a place."""
    counted = {column: places[-1:] for column in holding if (places := places_in(column.words))}
    backups, first = ([c for c in holding if says(c, words.BACKUP) == is_backup] for is_backup in (True, False))
    if len(first) == 1 and (len(backups) == 1 or counted.keys() == set(backups)):
        return [*first, *sorted(backups, key=lambda column: counted.get(column, []))]
    if len(counted) > 1 and len({stem_of(column) for column in counted}) == 1:
        return in_order(side, counted, [column for column in holding if column not in counted], from_one=False)
    for column in reversed(holding) if len(holding) > 2 else ():
        rest = [other for other in holding if other is not column]
        if _repeated_share(side, column, rest) > _MOST_REPEATS and _look_like_one_list(side, rest):
            return unnumbered(side, rest)  # such as a result, which will be doubted like any unused column of names
    adjacent = holding[-1].index - holding[0].index < len(holding)
    why = f"several columns hold {side.target}s, and their headings give no order"
    if counted or not adjacent or not _look_like_one_list(side, holding):
        raise _no_order(side, why, holding)
    side.guess.doubts.append(_no_order(side, f"{why}, so they were read from left to right", holding).question)
    return holding


def stem_of(column: Column) -> tuple[str, ...]:
    """The heading without its place."""
    return tuple(word for word in column.words if not places_in([word]) and word not in ("st", "nd", "rd", "th"))


def doubt_the_wording(side: Side, columns: list[Column]) -> None:
    """Doubt a heading that does not say "choice", or that differs from the others in more than its place."""
    unknown = [not_understood(c.words, words.CHOICE, words.ORDERED, words.BACKUP, words.BEST) for c in columns]
    shared = set.intersection(*map(set, unknown))
    for column, own in zip(columns, unknown):
        is_called_so = says(column, words.CHOICE, words.COLLEGE, words.BACKUP, words.ORDERED)
        is_short = len(column.words) <= 6
        if own and (not is_called_so or says(column, words.WORST) or (is_short and not shared.issuperset(own))):
            guess, rest = side.guess, [other for other in columns if other is not column]
            guess.doubt(
                f"{guess.show(column)} was read as choice {columns.index(column) + 1}, but "
                f"'{own[0]}' is not a word we know",
                guess.answer("that is right", "choices", *columns),
                *([picking_choices(side)] if rest else []),
                *uses_of_names(side, column, [])[0 if rest else 1 :],
            )
            return


def _look_like_one_list(side: Side, columns: list[Column]) -> bool:
    """Whether in every row the columns repeat no name, and are filled from the left."""
    for row in side.table.rows[:SAMPLE]:
        names = [side.targets.find(column.cell(row)) for column in columns]
        listed = [name for name in names if name is not None]
        if names[: len(listed)] != listed or len(set(listed)) < len(listed):
            return False
    return True


def _repeated_share(side: Side, column: Column, others: list[Column]) -> float:
    """The share of the column's names that another of these columns has in the same row."""
    find = side.targets.find
    pairs = [(name, row) for row in side.table.rows[:SAMPLE] if (name := find(column.cell(row))) is not None]
    return sum(any(find(other.cell(row)) == name for other in others) for name, row in pairs) / max(1, len(pairs))


def _no_order(side: Side, why: str, columns: list[Column]) -> StopError:
    guess, columns = side.guess, sorted(columns, key=lambda column: column.index)
    return guess.stop(
        f"{why}: {_listed(side, columns)}",
        guess.answer(f"they are choices, and '{columns[0].label}' is best", "choices", *columns),
        guess.answer(f"they are choices, and '{columns[-1].label}' is best", "choices", *reversed(columns)),
        picking_choices(side),
    )


def _listed(side: Side, columns: list[Column]) -> str:
    return "; ".join(map(side.guess.show, columns[:4])) + ("; ..." if len(columns) > 4 else "")


def picking_choices(side: Side) -> Answer:
    labels = [column.label for column in side.table.columns if column.role in (None, "choices")]
    blank = Blank("order", "--column", f"{side.guess.part}.choices=", labels)
    return Answer("I name the columns of choices, best first", blank=blank)
