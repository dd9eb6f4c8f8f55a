"""An allocation is stable when the matching of every round is so in that round's market."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from matchcli.engine.limits.pool import Pool, pools
from matchcli.engine.prepare.broken_promises import as_infeasible
from matchcli.engine.prepare.promises import Promises
from matchcli.engine.results.placements import contract_of
from matchcli.engine.rounds.holdings import holdings, violations_in_rounds
from matchcli.engine.rounds.markets import Holdings, Rounds
from matchcli.model.amounts import Amount
from matchcli.model.market import Placement
from matchcli.model.solutions import FactorKind
from matchcli.model.text import joined, ordinal_word
from matchcli.model.verdicts import CoalitionalResult, Deviation, PairwiseResult

V = TypeVar("V", PairwiseResult, CoalitionalResult)
Factor = tuple[Amount | None, FactorKind]

_WORST_FIRST = ("unstable", "unknown", "stable")
_MOST_NAMED = 4


def check_in_rounds(
    promises: Promises, matching: Sequence[Placement], check: Callable[[Promises, list[Placement]], V], most: int | None
) -> V:
    """The verdicts that `check` gives on all the rounds, as one. It lists at `most` so many witnesses of each kind."""
    rounds, held = Rounds(promises), holdings(promises.market, matching)
    if broken := violations_in_rounds(rounds, promises, held):
        return as_infeasible(check(promises, list(matching)), broken)
    witnesses = _RoundWitnesses(rounds, held)
    verdicts: list[V] = []
    for number in rounds.numbers(held):
        verdicts.append(check(rounds.market_of(number, held, only_payable=True), rounds.given_in(number, held)))
        for deviation in (*verdicts[-1].blocking, *verdicts[-1].possible) if rounds.whole.has_several_places else ():
            witnesses.put_in_round(deviation, number)
    result = min(verdicts, key=lambda verdict: _WORST_FIRST.index(verdict.status))
    result.blocking = [deviation for verdict in verdicts for deviation in verdict.blocking][:most]
    result.possible = [deviation for verdict in verdicts for deviation in verdict.possible][:most]
    result.undecided = sorted({id_ for verdict in verdicts for id_ in verdict.undecided})
    result.notes = notes_by_round([verdict.notes for verdict in verdicts])
    if isinstance(result, PairwiseResult):
        result.blocking_total = sum(verdict.blocking_total for verdict in verdicts)
    else:
        factors = [(verdict.stability_factor, verdict.stability_factor_kind) for verdict in verdicts]
        result.stability_factor, result.stability_factor_kind = worst_factor(factors)
    return result


def notes_by_round(notes: list[list[str] | None]) -> list[str] | None:
    """The notes of the first round that has any. They say what to change in the file, which serves all rounds."""
    index, own = next(((index, own) for index, own in enumerate(notes) if own), (0, None))
    return [f"in a later round, {note}" for note in own] if own and index else own


def worst_factor(factors: list[Factor]) -> Factor:
    """The stability factor of all rounds together, and its kind. A factor of None is unbounded."""
    for settled in ((None, "exact"), (None, "undefined"), (None, "upper_bound")):
        if settled in factors:
            return factors[factors.index(settled)]
    return max(factors, key=lambda factor: (factor[0], factor[1] == "exact"))


class _RoundWitnesses:
    """Makes a round's witness true of the whole allocation, in which later rounds have spent what it counts as left."""

    def __init__(self, rounds: Rounds, held: Holdings) -> None:
        self._market, self._held, self._words = rounds.whole, held, rounds.whole.vocabulary
        self._pool_of = {id_: pool for pool in pools(rounds.whole) for id_ in pool.colleges}
        self._places_in: dict[Pool, list[Placement]] = {pool: [] for pool in self._pool_of.values()}
        for place in (place for own in held.values() for place in own):
            self._places_in[self._pool_of[place.college]].append(place)

    def put_in_round(self, deviation: Deviation, number: int) -> None:
        newcomer = deviation.joining[0]
        pool = self._pool_of[newcomer.college or deviation.where]
        deviation.round, deviation.giving_up = number, self._giving_up(deviation, number, pool)
        is_one_newcomer = len(deviation.joining) == 1 and not (
            deviation.leaving or deviation.raise_ or deviation.transfer
        )
        if deviation.giving_up and is_one_newcomer:
            where = self._words.called("college", newcomer.college or deviation.where)
            deviation.sentence = (
                f"{self._what_she_has(newcomer.student, number)}, and would fit at {where} if "
                f"{self._gave_up(deviation.giving_up)}."
            )
        elif deviation.giving_up:
            deviation.sentence += f" That is, if {self._gave_up(deviation.giving_up)}."
        elif not pool.goes_by_merit and any(place.round != number for place in self._places_in[pool]):
            deviation.sentence += " Those figures leave out what other rounds gave."
        deviation.sentence = f"Round {number}: {deviation.sentence}"

    def _giving_up(self, deviation: Deviation, number: int, pool: Pool) -> list[Placement]:
        """Places from later rounds that end the change's shortages: the latest, and then the lowest scores."""
        market, changing = self._market, {member.student for member in (*deviation.joining, *deviation.leaving)}
        new = [Placement(m.student, m.college or deviation.where, m.wage) for m in deviation.joining]
        staying = [p for p in self._places_in[pool] if p.round != number or p.student not in changing]
        candidates = [pool.candidate(p.student, *contract_of(market, p)) for p in (*staying, *new)]
        left, giving_up = pool.left(candidates), []
        later = [
            (place, candidate)
            for place, candidate in zip(staying, candidates)
            if (place.round or 0) > number and not market.is_promised(place.student, place.college)
        ]
        for place, candidate in sorted(later, key=lambda pair: (-(pair[0].round or 0), pair[1].value)):
            if any(left[limit] < 0 for limit, _ in candidate.uses):
                giving_up.append(place)
                for limit, amount in candidate.uses:
                    left[limit] += amount
        return giving_up

    def _what_she_has(self, student: str, number: int) -> str:
        who, own = self._words.called("student", student), self._held.get(student, [])
        noun = "award" if student in self._words.unranked and self._words.is_award(*self._market.colleges) else "place"
        if len(own) < number:
            return f"{who} has no {f'{ordinal_word(number)} ' if own else ''}{noun}"
        return f"{who} would rather have another {ordinal_word(number)} {noun}"

    def _gave_up(self, places: list[Placement]) -> str:
        called = self._words.called
        clauses = [f"{called('student', p.student)} gave up their {ordinal_word(p.round or 0)}" for p in places]
        if len(clauses) > _MOST_NAMED:
            clauses[_MOST_NAMED - 1 :] = [f"{len(clauses) - _MOST_NAMED + 1:,} more such places were given up"]
        return joined(clauses)
