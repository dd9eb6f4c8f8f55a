rule: order
unit: £
students:
  ana: {preferences: [north, south]}
  bo: {preferences: [south, north]}
  cy: {preferences: [south, north]}
  dee: {preferences: [north, south]}
colleges:
  north: {budget: 6000, offers: {ana: 3000, bo: 4000, cy: 3000, dee: 4000}, utilities: {ana: 2, bo: 2, cy: 2, dee: 2}}
  south: {budget: 5000, offers: {ana: 3000, bo: 4000, cy: 3000, dee: 4000}, utilities: {ana: 2, bo: 3, cy: 1, dee: 1}}
