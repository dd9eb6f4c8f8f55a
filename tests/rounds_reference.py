"""Several places in rounds, read literally from docs/several.md. Shares no code with matchcli.

An allocation is a list of the rounds' matchings, without the fixed places.
"""

import copy
import math
from fractions import Fraction

from tests.application_reference import written_out
from tests.markets import exact
from tests.reference import Reference, budget_in, listed
from tests.rule_reference import reference_for


class InRounds:
    def __init__(self, data):
        self.data, self.plain = data, written_out(data)
        self.whole = Reference(self.plain)
        self.fixed = {
            s: [(c, Fraction(w)) for place in listed(entry.get("fixed", [])) for c, w in place.items()]
            for s, entry in data["students"].items()
        }
        self.last = max(entry.get("max_places", 1) for entry in data["students"].values())

    def held(self, student, earlier):
        return self.fixed[student] + [matching[student] for matching in earlier if student in matching]

    def market(self, earlier):
        """The reference for the round that follows these."""
        data, number = copy.deepcopy(self.plain), len(earlier) + 1
        taken = [x for s in self.fixed for x in self.held(s, earlier)]
        holders = [([c], entry) for c, entry in data["colleges"].items()]
        for colleges, entry in holders + [(group["colleges"], group) for group in data.get("groups", {}).values()]:
            wages = [wage for college, wage in taken if college in colleges]
            if "max_students" in entry:
                entry["max_students"] -= len(wages)
            if budget_in(entry) < math.inf:
                entry["capacity" if "capacity" in entry else "budget"] = budget_in(entry) - sum(wages)
        for s, entry in list(data["students"].items()):
            held, ranks = self.held(s, earlier), self.whole.rank[s]
            allowance = Fraction(entry.get("max_total", 10**9)) - sum(wage for _, wage in held)
            kept = [x for x in ranks if x[0] not in dict(held) and x[1] <= allowance]
            entry["preferences"] = [
                [{c: w} for c, w in kept if ranks[c, w] == rank] for rank in sorted({ranks[x] for x in kept})
            ]
            if not len(held) == number - 1 < entry.get("max_places", 1):
                del data["students"][s]
        return reference_for(data)

    def verdict(self, allocation, max_size=None):
        verdicts = set()
        for number, matching in enumerate(allocation):
            market = self.market(allocation[:number])
            if not matching.keys() <= set(market.students) or not market.feasible(matching):
                return "infeasible"
            verdicts.add(market.verdict(matching, max_size))
        return min(verdicts, key=["unstable", "unknown", "stable"].index)

    def stable_allocations(self, earlier=()):
        if len(earlier) == self.last:
            return [list(earlier)]
        stable = self.market(list(earlier)).stable_matchings()
        return [allocation for matching in stable for allocation in self.stable_allocations((*earlier, matching))]

    def rows(self, allocation):
        """The allocation as a matching file has it, with the fixed places."""
        places = [(s, x, n) for s, own in self.fixed.items() for n, x in enumerate(own, 1)]
        places += [(s, x, n) for n, matching in enumerate(allocation, 1) for s, x in matching.items()]
        return [{"student": s, "college": c, "wage": exact(w), "round": n} for s, (c, w), n in places]

    def allocation(self, placements):
        """The allocation of a result's placements, which must have the fixed places first."""
        rounds = [{} for _ in range(self.last)]
        for p in placements:
            number, contract = p.round or 1, (p.college, Fraction(p.wage))
            if number <= len(self.fixed[p.student]):
                assert contract == self.fixed[p.student][number - 1]
            else:
                rounds[number - 1][p.student] = contract
        assert len(placements) == len(self.rows(rounds))
        return rounds
