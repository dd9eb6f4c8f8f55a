"""How a cell names the other side: one name or several, by id, code, title or number."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence

from matchcli.files.tables.cells import Line, Names, is_empty, loosely, tidy_id
from matchcli.files.tables.table import Column

_SEPARATORS = (";", "\n", "|", ">", ",", "/", "\u3001", "\uff0c", "\uff1b")
_NUMBERING = re.compile(r"^\s*\d{1,3}[.):]\s+")
_BRACED = re.compile(r"\s*(?:\{[^{}]*\}[\s,;]*){2,}|\s*(?:\[[^\[\]]*\][\s,;]*){2,}")
_LABEL_BREAK = re.compile(r"\s+[-\u2013\u2014]\s+|[.:]\s+|\s*[\u2013\u2014()\[\]{}:;,|/>\n]\s*")
_MOST_PIECES = 12


class NameFinder(Names):
    """Finds names in cells. `aliases` has other ways to write some of them.

    With `in_labels`, a cell may hold other text beside the name.
    """

    def __init__(
        self,
        known: Iterable[str],
        aliases: Mapping[str, str] | None = None,
        in_labels: bool = False,
        is_blank: Callable[[str], bool] = is_empty,
    ) -> None:
        super().__init__(known)
        self.aliases, self.in_labels, self._is_blank = dict(aliases or {}), in_labels, is_blank
        self._spelt = Names(self.aliases)
        self._lists: dict[str, list[str]] = {}
        self._pieces: dict[str, int] = {}

    def _look_up(self, name: str) -> str | None:
        found = self._exactly(name)
        return self._within(name) if found is None and self.in_labels else found

    def _exactly(self, name: str) -> str | None:
        found = super()._look_up(name)
        if found is None and (alias := self._spelt.find(name)) is not None:
            return super()._look_up(self.aliases[alias])
        return found

    def _within(self, label: str) -> str | None:
        """The one name that the parts mean, such as `P12` and `Coral growth` in `P12 Coral growth (Dr Hale)`."""
        breaks = list(_LABEL_BREAK.finditer(label))
        if len(breaks) > _MOST_PIECES:
            return None
        starts, ends = [0, *(gap.end() for gap in breaks)], [*(gap.start() for gap in breaks), len(label)]
        parts = [label[start:end] for at, start in enumerate(starts) for end in ends[at:]]
        found = {self._exactly(tidy_id(part)) for part in parts if not part.isdigit() or label.startswith(part)}
        found.discard(None)
        code, _, title = parts[0].partition(" ")
        if not found and self._exactly(code) == self._exactly(title):
            return self._exactly(code)
        return found.pop() if len(found) == 1 else None

    def parts(self, cell: str) -> list[str]:
        """The cell as one name, or split in the way that gives the most names that are known."""
        if self.find(cell) is not None and not (self.in_labels and ";" in cell):
            return [cell]
        if cell not in self._lists:
            self._lists[cell] = max(self._ways_to_split(cell), key=self._known_among)
        return self._lists[cell]

    def names_some(self, cell: str) -> bool:
        parts = self.parts(cell)
        return 2 * self._known_among(parts) >= max(len(parts), 1)

    def _known_among(self, parts: list[str]) -> int:
        return sum(self.find(part) is not None for part in parts)

    def _ways_to_split(self, cell: str) -> list[list[str]]:
        inner = cell.strip()
        inner = inner[1:-1] if inner[:1] + inner[-1:] in ("[]", "()", "{}") else inner
        ways = [[cell], [inner], *(self._split(inner, mark) for mark in _SEPARATORS if mark in inner)]
        if self.in_labels and ";" in inner:  # a label could hide a misspelt name that follows it
            ways.insert(0, [part for part in inner.split(";") if not self._is_blank(part)])
        by_spaces = self._split(inner, " ") if " " in inner else []
        if by_spaces and self._known_among(by_spaces) == len(by_spaces):
            ways.append(by_spaces)
        return [*ways, braced] if (braced := in_braces(cell)) else ways

    def _split(self, text: str, separator: str) -> list[str]:
        """The text split at the separator, except where neighbours make a name together, as in `Optics, Lasers`."""
        pieces, parts, at = text.split(separator), [], 0
        while at < len(pieces):
            for end in range(min(at + self._most_pieces(separator), len(pieces)), at, -1):
                part = separator.join(pieces[at:end])
                part = part if self.find(part) is not None else _NUMBERING.sub("", part)
                if self.find(part) is not None:
                    parts.append(part)
                    break
            else:
                parts += [] if self._is_blank(part) else [part]
            at = end
        return parts

    def _most_pieces(self, separator: str) -> int:
        if separator not in self._pieces:
            most = max((name.count(separator) for name in (*self.known, *self.aliases)), default=0)
            self._pieces[separator] = 1 + min(10, most)
        return self._pieces[separator]


def in_braces(cell: str) -> list[str]:
    """The names of a list such as `{north} {south}`, if the cell is one."""
    return re.findall(r"[{\[]([^{}\[\]]*)[}\]]", cell) if cell.lstrip()[:1] in "{[" and _BRACED.fullmatch(cell) else []


def aliases_in(
    rows: Sequence[Line], ids: Sequence[str], columns: Sequence[Column], first_number: int | None
) -> dict[str, str]:
    """The id for each other name in these columns, or for each row's number. A name that two colleges share is left
    out.
    """
    pairs = [(tidy_id(column.cell(row)), id_) for column in columns for row, id_ in zip(rows, ids)]
    if first_number is not None:
        pairs += [(str(number), id_) for number, id_ in enumerate(ids, first_number)]
    meanings: dict[str, set[str]] = {}
    for alias, id_ in pairs:
        meanings.setdefault(loosely(alias), set()).add(id_)
    return {alias: id_ for alias, id_ in pairs if alias and len(meanings[loosely(alias)]) == 1}
