"""The three mappings that the `matching` package takes for a hospital/resident game."""

from matchcli.files.text.document import Document
from matchcli.files.text.wording import quote, suggest
from matchcli.importers.draft import Draft


def import_dicts(residents: Document, hospitals: Document, capacities: Document) -> Draft:
    """Raises InputError for faults in the mappings themselves; the draft's validation finds the rest."""
    for document, what in ((residents, "preferences"), (hospitals, "preferences"), (capacities, "capacities")):
        document.raise_problems()
        if type(document.data) is not dict:
            raise document.refuse((), f"expected a mapping from ids to {what}, found {quote(document.data)}")
    draft = Draft()
    for one, other, lacks in ((hospitals, capacities, "capacity"), (capacities, hospitals, "preferences")):
        for id_ in one.data:
            if id_ not in other.data:
                one.report((id_,), f"{quote(id_)} has no {lacks} in {other.name}{suggest(id_, other.data)}")
        one.raise_problems()
    for id_, listed in residents.data.items():
        draft.students[id_] = {"preferences": listed}
    for id_, listed in hospitals.data.items():
        draft.colleges[id_] = {"capacity": capacities.data[id_], "ranking": [] if listed is None else listed}
    for document, section, keys in (
        (residents, "students", ()),
        (hospitals, "colleges", ()),
        (capacities, "colleges", ("capacity",)),
    ):
        for (id_,), line in document.lines((id_,) for id_ in document.data).items():
            draft.origins[section, id_, *keys] = document.name, line
    if hospitals.data and not any(hospitals.data.values()):
        advice = "if hospitals have no preferences, delete the 'ranking' keys from the market file, or use import table"
        draft.warn(hospitals.name, f"every list is empty, so nobody can be placed; {advice}")
    draft.notes.append("residents became students, and hospitals became colleges with a capacity and a ranking")
    return draft
