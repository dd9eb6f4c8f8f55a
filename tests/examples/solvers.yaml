# Allocations, goals, ties, and why money is left. The keys are described in test_examples.py.
- run: find-coalitional market --prefer colleges --format table
  market: {students: {}, colleges: {}, unit: $}
  says:
    - 'Sum of utilities: 0; no stable matching does better.'
- run: find-coalitional market --prefer spent --format table
  market: {students: {}, colleges: {}, unit: hours}
  says:
    - 'Spent in all: 0 hours; no stable matching does better.'
- run: find-coalitional market --prefer worst-off -o out.xlsx
  market: {rule: order, students: {}, colleges: {}}
  says:
    - 'Worst rank: 0; no stable matching that places as many does better.'
- run: find-coalitional market --format table
  market: {students: {s2: {applies_to: []}}, colleges: {c2: {capacity: 1}}}
  says:
    - Seats left
- run: find-coalitional market --format table
  market: {students: {s2: {applies_to: all}}, colleges: {c1: {max_students: 2}}}
  says:
    - 'found: 1 of 1 student placed; the matching is coalitionally stable.'
- run: find-coalitional market --prefer spent
  market: {rule: order, students: {s2: {applies_to: [], max_places: 2}}, colleges: {}}
  result: {goal: {bound: 0, stopped: proved}}
- run: find-coalitional market --prefer students --format table
  market: {students: {s1: {applies_to: all, max_places: 3}}, colleges: {}}
  says:
    - 'Sum of the levels of wages, where 1 is the highest open to a student: 1. The goal was pursued round by round, and each is the best that the earlier ones allow.'
- run: find-coalitional market
  market: {students: {s4: {applies_to: all}}, colleges: {c0: {budget: 5, wages: 2, min_students: 2}}}
  result: {colleges: [{id: c0, unspent: {reason: closed, sentence: 'It did not run: it needs 2 students.'}}]}
- run: find-coalitional market --format table
  market: {rule: order, students: {s2: {applies_to: all}}, colleges: {c0: {budget: 6}, c1: {max_students: 2}}}
  says:
    - 'found: 1 of 1 student placed; the matching is stable under ''rule: order''. 1 is awarded.'
- run: find-coalitional market
  market: {students: {s4: {applies_to: all}, s5: {applies_to: all}}, colleges: {c0: {budget: 8, wages: [2], min_students: 2}}}
  result: {colleges: [{id: c0, unspent: {reason: all_awarded}}]}
- run: find-coalitional market --prefer colleges
  market: {students: {s0: {preferences: [c0]}}, colleges: {c0: {budget: 3, offers: {s0: [3, 1]}}}, rule: order}
  result: {ties_broken: id}
- run: find-coalitional market --prefer colleges
  market: {students: {s1: {applies_to: all}}, colleges: {c0: {budget: 7, wages: [2]}, c2: {budget: 3, wages: 2}}}
  result: {ties_broken: id}
- run: find-coalitional market --prefer spent
  market: {students: {s2: {applies_to: [c1], cost: [2], max_places: 3, max_total: 1.5}}, colleges: {c1: {max_students: 2}}}
  result: {colleges: [{id: c1, unspent: null}], goal: {rounds: [{round: 1}], round: null, optimal: false, stopped: no_improvement, bound: 1.5}}
- run: find-coalitional market
  market: {students: {s3: {traits: {major: fine  art, gpa: 3.9}, cost: [4], preferences: [c0]}}, colleges: {c0: {budget: 7, open_to: {GPA: 3.5}}}}
  result: {colleges: [{id: c0, unspent: {qualified_without: 1}}]}
- run: find-coalitional market --prefer colleges
  market: {rule: order, students: {s0: {applies_to: all, forbidden: [c0], max_places: 2}}, colleges: {c0: {budget: 2, wages: [1]}}}
  result: {goal: {bound: 0}}
- run: find-coalitional market --prefer colleges
  market: {students: {s1: {preferences: [[c1, c0]]}}, colleges: {c0: {budget: 2, wages: 1}, c1: {capacity: 2, utilities: {s1: 2}}}}
  result: {goal: {value: 2}}
- run: find-coalitional market
  market: {students: {s2: {preferences: [[{c0: 3}, {c1: 0.3}]]}}, colleges: {c0: {offers: {s2: [3]}, max_students: 2}, c1: {budget: 0, wages: [0.3]}}}
  result: {ties_broken: null}
- run: find-coalitional market --prefer colleges
  market: {students: {s1: {preferences: [c1, c0]}}, colleges: {c0: {}, c1: {}}, groups: {g: {colleges: [c0, c1], max_students: 1}}}
- run: find-coalitional market --assume borda --max-size 1
  market: {students: {s1: {applies_to: all, max_total: 1}, s3: {applies_to: all}}, colleges: {c0: {budget: 4, wages: [1, 3]}}}
  result: {matching: [{student: s1, college: c0, wage: 1}, {student: s3, college: c0, wage: 3}], summary: {ranks: []}}
- run: find-coalitional market
  market:
    students: {s3: {applies_to: all, score: 0, cost: [0.5, 1.5]}}
    colleges: {c1: {budget: 0.5}}
    groups: {g0: {colleges: [c1], max_students: 1}}
  result: {ties_broken: null, colleges: [{id: c1, unspent: {reason: could_pay}}]}
- run: find-coalitional market
  market:
    rule: order
    students: {s0: {traits: {}, preferences: [{c2: 4}, [c0]]}}
    colleges: {c0: {budget: 7, wages: [1]}, c2: {budget: 7, wages: [4]}}
  result: {colleges: [{id: c0, unspent: {sentence: The one student who qualifies has a place here or one at least as good.}}, {id: c2}]}
- run: find-coalitional market
  market:
    students: {s4: {traits: {major: Music}, applies_to: all, cost: [1.5]}}
    colleges: {c0: {budget: 2.5, open_to: {major: FineArt}, utilities: {}}}
  result: {colleges: [{id: c0, unspent: {criterion: null}}]}
- run: find-coalitional market --prefer spent
  market: {rule: order, students: {s2: {applies_to: [c1], max_places: 2}}, colleges: {c1: {budget: 250, wages: {from: 750, to: 750, step: 250}}}}
  says:
    - 'note: no student can be placed: the wage is above the college''s whole budget (1 of 1 application)'
- run: find-coalitional market --prefer spent
  market: {rule: order, students: {s0: {applies_to: all, score: 7}, s1: {applies_to: all, score: 3}}, colleges: {c0: {budget: 3, wages: [2, 1]}}}
  result: {ties_broken: id}
- run: find-coalitional market --assume borda
  market: {students: {s1: {applies_to: all}, s3: {applies_to: [c0]}}, colleges: {c0: {wages: [3, 2]}}, groups: {g0: {colleges: [c0], budget: 3}}}
  result: {colleges: [{id: c0, unspent: {sentence: What is left would be enough to give more to one student who qualifies., reason: could_pay}}]}
- run: find-coalitional market --prefer colleges
  market: {rule: order, students: {s2: {applies_to: all, cost: 3}}, colleges: {c0: {budget: 4}, c1: {budget: 7, wages: [3, 1]}}, raises: by_merit}
  result: {ties_broken: id}
- run: find-coalitional market
  market:
    students: {s0: {preferences: [c1]}, s2: {preferences: [[c1, c0]]}}
    colleges: {c0: {capacity: 1}, c1: {budget: 4, wages: 2, utilities: {s0: 1, s2: 2}}}
  result: {notes: null}
- run: find-coalitional market --prefer worst-off
  market: {rule: order, students: {s0: {applies_to: all, max_places: 2, fixed: [{c0: 1}, {c2: 1}]}}, colleges: {c0: {capacity: 1}, c2: {capacity: 1}}}
  result: {closed: [], goal: {rounds: [{}]}}
- run: find-coalitional market
  market:
    students: {s3: {applies_to: all}, s4: {applies_to: all}}
    colleges: {c1: {budget: 8, wages: 3, max_students: 2}}
    groups: {g: {colleges: [c1], budget: 4}}
  result: {colleges: [{id: c1, unspent: {sentence: Its group's limits leave no room.}}]}
- run: find-coalitional market
  market:
    students: {s1: {traits: {clubs: [band]}, applies_to: all}, s2: {applies_to: all}}
    colleges: {c0: {capacity: 1}, c2: {capacity: 1, open_to: {clubs: band}}}
  result: {ties_broken: null}
- run: find-coalitional market
  market:
    rule: order
    students: {s2: {traits: {major: Fine Art}, applies_to: all, score: 0}}
    colleges: {c1: {budget: 1750, wages: [500], open_to: {major: [nursing]}}}
  result: {colleges: [{id: c1, unspent: {qualified_without: 1}}]}
- run: find-coalitional market
  market:
    students: {s3: {traits: {major: Nursing, clubs: [Chess]}, applies_to: [c1], score: -0.25}}
    colleges: {c1: {budget: 4, wages: 3, open_to: {major: [Fine Art]}}}
  result: {colleges: [{id: c1, unspent: {criterion: null}}]}
- run: find-coalitional market
  market:
    students: {s0: {preferences: [c1]}, s2: {cost: [], preferences: [c1]}}
    colleges: {c1: {budget: 1000, wages: 500}}
    groups: {g0: {colleges: [c1], max_students: 1}}
  result: {colleges: [{id: c1, unspent: {sentence: Its group's limits leave no room., reason: other_limit}}]}
- run: find-coalitional market --prefer spent
  market:
    students: {s1: {applies_to: all, cost: 1000}, s2: {cost: {from: 500, to: 1000, step: 500}, preferences: [], max_places: 2}}
    colleges: {c0: {max_students: 2}}
  result: {goal: {rounds: [{}], bound: 1000}}
- run: find-coalitional market --prefer colleges
  market:
    rule: order
    students: {s2: {applies_to: [], score: 0, max_places: 2}, s3: {score: 2, preferences: [c1], max_total: 1}}
    colleges: {c1: {budget: 1, wages: 1}}
  result: {goal: {bound: 2}}
- run: find-coalitional market
  market:
    students: {s1: {preferences: [{c1: 0.75}, {c1: 0}]}, s2: {preferences: [{c1: 0.75}]}}
    colleges: {c1: {max_students: 1, wages: [0.75, 0], utilities: {s1: 1, s2: 3}}}
    rule: line
  result: {ties_broken: null}
- run: find-coalitional market --prefer colleges
  market:
    students: {s0: {preferences: [c0]}, s1: {preferences: [c0]}, s2: {preferences: [c0]}}
    colleges: {c0: {budget: 4, wages: 2, utilities: {s0: 1, s1: 2, s2: 3}}}
- run: find-coalitional market
  market:
    students: {s3: {applies_to: all, max_places: 2}, s4: {applies_to: all}}
    colleges: {c1: {}, c2: {budget: 7, wages: 2, max_students: 1}}
    groups: {g: {colleges: [c1], budget: 4}}
  result:
    colleges:
      - {id: c1, unspent: {sentence: Both who qualify have this award.}}
      - {id: c2, unspent: {sentence: It has as many students as it may take., reason: other_limit}}
- run: find-coalitional market --prefer spent
  market:
    students: {s0: {preferences: [c2, c0], max_places: 2, fixed: [{c1: 1}]}}
    colleges: {c0: {budget: 1, wages: 1.5}, c1: {max_students: 2}, c2: {budget: 1.5, wages: [2]}}
  result: {goal: {rounds: [{value: 1}, {}], bound: 3}}
- run: find-coalitional market
  market:
    rule: line
    students: {s0: {preferences: [{c1: 3}, {c1: 1}]}, s3: {preferences: [[{c1: 2}]]}}
    colleges: {c1: {budget: 4, offers: {s0: [3, 1], s3: [2]}, utilities: {s0: 3, s3: 6}}}
  result: {ties_broken: null}
- run: find-coalitional market
  market:
    rule: line
    students: {s0: {applies_to: all, score: 8}, s1: {applies_to: all, score: 8}, s2: {applies_to: all, score: 9}}
    colleges: {c1: {budget: 4, wages: 3, offers: {s1: 5}}}
  result: {ties_broken: null}
- run: find-coalitional market
  market:
    students: {s2: {applies_to: all}, s6: {traits: {gpa: '2.5', clubs: [band]}, preferences: [{c0: 3}]}}
    colleges: {c0: {budget: 7, wages: [3], open_to: {GPA: {to: 3}, clubs: band}}}
  result:
    colleges:
      - {id: c0, unspent: {sentence: 'The one student who qualifies has a place here. Requiring band among clubs shuts out the most, but dropping any one criterion would let no more qualify.'}}
- run: find-coalitional market
  market:
    rule: line
    students: {s4: {applies_to: all, score: 3, cost: {from: 1, to: 3, step: 1}}, s6: {applies_to: all, score: 1, cost: {from: 2, to: 4, step: 1}}}
    colleges: {c1: {budget: 6}}
  result: {ties_broken: null}
- run: find-coalitional market
  market:
    rule: line
    students: {s1: {preferences: [{c0: 3}]}, s3: {preferences: [{c0: 3}]}, s4: {preferences: [{c0: 2}, {c0: 1}]}}
    colleges: {c0: {budget: 4, offers: {s1: [3], s3: [3], s4: [2, 1]}}}
  result: {matching: [{student: s1, college: c0, wage: 3}]}
- run: find-coalitional market --seed 1
  market:
    rule: line
    students: {s1: {applies_to: all, score: 2}, s2: {applies_to: all, score: 7}, s3: {applies_to: all, score: 7}}
    colleges: {c1: {budget: 4, wages: [2], offers: {s2: 4}}}
  result: {colleges: [{id: c1, unspent: {reason: line_stopped}}]}
- run: find-coalitional market
  market:
    rule: line
    students: {s0: {preferences: [c1]}, s1: {preferences: [c1]}, s2: {preferences: [c1]}}
    colleges: {c1: {budget: 2, offers: {s0: 2, s1: 2, s2: 1}, utilities: {s0: 4, s1: 3, s2: 3}}}
  result: {ties_broken: id}
- run: find-coalitional market --format table
  market:
    rule: order
    students: {s2: {applies_to: all}, s3: {applies_to: all}}
    colleges: {c1: {budget: 1500, wages: {from: 500, to: 750, step: 250}}}
    groups: {g0: {colleges: [c1], budget: 750}}
  says:
    - c1 750 Its group's limits leave no room.
    - 'found: 1 of 2 students placed; the matching is stable under ''rule: order''. 750 is awarded, and 0 is left.'
    - Left unspent
- run: find-coalitional market
  market:
    students: {s1: {preferences: [[c0, {c1: 0.5}]]}, s3: {preferences: [{c1: 2}]}}
    colleges: {c0: {offers: {s1: [0]}, max_students: 2}, c1: {offers: {s1: [0.5], s3: [2]}, ranking: [[s1], [s3]], max_students: 2}}
  result:
    notes:
      - '1 student gets less than someone with a lower score, because their lists tie colleges that pay different wages: s1 has 0 at c0, and s3 has 2 at c1. If more is better, give them ''applies_to'' in place of ''preferences'''
- run: find-coalitional market --prefer colleges
  market:
    students: {s0: {preferences: [c2, c1]}, s1: {preferences: [c1, c2]}}
    colleges: {c1: {budget: 2, wages: 1, utilities: {s1: 1, s0: 2}}, c2: {budget: 4, wages: 2, utilities: {s0: 1, s1: 2}}}
- run: find-coalitional market --format csv
  market:
    rule: order
    students: {s4: {traits: {clubs: chess}, score: 1, cost: [4], preferences: [[c1]]}}
    colleges: {c0: {}, c1: {favours: {clubs: [chess]}}}
    groups: {g0: {colleges: [c0, c1], budget: 5}}
  exit: 2
  says:
    - 'error: market:1: colleges.c1: ''c1'' has no utilities, so its students cannot be weighed against those of the other colleges in ''g0''; it is ''favours'' that gives it a ranking; remove that, or pass --assume borda'
- run: find-coalitional market
  market:
    rule: order
    students: {s1: {traits: {}, preferences: [c0, c1, {c2: 2}], max_places: 2}}
    colleges: {c0: {budget: 3, wages: [1.5]}, c1: {budget: 3.5, wages: [1]}, c2: {budget: 3.5, wages: {from: 0.5, to: 2, step: 1}}}
  result:
    colleges:
      - {id: c0}
      - {id: c1}
      - {id: c2, unspent: {sentence: 'The one student who qualifies has a place here, or as many as they may that are at least as good.'}}
- run: find-coalitional market --prefer placed
  market:
    students: {s2: {preferences: [c1]}, s3: {preferences: [c1, c0]}}
    colleges: {c0: {budget: 2}, c1: {budget: 3, offers: {s2: 3, s3: 2}}}
    groups: {g: {colleges: [c1], max_students: 3, utilities: {s3: 3, s2: 4}}}
- run: find-coalitional market --prefer spent
  market:
    students: {s0: {preferences: [[c1]]}, s1: {preferences: [c1]}, s3: {preferences: [[c1]]}}
    colleges: {c1: {max_students: 1, budget: 1.5, offers: {s0: [0], s1: [2], s3: [1]}, ranking: [[s0], [s1], [s3]]}}
    rule: line
  result: {goal: {value: 0}}
- run: find-coalitional market
  market:
    students: {s1: {applies_to: all, score: 7}, s3: {applies_to: all, score: 9}, s4: {applies_to: all, score: 8}}
    colleges: {c0: {wages: 1, min_students: 2}, c1: {wages: 2, offers: {s3: 5}}}
    groups: {g: {colleges: [c0, c1], budget: 2}}
  result: {ties_broken: null}
- run: find-coalitional market --prefer colleges
  market:
    rule: order
    students: {a: {preferences: [x]}, b: {preferences: [x, y]}, c: {preferences: [x]}}
    colleges: {x: {budget: 4, offers: {a: [3], b: [3, 1], c: [1]}}, y: {budget: 4, offers: {b: [2]}, utilities: {a: 1, b: 2}}}
  result: {ties_broken: id}
- run: find-coalitional market
  market:
    rule: order
    students: {s3: {applies_to: all, score: 8}, s4: {applies_to: all, score: 3, traits: {a: x}}, s5: {applies_to: all, score: 3}}
    colleges: {c0: {budget: 5, wages: [2, 1], max_students: 2, favours: {a: x}}, c1: {budget: 4, wages: 3}}
  result: {ties_broken: null}
- run: find-coalitional market --seed 5
  market:
    rule: order
    students: {a: {preferences: [y]}, b: {preferences: [x]}, d: {preferences: [x, y]}}
    colleges: {x: {utilities: {b: 1, d: 1}}, y: {offers: {a: 2, d: 1}, utilities: {a: 1, d: 2}}}
    groups: {g: {colleges: [x, y], budget: 3}}
  result: {lottery_overruled: {students: [a], reason: none}}
- run: find-coalitional market --seed 2
  market:
    rule: order
    students: {a: {preferences: []}, b: {preferences: [y]}, c: {preferences: [x]}, d: {preferences: [x, y]}}
    colleges: {x: {budget: 3, offers: {c: 2, d: [2, 1]}}, y: {budget: 2, offers: {b: [2, 1], d: [2]}, utilities: {b: 2, c: 1, d: 2}}}
- run: find-coalitional market --prefer spent -o out.xlsx
  market:
    students: {s3: {preferences: [], type: low, fixed: {c0: 2}}, s6: {preferences: [], type: high, fixed: {c2: 1}}}
    colleges: {c0: {wages: {low: [2]}}, c2: {max_students: 2}}
    groups: {g1: {colleges: [c0], max_students: 2}}
    types: [high, low]
  says:
    - 'Method: Its value | 3'
- run: find-coalitional market
  market:
    rule: line
    students: {s1: {applies_to: all, score: 9}, s2: {applies_to: all, score: 3}, s3: {applies_to: all, score: 1}, s4: {applies_to: all, score: 9}}
    colleges: {c0: {budget: 3, offers: {s1: 3}}, c1: {budget: 5, offers: {s1: 5}}, c2: {budget: 5, wages: 3}}
  result: {ties_broken: null}
- run: find-coalitional market --prefer spent
  market:
    students: {s0: {preferences: [c0]}, s2: {preferences: [[c1, c0]]}, s4: {preferences: [[c0]]}}
    colleges: {c0: {capacity: 3, max_students: 2, utilities: {s0: 0, s2: 0.2, s4: 0.1}}, c1: {offers: {s2: [0.2]}}}
    groups: {g0: {colleges: [c1], max_students: 3}}
  result: {notes: null}
- run: find-coalitional market --seed 5 --prefer spent
  market:
    rule: order
    students: {a: {preferences: [y]}, b: {preferences: [y]}, d: {preferences: [x, y]}}
    colleges: {x: {utilities: {d: 1}}, y: {offers: {a: 2, b: 1, d: 1}, utilities: {a: 1, b: 2, d: 2}}}
    groups: {g: {colleges: [x, y], budget: 3}}
  result: {lottery_overruled: {reason: none}}
- run: find-coalitional market
  market:
    rule: order
    students: {a: {preferences: [x, y]}, b: {preferences: [y]}, d: {preferences: [x]}}
    colleges:
      x: {budget: 3, offers: {a: [3, 2], d: 1}, utilities: {a: 3, d: 4}}
      y: {budget: 2, offers: {a: 1, b: [2, 1]}, utilities: {a: 4, b: 1, d: 2}}
    raises: by_merit
- run: find-coalitional market
  market:
    rule: order
    students:
      s1: {traits: {major: NURSING}, applies_to: all}
      s2: {traits: {clubs: [band]}, applies_to: []}
      s3: {traits: {clubs: [band]}, applies_to: all}
    colleges: {c2: {budget: 2, wages: {from: 1, to: 4, step: 2}, open_to: {major: [nursing], clubs: band}}}
  result: {colleges: [{id: c2, unspent: {criterion: clubs}}]}
- run: find-coalitional market --seed 2 --prefer placed --format table
  market:
    rule: order
    students: {s0: {preferences: [], max_places: 2, fixed: [{c0: 750}]}, s1: {applies_to: all}, s2: {applies_to: all}}
    colleges: {c0: {budget: 1750, wages: {from: 750, to: 750, step: 250}}, c1: {budget: 1000, wages: 250, offers: {s1: []}}}
- run: find-coalitional market --prefer colleges
  market:
    students: {s0: {preferences: [c0, c1, c2]}, s2: {preferences: [c2, c1]}, s3: {preferences: [c1, c0, c2]}}
    colleges:
      c0: {capacity: 1, utilities: {s0: 3, s3: 4}}
      c1: {budget: 2, wages: 2, utilities: {s3: 1, s0: 2, s2: 4}}
      c2: {budget: 2, wages: 1, utilities: {s2: 2, s3: 3, s0: 4}}
  result: {goal: {value: 8}}
- run: find-coalitional market --seed 3 --prefer spent
  market:
    students: {a: {preferences: [x, y]}, b: {preferences: [x]}, c: {preferences: [x, y]}, d: {preferences: [x]}}
    colleges:
      x: {budget: 3, offers: {a: [2, 1], b: 2, c: [2, 1], d: [2, 1]}, utilities: {a: 2, b: 1, c: 2, d: 2}}
      y: {budget: 2, offers: {a: [2, 1], c: [2, 1]}, utilities: {a: 1, c: 1}}
  result: {matching: [{student: a, college: x, wage: 2}, {student: c, college: y, wage: 2}, {student: d, college: x, wage: 1}]}
- run: find-coalitional market
  market:
    rule: order
    students: {a: {preferences: [y, x]}, b: {preferences: [x]}, c: {preferences: [x, y]}, d: {preferences: [y]}}
    colleges:
      x: {budget: 3, offers: {a: [3], b: 1, c: [2]}, utilities: {a: 2, b: 4, c: 2}}
      y: {budget: 3, offers: {a: [2], c: [3], d: [3, 1]}, utilities: {a: 1, c: 3, d: 2}}
    raises: by_merit
- run: find-coalitional market
  market:
    students: {s0: {preferences: [c2, c1]}, s4: {preferences: [{c1: 1.5}, {c1: 0}]}, s5: {preferences: [c1]}}
    colleges: {c0: {}, c1: {max_students: 2, budget: 1, offers: {s0: [0.5], s4: [0, 1.5], s5: [0.5]}, utilities: {s0: 2, s4: 0, s5: 1}}, c2: {}}
    groups: {g0: {colleges: [c2], budget: 4.5}, g1: {colleges: [c0], max_students: 1}}
  result: {ties_broken: id}
- run: find-coalitional market
  market:
    rule: line
    students:
      s0: {preferences: [{c0: 2}, {c0: 1}]}
      s1: {preferences: [[c0]]}
      s3: {preferences: [{c0: 2}, {c0: 1}]}
      s4: {preferences: [[c0, c1]]}
      s5: {preferences: [c0]}
    colleges:
      c0: {budget: 3, offers: {s0: [2, 1], s1: 2, s3: [2, 1], s4: 2, s5: 1}, utilities: {s0: 1, s1: 2, s3: 1, s4: 2, s5: 2}, max_students: 2}
      c1: {budget: 4, offers: {s4: 1}}
  result: {notes: null}
- run: solve-near-stable market
  market: {students: {s0: {applies_to: all, max_places: 3, fixed: [{c0: 4}]}, s3: {applies_to: all}}, colleges: {c0: {budget: 5, wages: [4]}}}
  says:
    - 'note: no other student can be placed: the wage is above what fixed placements leave of the college''s budget (2 of 2 applications)'
- run: solve-near-stable market
  market: {rule: order, students: {s0: {applies_to: all, max_places: 2, max_total: 3}}, colleges: {c1: {budget: 4, wages: [3]}, c2: {capacity: 1}}}
  result:
    colleges:
      - {id: c1}
      - {id: c2, unspent: {sentence: 'Nobody who qualifies can take more: for 1 student, that is over the most that they may have in all.', reason: max_total}}
- run: solve-near-stable market
  market:
    students: {s1: {preferences: [[]]}, s2: {preferences: [c0]}, s3: {preferences: [c0]}}
    colleges: {c0: {budget: 2, wages: [2]}, c1: {budget: 2}}
  result: {ties_broken: id}
- run: solve-near-stable market --assume borda
  market:
    students: {s1: {applies_to: all}, s2: {applies_to: all}, s3: {applies_to: all}}
    colleges: {c2: {budget: 2, wages: {from: 0.5, to: 1, step: 0.5}}}
  result: {ties_broken: id}
- run: solve-near-stable market
  market:
    students: {s1: {traits: {clubs: [band]}, applies_to: []}, s3: {traits: {clubs: chess}, preferences: [c1]}}
    colleges: {c1: {capacity: 1, open_to: {clubs: band}}}
  result:
    colleges:
      - {id: c1, unspent: {sentence: 'Nobody qualifies. Requiring band among clubs shuts out the most: without it, 1 would qualify.', qualified_without: 1}}
  says:
    - 'note: no student can be placed: the pair is forbidden (1 of 1 application)'
- run: solve-near-stable market
  market:
    rule: order
    students: {s1: {applies_to: all}}
    colleges: {c1: {budget: 5, wages: {from: 3, to: 3, step: 2}}, c2: {budget: 3, wages: {from: 1, to: 3, step: 2}}}
  result: {ties_broken: id}
- run: solve-near-stable market
  market:
    students: {s2: {preferences: []}, s3: {preferences: [[c1, c2]]}}
    colleges: {c1: {budget: 6, offers: {s3: [4]}}, c2: {}}
    groups: {g0: {colleges: [c2], budget: 2}}
  result: {ties_broken: id}
- run: solve-near-stable market
  market:
    students: {s0: {preferences: []}, s3: {preferences: []}}
    colleges: {c1: {}, c2: {min_students: 2}}
    groups: {g0: {colleges: [c1, c2], max_students: 2, ranking: [[s3], [s0]]}}
  exit: 2
  result:
    errors:
      - {message: '''c2'' has a minimum, so ''g0'' must weigh whole teams, which a ranking cannot do; give the group ''utilities'', or pass --assume borda', path: colleges.c2}
- run: solve-near-stable market
  market:
    students: {x: {preferences: [p]}, y: {preferences: [p]}, z: {preferences: [p]}}
    colleges: {p: {budget: 2, offers: {x: [2], y: [1], z: [1]}, utilities: {x: 4, y: 3, z: 2}}}
  result: {ties_broken: id}
- run: solve-near-stable market --prefer placed
  market:
    students: {s2: {preferences: [c0]}, s4: {preferences: [[c0], c1]}}
    colleges: {c0: {capacity: 1}, c1: {min_students: 2}}
    groups: {g0: {colleges: [c1], budget: 1}}
  result: {ties_broken: null}
- run: solve-near-stable market --assume borda
  market:
    students: {s1: {preferences: [[c1]]}, s2: {preferences: [c1]}}
    colleges: {c1: {offers: {s1: [4], s2: [2]}, ranking: [[s1], [s2]]}}
    groups: {g0: {colleges: [c1], budget: 5}}
  result: {ties_broken: id}
- run: solve-near-stable market
  market:
    students: {x: {preferences: [q]}, y: {preferences: [q]}, z: {preferences: [q]}}
    colleges: {c0: {budget: 0.5, utilities: {y: 1, z: 2}}, q: {budget: 1, offers: {x: [2], y: [1], z: [1]}}}
    rule: order
  result: {ties_broken: id}
- run: solve-near-stable market
  market:
    rule: order
    students: {s1: {applies_to: all, cost: [4], max_places: 3}}
    colleges: {c0: {budget: 4}, c1: {budget: 5, wages: {from: 3, to: 3, step: 2}}, c2: {budget: 3, wages: {from: 1, to: 3, step: 2}}}
  result: {ties_broken: id}
- run: solve-near-stable market
  market:
    types: [high, middle]
    students: {s0: {type: middle, preferences: [c1]}, s1: {type: middle, preferences: [c1]}, s2: {type: high, preferences: [c1]}}
    colleges: {c1: {capacity: 1, ranking: [[s1], [s0, s2]]}}
  result: {ties_broken: id}
- run: solve-near-stable market
  market:
    students: {s1: {preferences: [[c2, {c1: 4}]]}}
    colleges: {c1: {max_students: 2, budget: 6, offers: {s1: [1, 4]}}, c2: {budget: 3, offers: {s1: [2]}, ranking: [[s1]]}}
    groups: {g1: {colleges: [c1, c2], max_students: 3, budget: 9}}
  exit: 2
  result:
    errors:
      - {message: '''c1'' pays unequal wages but has no utilities (the same goes for 1 more college), so its rosters cannot be compared; if it goes down its ranking and takes whoever still fits, state ''rule: order'' in the market file; if it adds up scores, add ''utilities'', or pass --assume borda to read rankings as utilities'}
- run: solve-near-stable market --assume borda
  market:
    students:
      s0: {preferences: [{c0: 0.2}], type: low}
      s2: {preferences: [[{c0: 0.2}], {c0: 0}], type: low}
      s3: {preferences: [{c0: 0.2}], type: low}
    colleges: {c0: {wages: {low: [0.2, 0]}}}
    groups: {g1: {colleges: [c0], budget: 0.6}}
    types: [low]
  result: {ties_broken: null}
- run: solve-near-stable market --budgets down --least --format table
  market:
    students: {s1: {preferences: [[{c0: 1.5}], {c0: 0}], type: low}, s2: {preferences: [c0], type: high, forbidden: [c0]}}
    colleges: {c0: {wages: {low: [0, 1.5]}}}
    groups: {g0: {colleges: [c0], budget: 7, utilities: {s1: 1.5}}}
    types: [high, low]
  says:
    - 'solved: 1 of 2 students placed; coalitionally stable within the given budgets.'
- run: solve-sda market --trace
  market: {types: [middle], students: {}, colleges: {}, rule: order}
  result: {trace: [{type: middle}], summary: {passed_over: 0}}
- run: solve-sda market --trace
  market: {types: [high, middle], students: {}, colleges: {}, rule: order}
  result: {trace: [{type: null}]}
- run: solve-sda market --format csv
  market: {rule: order, students: {s2: {applies_to: [], max_places: 2}}, colleges: {}}
  says:
    - student,college,wage,round
- run: solve-sda market --trace --format table
  market: {rule: order, students: {s2: {applies_to: [], max_places: 2}}, colleges: {}}
  says:
    - Round 1, for first places
    - 1 none none
    - 'solved: 0 of 1 student placed, in 0 places; the matching is stable under ''rule: order''.'
- run: solve-sda market
  market: {students: {s0: {traits: {clubs: band}, applies_to: all}}, colleges: {c1: {budget: 2.5, open_to: {clubs: [chess]}}}}
  result: {colleges: [{id: c1, unspent: {criterion: null}}]}
- run: solve-sda market
  market: {students: {s0: {applies_to: all, cost: {from: 1, to: 4, step: 2}, max_total: 4, fixed: [{c1: 2}]}}, colleges: {c1: {budget: 6}}}
  result:
    trace: null
    colleges:
      - {id: c1, unspent: {sentence: 'The one student who qualifies has this award or one at least as large, or one that was promised in advance.', reason: all_awarded}}
- run: solve-sda market --trace
  market: {students: {s1: {applies_to: all, max_places: 3}}, colleges: {c1: {budget: 1250, wages: [250]}, c2: {budget: 250, wages: 1000}}}
  result:
    colleges:
      - {id: c1, unspent: {sentence: The one student who qualifies has this award.}}
      - {id: c2, unspent: {sentence: 'Too little is left: it would take at least 1000 to give anyone more.'}}
    trace: [{steps: [{}, {}]}, {steps: []}]
- run: solve-sda market
  market:
    students: {s2: {traits: {major: Nursing, clubs: [Chess]}, applies_to: all, score: 0.75}}
    colleges: {c2: {budget: 500, wages: [250], open_to: {major: [Fine Art]}}}
  result: {colleges: [{id: c2, unspent: {qualified_without: 1}}]}
- run: solve-sda market
  market:
    rule: order
    students: {s2: {cost: {from: 0.5, to: 1.5, step: 1}, preferences: [{c1: 1.5}, c0], max_total: 1}}
    colleges: {c0: {budget: 3.5, wages: 0.5}, c1: {budget: 3.5}}
  result:
    colleges:
      - {id: c0, unspent: {sentence: The one student who qualifies has a place here., reason: all_awarded}}
      - {id: c1, unspent: {sentence: 'Nobody who qualifies can take more: for 1 student, that is over the most that they may have in all.', reason: max_total}}
- run: solve-sda market
  market:
    rule: order
    students: {s2: {cost: {from: 750, to: 1000, step: 250}, preferences: [c2, {c1: 500}], max_places: 3, max_total: 250}}
    colleges: {c1: {budget: 750, wages: {from: 250, to: 500, step: 500}}, c2: {capacity: 1}}
  result:
    colleges:
      - {id: c1, unspent: {sentence: 'Nobody who qualifies can take more: for 1 student, that is over the most that they may have in all. With a range of smaller wages, it could pay a part to 1 of them.'}}
      - {id: c2}
    trace: null
- run: solve-sda market
  market:
    students: {s1: {preferences: [], type: low}, s2: {preferences: [], type: high, max_places: 2}}
    colleges: {c0: {wages: {low: [3]}}, c2: {wages: {low: [2]}, ranking: []}}
    groups: {g0: {colleges: [c0, c2], budget: 12}}
    types: [high, low]
  exit: 2
  result:
    errors:
      - {message: 'SDA does not apply: ''c0'' has no utilities, so its students cannot be weighed against those of the other colleges in ''g0'', unless find-coalitional is given --assume borda. Use find-coalitional (with --max-size 1 for pairwise stability) or solve-near-stable; the two checks work on any market'}
- run: solve-near-stable market --assume borda
  market: {students: {s0: {applies_to: all, cost: [0.5, 1]}}, colleges: {c0: {max_students: 2}, c2: {budget: 0.5}}}
  result: {ties_broken: null}
- run: find-coalitional market -o out.xlsx
  market:
    students: {s2: {preferences: [c2]}, s3: {preferences: [c1]}, s4: {preferences: [c1]}}
    colleges: {c1: {capacity: 2}, c2: {capacity: 2}}
    groups: {g0: {colleges: [c1, c2], max_students: 2}}
- run: find-coalitional market --assume borda --format table
  market:
    students: {s0: {preferences: [c2]}, s1: {preferences: [[c0]]}, s2: {preferences: []}, s3: {preferences: [{c2: 1}, [{c2: 0}, c0]]}}
    colleges: {c0: {max_students: 1}, c2: {budget: 2, offers: {s0: [2], s3: [0, 1]}, ranking: [[s0], [s3], [s2]]}}
- run: find-coalitional market --prefer colleges
  market:
    rule: order
    students: {a: {preferences: [z, x]}, b: {preferences: [z]}, d: {preferences: [z, x]}}
    colleges:
      x: {budget: 5, offers: {a: [3], d: 1}, utilities: {a: 1, d: 3}}
      z: {budget: 4, offers: {a: [2, 1], b: [3], d: [1]}, utilities: {a: 3, b: 4, d: 3}}
  result: {ties_broken: id}
- run: find-coalitional market --prefer spent
  market:
    rule: order
    students: {a: {preferences: [z]}, c: {preferences: [z, x]}, d: {preferences: [z]}}
    colleges: {x: {budget: 3, offers: {c: 1}, utilities: {c: 3, d: 2}}, z: {budget: 5, offers: {a: [3], c: [3, 1], d: [2, 1]}}}
    raises: by_merit
  result: {ties_broken: null}
- run: find-coalitional market --seed 3
  market:
    rule: order
    students: {a: {preferences: [y]}, b: {preferences: [y, x]}, c: {preferences: [x]}, d: {preferences: [x]}}
    colleges: {x: {budget: 3, offers: {b: 2, c: 2, d: 2}}, y: {budget: 2, offers: {a: 1, b: 2}, utilities: {a: 2, b: 2, d: 1}}}
- run: find-coalitional market --seed 1 --prefer placed
  market:
    students: {s0: {preferences: [c0, c1]}, s1: {preferences: [c0]}, s2: {preferences: [c2]}, s3: {preferences: [c2, c3]}}
    colleges: {c0: {capacity: 1}, c1: {capacity: 1}, c2: {capacity: 1}, c3: {capacity: 1}}
  result: {unmatched: [], lottery_overruled: null}
- run: solve-sda market
  market: {students: {s0: {applies_to: all, cost: 2, max_places: 2}}, colleges: {c0: {budget: 2}}}
  never_says: [could be paid it in full]
- run: find-coalitional market --prefer placed --format table
  market:
    rule: order
    students: {s0: {preferences: [c0, c1]}, s1: {preferences: [c0]}}
    colleges: {c0: {capacity: 1}, c1: {capacity: 1}}
  says: ['Students placed: 2; no stable matching does better.']
  never_says: [did not hold, above the cutoff]
