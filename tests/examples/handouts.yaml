# Comparisons, pages and workbooks. The keys are described in test_examples.py.
- run: compare market matching other --format table
  market: {students: {s2: {preferences: []}}, colleges: {c2: {budget: 1250}}}
  matching: []
  other: [[s2, c2, 750]]
  says:
    - s2 no place c2 for 750
- run: compare market matching other --format table
  market: {students: {s2: {preferences: [c2]}}, colleges: {c2: {budget: 1250, offers: {s2: 1000}}}}
  matching: [[s2, c2, 1000]]
  other: []
  says:
    - s2 c2 for 1000 no place
- run: compare market matching other
  market: {rule: order, students: {s2: {applies_to: [c0]}}, colleges: {c0: {budget: 500, offers: {s2: 500}}}}
  matching: [[s2, c0, 500]]
  other: [[s2, c0, 250]]
  result: {moved: []}
- run: compare market matching other --format table
  market:
    students: {s2: {preferences: [[c1, {c2: 3}], c0], max_places: 2}}
    colleges: {c0: {}, c1: {max_students: 1, wages: [], offers: {s2: 0}}, c2: {wages: {}}}
    groups: {g0: {colleges: [c0, c2], budget: 12}}
  matching: [[s2, c1, 0]]
  other: [[s2, c2, 3], [s2, c0, 2]]
  says:
    - Better off
- run: report market matching -o out.html
  market: {students: {s2: {applies_to: all, score: 3}}, colleges: {c1: {budget: 1000}}}
  matching: []
  says:
    - 0 0.2 3 4 Score
    - s2 Not placed 3 Qualifies for nothing
- run: report market matching -o out.xlsx
  market: {students: {}, colleges: {c1: {}}, groups: {g0: {colleges: [c1], budget: 0.5}}}
  matching: []
  says:
    - 'Unplaced: Student | Colleges listed'
    - 'Colleges: c1 | 0 | 0 | | | 0 | 0 | g0'
- run: report market matching -o out.html
  market: {rule: order, students: {}, colleges: {c1: {budget: 1750}, c2: {max_students: 2}}}
  matching: []
- run: report market matching -o out.xlsx
  market: {students: {s3: {preferences: [], name: 'Chen, C'}}, colleges: {}}
  matching: []
  matching_origin: {lottery: [s3]}
  says:
    - 'Lottery: s3 | 1 | | Chen, C'
    - 'Summary: How it was made | A lottery was drawn for ties.'
- run: report market matching -o out.xlsx
  market: {rule: order, students: {s2: {applies_to: all, max_places: 2}}, colleges: {}}
  matching: []
  matching_origin: {lottery: [s2]}
  says:
    - 'By student: Student | Places | Which'
    - 'By college: College | Student | Round'
    - 'Summary: How it was made | A lottery was drawn for ties. It ran backwards in even rounds.'
- run: report market matching -o out.html
  market: {rule: order, students: {s0: {applies_to: all}, s2: {applies_to: all}}, colleges: {c1: {capacity: 1}}}
  matching: []
  says:
    - c1 1 seat What is left would be enough to give more to any one of 2 who qualify.
- run: report market matching -o out.xlsx
  market: {students: {s2: {preferences: []}}, colleges: {c0: {max_students: 2}}}
  matching: [[s2, c0, 1]]
  says:
    - 'Summary: Verdict | This allocation cannot be carried out. It breaks 1 rule of the market, so its stability was not judged.'
    - 'Allocation: s2 | c0'
- run: report market matching -o out.html
  market: {students: {s1: {applies_to: all, score: 0.5}}, colleges: {c0: {budget: 3.5, offers: {s1: 0.5}}}}
  matching: [[s1, c0, 0.5]]
  says:
    - c0 3 The one student who qualifies has this award.
    - s1 c0 0.5 0.5 Qualifies for nothing larger
    - 0 0.1 0.2 0.3 0.4 0.5 0.5 0.6 Score
- run: report market matching -o out.xlsx
  market: {students: {s2: {preferences: [c1], max_places: 2}}, colleges: {c1: {max_students: 1, offers: {s2: 0}}}}
  matching: [[s2, c1, 0]]
  says:
    - 'By student: s2 | 1 | 0 | c1 for 0'
- run: report market matching -o out.html
  market: {rule: order, students: {s2: {applies_to: all, score: 4}, s3: {applies_to: all, score: -1}}, colleges: {c1: {capacity: 1}}}
  matching: []
- run: report market matching -o out.html
  market: {rule: order, students: {s1: {applies_to: [c0], score: 4}}, colleges: {c0: {budget: 1000, offers: {s1: 1000}}}}
  matching: [[s1, c0, 1000]]
  says:
    - 0 left, of 1,000
    - 0 200 400 600 800 1,000 4 5 Score
- run: report market matching -o out.html
  market: {students: {s0: {applies_to: [c0], max_places: 3}}, colleges: {c0: {budget: 3.5, wages: 1.5}}}
  matching: [[s0, c0, 1.5]]
  says:
    - s0 c0 1.5 Nothing more is open to them
- run: report market matching -o out.html
  market: {students: {s3: {preferences: [c0]}}, colleges: {c0: {budget: 0.9, offers: {s3: [0]}}}}
  matching: [[s3, c0, 0]]
  says:
    - s3 c0 0 1st First choice
- run: report market matching -o out.html
  market: {students: {s0: {preferences: []}, s3: {applies_to: all}}, colleges: {c0: {budget: 7, offers: {s3: 1}}}}
  matching: [[s3, c0, 1]]
  says:
    - Placed, and ranked nothing 1 50.0%
    - s0 Not placed Nothing listed
- run: report market matching -o out.xlsx
  market:
    rule: order
    students: {s1: {traits: {gpa: '2.5', clubs: [band]}, applies_to: [c0]}}
    colleges: {c0: {capacity: 1, open_to: {clubs: [chess]}}}
  matching: []
  says:
    - 'Reasons: s1 | c0 | forbidden | c0 requires chess among clubs (s1 has band).'
- run: report market matching -o out.html
  market: {rule: order, students: {s3: {applies_to: all}}, colleges: {c0: {budget: 4, wages: {from: 1, to: 4, step: 2}}}}
  matching: [[s3, c0, 1]]
  says:
    - 'note: 1 student could have a higher wage out of money that is left or went to lower scores, such as s3, who has 1 at c0. If merit should decide the amount too, state ''raises: by_merit'' in the market file'
- run: report market matching -o out.xlsx
  market: {rule: order, students: {s3: {applies_to: all, max_places: 2}}, colleges: {c1: {max_students: 2}, c2: {budget: 500}}}
  matching: [[s3, c2, 500], [s3, c1, 500]]
  says:
    - 'Allocation: s3 | c2 | 500 | 1'
    - 'Colleges: c2 | 1 | 500 | 500 | | 0'
    - 'Reasons: s3 | c1 | 1 | blocks | Round 1: s3 would rather be at c1, and fits beside everyone there. So s3 blocks.'
    - 'Unplaced: Student | Qualified for'
    - 'Summary: Rule broken | c2 offers s3 no wage.'
    - 'By student: s3 | 2 | 1000 | c2 for 500 and c1 for 500'
    - 'By college: c1 | s3 | 500 | 2'
    - 'Summary: Spending | 1000 is awarded.'
    - 'Summary: Verdict | This allocation cannot be carried out. It breaks 2 rules of the market, so its stability was not judged.'
- run: report market matching -o out.xlsx
  market:
    rule: order
    students: {s1: {applies_to: [c2], score: 1, cost: {from: 500, to: 1000, step: 500}}, s3: {applies_to: all, score: 0}}
    colleges: {c2: {budget: 500, offers: {s3: 500}}}
  matching: [[s3, c2, 500]]
  says:
    - 'Summary: Cutoffs | 1 student scores above the cutoff of a college that they would rather have. A college''s cutoff is the lowest score that it took. A student above it may still not qualify, or have cost more than was left.'
- run: report market matching -o out.html
  market:
    rule: order
    students: {s1: {applies_to: [c0]}, s2: {applies_to: all}}
    colleges: {c0: {budget: 1000, wages: {from: 500, to: 1000, step: 250}}, c1: {capacity: 1}}
  matching: [[s1, c0, 1000]]
  says:
    - s2 would rather be at c1, and fits beside everyone there.
    - s2 Not placed 4 reasons c1 for 1 s2 would rather be at c1, and fits beside everyone there. So s2 blocks. c0 for 1000 s2 would rather be at c0, but those there who stand at least as high leave nothing for a wage of 1000. s2 is tied with someone who has a place. c0 for 750 s2 would rather be at c0, but those there who stand at least as high leave nothing for a wage of 750. s2 is tied with someone who has a place. c0 for 500 s2 would rather be at c0, but those there who stand at least as high leave nothing for a wage of 500. s2 is tied with someone who has a place.
    - c1 1 seat What is left would be enough to give more to one student who qualifies.
    - s1 c0 1,000 Qualifies for nothing larger
- run: report market matching -o out.html
  market:
    students: {s1: {preferences: [[c1]]}, s2: {preferences: [c1]}, s4: {preferences: []}, s5: {preferences: []}}
    colleges: {c1: {max_students: 2, ranking: [[s5], [s2, s4], [s1]]}}
    rule: order
  matching: [[s5, c1, 1], [s4, c1, 1]]
  says:
    - s2 Not placed 1 reason c1 s2 would rather be at c1, but those there who are ranked at least as high leave no place free. s2 is tied with someone who has a place.
- run: report market matching -o out.html
  market:
    students: {s0: {preferences: [c0]}, s1: {preferences: [c0]}, s3: {preferences: [[c2]]}, s4: {preferences: [c2]}}
    colleges: {c0: {ranking: [[s0, s1], [s3]]}, c2: {}}
    groups: {g0: {colleges: [c0, c2], max_students: 3, budget: 1}}
  matching: []
- run: compare market matching other
  market: {students: {s3: {preferences: []}}, colleges: {c0: {}, c1: {}}, groups: {g0: {colleges: [c0, c1], budget: 2}}}
  matching: [[s3, c1, 1]]
  other: [[s3, c0, 1]]
  result: {better: [], worse: []}
- run: compare market matching other
  market: {students: {s1: {applies_to: all}}, colleges: {c1: {max_students: 2}, c2: {max_students: 2}}}
  matching: [[s1, c2, 1]]
  other: [[s1, c1, 1]]
  result: {better: [], worse: []}
- run: report market matching -o out.html
  market: {rule: order, students: {s0: {preferences: [c0]}, s1: {applies_to: all}}, colleges: {c0: {capacity: 2}}}
  matching: [[s0, c0, 1], [s1, c0, 1]]
  never_says: [Not on their list, above the cutoff]
- run: report market matching -o out.xlsx
  market: {students: {s0: {preferences: [c0]}}, colleges: {c0: {capacity: 1, utilities: {s0: 1}}}}
  matching: [[s0, c0, 1]]
  never_says: [Cutoff]
