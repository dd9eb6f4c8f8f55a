"""Which columns hold a name or an address beside the id.

A letter must not go to a parent or a referee by mistake, so a heading counts only if each of its words is understood.
"""

from matchcli.files.tables.headings import WordClass, says
from matchcli.files.tables.table import Column
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import holds_emails, is_surname
from matchcli.importers.propose.context.guess import AnyGuess, CollegesGuess, Guess, StudentsGuess
from matchcli.importers.propose.layouts.side import SAMPLE
from matchcli.importers.recipe.format.schema import GroupsRecipe
from matchcli.importers.recipe.tables.repeats import is_like_a_name

_NAME = WordClass("name fullname nom nombre nome naam namn navn nimi imie isim фио имя 氏名 名前 姓名 이름 성명")
_HERS = WordClass(
    "student* applicant* candidate* resident* pupil* participant* fellow intern trainee "
    "own full complet* vollstandiger",
    words.CHILD,
)
_PARTS = WordClass(words.FORENAME, words.SURNAME, "first given last family famille")
_ADDRESS = WordClass(
    "email mail e address adresse correo electronico courriel university school username メール* 邮箱 이메일"
)
_IN_CHARGE = (words.SUPERVISOR, words.DEPARTMENT, WordClass("host* compan* universit*"))
_OTHER_THINGS = (
    words.PARENT,
    words.SUPERVISOR,
    words.PARTNER,
    words.REMARK,
    words.COLLEGE,
    words.DECOY,
    words.BACKGROUND,
    words.CHOICE,
)
_TITLE = WordClass(_NAME, "title titel titre titulo titolo bezeichnung")


def _says_only(column: Column, *kinds: WordClass) -> bool:
    return bool(column.words) and all(any(kind.has(word) for kind in (*kinds, words.FILLER)) for word in column.words)


def take_mapped(guess: AnyGuess) -> None:
    """Take the columns that `--column name=` and `--column email=` name."""
    for role in ("name", "email"):
        labels = [guess.take(column, role) for column in guess.mapped(role)[: 1 if role == "email" else None]]
        if labels:
            setattr(guess.recipe, role, labels if role == "name" else labels[0])


def guess_the_students(guess: StudentsGuess) -> None:
    recipe, ids = guess.recipe, guess.taken("student")
    texts = [c for c in guess.table.columns if (c in ids or c in guess.free()) and c.values and not c.is_numeric]
    addresses = [c for c in texts if holds_emails(c) and _says_only(c, _ADDRESS, _HERS)]
    if not recipe.email and len(addresses) == 1 and addresses[0] not in ids:
        recipe.email = guess.take(addresses[0], "email")
    columns = _her_name([column for column in texts if not holds_emails(column) and not guess.is_constant(column)])
    if not recipe.name and any(column not in ids for column in columns):
        recipe.name = [column.label if column in ids else guess.take(column, "name") for column in columns]
    elif not recipe.name and not columns and not any(map(_holds_names, ids)):
        _take_the_only_names(guess, [column for column in texts if column not in ids])


def _holds_names(column: Column) -> bool:
    return column.share(lambda cell: is_like_a_name(cell.strip())) > 0.9


def _take_the_only_names(guess: StudentsGuess, texts: list[Column]) -> None:
    """Take the one column that has a name for each student, with a doubt unless its heading says whose they are."""
    students = len({tuple(column.cell(row) for column in guess.taken("student")) for row in guess.table.rows[:SAMPLE]})
    is_full = {column: all(column.cell(row).strip() for row in guess.table.rows) for column in texts}
    names = [c for c in texts if is_full[c] and len(c.values) >= 0.9 * students > 1 and _holds_names(c)]
    names = [column for column in names if not says(column, *_OTHER_THINGS) or _says_only(column, _HERS)]
    is_hers = len(names) == 1 and _says_only(names[0], _HERS, words.PEOPLE)
    if is_hers or (len(names) == 1 and names[0].share(lambda cell: " " in cell.strip()) > 0.5):
        guess.recipe.name = [guess.take(names[0], "name")]
        if not is_hers:
            text = f"{guess.show(names[0])} was read as the students' own names, to which letters will be addressed"
            guess.doubt(text, guess.answer("that is right", "name", names[0]), guess.ignoring(names[0]))


def _her_name(texts: list[Column]) -> list[Column]:
    """The column with the whole name, or those with a forename and a surname; none if there are several of a kind."""
    known = [c for c in texts if says(c, _NAME, _PARTS) and _says_only(c, _NAME, _PARTS, _HERS)]
    last = [c for c in known if is_surname(c) or "famille" in c.words]
    first = [c for c in known if c not in last and (says(c, words.FORENAME) or {"first", "given"} & {*c.words})]
    whole = [c for c in known if c not in first and c not in last]
    if len(first) == len(last) == 1:
        return first + last
    if len(whole) == 1 and len(first + last) == 1:  # beside the other half, `Name` is only a half too
        return first + whole + last if whole[0].share(lambda cell: " " in cell.strip()) < 0.5 else whole
    return whole if len(whole) == 1 else []


def guess_the_title(guess: CollegesGuess | Guess[GroupsRecipe]) -> None:
    """Take a column of titles beside ids that are codes. Beside a title, `Name` may be that of someone in charge."""
    ids = [column for label in guess.recipe.id if (column := guess.find(label))]
    are_called_codes = all(says(column, words.SERIAL) for column in ids)
    are_codes = are_called_codes or not any(" " in cell.strip() for column in ids for cell in column.values)
    if guess.recipe.name or not are_codes:
        return
    titles = [c for c in (*guess.taken("alias"), *guess.free()) if _may_be_a_title(guess, c, are_called_codes)]
    if len(titles) == 1:
        guess.recipe.name = [titles[0].label if titles[0].role else guess.take(titles[0], "name")]


def _may_be_a_title(guess: AnyGuess, column: Column, beside_a_code: bool) -> bool:
    """Whether the column is called `Title` or `Project name`, or beside `Code`, is a `Project` that differs in every
    row.
    """
    of_groups = guess.part == "groups"
    about = (words.COLLEGE, *_IN_CHARGE) if of_groups else (words.COLLEGE,)
    if not column.values or column.is_numeric or not _says_only(column, _TITLE, *about):
        return False
    if not of_groups and column.role != "alias" and says(column, *_IN_CHARGE):
        return False
    return says(column, _TITLE) or (
        beside_a_code and says(column, *about) and len(column.values) == len(guess.table.rows)
    )
