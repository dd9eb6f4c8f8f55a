"""The tables behind an import, each read once however often it is guessed at; and their encodings."""

import re
from dataclasses import replace

from matchcli.files.tables.cells import loosely
from matchcli.files.tables.table import TITLE_ROWS, Table, read_table
from matchcli.files.text.source import Source
from matchcli.importers.propose.context.guess import StopError
from matchcli.importers.propose.context.hints import Hints
from matchcli.model.errors import InputError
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


class TableSources:
    """The files of one import. `sources` has each table's file, under the table's name in a recipe."""

    def __init__(self, sources: dict[str, Source]) -> None:
        self.given = sources
        self._read: dict[tuple[str, str | None], tuple[Source, Table]] = {}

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

    def headings(self, part: str, hints: Hints) -> set[str]:
        """Every cell that could be a heading, before the header is known."""
        sheets = self.table(part, hints).sheets.values()
        return {loosely(cell) for rows in sheets for _, cells in rows[:TITLE_ROWS] for cell in cells}

    def doubt_on_encoding(self, part: str, hints: Hints) -> Question | None:
        source = self.source(part, hints)
        if source.warnings and not source.is_workbook and _GARBLED.search(source.text()):
            return self._on_encoding(part, "this is not UTF-8, and as Western European text it looks garbled")
        return None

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
        given = self.given[holder]
        holder = next(name for name, other in self.given.items() if other == given)  # one workbook is read once
        if (holder, hints.encoding) not in self._read:
            source = replace(given, encoding=hints.encoding, warnings=[], notes=[])
            try:
                self._read[holder, hints.encoding] = source, read_table(source)
            except InputError as error:
                if "encoding" not in str(error) or not self._on_encoding(holder, "").answers:
                    raise
                question = self._on_encoding(holder, error.problems[0].message)
                raise StopError(replace(question, line=error.problems[0].line)) from None
        return self._read[holder, hints.encoding]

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
