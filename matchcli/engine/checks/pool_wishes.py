"""The answers of a college with more limits than one budget. Each names the limits that bind."""

from dataclasses import replace
from functools import cached_property
from typing import Literal

from matchcli.engine.checks.sentences import told_apart
from matchcli.engine.checks.standing import Standing
from matchcli.engine.checks.wishes import Answers
from matchcli.engine.checks.witnesses import holder, members
from matchcli.engine.clock import Clock, OutOfTimeError
from matchcli.engine.limits import ranked
from matchcli.engine.limits.choice import Choice, worth
from matchcli.engine.limits.newcomer import Newcomers, Trial
from matchcli.engine.limits.pool import Limit, Offer, Pool
from matchcli.engine.limits.position import Position
from matchcli.model.amounts import spell
from matchcli.model.explanations import Binding, Wish
from matchcli.model.market import Student
from matchcli.model.text import count


class PoolView:
    """What the colleges of one pool share.

    `whole` is the pool before any fixed placements were taken off its limits.
    """

    def __init__(self, position: Position, whole: Pool, clock: Clock) -> None:
        self.position, self.whole, self._clock = position, whole, clock
        self.newcomers = Newcomers(position, clock)
        self._is_blocked: dict[str | None, bool] = {}

    def can_join(self, offer: Offer) -> bool:
        """Whether her college, or its group, gains by some change in which she takes this contract."""
        choices = {choice.college: choice for choice in (self.position.whole, self.position.at(offer.college))}
        for college, choice in choices.items():
            if college not in self._is_blocked:
                self._is_blocked[college] = self._gains(choice, None)
            others = [one for one in choice.wanted if one.student != offer.student]
            with_her = replace(choice, wanted=[*others, offer])
            if self._is_blocked[college] and self._gains(with_her, offer):
                return True
        return False

    def _gains(self, choice: Choice, forced: Offer | None) -> bool:
        """Without minimums, a college that only ranks is searched for a coalition only if it takes one to block."""
        if self._clock.overdue():
            raise OutOfTimeError
        if choice.views() == {None}:
            return choice.best(choice.utility, None, self._clock, forced=forced).settled() is not None
        if forced is None and not choice.minimums and (ranked.is_simple(choice) or self._someone_blocks_alone):
            return False
        return ranked.certain_change(choice, None, self._clock, forced) is not None

    @cached_property
    def _someone_blocks_alone(self) -> bool:
        return any(self.newcomers.weigh(offer).outlook == "gains" for offer in self.position.wanted if offer.value)


class PoolAnswers(Answers):
    def __init__(self, standing: Standing, view: PoolView, anonymous: bool, clock: Clock) -> None:
        super().__init__(standing, view.whole.colleges[standing.college.id], anonymous, clock)
        self._view, self._pool = view, view.position.pool

    def wish(self, student: Student, wage: int) -> Wish:
        wish = super().wish(student, wage)
        if wish.reason == "no_gain" and self._is_closed:
            return self._closed(self._offer(student.id, wage))
        if wish.reason == "over_budget" and (limit := self._pool.too_small_for(self._offer(student.id, wage))):
            wish.limits = [self._binding(limit)]
        return wish

    def _offer(self, student: str, wage: int) -> Offer:
        return self._pool.offer(student, self._college.id, wage)

    def _binding(self, limit: Limit) -> Binding:
        kind: Literal["budget", "max_students"] = "max_students" if limit.counts_heads else "budget"
        return Binding(kind, limit.college, None if limit.college else self._pool.id)

    def _holder(self, limit: Limit) -> str:
        return self._where if limit.college else f"{holder(self._pool, limit)}, to which {self._where} belongs,"

    def _too_dear(self, student: str, wage: int) -> str | None:
        offer = self._offer(student, wage)
        pay = spell(self._pool.money(wage))
        if limit := self._view.whole.too_small_for(offer):
            if limit.counts_heads or self._seats:
                return f"{self._holder(limit)} has no places."
            budget = spell(self._pool.money(limit.most))
            return f"{self._holder(limit)} has a whole budget of {budget}, which a wage of {pay} exceeds."
        if limit := self._pool.too_small_for(offer):
            left = "no place" if limit.counts_heads or self._seats else f"too little for a wage of {pay}"
            return f"Fixed placements, promised in advance, leave {self._holder(limit)} {left}."
        return None

    def _costs_nothing(self, student: str, wage: int) -> bool:
        held = self._view.position.at(self._college.id).held
        hers = [offer for offer in held if offer.student == student]
        idle = sorted((o for o in held if not o.value and o not in hers), key=lambda offer: -offer.wage)
        spare = len(held) - len(hers) + 1 - self._college.min_students
        return spare >= 0 and not self._view.newcomers.needs(self._offer(student, wage), hers + idle[:spare])

    @cached_property
    def _is_closed(self) -> bool:
        return self._college.has_minimum and not self._standing.roster

    @cached_property
    def _willing(self) -> int:
        return len(self._view.position.at(self._college.id).wanted)

    def _closed(self, offer: Offer) -> Wish:
        least, willing = self._college.min_students, self._willing
        wish = Wish(offer.student, offer.college, self._pool.money(offer.wage), "closed", "")
        wish.short, wish.limits = max(0, least - willing), [Binding("min_students", offer.college, None)]
        keen = self._words(count(willing, "eligible student"))
        wish.sentence = f"{self._where} did not run: it needs {self._words(count(least, 'student'))}"
        if wish.short:
            wish.sentence += f", and only {keen} would rather be there, so it was {wish.short:,} short."
            return wish
        wish.sentence += f", and {keen} would rather be there."
        self._add_pool_coalition(wish, offer)
        if wish.coalition is False:
            who = self._words.called("student", offer.student)
            wish.sentence += f" But no team that has {who} in it both fits within its limits and brings a gain."
        return wish

    def _weighed(self, who: str, wage: int) -> Wish:
        offer = self._offer(who, wage)
        if self._is_closed:
            return self._closed(offer)
        wish = Wish(
            who, offer.college, self._pool.money(wage), "blocks", "", utility=self._college.utility(offer.value)
        )
        try:
            if self._clock.overdue():
                raise OutOfTimeError
            trial = self._view.newcomers.weigh(offer)
        except OutOfTimeError:
            wish.reason = self._clock.reason
            wish.sentence = f"The work stopped before it was known whether {self._where} could make room."
            return wish
        self._tell(wish, trial)
        if wish.reason != "blocks":
            self._add_promises(wish, trial)
            self._add_pool_coalition(wish, offer)
        if self._anonymous:
            wish.leaving = wish.loss = None
            wish.needed = wish.needed if self._seats else None
        return wish

    def _tell(self, wish: Wish, trial: Trial) -> None:
        pool, who = self._pool, self._words.called("student", wish.student)
        wish.limits = [self._binding(pool.limits[number]) for number in trial.needs]
        wish.limits += [Binding("min_students", college, None) for college in trial.short]
        money = [amount for number, amount in trial.needs.items() if not pool.limits[number].counts_heads]
        wish.needed, wish.tie = pool.money(max(money, default=0)), trial.outlook == "tie"
        if trial.leaving is not None and not (self._college.ordinal and trial.outlook in ("tie", "loses")):
            wish.leaving = members(pool, trial.leaving)
            if all(pool.view(offer.college) is None for offer in (trial.offer, *trial.leaving, *trial.old)):
                wish.loss = self._college.utility(worth([*trial.leaving, *trial.old]))
        if trial.outlook == "gains":
            wish.sentence = f"{who} blocks: {self._way(wish, trial)}.{self._minimums(trial)}"
            return
        wish.reason = "outranked" if self._college.ordinal else "too_costly"
        wish.reason = "needs_utilities" if trial.outlook == "may_gain" else wish.reason
        wish.sentence = f"{self._way(wish, trial)}{': it is a tie' * (wish.tie and not self._college.ordinal)}."
        wish.sentence += self._minimums(trial)
        if trial.outlook != "may_gain" and not trial.whole and (old := self._view.position.place_of.get(wish.student)):
            group = self._words.called("group", pool.id)
            wish.sentence += (
                f" Nor would {group} gain by moving {who} there from {self._words.called('college', old.college)}."
            )

    def _minimums(self, trial: Trial) -> str:
        if not trial.short or self._stays_short(trial):
            return ""
        needs = (f"{self._words.called('college', id_)} needs {self._pool.minimums[id_]:,}" for id_ in trial.short)
        return self._words(" No college may be left with too few students: ") + f"{' and '.join(needs)}."

    def _stays_short(self, trial: Trial) -> bool:
        """Which only an infeasible matching allows."""
        return self._view.position.lacking(trial.offer.college) > 1

    def _way(self, wish: Wish, trial: Trial) -> str:
        who, group = self._words.called("student", wish.student), self._words.called("group", self._pool.id)
        others = self._others(wish.leaving or [])
        if trial.outlook == "may_gain":
            way = f"{self._binds(trial)}, and could make room by doing without {others}" if wish.leaving else ""
            doubt = f"rankings do not say whether {group if trial.whole else self._where} would gain"
            return f"{way or f'{self._where} has room for {who}'}; {doubt}"
        if self._stays_short(trial):
            return (
                f"{self._where} needs {self._words(count(self._college.min_students, 'student'))}, "
                "and would still have too few"
            )
        if trial.is_transfer:
            old = self._words.called("college", trial.old[0].college)
            return f"{self._where} has room, and {group} loses nothing if {who} moves there from {old}"
        if not trial.needs:
            return f"{self._where} wants this {self._words('student')}, and has room"
        if trial.outlook == "gains" and wish.loss is None:
            return (
                f"{self._binds(trial)}, but would be better off with this {self._words('student')} than with {others}"
            )
        if wish.loss is None:
            return f"{self._binds(trial)}, and {self._no_way(who, trial)}"
        loss, brought = told_apart(wish.loss, wish.utility or 0)
        against = {"gains": "less than the", "tie": "exactly the"}.get(trial.outlook, "more than the")
        if self._anonymous:
            brought, _ = told_apart(wish.utility or 0, 0)
        elif trial.outlook != "tie":
            against = f"{loss} against the"
        moving = f" and moving {who} from {self._words.called('college', trial.old[0].college)}" if trial.old else ""
        way = f"the cheapest way to make room{self._scope(trial)}, doing without {others}{moving},"
        return f"{self._binds(trial)}, and {way} loses {against} {brought} that {who} brings"

    def _scope(self, trial: Trial) -> str:
        """Where the limit is the group's, but only the college's own students were weighed."""
        is_shared = any(self._pool.limits[number].college is None for number in trial.needs)
        return f" at {self._where} itself" * (is_shared and not trial.whole and len(self._pool.colleges) > 1)

    def _no_way(self, who: str, trial: Trial) -> str:
        if trial.outlook == "tie":
            return f"{who} is tied with someone who has a place there, so it would be exactly as well off with either"
        if trial.short:
            return f"no room can be made{self._scope(trial)} that would leave it better off"
        if not self._college.ordinal or not (trial.whole or self._standing.roster):
            return f"no room can be made{self._scope(trial)}"
        return f"no room can be made{self._scope(trial)} without losing someone who ranks at least as high as {who}"

    def _binds(self, trial: Trial) -> str:
        clauses: dict[str, list[str]] = {}
        for number, amount in trial.needs.items():
            limit = self._pool.limits[number]
            if limit.counts_heads or self._seats:
                most = self._view.whole.limits[number].most
                clause = self._words(f"has no room under its limit of {count(most, 'student')}")
            else:
                clause = f"would need to free {'money' if self._anonymous else spell(self._pool.money(amount))}"
            clauses.setdefault(self._holder(limit), []).append(clause)
        return "; ".join(f"{who} {' and '.join(dict.fromkeys(own))}" for who, own in clauses.items())

    def _add_promises(self, wish: Wish, trial: Trial) -> None:
        if any(self._pool.limits[number] != self._view.whole.limits[number] for number in trial.needs):
            wish.sentence += (
                " Fixed placements, promised in advance, take a part of that, and are not open to challenge."
            )

    def _add_pool_coalition(self, wish: Wish, offer: Offer) -> None:
        who = self._words.called("student", wish.student)
        try:
            wish.coalition = self._view.can_join(offer)
        except OutOfTimeError:
            wish.coalition = None
            wish.sentence += f" The work stopped before it was known whether {who} blocks together with others."
        if wish.coalition:
            wish.sentence += (
                f" But several {self._words('students')} block together, and {who} could be "
                f"one of them, at {self._where}."
            )
