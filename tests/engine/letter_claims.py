"""Reads each sentence of a letter back as a claim, and checks it against the definitions."""

import re
from fractions import Fraction

from tests.reference import budget_in, subsets
from tests.rule_reference import waiting_at

COLLEGE = r"c\d(?: under g\d)?(?: \([^)]*\))?"
PARTS = {
    "COLLEGES": rf"(?P<colleges>{COLLEGE}(?:(?:, | and ){COLLEGE})*)",
    "GROUPS": r"(?P<groups>g\d(?:(?:, | and )g\d)*)",
    "WHERE": r"(?P<where>there|(?:at|under) \w\d(?:(?:, | and | and under )\w\d)*)",
    "AMOUNT": r"[\d.]*\d(?: seats?)?",
    "HOW": r"(?:(?P<how>scored|was ranked) higher than you|had priority over you)",
    "MAKING_ROOM": r"Making room (?P<where>there|(?:at|under) .*?) would have meant turning away",
}
SENTENCES = []


def says(sentence, first=False):
    """Register a method as the judge of this sentence. One that comes `first` is tried before the others."""

    def register(method):
        pattern = re.sub("|".join(PARTS), lambda match: PARTS[match[0]], sentence)
        SENTENCES.insert(0 if first else len(SENTENCES), (re.compile(pattern + r"\. ?"), method.__name__))
        return method

    return register


def number(text):
    return 0 if text == "nothing" else Fraction(text.split()[0])


class Claims:
    """Each method says whether its sentence is true of one `college`, and of the `group` if the limit is that.

    `crowded` has each college that was said to have no room, and its group if that was the one. `stated` is the
    reference for the market as its file has it, without any Borda scores.
    """

    def __init__(self, reference, stated, matching, student, lottery, goal):
        self.r, self.stated, self.matching, self.s = reference, stated, matching, student
        self.lottery, self.goal = lottery, goal
        self.college = self.group = self.figures = self.sentence = None
        self.crowded = {}

    def check(self, letter):
        said = []
        while letter:
            found = [(method, match) for pattern, method in SENTENCES if (match := pattern.match(letter))]
            assert found, letter
            method, match = found[0]
            parts, self.sentence = match.groupdict(), match[0]
            subjects = self.subjects(parts)
            for subject in subjects:
                self.college, self.group, self.figures = subject
                assert getattr(self, method)(**parts), match[0]
            said.append((method, parts.get("how"), "under" in match[0], "limit" in match[0]))
            letter = letter[match.end() :]
        assert len(set(said)) == len(said), said

    def subjects(self, parts):
        if where := parts.pop("where", None):
            named = [(c, g, None) for c, g in self.crowded.items() if where == "there" or (g or c) in where]
            assert not (where == "there" and "tied" in self.sentence and any(g for _, g, _ in named))
            assert named and set(re.findall(r"\w\d", where)) <= {g or c for c, g, _ in named}
            return named
        if "colleges" not in parts:
            return [(self.college, None, None)]
        colleges, groups = (
            re.findall(r"(c\d)(?: under (g\d))?(?: \((.*?)\))?", parts.pop("colleges")),
            parts.pop("groups", None),
        )
        assert not groups or set(re.findall(r"g\d", groups)) == {self.r.group_of[c] for c, _, _ in colleges}
        return [(c, self.r.group_of[c] if groups else own or None, figures) for c, own, figures in colleges]

    @property
    def wanted(self):
        """Her cheapest contract there that she prefers."""
        return min(x for x in self.r.rank[self.s] if x[0] == self.college and self.r.prefers(self.s, x, self.matching))

    @property
    def entry(self):
        return self.r.groups[self.group] if self.group else self.r.data["colleges"][self.college]

    @property
    def placed(self):
        colleges = self.entry.get("colleges", [self.college])
        return {s: x for s, x in self.matching.items() if x[0] in colleges}

    def lead(self, other):
        return self.r.value(self.matching[other][0], other) - self.r.value(self.college, self.s)

    # Her own place

    @says(r"We are sorry that we could not give you a place(?P<why>, as we have no college on your list)?")
    def no_place(self, why):
        return self.s not in self.matching and bool(why) != bool(self.r.data["students"][self.s]["preferences"])

    @says(r"You have a place at COLLEGES(?:, (?P<tied>one of )?your (?P<place>\d)\w\w choices?)?")
    def place(self, tied, place):
        if place is None:
            return self.matching[self.s][0] == self.college
        ties = [t if isinstance(t, list) else [t] for t in self.r.data["students"][self.s]["preferences"]]
        seen, steps = set(), []
        for tie in ties:
            fresh = {x if isinstance(x, str) else next(iter(x)) for x in tie} - seen
            seen, steps = seen | fresh, [*steps, fresh] if fresh else steps
        step, earlier = steps[int(place) - 1], set().union(*steps[: int(place) - 1])
        preferred = {x[0] for x in self.r.rank[self.s] if self.r.prefers(self.s, x, self.matching)}
        assert preferred <= earlier | {self.college}
        return self.matching[self.s][0] == self.college and self.college in step and bool(tied) == (len(step) > 1)

    @says(r"(?:The amount that goes with it is|It takes) (?P<wage>AMOUNT)")
    def amount(self, wage):
        return self.matching[self.s][1] == number(wage)

    # What stood in the way

    @says(r"You were not given a place at COLLEGES")
    def not_there(self):
        return self.s not in self.placed

    @says(r"COLLEGES had no place for which you were eligible")
    def not_eligible(self):
        return not self.r.wages(self.s, self.college)

    @says(r"You were not among those whom COLLEGES could accept")
    def unacceptable(self):
        return self.r.value(self.college, self.s) is None

    @says(r"Your score at COLLEGES did not give you a claim to a place")
    def no_claim(self):
        return self.r.value(self.college, self.s) == 0 and self.stated.has_utilities(self.college)

    @property
    def willing(self):
        """The lowest wage of each student who would rather be there, and whom it accepts."""
        r = self.r
        offers = [(s, x) for s in r.students for x in r.contracts(s) if x[0] == self.college]
        return {s: x for s, x in sorted(offers, reverse=True) if r.prefers(s, x, self.matching)}

    @property
    def is_closed(self):
        return all(college != self.college for college, _ in self.matching.values())

    @says(r"COLLEGES did not run")
    def closed(self):
        return self.is_closed

    @says(r"COLLEGES did not run(?:: it needed (?P<least>\d) students, and was (?P<short>\d) short|, as too few [^.]*)")
    def too_few(self, least, short):
        missing = self.r.minimum(self.college) - len(self.willing)
        are_right = not least or (int(least), int(short)) == (self.r.minimum(self.college), missing)
        return self.is_closed and missing > 0 and are_right

    @says(
        r"COLLEGES did not run, (?:as \w+ could not afford a whole team|"
        r"though enough students wanted \w+: the limit of GROUPS left no room for another team)"
    )
    def no_room_for_a_team(self):
        team = sorted(self.willing.values())[: self.r.minimum(self.college)]
        others = list(self.matching.values()) if self.group else []
        return self.is_closed and len(team) == self.r.minimum(self.college) and not self.r.keeps_limits(others + team)

    @says(r"COLLEGES (?:is|are) decided together with your own place, where your application was stronger")
    def better_at_the_sister(self):
        own = self.matching.get(self.s)
        return own is not None and self.r.group_of[own[0]] == self.r.group_of[self.college] and self.lead(self.s) > 0

    @says(r"COLLEGES (?:had|comes? under GROUPS, which left) no place to give out")
    def no_places(self):
        return 0 in (self.entry.get("max_students"), budget_in(self.entry))

    @property
    def left(self):
        budget = budget_in(self.entry)
        return None if budget is None else budget - sum(wage for _, wage in self.placed.values())

    @says(r"COLLEGES (?:was full|were full|comes? under GROUPS, whose places were all taken)")
    def full(self):
        self.crowded[self.college] = self.group
        return len(self.placed) == self.entry.get("max_students") or self.left == 0

    @says(
        r"COLLEGES (?:comes under GROUPS, whose budget )?had (?P<left>AMOUNT|nothing|too little) left, "
        r"and taking you would have (?:cost|needed) (?P<cost>AMOUNT)"
    )
    def too_little(self, left, cost):
        self.crowded[self.college] = self.group
        is_stated_rightly = left in (None, "too little") or number(left) == self.left
        return is_stated_rightly and self.left < self.wanted[1] and (not cost or number(cost) == self.wanted[1])

    @says(
        r"(?:Too little was left to take you at|"
        r"Taking you would have (?:cost|needed) (?P<cost>AMOUNT), which is more than was left for) COLLEGES"
    )
    def too_little_at_several(self, cost):
        left, _, needed = self.figures.removesuffix(" needed").partition(" left, ")
        return self.too_little(left or None, cost or needed)

    @says(r"COLLEGES go(?:es)? strictly in order, and someone ahead of you did not get a place there either")
    def waits_behind(self):
        waiting = waiting_at(self.r, self.matching, self.college)
        return any(self.r.value(self.college, s) > self.r.value(self.college, self.s) for s in waiting)

    @says(r"COLLEGES had no room for all who were level with you")
    def tie_does_not_fit(self):
        waiting, score = waiting_at(self.r, self.matching, self.college), self.r.value(self.college, self.s)
        tied = [(self.college, wage) for s, wage in waiting.items() if self.r.value(self.college, s) == score]
        return len(tied) > 1 and not self.r.keeps_limits([*self.placed.values(), *tied])

    # What decided

    def judged_by(self, how):
        """Whether the file has scores for the college, or a ranking, as the sentence says."""
        entries = [
            self.stated.data["colleges"][self.college],
            self.stated.groups.get(self.r.group_of.get(self.college), {}),
        ]
        return not how or any(("utilities" if how == "scored" else "ranking") in entry for entry in entries)

    def fits_behind(self, is_ahead):
        return self.r.keeps_limits([*(x for s, x in self.placed.items() if s != self.s and is_ahead(s)), self.wanted])

    @says(r"Everyone placed WHERE HOW")
    def all_higher(self, how):
        return self.judged_by(how) and min(map(self.lead, self.placed)) > 0

    @says(r"MAKING_ROOM someone who HOW")
    def someone_higher(self, how):
        return self.judged_by(how) and not self.fits_behind(lambda s: self.lead(s) > 0)

    @property
    def is_in_a_tie(self):
        return 0 in map(self.lead, self.placed) and self.fits_behind(lambda s: self.lead(s) > 0)

    @says(r"You were tied with others WHERE, and there was not room for all of you")
    def tied(self):
        return self.is_in_a_tie and not self.fits_behind(lambda s: self.lead(s) >= 0)

    @says(r"You were tied with others WHERE, and the lottery put them ahead of you")
    def lost_the_draw(self):
        def is_ahead(s):
            return (self.lead(s), self.lottery.index(self.s)) > (0, self.lottery.index(s))

        return self.is_in_a_tie and not self.fits_behind(is_ahead)

    @says(r"Places WHERE went by lottery, and others drew luckier numbers than you")
    def by_lottery_alone(self):
        is_alone = set(map(self.lead, self.placed)) == {0} and not self.judged_by("scored") and not self.goal
        return self.lost_the_draw() and is_alone

    @says(
        r"You had as good a claim as others WHERE, and this allocation was chosen with the aim of placing as many "
        r"students as possible"
    )
    def by_the_goal(self):
        return self.tied() and self.goal and not (self.lottery and self.lost_the_draw())

    @says(
        r"The lottery did not hold for you at COLLEGES: someone with a worse number, and no stronger claim, came first"
    )
    def draw_overruled(self):
        sisters = self.r.groups.get(self.r.group_of.get(self.college), {"colleges": [self.college]})["colleges"]
        there = {s: x for s, x in self.matching.items() if x[0] in sisters and s != self.s}
        unluckier = [s for s in there if self.lead(s) == 0 and self.lottery.index(s) > self.lottery.index(self.s)]
        staying = [x for s, x in there.items() if self.lead(s) >= 0 and s not in unluckier and x[0] == self.college]
        return unluckier and self.r.keeps_limits([*staying, self.wanted])

    def ways_to_make_room(self):
        sisters = self.r.groups.get(self.r.group_of.get(self.college), {"colleges": [self.college]})["colleges"]
        there = {s: x for s, x in self.matching.items() if x[0] in sisters}
        for leaving in subsets(there):
            if self.r.keeps_limits([*(x for s, x in there.items() if s not in leaving), self.wanted]):
                yield leaving

    @says(r"MAKING_ROOM someone whose claim was at least as strong")
    def someone_as_high(self):
        return all(any(self.lead(s) >= 0 for s in leaving) for leaving in self.ways_to_make_room())

    @says(r"MAKING_ROOM more than one other student")
    def several_others(self):
        return min(map(len, self.ways_to_make_room())) > 1

    @property
    def least_loss(self):
        """How much more than her own score the cheapest way to make room loses."""
        own = self.r.value(self.college, self.s)
        return min(sum(self.lead(s) + own for s in way) for way in self.ways_to_make_room()) - own

    @says(r"MAKING_ROOM others whose scores add up to (?P<how>more than|at least as much as) yours")
    def others_add_up(self, how):
        return self.judged_by("scored") and (self.least_loss > 0 if how == "more than" else self.least_loss >= 0)

    @says(r"MAKING_ROOM others who together had at least as strong a claim")
    def joint_claim(self):
        return self.least_loss >= 0

    @says(r"Those below you who got a place WHERE needed less, so there was still room for them")
    def those_below_cost_less(self):
        wages = [wage for s, (_, wage) in self.placed.items() if self.lead(s) < 0]
        return bool(wages) and max(wages) < self.wanted[1]
