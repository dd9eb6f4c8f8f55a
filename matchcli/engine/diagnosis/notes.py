"""What is legal in a market but seldom meant: nobody can be placed, or a college can pay nobody or can never run."""

from collections import Counter
from collections.abc import Iterator

from matchcli.engine.limits.pool import Pool, pools
from matchcli.engine.limits.remaining import with_limits_left
from matchcli.model.market import Market, Places, Student
from matchcli.model.text import count

_OBSTACLES = {
    "no_wage": "the college offers no wage for the student",
    "forbidden": "the pair is forbidden",
    "unacceptable": "the college's ranking or utilities leave the student out",
    "max_total": "the wage is above what the student may have in all",
    "over_budget": "the wage is above the college's whole budget",
    "over_what_is_left": "the wage is above what fixed placements leave of the college's budget",
    "no_room": "the college's or its group's limit allows not even this one student",
}
_MOST_NAMED = 3


def market_notes(market: Market) -> list[str]:
    left = with_limits_left(market) if market.fixed else market
    stated = _pool_of_each_college(market)
    remaining = _pool_of_each_college(left) if market.fixed else stated
    notes = _nobody_placeable(market, remaining), _too_poor(market, stated), _never_running(left), _paid_twice(market)
    return [note for note in notes if note]


def _pool_of_each_college(market: Market) -> dict[str, Pool]:
    return {id_: pool for pool in pools(market) for id_ in pool.colleges}


def _open_students(market: Market) -> Iterator[Student]:
    most = (market.places or Places()).most_of
    return (
        student
        for id_, student in market.students.items()
        if id_ not in market.fixed or len(market.fixed_places(id_)) < most(id_)
    )


def _nobody_placeable(market: Market, pool_of: dict[str, Pool]) -> str | None:
    obstacles: Counter[str] = Counter()
    for student in _open_students(market):
        for id_, wage in student.contracts:
            obstacle = _obstacle(market, student, pool_of[id_], id_, wage)
            if obstacle is None:
                return None
            obstacles[obstacle] += 1
    if len(market.students) == len(market.fixed):
        return None if market.fixed else market.vocabulary("no student can be placed: the market has none")
    unranked = market.vocabulary.unranked
    everything = count(obstacles.total(), "application" if unranked else "choice")
    causes = [f"{_OBSTACLES[name]} ({times:,} of {everything})" for name, times in obstacles.most_common()]
    why = "; ".join(causes) or ("nobody qualifies for a college" if unranked else "nobody lists a college")
    return market.vocabulary(f"no {'other ' if market.fixed else ''}student can be placed: {why}")


def _obstacle(market: Market, student: Student, pool: Pool, id_: str, wage: int) -> str | None:
    """What keeps her from this college, whose `pool` has only what fixed placements leave."""
    college = pool.colleges[id_]
    if market.is_forbidden(student.id, college.id):
        return "forbidden"
    if student.id not in college.scores:
        return "unacceptable" if college.wages_for(student) else "no_wage"
    if market.places and college.money(wage) > market.places.max_total.get(student.id, college.money(wage)):
        return "max_total"
    if wage > college.budget:
        return "over_what_is_left" if wage <= market.colleges[id_].budget else "over_budget"
    return "no_room" if pool.limit_broken_by(id_, wage) else None


def _too_poor(market: Market, pool_of: dict[str, Pool]) -> str | None:
    poor, words = [], market.vocabulary
    for college in market.colleges.values():
        scales, name = college.scales(), words.label("college", college.id)
        if scales and all(scale[-1] > college.budget for scale in scales):
            lowest, budget = (
                pool_of[college.id].amount(n, college.id) for n in (min(s[-1] for s in scales), college.budget)
            )
            why = (
                "no seats"
                if college.counts_seats()
                else f"a budget of {budget}, and its lowest {words('wage')} is {lowest}"
            )
            poor.append(f"'{name}' has {why}")
        elif scales and (limit := pool_of[college.id].limit_broken_by(college.id, min(scale[-1] for scale in scales))):
            by_group = f"is left no room by its {words('group')} '{words.label('group', college.group or '')}'"
            poor.append(f"'{name}' {'has no seats' if limit.college else by_group}")
    if not poor:
        return None
    who = (
        "a college can afford none of its wages"
        if len(poor) == 1
        else f"{len(poor):,} colleges can afford none of their wages"
    )
    return f"{words(who)}: {_some(poor)}"


def _never_running(market: Market) -> str | None:
    if not market.has_minimums():
        return None
    cheapest: dict[str, dict[str, int]] = {id_: {} for id_ in market.colleges}
    for student in _open_students(market):
        for id_, wage in student.contracts:
            if student.id in market.colleges[id_].scores:
                cheapest[id_][student.id] = wage
    words = market.vocabulary
    hopeless = [
        f"'{words.label('college', id_)}' " + words(f"needs {count(least, 'student')}, but {why}")
        for pool in pools(market)
        for id_, least in pool.minimums.items()
        if (why := _why_no_team(pool, id_, sorted(cheapest[id_].values())))
    ]
    if not hopeless:
        return None
    who = (
        "a college can never meet its minimum"
        if len(hopeless) == 1
        else f"{len(hopeless):,} colleges can never meet their minimums"
    )
    return f"{words(who)}: {_some(hopeless)}"


def _paid_twice(market: Market) -> str | None:
    """A note if a student's own cost, which is often her request, could be paid in full by several colleges."""
    places, applications = market.places, market.applications
    if not (places and applications and len(applications.paying_costs) > 1):
        return None
    uncapped = [id_ for id_ in places.max_places if id_ in applications.highest_costs and id_ not in places.max_total]
    if not uncapped:
        return None
    words = market.vocabulary
    who = words(f"{count(len(uncapped), 'student')} with a 'cost' could be paid it in full by several colleges")
    return f"{who}, such as '{words.label('student', min(uncapped))}'; if it is all that they need, add 'max_total'"


def _why_no_team(pool: Pool, college: str, wages: list[int]) -> str | None:
    """Why the college cannot meet its minimum, if it cannot. `wages` has each applicant's lowest, cheapest first."""
    least = pool.minimums[college]
    if len(wages) < least:
        return f"has {count(len(wages), 'acceptable applicant')}"
    cost = sum(wages[:least])
    for limit in map(pool.limits.__getitem__, pool.limits_of[college]):
        whose = "its" if limit.college else "its group's"
        if limit.counts_heads and least > limit.most:
            return f"{whose} limit allows {limit.most:,}"
        if not limit.counts_heads and cost > limit.most:
            needed, allowed = (pool.amount(units, college) for units in (cost, limit.most))
            return f"the cheapest cost {needed}, and {whose} budget allows {allowed}"
    return None


def _some(clauses: list[str]) -> str:
    return "; ".join(clauses[:_MOST_NAMED]) + ("; ..." if len(clauses) > _MOST_NAMED else "")
