"""Results for people: rich tables that read well at 80 columns and stay short."""

from rich.console import Console

from matchcli.model.explanations import AllExplanations, CollegeExplanation, StudentExplanation
from matchcli.model.handouts import Comparison
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import NearStableResult, SdaResult
from matchcli.model.validations import ValidateResult
from matchcli.model.verdicts import Verdict
from matchcli.render.labels import Advice, Labels
from matchcli.render.tables import comparisons, explanations, searches, solutions, validations, verdicts
from matchcli.render.tables.screen import Screen


def show(
    result: object,
    console: Console,
    rows: int | None,
    labels: Labels,
    market: str = "MARKET",
    advice: Advice | None = None,
) -> None:
    """Print the result as tables of at most so many `rows`. Suggested commands put `market` for the market and its
    flags.
    """
    screen = Screen(console, rows, market, labels)
    screen.advice = advice or screen.advice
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
            validations.show_validation(screen, result)
        case StudentExplanation():
            explanations.show_student(screen, result)
        case CollegeExplanation():
            explanations.show_college(screen, result)
        case AllExplanations():
            explanations.show_all(screen, result)
        case Comparison():
            comparisons.show_comparison(screen, result)
    screen.close()
