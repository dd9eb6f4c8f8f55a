"""Local search where each college has just a budget. Start with `turns`, and then `dynamics`.

`moves`, `best_roster`, `responses`, `dynamics` and `descent` are written so that both Python and Numba can run them,
with the same results: plain functions over `records`, with no objects made on the way. See `compiled`.
"""
