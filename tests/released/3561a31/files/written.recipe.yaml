students:
  file: answers.csv
  decimal: comma
  id: [Surname, First name]
  email: E-mail
  only: {Status: [Active]}
  without: {Status: [Withdrawn]}
  choices: [1st choice, 2nd choice]
  score: {Essay: 0.4, Interview: 0.6}
  cost: Hours
  ignore: [Comments]
colleges:
  file: courses.csv
  id: Code
  name: Title
  known_by: Title
  budget: Hours available
  open_to: [{student: Programme, among: Programmes}]
