"""The paper's definitions, read literally and by brute force. Shares no code with matchcli.

A market is the dict of a market file. A matching is a dict from student to (college, wage).
"""

import math
from fractions import Fraction
from itertools import chain, combinations, product


def subsets(items):
    items = list(items)
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))


def listed(value):
    return value if isinstance(value, list) else [value]


def as_matching(placements):
    return {p.student: (p.college, Fraction(p.wage)) for p in placements}


class Reference:
    def __init__(self, data):
        self.data = data
        self.students, self.colleges = sorted(data["students"]), sorted(data["colleges"])
        self.types = data.get("types", [None])
        self.budget = {c: Fraction(e.get("budget", e.get("capacity"))) for c, e in data["colleges"].items()}
        self.rank = {s: self._ranks(s) for s in self.students}  # lower is better

    def type_of(self, student):
        return self.data["students"][student].get("type")

    def wages(self, student, college):
        entry = self.data["colleges"][college]
        wages = entry.get("wages", [1] if "capacity" in entry else [])
        if isinstance(wages, dict):
            wages = wages.get(self.type_of(student), [])
        return sorted(map(Fraction, listed(entry.get("offers", {}).get(student, wages))), reverse=True)

    def _ranks(self, student):
        ranks = {}
        for place, tie in enumerate(self.data["students"][student]["preferences"]):
            for choice in listed(tie):
                college = choice if isinstance(choice, str) else next(iter(choice))
                for step, wage in enumerate(self.wages(student, college)):
                    if isinstance(choice, str):
                        ranks[college, wage] = (place, step)
                    elif wage == choice[college]:
                        ranks[college, wage] = (place, 0)
        return ranks

    def rank_number(self, student, contract):
        """Counting from 1, with a tie once and each wage apart; one past her list for no contract."""
        places = set(self.rank[student].values())
        for place, tie in enumerate(self.data["students"][student]["preferences"]):
            places |= {(place, 0)} if listed(tie) else set()
        return 1 + sum(contract is None or place < self.rank[student][contract] for place in places)

    def has_utilities(self, college):
        return "utilities" in self.data["colleges"][college]

    def value(self, college, student):
        """Her utility, or a positive number that only orders; None if she is unacceptable."""
        entry = self.data["colleges"][college]
        if "utilities" in entry:
            utility = entry["utilities"].get(student, -1)
            return Fraction(utility) if utility >= 0 else None
        if "ranking" in entry:
            tiers = [listed(tier) for tier in entry["ranking"]]
            tiers = [tier for tier in tiers if tier]
            return next((len(tiers) - n for n, tier in enumerate(tiers) if student in tier), None)
        return len(self.types) - self.types.index(self.type_of(student))

    def contracts(self, student):
        return [(c, w) for c, w in self.rank[student] if self.value(c, student) is not None]

    def roster(self, matching, college):
        return {s: w for s, (c, w) in matching.items() if c == college}

    def feasible(self, matching):
        """Definition 4."""
        return all(contract in self.contracts(s) for s, contract in matching.items()) and all(
            sum(self.roster(matching, c).values()) <= self.budget[c] for c in self.colleges
        )

    def matchings(self):
        for choice in product(*([None, *self.contracts(s)] for s in self.students)):
            matching = {s: contract for s, contract in zip(self.students, choice) if contract}
            if self.feasible(matching):
                yield matching

    def prefers(self, student, contract, matching):
        ranks = self.rank[student]
        return contract in ranks and (student not in matching or ranks[contract] < ranks[matching[student]])

    def deviations(self, matching, college, max_size=None):
        """Conditions 1 and 3 of Definition 7: each affordable (joining contracts, new set of students)."""
        roster = self.roster(matching, college)
        options = [
            [None, *((s, w) for c, w in self.contracts(s) if c == college and self.prefers(s, (c, w), matching))]
            for s in self.students
        ]
        for choice in product(*options):
            joining = dict(filter(None, choice))
            if joining and len(joining) <= (max_size or math.inf):
                for kept in subsets(roster):
                    if sum(roster[s] for s in kept) + sum(joining.values()) <= self.budget[college]:
                        yield joining, {*kept, *joining}

    def worth(self, college, students):
        return sum(self.value(college, s) for s in students)

    def compare(self, college, new, old):
        """Whether the new set is better under every preference that fits, and whether under some."""
        if self.has_utilities(college):
            better = self.worth(college, new) > self.worth(college, old)
            return better, better
        levels = {self.value(college, s) for s in {*new, *old}}
        leads = [
            sum(self.value(college, s) >= level for s in new) - sum(self.value(college, s) >= level for s in old)
            for level in levels
        ]
        possibly = max(leads, default=0) > 0
        return possibly and min(leads) >= 0, possibly

    def college_verdict(self, matching, college, max_size=None):
        old = self.roster(matching, college)
        verdict = "stable"
        for _, new in self.deviations(matching, college, max_size):
            certainly, possibly = self.compare(college, new, old)
            if certainly:
                return "unstable"
            verdict = "unknown" if possibly else verdict
        return verdict

    def verdict(self, matching, max_size=None):
        if not self.feasible(matching):
            return "infeasible"
        found = {self.college_verdict(matching, c, max_size) for c in self.colleges}
        return next((verdict for verdict in ("unstable", "unknown") if verdict in found), "stable")

    def blocking_pairs(self, matching):
        """Definition 5, as (college, student)."""
        return {
            (c, *joining)
            for c in self.colleges
            for joining, new in self.deviations(matching, c, 1)
            if self.compare(c, new, self.roster(matching, c))[0]
        }

    def best_worth(self, matching, college, max_size=None):
        rosters = [self.roster(matching, college), *(new for _, new in self.deviations(matching, college, max_size))]
        return max(self.worth(college, students) for students in rosters)

    def factor(self, matching, max_size=None):
        factors = [1]
        for c in self.colleges:
            best, held = self.best_worth(matching, c, max_size), self.worth(c, self.roster(matching, c))
            factors.append(1 if best == held else Fraction(best) / held if held else math.inf)
        return max(factors)

    def stable_matchings(self, max_size=None):
        def stable(matching):
            return not any(self.college_verdict(matching, c, max_size) == "unstable" for c in self.colleges)

        return list(filter(stable, self.matchings()))

    def is_typed(self):
        for c in self.colleges:
            keen = [s for s in self.students if self.value(c, s) and any(k == c for k, _ in self.rank[s])]
            for a, b in product(keen, keen):
                higher = self.types.index(self.type_of(b)) - self.types.index(self.type_of(a))
                if higher == 0 and self.wages(a, c) != self.wages(b, c):
                    return False
                if higher > 0 and self.value(c, b) > self.value(c, a):
                    return False
        return True

    def sda(self):
        """Mechanism 1 with Definitions 12 to 14. Returns the matching, and each round's steps as (Y, Z)."""
        budgets, matching, rounds = dict(self.budget), {}, []
        for kind in self.types:
            rejected, steps = set(), []
            while not steps or steps[-1][0] != steps[-1][1]:
                proposed = set()
                for s in (s for s in self.students if self.type_of(s) == kind):
                    left = [(c, w) for c, w in self.contracts(s) if self.value(c, s) and (s, c, w) not in rejected]
                    if left:
                        proposed.add((s, *min(left, key=lambda contract, s=s: (self.rank[s][contract], contract))))
                accepted = set()
                for s, c, w in sorted(proposed, key=lambda x: (-self.value(x[1], x[0]), x[0])):
                    if sum(x[2] for x in accepted if x[1] == c) + w <= budgets[c]:
                        accepted.add((s, c, w))
                rejected |= proposed - accepted
                steps.append((proposed, accepted))
            for s, c, w in accepted:
                matching[s] = c, w
                budgets[c] -= w
            rounds.append(steps)
        return matching, rounds
