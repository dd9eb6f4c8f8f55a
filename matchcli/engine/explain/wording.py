"""The sentences of the reasons, which are written for the office. One that is added to another begins with a space."""

from matchcli.engine.checks.sentences import names, told_apart
from matchcli.engine.checks.witnesses import members, owner_name
from matchcli.engine.explain.merit_wording import MeritWording
from matchcli.engine.limits.candidates import Admission, Candidate, Shortages
from matchcli.engine.limits.pool import Limit, Pool
from matchcli.engine.limits.state import PoolState
from matchcli.model.explanations import PreferredContract
from matchcli.model.solutions import Member
from matchcli.model.text import count


class Wording:
    """The sentences of one pool. `whole` is the pool before any fixed placements were taken off its limits."""

    def __init__(self, state: PoolState, whole: Pool, anonymous: bool) -> None:
        self._state, self._pool, self._whole, self._anonymous = state, state.pool, whole, anonymous
        self._words = words = state.pool.words
        self._college = {id_: words.called("college", id_) for id_ in state.pool.colleges}
        self._by_merit = MeritWording(state, whole, anonymous) if state.pool.goes_by_merit else None
        self._has_promises = whole.limits != state.pool.limits
        self._settled = (
            "Places that were given before this round"
            if words.is_a_later_round
            else "Fixed placements, promised in advance,"
        )
        self._shortage_clauses: dict[object, str] = {}
        self._named: dict[object, str] = {}
        self._best_newcomers: dict[str, dict[str, Member]] = {}

    def _names(self, candidate: Candidate) -> tuple[str, str]:
        """What a sentence calls the contract's student and its college."""
        return self._words.called("student", candidate.student), self._college[candidate.college]

    @property
    def _group(self) -> str:
        return self._words.called("group", self._pool.id)

    def _owner(self, limit: Limit, college: str) -> str:
        """The limit's owner as the subject of a sentence about this college."""
        where = self._college[college]
        return where if limit.college else f"{owner_name(self._pool, limit)}, to which {where} belongs,"

    def _others(self, students: list[Member], college: str) -> str:
        if self._anonymous:
            return self._words("another student" if len(students) == 1 else "other students")
        return names(students, self._words, None if college in self._whole.colleges_with_seats else college)

    def _leaving(self, admission: Admission, figures: PreferredContract) -> str:
        """The names of those who would leave, which are the same for many newcomers."""
        key = (figures.college, *(admission.leaving or ()))
        return self._named.get(key) or self._named.setdefault(key, self._others(figures.leaving or [], figures.college))

    # Reasons that do not depend on who else is there

    def no_wage(self, student: str, college: str) -> str:
        return f"{self._college[college]} offers {self._words.called('student', student)} no {self._words('wage')}."

    def unacceptable(self, candidate: Candidate) -> str:
        who, where = self._names(candidate)
        return f"{who} is not acceptable to {where}."

    def too_dear(self, candidate: Candidate, limit: Limit) -> str:
        """Says that this contract alone breaks the limit, or what fixed placements leave of it."""
        college = candidate.college
        wage = f"{self._words('a wage')} of {self._pool.amount(candidate.wage, college)}"
        stated = self._whole.limit_broken_by(college, candidate.wage)
        if stated is None:
            left = "no seat" if self._whole.counts_places(limit) else f"too little for {wage}"
            return f"{self._settled} leave {self._owner(limit, college)} {left}."
        owner = self._owner(stated, college)
        if self._whole.counts_places(stated):
            return f"{owner} has no seats."
        return f"{owner} has a whole budget of {self._pool.amount(stated.most, stated.college)}, which {wage} exceeds."

    def raise_only(self, candidate: Candidate) -> str:
        who, where = self._names(candidate)
        return f"{who} is already at {where}, which gains nothing by paying more."

    def no_gain(self, candidate: Candidate) -> str:
        who, where = self._names(candidate)
        return f"{where} values {who} at 0, so it has nothing to gain."

    def closed(self, college: str, least: int, willing: int, too_dear: int) -> str:
        start = f"{self._college[college]} did not run: it needs {self._words(count(least, 'student'))}"
        keen = f"{self._words(count(willing + too_dear, 'eligible student'))} would rather be there"
        if too_dear and willing < least:
            return f"{start}, and {keen}, but it could not pay {too_dear:,} of them even alone."
        return (
            f"{start}, and only {keen}, so it was {least - willing:,} short."
            if willing < least
            else f"{start}, and {keen}."
        )

    # The pairwise test

    def not_weighed(self, candidate: Candidate) -> str:
        return f"The work stopped before it was known whether {self._college[candidate.college]} could make room."

    def of_admission(self, admission: Admission, figures: PreferredContract) -> str:
        """Says how the college could take her, and what that would gain or lose, with these `figures`."""
        promises = self._promises(admission.shortages) if self._has_promises and admission.effect != "gains" else ""
        if self._by_merit:
            return self._by_merit.of_admission(admission) + promises
        who, _ = self._names(admission.candidate)
        way, minimums = self._way(admission, figures, who), self._minimums(admission) if admission.short else ""
        if admission.effect == "gains":
            return f"{who} blocks: {way}.{minimums}"
        sentence = f"{way}: it is a tie.{minimums}" if figures.tie and figures.loss is not None else f"{way}.{minimums}"
        old = self._state.place_of.get(figures.student)
        if old and admission.effect != "may_gain" and not admission.by_group:
            sentence += f" Nor would {self._group} gain by moving {who} there from {self._college[old.college]}."
        return sentence + promises

    def _way(self, admission: Admission, figures: PreferredContract, who: str) -> str:
        college, student = figures.college, self._words("student")
        where = self._college[college]
        if self._state.lacking(college) > 1:  # which only an infeasible matching allows
            needed = self._words(count(self._pool.minimums[college], "student"))
            return f"{where} needs {needed}, and would still have too few"
        if admission.effect == "may_gain":
            doubt = f"rankings do not say whether {self._group if admission.by_group else where} would gain"
            if not figures.leaving:
                return f"{where} has room for {who}; {doubt}"
            others = self._leaving(admission, figures)
            return f"{self._shortage(admission)}, and could make room by doing without {others}; {doubt}"
        if admission.old and admission.is_transfer:
            old = self._college[admission.old.college]
            return f"{where} has room, and {self._group} loses nothing if {who} moves there from {old}"
        if not admission.shortages:
            return f"{where} wants this {student}, and has {self._spare(college)}"
        if figures.loss is not None:
            return f"{self._shortage(admission)}, and {self._trade(admission, figures, who)}"
        if admission.effect == "gains":
            others = self._leaving(admission, figures)
            return f"{self._shortage(admission)}, but would be better off with this {student} than with {others}"
        return f"{self._shortage(admission)}, and {self._no_way(admission, who)}"

    def _spare(self, college: str) -> str:
        pool = self._pool
        if college in self._whole.colleges_with_seats:
            return "a free seat"
        unspent = [
            self._state.left[number] for number in pool.limits_of[college] if not pool.limits[number].counts_heads
        ]
        if not unspent:
            return "room"
        return "enough unspent" if self._anonymous else f"{pool.amount(min(unspent), college)} unspent"

    def _shortage(self, admission: Admission) -> str:
        """Says which limits leave no room for her."""
        college = admission.candidate.college
        key = (college, *admission.shortages.items())
        if key not in self._shortage_clauses:
            clauses: dict[str, list[str]] = {}
            for number, amount in admission.shortages.items():
                limit = self._whole.limits[number]
                if not self._whole.counts_places(limit):
                    needed = "some of its budget" if self._anonymous else self._pool.amount(amount, college)
                    clause = f"would need to free {needed}"
                elif limit.college and not limit.counts_heads:
                    clause = "is full"
                else:
                    clause = self._words(f"has no room under its limit of {count(limit.most, 'student')}")
                clauses.setdefault(self._owner(limit, college), []).append(clause)
            said = (f"{owner} {' and '.join(dict.fromkeys(own))}" for owner, own in clauses.items())
            self._shortage_clauses[key] = "; ".join(said)
        return self._shortage_clauses[key]

    def _trade(self, admission: Admission, figures: PreferredContract, who: str) -> str:
        """Says what the cheapest way to make room loses, against what she brings."""
        if self._anonymous or figures.tie:
            brought, _ = told_apart(figures.utility or 0, 0)
            against = {"gains": "less than the", "tie": "exactly the"}.get(admission.effect, "at least the")
        else:
            loss, brought = told_apart(figures.loss or 0, figures.utility or 0)
            against = f"{loss} against the"
        way = "the cheapest way" if admission.is_cheapest else "the cheapest way found in time"
        if self._has_promises:
            way += " open to it"
        if figures.college in self._whole.colleges_with_seats or not figures.needed:
            way += " to make room"
        way += f"{self._scope(admission)}, doing without {self._leaving(admission, figures)}"
        if admission.old:
            way += f" and moving {who} from {self._college[admission.old.college]}"
        return f"{way}, loses {against} {brought} that {who} brings"

    def _no_way(self, admission: Admission, who: str) -> str:
        """Says why no way to make room is a gain, where there is no loss to give as a figure."""
        pool, college = self._pool, admission.candidate.college
        if admission.effect == "tie":
            return f"{who} is tied with someone who has a place there, so it would be exactly as well off with either"
        no_room = f"no room can be made{self._scope(admission)}"
        if admission.short:
            return f"{no_room} that would leave it better off"
        if pool.ranker_of(college) is None or not (admission.by_group or self._state.held_at(college)):
            return no_room
        if (
            pool.group is None
            and college in self._whole.colleges_with_seats
            and set(admission.shortages.values()) == {1}
        ):
            return (
                f"everyone {'who competed for a seat and got one' if self._has_promises else 'there'} ranks above {who}"
            )
        return f"{no_room} without losing someone who ranks at least as high as {who}"

    def _scope(self, admission: Admission) -> str:
        """Words to add where a limit of the group binds, but only the college's own students were weighed."""
        if admission.by_group or len(self._pool.colleges) == 1:
            return ""
        is_shared = any(self._pool.limits[number].college is None for number in admission.shortages)
        return f" at {self._college[admission.candidate.college]} itself" if is_shared else ""

    def _minimums(self, admission: Admission) -> str:
        if self._state.lacking(admission.candidate.college) > 1:
            return ""
        needs = (f"{self._college[id_]} needs {self._pool.minimums[id_]:,}" for id_ in admission.short)
        return self._words(" No college may be left with too few students: ") + f"{' and '.join(needs)}."

    def _promises(self, shortages: Shortages) -> str:
        """Says what fixed placements take of the limits that bind, if they take anything."""
        both = [(self._whole.limits[number], self._pool.limits[number]) for number in shortages]
        if all(stated == left for stated, left in both):
            return ""
        stated, left = both[0]
        if len(both) > 1 or stated.college is None:
            share = "a part of that"
        elif self._whole.counts_places(stated):
            share = f"{stated.most - left.most:,} of its {count(stated.most, 'seat')}"
        elif self._anonymous:
            share = "a part of its budget"
        else:
            taken, budget = (
                self._pool.amount(units, stated.college) for units in (stated.most - left.most, stated.most)
            )
            share = f"{taken} of its budget of {budget}"
        return f" {self._settled} take {share}, and are not open to challenge."

    # Coalitions

    def blocks_college_with_others(self, candidate: Candidate, best_newcomers: list[Candidate]) -> str:
        """Says that she could be in a coalition, and names the others if it is the college's best deviation."""
        who, where = self._names(candidate)
        if candidate.college not in self._best_newcomers:
            self._best_newcomers[candidate.college] = {m.student: m for m in members(self._pool, best_newcomers)}
        best = self._best_newcomers[candidate.college]
        if candidate.student not in best or best[candidate.student].wage != self._pool.money(candidate.wage):
            return f" But a group of {self._words('students')} blocks {where}, and {who} could be one of them."
        others = self._others([member for id_, member in best.items() if id_ != candidate.student], candidate.college)
        return f" But {who} blocks together with {others}: {where} would gain by taking them as a group."

    def blocks_group_with_others(self, candidate: Candidate) -> str:
        who, where = self._names(candidate)
        return f" But several {self._words('students')} block together, and {who} could be one of them, at {where}."

    def makes_up_the_numbers(self, candidate: Candidate) -> str:
        who, where = self._names(candidate)
        return f" But several {self._words('students')} block together, and {where} needs {who} to meet its minimum."

    def no_team(self, candidate: Candidate) -> str:
        who, _ = self._names(candidate)
        return f" But no team that has {who} in it both fits within its limits and brings a gain."

    def coalition_unknown(self, candidate: Candidate) -> str:
        who, _ = self._names(candidate)
        return f" The work stopped before it was known whether {who} blocks together with others."
