"""A blocking change as a witness: its figures and a sentence, by which it can be checked by hand."""

from collections.abc import Iterable

from matchcli.engine.checks.merit_sentences import MeritSentences
from matchcli.engine.checks.sentences import MOST_NAMED, change_words, gain_words
from matchcli.engine.limits.candidates import Admission, Candidate, Change, worth
from matchcli.engine.limits.pool import Limit, Pool
from matchcli.engine.limits.state import PoolState
from matchcli.model.solutions import Member
from matchcli.model.text import count
from matchcli.model.verdicts import Deviation


def members(pool: Pool, candidates: Iterable[Candidate]) -> list[Member]:
    """The contracts as a result lists them, in the order of the students' ids."""
    return [
        Member(
            c.student,
            pool.money(c.wage),
            c.college if pool.group else None,
            score=pool.compared_score(c),
        )
        for c in sorted(candidates)
    ]


def owner_name(pool: Pool, limit: Limit) -> str:
    """What a sentence calls the college or the group whose limit this is."""
    return pool.words.called("group", pool.id) if limit.college is None else pool.words.called("college", limit.college)


class Witnesses:
    """Writes the witnesses of one pool. A change that is not `certain` is one that rankings cannot judge."""

    def __init__(self, state: PoolState) -> None:
        self._state, self._pool, self._words = state, state.pool, state.pool.words

    def of_admission(self, admission: Admission, with_her_tie: bool = False) -> Deviation:
        """The witness for one newcomer. If she is first in line, `with_her_tie` adds those who are tied with her."""
        certain = admission.effect == "gains"
        if admission.is_transfer:
            return self.of_transfer(admission.change, certain)
        college = None if admission.by_group else admission.candidate.college
        if not self._pool.goes_by_merit:
            return self.of_change(college, admission.change, certain and admission.is_cheapest, certain)
        first = admission.first_in_line
        result = self._figures(college, Change(first, []) if first and with_her_tie else admission.change, certain)
        result.sentence = MeritSentences(self._pool).claim(admission)
        result.raise_ = admission.is_a_raise or None
        return result

    def of_change(self, college: str | None, change: Change, best: bool, certain: bool = True) -> Deviation:
        """The witness for a change of this college, or with None, of the whole group."""
        result = self._figures(college, change, best)
        seats = len(self._pool.colleges_with_seats) == len(self._pool.colleges)
        has_a_ranking = college is not None and self._pool.colleges[college].basis == "ranking"
        gain = gain_words(result, certain, has_a_ranking, self._words)
        result.sentence = f"{change_words(result, seats, self._words)}: {gain}"
        result.sentence += self._limits_after(change, seats) + self._opened_and_closed(college, change)
        return result

    def of_transfer(self, change: Change, certain: bool) -> Deviation:
        result, (new,), (old,) = self._figures(None, change, False), *change
        who, group = self._words.called("student", new.student), self._words.called("group", self._pool.id)
        source, target = self._words.called("college", old.college), self._words.called("college", new.college)
        cost = f"{group} loses nothing by that" if certain else f"rankings do not say whether {group} loses by that"
        result.sentence = f"{who} would rather move from {source} to {target}, which has room, and {cost}."
        if 0 < len(self._state.held_at(old.college)) - 1 < self._pool.minimums.get(old.college, 0):
            result.sentence += f" That would leave {source} below its minimum, which is no reason to stop the move."
        result.transfer = True
        return result

    def _figures(self, college: str | None, change: Change, best: bool) -> Deviation:
        """The witness without its sentence."""
        pool, group, held = self._pool, self._pool.group, self._state.held_at(college)
        concerned = list(pool.colleges.values()) if college is None else [pool.colleges[college]]
        unit = max(concerned, key=lambda one: one.ordinal)  # one that only ranks leaves the sum unknown
        spent, utility = sum([candidate.wage for candidate in held]), worth(held)
        spent_after = spent + sum(c.wage for c in change.joining) - sum(c.wage for c in change.ending)
        moved, budget = {candidate.student for candidate in change.joining}, concerned[0].stated_budget
        if college is None and group:
            budget = None if group.budget is None else pool.money(group.budget)
        return Deviation(
            college,
            members(pool, change.joining),
            members(pool, (candidate for candidate in change.ending if candidate.student not in moved)),
            pool.total_utility(unit.id, utility),
            pool.total_utility(unit.id, utility + change.gain),
            pool.money(spent),
            pool.money(spent_after),
            budget,
            best,
            "",
            group=None if college else pool.id,
        )

    def _limits_after(self, change: Change, seats: bool) -> str:
        """The end of the sentence: how much is then used of each limit that a new contract counts against."""
        pool, state = self._pool, self._state
        after = zip(state.left, pool.left(change.ending), pool.left(change.joining))
        left = [now - without_ending + without_joining for now, without_ending, without_joining in after]
        clauses: dict[str, list[str]] = {}
        for number in sorted({number for candidate in change.joining for number in pool.limits_of[candidate.college]}):
            limit = pool.limits[number]
            taken = limit.most - left[number]
            if limit.counts_heads or seats:
                clause = f"fills {taken:,} of its {count(limit.most, 'seat' if seats else 'place')}"
            else:
                spent, budget = (pool.amount(units, limit.college) for units in (taken, limit.most))
                clause = f"spends {spent} of its budget of {budget}"
            clauses.setdefault(owner_name(pool, limit), []).append(clause)
        if pool.group is None:
            return "".join(f", and it {' and '.join(own)}" for own in clauses.values()) + "."
        named = [f"{owner} {' and '.join(own)}" for owner, own in clauses.items()]
        sentence = f". Then {'; '.join(named) if len(named) <= MOST_NAMED else 'every limit still holds'}"
        ending = {candidate.student for candidate in change.ending}
        if any(c.student in state.place_of and c.student not in ending for c in change.joining):
            sentence += self._words(", not counting what is freed at sister colleges")
        return f"{sentence}."

    def _opened_and_closed(self, college: str | None, change: Change) -> str:
        """A sentence on the colleges with a minimum that the change opens or closes, if there are any."""
        if not self._pool.minimums:
            return ""
        held, words = self._state.held_at(college), self._words
        before = {candidate.college for candidate in held}
        after = {candidate.college for candidate in [*(set(held) - set(change.ending)), *change.joining]}
        clauses = []
        for id_, least in self._pool.minimums.items():
            if id_ in after - before:
                clauses.append(f"{words.called('college', id_)} opens, as it needs {words(count(least, 'student'))}")
            elif id_ in before - after:
                clauses.append(f"{words.called('college', id_)} closes")
        if len(clauses) > MOST_NAMED:
            clauses = [words(f"{count(len(clauses), 'college')} open or close")]
        return f" So {'; '.join(clauses)}." if clauses else ""
