rule: line
students: {ana: {preferences: [fund]}, bo: {preferences: [fund]}}
colleges:
  fund: {budget: 4000, offers: {ana: 5000, bo: 2000}, utilities: {ana: 9, bo: 2}}
