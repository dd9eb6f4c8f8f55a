"""The ways in which a table can hold ranked lists. `header` finds where they begin, and `decide` which way it is."""
