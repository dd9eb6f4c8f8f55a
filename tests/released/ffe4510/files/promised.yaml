name: Late round
students:
  ana: {preferences: [north], fixed: {south: 3}}
  bo: {preferences: [north, south], forbidden: [north]}
  cy: {preferences: [[north, east], south]}
  di: {preferences: [north, east]}
  ed: {preferences: [north]}
colleges:
  north: {capacity: 1, ranking: [cy, di, ed, bo]}
  east: {capacity: 1, ranking: [di, cy]}
  south: {budget: 6, wages: [3, 2], utilities: {ana: 2, bo: 5, cy: 4}}
