"""A table of funds: their awards, how many there are, the highest, and a total that is shared."""

from matchcli.files.tables.headings import says
from matchcli.files.tables.quantities import is_money, rough_number
from matchcli.files.tables.table import Column, Table
from matchcli.importers.propose.clues import words
from matchcli.importers.propose.clues.meanings import unit_of
from matchcli.importers.propose.context.guess import CollegesGuess

_MOST_AWARDS = 100  # of one fund, unless the heading calls it a number


def is_about_money(table: Table) -> bool:
    return any(says(c, words.FUND) or {"amount", "balance"} & {*c.words} or _holds_money(c) for c in table.columns)


def _holds_money(column: Column) -> bool:
    return any(is_money(unit_of(cell)) for cell in column.values)


def _counts_awards(column: Column) -> bool:
    is_few = "number" in column.words or all((rough_number(cell) or 0) <= _MOST_AWARDS for cell in column.values)
    is_called_so = says(column, words.AWARDS) or (column.index > 1 and column.folded in ("number", "count", "quantity"))
    return is_called_so and is_few and not says(column, words.WAGE) and not _holds_money(column)


def take_awards(guess: CollegesGuess, numbers: list[Column], has_costs: bool) -> None:
    """Give each of these roles that is still open to the one column of `numbers` whose heading says so."""
    recipe = guess.recipe

    def only(role: str, columns: list[Column]) -> str | None:
        free = [column for column in columns if column.role is None]
        return getattr(recipe, role) or (guess.take(free[0], role) if len(free) == 1 else None)

    counts = list(filter(_counts_awards, numbers))
    amounts = [column for column in numbers if column not in counts and not says(column, words.MINIMUM)]
    recipe.capacity = only("capacity", counts)
    recipe.budget = only("budget", [c for c in amounts if says(c, words.WHOLE_FUND) and "per" not in c.words])
    awards = [column for column in amounts if says(column, words.WAGE, words.FUND)]
    if recipe.capacity and not awards:
        awards = [column for column in amounts if says(column, words.OTHER_WAGE) or column.folded == "value"]
    if has_costs:
        recipe.highest_wage = only(
            "highest_wage", [c for c in amounts if says(c, words.MAXIMUM) and (c in awards or "per" in c.words)]
        )
    if recipe.capacity or not has_costs:
        recipe.wage = only("wage", awards)
    if any(column.role == "capacity" for column in counts):
        recipe.capacity_counts, recipe.wage_over_cost = "students", has_costs and bool(recipe.wage)
        recipe.equal_shares |= bool(recipe.budget) and not (recipe.wage or guess.hints.award or has_costs)
