"""The program's version, which a report cites."""

VERSION = "0.3.0"
