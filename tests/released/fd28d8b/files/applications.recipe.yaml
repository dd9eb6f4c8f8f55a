# How matchcli reads these tables. Edit it freely, and build the market with: matchcli import recipe
# FILE
version: 1

# How a college chooses: by the highest total of scores, in order while they fit, or in a line that
# stops at the first who does not.
rule: order

# The students and their choices.
students:
  # The table, from this recipe's folder.
  file: applications.csv
  # Whose row it is. Several columns are joined.
  id: Student ID
  # A column for each choice, best first. Several names in one cell are tied.
  choices: [First choice, Second choice]
  # What people read in place of the id. Several columns are joined.
  name: Name
  # The student's own address, for letters.
  email: Email
  # What the student takes of a budget: a wage, hours or places.
  cost: Amount requested
  # The score by which colleges choose. Several columns are added up, each times its weight.
  score: Score
  # Columns that are not used. One that the recipe does not name stops the import.
  ignore: [Timestamp]

# The colleges and their limits.
colleges:
  # The table, from this recipe's folder.
  file: funds.csv
  # Whose row it is. Several columns are joined.
  id: Fund
  # What it can spend.
  budget: Budget
