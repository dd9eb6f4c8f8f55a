"""The claims in a letter about several places. A shortage is judged in the market of a round that she was in."""

import re
from fractions import Fraction

from tests.engine.award_claims import AwardClaims
from tests.engine.letter_claims import SENTENCES
from tests.reference import spelled_out

AMOUNT = r"([\d.]*\d)(?: seats?)?"


class _InOneRound(AwardClaims):
    def __init__(self, rounds, allocation, number, student, lottery):
        drawn = lottery[::-1] if number % 2 else lottery
        super().__init__(rounds.data, rounds.market(allocation[:number]), allocation[number], student, drawn, None)


class RoundClaims:
    def __init__(self, rounds, allocation, student, lottery):
        self.rounds, self.s, self.entry = rounds, student, rounds.data["students"][student]
        self.held = rounds.held(student, allocation)
        numbers = range(len(rounds.fixed[student]), min(len(self.held) + 1, self.entry.get("max_places", 1)))
        self.in_round = {n: _InOneRound(rounds, allocation, n, student, lottery) for n in numbers}
        self.everyone = [(s, x) for s in rounds.fixed for x in rounds.held(s, allocation)]
        self.crowded, self.shortfall_round = {}, None

    def check(self, letter):
        sentences = re.split(r"(?<=\.) (?=[A-Zc])", letter)
        named = re.findall(r"c\d", sentences[0])
        assert named == [college for college, _ in self.held], letter
        for amount, college in re.findall(rf"{AMOUNT} from (c\d)", sentences[0]):
            assert (college, Fraction(amount)) in self.held
        assert "the most that you may have" not in sentences[0] or self.entry["max_total"] == 0
        for amount in re.findall(rf"{AMOUNT} in all", sentences[0]):
            assert Fraction(amount) == sum(wage for _, wage in self.held)
        for sentence in sentences[1:]:
            assert self.is_true(sentence), (sentence, letter)

    def is_true(self, sentence):
        if sentence.endswith("agreed in advance."):
            fixed = [college for college, _ in self.rounds.fixed[self.s]]
            return fixed and re.findall(r"c\d", sentence) in (fixed, [] if len(self.held) == 1 else None)
        if match := re.match(rf"(?:The amount that goes with it is|It takes) {AMOUNT}", sentence):
            return [Fraction(match[1])] == [wage for _, wage in self.held]
        if "were given in rounds" in sentence:
            return self.rounds.last > 1
        if match := re.match(r"You qualified for (\d)", sentence):
            return int(match[1]) == len(dict(self.rounds.whole.contracts(self.s)))
        if sentence.startswith("You also qualified"):
            larger = {c for c, wage in self.rounds.whole.contracts(self.s) if wage > self.held[0][1]} - {
                self.held[0][0]
            }
            return f"for {len(larger)} " in sentence
        if match := re.match(
            rf"(?:That|What you get from (c\d)) is {AMOUNT} less than the (?:full )?{AMOUNT}", sentence
        ):
            return self.is_a_shortfall(match[1] or self.held[0][0], Fraction(match[2]), Fraction(match[3]), sentence)
        if match := re.search(rf"would have taken you over the {AMOUNT} that", sentence):
            return Fraction(match[1]) == self.entry["max_total"] and self.is_over_her_total(
                re.findall(r"c\d", sentence)
            )
        if sentence.startswith("Too little was left to give you more"):
            return self.holds_in(self.in_round[self.shortfall_round], sentence, None)
        return self.is_true_of_each_college(sentence)

    def is_a_shortfall(self, college, less, full, sentence):
        self.shortfall_round = [c for c, _ in self.held].index(college)
        is_her_cost = "asked" not in sentence or max(spelled_out(self.entry["cost"])) == full
        listed = [wage for c, wage in self.rounds.whole.rank[self.s] if c == college]
        return dict(self.held)[college] + less == full == max(listed) and is_her_cost

    def is_over_her_total(self, colleges):
        """In some round, all that she preferred there was more than her earlier places left of her cap."""
        whole = self.rounds.whole

        def is_so(college, number):
            then = dict(zip([self.s], self.held[number:]))
            wanted = [w for c, w in whole.contracts(self.s) if c == college and whole.prefers(self.s, (c, w), then)]
            return wanted and min(wanted) + sum(wage for _, wage in self.held[:number]) > self.entry["max_total"]

        if not colleges:
            return is_so(self.held[self.shortfall_round][0], self.shortfall_round)
        return all(any(is_so(college, number) for number in self.in_round) for college in colleges)

    def is_true_of_each_college(self, sentence):
        is_of_one_round, sentence = " in the same round" in sentence, sentence.replace(" in the same round", "")
        apart = re.search(r", apart from those promised (one|a place) in advance,", sentence)
        sentence = sentence.replace(apart[0], "") if apart else sentence
        parts = self.parsed(sentence)[1]
        where = parts.get("where")
        subjects = [(c, g, None) for c, g in self.crowded.items() if where and (where == "there" or (g or c) in where)]
        for subject in subjects if where else next(iter(self.in_round.values())).subjects(parts):
            fitting = [n for n, claims in self.in_round.items() if self.holds_in(claims, sentence, subject)]
            if not fitting:
                return False
            there = {s for s, x in self.everyone if x[0] == subject[0] and not (apart and x in self.rounds.fixed[s])}
            if sentence.startswith("Everyone") and not is_of_one_round:
                assert any(there <= self.in_round[n].matching.keys() for n in fitting), sentence
        return True

    def parsed(self, sentence):
        sentence = AwardClaims.of_places(sentence)
        return next((name, match.groupdict()) for pattern, name in SENTENCES if (match := pattern.fullmatch(sentence)))

    def holds_in(self, claims, sentence, subject):
        name, parts = self.parsed(sentence)
        claims.college, claims.group, claims.figures = subject or (None, None, None)
        claims.crowded = self.crowded
        try:
            return getattr(claims, name)(**{k: v for k, v in parts.items() if k not in ("colleges", "groups", "where")})
        except (ValueError, TypeError):  # she wanted nothing there in this round, or nobody was placed in it
            return False
