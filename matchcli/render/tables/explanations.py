"""The output of explain."""

from matchcli.model.amounts import spell
from matchcli.model.explanations import CollegeExplanation, StudentExplanation
from matchcli.render.tables.page import Page, count
from matchcli.render.tables.verdicts import show_violations


def show_student(page: Page, result: StudentExplanation) -> None:
    place = result.placement
    if place is None:
        page.say(f"{result.student} is not placed.", "bold")
    else:
        wage = "" if place.wage is None else f" for {spell(place.wage)}"
        rank = "which is not on her list" if result.rank is None else f"her choice number {result.rank}"
        page.say(f"{result.student} is at {place.college}{wage}, {rank}.", "bold")
    if not result.reasons:
        page.say("She lists nothing that she would prefer.")
    page.table(
        "What she would prefer", "College|>Wage|Why not", result.reasons, lambda w: (w.college, w.wage, w.sentence)
    )
    show_violations(page, result.violations)


def show_college(page: Page, result: CollegeExplanation) -> None:
    utility = "" if result.utility is None else f", for a utility of {spell(result.utility)}"
    spend = f"spends {spell(result.spent)} of {spell(result.budget)}"
    page.say(f"{result.college} has {count(len(result.roster), 'student')} and {spend}{utility}.", "bold")
    if not result.wanted_in:
        page.say("Nobody else would rather be here.")
    page.table("Roster", "Student|>Wage", result.roster, lambda member: (member.student, member.wage))
    page.table("Who wanted in", "Student|>Wage|Why not", result.wanted_in, lambda w: (w.student, w.wage, w.sentence))
    show_violations(page, result.violations)
