"""The rules `order` and `line`, read from docs/verdicts.md by brute force. Shares no code with matchcli."""

from tests.reference import Reference


def reference_for(data):
    """The reference for the rule that this market file states."""
    if data.get("raises") == "by_merit":
        return WithRaises(data)
    return {"total": Reference, "order": InOrder, "line": InLine}[data.get("rule", "total")](data)


def waiting_at(reference, matching, college):
    """Each student who would rather be at the college, with the lowest wage that she prefers to what she has."""
    waiting = {}
    for student in set(reference.students) - reference.roster(matching, college).keys():
        wages = [w for c, w in reference.contracts(student) if c == college]
        wages = [w for w in wages if reference.prefers(student, (college, w), matching)]
        if wages and reference.value(college, student) > 0 and reference.keeps_limits([(college, min(wages))]):
            waiting[student] = min(wages)
    return waiting


def passed_over(reference, matching):
    """Each (college, student) such that she would rather be there, and someone there has a lower score."""
    return {
        (college, student)
        for college in reference.colleges
        for student in waiting_at(reference, matching, college)
        for other in reference.roster(matching, college)
        if reference.value(college, other) < reference.value(college, student)
    }


class InOrder(Reference):
    """The rule `total`, with each score above 0 worth more than all lower ones together, and one new contract."""

    def __init__(self, data):
        super().__init__(data)
        scores = sorted({self.value(c, s) or 0 for c in self.colleges for s in self.students} - {0})
        self._weight = {0: 0} | {score: (len(self.students) + 1) ** n for n, score in enumerate(scores)}

    def worth(self, college, students):
        return sum(self._weight[self.value(college, s)] for s in students)

    def deviations(self, matching, college, max_size=None):
        return super().deviations(matching, college, 1)

    def group_deviations(self, matching, group, max_size=None):
        return super().group_deviations(matching, group, 1)

    def compare(self, college, new, old):
        better = self.worth(college, new) > self.worth(college, old)
        return better, better

    def compare_parts(self, group, new, old):
        """All utilities are on one scale, and each ranking on its own. Two scales cannot be compared."""
        leads = {}
        for c in self.groups[group]["colleges"]:
            scale = None if self.has_utilities(c) else id(self.judge(c))
            leads[scale] = leads.get(scale, 0) + self.worth(c, self.roster(new, c)) - self.worth(c, self.roster(old, c))
        return max(leads.values()) > 0 and min(leads.values()) >= 0, max(leads.values()) > 0


class WithRaises(InOrder):
    """The rule `order`, under which a student also has a claim to a higher wage at her own college."""

    def raises(self, matching):
        """Each (college, student, whether it is certain) such that a higher wage fits beside those who must stay."""
        for s, (c, _) in matching.items():
            higher = [x for x in self.contracts(s) if x[0] == c and self.value(c, s) and self.prefers(s, x, matching)]
            others = {t: x for t, x in matching.items() if t != s}
            sisters = self.groups[self.group_of[c]]["colleges"] if c in self.group_of else [c]
            on_her_scale = [
                k
                for k in sisters
                if self.judge(k) is self.judge(c) or (self.has_utilities(k) and self.has_utilities(c))
            ]
            as_high = [x for t, x in others.items() if x[0] in on_her_scale and self.value(x[0], t) >= self.value(c, s)]
            unlike = [
                x for t, x in others.items() if x[0] in sisters and x[0] not in on_her_scale and self.value(x[0], t)
            ]
            if any(self.keeps_limits([*as_high, x]) for x in higher):
                yield c, s, any(self.keeps_limits([*as_high, *unlike, x]) for x in higher)

    def blocking_pairs(self, matching):
        return super().blocking_pairs(matching) | {(c, s) for c, s, is_certain in self.raises(matching) if is_certain}

    def college_verdict(self, matching, college, max_size=None):
        claims = ["unstable" if is_certain else "unknown" for c, _, is_certain in self.raises(matching) if c == college]
        return min([super().college_verdict(matching, college), *claims], key=["unstable", "unknown", "stable"].index)


class InLine(Reference):
    def blocking_pairs(self, matching):
        pairs = passed_over(self, matching)
        for college in self.colleges:
            waiting = waiting_at(self, matching, college)
            highest = max((self.value(college, s) for s in waiting), default=None)
            first = [s for s in waiting if self.value(college, s) == highest]
            wages = [*self.roster(matching, college).values(), *(waiting[s] for s in first)]
            if self.keeps_limits([(college, wage) for wage in wages]):
                pairs |= {(college, s) for s in first}
        return pairs

    def college_verdict(self, matching, college, max_size=None):
        return "unstable" if any(c == college for c, _ in self.blocking_pairs(matching)) else "stable"
