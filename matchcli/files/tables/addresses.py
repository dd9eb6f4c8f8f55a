"""Where a row or a cell stands, as a spreadsheet calls it."""

import re

ADDRESS = re.compile(r"(?:(?P<sheet>.+)!)?(?P<column>[A-Z]{1,3})(?P<line>\d{1,8})")


class LineInSheet(int):
    """The place of a row in a table that joins several sheets. It is the `line` of its own `sheet`."""

    sheet: str
    line: int

    def __new__(cls, place: int, sheet: str, line: int) -> "LineInSheet":
        self = super().__new__(cls, place)
        self.sheet, self.line = sheet, line
        return self

    def __str__(self) -> str:
        return f"{self.line} of {self.sheet}"


def column_letters(index: int) -> str:
    """The letters of the column with this index: A for 0, and AA for 26."""
    more, last = divmod(index, 26)
    return (column_letters(more - 1) if more else "") + chr(ord("A") + last)


def column_index(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1
