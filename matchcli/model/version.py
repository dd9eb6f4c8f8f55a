"""The program's version, which a report cites."""

VERSION = "0.5.0"
