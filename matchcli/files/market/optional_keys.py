"""The students' optional keys. Most markets use few of them, and one that nobody has is not looked for."""

from typing import Any

from matchcli.files.schema.market import MarketFile


class StudentKeys:
    """One file's students, by key. `used` has each key that any of them has."""

    def __init__(self, file: MarketFile) -> None:
        self._entries: dict[str, Any] = file["students"]
        self.used: set[str] = set().union(*self._entries.values())

    def given(self, key: str) -> dict[str, Any]:
        """The value of each student who has this key, in the file's order."""
        return {id_: entry[key] for id_, entry in self._entries.items() if key in entry} if key in self.used else {}
