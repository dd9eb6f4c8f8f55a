"""A solver's matching and its summary."""

from collections.abc import Sequence

from matchcli.model.amounts import spell
from matchcli.model.market import Placement
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import (
    CollegeUse,
    GoalResult,
    NearStableResult,
    SdaResult,
    Solution,
    Summary,
    TiesBroken,
    TraceRound,
    Trouble,
)
from matchcli.render.headlines import headline
from matchcli.render.tables.page import Page
from matchcli.render.words import choice_words, least_words, place_words

_STOPPED = {
    "no_improvement": "The search stopped when it no longer improved; another --seed may do better.",
    "time_limit": "The time limit stopped the search; a longer --time-limit may do better.",
    "interrupted": "The search was interrupted; this is its best so far.",
}


def placement_words(page: Page, contracts: list[Placement]) -> str:
    return page.some([f"{p.student} at {place_words(p, page.seats)}" for p in contracts])


def show_matching(page: Page, title: str, matching: list[Placement]) -> None:
    page.table(title, "Student|College|>$Wage", matching, lambda p: (p.student, p.college, p.wage), by_id=True)


def _show_use(page: Page, title: str, noun: str, uses: Sequence[CollegeUse]) -> None:
    """The bar is of the money, or else of the head count."""

    def row(use: CollegeUse) -> tuple[object, ...]:
        limit = use.limit(page.seats)
        students = use.students if page.seats or use.max_students is None else f"{use.students} of {use.max_students}"
        part, whole = (use.students, use.max_students) if limit is None else (use.spent, limit)
        bar = "" if whole is None else page.bar(part, whole, track=True)
        return (
            use.id,
            "closed" if use.is_closed else students,
            *[use.min_students] * has_minimums,
            use.spent,
            limit,
            bar,
        )

    has_minimums = any(use.min_students for use in uses)
    columns = f"{noun}|>Students|{'>Minimum|' * has_minimums}>$Spent|>{'Seats' if page.seats else 'Budget'}|"
    page.table(title, columns, uses, row, by_id=True)


def show_trouble(page: Page, trouble: Trouble | None, closed: list[str] | None) -> None:
    if trouble:
        shut = set(closed or ())
        named = [f"{id_} (closed)" if id_ in shut else id_ for id_ in trouble.colleges]
        page.say(f"The trouble is at: {page.some(named)}.")


def show_allocation(page: Page, result: Solution | SearchResult, summary: Summary) -> None:
    show_matching(page, "Matching", result.matching or [])
    if result.unmatched:
        page.console.print()
        page.say(f"Unplaced: {page.some(result.unmatched)}")
    if result.closed:
        page.console.print()
        page.say(f"Closed: {page.some(result.closed)}")
    _show_use(page, "Seats" if page.seats else "Budget use", "College", result.colleges or [])
    _show_use(page, "Shared limits", "Group", result.groups or [])
    most = max((entry.students for entry in summary.ranks), default=0)
    page.table(
        "Ranks that students got",
        ">Rank|>Students|",
        summary.ranks,
        lambda entry: (entry.rank, entry.students, page.bar(entry.students, most)),
    )
    if summary.types[0].type is not None:
        page.table("Types", "Type|>Placed|>Unplaced", summary.types, lambda t: (t.type, t.placed, t.unplaced))


def show_choice(page: Page, ties_broken: TiesBroken, goal: GoalResult | None) -> None:
    for line in choice_words(ties_broken, goal):
        page.say(line)


def show_sda(page: Page, result: SdaResult) -> None:
    page.headline("solved", headline(result))
    show_choice(page, result.ties_broken, None)
    for number, round_ in enumerate(result.trace or (), 1):
        _show_round(page, number, round_)
    show_allocation(page, result, result.summary)


def _show_round(page: Page, number: int, round_: TraceRound) -> None:
    def listed(contracts: list[Placement]) -> str:
        return placement_words(page, contracts) or "none"

    budgets = page.some([f"{id_} {spell(budget)}" for id_, budget in round_.budgets.items()])
    title = f"Round {number}{f', {round_.type}' if round_.type else ''}"
    title += f". {'Seats' if page.seats else 'Budgets'}: {budgets}" if budgets else ""
    steps = [(n, listed(step.proposals), listed(step.rejections)) for n, step in enumerate(round_.steps, 1)]
    page.table(title, ">Step|New proposals|Rejections", steps or [(1, "none", "none")], lambda row: row)


def show_near_stable(page: Page, result: NearStableResult) -> None:
    page.headline(result.status, headline(result, page.seats))
    show_trouble(page, result.trouble, result.closed)
    for line in least_words(result.least) if result.least else ():
        page.say(line)
    if result.budgets and not result.least:
        page.say("With --least, a search may move the budgets far less.")
    is_near = result.status == "solved" and result.stopped != "stable"
    if is_near:
        page.say(_STOPPED[result.stopped])
    show_choice(page, result.ties_broken, result.goal)
    owner = "College" if result.budgets.keys() <= {use.id for use in result.colleges} else "College or group"
    changes = [(key, result.budgets_before[key], budget) for key, budget in result.budgets.items()]
    page.table("Budget changes", f"{owner}|>From|>To", changes, lambda row: row, by_id=True)
    show_allocation(page, result, result.summary)
    if is_near and page.budgets_can_move:
        page.heading("What to run next")
        suggest_least(page)


def suggest_least(page: Page) -> None:
    what = (
        "with the fewest seats added (up) or removed (down)"
        if page.seats
        else "with the least change of budgets, up or down"
    )
    page.command(f"Be exactly stable, {what}:", f"solve-near-stable {page.market} --budgets up --least")
