"""Which rows are nobody, such as totals, comments and titles of sections; and who takes no part."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace

from matchcli.files.tables.cells import Line, comparable, fault_in, is_total, means_no, means_yes
from matchcli.files.tables.cells import words as words_of
from matchcli.files.tables.headings import says
from matchcli.files.tables.table import Column, first_cell, lines_of
from matchcli.files.text.quoting import few, quote
from matchcli.importers.hints import pairs
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import cell_says, holds_emails, is_yes_or_no, not_understood
from matchcli.importers.propose.context.guess import AnyGuess
from matchcli.importers.recipe.tables.odd_rows import is_set_apart, second_header, tallies
from matchcli.model.questions import Answer, Blank

_COMMENT = re.compile(r"(#(?![\d\w]+$)|//).*", re.DOTALL)
_MOST_VALUES = 12  # of a status
_MOST_NAMED = 6


def skip_rows(guess: AnyGuess, is_data: Callable[[Line], bool]) -> None:
    """Skip the rows that the user named, totals, and what looks like a comment or a title.

    `is_data` vouches for a row.
    """
    hints = guess.hints
    present = {comparable(first_cell(row)) for row in guess.table.rows} if hints.skip_rows else set()
    _skip(guess, [label for label in hints.skip_rows if comparable(label) in present])
    kept = set(map(comparable, hints.keep_rows))
    totals = [row for row in guess.table.rows if is_total(first_cell(row))]
    named_so = kept | {comparable(first_cell(row)) for row in totals if is_data(row)}
    _skip(guess, [first_cell(row) for row in totals if comparable(first_cell(row)) not in named_so])
    rows = [row for row in guess.table.rows if not kept or comparable(first_cell(row)) not in kept]
    comments = [row for row in rows if _COMMENT.fullmatch(first_cell(row)) and not fault_in(first_cell(row))]
    odd = [row for row in comments if not is_data(row)] + _titles(guess, rows)
    if odd := sorted(dict(odd).items()):
        text = f"left out {lines_of(odd)} as titles or comments: {few(map(first_cell, odd))}"
        guess.doubt(text, _skipping(odd), _keeping(guess, odd))
        _skip(guess, map(first_cell, odd))
    labels = dict.fromkeys(map(first_cell, guess.table.rows)) if named_so else ()
    guess.recipe.keep_rows = [label for label in labels if comparable(label) in named_so]
    _doubt_odd_rows(guess, lambda row: comparable(first_cell(row)) in kept or is_data(row))


def _doubt_odd_rows(guess: AnyGuess, is_vouched_for: Callable[[Line], bool]) -> None:
    """Leave out a second header, and tallies that are set apart from the table. Other tallies stay, with a doubt."""
    if (row := second_header(guess.table)) and not is_vouched_for(row):
        text = f"{lines_of([row])} was left out as a second row of headings: {few(filter(None, row[1]))}"
        guess.doubt(text, _skipping([row]), _keeping(guess, [row]))
        _skip(guess, [first_cell(row)])
    if last := [row for row in tallies(guess.table) if not is_vouched_for(row)]:
        where = f"{few(map(first_cell, last))} on {lines_of(last)}"
        if is_set_apart(guess.table, last[0]):
            guess.doubt(f"{where} was left out, as it is a total of the others", _skipping(last), _keeping(guess, last))
            _skip(guess, map(first_cell, last))
        else:
            text = f"{where} was read like any row, but is the sum or a count of the others"
            guess.doubt(text, _keeping(guess, last), replace(_skipping(last), is_likely=True))


def doubt_lone_rows(guess: AnyGuess) -> None:
    """Doubt the rows with one cell: each is someone who chose nothing, or a title in words that we do not know."""
    kept = set(map(comparable, guess.hints.keep_rows))
    lone = [row for row in guess.table.rows if _is_lone(row) and comparable(first_cell(row)) not in kept]
    if guess.recipe.header and 0 < len(lone) <= _MOST_NAMED and len(lone) < len(guess.table.rows):
        text = f"on {lines_of(lone)} only one cell is filled: {few(map(first_cell, lone))}"
        guess.doubt(text, _keeping(guess, lone), _skipping(lone))


def _skipping(rows: list[Line]) -> Answer:
    return Answer(
        "leave out the row" if len(rows) == 1 else "leave out these rows",
        [("--skip-row", label) for label in dict.fromkeys(map(first_cell, rows))],
    )


def _keeping(guess: AnyGuess, rows: list[Line]) -> Answer:
    who = "a student" if guess.part == "students" else "a college"
    return Answer(f"it is {who}", [("--keep-row", label) for label in dict.fromkeys(map(first_cell, rows))])


def _skip(guess: AnyGuess, labels: Iterable[str]) -> None:
    fresh = {comparable(label): label for label in labels}
    guess.recipe.skip_rows += fresh.values()
    if fresh:
        guess.table.drop_rows(lambda row: comparable(first_cell(row)) in fresh)


def _is_lone(row: Line) -> bool:
    return sum(bool(cell.strip()) for cell in row[1]) == 1


def _titles(guess: AnyGuess, rows: list[Line]) -> list[Line]:
    """The rows of one cell that reads as a title, or that is unlike the numbers or addresses around it."""
    columns = guess.table.columns
    lone = [row for row in rows if len(row[1]) == 1]
    if len(columns) < 2 or 2 * len(lone) > len(rows) + 1:
        return []
    full = [row[1][0] for row in rows[:2000] if len(row[1]) > 1]
    have_digits = bool(full) and all(re.search(r"[\d@]", cell) for cell in full)

    def is_title(cell: str) -> bool:
        is_unlike = have_digits and not re.search(r"[\d@]", cell) and not fault_in(cell)
        return is_unlike or cell.endswith(":") or any(map(words.SECTION.has, words_of(cell)))

    return [row for row in lone if is_title(row[1][0].strip())]


def filter_rows(guess: AnyGuess) -> None:
    """Drop the rows that the user's values rule out, and then those that some column says take no part."""
    wanted: dict[Column, tuple[list[str], list[str]]] = {}
    for side, (flag, values) in enumerate((("--only", guess.hints.only), ("--without", guess.hints.without))):
        for heading, value in pairs(values, flag):
            if column := guess.find(heading):
                wanted.setdefault(column, ([], []))[side].append(value)
    for column, (only, without) in wanted.items():
        _check_values(guess, column, [*only, *without])
        cells = _values(guess, column)
        others = [cell for cell in cells if only and comparable(cell) not in map(comparable, only)]
        drop_values(guess, column, [*without, *others])
    for column in guess.free():
        if column not in wanted and column.index and (out := _taking_no_part(guess, column)):
            shown, values = guess.show(column), _values(guess, column)
            dropped = drop_values(guess, column, out)
            answers = [leaving_out(guess, column, out), guess.answer("keep every row", "ignore", column)]
            other_values = Blank("some", "--without", f"{guess.prefix(column)}{column.label}=", values)
            guess.doubt(
                f"left out {lines_of(dropped)}, since {shown} says {few(out)}",
                *answers,
                *(
                    [Answer("leave out the rows with other values, which I pick", blank=other_values)]
                    if len(values) > 2
                    else []
                ),
            )


def leaving_out(guess: AnyGuess, column: Column, values: list[str]) -> Answer:
    flags = [("--without", f"{guess.prefix(column)}{column.label}={value}") for value in values]
    return Answer(
        f"leave out the rows with {' or '.join(quote(value) if value else 'a blank' for value in values)}", flags
    )


def drop_values(guess: AnyGuess, column: Column, values: list[str]) -> list[Line]:
    """Drop the rows with these values, and return them. The recipe gets the other values too, so that a new one stops
    it.
    """
    out = set(map(comparable, values))
    rest = [cell for cell in _values(guess, column) if comparable(cell) not in out]
    if len(rest) <= _MOST_VALUES:
        guess.recipe.only[column.label] = rest
    guess.recipe.without[column.label] = list(values)
    return guess.table.drop_rows(lambda row: comparable(column.cell(row)) in out)


def _values(guess: AnyGuess, column: Column) -> list[str]:
    """Each different value of the column, a blank included."""
    cells = dict.fromkeys(map(column.cell, guess.table.rows))
    return list({comparable(cell): cell.strip() for cell in reversed(cells) if not fault_in(cell)}.values())[::-1]


def _check_values(guess: AnyGuess, column: Column, given: list[str]) -> None:
    held = set(map(comparable, _values(guess, column)))
    for value in given:
        if comparable(value) not in held:
            raise guess.table.refuse(f"no row has {quote(value)} in {guess.show(column)}")


def _taking_no_part(guess: AnyGuess, column: Column) -> list[str]:
    if len(column.values) > _MOST_VALUES or holds_emails(column):
        return []
    cells = [cell.strip() for cell in column.cells]
    is_plain = len(column.words) <= 3 and not says(column, words.NEGATION, words.PAST)
    subjects = [word for word in not_understood(column.words, words.ELIGIBLE, words.WITHDRAWN) if len(word) > 3]
    if says(column, words.ELIGIBLE) and any(word in heading for word in subjects for heading in guess.elsewhere):
        return []  # "Pell eligible" is a criterion of some colleges
    if is_plain and says(column, words.WITHDRAWN) and is_yes_or_no(column):
        out = [cell for cell in cells if means_yes(cell)]
    elif is_plain and says(column, words.ELIGIBLE) and (is_yes_or_no(column) or not column.values):
        out = [cell for cell in cells if means_no(cell)]
    else:
        out = [cell for cell in cells if cell_says(cell, words.WITHDRAWN) or cell.casefold() == "not eligible"]
        out = out if is_plain and not says(column, words.CHOICE, words.NAME) else []
    return out if {*map(comparable, _values(guess, column))} - {*map(comparable, out)} else []
