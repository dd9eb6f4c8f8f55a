"""The rules `order` and `line`, read from docs/verdicts.md by brute force. Shares no code with matchcli."""

from tests.reference import Reference


def reference_for(data):
    """The reference for the rule that this market file states."""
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
