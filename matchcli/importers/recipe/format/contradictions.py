"""The faults of a recipe that span several keys: what is missing, means nothing, or contradicts something else."""

from collections import Counter
from collections.abc import Iterable

from matchcli.files.tables.addresses import ADDRESS
from matchcli.files.tables.cells import comparable, loosely
from matchcli.files.text.document import Document
from matchcli.importers.recipe.format import schema
from matchcli.importers.recipe.format.schema import ListsRecipe, Recipe

# Keys that mean nothing without one of some others.
_NEEDS = {
    "rank": ("application",),
    "fixed_if": ("application",),
    "forbidden_if": ("application",),
    "unacceptable": ("grid",),
    "levels": ("grid", "rank"),
    "choice_scores": ("choices",),
    "group_budget": ("group",),
    "group_capacity": ("group",),
    "default_group_capacity": ("group",),
    "scale": ("score", "choice_scores"),
    "combine": ("score",),
    "least_cost": ("cost",),
    "step": ("least_cost",),
    "equal_shares": ("budget", "default_budget"),
}
# Within each of these sets of keys, a word or a heading may stand only once.
_EXCLUSIVE_WORDS = (
    ("levels", "unacceptable"),
    ("levels", "blank"),
    ("scale", "blank"),
    ("skip_rows", "keep_rows"),
    ("sheet", "sheets", "ignore_sheets"),
)
_EXCLUSIVE_COLUMNS = (("id", "choices", "ranking", "grid", "application", "forbidden"), ("fixed", "forbidden"))


def check_recipe(recipe: Recipe, document: Document) -> None:
    """Raise InputError if the recipe has such faults, with their places in its document."""
    _report_faults(recipe, document)
    document.raise_problems()


def _report_faults(recipe: Recipe, document: Document) -> None:
    for index, point in enumerate(recipe.open):
        advice = "add --ask to go on with the questions, or " * bool(recipe.interrupted) + "settle it in the recipe"
        document.report(("open", index), f"this is still open: {point}; {advice}, and delete this line")
    if recipe.open:
        return
    students, colleges, groups = recipe.students, recipe.colleges, recipe.groups
    for name, part in recipe.tables().items():
        _check_table(name, part, document)
    group_lists = groups and groups.has_lists
    own_lists = (colleges.has_lists, recipe.rankings, group_lists)
    preferences = (students.score, students.choice_scores, recipe.reviews, *own_lists)
    has_seats = colleges.capacity or colleges.default_capacity is not None
    has_wages = colleges.wage or colleges.wage_by_type or colleges.default_wage is not None or colleges.equal_shares
    rules = {
        ("students",): (students.file is not None, "needs a 'file'"),
        ("rankings",): (
            not recipe.rankings or (recipe.rankings.file and recipe.rankings.has_lists),
            "needs a 'file' and lists",
        ),
        ("colleges",): ((colleges.file is None) == bool(colleges.names), "needs a 'file' or 'names', and not both"),
        ("colleges", "names"): (
            colleges.file or not list(colleges.headings()),
            "without a 'file' there are no columns",
        ),
        ("colleges", "capacity"): (
            colleges.budget or has_seats or colleges.group or colleges.default_budget is not None,
            "needs a 'budget', a 'capacity', a 'default_budget', a 'default_capacity' or a 'group'",
        ),
        ("colleges", "equal_shares"): (
            not colleges.equal_shares or (has_seats and not (colleges.wage or colleges.default_wage or students.cost)),
            "needs a 'capacity', and no 'wage' or 'cost'",
        ),
        ("colleges", "default_budget"): (
            colleges.default_budget is None or students.cost or has_wages,
            "needs the students' 'cost', a 'wage', a 'default_wage' or 'equal_shares'",
        ),
        ("colleges", "highest_wage"): (
            not colleges.highest_wage or students.cost,
            "means nothing without the students' 'cost'",
        ),
        ("criteria",): (not recipe.criteria or recipe.criteria.file, "needs a 'file'"),
        ("reviews",): (
            not recipe.reviews or (recipe.reviews.file and recipe.reviews.score),
            "needs a 'file' and a 'score'",
        ),
        ("groups",): (
            not groups or (groups.file and colleges.group),
            "needs a 'file', and a 'group' among the colleges",
        ),
        ("groups", "file"): (
            not groups or not (colleges.group_budget or colleges.group_capacity),
            "the groups' limits stand in this table, or in the colleges'; keep one",
        ),
        ("rankings", "of"): (
            not recipe.rankings or recipe.rankings.of == "colleges" or colleges.group,
            "needs a 'group' among the colleges",
        ),
        ("students", "choices"): (
            students.has_lists or students.unlisted == "last" or students.applies_to == "all",
            "needs 'choices', 'ranking', 'grid' or 'application'; or 'applies_to: all' if all apply everywhere",
        ),
        ("students", "applies_to"): (
            not students.applies_to
            or (students.has_lists == (students.applies_to == "listed") and students.unlisted == "never"),
            "'all' goes with no lists, and 'listed' with lists; neither goes with 'unlisted: last'",
        ),
        ("students", "least_cost"): (
            not students.least_cost or recipe.rule in (None, "order"),
            "a least amount goes with 'rule: order', under which merit decides who gets more",
        ),
        ("students", "step"): (students.step != 0, "must be above 0"),
        ("students", "duplicates"): (
            students.duplicates != "reviews" or students.score,
            "reviews need the column of their 'score'",
        ),
        ("students", "choice_scores"): (
            len(students.choice_scores) in (0, len(students.choices)),
            "needs one column for each of the choices",
        ),
        ("students", "score"): (
            sum(map(bool, preferences)) < 2,
            "the colleges go by one of 'score', 'choice_scores', 'reviews', their own lists and 'rankings'; keep one",
        ),
        ("students", "time"): (
            bool(students.time) == (students.duplicates == "latest"),
            "goes with 'duplicates: latest'",
        ),
        ("words",): (
            all(word.removesuffix("s") in recipe.words for word in recipe.words),
            "a plural needs its singular",
        ),
        ("colleges", "unlisted"): (
            colleges.unlisted == "never" or any(own_lists),
            "means nothing without the colleges' own lists",
        ),
        ("types",): (not _repeated(map(loosely, recipe.types)), "list each type once"),
        ("students", "type"): (bool(students.type) == bool(recipe.types), "goes with 'types' at the top"),
    }
    for path, (holds, message) in rules.items():
        if not holds:
            document.report(path, message)
    for key in ("open_to", "favours"):
        for index, rule in enumerate(getattr(colleges, key)):
            if bool(rule.among) == bool(rule.from_ or rule.to):
                document.report(("colleges", key, index), "needs 'among', or else 'from', 'to' or both")


def _check_table(name: str, part: schema.TableRecipe, document: Document) -> None:
    if bool(part.id) == part.number_rows:
        document.report((name,), "needs an 'id', or else 'number_rows: true'")
    if part.number_rows and (part.turned or name not in ("students", "colleges") or getattr(part, "application", None)):
        document.report((name, "number_rows"), "needs a row for each student or college; give this table an 'id'")
    if part.sheet and part.sheets:
        document.report((name, "sheets"), "keep one of 'sheet' and 'sheets'")
    for cell in part.skip_cells:
        if not ADDRESS.fullmatch(cell):
            document.report((name, "skip_cells"), f"expected a cell such as Z50 or Sheet!Z50, found '{cell}'")
    _check_overlaps(name, part, document)
    if isinstance(part, ListsRecipe) and sum(map(bool, (part.choices, part.ranking, part.grid, part.application))) > 1:
        document.report((name,), "keep one of 'choices', 'ranking', 'grid' and 'application'")
    for key, others in _NEEDS.items():
        if getattr(part, key, None) and not any(getattr(part, other, None) for other in others):
            document.report((name, key), f"means nothing without '{others[0]}'")
    for heading in part.used_headings().intersection(part.ignore):
        document.report((name, "ignore"), f"'{heading}' is both used and ignored; keep one")


def _check_overlaps(name: str, part: schema.TableRecipe, document: Document) -> None:
    """Report each word, heading or name to which the recipe gives two meanings."""
    for keys in (*_EXCLUSIVE_WORDS, *_EXCLUSIVE_COLUMNS):
        first_in: dict[str, str] = {}
        for key in keys:
            value = getattr(part, key, None) or ()
            for word in [value] if isinstance(value, str) else value:
                if (earlier := first_in.setdefault(comparable(word), key)) != key:
                    document.report((name, key), f"'{word}' is in '{earlier}' too; keep it in one of the two")
    for heading, kept in part.only.items():
        dropped = {
            comparable(v)
            for other, values in part.without.items()
            if loosely(other) == loosely(heading)
            for v in values
        }
        for value in kept:
            if comparable(value) in dropped:
                document.report((name, "without"), f"'{value}' is in 'only' too; keep it in one of the two")
    if isinstance(part, ListsRecipe):
        for key, values in (("choices", part.choices), ("grid", list(part.grid.values()))):
            for value in _repeated(values):
                document.report((name, key), f"'{value}' stands here twice; keep one")
    for key in ("levels", "scale"):
        numbered = {(comparable(word), number) for word, number in getattr(part, key, {}).items()}
        for word in _repeated(word for word, _ in numbered):
            document.report((name, key), f"'{word}' is given two numbers; keep one")


def _repeated(words: Iterable[str]) -> list[str]:
    return sorted(word for word, times in Counter(words).items() if times > 1)
