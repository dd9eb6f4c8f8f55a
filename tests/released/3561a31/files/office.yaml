words: {college: project}
students:
  s1:
    name: Ana
    preferences: [kelp, moss]
  s2:
    name: Bo
    preferences: [kelp, ferns]
  s3:
    name: Cy
    preferences: [moss, kelp]
  s4:
    name: Dee
    preferences: [ferns, moss]
  s5:
    name: Eli
    preferences: [ferns, kelp]
colleges:
  kelp: {capacity: 3, min_students: 2}
  moss: {capacity: 2}
  ferns: {capacity: 2, min_students: 2}
groups:
  sea:
    colleges: [kelp, moss]
    max_students: 3
    utilities: {s1: 9, s2: 7, s3: 8, s5: 6, s4: 4}
  forest:
    colleges: [ferns]
    max_students: 2
    utilities: {s2: 7, s4: 4, s5: 6}
