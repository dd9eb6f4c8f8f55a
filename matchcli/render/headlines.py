"""Each result in one sentence, which follows its status at the top of a table and stands alone beside `-o`."""

from matchcli.model.amounts import spell
from matchcli.model.explanations import AllExplanations, CollegeExplanation, StudentExplanation
from matchcli.model.handouts import Comparison, Report
from matchcli.model.market import Rule
from matchcli.model.searches import SearchResult
from matchcli.model.solutions import NearStableResult, SdaResult, Solution
from matchcli.model.text import count, ordinal
from matchcli.model.validations import ValidateResult
from matchcli.model.verdicts import CoalitionalResult, PairwiseResult, Verdict
from matchcli.render.labels import Advice, Labels
from matchcli.render.phrases import (
    INFEASIBLE,
    TRY_A_LINE,
    WHY_UNKNOWN,
    choice_words,
    factor_words,
    gain_words,
    holders_words,
    least_words,
    passed_over_words,
    placed_words,
    size_words,
    spending_words,
    trouble_words,
    use_words,
)
from matchcli.render.plain_verdict import plain_verdict


def summary_lines(result: object, labels: Labels, advice: Advice) -> list[str]:
    """The lines for standard error on a result that went to a file."""
    if isinstance(result, Report):
        summary = result.allocation.summary
        first = f"reported: {labels.words(placed_words(summary))}. {plain_verdict(result).title}."
        return [first, *map(labels.words, passed_over_words(summary))]
    lines = least_words(result.least, labels) if isinstance(result, NearStableResult) and result.least else []
    if advice.use_line and is_unsettled(result):
        lines.append(TRY_A_LINE)
    if isinstance(result, SdaResult | SearchResult | NearStableResult) and result.matching is not None:
        lines += choice_words(result, labels.words)
    lines += [] if getattr(result, "feasible", True) else [INFEASIBLE]
    return [f"{getattr(result, 'status', '')}: {headline(result, labels)}", *map(labels.words, lines)]


def is_unsettled(result: object) -> bool:
    """Whether this is a search's result that has no stable matching."""
    if isinstance(result, NearStableResult):
        return result.stopped != "stable"
    return isinstance(result, SearchResult) and result.status != "found"


def headline(result: object, labels: Labels) -> str:
    if isinstance(result, StudentExplanation):
        return outcome_words(result, labels)
    if isinstance(result, CollegeExplanation):
        return _college(result, labels)
    passed_over = passed_over_words(getattr(result, "summary", None))
    sentences = [labels.words(_without_names(result, labels.seats))]
    if isinstance(result, Solution | SearchResult) and result.colleges and not getattr(result, "matchings", None):
        sentences += spending_words(result.colleges, result.groups or [], labels)
    return " ".join([*sentences, *map(labels.words, passed_over)])


def _without_names(result: object, seats: bool) -> str:
    match result:
        case SdaResult():
            return f"{placed_words(result.summary)}; the matching is {_stable(result.rule, 'pairwise')}."
        case NearStableResult(status="unknown"):
            why = WHY_UNKNOWN.get(result.stopped, "the search stopped improving")
            return (
                f"no change of budgets was found that gives a stable matching, and {why}. As things "
                f"stand, {_nearness(result, seats)}."
            )
        case NearStableResult():
            return f"{placed_words(result.summary)}; {_nearness(result, seats)}."
        case Verdict():
            return _verdict(result)
        case SearchResult():
            return _search(result)
        case AllExplanations():
            placed = sum(student.placement is not None for student in result.students)
            return f"{count(len(result.students), 'student')}, {placed:,} with a place."
        case Comparison():
            changes = f"{len(result.better):,} better off, {len(result.worse):,} worse off"
            return f"{changes}, {len(result.moved):,} moved within a tie, {result.unchanged:,} unchanged."
        case ValidateResult():
            valid = sum(report.status == "valid" for report in result.files)
            return f"{valid:,} of {count(len(result.files), 'market file')} passed."
    raise TypeError(f"{type(result).__name__} is not a result")


def _under(rule: Rule) -> str:
    return "" if rule == "total" else f" under 'rule: {rule}'"


def _stable(rule: Rule, kind: str = "coalitionally") -> str:
    """The words for a stable matching. Where colleges go by merit, there is only one kind of stability."""
    return f"{kind} stable" if rule == "total" else f"stable{_under(rule)}"


def _nearness(result: NearStableResult, seats: bool) -> str:
    stable = _stable(result.rule)
    if result.budgets:
        return f"{stable} after changing {count(len(result.budgets), 'budget')}"
    if result.stopped == "stable":
        return f"the matching is {stable}" if seats or result.rule != "total" else f"{stable} within the given budgets"
    if result.trouble:
        return trouble_words(result.trouble)
    if result.stability_factor == 1 and result.groups:
        return "no college or group could gain, but a student could move to a sister college"
    return factor_words(result.stability_factor, result.stability_factor_kind)


def _verdict(result: Verdict) -> str:
    if result.status == "infeasible":
        return f"the matching breaks {count(len(result.violations), 'rule')} of the market."
    if result.reason:
        return f"{WHY_UNKNOWN[result.reason]}."
    least = "at least " if result.undecided else ""
    if result.rule != "total" and not (isinstance(result, PairwiseResult) and result.blocking):
        claim = f"some student has a claim to a place at {least}{holders_words(result.blocking)}"
        return (
            f"under 'rule: {result.rule}', {claim if result.blocking else 'no student has a claim to a better place'}."
        )
    if isinstance(result, CoalitionalResult):
        scope = size_words(result.max_size)
        if result.factor is not None:
            scope += f" and gaining more than {gain_words(result.factor)}"
        if result.status == "stable":
            return f"no college can do better with any coalition{scope}."
        gaining = [deviation for deviation in result.blocking if not deviation.transfer]
        transfers = [deviation for deviation in result.blocking if deviation.transfer]
        clauses = [f"{least}{holders_words(gaining)} can do better with a coalition{scope}"] if gaining else []
        clauses += (
            [f"in {least}{holders_words(transfers)}, a student can move to a sister college"] if transfers else []
        )
        return f"{'; '.join(clauses)}."
    if isinstance(result, PairwiseResult) and result.blocking_total:
        return f"{least}{count(result.blocking_total, 'blocking pair')}{_under(result.rule)}."
    return "no student and college would both rather have each other."


def _search(result: SearchResult) -> str:
    stable = "coalitionally stable" if result.max_size is None and result.rule == "total" else "stable"
    scope = _under(result.rule) if result.max_size is None else f" against coalitions{size_words(result.max_size)}"
    if result.matchings:
        more = "there are no others" if result.complete else "there are more (see --limit)"
        if result.reason:
            more = f"there may be more, but {WHY_UNKNOWN[result.reason]}"
        return f"{count(len(result.matchings), f'{stable} matching')}{scope}; {more}."
    if result.summary:
        return f"{placed_words(result.summary)}; the matching is {stable}{scope}."
    if result.reason == "later_round":
        stuck = f"round {result.round} has no matching that is {stable}{scope}"
        return f"{stuck}, but it might have one after other earlier rounds than those that were found."
    if result.reason:
        return f"{WHY_UNKNOWN[result.reason]} before the market was decided."
    return f"this market has no matching that is {stable}{scope}."


def outcome_words(result: StudentExplanation, labels: Labels) -> str:
    who = labels.words.called("student", result.student)
    if result.placement is None:
        return f"{who} is not placed."
    if len(result.places) > 1:
        in_all = "" if labels.seats or labels.words.in_seats else f", {labels.words.unit.of(result.total or 0)} in all"
        return f"{who} is at {labels.places(result.places)}{in_all}."
    if result.student in labels.words.unranked:
        return f"{who} is at {labels.place(result.placement)}."
    rank = "which is not on their list" if result.rank is None else f"their {ordinal(result.rank)} choice"
    return f"{who} is at {labels.place(result.placement)}, {rank}."


def _college(result: CollegeExplanation, labels: Labels) -> str:
    words, is_closed = labels.words, result.min_students and not result.roster
    utility = "" if result.utility is None or is_closed else f", for a utility of {spell(result.utility)}"
    has = words(use_words(result, len(result.roster), labels))
    sentences = f"{words.called('college', result.college)} has {has}{utility}."
    if group := result.group:
        has = words(use_words(group, group.students, labels))
        sentences += f" Its {words('group')}, {labels.group(group.id)}, has {has}."
    if unspent := result.unspent:
        sentences += f" It has {labels.left(result.college, unspent)} left. {unspent.sentence}"
    return sentences
