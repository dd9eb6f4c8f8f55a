"""What a college or a group may hold, and its best roster under those limits.

A `pool` has the limits. Its `position` in a matching has what it holds and who would rather come, and gives each
`choice` that is open to it. `select` finds a choice's best roster, `ranked` judges one by rankings, and `newcomer`
weighs one student. The checks, the searches and `explain` ask nothing else about groups, head counts or `minimums`.
"""
