"""What headings say, as far as a matching's table needs it. The importers know more, in `propose.clues.words`.

`HEADINGS` are whole headings, folded, that settle a role; the classes of word only suggest one.
"""

import re
import unicodedata
from collections.abc import Collection
from functools import cached_property

from matchcli.files.tables.table import Column

_UNSPACED = re.compile("[\u3040-\u9fff\uac00-\ud7af]")  # Japanese, Chinese and Korean
_RUN_TOGETHER = re.compile(r"^([a-z]*(?:st|nd|rd|th)|top)(choice|pref\w*|option|pick)$")


class WordClass:
    """Words of one meaning, where * stands for any letters.

    Those of a script without spaces count inside longer ones.
    """

    def __init__(self, *texts: "str | WordClass") -> None:
        self._words: list[str] = []
        for text in texts:
            self._words += text._words if isinstance(text, WordClass) else _without_accents(text).split()

    @cached_property
    def _patterns(self) -> tuple[re.Pattern[str], re.Pattern[str]]:
        inner = sorted(filter(_UNSPACED.search, self._words), key=len, reverse=True)
        whole = [word.replace("*", r"\w*") for word in self._words if not _UNSPACED.search(word)]
        return re.compile("|".join(whole)), re.compile("|".join(inner) or "\0")

    def has(self, word: str) -> bool:
        whole, inner = self._patterns
        return bool(whole.fullmatch(word) or inner.search(word))

    def rest_of(self, word: str) -> str:
        """What is left of the word once every word of this class is taken out of it."""
        whole, inner = self._patterns
        return "" if whole.fullmatch(word) else inner.sub("", word)


def _without_accents(text: str) -> str:
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return unicodedata.normalize("NFC", plain)


def _with_ids(*names: str) -> tuple[str, ...]:
    return tuple(name + suffix for suffix in ("", "id", "s", "name") for name in names)


HEADINGS: dict[str, tuple[str, ...]] = {
    "student": (*_with_ids("student", "applicant", "resident", "candidate"), "id", "name", "email", "emailaddress"),
    "college": _with_ids("college", "project", "hospital", "school", "department", "lab", "programme", "program"),
    "wage": ("wage", "wages", "pay", "stipend", "salary", "cost", "weight", "amount"),
    "type": ("type", "studenttype", "level", "category"),
    "rank": ("rank", "studentrank", "preference", "choice"),
    "utility": ("utility", "score", "value", "points"),
    "budget": ("budget", "funds", "funding"),
    "capacity": ("capacity", "seats", "places", "quota", "slots"),
}

CHOICE = WordClass(
    "choice* pref* option* pick rank* priorit* wish* favo*rite *wunsch *wunsche *wahl "
    "choix voeu* vœu* souhait* opcion* "
    "opcao opcoes eleccion escolha* scelta scelte *keuze* *voorkeur* val *handsval *valg onske* *toive* wybor* volba "
    "tercih* pilihan выбор приоритет* 希望 志望 志愿 志願 选择 지망 희망"
)
DECOY = WordClass(
    "last previous* prior former past current* old result* outcome assign* allocat* placed placement matched final "
    "given why reason* comment* home own vorjahr* bisher* letzte* ergebnis* zugeteilt zuteilung "
    "resultat* precedent* actuel* affect* anterior asignad* risultato"
)
OUTCOME = WordClass(
    "result* outcome assign* allocat* placed placement match* final given zugeteilt zuteilung affect* asignad*"
)
RANK = WordClass("rank* order position priorit* rang* *reihenfolge orden ordre classement volgorde")
SCORE = WordClass("score* rat*ing rate points utility value gpa punkt* *bewertung puntuacion puntos punteggio")
WAGE = WordClass(
    "wage* pay stipend* salar* cost* amount request* lohn gehalt kosten betrag salaire cout montant sueldo importe"
)


def says(column: Column, *classes: WordClass) -> bool:
    """Whether the column's heading has a word of any of these classes."""
    return any(one.has(word) for one in classes for word in apart(column.words))


def apart(words: list[str]) -> list[str]:
    """The words, with those that run together, such as `firstchoice`, split in two."""
    return [part for word in words for part in _RUN_TOGETHER.sub(r"\1 \2", word).split()]


def exactly(columns: Collection[Column], names: Collection[str]) -> list[Column]:
    """The columns with the first of these folded headings that any has."""
    name = next((name for name in names if any(column.folded == name for column in columns)), None)
    return [column for column in columns if column.folded == name]
