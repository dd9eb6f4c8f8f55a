"""Cells as people type them, and as workbooks store them.

What a cell's words mean is decided here, for the guesser, a recipe and the dialogue alike.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

Line = tuple[int, list[str]]
"""A row's line number and its cells."""

_ERRORS = re.compile(r"#(N/A|NV|N/D|(REF|VALUE|NUM|NULL|DIV/0|SPILL|CALC|WERT|BEZUG|VALEUR|ERROR)!|NAME\?)|Err:5\d\d")
_NOTHING = re.compile(
    r"|none|na|nan|null|nil|no|nothing|blank|empty|skip|notapplicable|noanswer|no(other|further|second|third)?choice"
    r"|nopref(erence)?|kein(e|er|wunsch|eangabe)|aucune?|ningun[oa]|nessun[oa]|nenhuma?|geen(voorkeur)?"
    r"|なし|無し|无|無|없음|нет|brak|ingen|yok"
)
_YES = re.compile(r"x|y|yes|true|1|ja|j|oui|si|sim|tak|ano|evet|kylla|да|はい|是|예")
_NO = re.compile(r"n|no|false|0|nein|non|nee|nej|nao|nie|ne|hayir|ei|нет|いいえ|否|아니오")
_ANY = re.compile(r"any(one|body)?|all|every(one|body)|both|either|open|alle|tous|toutes|tod[oa]s|tutti")
_UNRESTRICTED = re.compile(
    r"open(to|for)(all|any(one)?)|unrestricted|no(restrictions?|requirements?|minimum|maximum|limit)"
)
_REQUIREMENT = re.compile(
    r"requir\w*|only|must|needed|mandatory|based|restrict\w*|prefer\w*"
    r"|nur|erforderlich|\w*pflicht|requise?|obligat\w*|seulement|uniquement|solo|requerid[oa]|verplicht"
)
_DASHES = " \t\n\u00a0-\u2010\u2013\u2014\u2212_./\u200b"
_TOTALS = re.compile(
    r"(grand|sub|overall)?(totals?|totaa?le?|totaux|sum|summe|somme|suma|gesamt|insgesamt|count|average|avg|mean|median"
    r"|moyenne|durchschnitt|mittelwert|promedio|media|gemiddelde|stdev|stddev)"
    r"(scores?|ranks?|ratings?|students?|seats|places|budget|placed|general|all)?"
    r"|[合小总總][计計]|合計|平均|합계|총계|итого|всего|razem|celkem|toplam|totalt|summa|yhteensä|összesen|jumlah"
)
_NUMERALS = "一二三四五六七八九十"
_BETWEEN_DIGITS = re.compile(r"(?<=\d)\s+(?=\d)")
_QUOTES = "\"'\u2018\u2019\u201c\u201d\u201e\u00ab\u00bb"


class StoredNumber(str):
    """A workbook's numeric cell. Its point is a decimal point, whatever the text cells use.

    Its format may show a `unit`.
    """

    unit = ""


class NumberAsId(str):
    """A workbook's numeric cell whose format makes an id of its `number`, as S0007 of 7."""

    number: StoredNumber


class Uncalculated(str):
    """A formula that has no saved result."""


class ErrorValue(str):
    """A workbook's cell that shows an error."""


def fault_in(cell: str) -> str | None:
    """Why the cell's value cannot be known, if it cannot."""
    if isinstance(cell, Uncalculated):
        return f"expected a value, found '{cell}', which was never calculated; open the workbook and save it again"
    if isinstance(cell, ErrorValue) or (cell[:1] in ("#", "E") and _ERRORS.fullmatch(cell.strip())):
        return f"this cell shows the error {cell.strip()}; mend it, or clear it"
    return None


def fold(heading: str) -> str:
    """A heading without its case, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFC", heading).casefold()))


def words(heading: str) -> list[str]:
    """The words and numbers of a heading, in lower case and without accents. `firstChoice2` has three."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", heading[:500]) if not unicodedata.combining(c))
    plain = re.sub(f"第([{_NUMERALS}])", lambda match: f"第{_NUMERALS.index(match[1]) + 1}", plain)
    plain = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|ID)", " ", unicodedata.normalize("NFC", plain))
    return re.findall(r"\d+|[^\W\d_]+", plain.casefold())


def tidy_id(cell: str) -> str:
    """An id without the spaces, the `.0` and the stray quote that spreadsheets and typists add."""
    if cell.isascii() and (cell.isalnum() or (cell[:1].isalpha() and cell[-1].isalnum() and '"' not in cell)):
        return str.__str__(cell)
    text = unicodedata.normalize("NFC", cell).strip().strip("\u200b\ufeff")
    if text.count('"') == 1:
        text = text.strip('"').strip()
    whole = re.fullmatch(r"(\d+)[.,]0{1,2}", text)
    return whole[1] if whole else text


def is_empty(cell: str) -> bool:
    """Whether the cell is blank, or holds only a dash or the like."""
    return not cell.strip(_DASHES)


def is_nothing(cell: str) -> bool:
    """Whether the cell is blank, or a way of saying so."""
    folded = fold(cell)
    if not folded:
        return is_empty(cell)
    return _NOTHING.fullmatch(folded) is not None and not fault_in(cell)


def means_yes(cell: str) -> bool:
    return _YES.fullmatch(" ".join(words(cell))) is not None


def means_no(cell: str) -> bool:
    return _NO.fullmatch(" ".join(words(cell))) is not None


def is_yes_or_no(cells: Iterable[str]) -> bool:
    """Whether these cells of a column say nothing but yes, no and `Any`."""
    return all(means_yes(cell) or means_no(cell) or means_any(cell) or is_nothing(cell) for cell in cells)


def means_any(cell: str, heading: str = "") -> bool:
    """Whether a criterion's cell admits everyone, as `Any` does, or `All majors` under the heading `Major`."""
    first, *rest = words(cell) or [""]
    stems = {word[:4] for word in words(heading)}
    return bool(
        (_ANY.fullmatch(first) and all(word[:4] in stems for word in rest)) or _UNRESTRICTED.fullmatch(fold(cell))
    )


def asks_if_required(heading: str) -> bool:
    """Whether `No` under this heading, such as `Need required`, says that the college does not ask for it."""
    return any(map(_REQUIREMENT.fullmatch, words(heading)))


def is_total(cell: str) -> bool:
    """Whether this is the label of a row or column of totals or averages."""
    return len(cell) < 40 and _TOTALS.fullmatch(fold(cell)) is not None


def loosely(name: str) -> str:
    """A name without its case, spacing and quotes. Other signs count, so C is not C++, and 1 1 is not 11."""
    if not name.isascii():
        name = unicodedata.normalize("NFKC", name).replace("\u2019", "'").replace("\u200b", "")
    return "".join(_BETWEEN_DIGITS.sub("\0", name.casefold().strip().strip(_QUOTES)).split())


@lru_cache(maxsize=4096)
def comparable(cell: str) -> str:
    """The form in which a cell and a recipe's word are compared: without case, spacing or a spreadsheet's `.0`."""
    return loosely(tidy_id(cell))


class Names:
    """Finds the known name that a cell means: as it stands, or in any case and spacing where only one fits."""

    def __init__(self, known: Iterable[str]) -> None:
        self.known = dict.fromkeys(known)
        self._found: dict[str, str | None] = {}
        self._loose: dict[str, str | None] | None = None

    def find(self, cell: str) -> str | None:
        if cell in self.known:
            return str.__str__(cell)
        if cell not in self._found:
            self._found[cell] = self._look_up(tidy_id(cell))
        return self._found[cell]

    def _look_up(self, name: str) -> str | None:
        if name in self.known:
            return name
        if self._loose is None:
            self._loose = {}
            for known in self.known:
                key = loosely(known)
                self._loose[key] = None if key in self._loose else known
        return self._loose.get(loosely(name)) if name else None
