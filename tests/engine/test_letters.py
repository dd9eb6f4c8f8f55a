"""Every sentence of a letter is read back as a claim, and checked against the definitions."""

import copy
import re
from fractions import Fraction

import pytest
from hypothesis import given

from matchcli import explain, find_coalitional, load_market, solve_sda
from tests.conftest import CASES
from tests.engine.limits.test_checks import ANY_VIEWS, changes_with
from tests.markets import (
    any_market,
    limited_market,
    matching_file,
    rngs,
    some_matching,
    thesis_market,
    under,
    with_minimums,
)
from tests.reference import budget_in, subsets
from tests.rule_reference import reference_for, waiting_at

HOLDER = r"(?P<c>c\d)(?: comes under (?P<g>g\d), whose(?: budget)?)?"
AMOUNT = r"[\d.]*\d"
SENTENCES = []


def says(sentence):
    def register(method):
        pattern = sentence.replace("HOLDER", HOLDER).replace("AMOUNT", AMOUNT)
        SENTENCES.append((re.compile(pattern + r"\. ?"), method))
        return method

    return register


class Claims:
    """Each method says whether its sentence is true. `college` is the last one named."""

    def __init__(self, reference, matching, student, lottery):
        self.r, self.matching, self.s, self.lottery = reference, matching, student, lottery
        self.college = self.group = None

    def check(self, letter):
        while letter:
            method, match = next((method, found) for pattern, method in SENTENCES if (found := pattern.match(letter)))
            parts = match.groupdict()
            if "c" in parts:
                self.college, self.group = parts.pop("c"), parts.pop("g", None)
            assert method(self, **parts), match[0]
            letter = letter[match.end() :]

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

    def outlooks(self, max_size):
        return list(changes_with(self.r, self.matching, self.s, self.wanted, max_size))

    @says(r"We are sorry that we could not give you a place(?P<why>, as we have no college on your list)?")
    def no_place(self, why):
        return self.s not in self.matching and bool(why) != bool(self.r.data["students"][self.s]["preferences"])

    @says(r"You have a place at (?P<c>c\d)(?:, (?P<tied>one of )?your (?P<number>\d)\w\w choices?)?")
    def place(self, tied, number):
        if number is None:
            return self.matching[self.s][0] == self.college
        ties = [t if isinstance(t, list) else [t] for t in self.r.data["students"][self.s]["preferences"]]
        seen, steps = set(), []
        for tie in ties:
            fresh = {x if isinstance(x, str) else next(iter(x)) for x in tie} - seen
            seen, steps = seen | fresh, steps + [fresh] * bool(fresh)
        step, earlier = steps[int(number) - 1], set().union(*steps[: int(number) - 1])
        preferred = {x[0] for x in self.r.rank[self.s] if self.r.prefers(self.s, x, self.matching)}
        assert preferred <= earlier | {self.college}
        return self.matching[self.s][0] == self.college and self.college in step and bool(tied) == (len(step) > 1)

    @says(r"The amount that goes with it is (?P<wage>AMOUNT)")
    def amount(self, wage):
        return self.matching[self.s][1] == Fraction(wage)

    @says(r"You would have preferred a higher amount at (?P<c>c\d), but the rules do not oblige it to give one")
    def no_raise(self):
        return self.matching[self.s][0] == self.college and self.wanted[1] > self.matching[self.s][1]

    @says(r"(?P<c>c\d) had no place for which you were eligible")
    def not_eligible(self):
        return not self.r.wages(self.s, self.college)

    @says(r"You were not among those whom (?P<c>c\d) could accept")
    def unacceptable(self):
        return self.r.value(self.college, self.s) is None

    @says(r"Your score at (?P<c>c\d) did not give you a claim to a place")
    def no_claim(self):
        return self.r.value(self.college, self.s) == 0

    @says(
        r"Our check shows that (?P<c>c\d) could have taken you, and had reason to, so please ask us to look "
        r"again"
    )
    def blocks(self):
        if self.r.data.get("rule") == "line":
            return (self.college, self.s) in self.r.blocking_pairs(self.matching)
        return any(sure for sure, _, _ in self.outlooks(1))

    @says(
        r"But our check shows that (?P<c>c\d) had reason to take you together with others, "
        "so please ask us to look again"
    )
    def blocks_with_others(self):
        return any(sure for sure, _, _ in self.outlooks(None))

    @says(r"We could not establish whether (?P<c>c\d) should have taken you")
    def unsettled(self):
        return any(maybe for _, maybe, _ in self.outlooks(1)) and not self.blocks()

    @property
    def willing(self):
        """The lowest wage of each student who would rather be there, and whom it could take by herself."""
        r = self.r
        offers = [(s, x) for s in r.students for x in r.contracts(s) if x[0] == self.college and r.keeps_limits([x])]
        return {s: x for s, x in sorted(offers, reverse=True) if r.prefers(s, x, self.matching)}

    @says(r"(?P<c>c\d) did not run")
    def closed(self):
        return not self.placed

    @says(r"It needed (?P<least>\d) students, and was (?P<short>\d) short")
    def too_few(self, least, short):
        return int(least) == self.r.minimum(self.college) == len(self.willing) + int(short)

    @says(
        r"It needed (?P<least>\d) students, and enough wanted it, but it (?:could not take so many|"
        r"comes under (?P<group>g\d), whose limit left no room for another team)"
    )
    def no_room_for_a_team(self, least, group):
        team, others = sorted(self.willing.values())[: int(least)], list(self.matching.values()) if group else []
        is_its_group = group in (None, self.r.group_of.get(self.college))
        return len(team) == self.r.minimum(self.college) and is_its_group and not self.r.keeps_limits(others + team)

    @says(r"Your score was higher at (?P<own>c\d) than at (?P<c>c\d), and the two are decided together")
    def better_at_the_sister(self, own):
        return self.r.group_of[own] == self.r.group_of[self.college] and self.lead(self.s) > 0

    @says(r"HOLDER (?:had|limit left) no place to give out")
    def no_places(self):
        return 0 in (self.entry.get("max_students"), budget_in(self.entry))

    @says(r"HOLDER (?:was full|places were all taken)")
    def full(self):
        are_seats = all(wage == 1 for _, wage in self.placed.values())
        return len(self.placed) in (self.entry.get("max_students"), budget_in(self.entry) if are_seats else None)

    @says(
        r"HOLDER had (?P<left>AMOUNT|nothing|too little) left(?:, and your place| for your place, "
        r"which) would have cost (?P<cost>AMOUNT)"
    )
    def left(self, left, cost):
        true = budget_in(self.entry) - sum(wage for _, wage in self.placed.values())
        stated = {"nothing": 0, "too little": true}.get(left, left)
        return true == Fraction(stated) < Fraction(cost) == self.wanted[1]

    @says(r"Everyone placed (?:at|under) (?P<where>\w\d) (?P<how>scored|was ranked) higher than you")
    def all_higher(self, where, how):
        is_scored = self.r.has_utilities(self.college) == (how == "scored")
        return where == (self.group or self.college) and is_scored and min(map(self.lead, self.placed)) > 0

    @says(
        r"You were tied for (?:its last place|the last of them), (?P<how>and the lottery|which) went to another student"
    )
    def tied(self, how):
        last = [s for s in self.placed if self.lead(s) == 0]
        were_luckier = bool(self.lottery) and all(self.lottery.index(s) < self.lottery.index(self.s) for s in last)
        return min(map(self.lead, self.placed)) == 0 and were_luckier == (how != "which")

    def ways_to_make_room(self):
        for leaving in subsets(self.matching):
            if self.r.keeps_limits([*(x for s, x in self.matching.items() if s not in leaving), self.wanted]):
                yield leaving

    @says(r"Making room would have meant turning away someone (?:ranked|who scored) at least as high as you")
    def someone_as_high(self):
        return all(any(self.lead(s) >= 0 for s in leaving if s in self.placed) for leaving in self.ways_to_make_room())

    @says(r"Those after you who got a place cost less than you, so there was still room for them")
    def those_after_cost_less(self):
        wages = [wage for s, (_, wage) in self.placed.items() if self.lead(s) < 0]
        return bool(wages) and max(wages) < self.wanted[1]

    @says(r"(?P<c>c\d) gives out its places strictly in order, and someone ahead of you did not get one either")
    def waits_behind(self):
        waiting = waiting_at(self.r, self.matching, self.college)
        return any(self.r.value(self.college, s) > self.r.value(self.college, self.s) for s in waiting)

    @says(r"(?P<c>c\d) gives out its places strictly in order, and had no room for all who were tied with you")
    def tie_does_not_fit(self):
        waiting, score = waiting_at(self.r, self.matching, self.college), self.r.value(self.college, self.s)
        tied = [(self.college, wage) for s, wage in waiting.items() if self.r.value(self.college, s) == score]
        return len(tied) > 1 and not self.r.keeps_limits([*self.placed.values(), *tied])

    @says(
        "Making room would have meant turning away others whose scores add up to "
        "(?P<how>more than|at least as much as) yours"
    )
    def others_add_up(self, how):
        own = self.r.value(self.college, self.s)
        pool = self.r.groups.get(self.r.group_of.get(self.college), {"colleges": [self.college]})["colleges"]
        ways = [way for way in self.ways_to_make_room() if all(self.matching[s][0] in pool for s in way)]
        least = min(sum(self.lead(s) + own for s in way) for way in ways)
        return least > own if how == "more than" else least == own


@pytest.mark.parametrize("rule", ["total", "order", "line"])
@given(rngs)
def test_every_sentence_is_true_and_each_better_college_gets_one(rule, rng):
    plain = any_market(rng, views=("utilities", "utilities", "ranking", "seats", "neither"))
    limited = limited_market(rng, seats=rng.random() < 0.5, views=ANY_VIEWS)
    with_teams = rng.choice([thesis_market(rng), with_minimums(rng, copy.deepcopy(limited))])
    for data in (plain, with_teams if rng.random() < 0.5 else limited):
        data = data if rule == "total" else under(rule, data)
        reference = reference_for(data)
        matching, lottery = (
            some_matching(rng, reference),
            rng.choice([None, rng.sample(reference.students, len(reference.students))]),
        )
        file = matching_file(matching) | {"lottery": lottery}
        for entry in explain(load_market(data), file, all=True, anonymous=rng.random() < 0.3).students:
            Claims(reference, matching, entry.student, lottery).check(entry.letter)
            assert {preferred.college for preferred in entry.reasons} <= set(re.findall(r"c\d", entry.letter))
            assert not re.search(r"utility|roster|block|\bs\d", entry.letter)


def kelp(**more):
    students = {id_: {"preferences": ["k"], "name": name} for id_, name in (("1", "Zoë Ito"), ("2", "Bo Hale"))}
    return load_market({"students": students, "colleges": {"k": {"name": "Kelp Lab", "capacity": 1, **more}}})


def letters(market, matching, **options):
    return [entry.letter for entry in explain(market, matching, all=True, **options).students]


def test_a_letter_with_seats_in_full():
    market = kelp(utilities={"1": 2, "2": 1})
    assert letters(market, solve_sda(market)) == [
        "Dear Zoë Ito, you have a place at Kelp Lab, your 1st choice.",
        "Dear Bo Hale, we are sorry that we could not give you a place. Kelp Lab was full. "
        "Everyone placed at Kelp Lab scored higher than you.",
    ]


def test_a_lottery_is_claimed_only_where_the_file_shows_it():
    market = kelp()
    for drawn in (solve_sda(market, seed=1), find_coalitional(market, seed=2)):
        assert "the lottery went to another student" in "".join(letters(market, drawn))
        assert "lottery" not in "".join(letters(market, drawn.matching))
    assert "lottery" not in "".join(letters(market, solve_sda(market)))


def test_promised_places_are_set_apart():
    students = {id_: {"preferences": ["k"]} for id_ in "abc"}
    students["a"] |= {"fixed": "k"}
    students["c"] |= {"preferences": ["m", "k"], "forbidden": ["m"]}
    colleges = {"k": {"capacity": 2, "utilities": {"a": 1, "b": 9, "c": 5}}, "m": {"capacity": 1}}
    market = load_market({"students": students, "colleges": colleges})
    first, _, last = letters(market, solve_sda(market))
    assert first.endswith("This place was agreed in advance.")
    assert "The rules did not allow you to be placed at m." in last
    assert last.endswith("Everyone placed at k, apart from those promised a place in advance, scored higher than you.")


def test_an_infeasible_allocation_announces_no_place_and_gives_no_reasons():
    forbidden = letters(load_market(CASES / "letter-infeasible-you-have-a-place.yaml"), {"matching": {"ana": "north"}})
    for letter in (*forbidden, *letters(kelp(), {"matching": {"1": "k", "2": "k"}})):
        assert letter.endswith("allocation breaks some of the rules, so we cannot yet tell you your result.")
        assert "place" not in letter


def test_a_place_below_another_college_on_her_list_is_not_her_first_choice():
    market = load_market(CASES / "letter-first-choice-is-last.yaml")
    assert letters(market, solve_sda(market))[0].startswith("You have a place at north. ")


def test_a_team_that_had_enough_students_is_told_of_its_supervisors_limit():
    market = load_market(CASES / "letter-closed-though-enough.yaml")
    assert letters(market, {"matching": {"cy": "buoy", "dee": "buoy"}})[0].endswith(
        "rover did not run. It needed 2 students, and enough wanted it, but it comes under smith, whose limit left no "
        "room for another team."
    )
