"""The choice of a rule, in an office's words. It matters where colleges score students who cost unequal amounts."""

from collections.abc import Mapping
from typing import Any

from matchcli.engine.structure.seats import pools_with_unequal_wages
from matchcli.model.market import Market, Rule
from matchcli.model.questions import Answer, Question

_MEANINGS: dict[Rule, str] = {
    "order": "it goes down its list, best first, and takes each student who still fits",
    "line": "it goes down its list, and stops at the first student who does not fit",
    "total": "it wants the highest sum of scores, so that two cheap students may beat a better one",
}
_SITUATION = "the students have scores, and do not all cost the same"


def open_rules(market: Market, file: Mapping[str, Any]) -> list[Rule]:
    """The rules among which the office has yet to choose; none if it has chosen, or if there is nothing to choose."""
    if market.stated_rule or market.has_minimums():
        return []
    entries = (*file["colleges"].values(), *file.get("groups", {}).values(), *file["students"].values())
    has_scores = any(entry.keys() & {"utilities", "ranking", "score"} for entry in entries)
    if not has_scores or next(pools_with_unequal_wages(market), None) is None:
        return []
    return [rule for rule in _MEANINGS if rule != "line" or not market.groups]


def rule_note(market: Market, rules: list[Rule]) -> str:
    """The note that says which rule was assumed, and what the others are."""
    ways = "; ".join(f"under '{rule}', {_MEANINGS[rule]}" for rule in rules)
    return market.vocabulary(
        f"{_SITUATION}, so it matters how a college chooses: {ways}. No rule is stated, so it is 'total'; "
        "most funds want --rule order, which is 'rule: order' in a market file or a recipe"
    )


def rule_question(market: Market, rules: list[Rule], file: str) -> Question:
    answers = [Answer(market.vocabulary(_MEANINGS[rule]), [("--rule", rule)]) for rule in rules]
    return Question(file, market.vocabulary(f"{_SITUATION}. How does a college choose among them?"), answers)
