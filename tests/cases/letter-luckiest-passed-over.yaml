students:
  ana: {preferences: [north, south]}
  bo: {preferences: [north]}
colleges:
  north: {capacity: 1}
  south: {capacity: 1}
