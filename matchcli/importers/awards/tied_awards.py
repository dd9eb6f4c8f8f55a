"""Lists that tie awards of different sizes, so that the best student might get the smallest."""

from collections.abc import Callable

from matchcli.importers.recipe.format.schema import StudentsRecipe
from matchcli.importers.recipe.market.ties import unequal_awards_tied
from matchcli.model.imports import Imported
from matchcli.model.questions import Answer, Question

LARGER, EQUAL = "a larger award is better", "the size of an award does not matter"


def prefer_larger(students: StudentsRecipe) -> None:
    """Change the recipe so that, where a student states no order, a larger award comes first."""
    if not students.has_lists:
        students.applies_to, students.unlisted = "all", "never"
    elif _state_no_order(students):
        students.applies_to, students.all_tied = "listed", False
    elif not students.applies_to:
        students.larger_first = True


def _state_no_order(students: StudentsRecipe) -> bool:
    are_ticks = bool(students.grid) and len(set(students.levels.values())) == 1
    return not students.has_lists or ((students.all_tied or are_ticks) and students.unlisted == "never")


def with_ties_settled(students: StudentsRecipe, choice: str | None, read: Callable[[], Imported]) -> Imported:
    """What `read` makes of the recipe, once it follows the `choice` of `--tied-awards`.

    Without a choice, such a tie is a doubt. Larger awards then come first only if the lists state no order at all.
    """
    if choice == "larger":
        prefer_larger(students)
    imported = read()
    if choice or (tie := unequal_awards_tied(imported.market)) is None:
        return imported
    answers = [
        Answer(LARGER, [("--tied-awards", "larger")], is_likely=True),
        Answer(EQUAL, [("--tied-awards", "equal")]),
    ]
    if _state_no_order(students):
        prefer_larger(students)
        imported, text = read(), "the students state no order, so each was taken to want the larger of two awards"
    else:
        text = f"the lists tie awards of different sizes, so that {tie}"
        answers.reverse()
    imported.doubts.append(Question(imported.reading[0].file, text, answers))
    return imported
