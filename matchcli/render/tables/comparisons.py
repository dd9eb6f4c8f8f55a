"""The output of compare."""

from dataclasses import replace

from matchcli.model.handouts import CollegeChange, ComparedAllocation, Comparison, StudentChange
from matchcli.model.solutions import CollegeUse
from matchcli.render.headlines import headline
from matchcli.render.labels import Labels
from matchcli.render.phrases import briefly
from matchcli.render.tables.screen import Screen, status_text


def show_comparison(screen: Screen, result: Comparison) -> None:
    def change(entry: StudentChange) -> tuple[str, str, str]:
        return screen.labels.student(entry.student), screen.labels.places(entry.had), screen.labels.places(entry.has)

    screen.headline(result.status, headline(result, screen.labels))
    screen.table(
        "Overall",
        "Allocation|>Placed|>Unplaced|>#First choice|Pairwise|Coalitional",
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
        screen.table(title, "Student|Before|After", changes, change, by_id=True)
    for noun, label, uses in (
        ("College", screen.labels.college, result.colleges),
        ("Group", screen.labels.group, result.groups),
    ):
        changed = [[label(use.id), *_use(use, screen.labels)] for use in uses if _has_changed(use)]
        columns = f"{noun}|>Students|>$Spent|>{'Seats' if screen.seats else 'Budget'}|>Utility"
        screen.table(f"{noun}s that change", columns, changed, lambda row: row, by_id=True)


def _has_changed(use: CollegeChange) -> bool:
    """Whether anything differs but the cutoff, which the table does not show."""
    return (use.before and replace(use.before, cutoff=None)) != (use.after and replace(use.after, cutoff=None))


def _overall(entry: tuple[str, ComparedAllocation]) -> tuple[object, ...]:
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


def _use(change: CollegeChange, labels: Labels) -> list[str]:
    def figures(use: CollegeUse | None) -> list[str]:
        if use is None:
            return ["-"] * 4
        unit, limit = labels.unit_of(use), use.limit(labels.seats)
        utility = "-" if use.utility is None else briefly(use.utility)
        return [str(use.students), unit.of(use.spent), "-" if limit is None else unit.of(limit), utility]

    return [" -> ".join(dict.fromkeys(pair)) for pair in zip(figures(change.before), figures(change.after))]
