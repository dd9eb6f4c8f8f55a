# Reasons and letters. The keys are described in test_examples.py.
- run: explain market matching --student s1 --format table
  market: {students: {s1: {preferences: []}}, colleges: {}}
  matching: []
  says:
    - Nothing on their list is better.
- run: explain market matching --student s0 --format csv
  market: {students: {s0: {applies_to: all}}, colleges: {}}
  matching: []
  says:
    - student,college,wage,reason,needed,leaving,loss,utility,sentence,tie,coalition
- run: explain market matching --student s0 --format table
  market: {rule: order, students: {s0: {applies_to: all}}, colleges: {}}
  matching: []
  says:
    - Nothing that they applied for pays more.
- run: explain market matching --college c0
  market: {students: {s0: {applies_to: all, forbidden: [c0]}}, colleges: {c0: {budget: 0.5}}}
  matching: []
  result: {wanted_in: [{student: s0, college: c0, reason: forbidden, sentence: s0 may not be placed at c0.}]}
- run: explain market matching --student s1 --format csv
  market: {rule: order, students: {s1: {applies_to: all, max_places: 2}}, colleges: {}}
  matching: []
  says:
    - student,college,wage,reason,needed,leaving,loss,utility,sentence,tie,coalition,round
- run: explain market matching --college c2
  market: {students: {s1: {applies_to: all, max_total: 1}}, colleges: {c2: {budget: 3, wages: [3]}}}
  matching: []
  result:
    unspent:
      sentence: 'Nobody who qualifies can take more: for 1 student, that is over the most that they may have in all. With a range of smaller wages, it could pay a part to 1 of them.'
    wanted_in: [{student: s1, college: c2, reason: max_total, sentence: 's1 may have 1 in all, so 3 at c2 is too much.'}]
- run: explain market matching --college c0 --format table
  market: {rule: order, students: {s2: {traits: {}, preferences: []}}, colleges: {c0: {capacity: 1}}}
  matching: []
  says:
    - c0 has 0 students in 1 seat. It has 1 seat left. Nobody qualifies.
- run: explain market matching --all
  market: {students: {s0: {applies_to: all, cost: {from: 1, to: 4, step: 2}, max_total: 4, fixed: [{c1: 2}]}}, colleges: {c1: {budget: 6}}}
  matching: []
  result: {students_blocking: 1}
- run: explain market matching --all
  market: {students: {s0: {applies_to: all}}, colleges: {c0: {budget: 4, wages: 1}, c1: {}}, groups: {g: {colleges: [c1], max_students: 2}}}
  matching: []
  result:
    students:
      - {student: s0, letter: We are sorry that we could not give you a place. You qualified for 2 colleges. You were not given a place at c0 and c1., reasons: [{student: s0, college: c0, reason: blocks}, {student: s0, college: c1, reason: blocks}]}
- run: explain market matching --all
  market: {students: {s0: {applies_to: all, max_total: 251}}, colleges: {c2: {budget: 500, wages: [500]}}}
  matching: [[s0, c2, 250]]
  result:
    students: [{student: s0, reasons: [{student: s0, college: c2, reason: max_total, sentence: 's0 may have 251 in all, so 500 at c2 is too much.'}]}]
- run: explain market matching --all
  market: {students: {s2: {preferences: [[c1]]}}, colleges: {c1: {offers: {s2: [2]}, min_students: 3}}, groups: {g1: {colleges: [c1], budget: 2}}}
  matching: []
  result:
    students:
      - {student: s2, letter: 'We are sorry that we could not give you a place. c1 did not run: it needed 3 students, and was 2 short.', reasons: [{student: s2, college: c1, reason: closed, sentence: 'c1 did not run: it needs 3 students, and only 1 eligible student would rather be there, so it was 2 short.'}]}
- run: explain market matching --college c0
  market: {students: {s4: {applies_to: all}}, colleges: {c0: {budget: 7}, c1: {budget: 4, wages: [2]}}}
  matching: [[s4, c1, 1]]
- run: explain market matching --college c0
  market: {rule: line, students: {s1: {applies_to: all}, s5: {applies_to: all}}, colleges: {c0: {budget: 3, wages: [2], offers: {s1: 6}}}}
  matching: []
  result:
    wanted_in:
      - {student: s1, college: c0, reason: over_budget}
      - {student: s5, college: c0, reason: blocks, sentence: 's5 would rather be at c0, is next in line, and fits beside everyone there. So s5 blocks.'}
    unspent: {reason: could_pay}
- run: explain market matching --all
  market: {students: {s0: {applies_to: all}, s3: {applies_to: all}}, colleges: {c0: {budget: 5, wages: [4]}}}
  matching: [[s0, c0, 4]]
  result:
    students:
      - {student: s0}
      - {student: s3, letter: 'We are sorry that we could not give you an award. You qualified for 1 college. c0 had 1 left, and your award would have been 4.'}
- run: explain market matching --student s3
  market: {students: {s3: {applies_to: all}}, colleges: {c0: {budget: 0.5, wages: [2]}, c2: {budget: 1, wages: {from: 1.5, to: 2, step: 0.5}}}}
  matching: []
  result: {letter: We are sorry that we could not give you an award. You qualified for 2 colleges. Too little was left for your award at c0 and c2.}
- run: explain market matching --all
  market: {rule: order, students: {s1: {applies_to: all, max_places: 3}}, colleges: {c0: {budget: 4}}}
  matching: [[s1, c0, 7, 3]]
  result:
    students:
      - {student: s1, placement: {round: 3}, violations: [{student: s1, kind: wrong_round, message: 's1 is placed in round 3, but places count from 1 with none left out; renumber the rounds, or leave them blank.'}, {student: s1, college: c0, kind: wage_not_offered}]}
- run: explain market matching --all
  market: {students: {s2: {preferences: [c1]}, s3: {preferences: [c1]}}, colleges: {c1: {capacity: 1, ranking: [[s3], [s2]]}}, rule: line}
  matching: []
  result:
    students:
      - {student: s2, reasons: [{student: s2, college: c1, reason: line_stopped, sentence: 's2 would rather be at c1, but waits behind s3, who is ranked higher.', tie: false}]}
      - {student: s3}
- run: explain market matching --all
  market: {students: {s0: {preferences: []}, s1: {preferences: [c1]}}, colleges: {c1: {capacity: 4, min_students: 3}}}
  matching: [[s0, c1, 1]]
  result:
    students: [{student: s0}, {student: s1, reasons: [{student: s1, college: c1, reason: outranked, limits: [{college: c1, kind: min_students}]}]}]
- run: explain market matching --all
  market: {students: {s2: {applies_to: all, cost: 1000}}, colleges: {c0: {budget: 1500}, c1: {}}, groups: {g0: {colleges: [c1], budget: 750}}}
  matching: []
  result:
    students:
      - {student: s2, letter: We are sorry that we could not give you an award. You qualified for 2 colleges. Too little was left for your award at c1 under g0. You were not given an award from c0., reasons: [{student: s2, college: c0, reason: blocks, needed: 0}, {student: s2, college: c1, reason: over_budget}]}
  says:
    - 'note: do not send these letters yet: 1 of 1 student blocks this allocation, and could rightly appeal. The letters do not say so, but the reasons do. For a stable allocation, run: matchcli find-coalitional market'
- run: explain market matching --all
  market: {students: {s0: {applies_to: all, fixed: {c2: 1}}, s2: {applies_to: [c2]}}, colleges: {c2: {capacity: 1}}}
  matching: [[s0, c2, 1]]
  result:
    students:
      - {student: s0, reasons: []}
      - {student: s2, letter: We are sorry that we could not give you a place. You qualified for 1 college. c2 had no place to give out.}
  says:
    - 'note: no other student can be placed: the wage is above what fixed placements leave of the college''s budget (1 of 1 application)'
- run: explain market matching --all
  market: {students: {s0: {preferences: [c0], fixed: {c2: 1}}}, colleges: {c0: {budget: 0}, c2: {capacity: 2}}}
  matching: [[s0, c2, 1]]
  result: {students: [{student: s0, reasons: [{student: s0, college: c0, reason: fixed, wage: null}]}]}
- run: explain market matching --all
  market:
    students: {s2: {applies_to: all}, s3: {traits: {major: Nursing, gpa: 3.9}, applies_to: []}}
    colleges: {c2: {budget: 3, open_to: {GPA: {to: '3.50'}}}}
  matching: []
  result:
    students:
      - {student: s2, reasons: [{student: s2, college: c2, reason: forbidden, sentence: c2 requires a GPA of at most 3.5 (none is given for s2).}]}
      - {student: s3}
- run: explain market matching --college c0
  market: {students: {s0: {preferences: [c0], max_places: 2}}, colleges: {c0: {offers: {s0: 0}}}, groups: {g0: {colleges: [c0], budget: 12}}}
  matching: [[s0, c0, 0]]
  result: {roster: [{student: s0, wage: 0}]}
- run: explain market matching --all
  market: {students: {s0: {preferences: [[{c2: 4}, c0], {c2: 3}]}}, colleges: {c0: {capacity: 1}, c2: {budget: 3, wages: [3, 4]}}}
  matching: [[s0, c2, 3]]
  result: {students: [{student: s0, letter: You have a place at c2. The amount that goes with it is 3. You were not given a place at c0.}]}
- run: explain market matching --all
  market: {students: {s1: {applies_to: [c2]}}, colleges: {c2: {capacity: 1, offers: {s1: {from: 1, to: 2, step: 2}}}}}
  matching: [[s1, c2, 1]]
  result: {students: [{student: s1, letter: You have a place at c2.}]}
- run: explain market matching --all
  market:
    students: {s2: {applies_to: all}, s3: {traits: {major: Nursing, gpa: 3.9}, applies_to: []}}
    colleges: {c2: {budget: 3, open_to: {GPA: {from: 3, to: '3.50'}}}}
  matching: []
  result:
    students:
      - {student: s2, reasons: [{student: s2, college: c2, reason: forbidden, sentence: c2 requires a GPA of 3 to 3.5 (none is given for s2).}]}
      - {student: s3}
- run: explain market matching --all
  market:
    rule: line
    students: {s0: {applies_to: all, score: 1}, s3: {score: 2, preferences: [c1, c2]}}
    colleges: {c1: {budget: 6, wages: [2]}, c2: {max_students: 2}}
  matching: []
  result:
    students:
      - {student: s0, letter: 'We are sorry that we could not give you an award. You qualified for 2 colleges. c1 and c2 go strictly in order, and someone ahead of you did not get an award there either.'}
      - {student: s3}
- run: explain market matching --all
  market: {students: {s1: {preferences: [c2]}}, colleges: {c1: {min_students: 2}, c2: {}}, groups: {g0: {colleges: [c1, c2], budget: 2}}}
  matching: [[s1, c1, 1]]
  result:
    students:
      - {student: s1, reasons: [{student: s1, college: c2, reason: blocks, sentence: 's1 blocks: c2 wants this student, and has a free seat.'}]}
- run: explain market matching --all
  market:
    students: {s1: {preferences: [c0]}, s2: {preferences: [c0]}, s4: {preferences: [c0]}}
    colleges: {c0: {capacity: 2, offers: {s1: [3]}, min_students: 2}}
  matching: []
  result:
    students:
      - {student: s1}
      - {student: s2, reasons: [{student: s2, college: c0, reason: closed, sentence: 'c0 did not run: it needs 2 students, and 3 eligible students would rather be there. But s2 blocks together with s4 (wage 1): c0 would gain by taking them as a group.'}]}
      - {student: s4}
- run: explain market matching --all
  market: {students: {s0: {preferences: [[{c2: 4}], {c2: 3}]}, s3: {applies_to: [], max_places: 2}}, colleges: {c2: {budget: 3, wages: [3, 4]}}}
  matching: [[s0, c2, 3]]
  result:
    students:
      - {student: s0, rank: 2, letter: 'You have a place at c2, your 1st choice. The amount that goes with it is 3. That is 1 less than the full 4. Too little was left to give you more.'}
      - {student: s3}
- run: explain market matching --college c0
  market:
    rule: order
    students: {s2: {applies_to: all, max_places: 2}}
    colleges: {c0: {budget: 3, wages: [1.5]}, c2: {budget: 3.5, offers: {s2: 1}}}
  matching: [[s2, c2, 1]]
  result: {wanted_in: [{student: s2, college: c0, reason: blocks, round: 1}]}
- run: explain market matching --all
  market: {students: {s1: {applies_to: all, cost: {from: 500, to: 1000, step: 500}}}, colleges: {c0: {budget: 1250}, c1: {budget: 750}}}
  matching: [[s1, c0, 500]]
  result:
    students:
      - {student: s1, letter: 'You have been awarded 500 from c0. That is 500 less than the 1000 that you asked for. You also qualified for 1 college with a larger award. c1 had 750 left, and your award would have been at least 1000.'}
- run: explain market matching --all
  market: {rule: order, students: {s0: {applies_to: all, max_places: 2, fixed: [{c0: 1}, {c2: 1}]}}, colleges: {c0: {capacity: 1}, c2: {capacity: 1}}}
  matching: [[s0, c0, 1]]
  result:
    violations: [{student: s0, college: c2, kind: fixed_missing, message: 's0 is fixed at c2 for 1, but is not placed so.'}]
    students_blocking: 1
- run: explain market matching --college c1
  market:
    rule: order
    students: {s2: {traits: {gpa: '3.50'}, applies_to: []}, s3: {traits: {major: fine  art}, applies_to: all}}
    colleges: {c1: {budget: 250, open_to: {GPA: 3.5}}}
  matching: []
  result:
    wanted_in: [{student: s3, college: c1, reason: forbidden, sentence: c1 requires a GPA of 3.5 (none is given for s3).}]
    qualified: 0
    unspent: {criterion: null}
- run: explain market matching --all
  market: {students: {s1: {preferences: [c1, c2]}}, colleges: {c1: {offers: {s1: [2]}}, c2: {}}, groups: {g1: {colleges: [c1, c2], max_students: 2}}}
  matching: [[s1, c1, 2]]
  result: {students: [{student: s1, letter: 'You have a place at c1, your 1st choice. The amount that goes with it is 2.'}]}
- run: explain market matching --all
  market: {students: {s0: {applies_to: all, cost: {from: 1, to: 4, step: 2}, max_total: 4, fixed: [{c1: 2}]}}, colleges: {c1: {budget: 6}}}
  matching: [[s0, c1, 2]]
  result: {students: [{student: s0, reasons: []}]}
- run: explain market matching --all --format table
  market: {rule: order, students: {s1: {applies_to: all, max_total: 2.5}}, colleges: {c0: {max_students: 2, offers: {s1: 0.5}}, c2: {budget: 3}}}
  matching: [[s1, c0, 0.5]]
  says:
    - s1 c0 for 0.5 -
- run: explain market matching --all
  market: {students: {s0: {preferences: [c1]}}, colleges: {c0: {ranking: [[s0]]}, c1: {}}, groups: {g0: {colleges: [c0, c1], budget: 3}}, rule: order}
  matching: [[s0, c0, 7]]
  result:
    students:
      - {student: s0, reasons: [{student: s0, college: c1, reason: needs_utilities, sentence: 's0 would rather be at c1, and, on leaving c0, would fit; rankings do not say whether g0 would rather have s0 there.'}]}
- run: explain market matching --college c1
  market: {types: [low], students: {s3: {type: low, preferences: [], fixed: {c1: 0}}}, colleges: {c1: {budget: 0.4, wages: {low: [0]}}}}
  matching: [[s3, c1, 0]]
  result: {spent: 0}
- run: explain market matching --all --assume borda
  market: {students: {s1: {applies_to: all}, s2: {applies_to: all}}, colleges: {c0: {budget: 1750, wages: {from: 500, to: 1000, step: 500}}}}
  matching: [[s1, c0, 1000]]
  result:
    students:
      - {student: s1}
      - {student: s2, reasons: [{student: s2, college: c0, reason: too_costly, coalition: false}, {student: s2, college: c0, reason: blocks}]}
  says:
    - 'note: do not send these letters yet: 1 of 2 students blocks this allocation, and could rightly appeal. The letters do not say so, but the reasons do. For a stable allocation, run: matchcli find-coalitional market --assume borda'
- run: explain market matching --all
  market: {students: {s0: {applies_to: all}, s1: {applies_to: all}}, colleges: {c2: {budget: 500, wages: [250, 500]}}}
  matching: [[s0, c2, 250], [s1, c2, 250]]
  result:
    students:
      - {student: s0, letter: You have been awarded 250 from c2. That is 250 less than the full 500. Too little was left to give you more.}
      - {student: s1}
- run: explain market matching --all --format csv
  market: {students: {s3: {applies_to: all, max_places: 3}}, colleges: {c1: {budget: 3, offers: {s3: 2}}, c2: {max_students: 2, offers: {s3: 2}}}}
  matching: [[s3, c1, 2], [s3, c2, 2]]
  says:
    - s3,c1; c2,4,,"s3 is at c1 for 2 and c2 for 2, 4 in all.",,"You have been awarded 2 from c1 and 2 from c2, 4 in all.",c1 for 2 and c2 for 2,4
- run: explain market matching --all --format csv
  market: {students: {s1: {preferences: []}, s2: {applies_to: [], max_places: 3}}, colleges: {c0: {max_students: 2}}}
  matching: [[s1, c0, 1], [s1, c0, 0]]
  says:
    - 'note: no student can be placed: nobody qualifies for a college'
    - 's1,c0; c0,1,,s1 is at c0 and c0.,,"This allocation breaks some of the rules, so we cannot yet tell you your result.",c0 and c0,1,"This allocation is infeasible: it breaks the market''s rules, and is explained as it stands. s1 is placed 2 times. s1 did not apply to c0."'
- run: explain market matching --all
  market:
    students: {s2: {traits: {major: NURSING, gpa: 3.9}, applies_to: all, cost: 4}}
    colleges: {c0: {budget: 7, open_to: {GPA: 3.5}}, c2: {max_students: 2}}
  matching: [[s2, c2, 4]]
  result: {students: [{student: s2, reasons: []}]}
- run: explain market matching --all
  market:
    students: {s0: {preferences: [c1]}, s2: {preferences: [c1]}, s3: {preferences: [c1]}}
    colleges: {c1: {capacity: 1, ranking: [[s0], [s3], [s2]]}}
  matching: [[s0, c1, 1]]
  result:
    students:
      - {student: s0}
      - {student: s2}
      - {student: s3, reasons: [{student: s3, college: c1, reason: outranked, sentence: 'c1 is full, and everyone there ranks above s3.'}]}
- run: explain market matching --all
  market:
    rule: order
    students: {s1: {applies_to: all, max_places: 3, max_total: 500}}
    colleges: {c1: {max_students: 2}, c2: {budget: 1250, wages: [500]}}
  matching: [[s1, c2, 500]]
  result:
    students:
      - {student: s1, reasons: [{student: s1, college: c1, reason: max_total, sentence: 's1 may have 500 in all, of which 0 remains, so 1 at c1 is too much.'}]}
- run: explain market matching --all --format table
  market:
    rule: order
    students: {s2: {traits: {gpa: '3.50'}, applies_to: []}, s3: {traits: {major: fine  art}, applies_to: all}}
    colleges: {c1: {budget: 250, open_to: {GPA: 3.5}}}
  matching: []
  says:
    - s3 no place -
- run: explain market matching --all
  market:
    students: {s0: {traits: {gpa: 3}, preferences: [[c0]]}, s3: {traits: {gpa: 3.9}, applies_to: [c0]}}
    colleges: {c0: {capacity: 1, favours: {GPA: {from: 3}}}}
  matching: [[s3, c0, 1]]
  result:
    students:
      - {student: s0, reasons: [{student: s0, college: c0, reason: outranked, sentence: 'c0 is full, and s0 is tied with someone who has a place there, so it would be exactly as well off with either.'}], letter: We are sorry that we could not give you a place. c0 was full.}
      - {student: s3}
- run: explain market matching --all
  market:
    students: {s1: {applies_to: all}, s3: {applies_to: [c0]}}
    colleges: {c0: {wages: [2]}}
    groups: {g0: {colleges: [c0], budget: 3, utilities: {s1: 3, s3: 3}}}
  matching: [[s1, c0, 2]]
  result:
    students:
      - {student: s1}
      - {student: s3, letter: 'We are sorry that we could not give you an award. You qualified for 1 college. Too little was left for your award at c0 under g0. You were tied with others under g0, and there was not enough for all of you.'}
- run: explain market matching --all --anonymous --format table
  market:
    rule: order
    students: {s0: {applies_to: all, score: 1}, s1: {applies_to: all, score: 0.25}}
    colleges: {c2: {budget: 500, wages: [250], offers: {s1: 500}}}
  matching: [[s1, c2, 500]]
  says:
    - s0 no place s0 scores 1 at c2, and would fit if another student, who scores lower, gave way. So s0 blocks.
    - s1 c2 for 500 -
- run: explain market matching --all
  market: {students: {s0: {cost: 3, preferences: [c2], max_places: 3, fixed: [{c1: 3}]}}, colleges: {c1: {budget: 5}, c2: {budget: 6}}}
  matching: [[s0, c1, 3], [s0, c2, 3]]
  result: {students: [{student: s0, letter: 'You have places at c1 (3) and c2 (3), 6 in all. The place at c1 was agreed in advance.'}]}
- run: explain market matching --student s1
  market:
    students: {s1: {traits: {major: Fine Art, clubs: [Chess]}, applies_to: all}, s2: {traits: {gpa: '3.50'}, applies_to: all}}
    colleges: {c0: {budget: 6}, c1: {max_students: 2, open_to: {GPA: 3.5}}}
  matching: []
  result: {reasons: [{student: s1, college: c1, reason: forbidden, wage: 1}, {student: s1, college: c0, reason: no_wage}]}
- run: explain market matching --all
  market: {students: {s0: {preferences: []}, s2: {preferences: []}, s3: {preferences: [[c2]]}}, colleges: {c2: {max_students: 3}}, rule: line}
  matching: [[s2, c2, 7], [s0, c2, 0]]
  result:
    students:
      - {student: s0}
      - {student: s2}
      - {student: s3, reasons: [{student: s3, college: c2, reason: blocks, sentence: 's3 would rather be at c2, yet s2, who stands lower there, has a place. So s3 blocks.', leaving: [{student: s2, wage: 7}]}]}
- run: explain market matching --student s1
  market:
    students: {s0: {preferences: [{c0: 1}, {c0: 0}]}, s1: {preferences: [c0]}, s3: {preferences: [[c0]]}}
    colleges: {c0: {capacity: 0, offers: {s0: [1, 0], s1: [0]}}}
  matching: [[s3, c0, 2]]
  result: {reasons: [{student: s1, college: c0, reason: outranked, coalition: false}]}
- run: explain market matching --all
  market:
    students: {s0: {preferences: [c2]}, s3: {preferences: [c2]}, s5: {preferences: [c2]}}
    colleges: {c2: {offers: {s0: 2, s5: 1, s3: 4}, budget: 5, utilities: {s0: 4, s3: 5, s5: 3}}}
  matching: [[s3, c2, 4]]
  result: {students_blocking: 2}
- run: explain market matching --all --format table
  market:
    students: {s1: {traits: {gpa: 3.9}, applies_to: all}, s2: {preferences: [[{c0: 1000}]]}}
    colleges: {c0: {budget: 1000, wages: [1000], favours: {GPA: {from: 3}}}}
  matching: [[s1, c0, 1000]]
  says:
    - s2 no place - c0 would need to free 1000, and no room can be made without losing someone who ranks at least as high as s2. c0 puts first those with a GPA of at least 3 (none is given for s2).
- run: explain market matching --all
  market:
    students: {s0: {preferences: [c0]}, s3: {preferences: [c0]}, s4: {preferences: []}}
    colleges: {c0: {budget: 10, offers: {s0: 1, s3: 2}, utilities: {s0: 4, s3: 0, s4: 4}, min_students: 2}}
  matching: [[s4, c0]]
  result:
    violations: [{student: s4, college: c0, kind: wage_not_offered}, {college: c0, kind: too_few_students, group: null}]
    students: [{student: s0, reasons: [{student: s0, college: c0, reason: blocks, loss: 0, limits: []}]}, {student: s3}, {student: s4}]
    students_blocking: 1
- run: explain market matching --all
  market:
    students: {s0: {preferences: [c0]}, s6: {preferences: []}, s7: {preferences: []}}
    colleges: {c0: {budget: 8, offers: {s0: 6}, min_students: 3}}
  matching: [[s7, c0, 2], [s6, c0, 1]]
  result: {students: [{student: s0, reasons: [{student: s0, college: c0, reason: outranked, tie: false}]}, {student: s6}, {student: s7}]}
- run: explain market matching --all
  market:
    students: {s0: {preferences: [c1]}, s2: {preferences: [c1]}, s3: {preferences: [c1]}}
    colleges: {c1: {capacity: 3, offers: {s0: [3], s2: [2]}}}
  matching: [[s3, c1, 1], [s2, c1, 2]]
  result:
    students:
      - {student: s0, letter: We are sorry that we could not give you a place. c1 was full. Making room there would have meant turning away more than one other student.}
      - {student: s2}
      - {student: s3}
- run: explain market matching --college c0
  market:
    rule: order
    students: {s3: {applies_to: all, score: 7, max_total: 6}, s4: {applies_to: all, score: 5}}
    colleges: {c0: {}, c1: {}}
    groups: {g: {colleges: [c0, c1], budget: 2}}
  matching: [[s3, c1, 1]]
  result:
    wanted_in: [{student: s4, college: c0, reason: blocks, leaving: []}]
    group: {id: g}
    unspent: {reason: could_pay, sentence: What is left would be enough to give more to one student who qualifies.}
    roster: []
    spent: 0
- run: explain market matching --all
  market:
    students: {s2: {preferences: [[c1, {c0: 0.2}]], type: low}}
    colleges: {c0: {wages: {low: [0.2]}}, c1: {budget: 3}}
    groups: {g1: {colleges: [c0], budget: 0.6}}
    types: [low]
  matching: [[s2, c0, 0.2]]
  result: {students: [{student: s2, letter: 'You have a place at c0, one of your 1st choices. The amount that goes with it is 0.2.'}]}
- run: explain market matching --all
  market:
    students: {s1: {applies_to: all, max_places: 2}}
    colleges: {c0: {budget: 1000, wages: [250]}, c1: {budget: 1500, wages: {from: 250, to: 500, step: 500}}}
  matching: [[s1, c0, 250], [s1, c1, 250]]
  result:
    students:
      - {student: s1, letter: 'You have been awarded 250 from c0 and 250 from c1, 500 in all. What you get from c1 is 250 less than the full 500.', reasons: [{student: s1, college: c1, reason: blocks}, {student: s1, college: c1, reason: raise_only}]}
- run: explain market matching --all
  market:
    rule: order
    students: {s0: {applies_to: all, score: 4}, s3: {applies_to: all, score: 4}}
    colleges: {c2: {budget: 3, wages: [2, 0.5]}}
    raises: by_merit
  matching: [[s0, c2, 2], [s3, c2, 0.5]]
  result:
    students:
      - {student: s0}
      - {student: s3, reasons: [{student: s3, college: c2, reason: outranked, tie: true, sentence: 's3 scores 4 at c2, but the others there who score at least as high leave only 1 for a wage of 2. s3 is tied with someone who has a place.'}], letter: 'You have been awarded 0.5 from c2. That is 1.5 less than the full 2. Too little was left to give you more, after those whose claim was at least as strong.'}
- run: explain market matching --all
  market:
    students: {s0: {traits: {gpa: 3, clubs: band}, applies_to: all, fixed: {c2: 1}}}
    colleges: {c0: {budget: 1250, wages: {from: 1000, to: 1000, step: 250}, open_to: {GPA: 3.5}}, c2: {capacity: 1}}
  matching: [[s0, c2, 1]]
  result: {students: [{student: s0, reasons: []}]}
- run: explain market matching --all
  market:
    students: {s2: {traits: {gpa: '3.50'}, preferences: [[c1, c2]]}, s3: {traits: {clubs: [band]}, applies_to: all}}
    colleges: {c1: {max_students: 2, open_to: {clubs: [chess, rowing]}}, c2: {capacity: 1, open_to: {clubs: [chess, rowing]}}}
  matching: []
  result:
    students: [{student: s2, letter: We are sorry that we could not give you a place. c1 and c2 require chess or rowing among clubs.}, {student: s3}]
- run: explain market matching --all
  market:
    rule: order
    students: {s0: {preferences: [], max_places: 2, fixed: [{c1: 1}, {c0: 500}]}}
    colleges: {c0: {budget: 1750, wages: [500]}, c1: {capacity: 1}}
  matching: [[s0, c1, 1], [s0, c0, 500]]
  result: {students: [{student: s0, letter: You have places at c1 and c0 (500). The places at c1 and c0 were agreed in advance.}]}
- run: explain market matching --all --anonymous
  market:
    rule: order
    students: {s0: {applies_to: all, score: 1}, s1: {applies_to: [], score: 3}, s2: {applies_to: all, score: 4}}
    colleges: {c0: {budget: 1, wages: 1}}
  matching: [[s1, c0, 7], [s0, c0, 7]]
  result:
    students:
      - {student: s0}
      - {student: s1}
      - {student: s2, reasons: [{student: s2, college: c0, reason: blocks, sentence: 's2 scores 4 at c0, and would fit if other students, who score lower, gave way. So s2 blocks.'}]}
- run: explain market matching --college c1
  market:
    students: {s0: {applies_to: all, max_total: 3}, s3: {applies_to: all, max_places: 3}}
    colleges: {c0: {wages: 3, max_students: 2}, c1: {budget: 3, wages: 1}}
  matching: [[s0, c0, 3], [s3, c1, 1]]
  result: {unspent: {sentence: 'Both who qualify have this award, or as many as they may that are at least as large.'}, wanted_in: []}
- run: explain market matching --all
  market:
    rule: order
    students: {s0: {applies_to: [c0], score: 2}, s2: {applies_to: all, score: 1}}
    colleges: {c0: {budget: 4, wages: {from: 2, to: 4, step: 2}}}
    raises: by_merit
  matching: [[s2, c0, 2], [s0, c0, 2]]
  result: {students: [{student: s0}, {student: s2, reasons: [{student: s2, college: c0, reason: outranked, tie: false}]}]}
- run: explain market matching --all --assume borda
  market:
    students: {s0: {preferences: [c1]}, s1: {preferences: []}, s2: {preferences: []}}
    colleges: {c1: {min_students: 3}}
    groups: {g0: {colleges: [c1], max_students: 2}}
  matching: [[s2, c1, 0], [s1, c1, 1]]
  result: {students: [{student: s0, reasons: [{student: s0, college: c1, reason: too_costly, tie: false}]}, {student: s1}, {student: s2}]}
- run: explain market matching --all
  market:
    students: {s0: {preferences: []}, s2: {preferences: [c0]}, s3: {preferences: [c0]}}
    colleges: {c0: {offers: {s0: 8, s2: 1, s3: 4}, budget: 9}}
    groups: {g0: {colleges: [c0], budget: 17, utilities: {s0: 10, s2: 2, s3: 4}}}
  matching: [[s0, c0]]
  result: {students_blocking: 1}
- run: explain market matching --all
  market:
    students: {s0: {preferences: [c0]}, s7: {preferences: []}, s8: {preferences: []}}
    colleges: {c0: {utilities: {s0: 1, s8: 4}}, c1: {}}
    groups: {g0: {colleges: [c0, c1], budget: 7}}
  matching: [[s8, c0, 4], [s7, c1, 3]]
- run: explain market matching --college c1
  market:
    students: {s0: {preferences: [c1]}, s2: {preferences: []}, s3: {preferences: [c1]}}
    colleges: {c0: {min_students: 3}, c1: {}}
    groups: {g0: {colleges: [c0, c1], max_students: 1}}
  matching: [[s2, c0, 1], [s0, c1, 1]]
  result: {wanted_in: [{student: s3, college: c1, reason: outranked, limits: [{kind: max_students}], leaving: null}]}
- run: explain market matching --student s0
  market:
    rule: order
    students: {s0: {applies_to: all, max_places: 2, fixed: [{c2: 0.5}]}}
    colleges: {c1: {budget: 3.5, wages: [1]}, c2: {budget: 3.5, wages: {from: 0.5, to: 2, step: 1}}}
  matching: [[s0, c2, 0.5], [s0, c1, 1]]
  result: {letter: 'You have been awarded 0.5 from c2 and 1 from c1, 1.5 in all. The award from c2 was agreed in advance.', reasons: []}
- run: explain market matching --all
  market:
    students: {s0: {preferences: []}, s1: {preferences: []}, s2: {preferences: []}, s3: {preferences: [c2]}}
    colleges: {c2: {max_students: 2}}
    rule: line
  matching: [[s0, c2, 1], [s2, c2, 1], [s1, c2, 7]]
  result:
    students:
      - {student: s0}
      - {student: s1}
      - {student: s2}
      - {student: s3, reasons: [{student: s3, college: c2, reason: blocks, sentence: 's3 would rather be at c2, yet s1, who stands lower there, has a place. So s3 blocks.'}]}
- run: explain market matching --all
  market:
    rule: order
    students: {s0: {applies_to: all}, s1: {applies_to: all}, s2: {applies_to: all, traits: {a: y}}}
    colleges: {c0: {budget: 5, offers: {s2: 5}, favours: {a: x}}}
  matching: [[s0, c0, 2], [s1, c0, 1]]
  result:
    students:
      - {student: s0}
      - {student: s1}
      - {student: s2, reasons: [{student: s2, college: c0, reason: blocks, sentence: 's2 would rather be at c0, and would fit if s0 and s1, who stand lower there, gave way. So s2 blocks.'}]}
    students_blocking: 1
- run: explain market matching --all --format csv
  market:
    students: {s1: {traits: {major: fine  art}, applies_to: all, cost: [4], max_places: 2}}
    colleges: {c0: {budget: 4}, c1: {budget: 5, open_to: {major: [nursing]}}, c2: {capacity: 1}}
  matching: [[s1, c2, 1], [s1, c0, 4]]
  says:
    - s1,c0; c2,5,,s1 is at c0 for 4 and c2 for 1.,c1 requires a major of nursing (s1 has fine art).,You have places at c0 (4) and c2.,c0 for 4 and c2 for 1,5
- run: explain market matching --student s0
  market:
    students: {s0: {preferences: [[{c2: 4}]]}, s1: {preferences: [c1]}, s2: {preferences: [c1, c2]}}
    colleges: {c1: {}, c2: {offers: {s0: [4], s2: [4]}, ranking: [[s0], [s2]], min_students: 2}}
    groups: {g0: {colleges: [c1, c2], budget: 8}}
  matching: [[s1, c1, 1]]
  result: {reasons: [{student: s0, college: c2, reason: closed, coalition: false}]}
- run: explain market matching --college c2
  market:
    students: {s1: {applies_to: all}, s2: {cost: {from: 500, to: 1000, step: 500}, preferences: [[{c2: 1000}, {c1: 1000}]], max_places: 2}}
    colleges: {c1: {budget: 1000}, c2: {budget: 1750}}
  matching: [[s1, c2, 1000], [s2, c1, 1000]]
  result:
    wanted_in:
      - {student: s2, college: c2, reason: over_budget, sentence: Places that were given before this round leave c2 too little for a wage of 1000.}
    roster: [{student: s1, wage: 1000, round: 1}]
- run: explain market matching --all
  market:
    rule: order
    students:
      s0: {applies_to: [c0], score: 1}
      s3: {applies_to: all, score: 2}
      s4: {score: 3, cost: {from: 1, to: 3, step: 2}, preferences: [{c1: 3}]}
    colleges: {c0: {}, c1: {}}
    groups: {g0: {colleges: [c0, c1], budget: 3}}
  matching: [[s4, c1, 3]]
  result:
    students:
      - {student: s0, letter: We are sorry that we could not give you an award. You qualified for 1 college. Too little was left for your award at c0 under g0. Everyone who got an award there scored higher than you.}
      - {student: s3, reasons: [{student: s3, college: c0, reason: outranked, limits: [{kind: budget}]}, {student: s3, college: c1, reason: outranked}]}
      - {student: s4}
- run: explain market matching --all
  market:
    students: {s3: {preferences: [c0]}, s5: {preferences: [c0]}, s6: {preferences: [c1]}}
    colleges: {c0: {min_students: 2, utilities: {s3: 0, s5: 0}}, c1: {utilities: {s6: 1}}}
    groups: {g0: {colleges: [c0, c1], max_students: 2}}
  matching: [[s3, c0, 1], [s5, c0, 1]]
  result: {students: [{student: s3}, {student: s5}, {student: s6, reasons: [{student: s6, college: c1, reason: blocks, loss: 0, coalition: false}]}]}
- run: explain market matching --college c0
  market:
    students: {s0: {preferences: [c2]}, s2: {preferences: [c0]}, s3: {preferences: [c2]}}
    colleges: {c0: {}, c2: {}}
    groups: {g0: {colleges: [c0, c2], max_students: 3}}
    rule: order
  matching: [[s3, c2, 7], [s0, c2, 1], [s0, c0, 1]]
  result:
    group: {id: g0}
    wanted_in:
      - {student: s2, college: c0, reason: outranked, sentence: 's2 would rather be at c0, but those in g0 who are ranked at least as high leave no place free. s2 is tied with someone who has a place.'}
- run: explain market matching --all --assume borda --format table
  market:
    students: {s0: {preferences: [c0]}, s1: {preferences: [c1]}, s2: {preferences: [c1]}}
    colleges: {c0: {}, c1: {offers: {s2: [2], s1: 4}, ranking: [[s1], [s2]]}}
    groups: {g0: {colleges: [c0, c1], budget: 5}}
  matching: [[s0, c0, 1], [s1, c1, 4]]
  says:
    - s2 no place - g0, to which c1 belongs, would need to free 2, and the cheapest way, doing without s1 (wage 4), loses 2 against the 1 that s2 brings.
- run: explain market matching --all
  market:
    students: {s3: {preferences: [c2]}, s4: {preferences: [c2]}, s6: {preferences: [c2, c1]}}
    colleges: {c1: {offers: {s6: 2}}, c2: {offers: {s3: [4], s6: [3, 2], s4: 6}, ranking: [[s3, s4], [s6]]}}
    groups: {g0: {colleges: [c1, c2], budget: 8}}
  matching: [[s4, c2, 6], [s6, c1, 2]]
  result:
    students:
      - {student: s3}
      - {student: s4}
      - {student: s6, reasons: [{student: s6, college: c2, reason: outranked, coalition: false}, {student: s6, college: c2, reason: needs_utilities}]}
    students_blocking: 2
- run: explain market matching --all
  market:
    students: {s0: {preferences: [c1]}, s1: {preferences: [c0, c1]}, s2: {preferences: [c1]}, s5: {preferences: [c0]}}
    colleges: {c0: {min_students: 2}, c1: {capacity: 2, ranking: [[s0, s1, s2]]}}
    groups: {g0: {colleges: [c0, c1], max_students: 6}}
  matching: [[s1, c1, 1], [s2, c1, 1]]
  result:
    students:
      - {student: s0, reasons: [{student: s0, college: c1, reason: outranked, limits: [{college: c1, kind: budget}], sentence: 'c1 is full, and s0 is tied with someone who has a place there, so it would be exactly as well off with either. But several students block together, and s0 could be one of them, at c1.'}]}
      - {student: s1}
      - {student: s2}
      - {student: s5}
    students_blocking: 3
- run: explain market matching --all
  market:
    students: {s1: {preferences: []}, s2: {preferences: [c2]}, s3: {preferences: []}}
    colleges: {c0: {utilities: {}}, c2: {capacity: 2, utilities: {s1: 4, s2: 2}}}
    groups: {g0: {colleges: [c0, c2], budget: 2}}
  matching: [[s1, c2, 1], [s3, c2, 1], [s1, c0, 1]]
  result:
    students:
      - {student: s1}
      - {student: s2, reasons: [{student: s2, college: c2, reason: blocks, leaving: [{student: s3, college: c2, wage: 1}]}]}
      - {student: s3}
- run: explain market matching --all
  market:
    students: {s0: {preferences: []}, s2: {preferences: []}, s3: {preferences: [c1]}}
    colleges: {c0: {}, c1: {offers: {s3: 4}, utilities: {s3: 3}}}
    groups: {g0: {colleges: [c0, c1], budget: 10}}
    rule: order
  matching: [[s3, c0, 4], [s2, c1, 4], [s0, c0, 3]]
  result:
    students:
      - {student: s0}
      - {student: s2}
      - {student: s3, reasons: [{student: s3, college: c1, reason: blocks, leaving: [{student: s2, college: c1, wage: 4, score: 0}]}]}
    students_blocking: 1
- run: explain market matching --all
  market:
    students: {s1: {preferences: [c0, c1]}, s4: {preferences: [c1]}, s6: {preferences: [c1]}, s7: {preferences: [c1]}}
    colleges: {c0: {}, c1: {min_students: 2, utilities: {s1: 6, s4: 9, s6: 0, s7: 15}}}
    groups: {g0: {colleges: [c0, c1], max_students: 4}}
  matching: [[s1, c1, 1], [s4, c1, 1]]
  result: {students_blocking: 3}
- run: explain market matching --all
  market:
    students: {s0: {preferences: []}, s3: {preferences: []}, s4: {preferences: [c0]}, s5: {preferences: []}, s7: {preferences: [c0]}}
    colleges: {c0: {utilities: {s0: 3, s3: 4, s4: 4, s5: 3, s7: 3}, max_students: 3}}
  matching: [[s3, c0, 4], [s5, c0, 8], [s0, c0, 4]]
  result:
    students:
      - {student: s0}
      - {student: s3}
      - {student: s4, reasons: [{student: s4, college: c0, reason: blocks, leaving: [{student: s5, wage: 8}]}]}
      - {student: s5}
      - {student: s7}
    students_blocking: 2
- run: explain market matching --all
  market:
    students:
      s0: {applies_to: all, score: 1}
      s4: {applies_to: all, score: 0.75}
      s5: {applies_to: all, score: 1}
      s6: {applies_to: all, score: 0.5, fixed: {c0: 250}}
    colleges: {c0: {budget: 750, wages: [250]}}
  matching: [[s6, c0, 250], [s5, c0, 250], [s0, c0, 250]]
  result:
    students:
      - {student: s0}
      - {student: s4, letter: 'We are sorry that we could not give you an award. You qualified for 1 college. c0 had given out all its money. Everyone who got an award there, apart from those promised one in advance, scored higher than you.'}
      - {student: s5}
      - {student: s6}
- run: explain market matching --all --format csv
  market:
    students: {s2: {preferences: [c0]}, s3: {preferences: [c0, c1]}, s4: {preferences: [c0]}}
    colleges: {c0: {capacity: 2}, c1: {}}
    groups: {g0: {colleges: [c0, c1], max_students: 4, utilities: {s2: 2, s3: 2, s4: 3}}}
  matching: [[s2, c0, 1], [s4, c0, 1], [s3, c1, 1]]
  says:
    - 's3,c1,1,2,"s3 is at c1, their 2nd choice.","c0 is full, and the cheapest way to make room, doing without s2, loses exactly the 2 that s3 brings: it is a tie. Nor would g0 gain by moving s3 there from c1.","You have a place at c1, your 2nd choice. c0 was full. You were tied with others there, and there was not room for all of you."'
    - student,college,wage,rank,outcome,reasons,letter
    - s2,c0,1,1,"s2 is at c0, their 1st choice.",,"You have a place at c0, your 1st choice."
- run: explain market matching --all
  market:
    students: {s0: {preferences: []}, s5: {preferences: [c1]}, s6: {preferences: []}}
    colleges: {c0: {min_students: 2, utilities: {s0: 2, s6: 4}}, c1: {offers: {s5: 3}, utilities: {s5: 6}}, c2: {}}
    groups: {g0: {colleges: [c0, c1, c2], budget: 5}}
  matching: [[s0, c0, 1], [s6, c0, 2]]
  result: {students: [{student: s0}, {student: s5, reasons: [{student: s5, college: c1, reason: too_costly, loss: 6, tie: true}]}, {student: s6}]}
- run: explain market matching --all --assume borda
  market:
    students: {s0: {preferences: [{c0: 2}]}, s2: {preferences: [c0]}, s3: {preferences: [{c2: 1.5}]}}
    colleges: {c0: {max_students: 1, offers: {s0: [2], s2: 0}}, c1: {}, c2: {offers: {s3: [1.5]}}}
    groups: {g0: {colleges: [c0, c2], budget: 7, ranking: [[s3], [s2], [s0]]}, g1: {colleges: [c1], budget: 2}}
  matching: [[s2, c0, 0]]
  result: {students_blocking: 2}
- run: explain market matching --all
  market:
    types: [middle, low]
    students:
      s0: {type: middle, preferences: [{c1: 0.3}, [{c1: 0.2}]]}
      s1: {type: middle, preferences: [c1]}
      s2: {type: low, preferences: [{c1: 0.2}, {c1: 0}]}
    colleges:
      c1:
        budget: 0.3
        wages: {middle: [0.2, 0.3], low: [0, 0.2]}
        utilities: {s0: 0.3887323943661972, s1: 0.3887323943661972, s2: 0.1295774647887324}
  matching: [[s1, c1, 0.3]]
  result:
    students:
      - {student: s0, reasons: [{student: s0, college: c1, reason: too_costly, coalition: true}, {student: s0, college: c1, reason: too_costly, coalition: true}]}
      - {student: s1}
      - {student: s2, reasons: [{student: s2, college: c1, reason: too_costly, coalition: false}, {student: s2, college: c1, reason: blocks}]}
    students_blocking: 2
- run: explain market matching --all
  market:
    students: {s0: {preferences: [c2]}, s1: {preferences: [c1]}, s4: {preferences: [c1]}, s5: {preferences: [c2]}, s8: {preferences: [c0]}}
    colleges: {c0: {}, c1: {min_students: 2}, c2: {ranking: [s0, s5]}}
    groups: {g0: {colleges: [c0, c1, c2], max_students: 4}}
  matching: [[s1, c1, 1], [s0, c2, 1], [s5, c2, 1], [s4, c1, 1]]
  result:
    students:
      - {student: s0}
      - {student: s1}
      - {student: s4}
      - {student: s5}
      - {student: s8, reasons: [{student: s8, college: c0, reason: needs_utilities, limits: [{kind: max_students}, {college: c1, kind: min_students}], leaving: [{student: s0, college: c2, wage: 1}]}]}
- run: explain market matching --all
  market:
    students: {s0: {preferences: []}, s1: {preferences: [c1]}, s4: {preferences: []}, s5: {preferences: []}}
    colleges: {c1: {offers: {s1: 4}, min_students: 2, utilities: {s1: 10}}, c2: {min_students: 2, utilities: {s0: 5, s4: 5}}}
    groups: {g0: {colleges: [c1, c2], budget: 6}}
  matching: [[s0, c2, 1], [s4, c2, 1], [s5, c1, 1]]
  result:
    students:
      - {student: s0, violations: [{student: s0, college: c2, kind: unacceptable_to_student, message: s0 does not list c2.}]}
      - {student: s1, reasons: [{student: s1, college: c1, reason: too_costly, loss: 10, tie: true}]}
      - {student: s4}
      - {student: s5}
    students_blocking: 0
    violations:
      - {student: s0, college: c2, kind: unacceptable_to_student}
      - {student: s4, college: c2, kind: unacceptable_to_student}
      - {student: s5, college: c1, kind: wage_not_offered}
      - {college: c1, kind: too_few_students}
- run: explain market matching --all
  market:
    students: {s3: {preferences: [c1]}, s6: {preferences: [c1]}, s8: {preferences: [c1]}, s9: {preferences: [c1]}}
    colleges: {c1: {offers: {s3: 6, s6: 1, s8: [6], s9: 0}, max_students: 3}}
    groups: {g0: {colleges: [c1], budget: 9, utilities: {s3: 14, s6: 3, s8: 4, s9: 4}}}
  matching: [[s3, c1, 6], [s6, c1, 1], [s9, c1, 0]]
  result:
    students:
      - {student: s3, letter: 'You have a place at c1, your 1st choice.'}
      - {student: s6}
      - {student: s8, letter: 'We are sorry that we could not give you a place. c1 comes under g0, whose budget had 2 left, and taking you would have cost 6. Making room there would have meant turning away others whose scores add up to more than yours.'}
      - {student: s9}
- run: explain market matching --all
  market:
    students: {s0: {preferences: [c0]}, s3: {preferences: [c0]}, s4: {preferences: [c0]}, s5: {preferences: [c0]}, s7: {preferences: [c0]}}
    colleges: {c0: {offers: {s4: 5, s0: 4, s3: 2, s7: 1, s5: 2}, budget: 10, max_students: 4}}
    groups: {g0: {colleges: [c0], budget: 16, utilities: {s0: 9, s3: 3, s4: 12, s5: 6, s7: 0}}}
  matching: [[s0, c0, 4], [s3, c0, 2], [s7, c0, 1], [s5, c0, 2]]
  result:
    students:
      - {student: s0}
      - {student: s3}
      - {student: s4, reasons: [{student: s4, college: c0, reason: blocks, leaving: [{student: s0, college: c0, wage: 4}]}]}
      - {student: s5}
      - {student: s7}
- run: explain market matching --all
  market:
    students:
      s0: {preferences: [c0]}
      s1: {preferences: [c0]}
      s2: {preferences: [c0]}
      s3: {preferences: [c0]}
      s4: {preferences: [c0]}
      s6: {preferences: [c0]}
      s7: {preferences: [c0]}
    colleges: {c0: {budget: 17, offers: {s1: 2, s4: 3, s6: 3, s2: 2, s3: 5, s0: 8, s7: 2}, ranking: [[s2, s3], [s0, s1, s4, s7], [s6]]}}
  matching: [[s2, c0, 2], [s3, c0, 5], [s0, c0, 8], [s7, c0, 2]]
  result:
    students:
      - {student: s0}
      - {student: s1, reasons: [{student: s1, college: c0, reason: outranked, sentence: 'c0 would need to free 2, and s1 is tied with someone who has a place there, so it would be exactly as well off with either. But s1 blocks together with s4 (wage 3): c0 would gain by taking them as a group.'}]}
      - {student: s2}
      - {student: s3}
      - {student: s4}
      - {student: s6}
      - {student: s7}
- run: explain market matching --all
  market:
    students: {s0: {preferences: []}, s1: {preferences: []}, s3: {preferences: []}, s4: {preferences: []}, s5: {preferences: [c2]}}
    colleges: {c0: {}, c2: {offers: {s5: [2]}}}
    groups: {g0: {colleges: [c0, c2], budget: 17}}
    rule: order
    raises: by_merit
  matching: [[s1, c0, 7], [s3, c2, 4], [s5, c2, 1], [s4, c2, 2], [s0, c2, 3]]
  result:
    students:
      - {student: s0}
      - {student: s1}
      - {student: s3}
      - {student: s4}
      - {student: s5, reasons: [{student: s5, college: c2, reason: blocks, leaving: [{student: s3, college: c2, wage: 4}]}]}
- run: explain market matching --student s3
  market:
    types: [high, middle]
    students:
      s1: {type: middle, preferences: [[{c0: 0.4}, c1], {c0: 0.1}], max_places: 2}
      s2: {type: high, preferences: [{c0: 0.3}, {c0: 0.1}]}
      s3: {type: high, preferences: [{c0: 0.3}]}
    colleges: {c0: {budget: 0.3, wages: {high: [0.3, 0.1], middle: [0.1, 0.4]}}, c1: {budget: 0.3, wages: {middle: [0.2]}}}
  matching: [[s2, c0, 0.1], [s1, c0, 0.1], [s1, c1, 0.2]]
  result:
    letter: 'We are sorry that we could not give you a place. c0 had 0.2 left, and taking you would have cost 0.3. Places were given in rounds: first places before second ones. You were tied with others there in the same round, and there was not room for all of you.'
- run: explain market matching --all
  market:
    students:
      s0: {preferences: [c0]}
      s1: {preferences: [c0]}
      s2: {preferences: [c2]}
      s3: {preferences: [c2]}
      s4: {preferences: [c0]}
      s5: {preferences: [c2]}
      s6: {preferences: [c0]}
    colleges: {c0: {offers: {s6: 2, s1: 1, s0: 3, s4: 1}}, c2: {offers: {s2: 3, s5: 1, s3: 4}, budget: 5, utilities: {s2: 4, s3: 5, s5: 3}}}
    groups: {g0: {colleges: [c0, c2], budget: 11}}
  matching: [[s3, c2, 4], [s6, c0, 2], [s1, c0, 1], [s0, c0, 3], [s4, c0, 1]]
  result:
    students:
      - {student: s0}
      - {student: s1}
      - {student: s2, reasons: [{student: s2, college: c2, reason: too_costly, loss: 5, sentence: 'c2 would need to free 2; g0, to which c2 belongs, would need to free 3, and the cheapest way, doing without s3 (wage 4), loses 5 against the 4 that s2 brings. But s2 blocks together with s5 (wage 1): c2 would gain by taking them as a group.'}]}
      - {student: s3}
      - {student: s4}
      - {student: s5, reasons: [{student: s5, college: c2, reason: needs_utilities, leaving: [{student: s0, college: c0, wage: 3}]}]}
      - {student: s6}
- run: explain market matching --all
  market:
    students:
      s0: {preferences: []}
      s3: {preferences: []}
      s4: {preferences: [c0]}
      s5: {preferences: []}
      s6: {preferences: []}
      s8: {preferences: []}
      s9: {preferences: []}
    colleges: {c0: {offers: {s4: 6}, max_students: 4}, c1: {}}
    groups: {g0: {colleges: [c0, c1], budget: 16, ranking: [[s5], s8, [s4, s9], [s3]]}}
  matching: [[s6, c0, 2], [s3, c0, 4], [s9, c0, 3], [s0, c0, 1], [s5, c1, 2], [s8, c1, 3]]
  result:
    students:
      - {student: s0}
      - {student: s3}
      - {student: s4, reasons: [{student: s4, college: c0, reason: needs_utilities, sentence: 'c0 has no room under its limit of 4 students; g0, to which c0 belongs, would need to free 5, and could make room by doing without s3 (wage 4) and s6 (wage 2); rankings do not say whether g0 would gain.', leaving: [{student: s3, college: c0, wage: 4}, {student: s6, college: c0, wage: 2}]}]}
      - {student: s5, violations: [{student: s5, college: c1, kind: wage_not_offered, message: 'c1 offers s5 1, not 2.'}]}
      - {student: s6}
      - {student: s8}
      - {student: s9}
    students_unsettled: 1
- run: explain market matching --all
  market:
    students: {s0: {preferences: [c1]}, s1: {preferences: [c1]}, s3: {preferences: [c1]}, s4: {preferences: [c1]}}
    colleges: {c1: {max_students: 2}}
  matching: [[s0, c1, 1], [s4, c1, 1]]
  matching_origin: {lottery: [s0, s4, s1]}
  result:
    students: [{student: s0}, {student: s1}, {student: s3, letter: We are sorry that we could not give you a place. c1 was full.}, {student: s4}]
- run: explain market matching --all
  market:
    rule: order
    students: {s0: {applies_to: all, score: 4}, s1: {applies_to: all, score: 1}, s2: {applies_to: all, score: 1}}
    colleges: {c2: {capacity: 1}}
  matching: [[s0, c2, 1]]
  result:
    students:
      - {student: s0}
      - {student: s1}
      - {student: s2, reasons: [{student: s2, college: c2, reason: outranked, utility: 1, sentence: 's2 scores 1 at c2, but those there who score at least as high leave no place free.'}]}
- run: explain market matching --college c1
  market: {students: {s3: {applies_to: [], score: -0.25, cost: [2], fixed: {c1: 2}}}, colleges: {c1: {budget: 6}}}
  matching: [[s3, c1, 2]]
  result: {utility: 0}
- run: explain market matching --all --assume borda
  market:
    students: {s1: {preferences: []}, s2: {preferences: [c2]}, s3: {preferences: [c2]}}
    colleges: {c1: {utilities: {s1: 6}}, c2: {ranking: [[s2]]}}
    groups: {g0: {colleges: [c1, c2], max_students: 1}}
    rule: order
  matching: [[s1, c1, 1]]
- run: explain market matching --all
  market:
    students: {s0: {preferences: [{c2: 2}, [c0, {c2: 0}]], max_places: 2}}
    colleges: {c0: {offers: {s0: [3]}}, c2: {offers: {s0: [0, 2]}}}
    groups: {g0: {colleges: [c0, c2], budget: 3}}
    rule: order
  matching: [[s0, c0, 3], [s0, c2, 0]]
  result:
    students:
      - {student: s0, letter: 'You have places at c0 (3) and c2 (0), 3 in all. What you get from c2 is 2 less than the full 2. Too little was left to give you more.'}
- run: explain market matching --all
  market:
    students: {s2: {preferences: []}, s6: {preferences: []}, s9: {preferences: [c2]}}
    colleges: {c0: {utilities: {}}, c2: {offers: {s9: 3}, budget: 5, utilities: {s6: 7, s9: 2}}}
    groups: {g0: {colleges: [c0, c2], max_students: 6}}
  matching: [[s2, c0, 2], [s6, c2, 3]]
  result: {students_blocking: 0}
- run: explain market matching --all
  market:
    students: {s1: {preferences: [c1]}, s4: {preferences: [c1]}, s5: {preferences: []}, s7: {preferences: []}, s10: {preferences: []}}
    colleges: {c0: {utilities: {s5: 1}}, c1: {offers: {s1: [4], s4: 2}, utilities: {s1: 6, s4: 4, s7: 3, s10: 5}}}
    groups: {g0: {colleges: [c0, c1], budget: 6}}
  matching: [[s10, c1, 4], [s7, c1, 1], [s5, c0, 1]]
  result:
    students:
      - {student: s1}
      - {student: s10}
      - {student: s4, reasons: [{student: s4, college: c1, reason: too_costly, sentence: 'g0, to which c1 belongs, would need to free 2, and the cheapest way, doing without s5 (wage 1) and s7 (wage 1), loses exactly the 4 that s4 brings: it is a tie. But several students block together, and s4 could be one of them, at c1.'}]}
      - {student: s5}
      - {student: s7}
- run: explain market matching --all
  market:
    students: {s0: {preferences: []}, s4: {preferences: [c0]}, s5: {preferences: []}, s9: {preferences: [c0]}, s10: {preferences: []}}
    colleges: {c0: {offers: {s4: 1, s9: 7}, budget: 12}}
    groups: {g0: {colleges: [c0], budget: 17, utilities: {s0: 2, s4: 1, s5: 8, s9: 7, s10: 5}}}
  matching: [[s10, c0, 4], [s0, c0, 3], [s5, c0, 3]]
  result: {students_blocking: 2}
- run: explain market matching --all
  market:
    rule: order
    students: {s1: {applies_to: all, score: 6}, s4: {applies_to: all, score: 1}, s5: {applies_to: all, score: 3, traits: {a: x}}}
    colleges: {c0: {budget: 7, wages: 2, offers: {s5: 6}, favours: {a: x}}}
  matching: [[s5, c0, 6]]
  result:
    students:
      - {student: s1}
      - {student: s4, letter: 'We are sorry that we could not give you an award. You qualified for 1 college. c0 had 1 left, and your award would have been 2. Everyone who got an award there scored higher than you.'}
      - {student: s5}
- run: explain market matching --all
  market: {students: {s2: {applies_to: all, traits: {a: x}}, s4: {applies_to: all}}, colleges: {c0: {wages: 3, max_students: 1, favours: {a: x}}}}
  matching: [[s2, c0, 3]]
  result:
    students:
      - {student: s2}
      - {student: s4, letter: We are sorry that we could not give you an award. You qualified for 1 college. c0 had given out all its awards. A donor's preference put others ahead of you there.}
- run: explain market matching --all
  market:
    students: {s0: {preferences: [c0]}, s3: {preferences: [c0]}, s4: {preferences: []}}
    colleges: {c0: {offers: {s0: 0, s3: 9}}}
    groups: {g0: {colleges: [c0], budget: 9, utilities: {s0: 1, s3: 2, s4: 2}}}
  matching: [[s4, c0, 1]]
  result: {students_blocking: 2}
- run: explain market matching --all
  market:
    students: {s0: {preferences: [c1]}, s1: {preferences: [c1]}, s5: {preferences: []}}
    colleges: {c1: {offers: {s0: 2, s1: 2}}, c2: {max_students: 2}}
    groups: {g0: {colleges: [c1, c2], budget: 9, utilities: {s0: 1, s1: 2, s5: 2}}}
  matching: [[s0, c2, 1], [s5, c2, 2], [s5, c1, 5], [s1, c2, 1]]
  result: {students_blocking: 2}
