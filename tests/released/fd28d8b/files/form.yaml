types: [phd, masters]
students:
  ana:
    type: phd
    preferences: [robotics, vision]
  bo:
    type: phd
    preferences: [robotics, theory]
  chen:
    type: phd
    preferences: [robotics, vision]
  dara:
    type: masters
    preferences: [vision, robotics, theory]
  eli:
    type: masters
    preferences: [vision, theory, robotics]
  fay:
    type: masters
    preferences: [vision, theory]
  gus:
    type: masters
    preferences: [robotics, vision]
colleges:
  robotics:
    budget: 26
    wages:
      phd: [12]
      masters: [6]
    utilities: {ana: 95, bo: 80, chen: 72, dara: 48, eli: 35, gus: 30}
  vision:
    budget: 16
    wages:
      phd: [10]
      masters: [5]
    utilities: {ana: 95, chen: 72, dara: 48, eli: 35, fay: 45, gus: 30}
  theory:
    budget: 9
    wages:
      phd: [9]
      masters: [4.5]
    utilities: {bo: 80, dara: 48, eli: 35, fay: 45}
