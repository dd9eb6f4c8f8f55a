"""The workbook that an office fills in, as far as its writer and its reader must agree."""

from typing import NamedTuple

INSTRUCTIONS, STUDENTS, COLLEGES, CRITERIA = "Instructions", "Students", "Colleges", "Criteria"
GROUPS, SCORES, SETTINGS = "Groups", "Scores", "Settings"
CHOICES = tuple(f"Choice {number}" for number in range(1, 6))
HEADINGS = {
    STUDENTS: ("Student", "Name", "Email", *CHOICES, "Score", "Cost", "Least cost", "Most places", "Most in all"),
    COLLEGES: ("College", "Name", "Seats", "Budget", "Minimum", "Group", "Award"),
    CRITERIA: ("College", "Column", "Test", "Value", "Kind"),
    GROUPS: ("Group", "Seats", "Budget"),
    SCORES: ("College", "Student", "Score"),
    SETTINGS: ("Setting", "Value", "Meaning"),
}
IS_ONE_OF, AT_LEAST, AT_MOST = TESTS = ("is one of", "at least", "at most")
REQUIRED, PREFERRED = KINDS = ("required", "preferred")


class Setting(NamedTuple):
    """One row of the settings. If it has no `choices`, its value is free text."""

    label: str
    meaning: str
    choices: tuple[str, ...] = ()


RULE = Setting(
    "Rule",
    "How a college chooses among students who cost different amounts. order: it goes down its list, and takes each "
    "student who still fits, as most funds do. line: it stops at the first who does not fit. total, or empty: it wants "
    "the highest sum of scores.",
    ("order", "line", "total"),
)
BEST_SCORE = Setting(
    "Best score", "Whether the highest score is best, as it is if empty, or the lowest.", ("highest", "lowest")
)
UNIT = Setting("Unit", "What budgets and costs are counted in, such as £, hours or seats.")
UNLISTED_COLLEGES = Setting(
    "Colleges not chosen",
    "With last, a student would rather have any college than no place. Otherwise only their own choices count.",
    ("never", "last"),
)
UNSCORED_STUDENTS = Setting(
    "Students not scored",
    "With last, a college accepts applicants whom the sheet Scores leaves out, after all the others.",
    ("never", "last"),
)
WORDS = {
    "student": Setting("Word for student", "Your own word for reports and letters, such as applicant."),
    "college": Setting("Word for college", "Such as fund, project or club."),
    "group": Setting("Word for group", "Such as supervisor or department."),
    "wage": Setting("Word for wage", "What a student's cost is called, such as award or stipend."),
}
ALL_SETTINGS = (RULE, UNIT, BEST_SCORE, UNLISTED_COLLEGES, UNSCORED_STUDENTS, *WORDS.values())
