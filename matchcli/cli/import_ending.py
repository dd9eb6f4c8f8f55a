"""How an import ends: its recipe is saved, and its reading, notes, totals and doubts are told."""

import os
import sys
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from typing import NoReturn

from matchcli.api.inputs import market_notes
from matchcli.cli import asking, formats
from matchcli.cli.printer import Printer
from matchcli.cli.run import Run
from matchcli.model.errors import InputError
from matchcli.model.imports import Imported
from matchcli.model.shell import for_the_shell
from matchcli.render.import_funds import fund_sentences
from matchcli.render.import_summary import doubt_lines, reading_lines, totals_lines


@dataclass
class RecipeSaver:
    """Saves the recipe in the `file` that was named, or else offers to if there are answers.

    Ctrl-C saves them unasked.
    """

    run: Run
    file: Printer | None
    dialogue: asking.TerminalDialogue | None
    inputs: list[str]
    _is_interrupted: bool = False

    def __call__(self, text_for: Callable[[str], str]) -> None:
        self._is_interrupted = isinstance(sys.exception(), KeyboardInterrupt)
        if self.file or not (self.dialogue and self.dialogue.has_answers):
            return self._save(self.file.output if self.file else None, text_for)
        names = (f"recipe{f'-{number}' if number > 1 else ''}.yaml" for number in count(1))
        path: str | None = next(name for name in names if name != self.run.printer.output and not os.path.exists(name))
        try:
            if not self._is_interrupted:
                path = self.dialogue.path_for_recipe(path or "", self._fault_in)
        finally:
            self._save(path, text_for)
        return None

    def _save(self, path: str | None, text_for: Callable[[str], str]) -> None:
        if path is not None and self.run.save(Printer(formats.RECIPE, path), text_for(path)):
            self.run.tell(f"saved the recipe in {path}")
            if self._is_interrupted:
                self.run.tell(
                    f"go on with: {for_the_shell(['matchcli', 'import', 'recipe', path, '--ask', *self._output])}"
                )

    @property
    def _output(self) -> list[str]:
        return ["-o", self.run.printer.output] if self.run.printer.output else []

    def _fault_in(self, path: str) -> str | None:
        try:
            Printer(formats.RECIPE, path).check_output([*self.inputs, *filter(None, [self.run.printer.output])])
        except InputError as error:
            return error.problems[0].message
        return "that file exists; name a new one" if os.path.exists(path) else None


def finish_import(run: Run, imported: Imported, point_to_ask: bool = True) -> NoReturn:
    for line in reading_lines(imported.reading):
        run.tell(line)
    for note in imported.notes + market_notes(imported.market):
        run.tell(f"note: {note}")
    run.warn(imported.warnings)
    for line in [*totals_lines(imported), *(f"  {sentence}" for sentence in fund_sentences(imported))]:
        run.tell(line)
    run.finish(imported.file, last_words=doubt_lines(imported.doubts, run.tells_a_terminal, point_to_ask))
