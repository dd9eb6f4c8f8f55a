"""Exact verdicts on a given matching, with witnesses. Start with `coalitional`."""
