# How matchcli reads these tables. Edit it freely, and build the market with: matchcli import recipe
# FILE
version: 1

# The students and their choices.
students:
  # The table, from this recipe's folder.
  file: grid.csv
  # Whose row it is. Several columns are joined.
  id: Student
  # A column for each name on the other side: its heading, and whom it is about.
  grid: {Kelp: Kelp, Moss: Moss, Ferns: Ferns}
  # The place that each word in the grid, or in 'rank', stands for.
  levels: {Keen: 1, Willing: 2}

# The colleges and their limits.
colleges:
  # The colleges, where there is no table of them.
  names: [Ferns, Kelp, Moss]
  # The capacity of a college that has none given.
  default_capacity: 1
