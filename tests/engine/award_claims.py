"""The claims in a letter to someone who applied once, beside those of `letter_claims`."""

import copy
import math
import re
from fractions import Fraction

from tests.application_reference import applies, meets, written_out
from tests.engine.letter_claims import Claims, number, says
from tests.reference import Reference, spelled_out

# These say of awards what a sentence of `letter_claims` says of places.
AS_PLACES = {
    "had given out all its awards": "was full",
    "had given out all their awards": "were full",
    "whose awards had all been given out": "whose places were all taken",
    "Everyone who got an award": "Everyone placed",
    "Awards ": "Places ",
    "no award": "no place",
    "your own award": "your own place",
    "given an award from": "given a place at",
    "not enough for all": "not room for all",
    "still enough": "still room",
    "and your award would have been at least": "and taking you would have cost",
    "and your award would have been": "and taking you would have cost",
    "left for your award at": "left to take you at",
    "allow you an award from": "allow you to be placed at",
    "an award": "a place",
}


class AwardClaims(Claims):
    """`data` is the market's file, with its applications and criteria."""

    def __init__(self, data, reference, matching, student, lottery, goal):
        unfavouring = copy.deepcopy(data)
        for entry in unfavouring["colleges"].values():
            entry.pop("favours", None)
        self.data, self.by_scores = data, Reference(written_out(unfavouring))
        super().__init__(reference, self.by_scores, matching, student, lottery, goal)

    @staticmethod
    def of_places(text):
        return re.sub("|".join(AS_PLACES), lambda match: AS_PLACES[match[0]], text)

    def check(self, letter):
        super().check(self.of_places(letter))

    @property
    def qualified_for(self):
        return {college for college, _ in self.r.contracts(self.s)}

    @says(
        r"We are sorry that we could not give you a place\. You qualified for (?P<colleges_>\d) colleges?", first=True
    )
    def qualified(self, colleges_):
        return self.s not in self.matching and int(colleges_) == len(self.qualified_for)

    @says(r"We are sorry that we could not give you a place, as you qualified for none of the colleges to [^.]*")
    def qualified_for_none(self):
        return not self.qualified_for and self.data["students"][self.s]["applies_to"]

    @says(r"We are sorry that we could not give you a place, as your application names no college")
    def applied_nowhere(self):
        return self.data["students"][self.s]["applies_to"] == []

    @says(r"You have been awarded (?P<wage>AMOUNT) from COLLEGES")
    def awarded(self, wage):
        return self.matching[self.s] == (self.college, number(wage))

    @says(r"You also qualified for (?P<colleges_>\d) colleges? with a larger award")
    def larger_awards(self, colleges_):
        own, paid = self.matching[self.s]
        return int(colleges_) == len({c for c, wage in self.r.contracts(self.s) if wage > paid and c != own})

    @says(r"That is (?P<less>AMOUNT) less than the (?:full )?(?P<full>AMOUNT)(?P<asked> that you asked for)?")
    def less_than_she_asked_for(self, less, full, asked):
        college, wage = self.matching[self.s]
        is_her_cost = not asked or max(spelled_out(self.data["students"][self.s]["cost"])) == number(full)
        return (
            wage + number(less) == number(full) == max(w for c, w in self.r.rank[self.s] if c == college)
            and is_her_cost
        )

    @says(
        r"Too little was left to give you more(?:, after those (?P<how>who scored higher than you|whose claim [^.]*))?"
    )
    def no_more_fitted(self, how):
        self.college, self.group = self.matching[self.s][0], None
        pool = self.r.groups.get(self.r.group_of.get(self.college), {"colleges": [self.college]})["colleges"]
        least_lead = -math.inf if how is None else Fraction(1, 100) if "higher" in how else 0
        ahead = [x for s, x in self.matching.items() if s != self.s and x[0] in pool and self.lead(s) >= least_lead]
        return not self.r.keeps_limits([*ahead, self.wanted])

    @says(r"COLLEGES had given out all (?:its|their) money")
    def all_given_out(self):
        self.crowded[self.college] = None
        return self.left == 0

    @says(r"The rules did not allow you to be placed at COLLEGES")
    def forbidden(self):
        return self.college in self.data["students"][self.s]["forbidden"]

    @says(r"COLLEGES requires? (?P<how>(?:[^.]|\.\d)*)")
    def requires(self, how):
        student, criteria = self.data["students"][self.s], self.data["colleges"][self.college]["open_to"]
        unmet = {name for name, wanted in criteria.items() if not meets(student, {name: wanted})}
        asked_for_it = applies(self.data, self.s, self.college) and student.get("applies_to") != "all"
        return asked_for_it and unmet and unmet == {name for name in criteria if name in how}

    def score_lead(self, other):
        return self.by_scores.value(self.matching[other][0], other) - self.by_scores.value(self.college, self.s)

    def all_higher(self, how):
        return super().all_higher(how) and (not how or min(map(self.score_lead, self.placed)) > 0)

    def someone_higher(self, how):
        return super().someone_higher(how) and (not how or not self.fits_behind(lambda s: self.score_lead(s) > 0))

    @says(r"(?:A donor's preference put others ahead of you|Others came before you) WHERE(?:, as they met [^.]*)?")
    def by_a_preference(self):
        favours, students = self.data["colleges"][self.college]["favours"], self.data["students"]
        overtook = [s for s in self.placed if meets(students[s], favours) and self.score_lead(s) <= 0]
        return overtook and not meets(students[self.s], favours) and self.fits_behind(lambda s: self.score_lead(s) > 0)
