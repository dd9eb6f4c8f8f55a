# How matchcli reads these tables. Edit it freely, and build the market with: matchcli import recipe
# FILE
version: 1

# The students' types, highest first.
types: [phd, masters]

# The students and their choices.
students:
  # The table, from this recipe's folder.
  file: form.csv
  # Whose row it is. Several columns are joined.
  id: Student
  # A column for each choice, best first. Several names in one cell are tied.
  choices:
  - '1st choice'
  - '2nd choice'
  - '3rd choice'
  # The student's type.
  type: Level
  # The score by which colleges choose. Several columns are added up, each times its weight.
  score: Score
  # Columns that are not used. One that the recipe does not name stops the import.
  ignore: [Timestamp]

# The colleges and their limits.
colleges:
  # The table, from this recipe's folder.
  file: labs.csv
  # Whose row it is. Several columns are joined.
  id: Lab
  # What it can spend.
  budget: Budget
  # Columns of wages, and the type of student that each is for.
  wage_by_type: {PhD wage: phd, Masters wage: masters}
