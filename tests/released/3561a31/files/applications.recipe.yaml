# How matchcli reads these tables. Edit it freely, and build the market with: matchcli import recipe
# FILE
version: 1

# The students and their choices.
students:
  # The table, from this recipe's folder.
  file: applications.csv
  # Whose row it is. Several columns are joined.
  id: Student
  # A row for each entry of a list: the column with the other side's name.
  application: Lab
  # That entry's place on the list; lowest is best. Without it, earlier rows are better.
  rank: Rank
  # What the student takes of a budget: a wage, hours or places.
  cost: Wage
  # What colleges go by. Several columns are added up, each times its weight.
  score: Score

# The colleges and their limits.
colleges:
  # The table, from this recipe's folder.
  file: budgets.csv
  # Whose row it is. Several columns are joined.
  id: Lab
  # What it can spend.
  budget: Budget
