students:
  ana: {preferences: [fund]}
  bo: {preferences: [fund]}
  cy: {preferences: [fund]}
colleges:
  fund: {budget: 5000, wages: [2500]}
