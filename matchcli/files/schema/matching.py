"""The matching file as Pydantic schemas. Other keys are ignored, so every solver's output is one."""

from typing import Annotated, Any, NotRequired

from pydantic import ConfigDict, with_config
from pydantic_core import core_schema
from typing_extensions import TypedDict

from matchcli.files.schema.fields import AS_TYPED, ID, UTILITY, Id, ValidatedBy, either, expected, mapping_of
from matchcli.model.amounts import Amount

# A negative wage is read too: it is a wage that is not on offer, which is a verdict.
_WAGE = core_schema.nullable_schema(UTILITY)
_PLACE = core_schema.nullable_schema(
    either(*AS_TYPED, mapping_of(_WAGE), otherwise=expected("a college or {college: wage}"))
)


class PlacementEntry(TypedDict):
    """One student's place. The wage may be left out where only one is possible.

    Where students may have several places, `round` says which of hers this is. Elsewhere it is not read.
    """

    student: Id
    college: Annotated[str | None, ValidatedBy(core_schema.nullable_schema(ID))]
    wage: NotRequired[Annotated[Amount | None, ValidatedBy(_WAGE)]]
    round: NotRequired[Any]


@with_config(ConfigDict(title="matchcli matching, as a list"))
class MatchingList(TypedDict):
    matching: list[PlacementEntry]


@with_config(ConfigDict(title="matchcli matching, by student"))
class MatchingMap(TypedDict):
    matching: Annotated[dict[str, str | dict[str, Amount | None] | None], ValidatedBy(mapping_of(_PLACE))]


MatchingFile = MatchingList | MatchingMap
