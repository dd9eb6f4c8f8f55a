"""One table while the user says what it is: its sheets, its header, and the columns and rows that count."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Generic, TypeVar

from matchcli.files.tables.addresses import column_letters
from matchcli.files.tables.cells import Line, comparable, is_empty
from matchcli.files.tables.headings import WordClass, says
from matchcli.files.tables.table import Column, Table, first_cell, lines_of
from matchcli.files.text.quoting import few
from matchcli.importers.dialogue.conversation import Conversation
from matchcli.importers.recipe.format.schema import TableRecipe
from matchcli.importers.recipe.tables.odd_rows import second_header, tallies
from matchcli.importers.recipe.tables.open_table import joined_ids, numbered_ids
from matchcli.importers.recipe.tables.shape import begin_table, split_lines, turned

R = TypeVar("R", bound=TableRecipe, covariant=True)
_ROWS_SHOWN, _VALUES_SHOWN, _MOST_VALUES = 6, 3, 200


def _in_the_plural(words: re.Match[str]) -> str:
    return f"columns {'have' if words[1] == 'ha' else words[1]}"


class DescribedTable(Generic[R]):
    """The answers go straight into `recipe`. `book` is the whole file, and `table` what has begun of it."""

    def __init__(self, conversation: Conversation, book: Table, recipe: R, about: str) -> None:
        self.talk, self.book, self.recipe, self._about = conversation, book, recipe, about
        self.table = book

    # Its shape

    def find(self) -> None:
        """Ask where the table is and where it begins, and about any stray cells and odd rows."""
        recipe, titles = self.recipe, list(self.book.sheets)
        if recipe.sheet is None and len(titles) > 1:
            options = [*((title, [title]) for title in titles), ("All the sheets, as one table", titles)]
            options += [("Several sheets, as one table", [])] if len(titles) > 2 else []
            chosen = self.talk.choose(f"Which sheet has {self._about}?", options)
            chosen = chosen or self.talk.pick_several(f"Which sheets have {self._about}?", titles)
            recipe.sheet, recipe.sheets = (chosen[0], []) if len(chosen) == 1 else (None, chosen)
        self._ask_for_the_header(recipe.sheet or (recipe.sheets or titles)[0])
        self._ask_about_oddities()

    def _ask_about_oddities(self) -> None:
        recipe = self.recipe
        if strays := [cell for row in self.table.rows for cell in self.table.stray_cells(row)]:
            self.talk.say(f"Some cells stand beyond the headings: {few(strays, quoted=False)}.")
            if self.talk.choose(
                "Should the cells beyond the headings be left out?",
                [("Yes", True), ("No, I will mend the table", False)],
            ):
                recipe.skip_cells = strays
                self.begin()
        for rows, looks in (([second_header(self.table)], "more headings"), (tallies(self.table), "a total")):
            if odd := [row for row in rows if row]:
                message = f"{few(map(first_cell, odd))} on {lines_of(odd)} looks like {looks}. Does it count?"
                is_out = self.talk.choose(
                    message, [("No. Leave it out", True), ("Yes. It counts like any other row", False)]
                )
                (recipe.skip_rows if is_out else recipe.keep_rows).extend(map(first_cell, odd))
        self.begin()

    def _ask_for_the_header(self, title: str) -> None:
        recipe = self.recipe
        while True:
            rows = split_lines(self.book.sheets[title], recipe.split_at)
            rows = (turned(rows[recipe.title_rows :]) if recipe.turned else rows)[:_ROWS_SHOWN]
            self.talk.say(
                f"{os.path.basename(self.book.name)}{title and f', sheet {title}'}, with {self._about}, begins:"
            )
            self.talk.show([[str(at + 1 if recipe.turned else line), *cells] for at, (line, cells) in enumerate(rows)])
            options: list[tuple[str, int | str]] = [
                (f"Row {1 if recipe.turned else line}: {', '.join(filter(None, cells[:4]))[:60]}", at)
                for at, (line, cells) in enumerate(rows[: 1 if recipe.turned else None])
            ]
            options.append(("No row: there are no headings", "none"))
            if not recipe.turned:
                options.append(("A row further down", "further"))
                options.append(("The table lies on its side: turn its columns into rows", "turn"))
            if not recipe.split_at and all(len(cells) == 1 or ":" in cells[0] for _, cells in rows):
                options.append(("Split each line into cells first", "split"))
            answer = self.talk.choose("Which row has the headings?", options)
            if answer == "turn":
                recipe.turned, recipe.title_rows = True, self._row_index(title, "In which row does the table begin?")
            elif answer == "split":
                recipe.split_at = "colon" if all(":" in cells[0] for _, cells in rows) else "spaces"
            else:
                break
        recipe.header = answer != "none"
        if not recipe.turned and answer != "none":
            recipe.title_rows = (
                answer
                if isinstance(answer, int)
                else self._row_index(title, "What is the number of the row with the headings?")
            )
        self.begin()

    def _row_index(self, title: str, message: str) -> int:
        index_of = {str(line): at for at, (line, _) in enumerate(self.book.sheets[title])}

        def read(text: str) -> int:
            if text not in index_of:
                raise ValueError(f"type the number of a row that is filled, such as {next(iter(index_of))}")
            return index_of[text]

        return self.talk.enter(message, read)

    def begin(self) -> None:
        """Begin the table afresh, as the recipe now says, without the rows that it skips."""
        self.table = self.book.afresh()
        begin_table(self.table, self.recipe, [])
        skipped = set(map(comparable, self.recipe.skip_rows))
        self.table.drop_rows(lambda row: comparable(first_cell(row)) in skipped)

    # Its columns

    def column(self, label: str) -> Column:
        return next(column for column in self.table.columns if column.label == label)

    def values(self, *labels: str) -> list[str]:
        """The different cells of these columns that are not empty, as they were first spelt."""
        cells = (column.cell(row).strip() for column in map(self.column, labels) for row in self.table.rows)
        spellings: dict[str, str] = {}
        for cell in dict.fromkeys(cells):
            spellings.setdefault(comparable(cell), cell)
        return [cell for cell in spellings.values() if not is_empty(cell)]

    def ids(self) -> list[str]:
        if self.recipe.number_rows:
            return numbered_ids(self.table.rows)
        return joined_ids(self.table.afresh(), list(map(self.column, self.recipe.id)), self.table.rows)

    def unused(self) -> list[Column]:
        used = self.recipe.used_headings()
        return [c for c in self.table.columns if c.label not in used and (c.heading or self.values(c.label))]

    def has_unused_numbers(self, kind: WordClass) -> bool:
        """Whether an unused column of numbers has a word of this kind in its heading, and so is worth a question."""
        return any(column.is_numeric and says(column, kind) for column in self.unused())

    def _listed(self, columns: Sequence[Column]) -> dict[str, tuple[str, ...]]:
        def sample(column: Column) -> str:
            values = list(map(str.strip, column.values))
            return ", ".join(values[:_VALUES_SHOWN] + ["..."] * (len(values) > _VALUES_SHOWN)) or "empty"

        margin = 0 if self.recipe.turned else self.table.margin
        return {column_letters(margin + c.index): (c.heading or "(no heading)", sample(c)) for c in columns}

    def several(self, message: str, columns: Sequence[Column] | None = None) -> list[str]:
        """The labels of the columns that the user picks by their letters, among these or else the unused ones."""
        columns = columns or self.unused() or self.table.columns
        listed = self._listed(columns)
        keys = list(listed)
        example = f"letters such as {keys[0]}" + (f"-{keys[:3][-1]} or {keys[1]},{keys[0]}" if keys[1:] else "")
        return [columns[keys.index(key)].label for key in self.talk.pick_by_keys(message, listed, example)]

    def pick(self, message: str, none: str = "", several: str = "", any_column: bool = False) -> list[str]:
        """The label of one column. If there are words for them, the user may also pick `none`, or `several`."""
        columns = self.table.columns if any_column else self.unused()
        if not columns and none:
            return []
        columns = columns or self.table.columns
        options: list[tuple[str, list[str] | None]] = [
            (f"{key}: {heading} ({sample[:60]})", [column.label])
            for column, (key, (heading, sample)) in zip(columns, self._listed(columns).items())
        ]
        options += [(several, None)] if several and len(columns) > 1 else []
        picked = self.talk.choose(message, options + ([(none, [])] if none else []))
        return (
            self.several(re.sub(r"\bcolumn (ha|say|name)s\b", _in_the_plural, message, count=1), columns)
            if picked is None
            else picked
        )

    def one(self, message: str, none: str = "", any_column: bool = False) -> str | None:
        return next(iter(self.pick(message, none, any_column=any_column)), None)

    def ask_who(self, noun: str, may_number: bool) -> None:
        """Ask which columns say who a row is."""
        none = "No column: number the rows" if may_number and not self.recipe.turned else ""
        self.recipe.id = self.pick(f"Which column says which {noun} a row is about?", none, "Several columns together")
        self.recipe.number_rows = not self.recipe.id

    def ask_for_more(self, message: str, steps: Mapping[str, Callable[[], None]]) -> None:
        """Offer these steps, and those that leave rows out, until the user says that there is nothing more."""
        offered = dict(steps) | {
            "A column whose values leave some rows out, such as 'withdrawn'": self._ask_for_rows_by_value,
            "Rows that are nobody, such as totals or titles": self._ask_for_single_rows,
        }
        while True:
            unused = [column.label for column in self.unused()]
            no = f"No; leave out {few(unused)}" if unused else "No"
            if not (step := self.talk.choose(message, [(no, None), *offered.items()])):
                return
            step()

    # Its rows

    def _ask_for_rows_by_value(self) -> None:
        label = self.one("Which column says whether a row counts?", any_column=True) or ""
        values = [*self.values(label)[:_MOST_VALUES], ""]
        self.recipe.without[label] = out = self.talk.pick_several(f"Which values of '{label}' leave a row out?", values)
        if len(values) <= _MOST_VALUES:  # so that a new value stops next year's import
            self.recipe.only[label] = [value for value in values if value not in out]

    def _ask_for_single_rows(self) -> None:
        labels = list(dict.fromkeys(map(first_cell, self.table.rows)))
        ends = list(dict.fromkeys([*labels[:_ROWS_SHOWN], *labels[-_ROWS_SHOWN:]]))
        self.recipe.skip_rows += self.talk.pick_several(
            "Which rows are nobody? Each is shown by its first cell.", ends, optional=True
        )
        self.begin()

    def is_alone_in_beginning_so(self, row: Line) -> bool:
        return sum(comparable(first_cell(other)) == comparable(first_cell(row)) for other in self.table.rows) == 1

    def leave_out_the_rest(self, also_used: Sequence[str] = ()) -> None:
        self.recipe.ignore = [column.label for column in self.unused() if column.label not in also_used]
