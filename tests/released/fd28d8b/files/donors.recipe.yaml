# How matchcli reads these tables. Edit it freely, and build the market with: matchcli import recipe
# FILE
# check: these columns were left out, but could matter: 'County' (Adams, Benton, Dale, Clark); 'GPA'
# (3.78, 2.74, 3.08, 3.85, ...); 'First generation' (Yes, No); 'Unmet need' ($9,000 | $0 | $1,500 |
# $2,500 | ...)
version: 1

# How a college chooses: by the highest total of scores, in order while they fit, or in a line that
# stops at the first who does not.
rule: order

# The students and their choices.
students:
  # The table, from this recipe's folder.
  file: applicants.csv
  # Whose row it is. Several columns are joined.
  id: Student ID
  # What people read in place of the id. Several columns are joined.
  name: Name
  # The student's own address, for letters.
  email: Email
  # With 'last', unlisted colleges are tied below the listed ones.
  unlisted: last
  # The score by which colleges choose. Several columns are added up, each times its weight.
  score: Review score
  # Columns that are not used. One that the recipe does not name stops the import.
  ignore: [County, Year, GPA, First generation, Unmet need]

# The colleges and their limits.
colleges:
  # The table, from this recipe's folder.
  file: donors.csv
  # Whose row it is. Several columns are joined.
  id: Scholarship
  # What it can spend.
  budget: Budget
  # What it pays each student; several wages as 12/9.5.
  wage: Award
  # Who may apply where. Other choices become forbidden.
  open_to:
  - {student: Major, among: Majors}
