rule: line
students: {ana: {preferences: [north, south]}, bo: {preferences: [south]}}
colleges:
  north: {capacity: 1, utilities: {ana: 0}}
  south: {capacity: 1, utilities: {ana: 2, bo: 1}}
