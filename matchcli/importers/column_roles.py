"""What each column of a table was read as, for the user to check."""

from itertools import groupby

from matchcli.files.tables.table import Column, Table
from matchcli.files.text.quoting import few
from matchcli.model.imports import ColumnReading

NOT_ENFORCED = "NOT ENFORCED"
_LEFT_OUT = "left out"


def reading_of(table: Table) -> list[ColumnReading]:
    """The role of each of the table's columns, with a sample. The columns of a grid share one entry."""
    reading = []
    for role, group in groupby(table.columns, key=lambda column: column.role or _LEFT_OUT):
        columns = list(group)
        if role.startswith("grid") and len(columns) > 1:
            reading.append(ColumnReading(table.name, columns[0].label, role, _sample(table, columns[0]), len(columns)))
        else:
            reading += [
                ColumnReading(table.name, c.label, role, _sample(table, c)) for c in columns if c.heading or c.values
            ]
    return reading


def left_out(table: Table) -> list[str]:
    """A note on the columns that have no role, if there are any."""
    unused = [column.label for column in table.free() if column.heading or column.values]
    return [f"{table.name}: left out the column{'s' * (len(unused) > 1)} {few(unused)}"] if unused else []


def _sample(table: Table, column: Column) -> str:
    return next(filter(None, (column.cell(row).strip() for row in table.rows)), "")
