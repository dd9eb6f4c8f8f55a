"""Whether a student who cannot block a pool alone does so together with others (Definition 7)."""

from dataclasses import replace
from functools import cached_property, partial

from matchcli.engine.limits import ranked
from matchcli.engine.limits.admission import blocking_admissions
from matchcli.engine.limits.candidates import Candidate, Change
from matchcli.engine.limits.choice import RosterChoice
from matchcli.engine.limits.single import tiers
from matchcli.engine.limits.single.partners import Partners
from matchcli.engine.limits.state import PoolState
from matchcli.engine.runtime.clock import Clock, OutOfTimeError


class Coalitions:
    """One pool's answers, any of which may raise OutOfTimeError.

    Where a college only ranks and has no minimum, coalitions are sought only if no student blocks the pool alone.
    """

    def __init__(self, state: PoolState, clock: Clock) -> None:
        self._state, self._clock = state, clock
        self._best: dict[str | None, Change | None] = {}
        self._partners: dict[str, Partners | None] = {}

    def joins_college(self, newcomer: Candidate) -> bool:
        """Whether her college gains by some change in which she takes this contract."""
        college = newcomer.college
        partners = self._partners_at(college)
        if partners and (not partners.roster.counts_heads or newcomer in self._preferred):  # a raise might not fit
            return partners.can_join(newcomer)
        return self.best_change(college) is not None and self._gains_with(newcomer, self._choice(college))

    def joins_group(self, newcomer: Candidate) -> bool:
        """Whether the group gains by some change of several colleges in which she takes this contract."""
        return self._is_group_blocked and self._gains_with(newcomer, self._state.whole)

    def makes_up_the_numbers(self, newcomer: Candidate) -> bool:
        """Whether her college or its group gains by some change that meets the college's minimum only with her."""
        college = newcomer.college
        choices = [self._choice(college)] if self.best_change(college) else []
        if self._is_group_blocked:
            choices.append(self._state.whole)
        for choice in choices:
            exact = _with(newcomer, choice).with_at_most(college, self._state.minimums[college])
            if self._gain(exact, exact.preferred[-1]):
                return True
        return False

    def best_change(self, college: str | None) -> Change | None:
        """The best blocking change of this college, or with None, of the group. A ranking gives one that is certain."""
        if college not in self._best:
            choice = self._choice(college)
            is_sought = choice.has_utilities or bool(choice.minimums) or self._ranking_may_take_a_coalition(choice)
            self._best[college] = self._gain(choice, None) if is_sought else None
        return self._best[college]

    def _choice(self, college: str | None) -> RosterChoice:
        return self._state.whole if college is None else self._state.choice_at(college)

    @cached_property
    def _preferred(self) -> set[Candidate]:
        return set(self._state.preferred)

    @cached_property
    def _is_group_blocked(self) -> bool:
        colleges = self._state.pool.colleges
        if len(colleges) == 1 or self._state.is_left_to_its_colleges:
            return False
        if self._state.has_independent_colleges:
            if self._state.whole.has_utilities:
                return any(map(self.best_change, colleges)) and self.best_change(None) is not None
            if not self._state.minimums and all(ranked.has_one_best_roster(self._choice(id_)) for id_ in colleges):
                return False  # whatever a coalition gains there, some student gains alone
        return self.best_change(None) is not None

    def _ranking_may_take_a_coalition(self, choice: RosterChoice) -> bool:
        ranks_all = all(member.value or self._state.pool.ranker_of(member.college) is None for member in choice.held)
        is_feasible = ranks_all and min(self._state.left, default=0) >= 0
        return is_feasible and not ranked.has_one_best_roster(choice) and not self._someone_blocks_alone

    @cached_property
    def _someone_blocks_alone(self) -> bool:
        return any(admission.effect == "gains" for admission in blocking_admissions(self._state, self._clock))

    def _partners_at(self, college: str) -> Partners | None:
        """The fast method, for a college with utilities, no minimum, and one limit that can bind."""
        if college not in self._partners:
            choice = self._choice(college)
            roster = choice.as_knapsack() if choice.has_utilities and not choice.minimums else None
            self._partners[college] = roster and Partners(roster, partial(self.best_change, college), self._clock)
        return self._partners[college]

    def _gains_with(self, newcomer: Candidate, choice: RosterChoice) -> bool:
        choice = _with(newcomer, choice)
        roster = None if choice.has_utilities or choice.minimums else choice.as_knapsack()
        if roster and not roster.counts_heads:
            return tiers.has_certain_change_with(newcomer, roster, self._clock)
        return self._gain(choice, newcomer) is not None

    def _gain(self, choice: RosterChoice, forced: Candidate | None) -> Change | None:
        if self._clock.overdue():
            raise OutOfTimeError
        if choice.has_utilities:
            return choice.best(choice.utility, None, self._clock, forced=forced).settled()
        return ranked.certain_change(choice, None, self._clock, forced)


def _with(newcomer: Candidate, choice: RosterChoice) -> RosterChoice:
    """The choice in which this is the student's only new contract, and the last of the preferred ones."""
    others = [candidate for candidate in choice.preferred if candidate.student != newcomer.student]
    return replace(choice, preferred=[*others, newcomer])
