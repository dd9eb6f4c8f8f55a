# A scholarship round in which nobody ranks: students apply once, and each donor's criteria say who may have the award.
name: Community Foundation, spring round
rule: order
unit: $
words: {student: applicant, college: fund, wage: award}
students:
  ana: {name: Ana, applies_to: all, score: 91, traits: {major: Nursing, GPA: 3.7, county: Clark}}
  bo: {name: Bo, applies_to: all, score: 88, traits: {major: Music, GPA: 3.1, county: Adams}}
  chen: {name: Chen, applies_to: all, score: 84, traits: {major: Biology, GPA: 3.4, county: Adams}}
  dee: {name: Dee, applies_to: all, score: 79, traits: {major: Music, GPA: 3.9, county: Clark}}
  eli: {name: Eli, applies_to: [hale, open], score: 72, traits: {major: Nursing, GPA: 3.2, county: Dale}}
  fay: {name: Fay, applies_to: all, score: 65, traits: {major: Business, GPA: 2.8, county: Dale}}
colleges:
  hale: {name: Hale Fund, budget: 5000, wages: 2500, open_to: {major: [Nursing, Biology], GPA: {from: 3.5}}}
  arts: {name: Arts Prize, budget: 1500, wages: 1500, open_to: {major: Music}, favours: {county: Clark}}
  open: {name: Open Award, budget: 2000, wages: 1000}
  essex: {name: Essex Bursary, budget: 750, wages: 750, open_to: {county: Essex, GPA: {from: 3}}}
