"""A solver's matching and its summary."""

from collections.abc import Sequence

from matchcli.model.market import Placement
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import (
    CollegeUse,
    NearStableResult,
    SdaResult,
    Solution,
    Summary,
    TraceRound,
    Trouble,
    has_cutoffs,
    most_unspent_first,
)
from matchcli.model.text import ordinal_word
from matchcli.model.vocabulary import Kind
from matchcli.render.headlines import headline
from matchcli.render.phrases import TRY_A_LINE, above_a_cutoff_words, briefly, choice_words, cutoff_words, least_words
from matchcli.render.tables.screen import Screen, text

_STOPPED = {
    "no_improvement": "The search stopped when it no longer improved; another --seed may do better.",
    "time_limit": "The time limit stopped the search; a longer --time-limit may do better.",
    "interrupted": "The search was interrupted; this is its best so far.",
}


def placement_words(screen: Screen, contracts: list[Placement]) -> str:
    return screen.some([f"{screen.labels.student(p.student)} at {screen.labels.place(p)}" for p in contracts])


def show_matching(screen: Screen, title: str, matching: list[Placement]) -> None:
    student, college = screen.labels.student, screen.labels.college
    screen.table(
        title,
        "Student|College|>$Wage|>@Round",
        matching,
        lambda p: (student(p.student), college(p.college), screen.labels.wage(p), p.round),
        by_id=True,
    )


def _show_use(screen: Screen, title: str, kind: Kind, uses: Sequence[CollegeUse], with_cutoffs: bool = False) -> None:
    """Print what each college or group uses, with a bar for its money, or else for its head count."""

    def row(use: CollegeUse) -> tuple[object, ...]:
        limit, unit = use.limit(screen.seats), screen.labels.unit_of(use)
        students = use.students if screen.seats or use.max_students is None else f"{use.students} of {use.max_students}"
        part, whole = (use.students, use.max_students) if limit is None else (use.spent, limit)
        bar = "" if whole is None else screen.bar(part, whole, track=True)
        return (
            screen.words.label(kind, use.id),
            "closed" if use.is_closed else students,
            *([use.min_students] if has_minimums else []),
            unit.of(use.spent),
            None if limit is None else unit.of(limit),
            *([None if use.cutoff is None else briefly(use.cutoff)] if with_cutoffs else []),
            bar,
        )

    has_minimums = any(use.min_students for use in uses)
    minimum = ">Minimum|" if has_minimums else ""
    columns = f"{kind.title()}|>Students|{minimum}>$Spent|>{'Seats' if screen.seats else 'Budget'}|"
    columns += ">Cutoff|" if with_cutoffs else ""
    screen.table(title, columns, uses, row, by_id=True)


def _show_unspent(screen: Screen, colleges: Sequence[CollegeUse]) -> None:
    screen.table(
        "Seats left" if screen.seats else "Left unspent",
        "College|>Left|Why",
        most_unspent_first(colleges),
        lambda pair: (screen.labels.college(pair[0]), screen.labels.left(*pair), pair[1].sentence),
    )


def show_trouble(screen: Screen, trouble: Trouble | None, closed: list[str] | None) -> None:
    if trouble:
        shut = set(closed or ())
        named = [screen.labels.college(id_) + (" (closed)" if id_ in shut else "") for id_ in trouble.colleges]
        screen.say(f"The trouble is at: {screen.some(named)}.")


def show_allocation(screen: Screen, result: Solution | SearchResult, summary: Summary) -> None:
    show_matching(screen, "Matching", result.matching or [])
    if result.unmatched:
        screen.console.print()
        screen.say(f"Unplaced: {screen.some(list(map(screen.labels.student, result.unmatched)))}")
    if result.closed:
        screen.console.print()
        screen.say(f"Closed: {screen.some(list(map(screen.labels.college, result.closed)))}")
    colleges = result.colleges or []
    _show_use(
        screen, "Seats" if screen.seats else "Budget use", "college", colleges, has_cutoffs(result.rule, colleges)
    )
    if has_cutoffs(result.rule, colleges) and (above := above_a_cutoff_words(result.rule, summary)):
        screen.say(f"{screen.words(above[0])} {cutoff_words(result.rule, screen.words)}")
    _show_use(screen, "Shared limits", "group", result.groups or [])
    _show_unspent(screen, colleges)
    most = max((entry.students for entry in summary.ranks), default=0)
    screen.table(
        "Ranks that students got",
        ">Rank|>Students|",
        summary.ranks,
        lambda entry: (entry.rank, entry.students, screen.bar(entry.students, most)),
    )
    if summary.types[0].type is not None:
        screen.table("Types", "Type|>Placed|>Unplaced", summary.types, lambda t: (t.type, t.placed, t.unplaced))


def show_choice(screen: Screen, result: SdaResult | SearchResult | NearStableResult) -> None:
    for line in choice_words(result, screen.words):
        screen.say(screen.words(line))


def show_sda(screen: Screen, result: SdaResult) -> None:
    screen.headline("solved", headline(result, screen.labels))
    show_choice(screen, result)
    for number, round_ in enumerate(result.trace or (), 1):
        _show_round(screen, number, round_)
    show_allocation(screen, result, result.summary)


def _show_round(screen: Screen, number: int, round_: TraceRound) -> None:
    def listed(contracts: list[Placement]) -> str:
        return placement_words(screen, contracts) or "none"

    budgets = screen.some(
        [f"{screen.labels.college(id_)} {screen.words.amount(left, id_)}" for id_, left in round_.budgets.items()]
    )
    title = f"Round {number}{f', {round_.type}' if round_.type else ''}"
    title += f", for {ordinal_word(round_.round)} places" if round_.round else ""
    title += f". {'Seats' if screen.seats else 'Budgets'}: {budgets}" if budgets else ""
    steps = [(n, listed(step.proposals), listed(step.rejections)) for n, step in enumerate(round_.steps, 1)]
    screen.table(text(title), ">Step|New proposals|Rejections", steps or [(1, "none", "none")], lambda row: row)


def show_near_stable(screen: Screen, result: NearStableResult) -> None:
    screen.headline(result.status, headline(result, screen.labels))
    show_trouble(screen, result.trouble, result.closed)
    for line in least_words(result.least, screen.labels) if result.least else ():
        screen.say(line)
    if result.budgets and not result.least:
        screen.say("With --least, a search may move the budgets far less.")
    is_near = result.status == "solved" and result.stopped != "stable"
    if is_near:
        screen.say(_STOPPED[result.stopped])
    show_choice(screen, result)
    _show_budget_changes(screen, result)
    show_allocation(screen, result, result.summary)
    if is_near and screen.advice.move_budgets:
        screen.heading("What to run next")
        if screen.advice.use_line:
            screen.say(screen.words(TRY_A_LINE))
        suggest_least(screen)


def _show_budget_changes(screen: Screen, result: NearStableResult) -> None:
    colleges = {use.id: use for use in result.colleges}
    uses: dict[str, CollegeUse] = {use.id: use for use in result.groups or ()} | colleges

    def row(key: str) -> tuple[str, str, str]:
        unit = screen.labels.unit_of(uses[key]) if key in uses else screen.words.unit
        label = screen.words.label("college" if key in colleges else "group", key)
        return label, unit.of(result.budgets_before[key]), unit.of(result.budgets[key])

    owner = "College" if result.budgets.keys() <= colleges.keys() else "College or group"
    screen.table("Budget changes", f"{owner}|>From|>To", list(result.budgets), row, by_id=True)


def suggest_least(screen: Screen) -> None:
    what = (
        "with the fewest seats added (up) or removed (down)"
        if screen.seats
        else "with the least change of budgets, up or down"
    )
    screen.command(f"Be exactly stable, {what}:", f"solve-near-stable {screen.market} --budgets up --least")
