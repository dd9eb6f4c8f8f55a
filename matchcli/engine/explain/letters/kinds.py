"""The facts that a letter can state, and the sentence for each kind, in the order in which they are told."""

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from matchcli.model.amounts import Amount
from matchcli.model.applications import Criterion
from matchcli.model.market import Basis


class Obstacle(Enum):
    """What kept a student from a college. `[a|b]` is the singular and the plural."""

    FULL = "{colleges} [was|were] full."
    GROUP_FULL = "{colleges} [comes|come] under {groups}, whose places were all taken."
    TOO_LITTLE_LEFT = "Too little was left to take you at {colleges}."
    ALL_GIVEN_OUT = "{colleges} had given out all [its|their] money."
    NO_PLACES = "{colleges} had no place to give out."
    GROUP_HAS_NO_PLACES = "{colleges} [comes|come] under {groups}, which left no place to give out."
    WAITS_BEHIND = "{colleges} [goes|go] strictly in order, and someone ahead of you did not get a place there either."
    TIE_DID_NOT_FIT = "{colleges} had no room for all who were level with you."
    TOO_FEW = "{colleges} did not run, as too few {students} were left who wanted [it|them]."
    NO_ROOM_FOR_A_TEAM = (
        "{colleges} did not run, though enough {students} wanted [it|them]: the limit of {groups} left no room for "
        "another team."
    )
    TEAM_TOO_DEAR = "{colleges} did not run, as [it|they] could not afford a whole team."
    CLOSED = "{colleges} did not run."
    BETTER_AT_A_SISTER = (
        "{colleges} [is|are] decided together with your own place, where your application was stronger."
    )
    NO_CLAIM = "Your score at {colleges} did not give you a claim to a place."
    UNACCEPTABLE = "You were not among those whom {colleges} could accept."
    NOT_ELIGIBLE = "{colleges} had no place for which you were eligible."
    FORBIDDEN = "The rules did not allow you to be placed at {colleges}."
    OVER_HER_TOTAL = "{colleges} would have taken you over the {most} that you may have in all."
    CRITERIA_UNMET = "You did not meet the criteria of {colleges}."
    NONE_SHOWN = "You were not given a place at {colleges}."


class Decider(Enum):
    """What decided that others had the room."""

    ALL_HIGHER = "Everyone placed {where}{promised} {higher}."
    SOME_HIGHER = "Making room {where} would have meant turning away someone who {higher}."
    PREFERENCE = "Others came before you {where}, as they met a stated preference."
    LOTTERY_IN_A_TIE = "You were tied with others {where}, and the lottery put them ahead of you."
    LOTTERY_ALONE = "Places {where} went by lottery, and others drew luckier numbers than you."
    GOAL = "You had as good a claim as others {where}, and this allocation was chosen with the aim of {aim}."
    TIE = "You were tied with others {where}, and there was not room for all of you."
    SOME_AS_HIGH = "Making room {where} would have meant turning away someone whose claim was at least as strong."
    SCORES_ADD_UP_TO_MORE = (
        "Making room {where} would have meant turning away others whose scores add up to more than yours."
    )
    SCORES_ADD_UP_TO_AS_MUCH = (
        "Making room {where} would have meant turning away others whose scores add up to at least as much as yours."
    )
    JOINT_CLAIM = (
        "Making room {where} would have meant turning away others who together had at least as strong a claim."
    )
    SEVERAL_OTHERS = "Making room {where} would have meant turning away more than one other {student}."


class Shortfall(Enum):
    """Why a student's wage at her own college is not higher."""

    OVER_HER_TOTAL = "More would have taken you over the {most} that you may have in all."
    TOO_LITTLE_LEFT = "Too little was left to give you more."
    AFTER_HIGHER_SCORES = "Too little was left to give you more, after those who scored higher than you."
    AFTER_OTHERS = "Too little was left to give you more, after those whose claim was at least as strong."


TIES = (Decider.LOTTERY_IN_A_TIE, Decider.LOTTERY_ALONE, Decider.GOAL, Decider.TIE)
DRAW_OVERRULED = (
    "The lottery did not hold for you at {colleges}: someone with a worse number, and no stronger claim, came first."
)
IN_ROUNDS = "Places were given in rounds: first places before second ones."
CHEAPER_ONES = "Those below you who got a place {where} needed less, so there was still room for them."

_AS_AWARDS: dict[Obstacle | Decider | str, str] = {
    Obstacle.FULL: "{colleges} had given out all [its|their] awards.",
    Obstacle.GROUP_FULL: "{colleges} [comes|come] under {groups}, whose awards had all been given out.",
    Obstacle.TOO_LITTLE_LEFT: "Too little was left for your award at {colleges}.",
    Obstacle.NO_PLACES: "{colleges} had no award to give out.",
    Obstacle.GROUP_HAS_NO_PLACES: "{colleges} [comes|come] under {groups}, which left no award to give out.",
    Obstacle.WAITS_BEHIND: (
        "{colleges} [goes|go] strictly in order, and someone ahead of you did not get an award there either."
    ),
    Obstacle.BETTER_AT_A_SISTER: (
        "{colleges} [is|are] decided together with your own award, where your application was stronger."
    ),
    Obstacle.NO_CLAIM: "Your score at {colleges} did not give you a claim to an award.",
    Obstacle.NOT_ELIGIBLE: "{colleges} had no award for which you were eligible.",
    Obstacle.FORBIDDEN: "The rules did not allow you an award from {colleges}.",
    Obstacle.NONE_SHOWN: "You were not given an award from {colleges}.",
    Decider.ALL_HIGHER: "Everyone who got an award {where}{promised} {higher}.",
    Decider.PREFERENCE: "A donor's preference put others ahead of you {where}.",
    Decider.LOTTERY_ALONE: "Awards {where} went by lottery, and others drew luckier numbers than you.",
    Decider.TIE: "You were tied with others {where}, and there was not enough for all of you.",
    IN_ROUNDS: "Awards were given in rounds: first awards before second ones.",
    CHEAPER_ONES: "Those below you who got an award {where} needed less, so there was still enough for them.",
}


def sentence_for(kind: Obstacle | Decider | str, of_awards: bool) -> str:
    """The sentence of this kind. Someone who applied once for money reads `of_awards`, and not of places."""
    plain = kind if isinstance(kind, str) else kind.value
    return _AS_AWARDS.get(kind, plain) if of_awards else plain


class Fact(NamedTuple):
    """Why a student is not at one college that she prefers.

    `group` is set if the limit that stood in the way is a group's. If money did, her place would have `cost` more than
    was `left`. A college with too few students was `short` of the `least` that it needs. The next three fields qualify
    the `decider`: what the scores were stated as, whether some places were promised in advance, and whether students
    below her fitted because they cost less. `unmet` has the college's criteria that she does not meet.
    If it `has_other_rounds`, the fact is of one round, and the college gave places in others too.
    """

    college: str
    obstacle: Obstacle
    group: str | None = None
    cost: Amount = 0
    left: Amount = 0
    least: int = 0
    short: int = 0
    decider: Decider | None = None
    basis: Basis = "nothing"
    has_promises: bool = False
    cheaper_ones_fitted: bool = False
    unmet: Sequence[Criterion] = ()
    has_other_rounds: bool = False
