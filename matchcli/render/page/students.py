"""The page's list of students, within a budget of bytes."""

import json
import re
from dataclasses import dataclass, field, replace
from itertools import islice

from matchcli.model.explanations import StudentExplanation
from matchcli.model.handouts import Report
from matchcli.model.market import Placement
from matchcli.model.text import naturally, visible
from matchcli.render.labels import Labels
from matchcli.render.page import MOST_STUDENTS
from matchcli.render.phrases import reason_words

_MOST_WRITTEN_OUT = 6000  # reasons; beyond that they are packed, and the script writes each as it is opened
_MOST_BYTES = 8_500_000
_UNRANKED_REASONS, _FEWEST_REASONS = 40_000, 3  # in all, and for each student, of those who ranked nothing
_ROW_BYTES = 190  # of markup, here and in a roster
_SELF = "\x01"  # stands for the student's own label in a packed sentence, and is never `visible`
_JOINT = re.compile(r"(?<=[,:] )|(?<= the )")


@dataclass
class Row:
    """One student's row. `hidden_ids` are the ids that names stand in for, which the search must find too.

    If she has several places, `college` tells of them all, and the `placement` has their wages' sum.
    """

    student: str
    label: str
    college: str | None
    hidden_ids: list[str]
    placement: Placement | None
    rank: int | None
    reasons: list[tuple[str, str, bool]]  # what she would prefer, why not, and whether it blocks
    problems: list[str]
    why_no_reasons: str

    @property
    def blocks(self) -> bool:
        return any(blocks for _, _, blocks in self.reasons)


@dataclass
class StudentList:
    """The page's rows of students.

    If there are many reasons, `packed` has for each row and reason whether it blocks, and the numbers of the `pieces`
    that make up the preferred contract and the sentence.
    """

    rows: list[Row] = field(default_factory=list)
    pieces: dict[str, int] = field(default_factory=dict)
    packed: list[list[list[int]]] | None = None


def student_list(report: Report, labels: Labels) -> StudentList:
    """As many students as fit on the page. The unplaced are the last to be left out."""
    result, size = StudentList(), 0
    entries = sorted(report.students, key=lambda entry: (entry.placement is not None, naturally(entry.student)))
    kept, most_reasons = [], max(_FEWEST_REASONS, _UNRANKED_REASONS // (len(entries) + 1))
    for entry in entries[:MOST_STUDENTS]:
        row, known = _row(entry, labels, report, most_reasons), len(result.pieces)
        numbers = [_packed(reason, row.label, result.pieces) for reason in row.reasons]
        new = islice(reversed(result.pieces), len(result.pieces) - known)
        texts = [row.label, row.label, row.college or "", *row.hidden_ids, *new, *row.problems]
        size += _ROW_BYTES + sum(map(_bytes, texts)) + len(str(numbers).replace(" ", ""))
        if size > _MOST_BYTES:
            break
        kept.append((row, numbers))
    kept.sort(key=lambda pair: naturally(pair[0].label))
    result.rows = [row for row, _ in kept]
    if sum(len(row.reasons) for row in result.rows) > _MOST_WRITTEN_OUT:
        result.packed = [numbers for _, numbers in kept]
    return result


def _row(entry: StudentExplanation, labels: Labels, report: Report, most_reasons: int) -> Row:
    placement, label = entry.placement, labels.student(entry.student)
    college = labels.college(placement.college) if placement else None
    ids = [entry.student, " ".join(place.college for place in entry.places)]
    if placement and len(entry.places) > 1:
        college, placement = labels.places(entry.places), replace(placement, wage=entry.total)
    hidden_ids = ids if ids != [label, college or ""] else []
    shown, why_none = entry.reasons, "First choice" if entry.rank else "Nothing listed"
    if entry.student in report.qualified_for:
        shown = sorted(entry.reasons, key=lambda reason: not reason.blocks)[:most_reasons]
        enough = "Nothing more is open to them" if labels.words.in_rounds else "Qualifies for nothing larger"
        why_none = enough if report.qualified_for[entry.student] else "Qualifies for nothing"
    reasons = [(labels.place(Placement(w.student, w.college, w.wage)), reason_words(w), w.blocks) for w in shown]
    if more := len(entry.reasons) - len(shown):
        reasons.append((f"And {more:,} more", "The command explain gives them all.", False))
    problems = [violation.message for violation in entry.violations]
    return Row(entry.student, label, college, hidden_ids, placement, entry.rank, reasons, problems, why_none)


def _packed(reason: tuple[str, str, bool], student: str, pieces: dict[str, int]) -> list[int]:
    """The reason as numbers of `pieces`. Each clause is shared by many sentences, once the student's label is taken
    out.
    """
    wanted, sentence, blocks = reason
    own = visible(student)
    text = f" {visible(sentence)}".replace(f" {own} ", f" {_SELF} ").replace(f" {own}.", f" {_SELF}.")[1:]
    return [int(blocks), *(pieces.setdefault(piece, len(pieces)) for piece in (visible(wanted), *_JOINT.split(text)))]


def _bytes(text: str) -> int:
    """The most bytes that the text can take once it is escaped."""
    return len(json.dumps(text)) + 1 + 5 * sum(map(text.count, "<>&'"))
