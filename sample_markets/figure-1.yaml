# Figure 1 and Example 3 of Hamada, Ismaili, Suzuki and Yokoo (AAMAS 2017).
# The paper gives only the colleges' orders; these utilities are chosen to fit them.
name: The paper's Figure 1
types: [senior, junior]
students:
  s1: {type: senior, preferences: [{c2: 3}, {c1: 3}, {c1: 2}]}
  s2: {type: senior, preferences: [c1]}
  s3: {type: senior, preferences: [{c1: 3}, {c2: 3}, {c1: 2}]}
  s4: {type: junior, preferences: [c1, c2]}
  s5: {type: junior, preferences: [c1, c2]}
colleges:
  c1:
    budget: 5
    wages: {senior: [3, 2], junior: [1]}
    utilities: {s1: 16, s2: 8, s3: 4, s4: 2, s5: 1}
  c2:
    budget: 5
    wages: {senior: [3], junior: [1]}
    utilities: {s3: 8, s1: 4, s4: 2, s5: 1}
