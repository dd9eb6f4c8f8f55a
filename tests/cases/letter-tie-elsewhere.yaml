rule: order
unit: £
students:
  ana: {preferences: [north]}
  bo: {preferences: [south]}
  cy: {preferences: [north]}
colleges:
  north: {budget: 2000, offers: {ana: 2000, cy: 1000}, utilities: {ana: 9, cy: 1}}
  south: {budget: 1000, offers: {bo: 1000}, utilities: {bo: 9}}
groups:
  arts: {colleges: [north, south], budget: 2000}
