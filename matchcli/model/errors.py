"""Bad input, with the place where it was found."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from matchcli.model.text import joined

Path = tuple[str | int, ...]
"""Keys and list positions, from the top of a document down."""


@dataclass(frozen=True, slots=True)
class Problem:
    """One fault or warning in the input, with as much of its location as is known."""

    file: str | None
    path: str | None
    line: int | None
    message: str

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        return ": ".join(part for part in (place, self.path, self.message) if part)


class InputError(ValueError):
    """The input cannot be used. `problems` says where and why."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class UnsuitableMarketError(InputError):
    """The market is valid, but the college named here rules out what was asked."""

    def __init__(self, college: str, message: str) -> None:
        self.college, self.message = college, message
        super().__init__([Problem(None, spell_path(("colleges", college)), None, message)])
        self.args = (college, message)


@dataclass(slots=True)
class ErrorResult:
    status: Literal["error"]
    errors: list[Problem]


def bad_input(message: str, file: str | None = None, line: int | None = None) -> InputError:
    return InputError([Problem(file, None, line, message)])


def spell_path(path: Path) -> str | None:
    """The path as messages show it, such as `students.ana.preferences[0]`; None for the top of the document."""
    text = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)
    return text.removeprefix(".") or None


def check_choice(name: str, value: object, choices: Sequence[object]) -> None:
    """Raise InputError unless the value of the parameter with this name is one of the choices."""
    if value not in choices:
        raise bad_input(f"{name} must be {joined(list(map(repr, choices)), 'or')}, not {value!r}")


MISSING_RUNTIME = (
    "this usually means that Windows lacks the Microsoft Visual C++ Redistributable (x64), so install that"
)


def lacks_the_runtime(error: BaseException | None) -> bool:
    """Whether the error, or one that led to it, is Windows failing to find or start a library's DLL."""
    for _ in range(10):  # causes may form a circle
        if error is None:
            break
        is_a_dll = "DLL load failed" in str(error) or "(or one of its dependencies)" in str(error)
        if is_a_dll or getattr(error, "winerror", None) in (126, 127, 1114):
            return True
        error = error.__cause__ or error.__context__
    return False
