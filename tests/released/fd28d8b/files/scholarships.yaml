name: Spring scholarships
description: A panel gave each applicant one score, and each fund goes down its list. The people are made up.
rule: order
unit: £
words: {student: applicant, college: fund, wage: award}

students:
  ana: {name: Ana, preferences: [research, travel]}
  bo: {name: Bo, preferences: [research, travel]}
  chen: {name: Chen, preferences: [research, travel]}
  dee: {name: Dee, preferences: [travel, research]}
  eli: {name: Eli, preferences: [research, travel]}
  fay: {name: Fay, preferences: [travel, research]}

colleges:
  research:
    name: Research Grant
    budget: 6000
    offers: &requested {ana: 4000, bo: 3000, chen: 2500, dee: 1500, eli: 1000, fay: 1000}
    utilities: &scores {ana: 95, bo: 88, chen: 74, dee: 70, eli: 52, fay: 45}
  travel:
    name: Travel Bursary
    budget: 4000
    offers: *requested
    utilities: *scores
