"""From a verdict on the open market to one on the whole, in which a matching that breaks a promise is infeasible."""

from collections.abc import Sequence
from typing import TypeVar

from matchcli.engine.checks.criteria_sentences import forbidden_words
from matchcli.engine.checks.feasibility import violations
from matchcli.engine.prepare.promises import Promises
from matchcli.engine.results.cautions import cautions
from matchcli.model.market import Market, Placement
from matchcli.model.verdicts import CoalitionalResult, Deviation, PairwiseResult, Verdict, Violation

V = TypeVar("V", bound=Verdict)


def all_violations(promises: Promises, matching: Sequence[Placement]) -> list[Violation]:
    """Everything that makes the matching infeasible in the whole market."""
    kept = {(p.student, p.college) for p in matching if p == promises.fixed.get(p.student)}
    pairs = {(p.student, p.college) for p in matching} - kept
    barred = {pair: fault for pair in pairs if (fault := _barred(promises.market, *pair))}
    settled = kept | barred.keys()
    found = [v for v in violations(promises.market, matching) if (v.student, v.college) not in settled]
    found += barred.values()
    return in_order(
        found + [missing(promises.market, p) for p in promises.fixed.values() if (p.student, p.college) not in kept]
    )


def missing(market: Market, promise: Placement) -> Violation:
    """The violation of a matching that lacks this fixed place."""
    words = market.vocabulary
    who, where = words.called("student", promise.student), words.called("college", promise.college)
    message = f"{who} is fixed at {where} for {words.amount(promise.wage or 0, promise.college)}, but is not placed so."
    return Violation("fixed_missing", promise.student, promise.college, message)


def restore_verdict(promises: Promises, result: V, matching: Sequence[Placement]) -> V:
    has_promises = promises.fixed or promises.market.forbidden or promises.market.applications
    if has_promises and (broken := all_violations(promises, matching)):
        return as_infeasible(result, broken)
    for deviation in (*result.blocking, *result.possible) if promises.fixed else ():
        _mention_fixed(promises, deviation)
    if result.status != "infeasible":
        result.notes = cautions(promises.open_market, promises.open_part(matching)) or None
    return result


def _mention_fixed(promises: Promises, deviation: Deviation) -> None:
    market = promises.market
    college = market.colleges[deviation.college or market.groups[deviation.where].colleges[0]]
    sisters = market.groups[college.group].colleges if college.group else ()
    spend = [promises.spend[id_] for id_ in ([college.id] if deviation.college else sisters) if id_ in promises.spend]
    if spend:
        deviation.fixed_spend = college.money(sum(spend))
        cost = market.vocabulary.amount(deviation.fixed_spend, college.id)
        deviation.sentence += f" That leaves out its fixed placements, which cost {cost}."
    if deviation.college and any(id_ in promises.spend for id_ in sisters if id_ != college.id):
        deviation.sentence += market.vocabulary(" The group's limits are what its fixed placements leave.")


def _barred(market: Market, student: str, college: str) -> Violation | None:
    """The violation if the pair is forbidden, or if the college knows nothing of her since she did not apply."""
    called = market.vocabulary.called
    if market.is_forbidden(student, college):
        return Violation("forbidden", student, college, forbidden_words(market, student, college))
    applications = market.applications
    if applications and not (applications.applies(student, college) or market.students[student].lists(college)):
        message = f"{called('student', student)} did not apply to {called('college', college)}."
        return Violation("unacceptable_to_student", student, college, message)
    return None


def in_order(found: list[Violation]) -> list[Violation]:
    """The students' violations by id, and then the colleges' and the groups'."""
    return sorted(found, key=lambda v: (v.student is None, v.group or "", v.student or "", v.college or "", v.message))


def as_infeasible(result: V, broken: list[Violation]) -> V:
    result.status, result.reason, result.violations = "infeasible", None, broken
    result.blocking, result.possible, result.undecided, result.notes = [], [], [], None
    if isinstance(result, CoalitionalResult):
        result.stability_factor, result.stability_factor_kind = None, "undefined"
    elif isinstance(result, PairwiseResult):
        result.blocking_total = 0
    return result
