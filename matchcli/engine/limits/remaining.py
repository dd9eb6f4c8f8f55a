"""What a market's fixed students leave of its limits."""

from collections import Counter
from dataclasses import replace

from matchcli.model.market import Market


def with_limits_left(market: Market) -> Market:
    """The market with what its fixed students take off every limit. They are still in it, which makes this cheap."""
    spend, heads = market.fixed_spend(), Counter(college for college, _ in market.fixed.values())
    colleges = dict(market.colleges)
    for id_, spent in spend.items():
        college = colleges[id_]
        most = _less(college.max_students, heads[id_])
        colleges[id_] = replace(college, budget=college.budget - spent, max_students=most, min_students=0)
    groups = {
        id_: replace(
            group,
            budget=_less(group.budget, sum(spend.get(college, 0) for college in group.colleges)),
            max_students=_less(group.max_students, sum(heads[college] for college in group.colleges)),
        )
        for id_, group in market.groups.items()
    }
    return replace(market, colleges=colleges, groups=groups)


def _less(limit: int | None, taken: int) -> int | None:
    return None if limit is None else limit - taken
