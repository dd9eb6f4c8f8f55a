"""From a fault that the builder found in a table to the question that would settle it."""

from dataclasses import replace
from difflib import get_close_matches

from matchcli.files.tables.mapping import called
from matchcli.files.tables.table import Fault
from matchcli.importers.propose.colleges import costs, limits
from matchcli.importers.propose.colleges.id_column import SAME_CAPACITY
from matchcli.importers.propose.context.guess import AnyGuess, StudentsGuess
from matchcli.importers.propose.students import identity
from matchcli.model.errors import Problem
from matchcli.model.questions import Answer, Blank, Question

_MOST_COMPARED = 5000


class Remedies:
    """Makes the questions. `known` has the ids of each kind, such as college, and `ids` has each row's student."""

    def __init__(self, students: StudentsGuess, ids: list[str], known: dict[str, list[str]]) -> None:
        self._students, self._ids, self._known = students, ids, known

    def question(self, guess: AnyGuess, problem: Problem, fault: Fault) -> Question | None:
        column = called(guess.table, fault.column.number)[0] if fault.column else None
        answers = self._answers(guess, fault)
        is_all_wrong = column is not None and fault.kind.startswith(("unknown", "number")) and column.role != "college"
        if column and is_all_wrong and not guess.is_mapped(column, column.role or ""):
            answers.append(guess.answer("leave this whole column out", "ignore", column))
        if fault.kind == "seats and pay":
            for seats in (one for one in guess.taken("capacity") if not guess.is_mapped(one, "capacity")):
                answers.append(
                    guess.answer(f"'{seats.label}' counts students, whatever they are paid", "max_students", seats)
                )
            wages = [(g, c) for g in (guess, self._students) for c in g.taken("wage") if not g.is_mapped(c, "wage")]
            answers += [one.answer("only the seats count", "ignore", column) for one, column in wages[:1]]
        if fault.kind == "range" and column and column.role == "capacity" and not guess.is_mapped(column, "capacity"):
            answers.append(limits.as_a_range(guess, column))
        if fault.kind == "no wage":
            answers += [
                guess.answer(f"it is shared equally among as many as '{seats.label}' says", "shares", seats)
                for seats in guess.taken("capacity")
                if not guess.is_mapped(seats, "capacity")
            ]
            answers += costs.ways_to_pay(self._students, False)
        where = f"in {guess.show(column)}: " if column else ""
        return Question(problem.file or "", where + problem.message, answers, problem.line) if answers else None

    def _answers(self, guess: AnyGuess, fault: Fault) -> list[Answer]:
        value, nothing = fault.value, Answer("it means the same as an empty cell", [("--blank", fault.value)])
        match fault.kind:
            case "unknown college" | "unknown student" | "unknown group":
                return [*self._meanings(value, fault.kind.split()[1]), nothing]
            case "unknown type":
                return self._meanings(value, "type")
            case "unknown owner":
                return [
                    *self._meanings(value, "group" if guess.taken("group") else "college"),
                    Answer("its row is left out", [("--skip-row", value)]),
                ]
            case "stray cell":
                return [Answer("leave out the cell", [("--skip-cell", f"{guess.part}.{c}") for c in value.split(",")])]
            case "number":
                return [nothing]
            case "mark":
                return [Answer(f"decimals follow a {mark}", [("--decimal", mark)]) for mark in ("point", "comma")]
            case "student twice":
                return identity.answers_to_repeats(self._students, self._ids, "last")
            case "college twice":
                return [Answer("its rows add up to one college", [("--repeats", "add")])]
            case "no limit":
                blank = (
                    [Answer("leave out such colleges", [("--without", f"colleges.{fault.column.label}=")])]
                    if fault.column
                    else []
                )
                return [replace(SAME_CAPACITY, words="every college with a blank has this many seats"), *blank]
            case "no id" if fault.column:
                return [Answer("rows without one are left out", [("--without", f"{guess.part}.{fault.column.label}=")])]
        return []

    def _meanings(self, value: str, kind: str) -> list[Answer]:
        known = self._known[kind]
        near = get_close_matches(value, known[:_MOST_COMPARED], 2, 0.6)
        others = Answer(
            f"it means {'another' if near else 'a'} {kind}", blank=Blank("one", "--means", f"{value}=", known)
        )
        return [*(Answer(f"it means '{name}'", [("--means", f"{value}={name}")]) for name in near), others]
