"""The output of explain."""

from matchcli.model.explanations import AllExplanations, CollegeExplanation, StudentExplanation
from matchcli.render.headlines import headline
from matchcli.render.phrases import INFEASIBLE, reasons_words
from matchcli.render.tables.screen import Screen
from matchcli.render.tables.verdicts import show_violations


def show_student(screen: Screen, result: StudentExplanation) -> None:
    screen.say(headline(result, screen.labels), "bold")
    _say_if_infeasible(screen, result.feasible)
    if not result.reasons:
        screen.say("Nothing on their list is better.")
    screen.table(
        "Would prefer",
        "College|>$Wage|Why not",
        result.reasons,
        lambda w: (screen.labels.college(w.college), screen.labels.wage(w), w.sentence),
    )
    show_violations(screen, result.violations)


def show_college(screen: Screen, result: CollegeExplanation) -> None:
    screen.say(headline(result, screen.labels), "bold")
    _say_if_infeasible(screen, result.feasible)
    if not result.wanted_in:
        screen.say("Nobody else would rather be here.")
    screen.table(
        "Roster",
        "Student|>$Wage",
        result.roster,
        lambda member: (screen.labels.student(member.student), screen.words.amount(member.wage, result.college)),
        by_id=True,
    )
    screen.table(
        "Who wanted in",
        "Student|>$Wage|Why not",
        result.wanted_in,
        lambda w: (screen.labels.student(w.student), screen.labels.wage(w), w.sentence),
        by_id=True,
    )
    show_violations(screen, result.violations)


def show_all(screen: Screen, result: AllExplanations) -> None:
    def row(entry: StudentExplanation) -> tuple[object, ...]:
        reasons = reasons_words(entry.reasons, screen.labels)
        return screen.labels.student(entry.student), screen.labels.place(entry.placement), entry.rank, reasons or None

    screen.headline(result.status, headline(result, screen.labels))
    _say_if_infeasible(screen, result.feasible)
    screen.table("Students", "Student|Place|>Rank|Why nothing better", result.students, row, by_id=True)
    show_violations(screen, result.violations)


def _say_if_infeasible(screen: Screen, feasible: bool) -> None:
    if not feasible:
        screen.say(INFEASIBLE, "bold red")
