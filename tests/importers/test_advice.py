"""Every answer that an import offers is followed, and the recipe must then say what the answer's words say.

`MEANINGS` is a second reading of those words, which never looks at an answer's options. An answer that it does not
know fails, so that no new advice goes untested.
"""

import re
from dataclasses import dataclass

import pytest

from matchcli import InputError, import_table
from matchcli.files.tables.cells import comparable
from matchcli.files.text.source import Source
from matchcli.importers.dialogue.blanks import question_for
from matchcli.importers.recipe.format.recipe_file import read_recipe
from tests.importers.offices import ways_to_answer
from tests.importers.table_sets import TABLE_SETS


@dataclass
class Outcome:
    imported: object
    error: str
    questions: list
    text_for: object

    @property
    def recipe(self):
        return read_recipe(Source("recipe.yaml", self.text_for("recipe.yaml").encode()))[0]


def outcome(tables, flags):
    questions, recipes, options = [], [], [*tables.get("options", ()), *flags]
    try:
        imported = import_table(
            **tables | {"options": options},
            ask=lambda question, _: questions.append(question),
            on_recipe=recipes.append,
        )
    except InputError as error:
        return Outcome(None, str(error), questions, None)
    return Outcome(imported, "", questions, recipes[0])


def quoted(text):
    return re.findall(r"(?<!\w)'(.*?)'(?![\w])", text) + [f"#{number}" for number in re.findall(r"column (\d+)", text)]


class Followed:
    """An answer that was followed, with the recipe that came of it. `about` has the columns that it may speak of."""

    def __init__(self, question, answer, given, before, after):
        self.r, self.s, self.c = after.recipe, after.recipe.students, after.recipe.colleges
        self.question, self.given, self.named = question, given, quoted(answer.words)
        self.about = self.named or quoted(answer.topic) or quoted(question.full_text)
        self.topic, self.before, self.after = next(iter(quoted(answer.topic)), None), before, after
        self.parts = list(self.r.tables().values())

    def has(self, *labels):
        """Whether one of these columns is one that the answer is about."""
        return any(label in self.about for label in labels)

    def anywhere(self, key):
        return [one for part in self.parts for one in getattr(part, key, None) or ()]

    def is_left_out(self):
        return self.has(*self.anywhere("ignore")) or any(label.startswith("#") for label in self.anywhere("ignore"))

    def is_unchanged(self):
        return self.before.imported is None or self.before.imported.file == self.after.imported.file

    def rule(self, key="criteria"):
        """The criterion on the column that the answer is about."""
        about = [self.topic] if self.topic else self.about[:1]
        return next((rule for rule in getattr(self.c, key) if rule.columns == about), None)

    def criteria_are_as_shown(self):
        shown = [
            (*quoted(line)[:2], "preferred" in line.split(":")[1], "at least" in line, "at most" in line)
            for line in self.question.details
        ]
        stated = [
            (
                rule.columns[0],
                rule.student,
                rule in self.c.favours,
                bool(rule.from_ and not rule.to),
                bool(rule.to and not rule.from_),
            )
            for rule in self.c.criteria
        ]
        return set(shown) <= set(stated)

    def drops(self, value):
        return any(
            comparable(value) in map(comparable, values) for part in self.parts for values in part.without.values()
        )

    def score(self, best):
        return self.has(*self.s.score, *self.s.choice_scores) and self.s.best == best

    def lists(self):
        return [part.choices or [part.ranking] for part in self.parts if getattr(part, "has_lists", False)]


MEANINGS = {
    "that is right": lambda f: f.is_unchanged() and f.criteria_are_as_shown(),
    "that is so|that order is right|go on without it|leave it out|by .*without --ask": Followed.is_unchanged,
    "that is so, and the criterion stands": lambda f: f.is_unchanged() and f.has(*f.c.seldom_met),
    r"leave (this|these|this whole) columns? out": Followed.is_left_out,
    "none of them matters|each is one person, so leave that column out": Followed.is_left_out,
    # Rows
    "leave out the rows with '.*'": lambda f: all(map(f.drops, f.named)),
    "leave out the rows with a blank|leave out such colleges": lambda f: f.drops(""),
    "leave out the rows with .*, which I pick": lambda f: all(map(f.drops, f.given)),
    "keep every row": lambda f: not any(f.has(*part.without) for part in f.parts),
    "leave out (the row|these rows)|its row is left out": lambda f: f.has(*f.anywhere("skip_rows")),
    "it is a (student|college)": lambda f: f.has(*f.anywhere("keep_rows")),
    "leave out the cell": lambda f: f.anywhere("skip_cells"),
    "its rows add up to one college": lambda f: f.c.repeats == "add",
    "only '.*' counts": lambda f: f.has(*(part.sheet for part in f.parts)),
    "all the sheets .* as one table": lambda f: set(f.about) <= set(f.anywhere("sheets")),
    # Who a row is
    "by '.*'": lambda f: f.s.id == f.named,
    "I name its column": lambda f: f.given[0] in (*f.anywhere("id"), f.c.group, f.s.type),
    "each is one person, whose later answer counts": lambda f: f.s.duplicates in ("last", "latest"),
    "each is one person, whose first answer counts": lambda f: f.s.duplicates == "first",
    "each row is a review, and the mean .*": lambda f: f.s.duplicates == "reviews",
    "they are different people": lambda f: f.s.duplicates == "apart" or f.is_unchanged(),
    "they are different people, told apart by .*": lambda f: f.has(*f.s.id),
    "they are one person": lambda f: f.has(*f.s.id),
    # Cells
    "it means the same as an empty cell": lambda f: f.has(*f.anywhere("blank")),
    "it means '.*'": lambda f: any(f.has(*part.spellings.values()) for part in f.parts),
    r"it means (a|another) \w+|it is a misspelling|it is one of the \w+": lambda f: any(
        f.given[0] in part.spellings.values() for part in f.parts
    ),
    "decimals follow a comma": lambda f: f.s.decimal == "comma",
    "decimals follow a point": lambda f: f.s.decimal == "point",
    ".*, which gives '.*'": lambda f: f.named[-1][:3] in str(f.after.imported.file) + str(f.after.imported.reading),
    # Lists
    "I name the columns of choices, best first|it is a header, and I name the choices": lambda f: (
        len(f.given) in map(len, f.lists())
    ),
    "they are choices, and '.*' is best": lambda f: any(f.has(own[0]) for own in f.lists()),
    "these are all, in this order": lambda f: f.s.choices == [label for label in f.about if label in f.s.choices],
    "it is a further choice, after the others": lambda f: f.has(f.s.choices[-1]),
    "it is the very first choice": lambda f: f.has(f.s.choices[0]),
    "they are in order, best first|a student's earlier rows are better": lambda f: not (f.s.all_tied or f.s.applies_to),
    "all on a list are equally good|they are all equally good": lambda f: f.s.all_tied or f.s.applies_to == "listed",
    "it is (the|each) student's (own )?order.*": lambda f: f.has(f.s.rank),
    "the highest number is best": lambda f: any(getattr(p, "grid", None) and p.grid_holds == "scores" for p in f.parts),
    "the lowest number is best": lambda f: any(getattr(p, "grid", None) and p.grid_holds == "ranks" for p in f.parts),
    "I give those that are acceptable, best first": lambda f: sorted(f.s.levels, key=f.s.levels.get) == f.given,
    "the first row is 0": lambda f: f.c.numbered_from == 0,
    "it is a college too": lambda f: f.has(*f.s.grid),
    "(they|these placements) are promised": lambda f: f.has(*f.anywhere("fixed"), *f.s.fixed_if),
    "(they|these placements) are ruled out": lambda f: f.has(*f.anywhere("forbidden"), *f.s.forbidden_if),
    "there are no choices: everyone applies to every college": lambda f: f.s.applies_to == "all",
    "they have no order, and a larger award is better": lambda f: f.s.applies_to == "listed",
    "a larger award is better": lambda f: f.s.applies_to or f.s.larger_first,
    "the size of an award does not matter": lambda f: not (f.s.applies_to or f.s.larger_first),
    # Scores and categories
    "'.*' is the score|it is a score.* highest .*": lambda f: f.score("highest"),
    "'.*' is the order of merit, lowest best|it is a rank by .* lowest is best": lambda f: f.score("lowest"),
    "it is a grade .*": lambda f: f.score("lowest") and sorted(f.s.scale, key=f.s.scale.get) == f.given,
    "the score is the sum of [^ ]*(.*')?": lambda f: (
        set(f.named) == set(f.s.score or f.s.choice_scores) and not f.s.combine
    ),
    "the score is the sum of .*, and a blank counts as 0|it counts as 0, .*": lambda f: f.s.combine == "sum",
    "the score is their sum, with weights": lambda f: len(f.s.score) == len(f.given) and f.s.combine != "mean",
    "the score is the mean .*|a reviewer gave no score, .*": lambda f: f.s.combine == "mean" and len(f.s.score) > 1,
    "the student is not accepted without it, .*": lambda f: f.s.combine == "complete",
    "it is a category, .*": lambda f: f.has(f.s.type) and f.r.types[: len(f.given)] == f.given,
    "I will put them in order": lambda f: f.r.types == f.given,
    "'.*' comes first": lambda f: f.has(f.r.types[0]),
    "it goes down its list, best first, .*": lambda f: f.r.rule == "order",
    "it goes down its list, and stops .*": lambda f: f.r.rule == "line",
    "it wants the highest sum .*": lambda f: f.r.rule == "total",
    # Amounts
    "(it|'.*') is how many each can take": lambda f: f.has(f.c.capacity),
    "(it|'.*') is what each can spend": lambda f: f.has(f.c.budget),
    "all of '.*' is there to give": lambda f: f.has(f.c.budget, f.c.capacity),
    "(it|'.*') is what each pays a student": lambda f: f.has(f.c.wage, *f.c.wage_by_type),
    "(it|'.*') is what each student (costs|asks for).*|it is the room that a student takes": lambda f: f.has(f.s.cost),
    "'.*' counts students, .*|it is the most students that each takes, .*": lambda f: (
        f.has(f.c.capacity) and f.c.capacity_counts == "students"
    ),
    "it is the number of awards, .*|it is shared equally among as many .*": lambda f: (
        f.has(f.c.capacity) and f.c.equal_shares
    ),
    "it is shared equally among a number of awards, .*": lambda f: f.c.equal_shares and f.c.default_capacity == 2,
    "it is the most that each pays one student, .*": lambda f: f.has(f.c.highest_wage),
    "it is the least part .*": lambda f: f.has(f.s.least_cost),
    "it is the most that a student's awards may add up to": lambda f: f.has(f.s.max_total),
    "it is the most (awards|places) that a student may have": lambda f: f.has(f.s.max_places),
    "with fewer students than that, .*": lambda f: f.has(f.c.minimum),
    "'.*' has the fewest and the most students .*": lambda f: f.c.minimum == f.c.capacity == f.named[0],
    "(leave it out; )?every college (has the same number of|with a blank has this many) seats": lambda f: (
        f.c.default_capacity == 2
    ),
    "each fund gives one award": lambda f: f.c.default_capacity == 1 and f.c.capacity_counts == "students",
    "each can take the same number of students": lambda f: f.has(f.c.group) and f.c.default_group_capacity == 2,
    "there is one fund, to which everyone applies": lambda f: (f.c.default_budget, f.s.applies_to) == (2000, "all"),
    "every award has the same size, .*": lambda f: f.c.default_wage == 2000,
    "one": lambda f: f.s.default_max_places == 1 and f.is_unchanged(),
    "several, .*": lambda f: f.s.default_max_places == 2,
    # Criteria
    "students may only go where they fit": Followed.criteria_are_as_shown,
    "anyone may apply anywhere|none of them is a criterion": lambda f: (
        not any(f.has(*rule.columns) for rule in f.c.criteria)
    ),
    "it is no criterion; leave it out": lambda f: f.rule() is None and f.topic in f.c.ignore,
    "it is required": lambda f: f.rule("open_to") and not f.rule("favours"),
    "it is only preferred: .*": lambda f: f.rule("favours") and not f.rule("open_to"),
    "a no here asks for a student's no": lambda f: (
        f.rule().match_no is not False and (f.rule().match_no or "requir" not in f.topic)
    ),
    "it tests another of the students' columns": lambda f: f.rule().student == f.given[0],
    "it says which students may apply": lambda f: f.rule("open_to").among and f.rule().student == f.given[0],
    "the student's '.*' is one of these.*": lambda f: f.rule().among and f.has(f.rule().student),
    "the student's '.*' is at least this.*|it is the lowest value .*": lambda f: f.rule().from_ and not f.rule().to,
    "the student's '.*' is at most this.*|it is the highest value .*": lambda f: f.rule().to and not f.rule().from_,
    "the student's '.*' lies in this range.*|it is the values with .*": lambda f: (
        f.rule().to and f.rule().to == f.rule().from_
    ),
}


def given_in(answer, flags):
    """What was filled in for the answer's blank."""
    blank, own = answer.blank, [value for _, value in flags[len(answer.flags) :]]
    if blank and blank.joined:
        return [
            item
            for item in sorted(blank.items, key=own[0].find)
            if item in re.findall(r'(?<=")[^"]+(?=")|[^,"]+', own[0])
        ]
    return [value.removeprefix(blank.prefix).removesuffix(blank.suffix) for value in own]


def finished(tables, flags, depth=2):
    """The outcome with these options, after the first answers that get past any stops."""
    result = outcome(tables, flags)
    assert not re.search(r"cannot be followed|^--|no column is named '(?!budget)", result.error), (flags, result.error)
    for question in result.questions[:1] if depth and not result.imported else ():
        for answer, more in ways_to_answer(question):
            if "leave" not in answer.words and (further := finished(tables, [*flags, *more], depth - 1)).imported:
                return further
    return result


def follow_all_advice(tables, earlier, seen):
    """Follow each answer to each question. After an answer to a stop or on criteria, go on with the new questions."""
    before, followed = outcome(tables, earlier), 0
    for question in [question for question in before.questions if question.message not in seen]:
        seen.add(question.message)
        for answer, flags in ways_to_answer(question):
            meanings = [meaning for words, meaning in MEANINGS.items() if re.fullmatch(words, answer.words)]
            assert meanings, f"nothing checks the answer: {answer.words}"
            assert not answer.blank or answer.blank.kind == "weights" or question_for(answer.blank)[-1] in "?."
            after = finished(tables, [*earlier, *flags])
            if after.imported:
                followed += 1
                assert question.message not in [other.message for other in after.questions], answer
                assert meanings[-1](Followed(question, answer, given_in(answer, flags), before, after)), (
                    question.text,
                    answer,
                    flags,
                )
            if len(earlier) < 2 and not (before.imported and answer.topic):
                followed += follow_all_advice(tables, [*earlier, *flags], seen)
    return followed


@pytest.mark.parametrize("name", TABLE_SETS)
def test_the_recipe_says_what_each_answer_says(name):
    first = outcome(TABLE_SETS[name], [])
    followed = follow_all_advice(TABLE_SETS[name], [], set())
    assert followed or not (first.imported and first.questions)
