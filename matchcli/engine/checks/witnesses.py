"""A change at a pool as a witness that can be checked by hand."""

from collections.abc import Iterable

from matchcli.engine.checks.sentences import change_words, gain_words
from matchcli.engine.limits.choice import Change, worth
from matchcli.engine.limits.pool import Limit, Offer, Pool
from matchcli.engine.limits.position import Position
from matchcli.model.amounts import spell
from matchcli.model.text import count
from matchcli.model.verdicts import Deviation, Member


def members(pool: Pool, offers: Iterable[Offer]) -> list[Member]:
    return [Member(o.student, pool.money(o.wage), o.college if pool.group else None) for o in sorted(offers)]


def holder(pool: Pool, limit: Limit) -> str:
    """Whose limit it is, within a sentence."""
    return pool.words.called("group", pool.id) if limit.college is None else pool.words.called("college", limit.college)


class Witnesses:
    def __init__(self, position: Position) -> None:
        self._position, self._pool, self._words = position, position.pool, position.pool.words

    def of_change(self, college: str | None, change: Change, best: bool, certain: bool = True) -> Deviation:
        """Of this college, or else of the whole group."""
        result = self._figures(college, change, best)
        seats = all(one.counts_seats() for one in self._pool.colleges.values())
        result.sentence = f"{change_words(result, seats, self._words)}: {gain_words(result, certain, self._words)}. "
        result.sentence += self._limits_after(change, seats) + self._openings(college, change)
        return result

    def of_transfer(self, change: Change, certain: bool = True) -> Deviation:
        result, (new,), (old,) = self._figures(None, change, False), *change
        move = (
            f"{self._words.called('student', new.student)} would rather move from "
            f"{self._words.called('college', old.college)}"
        )
        group = self._words.called("group", self._pool.id)
        cost = f"{group} loses nothing by that" if certain else f"rankings do not say whether {group} loses by that"
        result.sentence = f"{move} to {self._words.called('college', new.college)}, which has room, and {cost}."
        if 0 < len(self._position.at(old.college).held) - 1 < self._pool.minimums.get(old.college, 0):
            left = self._words.called("college", old.college)
            result.sentence += f" That would leave {left} below its minimum, which is no reason to stop the move."
        result.transfer = True
        return result

    def _openings(self, college: str | None, change: Change) -> str:
        if not self._pool.minimums:
            return ""
        held = self._position.held if college is None else self._position.at(college).held
        before = {offer.college for offer in held}
        after = {offer.college for offer in [*(set(held) - set(change.ending)), *change.joining]}
        clauses = []
        for id_, least in self._pool.minimums.items():
            if id_ in after - before:
                clauses.append(
                    f"{self._words.called('college', id_)} opens, as it needs {self._words(count(least, 'student'))}"
                )
            elif id_ in before - after:
                clauses.append(f"{self._words.called('college', id_)} closes")
        if len(clauses) > 6:
            clauses = [self._words(f"{count(len(clauses), 'college')} open or close")]
        return f" So {'; '.join(clauses)}." if clauses else ""

    def _figures(self, college: str | None, change: Change, best: bool) -> Deviation:
        pool, group = self._pool, self._pool.group
        held = self._position.held if college is None else self._position.at(college).held
        concerned = list(pool.colleges.values()) if college is None else [pool.colleges[college]]
        unit = max(concerned, key=lambda one: one.ordinal)  # one that only ranks leaves the sum unknown
        spent = sum(offer.wage for offer in held)
        spent_after = spent + sum(o.wage for o in change.joining) - sum(o.wage for o in change.ending)
        moved, budget = {offer.student for offer in change.joining}, concerned[0].stated_budget
        if college is None and group:
            budget = None if group.budget is None else pool.money(group.budget)
        return Deviation(
            college,
            members(pool, change.joining),
            members(pool, (offer for offer in change.ending if offer.student not in moved)),
            unit.utility(worth(held)),
            unit.utility(worth(held) + change.gain),
            pool.money(spent),
            pool.money(spent_after),
            budget,
            best,
            "",
            group=None if college else pool.id,
        )

    def _limits_after(self, change: Change, seats: bool) -> str:
        """Each limit that a new contract counts against.

        Whoever comes from a sister college alone still counts there.
        """
        pool, position = self._pool, self._position
        left = pool.left([*(offer for offer in position.held if offer not in change.ending), *change.joining])
        clauses: dict[str, list[str]] = {}
        for number in sorted({number for offer in change.joining for number in pool.limits_of[offer.college]}):
            limit = pool.limits[number]
            taken = limit.most - left[number]
            if limit.counts_heads or seats:
                clause = f"fills {taken:,} of its {count(limit.most, 'place')}"
            else:
                clause = f"spends {spell(pool.money(taken))} of its budget of {spell(pool.money(limit.most))}"
            clauses.setdefault(holder(pool, limit), []).append(clause)
        named = [f"{who} {' and '.join(own)}" for who, own in clauses.items()]
        staying = position.place_of.keys() - {offer.student for offer in change.ending}
        counted_twice = staying.intersection(offer.student for offer in change.joining)
        even = self._words(", not counting what is freed at sister colleges") * bool(counted_twice)
        return f"Then {'; '.join(named) if len(named) <= 6 else 'every limit still holds'}{even}."
