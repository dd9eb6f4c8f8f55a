rule: order
unit: £
students: {ana: {preferences: [fund]}, bo: {preferences: [fund]}}
colleges:
  fund: {budget: 4000, offers: {ana: 3000, bo: 2500}, utilities: {ana: 7, bo: 7}}
