"""Sentences for the office on a college's criteria, as they bear on one student."""

from matchcli.model.applications import Applications, Criterion
from matchcli.model.market import Market
from matchcli.model.text import joined


def forbidden_words(market: Market, student: str, college: str, with_traits: bool = False) -> str:
    """Why the pair is forbidden. Only `with_traits` does it tell which criteria she fails, and what she has."""
    who, where = market.vocabulary.called("student", student), market.vocabulary.called("college", college)
    unmet = market.unmet_criteria(student, college)
    if not (market.applications and unmet):
        return f"{who} may not be placed at {where}."
    if not with_traits:
        return f"{who} does not meet the criteria of {where}."
    return f"{where} requires {_against_her_values(market.applications, student, who, unmet)}."


def preference_words(market: Market, student: str, college: str, with_traits: bool) -> str:
    """A sentence to add if the college favours others over her, and otherwise nothing."""
    applications = market.applications
    preference = applications and applications.favours.get(college)
    if not applications or not preference or applications.register.is_in(student, preference.favoured):
        return ""
    who, where = market.vocabulary.called("student", student), market.vocabulary.called("college", college)
    if not with_traits:
        return f" {where} puts first those who meet its stated preference."
    unmet = applications.unmet(student, preference.criteria)
    return f" {where} puts first those with {_against_her_values(applications, student, who, unmet)}."


def _against_her_values(applications: Applications, student: str, who: str, unmet: list[Criterion]) -> str:
    def one(criterion: Criterion) -> str:
        values = applications.values_of(student, criterion)
        return f"{criterion} ({f'{who} has {joined(values)}' if values else f'none is given for {who}'})"

    return joined(list(map(one, unmet)))
