rule: order
unit: '$'
students:
  A1000:
    name: Applicant 1
    email: a1@example.org
    preferences: [[Hale, Open, Code]]
    forbidden: [Code]
  A1001:
    name: Applicant 2
    email: a2@example.org
    preferences: [[Hale, Open, Code]]
    forbidden: [Code]
  A1002:
    name: Applicant 3
    email: a3@example.org
    preferences: [[Hale, Open, Code]]
    forbidden: [Hale]
  A1003:
    name: Applicant 4
    email: a4@example.org
    preferences: [[Hale, Open, Code]]
    forbidden: [Code]
  A1004:
    name: Applicant 5
    email: a5@example.org
    preferences: [[Hale, Open, Code]]
    forbidden: [Hale, Code]
  A1005:
    name: Applicant 6
    email: a6@example.org
    preferences: [[Hale, Open, Code]]
    forbidden: [Hale, Code]
  A1006:
    name: Applicant 7
    email: a7@example.org
    preferences: [[Hale, Open, Code]]
    forbidden: [Code]
  A1007:
    name: Applicant 8
    email: a8@example.org
    preferences: [[Hale, Open, Code]]
    forbidden: [Hale]
  A1008:
    name: Applicant 9
    email: a9@example.org
    preferences: [[Hale, Open, Code]]
    forbidden: [Hale, Code]
  A1009:
    name: Applicant 10
    email: a10@example.org
    preferences: [[Hale, Open, Code]]
    forbidden: [Code]
  A1010:
    name: Applicant 11
    email: a11@example.org
    preferences: [[Hale, Open, Code]]
    forbidden: [Hale]
  A1011:
    name: Applicant 12
    email: a12@example.org
    preferences: [[Hale, Open, Code]]
    forbidden: [Hale, Code]
colleges:
  Hale:
    budget: 2000
    wages: [1000]
    utilities: {A1000: 90.8, A1001: 54.5, A1002: 64.1, A1003: 80.3, A1004: 61.9, A1005: 50.7, A1006: 80.5,
      A1007: 81.3, A1008: 66.4, A1009: 84.6, A1010: 69.7, A1011: 59.6}
  Open:
    budget: 2500
    wages: [2500]
    utilities: {A1000: 90.8, A1001: 54.5, A1002: 64.1, A1003: 80.3, A1004: 61.9, A1005: 50.7, A1006: 80.5,
      A1007: 81.3, A1008: 66.4, A1009: 84.6, A1010: 69.7, A1011: 59.6}
  Code:
    budget: 1000
    wages: [500]
    utilities: {A1000: 90.8, A1001: 54.5, A1002: 64.1, A1003: 80.3, A1004: 61.9, A1005: 50.7, A1006: 80.5,
      A1007: 81.3, A1008: 66.4, A1009: 84.6, A1010: 69.7, A1011: 59.6}
