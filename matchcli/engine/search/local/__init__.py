"""Local search, which finds most stable matchings but proves nothing. Start with `search`, then `hunt`.

`moves`, `best_roster`, `responses`, `hunt` and `descent` are written so that both Python and Numba can run them, with
the same results: plain functions over the records of a `board`, with no objects made on the way. See `compiled`.
"""
