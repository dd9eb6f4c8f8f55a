unit: £
rule: order
students: {ana: {preferences: [north]}, bo: {preferences: [south]}}
colleges:
  north: {budget: 9, wages: [1], utilities: {ana: 1}}
  south: {wages: [2], utilities: {bo: 5}}
groups: {arts: {colleges: [north, south], budget: 2}}
