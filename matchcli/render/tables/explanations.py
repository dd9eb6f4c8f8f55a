"""The output of explain."""

from matchcli.model.explanations import AllExplanations, CollegeExplanation, StudentExplanation
from matchcli.render.headlines import headline
from matchcli.render.tables.page import Page
from matchcli.render.tables.verdicts import show_violations
from matchcli.render.words import INFEASIBLE, place_words, reasons_words


def show_student(page: Page, result: StudentExplanation) -> None:
    page.say(headline(result, page.seats), "bold")
    _say_if_infeasible(page, result.feasible)
    if not result.reasons:
        page.say("Nothing on their list is better.")
    page.table("Would prefer", "College|>$Wage|Why not", result.reasons, lambda w: (w.college, w.wage, w.sentence))
    show_violations(page, result.violations)


def show_college(page: Page, result: CollegeExplanation) -> None:
    page.say(headline(result, page.seats), "bold")
    _say_if_infeasible(page, result.feasible)
    if not result.wanted_in:
        page.say("Nobody else would rather be here.")
    page.table("Roster", "Student|>$Wage", result.roster, lambda member: (member.student, member.wage), by_id=True)
    page.table(
        "Who wanted in",
        "Student|>$Wage|Why not",
        result.wanted_in,
        lambda w: (w.student, w.wage, w.sentence),
        by_id=True,
    )
    show_violations(page, result.violations)


def show_all(page: Page, result: AllExplanations) -> None:
    def row(entry: StudentExplanation) -> tuple[object, ...]:
        reasons = reasons_words(entry.reasons)
        return entry.student, place_words(entry.placement, page.seats), entry.rank, reasons or None

    page.headline(result.status, headline(result))
    _say_if_infeasible(page, result.feasible)
    page.table("Students", "Student|Place|>Rank|Why nothing better", result.students, row, by_id=True)
    show_violations(page, result.violations)


def _say_if_infeasible(page: Page, feasible: bool) -> None:
    if not feasible:
        page.say(INFEASIBLE, "bold red")
