"""Local search, which finds most stable matchings but proves nothing. Start with `search`, then `dynamics`.

`moves`, `best_roster`, `responses`, `dynamics` and `descent` are written so that both Python and Numba can run them, with
the same results: plain functions over the records of a `search`, with no objects made on the way. See `compiled`.
"""
