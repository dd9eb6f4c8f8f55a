"""What is legal in a market but seldom meant: nobody can be placed, or a college can pay nobody."""

from collections import Counter

from matchcli.engine.promises import Promises
from matchcli.model.amounts import spell
from matchcli.model.market import College, Market, Student
from matchcli.model.text import count

_OBSTACLES = {
    "no_wage": "the college offers no wage for the student",
    "forbidden": "the pair is forbidden",
    "unacceptable": "the college's ranking or utilities leave the student out",
    "over_budget": "the wage is above the college's whole budget",
    "no_room": "the college's or its group's limit allows not even this one student",
}
_MOST_NAMED = 3


def market_notes(market: Market) -> list[str]:
    open_market = Promises(market).open_market
    return [note for note in (_nobody_placeable(open_market, bool(market.fixed)), _too_poor(market)) if note]


def _nobody_placeable(market: Market, others_fixed: bool) -> str | None:
    obstacles: Counter[str] = Counter()
    for student in market.students.values():
        for id_, wage in student.contracts:
            obstacle = _obstacle(market, student, market.colleges[id_], wage)
            if obstacle is None:
                return None
            obstacles[obstacle] += 1
    if not market.students:
        return None if others_fixed else "no student can be placed: the market has none"
    causes = [
        f"{_OBSTACLES[name]} ({times:,} of {count(obstacles.total(), 'choice')})"
        for name, times in obstacles.most_common()
    ]
    why = "; ".join(causes) or "nobody lists a college"
    return f"no {'other ' if others_fixed else ''}student can be placed: {why}"


def _obstacle(market: Market, student: Student, college: College, wage: int) -> str | None:
    if college.id in market.forbidden.get(student.id, ()):
        return "forbidden"
    if student.id not in college.scores:
        return "unacceptable" if college.wages_for(student) else "no_wage"
    if wage > college.budget:
        return "over_budget"
    return None if market.could_pay(college.id, wage) else "no_room"


def _too_poor(market: Market) -> str | None:
    poor = []
    for college in market.colleges.values():
        scales = college.scales()
        if scales and all(scale[-1] > college.budget for scale in scales):
            lowest, budget = (spell(college.money(units)) for units in (min(s[-1] for s in scales), college.budget))
            why = "no seats" if college.counts_seats() else f"a budget of {budget}, and its lowest wage is {lowest}"
            poor.append(f"'{college.id}' has {why}")
        elif scales and not market.could_pay(college.id, min(scale[-1] for scale in scales)):
            why = "has no seats" if college.max_students == 0 else f"is left no room by its group '{college.group}'"
            poor.append(f"'{college.id}' {why}")
    if not poor:
        return None
    who = (
        "a college can afford none of its wages"
        if len(poor) == 1
        else f"{len(poor):,} colleges can afford none of their wages"
    )
    return f"{who}: {'; '.join(poor[:_MOST_NAMED])}{'; ...' if len(poor) > _MOST_NAMED else ''}"
