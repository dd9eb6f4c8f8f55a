# Up to two awards for each applicant, within their need. The travel fund pays a part of a request if the whole does not fit.
name: Several awards
rule: order
raises: by_merit
unit: $
words: {student: applicant, college: fund, wage: award}
students:
  ana: {name: Ana, applies_to: all, score: 91, max_places: 2, max_total: 3000, cost: {from: 500, to: 1200, step: 100}}
  bo: {name: Bo, applies_to: all, score: 84, max_places: 2, max_total: 2000, cost: {from: 700, to: 1430, step: 100}}
  chen: {name: Chen, applies_to: all, score: 77, max_places: 2, max_total: 4000, cost: {from: 500, to: 1730, step: 100}}
  dee: {name: Dee, applies_to: [hale, travel], score: 70, max_total: 2500, cost: {from: 600, to: 900, step: 100}}
colleges:
  hale: {name: Hale Fund, budget: 2500, wages: 2500}
  travel: {name: Travel Fund, budget: 2400}
  book: {name: Book Prize, budget: 1000, wages: 500}
