students:
  ana: {preferences: [east]}
  bo: {preferences: [south]}
colleges:
  south: {capacity: 1, ranking: [bo]}
  east: {capacity: 1, utilities: {ana: 0.2}}
groups:
  lab: {colleges: [south, east], max_students: 1}
