students:
  ana: {preferences: [north], forbidden: [north]}
colleges:
  north: {capacity: 1}
