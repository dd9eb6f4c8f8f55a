"""Who qualifies where: she applies there, meets the college's criteria, and is acceptable to it."""

from collections import Counter

from matchcli.model.market import Market, Student


def qualified_for(market: Market, student: Student) -> list[str]:
    """The colleges for which the student qualifies."""
    id_, colleges = student.id, market.colleges
    return [college for college in dict(student.contracts) if id_ in colleges[college].scores]


def count_qualified(market: Market) -> Counter[str]:
    """How many students qualify at each college."""
    return Counter(college for student in market.students.values() for college in qualified_for(market, student))
