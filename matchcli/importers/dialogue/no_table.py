"""Asking for the colleges where no table lists them: they are the names in the lists, or one fund."""

from matchcli.importers.dialogue.conversation import Conversation
from matchcli.importers.hints import amount_in
from matchcli.importers.recipe.format.schema import ONE_FUND, Recipe


def ask_for_the_listed_colleges(conversation: Conversation, recipe: Recipe, names: list[str]) -> None:
    colleges, students = recipe.colleges, recipe.students
    if names and not students.grid:
        conversation.say("There is no table of colleges, so these are taken from the lists:")
        students.blank += conversation.pick_several("Which of these names are no college?", names, optional=True)
    colleges.names = [name for name in names if name not in students.blank]
    colleges.default_capacity = conversation.whole_number("How many seats does each college have?")


def ask_for_one_fund(conversation: Conversation, recipe: Recipe) -> None:
    """Ask for the fund's budget, unless an option gave it; and for its awards, unless the students ask for amounts."""
    fund = recipe.colleges
    fund.names, fund.capacity_counts = [ONE_FUND], "students"
    if fund.default_budget is None:
        budget = conversation.enter("How much does the fund have to give, such as $25,000?", amount_in)
        fund.default_budget, recipe.unit = budget.amount, recipe.unit or budget.unit or None
    if recipe.students.cost:
        return
    ways = [("An award of one size, which I will give", False), ("An equal share, among a number of awards", True)]
    fund.equal_shares = conversation.choose("What does a winner get from the fund?", ways)
    if fund.equal_shares:
        fund.default_capacity = conversation.whole_number("How many awards does the fund give?", least=1)
    else:
        fund.default_wage = conversation.enter("How much is each award, such as $2,500?", amount_in).amount
