"""The question on how many awards a student may have, which no table need answer."""

from matchcli.importers.recipe.format.schema import StudentsRecipe
from matchcli.model.imports import Imported
from matchcli.model.questions import Answer, Blank, Question


def offer_several_awards(students: StudentsRecipe, imported: Imported) -> list[Question]:
    """The question, if students apply to several funds and the recipe does not say yet."""
    market = imported.market
    is_said = students.max_places or students.default_max_places
    if not students.applies_to or is_said or len(market.colleges) < 2 or market.counts_seats():
        return []
    if market.has_minimums() or market.stated_rule == "line":  # which do not go with several places
        return []
    several = "several, though nobody gets a second out of money that another could claim as a first"
    answers = [Answer("one", [("--max-places", "1")]), Answer(several, blank=Blank("number", "--max-places"))]
    return [Question(imported.reading[0].file, "how many awards may one student have?", answers)]
