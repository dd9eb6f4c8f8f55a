# How matchcli reads these tables. Edit it freely, and build the market with: matchcli import recipe
# FILE
version: 1

# What people read in place of student, college and group.
words: {college: project}

# The students and their choices.
students:
  # The table, from this recipe's folder.
  file: office.xlsx
  # The workbook's sheet.
  sheet: Students
  # Whose row it is. Several columns are joined.
  id: Student
  # A column for each choice, best first. Several names in one cell are tied.
  choices: [Choice 1, Choice 2]
  # What people read in place of the id. Several columns are joined.
  name: Name
  # What colleges go by. Several columns are added up, each times its weight.
  score: Score

# The colleges and their limits.
colleges:
  # The table, from this recipe's folder.
  file: office.xlsx
  # The workbook's sheet.
  sheet: Projects
  # Whose row it is. Several columns are joined.
  id: Project
  # How many it can take. Beside a budget, it counts students.
  capacity: Capacity
  # The fewest students with whom it runs. With fewer it closes; it need not be filled.
  minimum: Min students
  # Its group, such as its supervisor or department; blank for none.
  group: Supervisor

# Groups of colleges, such as supervisors, and their limits.
groups:
  # The table, from this recipe's folder.
  file: office.xlsx
  # The workbook's sheet.
  sheet: Supervisors
  # Whose row it is. Several columns are joined.
  id: Supervisor
  # How many students they can take together.
  capacity: Capacity
