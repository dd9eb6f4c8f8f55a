students:
  Ito Zoë:
    email: zoe@example.org
    preferences: [P1, P2]
    forbidden: [P2]
  Ruiz Ana:
    email: ana@example.org
    preferences: [P2, P1]
  Lund Cy:
    email: cy@example.org
    preferences: [P3, P2]
  Abe Dee:
    email: dee@example.org
    preferences: [P1, P3]
colleges:
  P1:
    name: Kelp forests
    budget: 15
    offers: {Ito Zoë: [10], Ruiz Ana: [5], Abe Dee: [10]}
    utilities: {Ito Zoë: 74.3, Ruiz Ana: 78, Abe Dee: 69}
  P2:
    name: Moss beds
    budget: 10
    offers: {Ito Zoë: [10], Ruiz Ana: [5], Lund Cy: [10]}
    utilities: {Ito Zoë: 74.3, Ruiz Ana: 78, Lund Cy: 44}
  P3:
    name: Lichen
    budget: 10
    offers: {Lund Cy: [10], Abe Dee: [10]}
    utilities: {Lund Cy: 44, Abe Dee: 69}
