"""From the applications of a table to the students' lists, and to the colleges' offers and preferences."""

from typing import Any

from matchcli.files.schema.market import Choice
from matchcli.files.tables.table import Table
from matchcli.files.text.quoting import few, quote
from matchcli.importers.draft import Draft, in_tiers
from matchcli.importers.recipe.market.requests import Awards
from matchcli.importers.recipe.parts.colleges import CollegeUnits
from matchcli.importers.recipe.parts.students import Application, Students
from matchcli.model.amounts import Amount

Pairs = dict[tuple[str, str], list[Application]]
"""Each student and college's applications, one for each wage, best first; in the order of the rows."""


def by_pair(applications: list[Application], draft: Draft) -> Pairs:
    pairs: Pairs = {}
    seen, repeated = set(), []
    for application in sorted(applications, key=lambda a: a.rank):
        pair = application.student, application.college
        key = pair, None if application.wage is None else application.wage.amount
        if key in seen:
            repeated.append(application.student)
        else:
            seen.add(key)
            pairs.setdefault(pair, []).append(application)
    if repeated:
        draft.notes.append(f"left out repeated choices of {few(dict.fromkeys(repeated))}, keeping the best")
    return dict(sorted(pairs.items(), key=lambda item: item[1][0].row[0]))


def fill_lists(draft: Draft, pairs: Pairs) -> None:
    lists: dict[str, list[tuple[Amount, Choice]]] = {id_: [] for id_ in draft.students}
    for (student, college), same in pairs.items():
        lists[student] += [(a.rank, {college: a.wage.amount} if a.wage and len(same) > 1 else college) for a in same]
    for id_, entry in draft.students.items():
        entry["preferences"] = in_tiers(lists[id_])
    if idle := [id_ for id_, entry in draft.students.items() if not entry["preferences"] and "fixed" not in entry]:
        draft.notes.append(f"no college is listed by {few(idle)}")


def fill_offers(
    draft: Draft, pairs: Pairs, students: Students, terms: dict[str, CollegeUnits], awards: Awards, over_costs: bool
) -> None:
    """Offer each student her cost at the colleges that she lists, except where a wage of their own is `over_costs`."""
    table, with_own_wage = (
        students.source.table,
        {id_ for id_, own in draft.colleges.items() if over_costs and "wages" in own},
    )
    pairs = {pair: same for pair, same in pairs.items() if pair[1] not in with_own_wage}
    paying = {college for (_, college), same in pairs.items() if any(a.wage for a in same)}
    for (student, college), same in pairs.items():
        entry, wages = draft.colleges[college], [a.wage for a in same if a.wage]
        if len(wages) < len(same) and (wages or (college in paying and "wages" not in entry)):
            blank = next(application.row for application in same if application.wage is None)
            table.report(blank, None, f"{quote(student)} has no wage or cost for {quote(college)}; fill it in")
        elif wages:
            highest = terms[college].highest_wage if college in terms else None
            offer = [wage.amount for wage in wages if highest is None or wage.amount <= highest]
            entry.setdefault("offers", {})[student] = offer if wages[1:] else awards.wages(wages[0], highest)
            draft.origins["colleges", college, "offers", student] = table.locate(same[0].row)
            if college in terms:
                terms[college].wage_units.update(wage.unit for wage in wages)
    for student, cost in students.costs.items():
        if (fixed := draft.students[student].get("fixed")) in draft.colleges and fixed not in with_own_wage:
            draft.colleges[fixed].setdefault("offers", {}).setdefault(student, [cost.amount])


def fill_preferences(draft: Draft, pairs: Pairs, table: Table, by_merit: bool) -> bool:
    """Give the colleges utilities, or rankings `by_merit`. Returns False if the table has no scores."""
    figures: dict[str, dict[str, Amount]] = {id_: {} for id_ in draft.colleges}
    kind, blank = "merit rank" if by_merit else "utility", []
    for (student, college), same in pairs.items():
        given = {a.score for a in same if a.score is not None}
        if len(given) > 1:
            table.report(same[0].row, None, f"{quote(college)} gives {quote(student)} more than one {kind}; use one")
        elif given:
            figures[college][student] = given.pop()
        else:
            blank.append(f"{student} at {college}")
    if not any(figures.values()):
        return False
    for entry, own in _holders(draft, figures, pairs):
        if by_merit:
            entry["ranking"] = in_tiers((rank, student) for student, rank in own.items())
        else:
            entry["utilities"] = own
    if blank:
        draft.notes.append(f"read a blank {kind} as unacceptable: {few(blank)}")
    return True


def _holders(
    draft: Draft, figures: dict[str, dict[str, Amount]], pairs: Pairs
) -> list[tuple[dict[str, Any], dict[str, Amount]]]:
    """Each entry that gets preferences, and its figures. They stand on a group if its colleges agree on everyone."""
    holders, alone = [], dict(figures)
    for entry in draft.groups.values():
        merged = {student: figure for id_ in entry["colleges"] for student, figure in figures[id_].items()}
        applications = ((student, id_) for id_ in entry["colleges"] for student in merged if (student, id_) in pairs)
        if all(figures[id_].get(student) == merged[student] for student, id_ in applications):
            holders.append((entry, merged))
            for id_ in entry["colleges"]:
                del alone[id_]
    return holders + [(draft.colleges[id_], own) for id_, own in alone.items()]
