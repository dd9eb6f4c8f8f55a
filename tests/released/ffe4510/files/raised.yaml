name: Assistantships
types: [phd, masters]
students:
  ana:
    type: phd
    preferences: [{robotics: 12}, vision, {robotics: 9.5}]
  bo:
    type: phd
    preferences: [robotics, theory]
  chen:
    type: phd
    preferences: [{robotics: 12}, vision]
  dara:
    type: masters
    preferences: [vision, robotics, theory]
  eli:
    type: masters
    preferences: [[vision, theory], robotics]
  fay:
    type: masters
    preferences: [vision, theory]
  gus:
    type: masters
    preferences: [robotics, vision]
    fixed: {robotics: 6}
colleges:
  robotics:
    budget: 30
    wages:
      phd: [12, 9.5]
      masters: [6, 4.5]
    utilities: {ana: 95, bo: 80, chen: 70, dara: 45, gus: 40, eli: 30}
  vision:
    budget: 20
    wages:
      phd: [10]
      masters: [5]
    utilities: {chen: 85, ana: 75, dara: 50, fay: 48, eli: 35, gus: 20}
  theory:
    budget: 9
    wages:
      phd: [9]
      masters: [4.5]
    utilities: {bo: 90, eli: 40, fay: 30}
