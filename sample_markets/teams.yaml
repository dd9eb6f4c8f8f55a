name: Capstone teams
description: Each project runs only with a team of at least two or three, so not all of them can run.

students:
  ana: {preferences: [rover, drone]}
  bo: {preferences: [rover, buoy, drone]}
  chen: {preferences: [drone, rover]}
  dee: {preferences: [buoy, drone, rover]}
  eli: {preferences: [drone, buoy]}
  fay: {preferences: [rover, drone, buoy]}
  gus: {preferences: [rover, drone]}

colleges:
  rover:
    capacity: 3
    min_students: 2
    ranking: [ana, gus, fay, bo, chen, dee]
  drone:
    capacity: 4
    min_students: 3
    ranking: [chen, eli, dee, ana, bo, fay, gus]
  buoy:
    capacity: 4
    min_students: 3
    ranking: [dee, bo, eli, fay]
