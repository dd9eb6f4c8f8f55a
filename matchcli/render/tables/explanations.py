"""The output of explain."""

from matchcli.model.explanations import AllExplanations, CollegeExplanation, PreferredContract, StudentExplanation
from matchcli.render.headlines import headline
from matchcli.render.phrases import INFEASIBLE, reasons_words
from matchcli.render.tables.screen import Screen
from matchcli.render.tables.verdicts import show_violations


def show_student(screen: Screen, result: StudentExplanation) -> None:
    screen.say(headline(result, screen.labels), "bold")
    _say_if_infeasible(screen, result.feasible)
    if not result.reasons:
        is_unranked = result.student in screen.words.unranked
        screen.say("Nothing that they applied for pays more." if is_unranked else "Nothing on their list is better.")
    for title, reasons in zip(("Would prefer", "Does not qualify for"), _by_whether_qualified(screen, result.reasons)):
        screen.table(
            title,
            "College|>$Wage|>@Round|Why not",
            reasons,
            lambda w: (screen.labels.college(w.college), screen.labels.wage(w), w.round, w.sentence),
        )
    show_violations(screen, result.violations)


def show_college(screen: Screen, result: CollegeExplanation) -> None:
    screen.say(headline(result, screen.labels), "bold")
    _say_if_infeasible(screen, result.feasible)
    if not result.wanted_in:
        screen.say("Nobody else would rather be here.")
    screen.table(
        "Roster",
        "Student|>$Wage|>@Round",
        result.roster,
        lambda member: (
            screen.labels.student(member.student),
            screen.words.amount(member.wage, result.college),
            member.round,
        ),
        by_id=True,
    )
    titles = "Who wanted in", "Who does not qualify"
    for title, reasons in zip(titles, _by_whether_qualified(screen, result.wanted_in)):
        screen.table(
            title,
            "Student|>$Wage|>@Round|Why not",
            reasons,
            lambda w: (screen.labels.student(w.student), screen.labels.wage(w), w.round, w.sentence),
            by_id=True,
        )
    show_violations(screen, result.violations)


def show_all(screen: Screen, result: AllExplanations) -> None:
    def row(entry: StudentExplanation) -> tuple[object, ...]:
        reasons = reasons_words(_by_whether_qualified(screen, entry.reasons)[0], screen.labels)
        return screen.labels.student(entry.student), screen.labels.places(entry.places), entry.rank, reasons or None

    screen.headline(result.status, headline(result, screen.labels))
    _say_if_infeasible(screen, result.feasible)
    screen.table("Students", "Student|Place|>#Rank|Why nothing better", result.students, row, by_id=True)
    show_violations(screen, result.violations)


def _by_whether_qualified(screen: Screen, reasons: list[PreferredContract]) -> list[list[PreferredContract]]:
    """The reasons in two lists. The second has what is forbidden to those who ranked nothing, which may be much."""
    parts: list[list[PreferredContract]] = [[], []]
    for reason in reasons:
        parts[reason.reason == "forbidden" and reason.student in screen.words.unranked].append(reason)
    return parts


def _say_if_infeasible(screen: Screen, feasible: bool) -> None:
    if not feasible:
        screen.say(INFEASIBLE, "bold red")
