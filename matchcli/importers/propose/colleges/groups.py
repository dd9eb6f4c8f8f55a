"""Groups of colleges, such as a supervisor's projects: which column names them, and where their limits stand."""

from matchcli.files.tables.cells import Names, is_nothing, loosely, tidy_id
from matchcli.files.tables.headings import WordClass, says
from matchcli.files.tables.quantities import bare_number, is_money
from matchcli.files.tables.table import Column
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import measure_of, unit_of
from matchcli.importers.propose.context.guess import AnyGuess, CollegesGuess, Guess, UnusedColumn
from matchcli.importers.propose.shape import rows
from matchcli.importers.recipe.format.schema import GroupsRecipe
from matchcli.model.questions import Answer, Blank

GroupsGuess = Guess[GroupsRecipe]
_OWNER = WordClass(words.SUPERVISOR, words.DEPARTMENT)
_HEADS = WordClass(words.LIMIT, words.CAPACITY, words.OTHER_CAPACITY, words.SEATS)
_MONEY = WordClass(words.BUDGET, words.OTHER_BUDGET)
_MEANINGS = {"capacity": "how many students each can take in all", "budget": "what each can spend in all"}


def take_from_colleges(colleges: CollegesGuess, has_other_tables: bool) -> None:
    """Take the column of groups and their limits, if the user names it or a column beside it is called their limit."""
    group = next(iter(colleges.mapped("group")), None)
    limits = {role: column for role in _MEANINGS for column in colleges.mapped(f"group_{role}")[:1]}
    owners = [group] if group else [c for c in colleges.free() if says(c, _OWNER) and not _is_an_amount(c)]
    for owner in owners:
        found = _limits_beside(colleges, owner) | limits
        if found or owner is group or (colleges.hints.group_capacity is not None and len(owners) == 1):
            break
    else:
        if limits or colleges.hints.group_capacity is not None:
            raise colleges.stop("no column is known to hold the colleges' groups", _naming_the_column(colleges))
        return
    if not found and not has_other_tables and colleges.hints.group_capacity is None:
        text = (
            f"{colleges.show(owner)} holds the groups, but nothing gives their limits; name their table with --groups"
        )
        raise colleges.stop(text, *ways_to_limit(colleges, owner))
    _adopt(colleges, owner)
    for role, column in found.items():
        setattr(colleges.recipe, f"group_{role}", colleges.take(column, f"group_{role}"))


def _adopt(colleges: CollegesGuess, owner: Column) -> None:
    colleges.recipe.group = colleges.take(owner, "group")
    colleges.recipe.default_group_capacity = colleges.hints.group_capacity


def _naming_the_column(colleges: CollegesGuess) -> Answer:
    labels = [column.label for column in colleges.free()]
    return Answer("I name its column", blank=Blank("one", "--column", "colleges.group=", labels))


def _is_an_amount(column: Column) -> bool:
    return column.is_numeric and says(column, _HEADS, _MONEY, words.WAGE, words.MINIMUM)


def _role_of(column: Column) -> str | None:
    if says(column, words.MINIMUM, words.DECOY):
        return None
    if says(column, _MONEY) or measure_of(column) or any(is_money(unit_of(cell)) for cell in column.values):
        return "budget"
    return "capacity" if says(column, _HEADS) else None


def _limits_beside(colleges: CollegesGuess, owner: Column) -> dict[str, Column]:
    """The columns of limits whose headings speak of the group, as `Supervisor limit` does beside `Supervisor`."""
    found: dict[str, list[Column]] = {}
    kind = next((kind for kind in (words.SUPERVISOR, words.DEPARTMENT, words.TEAM) if says(owner, kind)), None)
    for column in _same_in_each_group(colleges, owner):
        is_about_it = says(column, kind) if kind else set(owner.words) <= set(column.words)
        if is_about_it and (role := _role_of(column)):
            found.setdefault(role, []).append(column)
    for role, columns in found.items():
        if len(columns) > 1 and not colleges.mapped(f"group_{role}"):
            raise colleges.choose(f"group_{role}", _MEANINGS[role], columns)
    return {role: columns[0] for role, columns in found.items()}


def _same_in_each_group(colleges: CollegesGuess, owner: Column) -> list[Column]:
    def is_the_same(column: Column) -> bool:
        cells = {(loosely(owner.cell(row)), column.cell(row).strip()) for row in colleges.table.rows}
        given = [group for group, cell in cells if group and not is_nothing(cell)]
        return len(given) == len(set(given))

    return [column for column in colleges.free() if column is not owner and column.is_numeric and is_the_same(column)]


def ways_to_limit(colleges: CollegesGuess, owner: Column) -> list[Answer]:
    """An answer for each place where the limits of the groups in this column may stand."""
    as_group, names = colleges.flags("group", owner), Names(list(map(tidy_id, owner.values)))
    answers = [
        Answer(f"'{column.label}' is {meaning}", as_group + colleges.flags(f"group_{role}", column))
        for column in _same_in_each_group(colleges, owner)[:2]
        for role, meaning in _MEANINGS.items()
    ]
    for title, lines in colleges.table.sheets.items():
        if (
            title != colleges.sheet
            and sum(any(map(names.find, cells[:2])) for _, cells in lines) >= len(owner.values) / 2
        ):
            answers.append(
                Answer(f"their limits are in '{title}'", [*as_group, ("--groups", f"{colleges.recipe.file}#{title}")])
            )
    return [
        *answers,
        Answer("each can take the same number of students", as_group, Blank("number", "--group-capacity")),
    ]


def take_table(groups: GroupsGuess, colleges: CollegesGuess) -> None:
    """Read a table of groups: where it begins, the column that it shares with the colleges' table, and its limits."""
    lines = groups.table.sheets[groups.sheet]
    top = next((index for index, (_, cells) in enumerate(lines) if len(cells) > 1), 0)
    groups.begin(top, headed=not any(map(bare_number, lines[top][1][1:])))
    groups.mapping.drop_ignored(groups.table)
    own, theirs = _shared_column(groups, colleges)
    named = Names(list(map(tidy_id, theirs.values)))
    rows.skip_rows(groups, lambda row: named.find(own.cell(row)) is not None)
    rows.filter_rows(groups)
    groups.recipe.id = [groups.take(own, "group")]
    _adopt(colleges, theirs)
    numbers = [c for c in groups.free() if c.is_numeric and not says(c, words.CHOICE, words.ORDERED)]
    for role, meaning in _MEANINGS.items():
        found = groups.mapped(role)[:1] or [column for column in numbers if _role_of(column) == role]
        if len(found) > 1:
            raise groups.choose(role, meaning, found)
        for column in found:
            _take_limit(groups, column, role)
    if not groups.taken(*_MEANINGS) and len(numbers) == 1:
        _take_limit(groups, numbers[0], "capacity")
        answers = [groups.answer(f"it is {meaning}", role, numbers[0]) for role, meaning in _MEANINGS.items()]
        groups.doubt(
            f"{groups.show(numbers[0])} was read as {_MEANINGS['capacity']}", *answers, groups.ignoring(*numbers)
        )


def _take_limit(groups: GroupsGuess, column: Column, role: str) -> None:
    setattr(groups.recipe, role, groups.take(column, role))


def _shared_column(groups: GroupsGuess, colleges: CollegesGuess) -> tuple[Column, Column]:
    """The column of the groups' table that has most of the values of one of the colleges', and that one."""

    def candidates(guess: AnyGuess) -> list[Column]:
        return guess.mapped("group")[:1] or [c for c in guess.free() if c.values and not _is_an_amount(c)]

    def fit(pair: tuple[Column, Column]) -> tuple[bool, bool, float, bool]:
        own, theirs = pair
        share = theirs.share(Names(list(map(tidy_id, own.cells))).find)
        return share > 0.5, says(theirs, _OWNER) or own.folded == theirs.folded, share, own.index == 0

    best = max(((own, theirs) for own in candidates(groups) for theirs in candidates(colleges)), key=fit, default=None)
    if best is None or not (fit(best)[2] or colleges.mapped("group")):
        raise colleges.stop(
            f"no column is known to name the groups of {groups.table.name}", _naming_the_column(colleges)
        )
    return best


def account_for_groups(groups: GroupsGuess) -> None:
    for column in groups.free():
        if column.is_numeric and column.values and not says(column, words.NOT_AN_AMOUNT):
            open_roles = [role for role in _MEANINGS if not groups.taken(role)]
            answers = [groups.answer(f"it is {_MEANINGS[role]}", role, column) for role in open_roles]
            groups.unused.append(UnusedColumn(column, answers))


def names_in(colleges: CollegesGuess) -> Names | None:
    """The groups that the colleges are in, if they are in any."""
    column = next(iter(colleges.taken("group")), None)
    return Names([tidy_id(cell) for cell in column.cells]) if column else None
