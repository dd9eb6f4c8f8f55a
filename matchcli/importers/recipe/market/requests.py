"""From what a student asks for to the wages that a college may pay her."""

from collections.abc import Iterable

from matchcli.files.schema.market import Wages
from matchcli.importers.draft import Draft
from matchcli.importers.recipe.parts.students import Request, Students
from matchcli.model.amounts import Amount, from_units, spell

_MOST_STEPS = 100  # in the largest request, where the recipe names no step


class Awards:
    """Turns requests into wages. A partial award is a multiple of the `step`."""

    def __init__(self, students: Students, draft: Draft) -> None:
        requests = [*students.costs.values(), *filter(None, (one.wage for one in students.applications))]
        self.step = students.recipe.step or _round_step(request.amount for request in requests)
        if students.recipe.least_cost and draft.rule not in (None, "order"):
            raise students.source.table.refuse(
                f"with least amounts, merit decides who gets more, so the rule must be 'order' and not '{draft.rule}'"
            )
        if students.recipe.least_cost:
            draft.rule, draft.raises = "order", "by_merit"
            draft.notes.append(
                f"a partial award goes in steps of {spell(self.step)}, and merit decides who gets more: "
                "the market has 'rule: order' and 'raises: by_merit'"
            )

    def wages(self, request: Request, highest: Amount | None = None) -> Wages:
        """What the student may get from a college that pays nobody more than the `highest`."""
        most = request.amount if highest is None else min(request.amount, highest)
        if request.least is None or request.least == most:
            return [most]
        least = request.least or min(self.step, most)  # an award of nothing is none
        return {"from": least, "to": most, "step": self.step} if least <= most else []


def _round_step(amounts: Iterable[Amount]) -> Amount:
    """The smallest power of ten, from a hundredth on, that takes few steps to the largest amount."""
    largest, hundredths = max(amounts, default=0), 1
    while largest * 100 > hundredths * _MOST_STEPS:
        hundredths *= 10
    return from_units(hundredths, 2)
