types: [senior, middle, junior]
students:
  s0:
    preferences: [{c0: 95}, {c0: 77}, {c2: 85}, {c2: 71}]
    type: senior
  s1:
    preferences: [{c1: 26}, {c2: 24}, {c1: 18}, {c2: 17}]
    type: junior
  s2:
    preferences: [{c1: 85}, {c0: 95}, {c1: 82}, {c0: 77}]
    type: senior
  s3:
    preferences: [{c2: 24}, {c0: 33}, {c2: 17}, {c0: 26}]
    type: junior
  s4:
    preferences: [{c0: 55}, {c0: 43}, {c2: 51}, {c2: 40}]
    type: middle
  s5:
    preferences: [{c0: 33}, {c1: 26}, {c0: 26}, {c1: 18}]
    type: junior
  s6:
    preferences: [{c0: 55}, {c1: 64}, {c1: 53}, {c0: 43}]
    type: middle
  s7:
    preferences: [{c0: 55}, {c2: 51}, {c0: 43}, {c2: 40}]
    type: middle
  s8:
    preferences: [{c0: 95}, {c0: 77}, {c2: 85}, {c2: 71}]
    type: senior
  s9:
    preferences: [{c2: 85}, {c1: 85}, {c1: 82}, {c2: 71}]
    type: senior
  s10:
    preferences: [{c1: 85}, {c2: 85}, {c1: 82}, {c2: 71}]
    type: senior
  s11:
    preferences: [{c1: 26}, {c2: 24}, {c2: 17}, {c1: 18}]
    type: junior
colleges:
  c0:
    budget: 232
    wages:
      senior: [95, 77]
      middle: [55, 43]
      junior: [33, 26]
    utilities: {s0: 3256, s2: 3213, s3: 1480, s4: 2520, s5: 1713, s6: 2473, s7: 2397, s8: 3605}
  c1:
    budget: 169
    wages:
      senior: [85, 82]
      middle: [64, 53]
      junior: [26, 18]
    utilities: {s1: 1679, s2: 3380, s5: 1754, s6: 2365, s9: 3339, s10: 3525, s11: 1500}
  c2:
    budget: 191
    wages:
      senior: [85, 71]
      middle: [51, 40]
      junior: [24, 17]
    utilities: {s0: 3407, s1: 1761, s3: 1475, s4: 2682, s7: 2609, s8: 3611, s9: 3245, s10: 3667, s11: 1529}
