"""Phrases that error messages share."""

from collections.abc import Collection, Iterable
from itertools import islice
from unicodedata import normalize

_LONGEST_QUOTE = 60
_MOST_COMPARED = 5000


def quote(value: object) -> str:
    """A short description of a value from a file."""
    if isinstance(value, dict):
        return "a mapping"
    if isinstance(value, list):
        return "a list"
    if value is None:
        return "nothing"
    if isinstance(value, bool):
        return str(value).lower()
    text = str(value)
    text = text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "..."
    return f"'{text}'" if isinstance(value, str) else text


def suggest(word: str, known: Collection[str], otherwise: str = "") -> str:
    """The words `; did you mean 'x'?` if something known is close to this word, or else `otherwise`."""
    from difflib import get_close_matches

    folded = normalize("NFKC", word[:_LONGEST_QUOTE]).strip().casefold()
    # With very many ids, compare only some, preferring those that start or end like the word.
    near = known
    if len(known) > _MOST_COMPARED:
        near = [k for k in known if k.startswith(word[:4]) or k.endswith(word[-4:])]
    spellings = {k[:_LONGEST_QUOTE].casefold(): k for k in islice(near, _MOST_COMPARED)}
    for simpler in (folded, folded.removesuffix(".0"), folded.lstrip("0")):
        if simpler in spellings:
            return f"; did you mean {quote(spellings[simpler])}?"
    close = get_close_matches(folded, spellings, n=1, cutoff=0.6)
    return f"; did you mean {quote(spellings[close[0]])}?" if close else otherwise


def unknown_id(kind: str, id_: str, known: Collection[str]) -> str:
    return f"unknown {kind} {quote(id_)}" + suggest(id_, known, f"; define it among the {kind}s, or remove it")


def few(words: Iterable[str], quoted: bool = True) -> str:
    """The first five words, with a count of any others."""
    listed = [f"'{word}'" if quoted else word for word in words]
    return ", ".join(listed[:5]) + (f" and {len(listed) - 5} more" if len(listed) > 5 else "")
