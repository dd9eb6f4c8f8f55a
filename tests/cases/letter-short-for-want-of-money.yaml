unit: £
students: {ana: {preferences: [team]}, bo: {preferences: [team]}}
colleges:
  team: {budget: 4000, min_students: 2, offers: {ana: 5000, bo: 2000}}
