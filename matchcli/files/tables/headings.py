"""What headings say. `HEADINGS` are whole headings, folded, that settle a role; the word lists only suggest one."""

import re
from collections.abc import Collection

from matchcli.files.tables.table import Column


def _with_ids(*names: str) -> tuple[str, ...]:
    return tuple(name + suffix for suffix in ("", "id", "s", "name") for name in names)


def _any_of(text: str) -> re.Pattern[str]:
    """Matches one whole word. A * stands for any letters."""
    return re.compile("|".join(word.replace("*", r"\w*") for word in text.split()))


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

CHOICE = _any_of(
    "choice* pref* option* pick rank* priorit* wish* favo*rite *wunsch *wahl choix voeu* opcion opcao scelta *keuze"
)
BACKUP = _any_of("backup fallback alternat* reserve ersatz*")
DECOY = _any_of(
    "last previous* prior former past current* old result* outcome assign* allocat* placed placement matched final "
    "given why reason* comment* home own vorjahr* bisher* letzte* ergebnis* zugeteilt zuteilung "
    "resultat* precedent* actuel* affect* anterior asignad* risultato"
)
PAST = _any_of("year* previous* prior former past old why reason* result* outcome vorjahr* bisher* precedent* anterior")
OUTCOME = _any_of(
    "result* outcome assign* allocat* placed placement match* final given zugeteilt zuteilung affect* asignad*"
)
FIXED = _any_of("fix* fest* locked promised guaranteed forced pinned")
FORBIDDEN = _any_of("forbid* barred banned exclu* veto* conflict* blocked avoid verbot* ausgeschlossen interdit*")
RANK = _any_of("rank* order position priorit* rang* *reihenfolge orden ordre classement volgorde")
PREFERENCE = _any_of("pref* choice* wish *wunsch choix voeu*")
MERIT = _any_of("merit* rank* lottery seniority rang* classement")
SCORE = _any_of("score* rat*ing rate points utility value gpa punkt* *bewertung puntuacion puntos punteggio")
WAGE = _any_of(
    "wage* pay stipend* salar* cost* amount request* lohn gehalt kosten betrag salaire cout montant sueldo importe"
)
PAY = _any_of("stipend* salar* gehalt salaire sueldo")
BUDGET = _any_of("budget* fund funds funding presupuesto orcamento bilancio etat mittel")
CAPACITY = _any_of(
    "capac* kapazit* seat* places quota slots spots positions openings vacanc* max* size limit upper *platze plazas "
    "cupo* posti vagas plaatsen"
)
SEATS = _any_of("seat* places slots spots positions openings vacanc* students *platze plazas posti vagas plaatsen")
MINIMUM = _any_of("min minim* mindest* lower least")
SUPERVISOR = _any_of("supervis* lecturer* advis* professor* teacher* tutor* mentor* betreu* encadr*")
LIMIT = _any_of("limit max* capac* quota load")
PARTNER = _any_of("partner* couple teammate* together roommate*")
NOT_AN_AMOUNT = _any_of(
    "room year phone tel* id no number nr code zip floor building ext* raum salle aula jahr annee ano date"
)
TIME = _any_of("timestamp date time submitted zeitstempel horodat* marca fecha datum")
SURNAME = _any_of("surname lastname familyname nachname apellido* cognome achternaam")
NAME = _any_of("*name nom nombre nome naam")
PERSON = _any_of("student* applicant* candida* resident pupil participant your *name nom nombre nome naam *mail matri*")
BIRTH = _any_of("birth* born dob geburt* naissance nacimiento")
ID_NUMBER = _any_of("id number no nr num* matri*")

_ORDINALS = [
    _any_of(spellings)
    for spellings in (
        "first top erst* premier* primer* primeir* prim[oa] eerste",
        "second[eoa]? zweit* deuxieme segund* tweede",
        "third dritt* troisieme tercer* terceir* terz[oa] derde",
        "fourth viert* quatrieme cuart[oa] quart[oa] vierde",
        "fifth funft* cinquieme quint[oa] vijfde",
        "sixth sechst* sixieme sext[oa] sest[oa] zesde",
        "seventh",
        "eighth",
        "ninth",
        "tenth",
    )
]
_RUN_TOGETHER = re.compile(r"^([a-z]*(?:st|nd|rd|th)|top)(choice|pref\w*|option|pick)$")
_CARDINALS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


def says(column: Column, *kinds: re.Pattern[str]) -> bool:
    """Whether the heading has a word of any of these kinds."""
    return any(kind.fullmatch(word) for kind in kinds for word in apart(column.words))


def apart(words: list[str]) -> list[str]:
    """The words, with such as `firstchoice` as two."""
    return [part for word in words for part in _RUN_TOGETHER.sub(r"\1 \2", word).split()]


def places_in(words: list[str]) -> list[int]:
    """The places in a list that these words mention. Where some stand beside a word for choice, only those."""
    words, mentioned, beside = apart(words), [], []
    for at, word in enumerate(words):
        place = next((place for place, ordinal in enumerate(_ORDINALS, 1) if ordinal.fullmatch(word)), None)
        follows_choice = any(CHOICE.fullmatch(before) for before in _without_fillers(words[:at])[-1:])
        if word.isdecimal() and len(word) < 4:
            place = int(word)
        elif word in _CARDINALS and follows_choice:
            place = _CARDINALS.index(word) + 1
        if place is not None:
            mentioned.append(place)
            if follows_choice or any(
                CHOICE.fullmatch(after) for after in _without_fillers(words[at:])[:2] if after != word
            ):
                beside.append(place)
    return beside or mentioned


def _without_fillers(words: list[str]) -> list[str]:
    return [word for word in words if word not in ("st", "nd", "rd", "th", "no", "number", "nr")]


def exactly(columns: Collection[Column], names: Collection[str]) -> list[Column]:
    """The columns with the first of these folded headings that any has."""
    name = next((name for name in names if any(column.folded == name for column in columns)), None)
    return [column for column in columns if column.folded == name]


def has_a_role(column: Column) -> bool:
    return any(column.folded in names for names in HEADINGS.values())


def is_surname(column: Column) -> bool:
    return says(column, SURNAME) or column.folded.endswith(("lastname", "familyname"))
