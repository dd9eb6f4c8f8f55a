# A made-up market: each project has a number of places, and its supervisor can take only so many students in all.
# All limits count seats, so solve-sda applies.
name: Projects and supervisors

students:
  ana: {preferences: [kelp, moss, ferns]}
  bo: {preferences: [kelp, ferns]}
  cy: {preferences: [moss, kelp]}
  dee: {preferences: [moss, lichen]}
  eli: {preferences: [ferns, lichen]}

colleges:
  kelp: {capacity: 2}
  moss: {capacity: 2}
  ferns: {capacity: 1}
  lichen: {}                     # only its supervisor's limit counts

groups:
  sea-lab:
    colleges: [kelp, moss]
    max_students: 2
    ranking: [cy, ana, dee, bo]
  forest-lab:
    colleges: [ferns, lichen]
    max_students: 2
    ranking: [bo, eli, dee, ana]
