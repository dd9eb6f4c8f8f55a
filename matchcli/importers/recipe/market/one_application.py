"""Students who rank nothing, as `applies_to`, `score` and `cost`. Only what differs by college is written by pair."""

from matchcli.files.text.quoting import few, quote
from matchcli.importers.draft import Draft, in_tiers
from matchcli.importers.recipe.market.applications import Pairs, fill_offers
from matchcli.importers.recipe.market.eligibility import Eligibility
from matchcli.importers.recipe.market.requests import Awards
from matchcli.importers.recipe.parts.colleges import CollegeUnits
from matchcli.importers.recipe.parts.students import Students

_NOT_ACCEPTED = -1  # a score below 0 wins nothing


def fill_applications(draft: Draft, pairs: Pairs, students: Students) -> None:
    for student, college in pairs:
        draft.students[student]["applies_to"].append(college)
    for entry in draft.students.values() if students.recipe.applies_to == "all" else ():
        entry["applies_to"] = "all"
    if idle := [id_ for id_, entry in draft.students.items() if not entry["applies_to"] and "fixed" not in entry]:
        draft.notes.append(f"no college is listed by {few(idle)}")


def fill_costs(
    draft: Draft, pairs: Pairs, students: Students, terms: dict[str, CollegeUnits], awards: Awards, who: Eligibility
) -> None:
    """Give each student her cost, and an offer where a college caps it. A college's own award stands over both."""
    paying = {id_: entry for id_, entry in draft.colleges.items() if "wages" not in entry}
    if not students.costs or not paying:
        return None
    if any(one.wage != students.costs.get(one.student) for one in students.applications):
        return fill_offers(draft, pairs, students, terms, awards, over_costs=True)
    for id_, entry in draft.students.items():
        if id_ in students.costs:
            wages = awards.wages(students.costs[id_])
            entry["cost"] = wages[0] if isinstance(wages, list) else wages
        elif len(paying) == len(draft.colleges):
            students.source.table.report(students.rows[id_], None, f"{quote(id_)} has no cost or request; fill it in")
    for college in filter(terms.__contains__, paying):
        terms[college].wage_units.update(request.unit for request in students.costs.values())
        highest = terms[college].highest_wage
        for id_ in who.admitted(college) if highest is not None else ():
            request, applies = students.costs.get(id_), not pairs or (id_, college) in pairs
            if applies and request and highest is not None and request.amount > highest:
                paying[college].setdefault("offers", {})[id_] = awards.wages(request, highest)
    return None


def fill_own_scores(draft: Draft, students: Students, who: Eligibility) -> bool:
    """Write each student's one score. Returns False if there are none, or if they differ by college."""
    scores = students.scores
    if not scores or any(one.score != scores.get(one.student) for one in students.applications):
        return False
    if students.recipe.best == "highest":
        for id_, entry in draft.students.items():
            entry["score"] = scores.get(id_, _NOT_ACCEPTED)
    elif students.applications:
        return False
    else:
        for college, entry in draft.colleges.items():
            entry["ranking"] = in_tiers((scores[id_], id_) for id_ in who.admitted(college) if id_ in scores)
    if blank := [id_ for id_ in draft.students if id_ not in scores]:
        draft.notes.append(f"read a blank score as unacceptable: {few(blank)}")
    return True
