"""The report as one page that needs no network. Start with `build`; the markup is in `templates`."""

MOST_STUDENTS = 12_000
"""A page lists no more, so that it stays small enough to send and quick to open."""
