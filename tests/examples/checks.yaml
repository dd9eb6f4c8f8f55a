# Verdicts, witnesses and violations. The keys are described in test_examples.py.
- run: check-coalitional market matching --max-size 1
  market: {students: {s3: {preferences: [c1]}}, colleges: {c1: {max_students: 2}}}
  matching: []
  exit: 1
  result: {blocking: [{college: c1, best: true}]}
- run: check-coalitional market matching --factor 1.3
  market: {students: {s2: {preferences: [c2]}}, colleges: {c2: {budget: 3, offers: {s2: [1]}}}}
  matching: []
  exit: 1
- run: check-coalitional market matching
  market: {students: {s0: {preferences: [[c2]]}, s3: {preferences: [c2]}}, colleges: {c2: {max_students: 2}}, rule: line}
  matching: []
  exit: 1
  result:
    blocking:
      - {college: c2, sentence: 's0 would rather be at c2, is next in line, and fits beside everyone there, together with 1 other student in the same tie.', spend_after: 2}
- run: check-coalitional market matching
  market: {students: {s0: {preferences: []}}, colleges: {c1: {capacity: 0, max_students: 0}}}
  matching: [[s0, c1, 1]]
  exit: 1
  result:
    violations:
      - {student: s0, college: c1, kind: unacceptable_to_student}
      - {college: c1, kind: over_budget, message: c1 has 1 student for 0 seats.}
      - {college: c1, kind: too_many_students}
- run: check-coalitional market matching
  market: {students: {s1: {preferences: [c1]}}, colleges: {c0: {wages: []}, c1: {}}, groups: {g0: {colleges: [c0, c1], max_students: 2}}, unit: $}
  matching: []
  exit: 1
  result:
    blocking:
      - {college: c1, sentence: 's1 (wage 1) joins c1, and nobody leaves: it is better off. Then g0 fills 1 of its 2 places.'}
      - {sentence: 's1 (wage 1) joins c1, and nobody leaves: g0 is better off. Then g0 fills 1 of its 2 places.'}
- run: check-coalitional market matching --assume borda
  market: {types: [high], students: {s0: {type: high, preferences: [{c2: 5}, {c2: 0}]}}, colleges: {c2: {budget: 0, wages: {high: [5, 0]}}}}
  matching: []
  exit: 1
- run: check-coalitional market matching --format table
  market: {rule: order, students: {s0: {applies_to: all}}, colleges: {c0: {}, c1: {}}, groups: {g0: {colleges: [c0, c1], max_students: 1}}}
  matching: []
  exit: 1
  says:
    - c1 s0 -
- run: check-coalitional market matching
  market:
    students: {s2: {preferences: [{c0: 0.2}, {c0: 0}]}, s4: {preferences: [c0]}}
    colleges: {c0: {budget: 0.2, offers: {s2: [0, 0.2], s4: [0.1]}}}
  matching: []
  exit: 1
  result: {blocking: [{college: c0, spend_after: 0}]}
- run: check-coalitional market matching --format table
  market:
    types: [high]
    students: {s1: {type: high, preferences: [[c2]]}}
    colleges: {c2: {budget: 0, wages: {high: [0]}, utilities: {s1: 0.4535211267605634}}}
  matching: []
  exit: 1
  says:
    - '- s1 (wage 0) joins c2, and nobody leaves: its utility rises from 0 to ~0.4535, and it spends 0 of its budget of 0.'
- run: check-coalitional market matching
  market: {students: {s0: {preferences: [[c1]]}, s3: {preferences: [c1]}}, colleges: {c1: {capacity: 1, utilities: {s0: 8, s3: 6}}}, rule: line}
  matching: [[s3, c1, 1]]
  exit: 1
  result: {blocking: [{college: c1, spend_after: 1}]}
- run: check-coalitional market matching
  market:
    students: {s1: {preferences: [c1, c2]}}
    colleges: {c1: {}, c2: {utilities: {s1: 0.25}}}
    groups: {g1: {colleges: [c1, c2], max_students: 2}}
  matching: [[s1, c2, 1]]
  exit: 1
  result: {possible: [{sentence: 's1 would rather move from c2 to c1, which has room, and rankings do not say whether g1 loses by that.'}, {}]}
- run: check-coalitional market matching
  market:
    students: {s0: {preferences: [{c0: 0.75}]}, s2: {preferences: [{c0: 0.75}, {c0: 0.5}]}}
    colleges: {c0: {wages: [0.5, 0.75]}}
    groups: {g0: {colleges: [c0], budget: 1, ranking: [[s2], [s0]]}}
  matching: []
  exit: 1
  result: {blocking: [{college: c0, spend_after: 0.5}]}
- run: check-coalitional market matching
  market:
    students: {s0: {preferences: [c2]}, s2: {preferences: [], fixed: {c2: 1}}}
    colleges: {c1: {}, c2: {}}
    groups: {g0: {colleges: [c1, c2], max_students: 3}}
  matching: [[s2, c2, 1]]
  exit: 1
  result:
    blocking:
      - {college: c2, sentence: 's0 joins c2, and nobody leaves: it is better off. Then g0 fills 1 of its 2 seats. That leaves out its fixed placements, which cost 1.'}
      - {best: true, fixed_spend: 1}
- run: check-coalitional market matching
  market:
    students:
      s2: {preferences: [c0]}
      s3: {preferences: [c0]}
      s4: {preferences: [c0]}
      s5: {preferences: [c0]}
      s6: {preferences: [c0]}
      s7: {preferences: [c0]}
    colleges: {c0: {budget: 8, wages: 1}}
  matching: []
  exit: 1
  result:
    blocking:
      - {college: c0, sentence: 's2, s3, s4, s5, s6 and s7 join c0, and nobody leaves: it is better off, and it fills 6 of its 8 seats.'}
- run: check-coalitional market matching --format table
  market:
    students: {s0: {preferences: [c0, c1]}, s1: {preferences: [c0]}}
    colleges: {c0: {min_students: 2}, c1: {}}
    groups: {g0: {colleges: [c0, c1], max_students: 4}}
  matching: [[s0, c1, 1]]
  exit: 1
  says:
    - group g0 s0, s1 - - 1 -> 2 -
- run: check-coalitional market matching
  market:
    students: {s0: {preferences: [c0]}, s2: {preferences: [c0]}, s3: {preferences: [c0]}}
    colleges: {c0: {min_students: 2}, c2: {}}
    groups: {g0: {colleges: [c0, c2], max_students: 4, utilities: {s0: 1, s2: 0, s3: 3}}}
  matching: []
  exit: 1
  result: {blocking: [{college: c0}, {spend_after: 2}]}
- run: check-coalitional market matching
  market:
    students:
      s1: {preferences: [c0]}
      s2: {preferences: [c0]}
      s3: {preferences: [c0]}
      s4: {preferences: [c0]}
      s5: {preferences: [c0]}
      s6: {preferences: [c0]}
      s7: {preferences: [c0]}
    colleges: {c0: {budget: 8, wages: 1}}
  matching: []
  exit: 1
  result:
    blocking:
      - {college: c0, sentence: 's1, s2, s3, s4, s5 and 2 others join c0, and nobody leaves: it is better off, and it fills 7 of its 8 seats.'}
- run: check-coalitional market matching
  market:
    students: {s0: {preferences: [c1]}, s3: {preferences: [c1]}, s4: {preferences: [c2, c1]}}
    colleges: {c1: {offers: {s0: 8, s3: 7, s4: 3}, max_students: 2}, c2: {offers: {s4: [3]}}}
    groups: {g0: {colleges: [c1, c2], budget: 12}}
  matching: []
  exit: 1
  result:
    blocking:
      - {college: c1, spend_after: 8}
      - {college: c2}
      - {spend_after: 10, joining: [{student: s3, college: c1, wage: 7}, {student: s4, college: c1, wage: 3}]}
- run: check-coalitional market matching
  market:
    students: {s3: {preferences: [c0]}, s4: {preferences: [c1, c0]}}
    colleges: {c0: {min_students: 2}, c1: {}}
    groups: {g0: {colleges: [c0, c1], max_students: 4}}
  matching: [[s3, c0, 1], [s4, c0, 1]]
  exit: 1
  result:
    blocking:
      - {college: c1, sentence: 's4 joins c1, and nobody leaves: it is better off. Then g0 fills 3 of its 4 seats, not counting what is freed at sister colleges.'}
      - {sentence: 's4 would rather move from c0 to c1, which has room, and g0 loses nothing by that. That would leave c0 below its minimum, which is no reason to stop the move.', best: false}
- run: check-coalitional market matching
  market:
    students: {s1: {preferences: [c2]}, s2: {preferences: [c2]}, s3: {preferences: [c1]}, s4: {preferences: [c2]}}
    colleges: {c0: {min_students: 2}, c1: {}, c2: {capacity: 3}}
    groups: {g0: {colleges: [c0, c1, c2], max_students: 3}}
  matching: []
  exit: 1
  result:
    blocking:
      - {college: c1}
      - {college: c2}
      - {sentence: 's1, s2 and s4 join c2, and nobody leaves: g0 is better off. Then c2 fills 3 of its 3 seats; g0 fills 3 of its 3 seats.'}
- run: check-coalitional market matching
  market:
    students: {s1: {preferences: [c2]}, s2: {preferences: [c2]}, s3: {preferences: [c1]}, s4: {preferences: [c2]}}
    colleges: {c0: {min_students: 2}, c1: {}, c2: {}}
    groups: {g0: {colleges: [c0, c1, c2], max_students: 3, utilities: {s1: 3, s2: 4, s3: 4, s4: 3}}}
  matching: []
  exit: 1
  result:
    blocking:
      - {college: c1}
      - {college: c2}
      - {sentence: 's3 joins c1, s1 and s2 join c2, and nobody leaves: the utility of g0 rises from 0 to 11. Then g0 fills 3 of its 3 seats.', utility_after: 11}
- run: check-coalitional market matching --format table
  market:
    students: {s1: {preferences: [{c2: 0.75}]}, s2: {preferences: [[{c2: 0.75}, c1], {c2: 0.5}]}, s3: {preferences: [[c1]]}}
    colleges: {c1: {}, c2: {budget: 1.5, offers: {s1: [0.75], s2: [0.75, 0.5]}, min_students: 2}}
    groups: {g0: {colleges: [c1, c2], max_students: 2}}
  matching: []
  exit: 1
  says:
    - group g0 s2, s3 - - 0 -> 2 -
- run: check-coalitional market matching
  market:
    students: {s0: {preferences: [c0]}, s1: {preferences: [c0]}, s2: {preferences: [c0]}, s3: {preferences: [c0]}}
    colleges: {c0: {budget: 6, offers: {s0: 5, s1: 3, s2: 4, s3: 3}, ranking: [[s0, s2], s1, s3]}}
  matching: [[s3, c0, 3], [s1, c0, 3]]
  exit: 3
  result: {possible: [{college: c0, spend_after: 4}]}
- run: check-coalitional market matching
  market:
    students: {s1: {preferences: [c0]}, s2: {preferences: [c0]}, s3: {preferences: [c0]}, s4: {preferences: [c0]}, s5: {preferences: [c0]}}
    colleges: {c0: {budget: 12, offers: {s1: 4, s2: 4, s3: 8, s4: 4, s5: 3}}}
  matching: [[s3, c0, 8], [s2, c0, 4]]
  exit: 1
  result: {blocking: [{college: c0, leaving: [{student: s3, wage: 8}]}]}
- run: check-coalitional market matching
  market:
    students: {s0: {preferences: [c1]}, s1: {preferences: [c0]}, s2: {preferences: [c0]}, s3: {preferences: [c0, c1]}}
    colleges: {c0: {min_students: 2}, c1: {}}
    groups: {g0: {colleges: [c0, c1], max_students: 3, utilities: {s0: 1, s1: 1, s2: 4, s3: 3}}}
  matching: [[s0, c1, 1]]
  exit: 1
  result: {blocking: [{college: c0}, {college: c1}, {leaving: [{student: s0, college: c1, wage: 1}]}]}
- run: check-coalitional market matching
  market:
    students: {s1: {preferences: [c0]}, s3: {preferences: [c1, c0]}, s5: {preferences: [c0]}}
    colleges: {c0: {min_students: 2}, c1: {}}
    groups: {g0: {colleges: [c0, c1], budget: 6}}
  matching: [[s3, c0, 1], [s1, c0, 1], [s5, c0, 1]]
  exit: 1
  result: {blocking: [{college: c1}, {sentence: 's3 would rather move from c0 to c1, which has room, and g0 loses nothing by that.'}]}
- run: check-coalitional market matching --max-size 2
  market:
    students: {s2: {preferences: [c0]}, s3: {preferences: [c0]}, s4: {preferences: [c0]}, s5: {preferences: [c0]}, s7: {preferences: [c0]}}
    colleges: {c0: {budget: 8, offers: {s2: 4, s3: 4, s4: 1, s5: 2, s7: 2}}}
  matching: [[s3, c0, 4], [s2, c0, 4]]
  exit: 1
  result: {blocking: [{college: c0, spend_after: 7}]}
- run: check-coalitional market matching --format csv
  market:
    students: {s0: {preferences: [c1]}, s2: {preferences: [c1, c0]}, s3: {preferences: [c1]}, s4: {preferences: [c0, c1]}}
    colleges: {c0: {}, c1: {capacity: 2}}
    groups: {g0: {colleges: [c0, c1], max_students: 3, utilities: {s0: 4, s2: 3, s3: 1, s4: 4}}}
  matching: [[s4, c1, 1]]
  exit: 1
  says:
    - 'unstable,blocking,,s0 (1 at c1); s2 (1 at c0); s4 (1 at c0),,4,11,1,3,"s2 and s4 join c0, s0 joins c1, and nobody leaves: the utility of g0 rises from 4 to 11. Then c1 fills 1 of its 2 seats; g0 fills 3 of its 3 seats.",g0'
- run: check-coalitional market matching
  market:
    students: {s0: {preferences: [[{c0: 2}]]}, s1: {preferences: [c0]}, s2: {preferences: [c0, c1]}}
    colleges: {c0: {offers: {s0: [2], s1: [0], s2: [1]}}, c1: {utilities: {s2: 0}}}
    groups: {g0: {colleges: [c0, c1], max_students: 2}}
  matching: [[s2, c1, 1], [s0, c0, 2]]
  exit: 1
  result: {blocking: [{}, {spend_after: 3}], possible: []}
- run: check-coalitional market matching
  market:
    students: {s0: {preferences: [c1]}, s1: {preferences: [c1]}, s2: {preferences: [[c1]]}, s3: {preferences: [c1]}}
    colleges: {c1: {capacity: 3, ranking: [[s1, s3], [s0, s2]], min_students: 3}}
  matching: [[s2, c1, 1], [s0, c1, 1], [s3, c1, 1]]
  exit: 1
  result: {blocking: [{college: c1, leaving: [{student: s2, wage: 1}]}]}
- run: check-coalitional market matching
  market:
    students: {s0: {preferences: [c1]}, s1: {preferences: [c0]}, s2: {preferences: [c0]}, s3: {preferences: [c1]}, s4: {preferences: [c1]}}
    colleges: {c0: {}, c1: {min_students: 2}}
    groups: {g0: {colleges: [c0, c1], max_students: 3}}
  matching: [[s1, c0, 1], [s2, c0, 1]]
  exit: 1
  result:
    stability_factor: null
    blocking:
      - {sentence: 's0, s3 and s4 join c1, and s1 and s2 leave: g0 is better off. Then g0 fills 3 of its 3 seats. So c1 opens, as it needs 2 students.', leaving: [{student: s1, college: c0, wage: 1}, {student: s2, college: c0, wage: 1}], best: false, spend_after: 3}
- run: check-coalitional market matching
  market:
    students: {s2: {preferences: [c1, c2, c0], type: high}, s3: {preferences: [c1], type: high}}
    colleges: {c0: {}, c1: {wages: {high: [0]}}, c2: {}}
    groups: {g0: {colleges: [c0, c1, c2], max_students: 2}}
    types: [high]
    rule: order
  matching: [[s3, c1, 0], [s2, c0, 1]]
  exit: 1
  result: {blocking: [{}]}
- run: check-coalitional market matching
  market:
    students: {s1: {preferences: [c0]}, s2: {preferences: [c0]}, s3: {preferences: [c0]}, s5: {preferences: [c0]}, s6: {preferences: [c0]}}
    colleges: {c0: {budget: 4, offers: {s1: 1, s2: 2, s3: 2, s5: 1, s6: 3}, ranking: [s6, [s1, s2, s3, s5]]}}
  matching: [[s6, c0, 3], [s1, c0, 1]]
  exit: 3
  result:
    possible:
      - {college: c0, sentence: 's2 (wage 2) and s5 (wage 1) join c0, and s6 (wage 3) leaves: its ranking does not say which roster is better, and it spends 4 of its budget of 4.', leaving: [{student: s6, wage: 3}], spend_after: 4}
- run: check-coalitional market matching
  market:
    students: {s3: {preferences: [c0]}, s7: {preferences: [c0]}, s8: {preferences: [c1, c0]}, s9: {preferences: [c0]}}
    colleges:
      c0: {offers: {s3: 3, s7: 3, s8: 0, s9: 6}, min_students: 2, utilities: {s3: 6, s7: 5, s8: 0, s9: 11}}
      c1: {offers: {s8: 6}, utilities: {s8: 5}}
    groups: {g0: {colleges: [c0, c1], budget: 7, max_students: 3}}
  matching: []
  exit: 1
  result:
    blocking:
      - {college: c0, joining: [{student: s3, college: c0, wage: 3}, {student: s7, college: c0, wage: 3}]}
      - {college: c1}
      - {joining: [{student: s8, college: c0, wage: 0}, {student: s9, college: c0, wage: 6}]}
- run: check-coalitional market matching
  market:
    types: [high, low]
    students:
      s2: {type: low, preferences: [{c0: 0.3}]}
      s3: {type: high, preferences: [{c0: 0.5}]}
      s4: {type: high, preferences: [{c0: 0.5}, {c0: 0.3}]}
    colleges: {c0: {budget: 0.9, wages: {high: [0.3, 0.5], low: [0.3]}, ranking: [[s3], [s4], [s2]]}}
  matching: [[s2, c0, 0.3], [s3, c0, 0.5]]
  exit: 1
- run: check-coalitional market matching
  market:
    students: {s5: {preferences: [c1]}, s7: {preferences: [c1]}, s8: {preferences: [c0]}, s9: {preferences: [c1]}, s10: {preferences: [c1]}}
    colleges: {c0: {offers: {s8: 4}}, c1: {offers: {s5: 1, s7: 3, s9: [1], s10: [1]}, ranking: [[s5, s10], [s7, s9]]}}
    groups: {g0: {colleges: [c0, c1], budget: 7, max_students: 3}}
  matching: [[s8, c0, 4]]
  exit: 1
  result: {blocking: [{college: c1, spend_after: 2}, {}]}
- run: check-coalitional market matching
  market:
    students: {s0: {applies_to: all, max_places: 3}, s1: {applies_to: all}, s2: {applies_to: all}}
    colleges: {c0: {wages: [2], max_students: 2}, c1: {wages: [2, 1]}}
    groups: {g: {colleges: [c0, c1], max_students: 4}}
  matching: [[s2, c1, 1], [s0, c1, 2], [s0, c0, 2], [s1, c0, 2]]
  exit: 1
  result:
    blocking:
      - {college: c0, sentence: 'Round 1: s2 would rather have another first award, and would fit at c0 if s0 gave up their second.'}
      - {sentence: 'Round 1: s2 would rather move from c1 to c0, which has room, and g loses nothing by that. That is, if s0 gave up their second.'}
- run: check-coalitional market matching
  market:
    students: {s0: {preferences: [c0]}, s1: {preferences: [c2]}, s2: {preferences: [c1, c2, c0]}, s3: {preferences: [c2]}, s4: {preferences: [c0]}}
    colleges: {c0: {}, c1: {}, c2: {min_students: 2}}
    groups: {g0: {colleges: [c0, c1, c2], max_students: 4, ranking: [[s2, s4], s3, s0, s1]}}
  matching: [[s3, c2, 1], [s1, c2, 1]]
  exit: 1
  result: {blocking: [{college: c0}, {college: c1}, {college: c2}, {leaving: [{student: s1, college: c2, wage: 1}]}]}
- run: check-coalitional market matching
  market:
    types: [middle, low]
    students:
      s0: {type: low, preferences: [[c0]]}
      s1: {type: low, preferences: [c0]}
      s3: {type: low, preferences: [c0]}
      s4: {type: middle, preferences: [c0]}
    colleges: {c0: {budget: 0.3, wages: {middle: [0.1], low: [0.1]}, ranking: [[s4], [s0], [s1], [s3]]}}
  matching: [[s0, c0, 0.1], [s3, c0, 0.1]]
  exit: 1
  result: {blocking: [{college: c0, leaving: [{student: s3, wage: 0.1}]}]}
- run: check-coalitional market matching --max-size 3
  market:
    students: {s0: {preferences: [c0]}, s1: {preferences: [c0]}, s2: {preferences: [c1]}, s3: {preferences: [c1]}, s4: {preferences: [c1]}}
    colleges: {c0: {min_students: 2, utilities: {s0: 3, s1: 1}}, c1: {utilities: {s2: 3, s3: 11, s4: 3}}}
    groups: {g0: {colleges: [c0, c1], max_students: 4}}
  matching: [[s1, c0, 1], [s0, c0, 1]]
  exit: 1
  result: {blocking: [{college: c1}, {joining: [{student: s2, college: c1, wage: 1}, {student: s3, college: c1, wage: 1}], spend_after: 4}]}
- run: check-coalitional market matching
  market:
    students:
      s0: {preferences: [c0]}
      s1: {preferences: [c0]}
      s3: {preferences: [c0]}
      s4: {preferences: [c0]}
      s5: {preferences: [c0]}
      s6: {preferences: [c0]}
    colleges: {c0: {budget: 15, offers: {s0: 7, s1: 8, s3: 2, s4: 2, s5: 3, s6: 2}}}
  matching: [[s1, c0, 8], [s3, c0, 2], [s4, c0, 2], [s6, c0, 2]]
- run: check-coalitional market matching
  market:
    students: {s0: {preferences: [c0]}, s2: {preferences: [c2, c0]}, s3: {preferences: [c1]}, s4: {preferences: [c0, c2]}, s6: {preferences: [c1]}}
    colleges: {c0: {offers: {s0: 8, s2: [4], s4: 3}, min_students: 2}, c1: {offers: {s3: 7, s6: 4}}, c2: {offers: {s2: 3, s4: [5]}}}
    groups: {g0: {colleges: [c0, c1, c2], budget: 12, max_students: 3, utilities: {s0: 9, s2: 7, s3: 8, s4: 8, s6: 5}}}
  matching: [[s3, c1, 7]]
  exit: 1
  result:
    blocking:
      - {college: c1, sentence: 's6 (wage 4) joins c1, and nobody leaves: its utility rises from 8 to 13. Then g0 fills 2 of its 3 places and spends 11 of its budget of 12.'}
      - {college: c2}
      - {spend_after: 12}
- run: check-coalitional market matching --format table
  market:
    students: {s0: {preferences: [{c0: 2}]}, s1: {preferences: [c2]}, s2: {preferences: [[c0], c2]}, s3: {preferences: [{c2: 1.5}, [{c2: 1}]]}}
    colleges: {c0: {max_students: 1, offers: {s0: [2], s2: [0]}}, c1: {}, c2: {max_students: 2, offers: {s1: [0], s2: [0.5], s3: [1, 1.5]}}}
    groups: {g0: {colleges: [c0, c2], budget: 7, ranking: [[s3], [s2], [s0, s1]]}, g1: {colleges: [c1], budget: 2}}
  matching: [[s0, c0, 2]]
  exit: 1
  says:
    - 'Stability factor: a college with no utility could gain some.'
    - '- s2 (wage 0.5) and s3 (wage 1) join c2, and nobody leaves: g0 is better off. Then c2 fills 2 of its 2 places; g0 spends 3.5 of its budget of 7. This is perhaps not its best deviation.'
    - '- s2 (wage 0) joins c0, and s0 (wage 2) leaves: its ranking puts the new roster ahead. Then c0 fills 1 of its 1 place; g0 spends 0 of its budget of 7.'
    - group g0 s2, s3 - - 2 -> 3.5 7
    - c0 s2 s0 - 2 -> 0 -
- run: check-coalitional market matching
  market:
    students:
      s0: {preferences: [c0]}
      s2: {preferences: [c0]}
      s3: {preferences: [c0]}
      s4: {preferences: [c0]}
      s5: {preferences: [c0]}
      s6: {preferences: [c0]}
    colleges: {c0: {budget: 12, offers: {s0: 5, s2: 3, s3: 2, s4: 2, s5: 3, s6: 1}, ranking: [s0, s3, [s5, s6], s2, s4]}}
  matching: [[s6, c0, 1], [s0, c0, 5], [s5, c0, 3], [s3, c0, 2]]
  exit: 3
  result: {possible: [{college: c0, leaving: [{student: s0, wage: 5}]}]}
- run: check-coalitional market matching
  market:
    students: {s1: {preferences: [c0]}, s2: {preferences: [c0]}, s3: {preferences: [c2]}, s4: {preferences: [c0]}, s6: {preferences: [c0]}}
    colleges: {c0: {offers: {s1: 1, s2: 4, s4: 1, s6: 2}, ranking: [[s4], [s1, s2, s6]]}, c2: {offers: {s3: [4]}}}
    groups: {g0: {colleges: [c0, c2], budget: 11}}
  matching: [[s1, c0, 1], [s2, c0, 4], [s4, c0, 1], [s6, c0, 2]]
  exit: 3
- run: check-coalitional market matching
  market:
    students:
      s0: {preferences: [c0]}
      s1: {preferences: [c0]}
      s2: {preferences: [c0]}
      s3: {preferences: [c0]}
      s4: {preferences: [c0]}
      s6: {preferences: [c0]}
      s7: {preferences: [c0]}
    colleges: {c0: {budget: 17, offers: {s0: 8, s1: 2, s2: 2, s3: 5, s4: 3, s6: 3, s7: 2}, ranking: [[s2, s3], [s0, s1, s4, s7], [s6]]}}
  matching: [[s2, c0, 2], [s3, c0, 5], [s0, c0, 8], [s7, c0, 2]]
  exit: 1
  result: {blocking: [{college: c0, joining: [{student: s1, wage: 2}, {student: s4, wage: 3}], spend_after: 14}]}
- run: check-coalitional market matching
  market:
    students: {s0: {preferences: [c2]}, s1: {preferences: [c0]}, s4: {preferences: [c1]}, s5: {preferences: [c2]}, s9: {preferences: [c1]}}
    colleges: {c0: {offers: {s1: 8}, utilities: {s1: 3}}, c1: {offers: {s4: 4, s9: 6}}, c2: {offers: {s0: 4, s5: 1}, utilities: {s0: 3, s5: 2}}}
    groups: {g0: {colleges: [c0, c1, c2], max_students: 4}}
    rule: order
  matching: [[s4, c1, 4], [s9, c1, 6], [s5, c2, 1], [s0, c2, 4]]
  exit: 1
  result: {blocking: [{spend_after: 22}]}
- run: check-coalitional market matching
  market:
    students:
      s0: {preferences: [c2]}
      s3: {preferences: [c0]}
      s4: {preferences: [c2]}
      s5: {preferences: [c2]}
      s6: {preferences: [c1]}
      s7: {preferences: [c0]}
      s8: {preferences: [c0]}
      s9: {preferences: [c0]}
    colleges: {c0: {offers: {s3: 3, s7: 2, s8: 4, s9: 1}}, c1: {offers: {s6: 2}, ranking: [[s6], s3, [s0], s8]}, c2: {offers: {s0: 1, s4: 1, s5: 5}}}
    groups: {g0: {colleges: [c0, c1, c2], budget: 9, max_students: 4}}
  matching: [[s0, c2, 1], [s4, c2, 1], [s5, c2, 5], [s6, c1, 2]]
  exit: 3
  result: {possible: [{spend_after: 8}]}
- run: check-pairwise market matching
  market: {rule: order, students: {s2: {preferences: [c0], max_total: 6}}, colleges: {c0: {max_students: 2}}}
  matching: []
  exit: 1
  result: {blocking: [{college: c0, round: null}]}
- run: check-pairwise market matching --format csv
  market: {students: {s0: {preferences: [], fixed: {c0: 0}}}, colleges: {c0: {budget: 1.5, wages: [0]}}}
  matching: []
  exit: 1
  says:
    - infeasible,fixed_missing,c0,,,,,,,"s0 is fixed at c0 for 0, but is not placed so."
- run: check-pairwise market matching
  market: {students: {s0: {applies_to: all}, s3: {applies_to: [], max_places: 3}}, colleges: {c0: {budget: 1, wages: 1}}}
  matching: [[s0, c0, 7], [s0, c0, 1, 3]]
  exit: 1
  result:
    violations:
      - {student: s0, kind: placed_twice}
      - {student: s0, kind: wrong_round, message: 's0 is placed in rounds 1 and 3, but places count from 1 with none left out; renumber the rounds, or leave them blank.'}
      - {student: s0, college: c0, kind: wage_not_offered}
      - {college: c0, kind: over_budget, message: 'c0 spends 8, over its budget of 1.'}
- run: check-pairwise market matching
  market:
    rule: order
    students: {s0: {applies_to: [c0, c2], cost: {from: 250, to: 750, step: 250}, max_places: 2}}
    colleges: {c0: {max_students: 2}, c2: {budget: 1750}}
  matching: [[s0, c0, 250]]
  exit: 1
  result:
    notes:
      - '1 student could have a higher wage out of money that is left or went to lower scores, such as s0, who has 250 at c0. If merit should decide the amount too, state ''raises: by_merit'' in the market file'
- run: check-pairwise market matching
  market:
    students: {s0: {applies_to: all, fixed: [{c0: 3}]}, s1: {applies_to: all}}
    colleges: {c0: {wages: [3]}, c1: {}}
    groups: {g0: {colleges: [c0, c1], budget: 7}}
  matching: [[s0, c0, 3]]
  exit: 1
  result:
    blocking:
      - {college: c0}
      - {college: c1, sentence: 's1 (wage 1) joins c1, and nobody leaves: it is better off. Then g0 spends 1 of its budget of 4. The group''s limits are what its fixed placements leave.'}
- run: check-pairwise market matching --format table
  market:
    rule: line
    students: {s2: {applies_to: all}, s3: {traits: {clubs: [band]}, applies_to: all}}
    colleges: {c1: {capacity: 1, favours: {clubs: band}}}
  matching: [[s2, c1, 1]]
  exit: 1
  says:
    - '- s3 would rather be at c1, yet s2, who stands lower there, has a place.'
- run: check-pairwise market matching
  market:
    students: {s2: {preferences: [[c2], {c0: 3}, {c0: 2}], type: high}}
    colleges: {c0: {wages: {high: [3, 2]}}, c2: {capacity: 2}}
    groups: {g0: {colleges: [c0, c2], max_students: 3}}
    types: [high]
    unit: $
  matching: []
  exit: 1
  result:
    blocking:
      - {college: c0}
      - {college: c2, sentence: 's2 (wage 1) joins c2, and nobody leaves: it is better off. Then c2 spends 1 of its budget of 2; g0 fills 1 of its 3 places.'}
- run: check-pairwise market matching --format table
  market: {rule: order, students: {s2: {applies_to: all, cost: [1, 4], max_places: 2}}, colleges: {c0: {budget: 4}, c1: {budget: 3}}}
  matching: [[s2, c1, 1], [s2, c0, 1]]
  exit: 1
  says:
    - 'note: in a later round, 1 student could have a higher wage out of money that is left or went to lower scores, such as s2, who has 1 at c0. If merit should decide the amount too, state ''raises: by_merit'' in the market file'
    - 1 c0 s2 s2
- run: check-pairwise market matching
  market: {rule: order, students: {s2: {applies_to: all}, s3: {applies_to: all}}, colleges: {c0: {budget: 4, wages: {from: 1, to: 4, step: 2}}}}
  matching: [[s2, c0, 1], [s3, c0, 1]]
  result:
    notes:
      - '2 students could have a higher wage out of money that is left or went to lower scores, such as s2, who has 1 at c0. If merit should decide the amount too, state ''raises: by_merit'' in the market file'
- run: check-pairwise market matching
  market:
    students: {s3: {preferences: [{c1: 3}, c0, {c1: 1}]}}
    colleges: {c0: {utilities: {s3: 0.25}}, c1: {offers: {s3: [1, 3]}, utilities: {s3: 1.25}}}
    groups: {g0: {colleges: [c0, c1], max_students: 1}}
  matching: [[s3, c1, 1]]
- run: check-pairwise market matching
  market:
    students: {x: {preferences: [p]}, y: {preferences: [p]}, z: {preferences: [p]}}
    colleges: {p: {budget: 2, offers: {x: [2], y: [1], z: [1]}, utilities: {x: 4, y: 3, z: 2}}}
    rule: order
  matching: [[y, p, 1], [z, p, 1]]
  exit: 1
  result: {blocking: [{college: p, sentence: 'x scores 4 at p, and would fit if y and z, who score 3 or less, gave way.'}]}
- run: check-pairwise market matching
  market:
    students: {s0: {preferences: [{c1: 1}]}, s1: {preferences: [c2]}, s2: {preferences: [[c2]]}}
    colleges: {c1: {}, c2: {utilities: {s1: 0.25, s2: 0.75}}}
    groups: {g1: {colleges: [c1, c2], max_students: 2}}
  matching: [[s2, c2, 1], [s1, c2, 1]]
  exit: 3
  result:
    undecided: [g1]
    possible:
      - {sentence: 's0 joins c1, and s1 leaves: rankings do not say whether g1 is better off. Then g1 fills 2 of its 2 seats.', spend_after: 2}
    notes: null
- run: check-pairwise market matching --format table
  market:
    rule: order
    students: {s1: {applies_to: all}, s2: {traits: {gpa: '3.50'}, applies_to: all}}
    colleges: {c0: {wages: {from: 750, to: 750, step: 500}}, c1: {favours: {GPA: {to: 3}}}}
    groups: {g0: {colleges: [c0, c1], budget: 750}}
  matching: [[s2, c0, 750]]
  exit: 3
  says:
    - '- s1 would rather be at c1, and would fit if s2 gave way; rankings do not say whether g0 would rather have s1 there.'
- run: check-pairwise market matching
  market:
    students: {s1: {preferences: [c1]}, s3: {preferences: [c1]}, s4: {preferences: [c1]}}
    colleges: {c1: {offers: {s1: 5, s3: 2, s4: [7]}, budget: 7}}
    groups: {g0: {colleges: [c1], max_students: 5, ranking: [[s4], [s3], s1]}}
  matching: [[s1, c1, 5], [s3, c1, 2]]
  exit: 3
  result: {undecided: [c1]}
- run: check-pairwise market matching --assume borda --format table
  market:
    students: {s2: {traits: {clubs: [band]}, applies_to: [c0], score: 3}, s3: {applies_to: all, score: 1}}
    colleges: {c0: {}, c1: {wages: {from: 250, to: 750, step: 500}, favours: {clubs: band}}}
    groups: {g0: {colleges: [c0, c1], max_students: 1}}
  matching: [[s3, c1, 500]]
  exit: 1
  says:
    - group g0 s2 s3 1 -> 3 500 -> 1 -
- run: check-pairwise market matching
  market: {students: {s0: {preferences: []}, s1: {preferences: []}, s3: {preferences: []}}, colleges: {c0: {max_students: 1}, c1: {capacity: 2}}}
  matching: [[s3, c1, 1], [s1, c1, 1], [s0, c1, 1], [s0, c0, 1], [s1, c0, 1]]
  exit: 1
  result:
    violations:
      - {student: s0, kind: placed_twice}
      - {student: s0, college: c0, kind: unacceptable_to_student}
      - {student: s0, college: c1, kind: unacceptable_to_student}
      - {student: s1, kind: placed_twice}
      - {student: s1, college: c0, kind: unacceptable_to_student}
      - {student: s1, college: c1, kind: unacceptable_to_student}
      - {student: s3, college: c1, kind: unacceptable_to_student}
      - {college: c0, kind: too_many_students}
      - {college: c1, kind: over_budget}
- run: check-pairwise market matching
  market:
    students: {s0: {applies_to: all, score: 2}, s2: {applies_to: all, score: 1}, s3: {applies_to: all, score: 9, max_places: 3}}
    colleges: {c1: {wages: 3, max_students: 1}, c2: {budget: 4, wages: 2, offers: {s0: 3}}}
  matching: [[s2, c2, 2], [s3, c1, 3], [s3, c2, 2]]
  exit: 1
  result:
    blocking:
      - {college: c2, sentence: 'Round 1: s0 (wage 3) joins c2, and s2 (wage 2) leaves: its utility rises from 1 to 2, and it spends 3 of its budget of 4. That is, if s3 gave up their second.'}
- run: check-pairwise market matching
  market:
    students: {s1: {preferences: [c0, [c1]], max_places: 2}, s2: {preferences: [c1]}, s3: {preferences: [c1]}}
    colleges: {c0: {offers: {s1: [0.1]}}, c1: {wages: [0.3]}}
    groups: {g0: {colleges: [c0, c1], max_students: 3}}
  matching: [[s1, c0, 0.1], [s3, c1, 0.3], [s1, c1, 0.3]]
  exit: 1
  result:
    blocking:
      - {college: c1, spend_before: 0.3, giving_up: [{student: s1, college: c1, wage: 0.3, round: 2}], sentence: 'Round 1: s2 has no place, and would fit at c1 if s1 gave up their second.'}
- run: check-pairwise market matching
  market:
    students: {s1: {preferences: [c0]}, s4: {preferences: [c2]}, s7: {preferences: [c1]}}
    colleges: {c0: {offers: {s1: 3}}, c1: {offers: {s7: 3}}, c2: {offers: {s4: 8}}}
    groups: {g0: {colleges: [c0, c1, c2], budget: 10, ranking: [s4, [s7], [s1]]}}
    rule: order
  matching: [[s1, c0, 3], [s7, c1, 3]]
  exit: 1
  result: {blocking: [{sentence: 's4 would rather be at c2, and would fit if s1 and s7, who are ranked lower, gave way.'}]}
- run: check-pairwise market matching
  market:
    types: [high]
    students:
      s1: {type: high, preferences: [[{c1: 4}], [{c1: 0}]]}
      s2: {type: high, preferences: [{c1: 4}]}
      s3: {type: high, preferences: [[{c1: 4}]]}
    colleges: {c1: {budget: 4, wages: {high: [4]}, offers: {s1: [4, 0]}, utilities: {s1: 0, s2: 1, s3: 1}}}
    rule: line
  matching: [[s2, c1, 4], [s1, c1, 0]]
  exit: 1
  result: {blocking: [{college: c1, spend_after: 8}]}
- run: check-pairwise market matching
  market:
    students: {s0: {applies_to: all}, s1: {applies_to: all, max_places: 3}, s2: {applies_to: all, max_places: 2}}
    colleges: {c0: {budget: 3, wages: [2, 1], offers: {s0: 3}}, c1: {budget: 8, wages: 2, offers: {s2: 4}}}
  matching: [[s1, c1, 2], [s2, c0, 2], [s1, c0, 1], [s2, c1, 4]]
  exit: 1
  result: {blocking: [{college: c0, giving_up: [{student: s1, college: c0, wage: 1}, {student: s2, college: c0, wage: 2}]}, {college: c1}]}
- run: check-pairwise market matching
  market:
    students:
      s0: {applies_to: all}
      s2: {applies_to: all, max_places: 3}
      s3: {applies_to: all}
      s4: {applies_to: all, max_places: 3}
      s5: {applies_to: all}
    colleges: {c0: {}, c1: {}, c2: {budget: 7, wages: 2}}
    groups: {g: {colleges: [c0, c1], budget: 5}}
  matching: [[s4, c0, 1], [s2, c0, 1], [s5, c0, 1], [s0, c0, 1], [s4, c2, 2], [s4, c1, 1]]
  exit: 1
  result:
    blocking:
      - {college: c0, giving_up: [{student: s4, college: c1, wage: 1, round: 3}], sentence: 'Round 1: s3 has no award, and would fit at c0 if s4 gave up their third.'}
      - {college: c1}
      - {college: c2, sentence: 'Round 1: s0 (wage 2) joins c2, and nobody leaves: it is better off, and it spends 4 of its budget of 7.'}
      - {college: c2}
      - {college: c2}
      - {college: c2}
      - {college: c1, giving_up: [{student: s4, college: c1, wage: 1}], sentence: 'Round 2: s2 has no second award, and would fit at c1 if s4 gave up their third.'}
      - {college: c2, sentence: 'Round 2: s2 (wage 2) joins c2, and nobody leaves: it is better off, and it spends 2 of its budget of 5. Those figures leave out what other rounds gave.'}
- run: check-pairwise market matching
  market:
    students: {s0: {preferences: [[c2, c0]]}, s2: {preferences: [[c2]]}, s3: {preferences: [[c2, c0]]}}
    colleges: {c0: {offers: {s0: [0], s3: [0]}}, c2: {offers: {s0: [1.5], s2: [1.5], s3: [0.5]}}}
    groups: {g0: {colleges: [c0, c2], budget: 4, utilities: {s0: 0.75, s2: 0.25, s3: 0.5}}}
  matching: [[s3, c0, 0], [s0, c0, 0], [s2, c2, 1.5]]
  result:
    notes:
      - '2 students get less than someone with a lower score, because their lists tie colleges that pay different wages: s3 has 0 at c0, and s2 has 1.5 at c2. If more is better, give them ''applies_to'' in place of ''preferences'''
- run: check-coalitional market matching
  market:
    students:
      s1: {preferences: [c2]}
      s2: {preferences: [c1, c0]}
      s4: {preferences: [c2]}
      s5: {preferences: [c0, c1]}
      s7: {preferences: [c0]}
      s8: {preferences: [c0]}
      s9: {preferences: [c0]}
    colleges:
      c0: {offers: {s2: 2, s5: 1, s7: 1, s8: 2, s9: 3}, budget: 6, utilities: {s2: 2, s5: 4, s7: 4, s8: 4, s9: 4}}
      c1: {offers: {s2: 2, s5: [1]}, min_students: 2, utilities: {s2: 4, s5: 4}}
      c2: {offers: {s1: 4, s4: 3}, budget: 5, utilities: {s1: 4, s4: 4}}
    groups: {g0: {colleges: [c0, c1, c2], max_students: 6}}
  matching: []
  exit: 1
  result: {blocking: [{college: c0}, {college: c1}, {college: c2}, {utility_after: 24, spend_after: 13}]}
- run: check-coalitional market matching
  market:
    students:
      s0: {preferences: [c0]}
      s1: {preferences: [c0, c1]}
      s3: {preferences: [c0]}
      s4: {preferences: [c1]}
      s5: {preferences: [c0]}
      s6: {preferences: [c0]}
      s9: {preferences: [c0]}
    colleges:
      c0: {offers: {s0: [10], s1: 0, s3: 2, s5: [1], s6: 2, s9: 7}, max_students: 2, utilities: {s0: 4, s1: 2, s3: 3, s5: 1, s6: 4, s9: 4}}
      c1: {offers: {s1: [3], s4: 3}}
    groups: {g0: {colleges: [c0, c1], budget: 14}}
  matching: [[s1, c1, 3], [s4, c1, 3], [s9, c0, 7]]
  exit: 1
  result: {blocking: [{college: c0, utility_after: 7}, {}]}
- run: check-coalitional market matching
  market:
    students:
      s0: {preferences: [c2, c1]}
      s3: {preferences: [c2, c1]}
      s4: {preferences: [c1]}
      s5: {preferences: [c1, c2]}
      s6: {preferences: [c1, c2]}
      s7: {preferences: [c2, c1]}
    colleges:
      c1: {budget: 7, wages: 1, offers: {s0: 7}, utilities: {s0: 20, s3: 1, s4: 1, s5: 1, s6: 1, s7: 1}}
      c2: {budget: 7, wages: 1, offers: {s0: 7}, utilities: {s0: 20, s3: 1, s5: 1, s6: 1, s7: 1}}
    groups: {g: {colleges: [c1, c2], max_students: 12}}
  matching: [[s3, c1, 1], [s5, c2, 1], [s6, c2, 1], [s7, c1, 1]]
  exit: 1
  result: {blocking: [{college: c1}, {college: c2}, {}, {utility_after: 25}]}
- run: check-coalitional market matching
  market:
    students:
      s0: {preferences: [c2, c1, c0]}
      s1: {preferences: [c0, c1]}
      s2: {preferences: [c0, c2, c1]}
      s3: {preferences: [c2, c0, c1]}
      s4: {preferences: [c1]}
      s5: {preferences: [c1, c2]}
      s6: {preferences: [c1, c2]}
      s7: {preferences: [c2, c1]}
    colleges:
      c0: {budget: 7, wages: 1, offers: {s0: 7}, utilities: {s0: 2, s1: 1, s2: 1, s3: 1}}
      c1: {budget: 7, wages: 1, offers: {s0: 7}, utilities: {s0: 20, s1: 1, s2: 1, s3: 1, s4: 1, s5: 1, s6: 1, s7: 1}}
      c2: {budget: 7, wages: 1, offers: {s0: 7}, utilities: {s0: 20, s2: 1, s3: 1, s5: 1, s6: 1, s7: 1}}
    groups: {g: {colleges: [c0, c1, c2], max_students: 12}}
  matching: [[s3, c1, 1], [s5, c2, 1], [s6, c2, 1], [s0, c0, 7], [s7, c1, 1]]
  exit: 1
  result:
    blocking:
      - {college: c0}
      - {college: c1}
      - {college: c2}
      - {}
      - {sentence: 's1 (wage 1), s2 (wage 1) and s3 (wage 1) join c0, s4 (wage 1), s5 (wage 1) and s6 (wage 1) join c1, s0 (wage 7) joins c2, and nobody leaves: the utility of g rises from 6 to 27. Then c0 spends 3 of its budget of 7; c1 spends 4 of its budget of 7; c2 spends 7 of its budget of 7; g fills 8 of its 12 places.'}
- run: check-coalitional market matching
  market:
    students: {s0: {applies_to: all, max_places: 3}, s1: {applies_to: all, max_places: 2}}
    colleges: {c0: {wages: 1, offers: {s0: 3}, max_students: 1}, c1: {}}
    groups: {g: {colleges: [c0, c1], budget: 6}}
  matching: [[s1, c0, 1], [s0, c1, 1]]
  exit: 1
  result:
    blocking:
      - {college: c1, sentence: 'Round 2: s1 joins c1, and nobody leaves: it is better off. Then g fills 1 of its 4 seats. Those figures leave out what other rounds gave.'}
      - {}
- run: check-pairwise market matching
  market:
    rule: order
    raises: by_merit
    students: {s0: {preferences: [c0]}, s1: {preferences: [c1]}}
    colleges: {c0: {wages: [2, 1], ranking: [s0]}, c1: {wages: 1, ranking: [s1]}}
    groups: {g0: {colleges: [c0, c1], budget: 2}}
  matching: [[s0, c0, 1], [s1, c1, 1]]
  exit: 3
  result:
    possible:
      - raise: true
        leaving: [{student: s1}]
        sentence: s0 is at c0, and could have 2 in place of 1 if s1 gave way; rankings do not say whether g0 would want that.
