"""Several places for one student, up to a cap, given in rounds.

Each round is an ordinary market, so this only wraps the solvers, the checks and `explain`, which know nothing of it.
`markets` makes each round's market, and `holdings` says which round a place belongs to. `solving`, `checking` and
`explaining` then put the rounds' answers together. A market with `max_total` alone has one round.
"""
