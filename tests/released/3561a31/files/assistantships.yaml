# A made-up market: three labs hire assistants on pay scales. Amounts are thousands a term.
name: Assistantships
types: [phd, masters]            # highest first: every lab prefers a PhD student

students:
  ana:
    type: phd
    # She would move to vision before taking the lower wage at robotics.
    preferences: [{robotics: 12}, vision, {robotics: 9.5}]
  bo:
    type: phd
    preferences: [robotics, theory]        # a bare lab means all its wages, highest first
  chen:
    type: phd
    preferences: [{robotics: 12}, vision]  # 9.5 is not enough for him
  dara:
    type: masters
    preferences: [vision, robotics, theory]
  eli:
    type: masters
    preferences: [[vision, theory], robotics]   # an inner list is a tie
  fay:
    type: masters
    preferences: [vision, theory]
  gus:
    type: masters
    preferences: [robotics, vision]

colleges:
  robotics:
    budget: 26
    wages: {phd: [12, 9.5], masters: [6, 4.5]}
    utilities: {ana: 95, bo: 80, chen: 70, dara: 45, gus: 40, eli: 30}
  vision:
    budget: 16
    wages: {phd: [10], masters: [5]}
    utilities: {chen: 85, ana: 75, dara: 50, fay: 48, eli: 35, gus: 20}
  theory:
    budget: 9
    wages: {phd: [9], masters: [4.5]}
    utilities: {bo: 90, eli: 40, fay: 30}   # dara is left out, so she is not acceptable here
