"""The paper's definitions, read literally and by brute force. Shares no code with matchcli.

Groups, head counts and minimums are read from docs/groups.md and docs/minimums.md in the same way.

A market is the dict of a market file. A matching is a dict from student to (college, wage).
"""

import copy
import math
from fractions import Fraction
from itertools import chain, combinations, product


def subsets(items):
    items = list(items)
    return chain.from_iterable(combinations(items, size) for size in range(len(items) + 1))


def listed(value):
    return value if isinstance(value, list) else [value]


def spelled_out(wages):
    """One wage, a list of them or a range, as a set."""
    if not isinstance(wages, dict):
        return set(map(Fraction, listed(wages)))
    low, high, step = (Fraction(wages[key]) for key in ("from", "to", "step"))
    return {low, high} | {step * times for times in range(int(high / step) + 1) if low <= step * times <= high}


def as_matching(placements):
    return {p.student: (p.college, Fraction(p.wage)) for p in placements}


def budget_in(entry):
    budget = entry.get("budget", entry.get("capacity"))
    return math.inf if budget in (None, math.inf) else Fraction(budget)


def within(entry, wages):
    return sum(wages) <= budget_in(entry) and len(wages) <= entry.get("max_students", math.inf)


def states_preferences(entry):
    return "utilities" in entry or "ranking" in entry


def with_borda(data):
    """The market in which every ranking of t tiers is written out as the utilities t, ..., 1.

    With no preferences at all, there is one tier for each type among the applicants.
    """
    reference, changed = Reference(data), copy.deepcopy(data)
    for college in reference.colleges:
        judge, group = reference.judge(college), reference.group_of.get(college)
        is_shared = judge is not data["colleges"][college]
        if "utilities" in judge:
            continue
        colleges = judge["colleges"] if is_shared else [college]
        scored = (
            reference.students
            if "ranking" in judge
            else [s for s in reference.students if reference.lists(s, colleges)]
        )
        scores = {s: score for s in scored if (score := reference.score(college, s)) is not None}
        levels = sorted(set(scores.values()))
        entry = changed["groups"][group] if is_shared else changed["colleges"][college]
        entry.pop("ranking", None)
        entry["utilities"] = {s: 1 + levels.index(score) for s, score in scores.items()}
    return changed


class Reference:
    def __init__(self, data):
        self.data = data
        self.students, self.colleges = sorted(data["students"]), sorted(data["colleges"])
        self.types = data.get("types", [None])
        self.budget = {c: budget_in(entry) for c, entry in data["colleges"].items()}
        self.groups = data.get("groups", {})
        self.group_of = {c: g for g, entry in self.groups.items() for c in entry["colleges"]}
        self.rank = {s: self._ranks(s) for s in self.students}  # lower is better

    def type_of(self, student):
        return self.data["students"][student].get("type")

    def wages(self, student, college):
        entry = self.data["colleges"][college]
        wages = entry.get("wages", [1] if "capacity" in entry or not {"budget", "offers"} & entry.keys() else [])
        if isinstance(wages, dict) and "step" not in wages:
            wages = wages.get(self.type_of(student), [])
        return sorted(spelled_out(entry.get("offers", {}).get(student, wages)), reverse=True)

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

    def judge(self, college):
        """The entry whose preferences count at this college."""
        group = self.groups.get(self.group_of.get(college))
        if group and not any(states_preferences(self.data["colleges"][c]) for c in group["colleges"]):
            return group
        return self.data["colleges"][college]

    def has_utilities(self, college):
        return "utilities" in self.judge(college)

    def lists(self, student, colleges):
        choices = [choice for tie in self.data["students"][student]["preferences"] for choice in listed(tie)]
        return any((choice if isinstance(choice, str) else next(iter(choice))) in colleges for choice in choices)

    def value(self, college, student):
        """Her utility, or a positive number that only orders; None if she is unacceptable or forbidden."""
        return None if college in self.data["students"][student].get("forbidden", ()) else self.score(college, student)

    def score(self, college, student):
        entry = self.judge(college)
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
        is_acceptable = all(contract in self.contracts(s) for s, contract in matching.items())
        return is_acceptable and self.keeps_limits(list(matching.values())) and not self.short(matching)

    def minimum(self, college):
        return self.data["colleges"][college].get("min_students", 0)

    def short(self, matching):
        return {c for c in self.colleges if 0 < len(self.roster(matching, c)) < self.minimum(c)}

    def keeps_limits(self, contracts):
        holders = [([c], entry | {"budget": self.budget[c]}) for c, entry in self.data["colleges"].items()]
        holders += [(entry["colleges"], entry) for entry in self.groups.values()]
        return all(within(entry, [w for c, w in contracts if c in colleges]) for colleges, entry in holders)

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
                    wages = [*(roster[s] for s in kept), *joining.values()]
                    fits = sum(wages) <= self.budget[college] and self._has_room(matching, college, wages)
                    if fits and len({*kept, *joining}) >= self.minimum(college):
                        yield joining, {*kept, *joining}

    def _has_room(self, matching, college, wages):
        """Sister colleges keep all that they have now, newcomers included."""
        group = self.groups.get(self.group_of.get(college), {"colleges": []})
        sisters = [w for c, w in matching.values() if c != college and c in group["colleges"]]
        return len(wages) <= self.data["colleges"][college].get("max_students", math.inf) and within(
            group, wages + sisters
        )

    def part(self, matching, group):
        return {s: contract for s, contract in matching.items() if contract[0] in self.groups[group]["colleges"]}

    def group_deviations(self, matching, group, max_size=None):
        """Each (new contracts, the group's whole new part of the matching) that keeps its limits."""
        old, colleges = self.part(matching, group), self.groups[group]["colleges"]
        options = [
            [
                None,
                *[old.get(s)] * (s in old),
                *(x for x in self.contracts(s) if x[0] in colleges and self.prefers(s, x, matching)),
            ]
            for s in self.students
        ]
        for choice in product(*options):
            new = {s: contract for s, contract in zip(self.students, choice) if contract}
            joining = {s: contract for s, contract in new.items() if old.get(s) != contract}
            fits = self.keeps_limits(list(new.values())) and not self.short(new)
            if fits and 0 < len(joining) <= (max_size or math.inf):
                yield joining, new

    def group_worth(self, part):
        return sum(self.value(c, s) for s, (c, _) in part.items())

    def compare_parts(self, group, new, old):
        """As `compare`. Utilities add up, and any ranking may weigh next to nothing, or more than all else."""
        leads, colleges = [], self.groups[group]["colleges"]
        summed = [c for c in colleges if self.has_utilities(c)]
        leads.append(sum(self.worth(c, self.roster(new, c)) - self.worth(c, self.roster(old, c)) for c in summed))
        for judge in (self.judge(c) for c in colleges if c not in summed):
            after, before = (
                [self.value(c, s) for s, (c, _) in p.items() if self.judge(c) is judge] for p in (new, old)
            )
            leads += [sum(v >= level for v in after) - sum(v >= level for v in before) for level in after + before]
        return max(leads) > 0 and min(leads) >= 0, max(leads) > 0

    def transfers(self, matching, group):
        """Each (student, contract, whether she is surely worth no less there)."""
        for s, (old, _) in self.part(matching, group).items():
            for new, wage in self.contracts(s):
                is_sister = new != old and new in self.groups[group]["colleges"]
                if is_sister and self.prefers(s, (new, wage), matching) and self.value(new, s) > 0:
                    both_count = self.has_utilities(old) and self.has_utilities(new)
                    comparable = both_count or self.judge(old) is self.judge(new) or self.value(old, s) == 0
                    moved = matching | {s: (new, wage)}
                    has_room = self.keeps_limits(list(moved.values())) and new not in self.short(moved)
                    if has_room and (not comparable or self.value(new, s) >= self.value(old, s)):
                        yield s, (new, wage), comparable

    def group_findings(self, matching, group, max_size=None):
        """Each (new contracts, whether they block for certain) that might block as a group, or as a transfer."""
        old = self.part(matching, group)
        for joining, new in self.group_deviations(matching, group, max_size):
            certainly, possibly = self.compare_parts(group, new, old)
            if possibly:
                yield joining, certainly
        yield from (({s: contract}, certainly) for s, contract, certainly in self.transfers(matching, group))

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
        for group in self.groups:
            found |= {"unstable" if sure else "unknown" for _, sure in self.group_findings(matching, group, max_size)}
        return next((verdict for verdict in ("unstable", "unknown") if verdict in found), "stable")

    def blocking_pairs(self, matching):
        """Definition 5, as (college, student)."""
        return {
            (c, *joining)
            for c in self.colleges
            for joining, new in self.deviations(matching, c, 1)
            if self.compare(c, new, self.roster(matching, c))[0]
        } | {
            (c, s)
            for group in self.groups
            for joining, certainly in self.group_findings(matching, group, 1)
            for s, (c, _) in joining.items()
            if certainly
        }

    def best_worth(self, matching, college, max_size=None):
        rosters = [self.roster(matching, college), *(new for _, new in self.deviations(matching, college, max_size))]
        return max(self.worth(college, students) for students in rosters)

    def factor(self, matching, max_size=None):
        worths = [
            (self.best_worth(matching, c, max_size), self.worth(c, self.roster(matching, c))) for c in self.colleges
        ]
        for group in self.groups:
            held = self.group_worth(self.part(matching, group))
            worths += [(self.group_worth(new), held) for _, new in self.group_deviations(matching, group, max_size)]
        return max([1, *(Fraction(best) / held if held else math.inf for best, held in worths if best > held)])

    def stable_matchings(self, max_size=None):
        def stable(matching):
            return not any(
                self.college_verdict(matching, c, max_size) == "unstable" for c in self.colleges
            ) and not any(
                certainly for group in self.groups for _, certainly in self.group_findings(matching, group, max_size)
            )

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
