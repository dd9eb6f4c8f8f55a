status: solved
matching:
- {student: ana, college: robotics, wage: 12}
- {student: bo, college: robotics, wage: 12}
- {student: chen, college: vision, wage: 10}
- {student: dara, college: vision, wage: 5}
- {student: eli, college: theory, wage: &id001 4.5}
- {student: fay, college: theory, wage: *id001}
unmatched: [gus]
colleges:
- {id: robotics, budget: 26, spent: 24, students: 2, utility: 175}
- {id: theory, budget: 9, spent: 9, students: 2, utility: 70}
- {id: vision, budget: 16, spent: 15, students: 2, utility: 135}
summary:
  placed: 6
  unplaced: 1
  ranks:
  - {rank: 1, students: 4}
  - {rank: 2, students: 2}
  types:
  - {type: phd, placed: 3, unplaced: 0}
  - {type: masters, placed: 3, unplaced: 1}
warnings: []
