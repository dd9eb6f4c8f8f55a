"""Procedures that build a matching in one pass, with no search. Start with `sda`."""
