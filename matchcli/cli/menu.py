"""A menu on the terminal, which is worked by arrows, by an item's number or by searching.

Input that matches nothing picks nothing. Questionary's own menu would pick its first item, and drops the letters of
other alphabets.
"""

import textwrap
import unicodedata
from collections.abc import Sequence

from prompt_toolkit import Application
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.layout import FormattedTextControl, HSplit, Layout, Window
from prompt_toolkit.output import Output

_HINT = "Use the arrows, or type a number or a word; then press Enter."


def _searchable(text: str) -> str:
    """The text without case or accents."""
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


class Selection:
    """What has been `typed`, the indexes of the items that are `shown` for it, and the one that is `pointed` at."""

    def __init__(self, titles: Sequence[str], default: int) -> None:
        self.titles, self._default, self._texts = titles, default, list(map(_searchable, titles))
        self.typed, self.shown = "", list(range(len(titles)))
        self.pointed: int | None = default

    def type(self, typed: str) -> None:
        """Point at the item with this number, or else show those with this text. A longer number is text too."""
        self.typed, wanted, everything = typed, _searchable(typed).strip(), range(len(self.titles))
        if not wanted:
            self.shown, self.pointed = list(everything), self._default
        elif wanted.isdecimal() and len(wanted) <= max(2, len(str(len(self.titles)))):
            self.shown, self.pointed = list(everything), int(wanted) - 1 if int(wanted) - 1 in everything else None
        else:
            self.shown = [at for at in everything if wanted in self._texts[at]]
            starts = (f"{wanted}:", wanted)  # a column's letter, or else the first word
            best = (at for start in starts for at in self.shown if self._texts[at].startswith(start))
            self.pointed = next(best, self.shown[0] if self.shown else None)

    def move(self, steps: int) -> None:
        if self.shown:
            at = -1 if self.pointed is None else self.shown.index(self.pointed)
            self.pointed = self.shown[(at + steps) % len(self.shown)]


def pick(message: str, selection: Selection, width: int, output: Output) -> int:
    """The index of the item that the user picks. Raises KeyboardInterrupt."""
    question = "? " + "\n  ".join(textwrap.wrap(message, width - 3))

    def window(text: object, is_fixed: bool = True) -> Window:
        control = FormattedTextControl(text, focusable=not is_fixed, show_cursor=False)  # type: ignore[arg-type]
        return Window(control, dont_extend_height=True, wrap_lines=True)

    items = window(lambda: _items(selection, width), is_fixed=False)
    layout = Layout(HSplit([window([("bold", question)]), items, window(lambda: _status(selection, width))]), items)
    return Application[int](layout, key_bindings=_keys(selection), output=output, erase_when_done=True).run()


def _items(selection: Selection, width: int) -> StyleAndTextTuples:
    digits = len(str(len(selection.titles)))
    fragments: StyleAndTextTuples = []
    for at in selection.shown:
        is_pointed = at == selection.pointed
        start = f" {'>' if is_pointed else ' '} {at + 1:>{digits}}) "
        lines = textwrap.wrap(selection.titles[at], width - len(start) - 1)
        fragments.append(("reverse" if is_pointed else "", start + f"\n{' ' * len(start)}".join(lines)))
        fragments += [("[SetCursorPosition]", "")] * is_pointed + [("", "\n")]
    return fragments[:-1]


def _status(selection: Selection, width: int) -> str:
    text = f"Typed: {selection.typed}" if selection.typed else _HINT
    if selection.pointed is None:
        text = f"Nothing matches '{selection.typed}'. Backspace takes it back."
    return textwrap.fill(text, width - 1, initial_indent="  ", subsequent_indent="  ")


def _keys(selection: Selection) -> KeyBindings:
    keys = KeyBindings()

    def interrupt(event: KeyPressEvent) -> None:
        event.app.exit(exception=KeyboardInterrupt)

    def accept(event: KeyPressEvent) -> None:
        if selection.pointed is not None:
            event.app.exit(result=selection.pointed)

    def write(event: KeyPressEvent) -> None:
        if (text := event.data.strip("\r\n")).isprintable():
            selection.type(selection.typed + text)

    handlers = {
        Keys.ControlC: interrupt,
        Keys.ControlD: interrupt,
        Keys.Enter: accept,
        Keys.ControlJ: accept,
        Keys.Up: lambda _: selection.move(-1),
        Keys.Down: lambda _: selection.move(1),
        Keys.Backspace: lambda _: selection.type(selection.typed[:-1]),
        Keys.ControlU: lambda _: selection.type(""),
        Keys.BracketedPaste: write,
        Keys.Any: write,
    }
    for key, handler in handlers.items():
        keys.add(key)(handler)
    return keys
