# A made-up market: supervisors have so many units of time, and a project takes one unit or two.
# The load depends on the student and not on a type, so SDA does not apply; find-coalitional does.
name: Final-year projects

students:
  hana: {preferences: [compilers, databases]}
  ivo: {preferences: [compilers, networks]}
  jun: {preferences: [compilers, databases, networks]}
  kim: {preferences: [databases, compilers]}
  lev: {preferences: [databases, networks]}
  mia: {preferences: [networks, databases]}

colleges:
  compilers:
    budget: 3
    wages: [1]                   # a single project, unless an offer says otherwise
    offers: {hana: 2, kim: 2}    # double projects
    utilities: {hana: 9, kim: 8, ivo: 5, jun: 3}
  databases:
    budget: 3
    wages: [1]
    offers: {hana: 2, kim: 2}
    utilities: {hana: 7, kim: 7, jun: 4, lev: 4, mia: 2}
  networks:
    capacity: 1                  # one single project; with equal loads a ranking is enough
    ranking: [lev, [ivo, jun], mia]
