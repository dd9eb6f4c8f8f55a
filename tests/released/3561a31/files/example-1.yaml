# Example 1 of Hamada, Ismaili, Suzuki and Yokoo (AAMAS 2017): no matching is coalitionally stable.
# SDA's matching is pairwise stable, but s2 and s3 together can displace s1 at c1.
name: The paper's Example 1
types: [senior, junior]
students:
  s1: {type: senior, preferences: [c1, c2]}
  s2: {type: junior, preferences: [c1, c2]}
  s3: {type: junior, preferences: [c2, c1]}
colleges:
  c1:
    budget: 2
    wages: {senior: [2], junior: [1]}
    utilities: {s1: 4, s2: 3, s3: 2}
  c2:
    budget: 1
    wages: {senior: [2], junior: [1]}
    utilities: {s1: 4, s2: 3, s3: 2}
