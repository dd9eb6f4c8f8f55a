"""Who qualifies where: she applies there, meets the college's criteria, and is acceptable to it."""

from collections import Counter

from matchcli.model.market import Market, Student


def qualified_for(market: Market, student: Student) -> list[str]:
    """The colleges for which the student qualifies."""
    id_, colleges = student.id, market.colleges
    return [college for college in dict(student.contracts) if id_ in colleges[college].scores]


def count_qualified(market: Market) -> Counter[str]:
    """How many students qualify at each college."""
    applicants: dict[str, list[str]] = {id_: [] for id_ in market.colleges}
    for id_, student in market.students.items():
        for college, _ in student.contracts:
            applicants[college].append(id_)
    # Striking the applicants off a college's scores is twice as fast as looking each of them up.
    return Counter({c.id: len(c.scores) - len(c.scores.keys() - applicants[c.id]) for c in market.colleges.values()})
