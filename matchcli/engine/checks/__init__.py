"""Exact verdicts on a given matching, and their reasons. Start with `standing`, then `coalitional`."""
