"""Who meets which criterion, and how the market says so: by traits, or by forbidding the other choices."""

from collections import defaultdict
from collections.abc import Callable, Collection
from typing import Any

from matchcli.files.market.applications.traits import meaning_of
from matchcli.files.tables.cells import comparable, loosely
from matchcli.files.tables.table import Column
from matchcli.files.text.quoting import few, quote
from matchcli.importers.draft import Draft, Finding
from matchcli.importers.recipe.parts.criteria import StatedCriterion
from matchcli.importers.recipe.parts.students import Students
from matchcli.importers.recipe.tables.listed_values import value_reader
from matchcli.model.amounts import Amount
from matchcli.model.questions import Answer, Question


class _TestedColumn:
    """A column of the students' table, as criteria of one kind see it: lists of values, or numbers.

    `values` has each student's, if she has any.
    """

    def __init__(self, students: Students, column: Column, criteria: list[StatedCriterion]) -> None:
        self.column, self._met_by = column, dict[object, frozenset[str]]()
        source, table, rows = students.source, students.source.table, students.rows
        self.values: dict[str, Any]
        self._split: Callable[[str], list[str]]
        if criteria[0].among:
            cells = {id_: table.text(row, column) for id_, row in rows.items()}
            wanted = {criterion.among for criterion in criteria}
            self._split = value_reader(set(cells.values()), wanted)
            named = {comparable(value) for cell in wanted for value in self._split(cell)}
            listed = {
                cell: [v for v in self._split(cell) if not source.is_blank(v) or comparable(v) in named or v == "No"]
                for cell in set(cells.values())
            }
            self.values = {id_: listed[cell] for id_, cell in cells.items() if listed[cell]}
        else:
            table.settle_mark([column])
            numbers = {id_: table.amount(row, column) for id_, row in rows.items()}
            self.values = {id_: number for id_, number in numbers.items() if number is not None}

    def wanted(self, criterion: StatedCriterion) -> str | list[str] | dict[str, Amount]:
        """The criterion as a market file has it."""
        if criterion.among:
            values = self._split(criterion.among)
            return values if values[1:] else values[0]
        return {key: end for key, end in (("from", criterion.low), ("to", criterion.high)) if end is not None}

    def met_by(self, criterion: StatedCriterion) -> frozenset[str]:
        low, high = criterion.low, criterion.high
        if (key := (criterion.among, low, high)) in self._met_by:
            return self._met_by[key]
        if criterion.among:
            wanted = set(map(meaning_of, self._split(criterion.among)))
            meeting = [id_ for id_, own in self.values.items() if not wanted.isdisjoint(map(meaning_of, own))]
        else:
            meeting = [
                id_ for id_, n in self.values.items() if (low is None or low <= n) and (high is None or n <= high)
            ]
        return self._met_by.setdefault(key, frozenset(meeting))


def _one_or_all(values: Any) -> Any:
    return values[0] if isinstance(values, list) and len(values) == 1 else values


class Eligibility:
    """The criteria, each with the students' column that it tests."""

    def __init__(self, criteria: list[StatedCriterion], students: Students) -> None:
        self._students, alike = students, defaultdict[tuple[Column, bool], list[StatedCriterion]](list)
        for criterion in criteria:
            alike[students.source.column(criterion.trait, None), bool(criterion.among)].append(criterion)
        self._of_college = defaultdict[str, list[tuple[StatedCriterion, _TestedColumn]]](list)
        for (column, _), own in alike.items():
            tested = _TestedColumn(students, column, own)
            for criterion in own:
                self._of_college[criterion.college].append((criterion, tested))

    def admitted(self, college: str) -> list[str]:
        """The students who meet all that the college requires."""
        required = [tested.met_by(one) for one, tested in self._of_college[college] if not one.is_preferred]
        return [id_ for id_ in self._students.rows if all(id_ in meeting for meeting in required)]

    def forbid_the_others(self, draft: Draft) -> None:
        """Forbid each choice that is not open to its student. It stays on her list."""
        students, closed = self._students, set()
        for application in students.applications:
            who, where = application.student, application.college
            for criterion, tested in self._of_college[where]:
                if who not in tested.values and not tested.column.cell(students.rows[who]).strip():
                    message = f"this is blank, but {quote(where)} is open only to some"
                    students.source.table.report(students.rows[who], tested.column, message)
                elif who not in tested.met_by(criterion) and draft.students[who].get("fixed") != where:
                    draft.promise("forbidden", who, where)
                    closed.add((who, where))
        draft.notes.append(f"{len(closed):,} of the choices are not open to their students, and so are forbidden")

    def write_traits(self, draft: Draft) -> None:
        """Give the colleges their criteria, and the students only the traits that those test."""
        traits: dict[str, _TestedColumn] = {}
        for college, entry in draft.colleges.items():
            for criterion, tested in self._of_college[college]:
                key, wanted = "favours" if criterion.is_preferred else "open_to", tested.wanted(criterion)
                own, name = entry.setdefault(key, {}), tested.column.label
                while traits.setdefault(name, tested) is not tested or not _can_join(own.get(name, {}), wanted):
                    name += f" ({criterion.heading})"  # a college has one criterion for each trait
                own[name] = own[name] | wanted if name in own else wanted
                draft.origins["colleges", college, key, name] = criterion.table.locate(criterion.row)
        for name, tested in traits.items():
            for id_, value in tested.values.items():
                draft.students[id_].setdefault("traits", {})[name] = _one_or_all(value)
            if blank := [id_ for id_ in draft.students if id_ not in tested.values]:
                who = f"{few(blank)}, who {'meets' if len(blank) == 1 else 'meet'}"
                draft.notes.append(f"'{tested.column.label}' is blank for {who} no criterion on it")

    def doubt_unmet_columns(self, draft: Draft, seldom_met: Collection[str]) -> None:
        """Doubt each column of criteria that shuts out everyone at most of the colleges that fill it in."""
        by_heading = defaultdict[str, list[tuple[StatedCriterion, _TestedColumn]]](list)
        for college in draft.colleges:
            for criterion, tested in self._of_college[college]:
                by_heading[criterion.heading].append((criterion, tested))
        for heading, own in by_heading.items():
            unmet = [(criterion, tested) for criterion, tested in own if not tested.met_by(criterion)]
            if 2 * len(unmet) > len(own) and loosely(heading) not in map(loosely, seldom_met):
                (first, tested), most = (
                    unmet[0],
                    f"{len(unmet):,} of the {len(own):,} colleges that fill it in, such as ",
                )
                text = (
                    f"nobody meets '{heading}' at {most if own[1:] else ''}{quote(first.college)}; "
                    f"the students' '{tested.column.label}' has {few(tested.column.cells) or 'only blanks'}"
                )
                answers = [Answer("that is so, and the criterion stands", [("--seldom-met", heading)])]
                advice = "mend the tables, or add it to the colleges' 'seldom_met' in the recipe"
                draft.findings.append(Finding(Question(first.table.name, text, answers), advice))


def _can_join(earlier: object, wanted: object) -> bool:
    """Whether there is no earlier criterion, or the two are the ends of one range."""
    return not earlier or (
        isinstance(earlier, dict) and isinstance(wanted, dict) and not earlier.keys() & wanted.keys()
    )
