name: Capstone teams
description: Each project runs only with a team of at least two or three, so not all of them can run. The people are made up.
words: {college: project}

students:
  ana: {name: Ana, email: ana@example.org, preferences: [rover, drone]}
  bo: {name: Bo, email: bo@example.org, preferences: [rover, buoy, drone]}
  chen: {name: Chen, email: chen@example.org, preferences: [drone, rover]}
  dee: {name: Dee, email: dee@example.org, preferences: [buoy, drone, rover]}
  eli: {name: Eli, email: eli@example.org, preferences: [drone, buoy]}
  fay: {name: Fay, email: fay@example.org, preferences: [rover, drone, buoy]}
  gus: {name: Gus, email: gus@example.org, preferences: [rover, drone]}

colleges:
  rover:
    name: Desert Rover
    capacity: 3
    min_students: 2
    ranking: [ana, gus, fay, bo, chen, dee]
  drone:
    name: Survey Drone
    capacity: 4
    min_students: 3
    ranking: [chen, eli, dee, ana, bo, fay, gus]
  buoy:
    name: Weather Buoy
    capacity: 4
    min_students: 3
    ranking: [dee, bo, eli, fay]
