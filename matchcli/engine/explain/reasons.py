"""Why a pool does not give a student a contract that she prefers: the pairwise test, with its working shown."""

from functools import cached_property

from matchcli.engine.checks.merit_sentences import MeritSentences
from matchcli.engine.checks.witnesses import members
from matchcli.engine.explain.wording import Wording
from matchcli.engine.limits.admission import Admissions
from matchcli.engine.limits.candidates import Admission, Candidate, worth
from matchcli.engine.limits.coalitions import Coalitions
from matchcli.engine.limits.pool import Limit, Pool
from matchcli.engine.limits.state import PoolState
from matchcli.engine.runtime.clock import Clock, OutOfTimeError
from matchcli.model.explanations import BindingLimit, Cause, PreferredContract
from matchcli.model.market import Contract, Student
from matchcli.model.solutions import Member


class Reasons:
    """The reasons of one pool's colleges. `whole` is the pool before any fixed placements were taken off its limits.

    If `anonymous`, they name no other student, and give no figure that tells of another's score or wage.
    """

    def __init__(self, state: PoolState, whole: Pool, anonymous: bool, clock: Clock) -> None:
        self._state, self._pool, self._anonymous, self._clock = state, state.pool, anonymous, clock
        self._whole, self._sentences = whole, MeritSentences(state.pool)
        # For each contract, the first reason of a student who is below everyone, and how its sentence goes on.
        self._below_everyone: dict[Contract, tuple[PreferredContract, str]] = {}
        self._members: dict[tuple[Candidate, ...], list[Member]] = {}
        self._wording, self._coalitions = Wording(state, whole, anonymous), Coalitions(state, clock)
        self._highest_wage = {id_: state.pool.highest_wage(id_) for id_ in state.pool.colleges}
        self._names_limits = any(college.has_more_limits for college in state.pool.colleges.values())

    def why_not(self, student: Student, college: str, wage: int, is_there: bool) -> PreferredContract:
        """The contract with its reason. If the student `is_there` already, it would be a raise."""
        if not self._state.is_below_everyone(student.id, college):
            return self._worked_out(student, college, wage, is_there)
        standing, entry = self._sentences.standing_of(student.id, college), self._pool.colleges[college]
        if (college, wage) in self._below_everyone:
            like, rest = self._below_everyone[college, wage]
            utility = entry.utility(entry.scores[student.id])
            return PreferredContract(
                student.id,
                college,
                like.wage,
                like.reason,
                standing + rest,
                like.needed,
                utility=utility,
                limits=like.limits,
            )
        reason = self._worked_out(student, college, wage, is_there)
        if reason.reason == "outranked":
            self._below_everyone[college, wage] = reason, reason.sentence.removeprefix(standing)
        return reason

    def _worked_out(self, student: Student, college: str, wage: int, is_there: bool) -> PreferredContract:
        entry, wording = self._pool.colleges[college], self._wording
        if not entry.wages_for(student):
            return PreferredContract(student.id, college, None, "no_wage", wording.no_wage(student.id, college))
        candidate = self._pool.candidate(student.id, college, wage)
        if student.id not in entry.scores:
            return self._because(candidate, "unacceptable", wording.unacceptable(candidate))
        if wage > self._highest_wage[college] and (limit := self._pool.limit_broken_by(college, wage)):
            reason = self._because(candidate, "over_budget", wording.too_dear(candidate, limit))
            reason.limits = [self._binding(limit)] if self._names_limits else None
            return reason
        if is_there and not self._pool.has_claim_to_a_raise(candidate):
            reason = self._because(candidate, "raise_only", wording.raise_only(candidate))
            reason.tie = self._costs_nothing(candidate)
            return reason
        if college in self._pool.minimums and not self._state.held_at(college):
            return self._closed(candidate)
        return self._weighed(candidate) if candidate.value else self._worth_nothing(candidate)

    def _because(self, candidate: Candidate, cause: Cause, sentence: str) -> PreferredContract:
        return PreferredContract(
            candidate.student, candidate.college, self._pool.money(candidate.wage), cause, sentence
        )

    def _binding(self, limit: Limit) -> BindingLimit:
        group = None if limit.college else self._pool.id
        return BindingLimit("max_students" if limit.counts_heads else "budget", limit.college, group)

    def _costs_nothing(self, candidate: Candidate) -> bool:
        """Whether the college could give this contract, and lose only students who are worth 0."""
        state, college = self._state, candidate.college
        hers = self._held.get((candidate.student, college))
        ending = [hers] if hers else []
        spare = len(state.held_at(college)) - len(ending) + 1 - state.minimums.get(college, 0)
        idle = [member for member in self._worthless[college] if member is not hers]
        return spare >= 0 and not state.shortages(candidate, ending + idle[:spare])

    @cached_property
    def _held(self) -> dict[tuple[str, str], Candidate]:
        return {(member.student, member.college): member for member in self._state.held}

    @cached_property
    def _worthless(self) -> dict[str, list[Candidate]]:
        """Each college's students who are worth 0, dearest first."""
        return {
            id_: sorted([member for member in self._state.held_at(id_) if not member.value], key=lambda c: -c.wage)
            for id_ in self._pool.colleges
        }

    def _worth_nothing(self, candidate: Candidate) -> PreferredContract:
        reason = self._because(candidate, "no_gain", self._wording.no_gain(candidate))
        reason.tie = self._costs_nothing(candidate)
        if candidate.college in self._pool.minimums:
            try:
                reason.coalition = self._coalitions.makes_up_the_numbers(candidate)
            except OutOfTimeError:
                reason.coalition = None
                reason.sentence += self._wording.coalition_unknown(candidate)
            if reason.coalition:
                reason.sentence += self._wording.makes_up_the_numbers(candidate)
        return reason

    def _closed(self, candidate: Candidate) -> PreferredContract:
        college = candidate.college
        least, willing = self._pool.minimums[college], len(self._state.preferred_at(college))
        sentence = self._wording.closed(college, least, willing, self._state.too_dear.get(college, 0))
        reason = self._because(candidate, "closed", sentence)
        reason.short, reason.limits = max(0, least - willing), [BindingLimit("min_students", college, None)]
        if not reason.short:
            self._add_coalition(reason, candidate)
            if reason.coalition is False:
                reason.sentence += self._wording.no_team(candidate)
        return reason

    @cached_property
    def _admissions(self) -> Admissions:
        offered = {id_: max([0, *(scale[0] for scale in c.scales())]) for id_, c in self._pool.colleges.items()}
        dearest = max(min(wage, self._highest_wage[id_]) for id_, wage in offered.items())
        return Admissions(self._state, int(dearest), self._clock)

    def _weighed(self, candidate: Candidate) -> PreferredContract:
        """The reason for a student whom the college values, which depends on who else is there."""
        college, reason = self._pool.colleges[candidate.college], self._because(candidate, "blocks", "")
        reason.utility = college.utility(candidate.value)
        try:
            if self._clock.overdue() and self._state.shortages(candidate):
                raise OutOfTimeError
            admission = self._admissions.best(candidate)
        except OutOfTimeError:
            reason.reason, reason.sentence = self._clock.reason, self._wording.not_weighed(candidate)
            return reason
        self._add_figures(reason, admission)
        reason.sentence = self._wording.of_admission(admission, reason)
        if admission.effect != "gains":
            reason.reason = self._cause(admission)
            if not self._pool.goes_by_merit:
                self._add_coalition(reason, candidate)
        if self._anonymous:
            reason.leaving = reason.loss = None
            if candidate.college not in self._whole.colleges_with_seats:
                reason.needed = None
        return reason

    def _cause(self, admission: Admission) -> Cause:
        """The reason for an admission that is not sure to be a gain."""
        if admission.effect == "may_gain":
            return "needs_utilities"
        if self._pool.rule == "line" and not admission.shortages:
            return "line_stopped"
        return "outranked" if self._pool.compares_scores(admission.candidate.college) else "too_costly"

    def _add_figures(self, reason: PreferredContract, admission: Admission) -> None:
        pool, college, leaving = self._pool, self._pool.colleges[reason.college], admission.leaving
        if self._names_limits:
            reason.limits = [self._binding(pool.limits[number]) for number in admission.shortages]
            reason.limits += [BindingLimit("min_students", id_, None) for id_ in admission.short]
        money = [amount for number, amount in admission.shortages.items() if not pool.limits[number].counts_heads]
        reason.needed, reason.tie = pool.money(max(money, default=0)), admission.effect == "tie"
        if leaving is None or (college.ordinal and admission.effect in ("tie", "loses")):
            return
        if (key := tuple(leaving)) not in self._members:
            self._members[key] = members(pool, leaving)
        reason.leaving, ending = self._members[key], admission.change.ending
        has_utilities = not admission.by_group or all(pool.ranker_of(member.college) is None for member in ending)
        if has_utilities:
            reason.loss = pool.total_utility(college.id, worth(ending))

    def _add_coalition(self, reason: PreferredContract, candidate: Candidate) -> None:
        coalitions, wording = self._coalitions, self._wording
        try:
            if coalitions.joins_college(candidate):
                best = coalitions.best_change(candidate.college)
                reason.coalition = True
                reason.sentence += wording.blocks_college_with_others(candidate, best.joining if best else [])
            elif coalitions.joins_group(candidate):
                reason.coalition = True
                reason.sentence += wording.blocks_group_with_others(candidate)
        except OutOfTimeError:
            reason.coalition = None
            reason.sentence += wording.coalition_unknown(candidate)
