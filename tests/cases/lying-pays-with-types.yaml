rule: order
types: [senior, junior]
students:
  ana: {type: junior, preferences: [north]}
  bo: {type: senior, preferences: [north]}
  cy: {type: junior, preferences: [south]}
colleges:
  north: {budget: 1000, wages: [1000], utilities: &s {ana: 7, bo: 7, cy: 5}}
  south: {budget: 2000, offers: {ana: 1000, cy: 2000}, utilities: *s}
