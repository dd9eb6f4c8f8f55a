"""Results for people: rich tables that read well at 80 columns and stay short."""

from rich.console import Console

from matchcli.model.explanations import AllExplanations, CollegeExplanation, StudentExplanation
from matchcli.model.handouts import Comparison
from matchcli.model.reports import ValidateResult
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import NearStableResult, SdaResult
from matchcli.model.verdicts import Verdict
from matchcli.render.tables import comparisons, explanations, reports, searches, solutions, verdicts
from matchcli.render.tables.page import Page


def show(
    result: object,
    console: Console,
    rows: int | None,
    market: str = "MARKET",
    seats: bool = False,
    budgets_can_move: bool = True,
) -> None:
    """`rows` caps each list. `market` is what suggested commands put for the market and its flags."""
    page = Page(console, rows, market, seats)
    page.budgets_can_move = budgets_can_move
    match result:
        case SdaResult():
            solutions.show_sda(page, result)
        case NearStableResult():
            solutions.show_near_stable(page, result)
        case Verdict():
            verdicts.show_verdict(page, result)
        case SearchResult():
            searches.show_search(page, result)
        case ValidateResult():
            reports.show_validation(page, result)
        case StudentExplanation():
            explanations.show_student(page, result)
        case CollegeExplanation():
            explanations.show_college(page, result)
        case AllExplanations():
            explanations.show_all(page, result)
        case Comparison():
            comparisons.show_comparison(page, result)
    page.close()
