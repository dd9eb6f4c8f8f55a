# Errors, warnings and figures of market files. The keys are described in test_examples.py.
- run: validate market
  market: {students: {s2: {applies_to: true}}, colleges: {}}
  exit: 2
  result: {files: [{errors: [{message: 'expected ''all'' or a list of colleges, found true'}]}]}
- run: validate market
  market: {students: {s0: {preferences: []}}, colleges: {c0: {offers: {s0: {}}}}}
  exit: 2
  result: {files: [{errors: [{message: 'expected a wage, a list of wages, or a range such as {from: 500, to: 2000, step: 100}'}]}]}
- run: validate market
  market: {rule: order, students: {s2: {applies_to: all, max_places: 3}}, colleges: {c1: {budget: 1750, wages: 750}}}
  result: {files: [{sizes: {contracts: 1}}]}
- run: validate market
  market: {rule: order, students: {s3: {applies_to: [c1], max_total: 250}}, colleges: {c1: {budget: 1750, wages: 750}}}
  result: {files: [{sizes: {contracts: 0}}]}
- run: validate market
  market: {students: {s3: {preferences: [], traits: {major: Fine Art}}}, colleges: {c0: {budget: 0, open_to: {major: Fine Ar}}}}
  result: {files: [{warnings: [{message: 'no student has ''Fine Ar'', but 1 has ''Fine Art''; is that meant?'}]}]}
- run: validate market
  market: {students: {s3: {traits: {major: Art}, applies_to: []}}, colleges: {c0: {budget: 2, open_to: {major: [Art, Arts]}}}}
  result: {files: [{warnings: [{}]}]}
- run: validate market
  market: {students: {x2: {traits: {gpa: 4}, fixed: [{c2: 1}]}}, colleges: {c2: {capacity: 1, open_to: {gpa: {from: 3, to: 3}}}}}
  exit: 2
  result:
    files:
      - {errors: [{path: students.x2.preferences}, {message: '''x2'' is fixed at ''c2'', which requires a gpa of 3; change the criterion, or remove the promise', path: 'students.x2.fixed[0]'}]}
- run: validate market
  market: {students: {x6: {fixed: [{c1: 1}]}, x7: {fixed: [{c1: 1}]}, x8: {fixed: [{c1: 1}]}}, colleges: {c1: {max_students: 2}}}
  exit: 2
  result: {files: [{errors: [{}, {}, {}, {}]}]}
- run: validate market
  market: {students: {}, colleges: {c0: {budget: 0.2}, c1: {max_students: 0, ranking: []}}, groups: {g0: {colleges: [c0, c1], budget: 0.4}}}
  result: {files: [{sda: {applies: true}}]}
- run: validate market
  market:
    rule: order
    students: {s0: {traits: {gpa: true}, applies_to: []}, s2: {traits: {gpa: 3}, applies_to: []}}
    colleges: {c1: {budget: 1.5, open_to: {gpa: {from: 3}}}}
  result:
    files:
      - {warnings: [{}, {message: '''true'' is not read as a number, so every ''from'' and ''to'' on this trait shuts out this student; write a plain number, or leave the trait out'}]}
- run: validate market
  market:
    students: {x0: {traits: {gpa: 3.7/4}, preferences: []}, x7: {traits: {gpa: 3.7/4}, preferences: []}, x8: {traits: {gpa: 3}, preferences: []}}
    colleges: {c0: {budget: 7, open_to: {gpa: {to: 3}}}}
  result:
    files:
      - {warnings: [{}, {message: '''3.7/4'' is not read as a number, so every ''from'' and ''to'' on this trait shuts out this student and 1 other; write a plain number, or leave the trait out'}]}
- run: validate market
  market:
    rule: order
    students:
      s0: {traits: {gpa: 3}, applies_to: all, cost: 4}
      s1: {traits: {gpa: 3}, applies_to: [c2], cost: [3]}
      s2: {traits: {clubs: chess}, applies_to: all}
    colleges: {c1: {capacity: 1, open_to: {clubs: band}, utilities: {s0: 4, s1: 3}}, c2: {budget: 3}}
  result: {files: [{warnings: [], sda: {applies: true}}]}
- run: validate market
  market: {students: {s0: {applies_to: all, traits: {year: 1}}}, colleges: {c0: {capacity: 1, open_to: {year: [1, Final]}}}}
  result: {files: [{warnings: []}]}
- run: validate market
  market: {students: {s0: {preferences: true}}, colleges: {}}
  exit: 2
  result: {files: [{errors: [{message: 'expected a list, found true'}]}]}
