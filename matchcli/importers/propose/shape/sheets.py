"""Which sheet of a workbook is which table. Each pair is tried on its first rows, and the likeliest wins."""

from collections import Counter
from collections.abc import Callable
from itertools import product
from typing import NamedTuple

from matchcli.files.tables.cells import Line, Names, loosely
from matchcli.files.tables.cells import words as words_of
from matchcli.files.tables.table import Table
from matchcli.files.text.quoting import few
from matchcli.importers.hints import Hints
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.context.sources import TableSources
from matchcli.model.market import Market
from matchcli.model.questions import Answer, Question

_MOST_TRIED = 12  # sheets of one workbook
_FIRST_ROWS = 200


class SheetPair(NamedTuple):
    students: str
    colleges: str | None


def candidates(files: TableSources, part: str, hints: Hints) -> list[str]:
    """The titles of the sheets to try. A cover sheet, which is no table, is only tried for want of others."""
    sheets = files.table(part, hints).sheets
    if (chosen := files.chosen_sheet(part, hints)) is not None:
        return [chosen]
    if part in hints.all_sheets:
        return alike(sheets)[:1]
    tables = [title for title, rows in sheets.items() if len(rows) > 1 or len(rows[0][1]) > 1]
    return (tables or list(sheets))[:_MOST_TRIED]


def alike(sheets: dict[str, list[Line]]) -> list[str]:
    """The titles of the most sheets that begin with the same headings."""
    top = {title: frozenset(map(loosely, rows[0][1])) for title, rows in sheets.items()}
    commonest = Counter(top.values()).most_common(1)[0][0]
    return [title for title in sheets if top[title] == commonest]


def choose_pair(
    files: TableSources, hints: Hints, fit_of: Callable[[SheetPair], int]
) -> tuple[SheetPair, list[Question]]:
    """The likeliest pair of sheets, and doubts if others fit as well. `fit_of` is 0 for a pair that cannot be read."""
    has_colleges = "colleges" in files.parts(hints)
    of_colleges: list[str | None] = [*candidates(files, "colleges", hints)] if has_colleges else [None]
    pairs = [SheetPair(*titles) for titles in product(candidates(files, "students", hints), of_colleges)]
    if has_colleges and files.source("students", hints) is files.source("colleges", hints):
        pairs = [pair for pair in pairs if pair.students != pair.colleges] or pairs
    if len(pairs) == 1:
        return pairs[0], []
    fits = {pair: fit_of(pair) for pair in pairs}
    best = max(pairs, key=fits.__getitem__)
    rivals = [pair for pair in pairs if fits[pair] == fits[best] > 0]
    doubts = [
        which_sheet(files, part, hints, titles)
        for at, part in enumerate(SheetPair._fields)
        if len(titles := list(dict.fromkeys(pair[at] or "" for pair in rivals))) > 1
    ]
    return best, doubts


def which_sheet(files: TableSources, part: str, hints: Hints, titles: list[str]) -> Question:
    name = files.source(part, hints).name
    answers = [Answer(f"only '{title}' counts", [(f"--{part}", f"{name}#{title}")]) for title in titles]
    if set(titles) <= set(alike(files.table(part, hints).sheets)):
        answers.append(Answer("all the sheets with these headings count, as one table", [("--all-sheets", part)]))
    return Question(
        name, f"the sheet '{titles[0]}' was read for the {part}, but {few(titles[1:])} would fit too", answers
    )


def first_rows(table: Table) -> Table:
    table.sheets = {title: rows[:_FIRST_ROWS] for title, rows in table.sheets.items()}
    return table


def doubt_unused(files: TableSources, hints: Hints, used: dict[str, list[str]], market: Market) -> list[Question]:
    """A doubt on the sheets that were not read, but name our students or colleges, or go on from one that was read."""
    doubts: list[Question] = []
    known, students = Names([*market.students, *market.colleges]), Names(list(market.students))
    for part in used if "other-sheets" not in hints.accept else ():
        source, sheets = files.source(part, hints), files.table(part, hints).sheets
        read = {title for other, own in used.items() if files.share_a_file(part, other, hints) for title in own}
        if files.chosen_sheet(part, hints) is not None or any(doubt.file == source.name for doubt in doubts):
            continue
        texts = {
            cell for title in read for _, cells in sheets[title][1:_FIRST_ROWS] for cell in cells if cell[:1].isalpha()
        }
        unused = [
            title
            for title, rows in sheets.items()
            if title not in read and len(rows) > 1
            if sum(
                cells[0] in texts or any(known.find(cell) and not cell.isdigit() for cell in cells)
                for _, cells in rows[:_FIRST_ROWS]
            )
            > 1
        ]
        as_rankings = [
            Answer(f"'{title}' has the colleges' own lists", [("--rankings", f"{source.name}#{title}")])
            for title in unused
            if any(students.find(cell) for _, cells in sheets[title][:_FIRST_ROWS] for cell in cells)
        ]
        if unused:
            answers = [Answer("leave it out", [("--accept", "other-sheets")])]
            if "rankings" not in used:
                answers += as_rankings
            if "reviews" not in used and "rankings" not in used:
                answers += [
                    Answer(f"'{title}' has a row for each review", [("--reviews", f"{source.name}#{title}")])
                    for title in unused
                    if any(
                        words.REVIEWER.has(word) for cell in (title, *sheets[title][0][1]) for word in words_of(cell)
                    )
                ]
            text = f"the sheet {few(unused)} was not read, but speaks of the same people"
            doubts.append(Question(source.name, text, answers))
    return doubts
