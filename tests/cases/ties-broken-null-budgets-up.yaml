students:
  ana: {preferences: [north]}
  bo: {preferences: [north]}
  cy: {preferences: [north]}
colleges:
  north: {budget: 5, offers: {ana: 1, bo: 2, cy: 3}, utilities: {ana: 1, bo: 2, cy: 3}}
