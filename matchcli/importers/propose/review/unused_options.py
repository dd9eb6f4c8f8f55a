"""Making sure that no option is accepted and then left unused."""

from collections.abc import Collection

from matchcli.files.tables.addresses import ADDRESS
from matchcli.files.tables.mapping import IGNORED, called
from matchcli.files.text.quoting import quote, suggest
from matchcli.importers.hints import pairs
from matchcli.importers.propose.context.guess import AnyGuess, StudentsGuess
from matchcli.model.errors import bad_input


def check_options(guesses: Collection[AnyGuess], students: StudentsGuess, parts: Collection[str]) -> None:
    """Raise InputError for an option that had no effect. `parts` names the tables that were given."""
    hints, first = students.hints, students.table
    for entry in hints.mapped():
        columns = [
            c for guess in guesses if entry.table in (None, guess.part) for c in called(guess.table, entry.heading)
        ]
        if not columns:
            hint = suggest(entry.heading, [column.heading for guess in guesses for column in guess.table.columns])
            raise first.refuse(f"no column is named {quote(entry.heading)}{hint}")
        if not any(column.role == (IGNORED if entry.role == "ignore" else entry.role) for column in columns):
            roles = [column.role for column in columns if column.role]
            why = f"it is already read as {roles[0]}" if roles else "its table has no use for that, or for a second one"
            raise first.refuse(f"--column {entry.role}={entry.heading} cannot be followed: {why}")
    for flag, values in (("--only", hints.only), ("--without", hints.without)):
        for heading, _ in pairs(values, flag):
            if not any(guess.find(heading) for guess in guesses):
                raise first.refuse(f"{flag} names the column {quote(heading)}, which no table has")
    for cell in hints.skip_cell:
        if not any(
            cell.startswith(f"{guess.part}.") and ADDRESS.fullmatch(cell.partition(".")[2]) for guess in guesses
        ):
            raise bad_input(f"--skip-cell takes a table and a cell, such as students.Z50, and not {quote(cell)}")
    own, roles_taken = students.recipe, {column.role for guess in guesses for column in guess.table.columns}
    faults = {
        "--scale needs the column that it is for, as --column merit=HEADING": hints.scale and not own.scale,
        "--step is for partial awards, which need --column least_cost=HEADING": own.step and not own.least_cost,
        "--combine needs several columns of scores, as --column utility=HEADING": hints.combine and len(own.score) < 2,
        "--duplicates reviews needs a score, as --column utility=HEADING": own.duplicates == "reviews"
        and not own.score,
        "--applies-to listed needs a column that names the colleges": own.applies_to == "listed" and not own.has_lists,
        "a least amount and a highest wage need the students' requests, as --column cost=HEADING": (
            not own.cost and roles_taken & {"least_cost", "highest_wage"}
        ),
        "equal shares need a budget, and no wages or costs": (
            "shares" in roles_taken and ("budget" not in roles_taken or "wage" in roles_taken or hints.award)
        ),
    }
    if fault := next(filter(faults.get, faults), None):
        raise bad_input(fault)
    needs_colleges = {
        "--open-to": hints.open_to,
        "--favours": hints.favours,
        "--match-no": hints.match_no,
        "--seldom-met": hints.seldom_met,
        "--groups": "groups" in parts,
        "--group-capacity": hints.group_capacity is not None,
    }
    if "colleges" not in parts and (flag := next(filter(needs_colleges.get, needs_colleges), "")):
        raise bad_input(f"{flag} needs a table of colleges")
