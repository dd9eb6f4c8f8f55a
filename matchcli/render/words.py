"""Phrases that the renderers share."""

from matchcli.model.amounts import Amount, spell
from matchcli.model.solutions import FactorKind, GoalResult, Summary

WHY_UNKNOWN = {
    "time_limit": "the time limit was reached",
    "interrupted": "the work was interrupted",
    "needs_utilities": "the answer depends on utilities that the market does not give",
}


_GOALS = {"placed": "Students placed: {}", "students": "Sum of students' ranks: {}", "colleges": "Sum of utilities: {}"}


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def factor_words(factor: Amount | None, kind: FactorKind) -> str:
    if kind == "undefined":
        return "undefined without utilities"
    if factor is None:
        return "unbounded" if kind == "exact" else "not measured in time"
    return spell(factor) if kind == "exact" else f"at most {spell(factor)} (an upper bound)"


def placed_words(summary: Summary) -> str:
    return f"{summary.placed:,} of {count(summary.placed + summary.unplaced, 'student')} placed"


def size_words(max_size: int | None) -> str:
    return "" if max_size is None else f" with at most {count(max_size, 'newcomer')}"


def goal_words(goal: GoalResult) -> str:
    value = _GOALS[goal.name].format(spell(goal.value))
    if goal.optimal:
        return f"{value}; no stable matching does better."
    why = "" if goal.stopped in ("proved", "no_improvement") else f" The search ended as {WHY_UNKNOWN[goal.stopped]}."
    return f"{value}; no stable matching does better than {spell(goal.bound)}.{why}"
