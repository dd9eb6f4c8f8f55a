"""The text formats of algmatch and pyhrtc: hospitals and residents, or students, projects and lecturers."""

import re
from typing import Any

from matchcli.files.tables.cells import tidy_id
from matchcli.files.text.document import capped
from matchcli.files.text.quoting import quote, unknown_id
from matchcli.files.text.size_limits import MAX_PROBLEMS
from matchcli.files.text.source import Source
from matchcli.importers.draft import Draft
from matchcli.model.errors import InputError, Problem, bad_input
from matchcli.model.text import count

_COUPLES = "couples are not supported: matchcli places each student alone"
_OF_PROJECTS = ("student", "project", "lecturer")
_COUNTS = r"\d{1,9}(\s+\d{1,9})*"


def import_glasgow(source: Source, one_to_one: bool | None) -> Draft:
    """The draft of the file's market.

    `one_to_one` says that the hospitals have no capacity. If it is None, a file that may be so is refused.
    """
    draft = Draft()
    stripped = ((number, text.strip()) for number, text in enumerate(source.text().split("\n"), 1))
    lines = [(number, text) for number, text in stripped if text and not text.startswith("#")]
    start = next((index for index, (_, text) in enumerate(lines[:30]) if re.match(r"\d+(\s|$)", text)), 0)
    if start:
        draft.notes.append(f"{source.name}: left out what stands above the header on line {lines[start][0]}")
    counts, body = _header(lines[start:], source.name)
    residents, has_lecturers, problems = counts[0], len(counts) == 3, []
    sections = [name for name, size in zip(("students", "colleges", "groups"), counts) for _ in range(size)]
    for section, (number, text) in zip(sections, body):
        entries = getattr(draft, section)
        try:
            id_, entry = _entry(text, is_hospital=section != "students", has_capacity=has_lecturers or not one_to_one)
            if id_ in entries:
                raise ValueError(f"{quote(id_)} is defined twice; are the counts in the header right?")
            entries[id_], draft.origins[section, id_] = entry, (source.name, number)
        except ValueError as error:
            problems.append(Problem(source.name, None, number, str(error)))
            if len(problems) > MAX_PROBLEMS:
                break
    if problems:
        raise InputError(capped(problems))
    if has_lecturers:
        return _with_lecturers(draft)
    if one_to_one is None and _may_lack_capacities(draft):
        message = "each hospital's first number looks like a resident, so this may be a one-to-one instance"
        raise bad_input(f"{message}; add --one-to-one if it is, or --with-capacities", source.name, body[residents][0])
    draft.notes.append("residents became students, and hospitals became colleges with a capacity and a ranking")
    return draft


def _with_lecturers(draft: Draft) -> Draft:
    """The draft with its lecturers made into groups. So far, a project's "ranking" has stood for its lecturer."""
    are_silent = not any(entry["ranking"] for entry in draft.groups.values())
    for id_, entry in draft.groups.items():
        ranking = {} if are_silent else {"ranking": entry["ranking"]}
        draft.groups[id_] = {"colleges": [], "max_students": entry["capacity"], **ranking}
    for id_, entry in draft.colleges.items():
        lecturers = entry.pop("ranking")
        if len(lecturers) != 1 or not isinstance(lecturers[0], str):
            raise bad_input("expected 'PROJECT CAPACITY LECTURER'", *draft.origins["colleges", id_])
        if lecturers[0] not in draft.groups:
            raise bad_input(unknown_id("lecturer", lecturers[0], draft.groups), *draft.origins["colleges", id_])
        draft.groups[lecturers[0]]["colleges"].append(id_)
    draft.groups = {id_: entry for id_, entry in draft.groups.items() if entry["colleges"]}
    draft.notes.append("projects became colleges, and lecturers became groups")
    draft.notes += ["no lecturer has a list, so each accepts all applicants, tied"] if are_silent else []
    return draft


def _header(lines: list[tuple[int, str]], name: str) -> tuple[list[int], list[tuple[int, str]]]:
    """The numbers of residents and hospitals, or of students, projects and lecturers; and the lines that follow."""
    line = lines[0][0] if lines else 1
    size = 3 if lines and len(lines[0][1].split()) == 1 else 1
    text = " ".join(text for _, text in lines[:size])
    counts = [int(word) for word in text.split()] if re.fullmatch(_COUNTS, text) else []
    if len(counts) not in (2, 3):
        raise bad_input(
            "expected the header 'RESIDENTS HOSPITALS' or 'STUDENTS PROJECTS LECTURERS', or "
            "three lines: RESIDENTS, 0, HOSPITALS",
            name,
            line,
        )
    body = lines[size:]
    _refuse_other_dialects(counts, size, body, name, line)
    if len(counts) == 3 and 0 in counts[:2]:
        counts.remove(0)  # the couples, which some tools count first
    if len(body) != sum(counts):
        *others, last = map(count, counts, ("resident", "hospital") if len(counts) == 2 else _OF_PROJECTS)
        promised = f"{', '.join(others)} and {last}"
        found = f"{count(len(body), 'line')} follow{'s' * (len(body) == 1)}; mend the counts"
        raise bad_input(f"the header promises {promised}, but {found}", name, line)
    return counts, body


def _refuse_other_dialects(counts: list[int], size: int, body: list[tuple[int, str]], name: str, line: int) -> None:
    if len(counts) == 3 and 0 not in counts[:2] and (size > 1 or any(re.search(r"\w,\w", text) for _, text in body)):
        raise bad_input(f"this header counts residents, couples and hospitals, and {_COUPLES}", name, line)
    for number, text in body:
        if re.match(r"\w+\s*:\s*\d+\s*:\s*\d+\s*:", text):
            message = "this line has a lower and an upper quota, and a place that must be filled cannot be stated"
            raise bad_input(f"{message}; for one that closes with too few, see 'min_students'", name, number)


def _may_lack_capacities(draft: Draft) -> bool:
    """Whether every capacity is the id of a resident who lists that hospital, but whom its list leaves out."""

    def flat(listed: list[str | list[str]]) -> set[str]:
        return {id_ for tie in listed for id_ in ([tie] if isinstance(tie, str) else tie)}

    def is_resident(id_: str, entry: dict[str, Any]) -> bool:
        resident = draft.students.get(entry["capacity"])
        return (
            resident is not None
            and id_ in flat(resident["preferences"])
            and entry["capacity"] not in flat(entry["ranking"])
        )

    return bool(draft.colleges) and all(is_resident(*hospital) for hospital in draft.colleges.items())


def _entry(text: str, is_hospital: bool, has_capacity: bool) -> tuple[str, dict[str, Any]]:
    if re.search(r"\w,\w", text):
        raise ValueError(f"a pair such as 1,2 is a couple's choice, and {_COUPLES}")
    words = [tidy_id(word) for word in re.findall(r"[()]|[^\s():]+", text)]
    head = 2 if is_hospital and has_capacity else 1
    if len(words) < head or {"(", ")"}.intersection(words[:head]):
        raise ValueError(
            "expected 'ID CAPACITY RESIDENTS...', or --one-to-one" if is_hospital else "expected 'ID HOSPITALS...'"
        )
    listed: list[str | list[str]] = []
    tie: list[str] | None = None
    for word in words[head:]:
        if word == "(" and tie is None:
            tie = []
        elif word == ")" and tie is not None:
            listed += tie if len(tie) < 2 else [tie]
            tie = None
        elif word in "()":
            raise ValueError("the round brackets do not pair up, or one tie stands inside another")
        elif tie is None:
            listed.append(word)
        else:
            tie.append(word)
    if tie is not None:
        raise ValueError("a tie is left open; add its ')'")
    if not is_hospital:
        return words[0], {"preferences": listed}
    return words[0], {"capacity": words[1] if has_capacity else 1, "ranking": listed}
