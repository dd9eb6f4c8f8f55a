"""What a college or a group may hold, and how it can improve on what it has.

A `pool` has the limits. Its `state` in a matching has the contracts that it holds, and those that students would prefer
to their own. Three questions are asked of a state:

- `choice`: what is the best roster? `ranked` answers where there are only rankings.
- `admission`: would it gain by taking this one student, and who would have to leave?
- `coalitions`: would it gain by taking her together with others?

`merit` answers in their place under the rules `order` and `line`, where coalitions add nothing.

Each picks its method by the limits that can bind: `single` has the fast ones for one limit, and `several` the general
one and one for seats with minimums.
"""
