"""The tables behind an import, each read once however often it is guessed at; and their encodings."""

import re
from dataclasses import replace

from matchcli.files.tables.cells import loosely
from matchcli.files.tables.table import TITLE_ROWS, Table
from matchcli.files.text.source import Source
from matchcli.importers.hints import Hints
from matchcli.importers.propose.context.guess import StopError
from matchcli.importers.recipe.reading import ReadFiles, part_of_file, whole_workbook
from matchcli.model.errors import InputError, Problem
from matchcli.model.questions import Answer, Question

_ENCODINGS = {
    "cp1252": "Western European",
    "cp932": "Japanese",
    "gbk": "Chinese",
    "big5": "traditional Chinese",
    "cp949": "Korean",
    "cp1251": "Cyrillic",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1253": "Greek",
    "mac_roman": "an old Mac's",
}
# In Western text, letters with accents are few, and other signs do not stand within words.
_GARBLED = re.compile(
    r"[^\x00-\x7f]{3}"
    r"|[A-Za-z][\u00a1-\u00b3\u00b6\u00b8\u00b9\u00bb-\u00bf\u201a-\u2021\u2030\u2039\u203a\u0192\u02c6\u02dc][A-Za-z]"
)
# Read so, an old Mac's small letters with accents become capitals, dashes, quotes, or letters that seldom come alone.
_FROM_A_MAC = re.compile(
    r"[A-Za-z][\u017d\u0178\u0160\u0152\u2021\u02c6\u2030]|[a-z][\u2013\u2014][a-z]|[a-z]{2}\u2019[aeiou]"
    r"|\A(?!.*[\u00c0-\u00ff]).*[A-Za-z][\u0161\u0153\u017e]",
    re.DOTALL,
)


def stop_at_encoding(question: Question) -> StopError:
    """The stop, whose message has a sample in each encoding, since nothing else could settle it."""
    return StopError(
        question, [Problem(question.file, None, question.line, f"{question.text}; settle it with {question.advice}")]
    )


class TableSources:
    """The files of one import. `sources` has each table's file, under the table's name in a recipe."""

    def __init__(self, sources: dict[str, Source]) -> None:
        self.given = sources
        self.read: ReadFiles = {}

    def can_be_read(self, hints: Hints) -> bool:
        """Whether every file is a table, whatever it means."""
        try:
            return all(self.table(part, hints) for part in self.given)
        except InputError:
            return False

    def with_colleges_on_a_sheet(self, hints: Hints) -> "TableSources | None":
        """The same files, as if the students' workbook had been named for the colleges too; None if it cannot be."""
        if "colleges" in self.parts(hints) or hints.budget or len(self.titles("students", hints)) < 2:
            return None
        if hints.capacity is not None and ("other-sheets" in hints.accept or self.chosen_sheet("students", hints)):
            return None
        both = TableSources(self.given | {"colleges": replace(self.given["students"], sheet=None)})
        both.read = self.read
        return both

    def parts(self, hints: Hints) -> list[str]:
        return list(dict.fromkeys([*self.given, *hints.sheets]))

    def chosen_sheet(self, part: str, hints: Hints) -> str | None:
        """The sheet that the user named, if any."""
        return self._origin(part, hints)[1]

    def source(self, part: str, hints: Hints) -> Source:
        return self._opened(part, hints)[0]

    def share_a_file(self, part: str, other: str, hints: Hints) -> bool:
        return self.source(part, hints).data == self.source(other, hints).data

    def table(self, part: str, hints: Hints) -> Table:
        """The table with all its sheets, and no header picked yet."""
        return self._opened(part, hints)[1].afresh()

    def titles(self, part: str, hints: Hints) -> list[str]:
        """The titles of all the visible sheets in this table's workbook, also where one of them was named."""
        book = whole_workbook(self.source(part, hints), self.read)
        return list(book.sheets) if book else []

    def headings(self, part: str, hints: Hints) -> set[str]:
        """Every cell that could be a heading, before the header is known."""
        sheets = self.table(part, hints).sheets.values()
        return {loosely(cell) for rows in sheets for _, cells in rows[:TITLE_ROWS] for cell in cells}

    def doubt_on_encoding(self, part: str, hints: Hints) -> Question | None:
        source = self.source(part, hints)
        if not source.warnings or source.is_workbook:
            return None
        is_garbled = _GARBLED.search(source.text())
        if not is_garbled and not _FROM_A_MAC.search(source.text()):
            return None
        question = self._on_encoding(part, "this is not UTF-8, and as Western European text it looks garbled")
        question.answers[-1].is_likely = not is_garbled  # every file can be read as a Mac's, so that answer is there
        return question

    def _origin(self, part: str, hints: Hints) -> tuple[str, str | None]:
        """The given file that holds this table, and its sheet. An answer may name a sheet of any of them."""
        if (path := hints.sheets.get(part)) is None:
            return part, self.given[part].sheet
        holder = next(
            name for name in (part, *self.given) if name in self.given and path.startswith(f"{self.given[name].name}#")
        )
        return holder, path[len(self.given[holder].name) + 1 :]

    def _opened(self, part: str, hints: Hints) -> tuple[Source, Table]:
        holder, _ = self._origin(part, hints)
        try:
            return part_of_file(self.given[holder], hints.encoding, self.read)
        except InputError as error:
            if "encoding" not in str(error) or not self._on_encoding(holder, "").answers:
                raise
            question = self._on_encoding(holder, error.problems[0].message)
            raise stop_at_encoding(replace(question, line=error.problems[0].line)) from None

    def _on_encoding(self, part: str, text: str) -> Question:
        """The question on the file's encoding, with an answer and a sample for each encoding that fits."""
        given, answers = self.given.get(part) or next(iter(self.given.values())), []
        for encoding, name in _ENCODINGS.items():
            try:
                sample = re.search(r"\w{0,8}[^\x00-\x7f][^\r\n\t,;]{0,12}", given.data.decode(encoding))
            except UnicodeDecodeError:
                continue
            answers.append(Answer(f"{name}, which gives '{sample[0] if sample else ''}'", [("--encoding", encoding)]))
        return Question(given.name, text, answers)
