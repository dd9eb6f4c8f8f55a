students:
  ana: {preferences: [rover]}
  bo: {preferences: [rover]}
  cy: {preferences: [buoy]}
  dee: {preferences: [buoy]}
colleges:
  rover: {capacity: 3, min_students: 2}
  buoy: {capacity: 3, min_students: 2}
groups:
  smith: {colleges: [rover, buoy], max_students: 3}
