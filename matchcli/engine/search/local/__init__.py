"""Local search, which finds most stable matchings but proves nothing.

`base` says what every local search offers. `budget_only` serves markets in which each college has just a budget, and
`pooled` those with groups, head counts or minimums, and those that go by merit.
"""
