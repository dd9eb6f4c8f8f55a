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
    changed = [college for college in result.colleges if college.before != college.after]
    columns = f"College|>Students|>$Spent|>{'Seats' if page.seats else 'Budget'}|>Utility"
    page.table("Colleges that change", columns, changed, _college, by_id=True)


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


def _college(change: CollegeChange) -> list[str]:
    def figure(name: str) -> str:
        values = (getattr(use, name, None) for use in (change.before, change.after))
        return " -> ".join(dict.fromkeys("-" if value is None else briefly(value) for value in values))

    return [change.id, *map(figure, ("students", "spent", "budget", "utility"))]
