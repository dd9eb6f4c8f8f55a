"""What survey tools add to their exports: trial runs, unfinished answers, and columns about the survey itself."""

from itertools import compress

from matchcli.files.tables.cells import fold, means_no
from matchcli.files.tables.mapping import IGNORED, called
from matchcli.files.tables.table import Column, lines_of
from matchcli.importers.propose.clues.meanings import holds_moments
from matchcli.importers.propose.context.guess import StudentsGuess
from matchcli.importers.propose.shape.rows import drop_values, leaving_out

_PREVIEWS = {"responsetype": ("surveypreview", "surveytest", "spam"), "distributionchannel": ("preview", "test")}
_ABOUT_THE_SURVEY = (
    *_PREVIEWS,
    *("ipaddress", "progress", "durationinseconds", "finished", "responseid", "externaldatareference"),
    *(
        "externalreference",
        "locationlatitude",
        "locationlongitude",
        "userlanguage",
        "lastpage",
        "startlanguage",
        "seed",
    ),
)


def ignore_survey_extras(guess: StudentsGuess) -> None:
    for column in guess.free():
        if column.alias.endswith("_DO") or "_DO_" in column.alias or "displayorder" in column.folded:
            guess.take(column, IGNORED)
        elif column.folded in _PREVIEWS and column.label not in guess.recipe.without:
            previews = [cell for cell in column.cells if fold(cell) in _PREVIEWS[column.folded]]
            if previews:
                drop_values(guess, column, previews)


def is_about_the_survey(guess: StudentsGuess, column: Column) -> bool:
    return column.folded in _ABOUT_THE_SURVEY or (column.folded == "id" and counts_answers(guess, column))


def counts_answers(guess: StudentsGuess, column: Column) -> bool:
    """Whether the column is the counter with which Microsoft Forms begins, before two times, in any language."""
    following = guess.table.columns[column.index + 1 : column.index + 3]
    return column.is_numeric and len(following) == 2 and all(map(holds_moments, following))


def take_unfinished(guess: StudentsGuess, ids: list[str]) -> None:
    """Make unfinished answers give way to finished ones. One that stands alone counts, with a doubt."""
    column = next((column for column in guess.free() if column.folded == "finished"), None)
    if column is None or column.label in guess.recipe.without:
        return
    marks = [cell.strip() for cell in column.cells if means_no(cell)]
    if not marks:
        return
    guess.recipe.unfinished = {column.label: marks}
    rows = list(zip(guess.table.rows, ids))
    done = {id_ for row, id_ in rows if column.cell(row).strip() not in marks}
    if alone := [row for row, id_ in rows if id_ and id_ not in done]:
        guess.doubt(
            f"the unfinished answers on {lines_of(alone)} were counted; see {guess.show(column)}",
            guess.answer("they count like any other", "ignore", column),
            leaving_out(guess, column, marks),
        )


def finished_only(guess: StudentsGuess, ids: list[str]) -> list[str]:
    """Each row's student, or nobody for an unfinished answer that gives way to a finished one."""
    for heading, marks in guess.recipe.unfinished.items():
        column = called(guess.table, heading)[0]
        are_finished = [column.cell(row).strip() not in marks for row in guess.table.rows]
        done = set(compress(ids, are_finished))
        ids = [id_ if is_finished or id_ not in done else "" for id_, is_finished in zip(ids, are_finished)]
    return ids
