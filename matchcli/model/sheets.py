"""Our own workbook, as far as its writer and its reader must agree. Its first sheet reads back as a matching."""

import re

from matchcli.model.vocabulary import Vocabulary

ALLOCATION, UNPLACED, REASONS, SUMMARY, LOTTERY, METHOD = FIXED_TITLES = (
    "Allocation",
    "Unplaced",
    "Reasons",
    "Summary",
    "Lottery",
    "Method",
)
PLAIN_TITLES = "Colleges", "Groups"
SOLVER, GOAL, VALUE, BOUND, FINGERPRINT = "Solver", "Goal", "Its value", "Its bound", "Fingerprint of the placements"
FIRST_SEED, FIRST_STUDENTS = "Seed of the given lottery", "Students in the given lottery"
OVERRULED = "Students for whom the lottery did not hold"


def worded_titles(words: Vocabulary) -> tuple[str, str]:
    """The titles of the sheets of colleges and of groups: in the office's words, if sheets can be called so."""
    titles = words(PLAIN_TITLES[0]), words(PLAIN_TITLES[1])
    is_distinct = len({title.casefold() for title in (*titles, *FIXED_TITLES, "History")}) == len(FIXED_TITLES) + 3
    can_be_titles = all(re.fullmatch(r"\w[\w -]{0,30}", title) for title in titles)
    return titles if is_distinct and can_be_titles else PLAIN_TITLES


def view_titles(words: Vocabulary) -> tuple[str, str]:
    """The titles of the sheets that show several places by student and by college."""
    titles = words("By student"), words("By college")
    can_be_titles = all(re.fullmatch(r"\w[\w -]{0,30}", title) for title in titles)
    is_distinct = len({title.casefold() for title in (*titles, *worded_titles(words))}) == 4
    return titles if is_distinct and can_be_titles else ("By student", "By college")
