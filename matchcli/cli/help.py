"""A command's help, without the Python types and the ranges that typer would show."""

import re
from typing import Any

from typer.core import TyperCommand

_RANGE = re.compile(r"(\d+<=?)?x[<>]=?[\d.]+(; )?")


class Command(TyperCommand):
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return [piece.replace("{", "").replace("}", "") for piece in super().collect_usage_pieces(ctx)]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                name, words = record
                if name.startswith("-"):
                    sections["Options"].append((re.sub(r"[<\[](\S*)[>\]]", r"\1", name), _plainly(words)))
                else:
                    sections["Arguments"].append((name.split()[0], _plainly(words.replace("required]", "]"))))
        for title, records in sections.items():
            if records:
                with formatter.section(title):
                    formatter.write_dl(records)


def _plainly(words: str) -> str:
    words = _RANGE.sub("", words).replace("; ]", "]").replace(".0]", "]")
    return words.removesuffix("[]").rstrip()
