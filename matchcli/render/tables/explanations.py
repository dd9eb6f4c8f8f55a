"""The output of explain."""

from matchcli.model.explanations import CollegeExplanation, StudentExplanation
from matchcli.render.headlines import headline
from matchcli.render.tables.page import Page
from matchcli.render.tables.verdicts import show_violations


def show_student(page: Page, result: StudentExplanation) -> None:
    page.say(headline(result), "bold")
    if not result.reasons:
        page.say("She lists nothing that she would prefer.")
    page.table(
        "What she would prefer", "College|>Wage|Why not", result.reasons, lambda w: (w.college, w.wage, w.sentence)
    )
    show_violations(page, result.violations)


def show_college(page: Page, result: CollegeExplanation) -> None:
    page.say(headline(result), "bold")
    if not result.wanted_in:
        page.say("Nobody else would rather be here.")
    page.table("Roster", "Student|>Wage", result.roster, lambda member: (member.student, member.wage))
    page.table("Who wanted in", "Student|>Wage|Why not", result.wanted_in, lambda w: (w.student, w.wage, w.sentence))
    show_violations(page, result.violations)
