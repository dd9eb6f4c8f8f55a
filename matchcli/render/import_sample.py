"""One student and one college of an imported market, and its totals, in words that an office can check."""

from itertools import groupby

from matchcli.model.amounts import spell
from matchcli.model.imports import Imported
from matchcli.model.market import College, Market, Student
from matchcli.model.text import count, joined
from matchcli.render.import_funds import fund_sentences
from matchcli.render.import_summary import totals_lines

_MOST_NAMED = 5


def sample_sentences(imported: Imported, number: int) -> list[str]:
    """A paragraph each on a student, a college and the totals.

    Each `number` gives another pair, in the tables' order.
    """
    market = imported.market
    students, colleges = list(imported.file["students"]), list(imported.file["colleges"])
    paragraphs = [_student(market, market.students[students[number % len(students)]])] if students else []
    if any(student.is_unranked for student in market.students.values()):
        paragraphs.append("\n  ".join([market.vocabulary("Among the colleges:"), *fund_sentences(imported, number)]))
    elif colleges:
        paragraphs.append(_college(market, market.colleges[colleges[number % len(colleges)]]))
    first, *rest = (line.strip() for line in totals_lines(imported))
    rest[-1] = rest[-1] if imported.totals.nowhere else market.vocabulary(rest[-1])
    return [*paragraphs, f"In all: {'; '.join([market.vocabulary(first.removeprefix('imported ')), *rest])}."]


def _some(parts: list[str], conjunction: str = "and") -> str:
    more = len(parts) - _MOST_NAMED
    return joined([*parts[:_MOST_NAMED], f"{more:,} more"] if more > 1 else parts, conjunction)


def _student(market: Market, student: Student) -> str:
    words, label = market.vocabulary, market.vocabulary.label("student", student.id)
    details = [text for text in (student.id, words.emails.get(student.id), student.type) if text and text not in label]
    who = f"{words('The student')} {label}" + (f" ({', '.join(details)})" if details else "")
    sentences = [_application(market, student, who) if student.is_unranked else _list(market, student, who)]
    if fixed := market.fixed.get(student.id):
        sentences.append(f"A place at {words.called('college', fixed[0])} is promised.")
    if not student.is_unranked and (barred := sorted(market.forbidden.get(student.id, ()))):
        sentences.append(f"A place at {_some([words.called('college', id_) for id_ in barred], 'or')} is ruled out.")
    return " ".join(sentences)


def _application(market: Market, student: Student, who: str) -> str:
    """A student who ranks nothing: her score, and the most that each college would pay her."""
    words, most = market.vocabulary, dict(reversed(student.contracts))
    score = market.applications.scores.get(student.id) if market.applications else None
    open_to_her = [
        words.called("college", c.id) + ("" if c.counts_seats() else f" ({words.amount(c.money(most[c.id]), c.id)})")
        for c in map(market.colleges.__getitem__, dict(student.contracts))
        if student.id in c.scores
    ]
    scored = "" if score is None or score < 0 else f" has a score of {spell(score)}, and"
    return f"{who}{scored} qualifies for {_some(open_to_her) or 'nothing'}."


def _list(market: Market, student: Student, who: str) -> str:
    tiers = [
        _some([_choice(market, student, *contract) for _, contract in tie], "or")
        for _, tie in groupby(zip(student.tiers, student.contracts), key=lambda pair: pair[0])
    ]
    more = f", and has {count(len(tiers) - _MOST_NAMED, 'lower choice')}" if len(tiers) > _MOST_NAMED else ""
    return f"{who} would like {', then '.join(tiers[:_MOST_NAMED])}{more}." if tiers else f"{who} lists nothing."


def _choice(market: Market, student: Student, id_: str, wage: int) -> str:
    college, words, details = market.colleges[id_], market.vocabulary, []
    if student.id not in college.scores:
        details.append("not accepted there")
    elif (score := college.utility(college.scores[student.id])) is not None:
        details.append(f"score {spell(score)}")
    if student.id in college.scores and not college.counts_seats():
        details.append(f"costing {words.amount(college.money(wage), id_)}")
    return words.called("college", id_) + (f" ({', '.join(details)})" if details else "")


def _limits(market: Market, college: College, budget: int | None, most_students: int | None) -> list[str]:
    limits = [] if most_students is None else [f"room for {market.vocabulary(count(most_students, 'student'))}"]
    if budget is not None and college.counts_seats():
        limits.append(count(budget, "seat"))
    elif budget is not None:
        limits.append(f"a budget of {market.vocabulary.amount(college.money(budget), college.id)}")
    return limits


def _college(market: Market, college: College) -> str:
    words = market.vocabulary
    limits = _limits(market, college, college.budget if college.has_budget else None, college.max_students)
    sentences = [
        f"{words('The college')} {words.label('college', college.id)} has {joined(limits) or 'no limit of its own'}."
    ]
    if college.has_minimum:
        sentences.append(words(f"It runs only with at least {count(college.min_students, 'student')}."))
    if group := market.groups.get(college.group or ""):
        shared = joined(_limits(market, college, group.budget, group.max_students))
        sentences.append(f"It comes under {words.called('group', group.id)}, with {shared} in all.")
    applicants = [student.id for student in market.students.values() if student.lists(college.id)]
    accepted = sorted(filter(college.scores.__contains__, applicants), key=lambda id_: -college.scores[id_])
    sentences.append(words(f"It is on the list of {count(len(applicants), 'student')}, and accepts {len(accepted):,}."))
    if len({college.scores[id_] for id_ in accepted}) > 1:
        best, worst = (words.called("student", id_) for id_ in (accepted[0], accepted[-1]))
        sentences.append(f"Of those, it puts {best} first and {worst} last.")
    elif len(accepted) > 1:
        sentences.append("It likes them all equally.")
    return " ".join(sentences)
