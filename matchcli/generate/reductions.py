"""The paper's hardness reductions, as market files. Half units are written as decimals."""

from collections.abc import Sequence
from typing import Any

from matchcli.model.amounts import Amount, from_units
from matchcli.model.arguments import check_at_least, checked

_HALF = from_units(5, 1)


@checked
def subset_sum_market(numbers: Sequence[int], target: int) -> dict[str, Any]:
    """The market of Theorem 2, in which `subset_sum_matching` is blocked exactly when a subset hits the target."""
    check_at_least(0, numbers=min(numbers, default=0))
    check_at_least(1, target=target)
    pay: dict[str, Amount] = {f"s{index}": number for index, number in enumerate(numbers, 1)}
    pay["incumbent"] = _half_below(target)
    return {
        "description": f"Blocked exactly when some of the numbers sum to {target}.",
        "students": {id_: {"preferences": ["c"]} for id_ in pay},
        "colleges": {"c": {"budget": target, "offers": {s: [w] for s, w in pay.items()}, "utilities": pay}},
    }


@checked
def subset_sum_matching(target: int) -> dict[str, Any]:
    """The matching of Theorem 2, which holds only the incumbent."""
    check_at_least(1, target=target)
    return {"matching": [{"student": "incumbent", "college": "c", "wage": _half_below(target)}]}


def _half_below(target: int) -> Amount:
    return from_units(10 * target - 5, 1)


@checked
def forall_exists_market(forall: Sequence[int], exists: Sequence[int], target: int) -> dict[str, Any]:
    """The market of Lemma 3. It has no stable matching exactly when every subset of `forall` can be completed.

    Example 1, which has no stable matching, is wired in: its s1 escapes to `both` only if money is left there.
    """
    check_at_least(0, forall=min(forall, default=0), exists=min(exists, default=0), target=target)
    if sum(forall) > target:
        # The lemma assumes this away. The formula is false, so any false one that meets the assumption will do.
        forall, exists, target = [], [], 1
    chosen = {f"a{index}": number for index, number in enumerate(forall, 1)}
    filling = {f"e{index}": number for index, number in enumerate(exists, 1)}
    example: dict[str, Any] = {"offers": {"s1": [2], "s2": [1], "s3": [1]}, "utilities": {"s1": 4, "s2": 3, "s3": 2}}
    lists = dict.fromkeys(chosen, ("forall", "both")) | dict.fromkeys(filling, ("both", "exists"))
    preferences = {**lists, "s1": ("both", "c1", "c2"), "s2": ("c1", "c2"), "s3": ("c2", "c1")}
    return {
        "description": "Has no coalitionally stable matching exactly when the formula is true.",
        "students": {id_: {"preferences": list(colleges)} for id_, colleges in preferences.items()},
        "colleges": {
            "forall": {"budget": 0, "wages": [0], "utilities": dict.fromkeys(chosen, 0)},
            "exists": {"budget": 0, "wages": [0], "utilities": dict.fromkeys(filling, 0)},
            "both": {
                "budget": target,
                "offers": {id_: [wage] for id_, wage in {**chosen, **filling, "s1": _HALF}.items()},
                "utilities": {**dict.fromkeys(chosen, target + 1), **filling, "s1": _HALF},
            },
            "c1": {"budget": 2, **example},
            "c2": {"budget": 1, **example},
        },
    }


def formula_numbers(
    universal: Sequence[int], existential: Sequence[int], clauses: Sequence[Sequence[int]]
) -> tuple[list[int], list[int], int]:
    """Lemma 2: a ∀∃3CNF formula as the two lists and the target of a ∀∃SubsetSum instance, as in Table 1.

    A number has one digit for each variable, then one for each clause. Literals are as in DIMACS.
    """
    variables = [*universal, *existential]
    columns = len(variables) + len(clauses)
    base = max(2 * columns + 1, 7)  # a clause's column can sum to 5, and must not carry
    place: list[int] = [base ** (columns - 1 - column) for column in range(columns)]
    clause_place = place[len(variables) :]

    def number(index: int, literal: int) -> int:
        return place[index] + sum(value for value, clause in zip(clause_place, clauses) if literal in clause)

    forall: list[int] = []
    exists: list[int] = []
    for index, variable in enumerate(variables):
        (forall if index < len(universal) else exists).append(number(index, variable))
        exists.append(number(index, -variable))
    exists += [value for value in clause_place for _ in range(2)]
    return forall, exists, sum(place[: len(variables)]) + 3 * sum(clause_place)
