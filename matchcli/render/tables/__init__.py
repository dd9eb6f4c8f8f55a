"""Results for people: rich tables that read well at 80 columns and stay short."""

from rich.console import Console

from matchcli.model.explanations import AllExplanations, CollegeExplanation, StudentExplanation
from matchcli.model.handouts import Comparison
from matchcli.model.reports import ValidateResult
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import NearStableResult, SdaResult
from matchcli.model.verdicts import Verdict
from matchcli.render.tables import comparisons, explanations, reports, searches, solutions, verdicts
from matchcli.render.tables.screen import Screen
from matchcli.render.voice import Voice


def show(
    result: object,
    console: Console,
    rows: int | None,
    voice: Voice,
    market: str = "MARKET",
    budgets_can_move: bool = True,
) -> None:
    """`rows` caps each list. `market` is what suggested commands put for the market and its flags."""
    screen = Screen(console, rows, market, voice)
    screen.budgets_can_move = budgets_can_move
    match result:
        case SdaResult():
            solutions.show_sda(screen, result)
        case NearStableResult():
            solutions.show_near_stable(screen, result)
        case Verdict():
            verdicts.show_verdict(screen, result)
        case SearchResult():
            searches.show_search(screen, result)
        case ValidateResult():
            reports.show_validation(screen, result)
        case StudentExplanation():
            explanations.show_student(screen, result)
        case CollegeExplanation():
            explanations.show_college(screen, result)
        case AllExplanations():
            explanations.show_all(screen, result)
        case Comparison():
            comparisons.show_comparison(screen, result)
    screen.close()
