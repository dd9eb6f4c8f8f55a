"""Phrases that the renderers share."""

from collections.abc import Sequence
from decimal import MAX_PREC, ROUND_CEILING, Context, Decimal

from matchcli.model.amounts import Amount, difference, spell, total
from matchcli.model.explanations import CollegeExplanation, PreferredContract
from matchcli.model.handouts import Report
from matchcli.model.market import Rule
from matchcli.model.origins import Origin
from matchcli.model.searches import SearchResult
from matchcli.model.shell import for_the_shell
from matchcli.model.solutions import (
    CollegeUse,
    FactorKind,
    GoalResult,
    GroupUse,
    LeastChange,
    NearStableResult,
    OverruledBy,
    SdaResult,
    Summary,
    Trouble,
    limit_in_all,
    tightest,
)
from matchcli.model.text import count
from matchcli.model.units import Unit
from matchcli.model.verdicts import Deviation
from matchcli.model.vocabulary import Vocabulary
from matchcli.render.labels import Labels

WHY_UNKNOWN = {
    "time_limit": "the time limit was reached",
    "interrupted": "the work was interrupted",
    "needs_utilities": "the answer depends on utilities that the market does not give",
}


INFEASIBLE = "This allocation is infeasible: it breaks the market's rules, and is explained as it stands."
HOW_COLLEGES_CHOOSE: dict[Rule, str] = {
    "total": "Each college wants the highest sum of scores that it can afford.",
    "order": "Each college goes down its list, best first, and takes each student who still fits.",
    "line": "Each college goes down its list, best first, and stops at the first student who does not fit.",
}
IN_ROUNDS = (
    "Places are given in rounds, first places before second ones, and each round is judged with what the earlier ones "
    "left."
)
TRY_A_LINE = "If a college may stop at the first student who does not fit, state 'rule: line' in the market file."
_GOALS = {
    "placed": "Students placed: {}",
    "students": "Sum of students' ranks: {}",
    "colleges": "Sum of utilities: {}",
    "worst-off": "Worst rank: {}",
    "spent": "Spent in all: {}",
}
_UNRANKED_GOALS = _GOALS | {
    "students": "Sum of the levels of wages, where 1 is the highest open to a student: {}",
    "worst-off": "Worst level of a wage, where 1 is the highest open to a student: {}",
}
_AIMS = {
    "placed": "to place as many students as stability allows",
    "students": "to give the students their best choices",
    "colleges": "to give the colleges their best students",
    "worst-off": "to place as many students as stability allows, with the best worst rank",
    "spent": "to spend as much of the budgets as stability allows",
}
_UNRANKED_AIMS = _AIMS | {
    "students": "to give the students as high a wage as is open to them",
    "worst-off": "to place as many students as stability allows, and to help the worst off",
}
_SOLVERS = {
    "solve-sda": "which runs deferred acceptance",
    "find-coalitional": "which searches for a stable allocation",
    "solve-near-stable": "which searches for a stable or nearly stable allocation",
}

_WHY_OVERRULED: dict[OverruledBy, str] = {
    "none": "no stable matching follows the draw",
    "goal": "the goal comes before the lottery",
    "types": "solve-sda puts a higher type first",
    "no_improvement": "the search found no stable matching that follows the draw",
    "time_limit": "the time limit came before a stable matching was found that follows the draw",
    "interrupted": "the search for a stable matching that follows the draw was interrupted",
}


def gain_words(factor: Amount) -> str:
    """A factor as the gain that it stands for, rounded up: 1.0666 is 6.7%."""
    gain = Context(prec=MAX_PREC).multiply(Context(prec=MAX_PREC).subtract(factor, 1), 100)
    rounded = Context(prec=max(2, gain.adjusted() + 1), rounding=ROUND_CEILING).plus(gain)
    return f"{rounded.normalize(Context(prec=MAX_PREC)):,f}%"


def factor_words(factor: Amount | None, kind: FactorKind) -> str:
    """What a stability factor says, as a clause."""
    if kind == "undefined":
        return "what a college could gain cannot be measured without utilities"
    if factor is None:
        return "a college with no utility could gain some" if kind == "exact" else "the gain was not measured in time"
    if factor == 1:
        return "no college could gain"
    return (
        f"a college could gain {gain_words(factor)}"
        if kind == "exact"
        else f"no college could gain more than {gain_words(factor)}"
    )


def trouble_words(trouble: Trouble) -> str:
    """A clause on how many students block, and at how many colleges."""
    verb = "blocks" if trouble.students == 1 else "block"
    return f"{count(trouble.students, 'student')} {verb}, at {count(len(trouble.colleges), 'college')}"


def placed_words(summary: Summary) -> str:
    places = "" if summary.places is None else f", in {count(summary.places, 'place')}"
    return f"{summary.placed:,} of {count(summary.placed + summary.unplaced, 'student')} placed{places}"


def spending_words(colleges: Sequence[CollegeUse], groups: Sequence[GroupUse], labels: Labels) -> list[str]:
    """A sentence on what was awarded and what is left, where the students applied once and not for seats."""
    if not labels.words.nobody_ranks or labels.seats or labels.words.in_seats:
        return []
    spent, budget, unit = total(use.spent for use in colleges), limit_in_all(colleges, groups, False), labels.words.unit
    if budget is None or budget < spent:
        return [f"{unit.of(spent)} is awarded."]
    return [f"{unit.of(spent)} is awarded, and {unit.of(difference(budget, spent))} is left."]


def passed_over_words(summary: Summary | None) -> list[str]:
    """A line that names the rule `order`, if students are passed over under a rule that nobody chose."""
    if summary is None or not summary.suggests_order:
        return []
    who = count(summary.passed_over, "student") + (" is" if summary.passed_over == 1 else " are")
    return [
        f"{who} passed over for someone with a lower score. The market file states no rule, so each college adds up "
        "scores; to go by order of merit, state 'rule: order' there."
    ]


def use_words(use: CollegeUse | CollegeExplanation, students: int, labels: Labels) -> str:
    """The words after "has" on a college's or a group's students and spending, against its limits."""
    if use.min_students and not students:
        return f"no students, and is closed: it needs {use.min_students:,}"
    has = count(students, "student")
    if labels.seats:
        limit = tightest(use.budget, use.max_students)
        return has if limit is None else f"{has} in {count(int(limit), 'seat')}"
    has += "" if use.max_students is None else f" of at most {use.max_students:,}"
    unit = labels.unit_of(use)
    return f"{has} and spends {unit.of(use.spent)}{'' if use.budget is None else f' of {unit.of(use.budget)}'}"


def holders_words(deviations: list[Deviation]) -> str:
    """A phrase on how many colleges and groups these deviations are about."""
    colleges, groups = ({d.where for d in deviations if (d.college is None) == is_group} for is_group in (False, True))
    return " and ".join(count(len(ids), noun) for ids, noun in ((colleges, "college"), (groups, "group")) if ids)


def size_words(max_size: int | None) -> str:
    return "" if max_size is None else f" with at most {count(max_size, 'newcomer')}"


def choice_words(result: SdaResult | SearchResult | NearStableResult, words: Vocabulary) -> list[str]:
    """Sentences on how this matching came to be the one, if there was a choice."""
    goal = None if isinstance(result, SdaResult) else result.goal
    lines = [goal_words(goal, words)] if goal else []
    if result.ties_broken:
        see = "--lottery" if result.given_lottery else "--seed"
        lines.append(
            f"Ties were broken by {result.ties_broken}: see {see}{'' if goal else ', and find-coalitional --prefer'}."
        )
    if overruled := result.lottery_overruled:
        lines.append(f"{_overruled_words(len(overruled.students))}: {_WHY_OVERRULED[overruled.reason]}.")
    return lines


def _overruled_words(students: int) -> str:
    return (
        f"For {count(students, 'student')} the lottery did not hold, and an equal score with a worse number came first"
    )


def cutoff_words(rule: Rule, words: Vocabulary) -> str:
    """What a cutoff is, and why a student may score above one and still go without."""
    sentences = ["A college's cutoff is the lowest score that it took."]
    if rule == "order":
        unqualified = "not qualify, or " * words.nobody_ranks
        sentences.append(f"A student above it may still {unqualified}have cost more than was left.")
    sentences += ["First places came before second ones, whatever the score."] * words.in_rounds
    return words(" ".join(sentences))


def above_a_cutoff_words(rule: Rule, summary: Summary) -> list[str]:
    """A sentence on the students who go without under `order`, though they score above a cutoff."""
    if rule != "order" or not summary.passed_over:
        return []
    who, scores = count(summary.passed_over, "student"), "scores" if summary.passed_over == 1 else "score"
    return [f"{who} {scores} above the cutoff of a college that they would rather have."]


def least_words(least: LeastChange, labels: Labels) -> list[str]:
    if not least.change:
        return []
    unit = Unit() if labels.seats else labels.words.unit
    plain = f", against {unit.of(least.plain)} without --least" if least.plain and least.plain != least.change else ""
    claim = "No smaller change will do." if least.optimal else "A smaller change may exist"
    if least.stopped in WHY_UNKNOWN:
        claim += f": {WHY_UNKNOWN[least.stopped]}."
    elif not least.optimal:
        claim += ", but the search stopped improving."
    return [f"The change is {unit.of(least.change)} in all{plain}. {claim}"]


def reason_words(reason: PreferredContract) -> str:
    """The reason's sentence, after its round if it has one."""
    return reason.sentence if reason.round is None else f"Round {reason.round}: {reason.sentence}"


def reasons_words(reasons: list[PreferredContract], labels: Labels) -> str:
    """All of a student's reasons as one text. Where those at one college differ by the wage, each names its wage."""
    at_college: dict[str, dict[str, PreferredContract]] = {}
    for preferred in reasons:
        at_college.setdefault(preferred.college, {}).setdefault(reason_words(preferred), preferred)
    at = labels.words("At a wage of")
    return " ".join(
        sentence if one.wage is None or len(sentences) == 1 else f"{at} {labels.wage(one)}: {sentence}"
        for sentences in at_college.values()
        for sentence, one in sentences.items()
    )


def goal_words(goal: GoalResult, words: Vocabulary) -> str:
    def figure(amount: Amount) -> str:
        return words.unit.of(amount) if goal.name == "spent" and words.unit else f"{Decimal(amount):,f}"

    value = (_UNRANKED_GOALS if words.nobody_ranks else _GOALS)[goal.name].format(figure(goal.value))
    if words.in_rounds:
        return f"{value}. The goal was pursued round by round{_round_by_round(goal.rounds or [])}"
    rival = "no stable matching that places as many" if goal.name == "worst-off" else "no stable matching"
    if goal.optimal:
        return f"{value}; {rival} does better."
    why = "" if goal.stopped in ("proved", "no_improvement") else f" The search ended as {WHY_UNKNOWN[goal.stopped]}."
    return f"{value}; {rival} does better than {figure(goal.bound)}.{why}"


def _round_by_round(goals: list[GoalResult]) -> str:
    """The end of a sentence on whether each round is the best that the earlier ones allow, as far as is known."""
    unproved = [goal for goal in goals if not goal.optimal]
    if not unproved:
        return ", and each is the best that the earlier ones allow." if goals else "."
    why = next((f", as {WHY_UNKNOWN[one.stopped]}" for one in unproved if one.stopped in WHY_UNKNOWN), "")
    return f", and round {unproved[0].round} is not proved the best that is possible{why}."


def origin_words(origin: Origin, words: Vocabulary) -> str | None:
    """Sentences on how an allocation was made, as far as its file tells; None if it tells nothing."""
    sentences = []
    if origin.solver:
        since = ", and has been edited since" if origin.is_edited else ""
        sentences.append(
            f"According to its file, this allocation was made by {origin.solver}, {_SOLVERS[origin.solver]}{since}."
        )
    if goal := origin.goal:
        reached = goal_words(GoalResult(*goal, goal.value == goal.bound, "proved"), words)
        aim = (_UNRANKED_AIMS if words.nobody_ranks else _AIMS)[goal.name]
        sentences.append(words(f"Its goal was {aim}. {reached}"))
    if origin.lottery:
        seed = "" if origin.seed is None else f", with the seed {origin.seed}"
        sentences.append(
            "Ties went by a lottery that was given in a file."
            if origin.given
            else f"A lottery was drawn for ties{seed}."
        )
        sentences += [words(f"{_overruled_words(origin.overruled)}.")] if origin.overruled else []
        sentences += ["It ran backwards in even rounds."] if words.in_rounds else []
    return " ".join(sentences) or None


def command_words(report: Report, output: str) -> str:
    """The command that makes this report again."""
    names = {file.role: file.name for file in report.inputs}
    fix = ["--fix", names["fix"]] if "fix" in names else []
    files = [names.get(role, role.upper()).replace("<stdin>", "-") for role in ("market", "matching")]
    return for_the_shell(["matchcli", "report", *files, *fix, *report.options, "-o", output])


def briefly(amount: Amount) -> str:
    """The amount for a table of figures, with a long tail of decimals rounded to four and marked."""
    is_long = len(spell(amount).partition(".")[2]) > 4 and not -0.01 < amount < 0.01
    return f"~{amount:.4f}" if is_long else spell(amount)
