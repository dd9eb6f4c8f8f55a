students:
  ana: {preferences: [{north: 3}, south, {north: 1}]}
  bo: {preferences: [south]}
colleges:
  north: {budget: 1, wages: [3, 1], utilities: {ana: 1}}
  south: {capacity: 1, ranking: [bo, ana]}
