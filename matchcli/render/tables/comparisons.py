"""The output of compare."""

from matchcli.model.handouts import CollegeChange, Comparison, Side, StudentChange
from matchcli.render.headlines import headline
from matchcli.render.tables.page import Page, status_text
from matchcli.render.words import briefly, place_words


def show_comparison(page: Page, result: Comparison) -> None:
    def change(entry: StudentChange) -> tuple[str, str, str]:
        return entry.student, place_words(entry.before, page.seats), place_words(entry.after, page.seats)

    page.headline(result.status, headline(result))
    page.table(
        "Overall",
        "Allocation|>Placed|>Unplaced|>First choice|Pairwise|Coalitional",
        [("before", result.before), ("after", result.after)],
        _overall,
    )
    for title, changes in (
        ("Better off", result.better),
        ("Worse off", result.worse),
        ("Moved within a tie", result.moved),
        ("Only in the later market", result.added),
        ("Only in the earlier market", result.removed),
    ):
        page.table(title, "Student|Before|After", changes, change, by_id=True)
    for noun, uses in (("College", result.colleges), ("Group", result.groups)):
        changed = [use for use in uses if use.before != use.after]
        columns = f"{noun}|>Students|>$Spent|>{'Seats' if page.seats else 'Budget'}|>Utility"
        page.table(f"{noun}s that change", columns, changed, lambda use: _use(use, page.seats), by_id=True)


def _overall(entry: tuple[str, Side]) -> tuple[object, ...]:
    name, side = entry
    first = sum(count.students for count in side.summary.ranks if count.rank == 1)
    return (
        name,
        side.summary.placed,
        side.summary.unplaced,
        first,
        status_text(side.pairwise),
        status_text(side.verdict),
    )


def _use(change: CollegeChange, seats: bool) -> list[str]:
    before, after = (
        (use.students, use.spent, use.limit(seats), use.utility) if use else (None,) * 4
        for use in (change.before, change.after)
    )
    figures = (dict.fromkeys("-" if value is None else briefly(value) for value in pair) for pair in zip(before, after))
    return [change.id, *map(" -> ".join, figures)]
