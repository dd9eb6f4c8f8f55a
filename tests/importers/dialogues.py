"""A dialogue that follows a script, in place of a person at a terminal."""

from pathlib import Path

from matchcli import import_recipe, import_table
from matchcli.model.questions import GoBack

TABLES = Path(__file__).parent / "tables"


class Scripted:
    """Each step is text to type, or words of the option to pick. `<` goes back, and `^C` interrupts."""

    asks_doubts, has_answers = True, False

    def __init__(self, script):
        self.steps, self.said, self.defaults = [step.strip() for step in script.split("|")], [], []

    def say(self, text):
        self.said.append(text)

    def show(self, rows):
        self.said += [" ".join(row) for row in rows]

    def _next(self, message, may_go_back):
        assert self.steps, f"no answer is left for: {message}"
        self.said.append(message)
        step = self.steps.pop(0)
        if step in ("<", "^C"):
            assert may_go_back or step == "^C"
            raise GoBack if step == "<" else KeyboardInterrupt
        return step

    def choose(self, message, options, default, may_go_back):
        step = self._next(message, may_go_back)
        self.defaults.append(options[default])
        fitting = [at for at, option in enumerate(options) if option.startswith(step)]
        fitting = fitting or [at for at, option in enumerate(options) if step in option]
        assert fitting, (message, step, options)
        return fitting[0] if step else default

    def enter(self, message, fault_in, may_go_back):
        step = self._next(message, may_go_back)
        assert fault_in(step) is None, (message, step)
        return step


def files_in(folder):
    return {path.stem: path for path in folder.iterdir() if path.stem in ("students", "colleges", "rankings", "groups")}


def answered(script, recipe, **arguments):
    """The import after these answers. Its recipe, saved at this path, must give the same market with no doubt."""
    dialogue = Scripted(script)
    imported = import_table(
        **arguments, dialogue=dialogue, on_recipe=lambda text_for: recipe.write_text(text_for(str(recipe)), "utf-8")
    )
    assert not dialogue.steps
    assert import_recipe(recipe, sure=True).file == imported.file
    return imported, dialogue
