"""The mappings that the `matching` package takes: three for hospitals and residents, five for student allocation.

Faults in the mappings themselves raise InputError here; the draft's validation finds the rest.
"""

from matchcli.files.text.document import Document
from matchcli.files.text.quoting import quote, suggest, unknown_id
from matchcli.importers.draft import Draft


def import_dicts(residents: Document, hospitals: Document, capacities: Document) -> Draft:
    _require_mappings((residents, "preferences"), (hospitals, "preferences"), (capacities, "capacities"))
    _require_same_ids(hospitals, "preferences", capacities)
    draft = Draft()
    for id_, listed in residents.data.items():
        draft.students[id_] = {"preferences": listed}
    for id_, listed in hospitals.data.items():
        draft.colleges[id_] = {"capacity": capacities.data[id_], "ranking": [] if listed is None else listed}
    _locate(draft, residents, "students")
    _locate(draft, hospitals, "colleges")
    _locate(draft, capacities, "colleges", "capacity")
    if hospitals.data and not any(hospitals.data.values()):
        advice = "if hospitals have no preferences, delete the 'ranking' keys from the market file, or use import table"
        draft.warn(hospitals.name, f"every list is empty, so nobody can be placed; {advice}")
    draft.notes.append("residents became students, and hospitals became colleges with a capacity and a ranking")
    return draft


def import_allocation_dicts(
    students: Document, supervisors: Document, offered_by: Document, capacities: Document, limits: Document
) -> Draft:
    """The draft of a market in which supervisors are groups. `offered_by` has each project's supervisor.

    `capacities` are the projects', and `limits` the supervisors'.
    """
    _require_mappings((students, "preferences"), (supervisors, "preferences"), (offered_by, "supervisors"))
    _require_mappings((capacities, "capacities"), (limits, "capacities"))
    _require_same_ids(offered_by, "supervisor", capacities)
    _require_same_ids(supervisors, "preferences", limits)
    draft = Draft({id_: {"preferences": listed} for id_, listed in students.data.items()})
    for project, written in offered_by.data.items():
        draft.colleges[project], id_ = {"capacity": capacities.data[project]}, str(written)
        if id_ in supervisors.data:
            entry = {"colleges": [], "max_students": limits.data[id_], "ranking": supervisors.data[id_] or []}
            draft.groups.setdefault(id_, entry)["colleges"].append(project)
        else:
            offered_by.report((project,), unknown_id("supervisor", id_, supervisors.data))
    offered_by.raise_problems()
    _locate(draft, students, "students")
    _locate(draft, capacities, "colleges")
    _locate(draft, supervisors, "groups")
    _locate(draft, limits, "groups", "max_students")
    draft.notes.append("projects became colleges, and supervisors became groups with a limit and a ranking")
    return draft


def _require_mappings(*documents: tuple[Document, str]) -> None:
    for document, what in documents:
        document.raise_problems()
        if type(document.data) is not dict:
            raise document.refuse((), f"expected a mapping from ids to {what}, found {quote(document.data)}")


def _require_same_ids(document: Document, what: str, capacities: Document) -> None:
    for one, other, lacks in ((document, capacities, "capacity"), (capacities, document, what)):
        for id_ in one.data:
            if id_ not in other.data:
                one.report((id_,), f"{quote(id_)} has no {lacks} in {other.name}{suggest(id_, other.data)}")
        one.raise_problems()


def _locate(draft: Draft, document: Document, section: str, *keys: str) -> None:
    for (id_,), line in document.lines((id_,) for id_ in document.data).items():
        draft.origins[section, id_, *keys] = document.name, line
