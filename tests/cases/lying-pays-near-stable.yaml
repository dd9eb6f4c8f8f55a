rule: order
students:
  ana: {preferences: [north, south]}
  bo: {preferences: [south]}
  cy: {preferences: [south]}
  dee: {preferences: [north]}
colleges:
  north: {capacity: 1, utilities: &s {ana: 7, bo: 7, cy: 7, dee: 9}}
  south: {capacity: 1, utilities: *s}
