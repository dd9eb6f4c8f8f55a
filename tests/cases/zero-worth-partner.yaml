students:
  ana: {preferences: [north]}
  bo: {preferences: [north]}
  cy: {preferences: [north]}
  zoe: {preferences: [north]}
colleges:
  north: {budget: 4, min_students: 2, offers: {ana: 2, bo: 2, cy: 3, zoe: 1}, utilities: {ana: 1, bo: 1, cy: 5, zoe: 0}}
