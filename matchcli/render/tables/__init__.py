"""Results for people: rich tables that read well at 80 columns and stay short."""

from rich.console import Console

from matchcli.model.solutions import NearStableResult, SdaResult
from matchcli.render.tables.page import Page
from matchcli.render.tables.solutions import show_near_stable, show_sda


def show(result: object, console: Console, rows: int | None, market: str = "MARKET") -> None:
    """`rows` caps each list. `market` is what suggested commands put for the market and its flags."""
    page = Page(console, rows, market)
    if isinstance(result, SdaResult):
        show_sda(page, result)
    elif isinstance(result, NearStableResult):
        show_near_stable(page, result)
    else:
        _show_other(page, result)
    page.close()


def _show_other(page: Page, result: object) -> None:
    """Kept apart so that the solvers do not wait for these imports."""
    from matchcli.model.verdicts import Verdict
    from matchcli.render.tables.verdicts import show_verdict

    if isinstance(result, Verdict):
        show_verdict(page, result)
        return

    from matchcli.model.explanations import CollegeExplanation, StudentExplanation
    from matchcli.model.reports import ValidateResult
    from matchcli.model.searches import SearchResult
    from matchcli.render.tables import explanations, reports, searches

    if isinstance(result, SearchResult):
        searches.show_search(page, result)
    elif isinstance(result, ValidateResult):
        reports.show_validation(page, result)
    elif isinstance(result, StudentExplanation):
        explanations.show_student(page, result)
    elif isinstance(result, CollegeExplanation):
        explanations.show_college(page, result)
