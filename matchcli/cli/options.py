"""The arguments and options that commands share."""

from enum import StrEnum
from typing import Annotated, Literal

from typer import Argument, Option

ROWS = 20
TIME_LIMIT = 60.0


class Format(StrEnum):
    auto = "auto"
    table = "table"
    json = "json"
    yaml = "yaml"
    csv = "csv"
    github = "github"


class FileFormat(StrEnum):
    auto = "auto"
    json = "json"
    yaml = "yaml"


class Assume(StrEnum):
    borda = "borda"


class RuleName(StrEnum):
    total = "total"
    order = "order"
    line = "line"


class DecimalMark(StrEnum):
    point = "point"
    comma = "comma"


MarketPath = Annotated[str, Argument(metavar="MARKET", help="A market file in JSON or YAML, or - for standard input.")]
MatchingPath = Annotated[
    str, Argument(metavar="MATCHING", help="A matching in JSON, YAML, CSV, TSV or a workbook, or - for standard input.")
]
ResultFormat = Annotated[
    Format,
    Option("--format", "-f", help="auto is a table on a terminal, follows the extension of -o, and is JSON otherwise."),
]
MarketFormat = Annotated[
    FileFormat, Option("--format", "-f", help="auto is YAML on a terminal or to a .yaml file, and JSON otherwise.")
]
Output = Annotated[str | None, Option("--output", "-o", metavar="FILE", help="Write the result here, atomically.")]
Strict = Annotated[bool, Option("--strict", help="Treat warnings as errors.")]
Rows = Annotated[int, Option("--rows", min=0, metavar="N", help="Rows to show in each table; 0 for all.")]
TimeLimit = Annotated[
    float, Option("--time-limit", min=0, metavar="SECONDS", help="Stop after so long; inf for no limit.")
]
Assumption = Annotated[
    Assume | None, Option("--assume", help="borda reads a ranking of t tiers as the utilities t, t-1, ..., 1.")
]
Fix = Annotated[
    str | None, Option("--fix", metavar="MATCHING", help="Fix every placement in this file, as for a late round.")
]
Decimals = Annotated[
    DecimalMark | None, Option("--decimal", help="The decimal mark, for numbers such as 1,000 that do not show it.")
]
MatchingColumns = Annotated[
    list[str] | None,
    Option(
        "--column",
        metavar="ROLE=HEADING",
        help="Name a column of a matching's table: student, college, wage or ignore.",
    ),
]
Anonymous = Annotated[
    bool, Option("--anonymous", help="Keep other students' names, ids, scores and wages out of each one's reasons.")
]
MaxSize = Annotated[
    int | None,
    Option("--max-size", min=1, metavar="K", help="Count only coalitions with at most K newcomers; 1 is pairwise."),
]
Seed = Annotated[int | None, Option("--seed", metavar="N", help="Break ties by a repeatable lottery, and not by id.")]
Lottery = Annotated[
    str | None,
    Option(
        "--lottery",
        metavar="FILE",
        help="Break ties by the draw in a saved result, or by a table of students, luckiest first.",
    ),
]


StatedRule = Annotated[
    RuleName | None,
    Option(
        "--rule",
        help="How a college chooses: by the highest total of scores; in order, taking whoever still fits; or in a "
        "line, which stops at the first who does not.",
    ),
]


def assumed(assume: Assume | None) -> Literal["borda"] | None:
    return "borda" if assume else None


def stated(rule: RuleName | None) -> Literal["total", "order", "line"] | None:
    return None if rule is None else rule.value


def mark(decimal: DecimalMark | None) -> Literal["point", "comma"] | None:
    return None if decimal is None else decimal.value
