"""Applications and criteria, written out as the lists, scores and wages of an ordinary market.

`traits` says who has which value, `criteria` who meets what, and `slips` where a value looks mistyped. `write_out`
takes the steps, and `by_wage` makes the lists of the students who ranked nothing.
"""
