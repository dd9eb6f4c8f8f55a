"""What typing does in a menu, whatever its length and its alphabet."""

import io

import pytest
from prompt_toolkit.application import create_app_session
from prompt_toolkit.input import create_pipe_input
from prompt_toolkit.output.plain_text import PlainTextOutput

from matchcli.cli.menu import Selection, pick

COLUMNS = ["A: Nom (a2, b)", "B: Prénom", "C: Балл (2026)", *(f"{key}: Other" for key in "DEFGHIJK"), "None"]


def picked(keys, titles=COLUMNS):
    screen = io.StringIO()
    with create_pipe_input() as keyboard, create_app_session(input=keyboard):
        keyboard.send_text(keys)
        return pick("Which column?", Selection(titles, 0), 60, PlainTextOutput(screen)), screen.getvalue()


@pytest.mark.parametrize(
    ("keys", "at"),
    [("", 0), ("2", 1), ("12", 11), ("Prénom", 1), ("prenom", 1), ("Балл", 2), ("балл", 2), ("2026", 2), ("b", 1),
     ("\x1b[A", 11), ("other\x1b[B", 4)],
)  # fmt: skip
def test_a_number_a_word_or_the_arrows_pick_an_item(keys, at):
    assert picked(f"{keys}\r")[0] == at


@pytest.mark.parametrize("titles", [COLUMNS, COLUMNS[:3]])
@pytest.mark.parametrize("keys", ["zebra", "0", "26", "²x"])
def test_what_matches_nothing_picks_nothing(keys, titles):
    with pytest.raises(KeyboardInterrupt):
        picked(f"{keys}\r\x03", titles)
    assert picked(keys + "\r" + "\x7f" * len(keys) + "3\r", titles)[0] == 2


def test_a_long_menu_has_numbers():
    assert "12) None" in picked("\r")[1]
