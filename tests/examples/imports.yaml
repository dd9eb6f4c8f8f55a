# Tables and the markets that they mean. The keys are described in test_examples.py.
- run: import table --budget '$2500' --award 500
  students: |
    Student,Score,County,Reviewer
    Cy Park,79,Adams,B
    Cy Park,79,Adams,A
- run: import table
  students: |
    Name,Max
    Ana Diaz,1
    Bo Chen,
  colleges: |
    Fund,Max age
    Adler,16
    Baird,16
  doubts: 3
- run: import table
  students: |
    Student
    Ana Diaz
    Bo Chen
  colleges: |
    Fund,Budget,GPA required
    Adler,1000,3.5+
    Baird,5000,N/A
- run: import table --applies-to all
  students: |
    Name,Most in all
    Ana Diaz,
    Bo Chen,$3000
  colleges: |
    Name,Seats
    Adler,1
    Baird,1
  result: {unit: null}
- run: import table --capacity 2 --award 2000
  students: |
    Student
    Ana Diaz
    Bo Chen
  colleges: |
    Name,Budget
    Adler,$2000
    Baird,$5000
  result: {colleges: {Adler: {max_students: null}}}
- run: import table
  students: |
    Name,Score,Scholarship
    Ana Diaz,51,Baird
    Ana Diaz,83,Adler
  colleges: |
    Fund,Awards
    Adler,3
    Baird,1
  result: {colleges: {Adler: {utilities: {Ana Diaz: 83}}}}
- run: import table
  students: |
    Applicant,Score,GPA
    Ana Diaz,58,2.5
    Cy Park,61,3.0
  colleges: |
    Scholarship,Number of awards
    Adler,2
    Baird,3
- run: import table
  students: |
    Student,Adler,Baird,Rank
    Ana Diaz,x,x,1
    Bo Chen,,x,2
  colleges: |
    Fund,Amount,Number
    Adler,500,1
    Baird,1500,2
  result: {colleges: {Adler: {ranking: [Ana Diaz]}}, students: {Ana Diaz: {preferences: null}}}
- run: import table
  students: |
    Applicant
    Ana Diaz
    Bo Chen
  colleges: |
    Scholarship,Budget,Award,Recipients
    Adler,$5000,,2
    Baird,$5000,$500,2
  exit: 2
- run: import table
  students: |
    Name,Major
    Ana Diaz,Law
    Bo Chen,Music
  colleges: |
    Fund,Seats,Excluded majors
    Adler,2,Music
    Baird,2,Art or Law
  result: {colleges: {Adler: {open_to: null}}}
- run: import table
  students: |
    Name,Veteran
    Ana Diaz,N
    Bo Chen,
  colleges: |
    Scholarship,Number of awards,Veteran required
    Adler,3,Any
    Baird,2,
  doubts: 2
- run: import table --capacity 2
  students: |
    Applicant,Class year
    Ana Diaz,3
    Bo Chen,3
  colleges: |
    Scholarship,Class year
    Adler,Junior
    Baird,Jr
  result: {students: {Applicant: null}}
- run: import table --unlisted last
  students: |
    Name,County
    Ana Diaz,Clark
    Bo Chen,None
  colleges: |
    Fund,Awards,County
    Adler,1,Essex
    Baird,3,Clark
  result: {colleges: {Adler: {open_to: {County: Essex}}}}
- run: import table
  students: |
    Student,Reviewer 1,Reviewer 2,Class year
    Ana Diaz,,4,1
    Bo Chen,8,9,3
  colleges: |
    Name,Balance
    Adler,1000
    Baird,5000
  doubts: 3
  result: {rule: order, students: {Ana Diaz: {score: 4}}}
- run: import table
  students: |
    Student,Amount requested
    Ana Diaz,$100
    Bo Chen,
  colleges: |
    Scholarship,Budget,Amount
    Adler,$5000,
    Baird,$5000,$1000
- run: import table --award 2000
  students: |
    Name,Veteran
    Ana Diaz,Y
    Bo Chen,
  colleges: |
    Scholarship,Budget,Veteran only
    Baird,$1000,N
    Cole,$2000,Any
- run: import table --award 700
  students: |
    Applicant,Choice 1,Request
    Ana Diaz,Adler,$1000
    Bo Chen,Adler,$1000
  colleges: |
    Name,Awards
    Adler,2
    Baird,2
  result: {colleges: {Adler: {max_students: 2}}}
- run: import table --open-to Age=Ages..Ages
  students: |
    Student,Age
    Ana Diaz,21
    Bo Chen,18
  colleges: |
    Fund,Balance,Ages
    Adler,5000,14-18
    Cole,1000,18+
  result: {rule: null, colleges: {Cole: {open_to: {Age: {from: 18}}}}}
- run: import table
  students: |
    Applicant,Age
    Ana Diaz,18
    Bo Chen,18
  colleges: |
    Scholarship,Budget,Award,Ages
    Adler,$5000,$1000,
    Baird,$5000,$500,16-16
- run: import table
  students: |
    Student,Amount requested
    Ana Diaz,2000
    Bo Chen,500
  colleges: |
    Fund,Budget,Max per student
    Adler,5000,900
    Baird,2000,500
  result: {colleges: {Adler: {offers: {Ana Diaz: [900]}}}}
- run: import table
  students: |
    Name,Score,Most awards,Reviewer
    Ana Diaz,83,1,A
    Bo Chen,83,2,B
    Bo Chen,83,2,A
  colleges: |
    Fund,Recipients
    Adler,1
    Baird,2
  result: {students: {Ana Diaz: {max_places: 1, score: 83}}}
- run: import table
  students: |
    Applicant,Major
    Ana Diaz,"Art, Design"
    Bo Chen,Law
  colleges: |
    Fund,Total,Majors
    Adler,5000,Jr
    Baird,1000,"Art, Music"
  result: {colleges: {Baird: {open_to: {Major: [Art, Music]}}}}
- run: import table
  students: |
    Student,Amount requested
    Ana Diaz,$500
    Bo Chen,$900
  colleges: |
    Fund,Total,Maximum award
    Adler,$2000,$500
    Baird,$1000,$500
  result: {colleges: {Adler: {offers: {Bo Chen: [500]}}}}
- run: import table --applies-to listed
  students: |
    Student,GPA,Scholarship
    Ana Diaz,2.5,Cole
    Bo Chen,3.5,Cole
  colleges: |
    Name,Available
    Adler,5000
    Cole,5000
  result: {rule: null, students: {Ana Diaz: {score: 2.5}}}
- run: import table
  students: |
    Name,Choice 1,GPA
    Ana Diaz,Baird,3.0
    Bo Chen,Adler,3.0
  colleges: |
    Scholarship,Awards,GPA,Preferred GPA
    Adler,3,,N/A
    Baird,3,3.5,
  doubts: 1
- run: import table
  students: |
    Applicant,Amount requested
    Ana Diaz,$500
    Bo Chen,$1000
  colleges: |
    Scholarship,Total amount,Recipients
    Adler,$1000,3
    Baird,$2000,2
  result: {colleges: {Adler: {wages: null}}}
- run: import table
  students: |
    Applicant,Major
    Ana Diaz,Math/CS
    Bo Chen,Math/CS
  colleges: |
    Name,Amount,Number,Majors
    Adler,$1500,1,All majors
    Baird,$1500,2,Math/CS
  result: {colleges: {Adler: {open_to: null}, Baird: {open_to: {Major: Math/CS}}}}
- run: import table
  students: |
    Applicant
    Ana Diaz
    Bo Chen
  colleges: |
    Scholarship,Total amount,Number of awards,Income limit
    Adler,$1000,2,30000
    Baird,$1000,3,50000
- run: import table --column shares=Recipients
  students: |
    Applicant
    Ana Diaz
    Bo Chen
  colleges: |
    Scholarship,Budget,Award,Recipients
    Adler,$5000,,2
    Baird,$5000,$500,2
  exit: 2
- run: import table
  students: |
    Student,Reviewer 1,Reviewer 2,Max
    Ana Diaz,,8,1
    Bo Chen,10,10,2
  colleges: |
    Scholarship,Budget,Award
    Adler,$2000,$1000
    Baird,$2000,$1000
  doubts: 3
  result: {students: {Ana Diaz: {applies_to: all, score: 8}}}
- run: import table
  students: |
    Name,Adler,Cole,Amount requested,Least that would help
    Ana Diaz,,,2000,
    Cy Park,x,x,2000,900
  colleges: |
    Fund,Total
    Adler,2000
    Cole,5000
  result: {students: {Ana Diaz: {preferences: []}}}
- run: import table --unlisted last --tied-awards larger
  students: |
    Student,Scholarship
    Ana Diaz,Adler
    Bo Chen,Cole
  colleges: |
    Scholarship,Seats
    Adler,1
    Baird,2
    Cole,1
- run: import table --column utility=Score --column utility=GPA
  students: |
    Applicant,Score,GPA
    Ana Diaz,79,2.5
    Bo Chen,92,3.9
  colleges: |
    Scholarship,Seats
    Adler,2
    Baird,1
  doubts: 1
- run: import table
  students: |
    Applicant,Choice 1,GPA
    Ana Diaz,Cole,3.0
    Bo Chen,Cole,3.0
  colleges: |
    Fund,Seats,Veteran required,Preferred GPA
    Adler,1,No,3.5+
    Cole,2,Yes,3.0
  doubts: 2
- run: import table --column max_students=Seats
  students: |
    Applicant,Amount requested,Minimum amount
    Ana Diaz,$900,$500
    Bo Chen,$1000,$1000
  colleges: |
    Fund,Seats
    Adler,1
    Baird,1
  result: {students: {Ana Diaz: {cost: {step: 10}}}}
- run: import table
  students: |
    Applicant,Adler,Baird,County
    Ana Diaz,x,x,None
    Eli Roth,x,x,Clark
  colleges: |
    Fund,Available,Pell,Region
    Adler,1000,Y,Clark/Adams
    Baird,5000,,Clark
  doubts: 3
- run: import table --open-to Veteran=Veteran --match-no Veteran
  students: |
    Applicant,Veteran
    Ana Diaz,Y
    Bo Chen,
  colleges: |
    Scholarship,Available,Veteran
    Adler,1000,Y
    Baird,1000,N
  result: {colleges: {Baird: {open_to: {Veteran: 'No'}}}}
- run: import table
  students: |
    Applicant,Adler,Baird,Amount requested
    Ana Diaz,x,,$2000
    Bo Chen,x,x,$1250
  colleges: |
    Fund,Total amount,Maximum award
    Adler,$1000,$500
    Baird,$1000,$1000
  result: {students: {Ana Diaz: {cost: 2000}}, colleges: {Baird: {offers: {Ana Diaz: null}}}}
- run: import table
  students: |
    Student,Choice 1,Major
    Ana Diaz,Baird,Music
    Bo Chen,Cole,Law
  colleges: |
    Name,Recipients,Income,Majors
    Adler,2,<60000,Any
    Baird,1,,All majors
    Cole,3,50000,Any
  doubts: 1
- run: import table --open-to 'Pell eligible=Pell required'
  students: |
    Name,Choice 1,Pell eligible
    Ana Diaz,Cole,
    Bo Chen,Baird,
  colleges: |
    Fund,Balance,Pell required
    Baird,2000,Y
    Cole,2000,Y
- run: import table
  students: |
    Name
    Ana Diaz
    Bo Chen
  colleges: |
    Scholarship,Awards
    Adler,2
    Baird,3
  reviews: |
    Applicant,Mark,Pages
    Ana Diaz,4,28
    Ana Diaz,7,17
  exit: 2
- run: import table
  students: |
    Applicant,Class year,Scholarship
    Ana Diaz,1,Cole
    Bo Chen,2,Adler
  colleges: |
    Name,Number of awards,Class year,Income limit
    Adler,1,"2, 3",30000
    Cole,2,2,<60000
  doubts: 2
- run: import table --award 2000
  students: |
    Student,Major
    Ana Diaz,Art; Law
    Bo Chen,"Music, Art"
  colleges: |
    Name,Balance,Preferred major
    Adler,$2000,"Music, Art"
    Baird,$1000,"Music, Art"
  result: {colleges: {Adler: {favours: {Major: [Music, Art]}}}}
- run: import table
  students: |
    Name
    Ana Diaz
    Bo Chen
  colleges: |
    Fund,Budget,Award
    Adler,$5000,$500
    Baird,$2000,$500
  reviews: |
    Applicant,Score,Pages
    Ana Diaz,4,28
    Ana Diaz,7,28
- run: import table
  students: |
    Name,Choice 1,Income,Class year
    Ana Diaz,Adler,90000,1
    Cy Park,Baird,90000,2
  colleges: |
    Fund,Seats,Income limit,Excluded majors,Class year
    Adler,2,50000,Music,
    Baird,2,50000,Art or Law,1
  doubts: 2
- run: import table --unlisted last --tied-awards larger --lists tied
  students: |
    Student,Request,Minimum amount,Scholarship
    Ana Diaz,1250,100,Baird
    Ana Diaz,1000,100,Cole
  colleges: |
    Scholarship,Total
    Baird,1000
    Cole,1000
  result:
    students:
      Ana Diaz:
        applies_to: null
        preferences:
          - {Baird: 1250}
          - {Baird: 1200}
          - {Baird: 1100}
          - [{Baird: 1000}, {Cole: 1000}]
          - [{Baird: 900}, {Cole: 900}]
          - [{Baird: 800}, {Cole: 800}]
          - [{Baird: 700}, {Cole: 700}]
          - [{Baird: 600}, {Cole: 600}]
          - [{Baird: 500}, {Cole: 500}]
          - [{Baird: 400}, {Cole: 400}]
          - [{Baird: 300}, {Cole: 300}]
          - [{Baird: 200}, {Cole: 200}]
          - [{Baird: 100}, {Cole: 100}]
- run: import table --budget 2500 --column ignore=Max --column ignore=Scholarship
  students: |
    Name,Request,Max,Class year,Scholarship
    Ana Diaz,1000,2,1,Adler
    Cy Park,900,,3,Cole
  reviews: |
    Applicant,Score
    Ana Diaz,9
    Cy Park,9
  doubts: 0
- run: import table --award 2000
  students: |
    Student,Major
    Ana Diaz,Law
    Bo Chen,Math/CS
  colleges: |
    Name,Available,Major
    Adler,$2000,"Art, Design"
    Baird,$1000,Math/CS
  reviews: |
    Applicant,Mark
    Ana Diaz,9
    Ana Diaz,9
  doubts: 1
  result: {students: {Ana Diaz: {traits: {Major: Law}}}, colleges: {Baird: {open_to: {Major: Math/CS}}}}
- run: import table --favours Age=..Oldest
  students: |
    Applicant,Adler,Baird,Age
    Ana Diaz,,x,21
    Bo Chen,,,18
  colleges: |
    Fund,Budget,Oldest
    Adler,5000,16
    Baird,2000,18
  reviews: |
    Applicant,Score
    Ana Diaz,7
    Ana Diaz,9
  result: {students: {Ana Diaz: {traits: {Age: 21}}}}
- run: import table --column max_students=Seats
  students: |
    Name,Amount requested (gross)
    Ana Diaz,$500
    Cy Park,$900
  colleges: |
    Name,Seats,Maximum award
    Adler,1,$1000
    Baird,1,$500
  reviews: |
    Applicant,Mark
    Ana Diaz,4
    Ana Diaz,7
  result: {colleges: {Baird: {max_students: 1}}}
- run: import table --open-to 'County=Preferred county'
  students: |
    Applicant,Adler,Baird,Score,GPA,County
    Bo Chen,,,,3.9,Adams
    Cy Park,x,x,81,3.9,Clark
  colleges: |
    Name,Awards,Ages,Preferred GPA,Preferred county
    Adler,3,18+,,Clark/Adams
    Baird,1,14-18,3.5+,Essex
  doubts: 1
- run: import table --column colleges.ignore=Veteran
  students: |
    Name,Veteran
    Ana Diaz,No
    Bo Chen,No
  colleges: |
    Fund,Budget,Award,Veteran,Veteran only
    Adler,$5000,$500,No,Yes
    Baird,$2000,$500,No,Yes
  reviews: |
    Applicant,Score
    Ana Diaz,4
    Ana Diaz,7
- run: import table --column 'ignore=Amount requested (gross)'
  students: |
    Applicant,Amount requested (gross)
    Ana Diaz,$500
    Bo Chen,$1000
  colleges: |
    Scholarship,Seats,Max per student
    Adler,2,
    Baird,1,$1000
  reviews: |
    Applicant,Mark
    Ana Diaz,9
    Bo Chen,8
  result: {unit: null}
- run: import table --column max_students=Seats
  students: |
    Name,Amount requested (gross),County
    Ana Diaz,$500,Adams
    Bo Chen,$10000,None
  colleges: |
    Name,Seats,Maximum award,County
    Adler,1,$1000,Essex
    Baird,1,$500,Clark
  reviews: |
    Applicant,Mark
    Ana Diaz,4
    Ana Diaz,7
  result: {rule: null, students: {Bo Chen: {traits: null}}, colleges: {Adler: {offers: null}}}
- run: import table
  students: |
    Name,Age,Score
    Ana Diaz,15,9
    Bo Chen,19,8
  colleges: |
    Fund,Award,Number of awards,Youngest,Oldest
    Adler,$500,1,14,18
    Baird,$900,1,18,
  result: {colleges: {Adler: {open_to: {Age: {from: 14, to: 18}}}, Baird: {open_to: {Age: {from: 18, to: null}}}}}
- run: import table --open-to Major=Majors --open-to 'Major=Donor majors'
  students: |
    Name,Major,Score
    Ana Diaz,Art,9
    Bo Chen,Law,8
  colleges: |
    Fund,Award,Number of awards,Majors,Donor majors
    Adler,$500,1,Art; Law,Law
    Baird,$900,1,Art,
  result: {colleges: {Adler: {open_to: {Major: [Art, Law], Major (Donor majors): Law}}}}
- run: import table --applies-to listed --column wage=Award
  students: |
    Name,Fund,Amount requested,Score
    Ana Diaz,Adler,$300,9
    Ana Diaz,Baird,$400,7
    Bo Chen,Adler,$200,8
  colleges: |
    Fund,Budget,Award
    Adler,$2000,
    Baird,$2000,$500
  result: {colleges: {Adler: {offers: {Ana Diaz: [300], Bo Chen: [200]}}, Baird: {wages: [500], offers: null, utilities: {Ana Diaz: 7}}}}
- run: import table
  students: |
    Name,Amount requested,Score
    Ana Diaz,$500,9
    Bo Chen,$900,8
  colleges: |
    Fund,Budget,Maximum award
    Adler,$2000,$500
    Baird,$2000,
  result:
    students: {Ana Diaz: {cost: 500}}
    colleges: {Adler: {offers: {Ana Diaz: null, Bo Chen: [500]}}, Baird: {offers: null}}
- run: import table
  students: |
    Name,Choice 1,Choice 2
    Ana Diaz,Adler,Baird
    Bo Chen,Baird,Adler
  colleges: |
    Fund,Seats
    Adler,1
    Baird,1
  reviews: |
    Applicant,Score
    Ana Diaz,4
    Ana Diaz,8
    Bo Chen,9
  result: {colleges: {Adler: {utilities: {Ana Diaz: 6, Bo Chen: 9}}}}
- run: import table
  students: |
    Name,Score
    Ana Diaz,9
    Bo Chen,8
  colleges: |
    Fund,Award,Number of awards
    Adler,$500,1
    Baird,$900,1
  reviews: |
    Applicant,Score
    Ana Diaz,4
    Bo Chen,9
  exit: 2
- run: import table --applies-to all --rule order
  students: |
    Name,Amount requested abroad,Score
    Ana Diaz,$500,9
    Bo Chen,$900,8
  colleges: |
    Fund,Budget
    Adler,$2000
    Baird,$2000
  doubts: 1
  result: {students: {Ana Diaz: {cost: 500}}}
- run: import table --open-to Major=Majors
  students: |
    Name,Major,Score
    Ana Diaz,Math/CS,9
    Bo Chen,Law,8
  colleges: |
    Fund,Award,Number of awards,Majors
    Adler,$500,1,Math/CS
    Baird,$900,1,Math
  result: {students: {Ana Diaz: {traits: {Major: [Math, CS]}}}}
- run: import table --open-to Major=Majors
  students: |
    Name,Major,Score
    Ana Diaz,Math/CS,9
    Bo Chen,Math,8
  colleges: |
    Fund,Award,Number of awards,Majors
    Adler,$500,1,Math/CS
    Baird,$900,1,
  result: {students: {Ana Diaz: {traits: {Major: [Math, CS]}}}}
- run: import table --open-to Major=Majors
  students: |
    Name,Major,Score
    Ana Diaz,Math/CS,9
    Bo Chen,Law,8
  colleges: |
    Fund,Award,Number of awards,Majors
    Adler,$500,1,Math/CS
    Baird,$900,1,Law
  result: {students: {Ana Diaz: {traits: {Major: Math/CS}}}}
- run: import table --unlisted last --favours 'County=Preferred county'
  students: |
    Name,County,Score
    Ana Diaz,Adams,9
    Bo Chen,Clark,8
  colleges: |
    Fund,Award,Number of awards,Preferred county
    Adler,$1500,1,Clark
    Baird,$1000,1,
  doubts: 0
  result: {students: {Ana Diaz: {applies_to: all}}}
- run: import table --unlisted last
  students: |
    Name,Amount requested,Score
    Ana Diaz,$900,9
    Bo Chen,$700,8
  colleges: |
    Fund,Budget,Maximum award
    Adler,$1500,$500
    Baird,$1000,$800
  doubts: 0
  result: {students: {Ana Diaz: {applies_to: all}}}
- run: import table --open-to Major=Majors
  students: |
    Name,Choice 1,Major
    Ana Diaz,Adler,Art
    Bo Chen,Adler,
  colleges: |
    Fund,Seats,Majors
    Adler,1,Art
    Baird,1,Law
  exit: 2
  says: ["error: students.csv:3: column 'Major': this is blank, but 'Adler' is open only to some"]
- run: import table --open-to Income=Income
  students: |
    Name,Income,Score
    Ana Diaz,20000,9
    Bo Chen,90000,8
  colleges: |
    Fund,Award,Number of awards,Income
    Adler,$500,1,Low
    Baird,$900,1,Middle
  result: {colleges: {Adler: {open_to: {Income: Low}}}}
- run: import table
  students: |
    Name,GPA,Score
    Ana Diaz,3.5,9
    Bo Chen,2.5,8
  colleges: |
    Fund,Award,Number of awards,Minimum GPA
    Adler,$500,1,3.0
    Baird,$900,1,good standing
  doubts: 2
  result: {colleges: {Adler: {open_to: null}}}
- run: import table
  students: |
    Name,Choice 1,County
    Ana Diaz,Adler,Adams
    Bo Chen,Baird,Clark
  colleges: |
    Fund,Seats,Region
    Adler,1,Adams
    Baird,1,Essex
  says: ["note: colleges.csv: left out the column 'Region'"]
  never_says: [may say who can apply]
- run: import table
  students: |
    Name,Choice 1,County
    Ana Diaz,Adler,Adams
    Bo Chen,Baird,Clark
  colleges: |
    Fund,Seats,Region
    Adler,1,Any
    Baird,1,Any
    Cole,1,Essex
  says: ["note: colleges.csv: left out the column 'Region'"]
  never_says: [may say who can apply]
- run: import table
  students: |
    Name,Major,Score
    Ana Diaz,Art,9
    Bo Chen,Law,8
  colleges: |
    Fund,Award,Number of awards,Major
    Adler,$500,1,Music
    Baird,$900,1,Nursing
  doubts: 2
  result: {colleges: {Adler: {open_to: {Major: Music}}}}
- run: import table
  students: |
    Name,Class year,Score
    Ana Diaz,3,9
    Bo Chen,2,8
  colleges: |
    Fund,Award,Number of awards,Class year
    Adler,$500,1,Junior
    Baird,$900,1,Senior
  doubts: 2
  result: {colleges: {Adler: {open_to: null}}}
- run: import table
  students: |
    Name,GPA,Score
    Ana Diaz,3.6,9
    Bo Chen,2.5,8
  colleges: |
    Fund,Award,Number of awards,GPA
    Adler,$500,1,3.5
    Baird,$900,1,3.0
  result: {colleges: {Adler: {open_to: {GPA: {from: 3.5}}}}}
- run: import table --grid ranks --tied-awards larger
  students: |
    Name,Adler,Baird,Score
    Ana Diaz,1,2,9
    Bo Chen,1,1,8
  colleges: |
    Fund,Award,Number of awards
    Adler,$500,1
    Baird,$900,1
  result: {students: {Ana Diaz: {preferences: [Adler, Baird]}, Bo Chen: {preferences: [Baird, Adler]}}}
- run: import table
  students: |
    Name,Score
    Ana Diaz,9
    Bo Chen,8
  colleges: |
    Fund,Budget,Awards
    Adler,3000,1500
    Baird,2000,1000
  result: {colleges: {Adler: {budget: 3000, wages: [1500]}}}
- run: import table
  students: |
    Name,Amount requested,Score
    Ana Diaz,$1000,9
    Bo Chen,$1250,8
  colleges: |
    Fund,Budget,Award
    Adler,$3000,$1500
    Baird,$2000,$1000
  doubts: 2
  says: ["note: colleges.csv: left out the column 'Award'"]
- run: import table --capacity 2
  students: |
    Name,Choice 1,Choice 2,Campus
    Ana Diaz,Adler,Baird,North
    Bo Chen,Baird,Adler,South
  colleges: |
    Adler,North
    Baird,South
  result: {colleges: {Adler: {capacity: 2}, Baird: {capacity: 2}}}
- run: import table --capacity 2
  students: |
    Name,Choice 1,Choice 2,Campus
    Ana Diaz,Adler,Baird,North
    Bo Chen,Baird,Adler,South
  colleges: |
    Workshop,Campus
    Adler,North
    Baird,South
  result: {colleges: {Workshop: null, Adler: {capacity: 2}}}
- run: import table
  students: |
    Name,Pell eligible,Score
    Ana Diaz,No,9
    Bo Chen,Yes,8
  colleges: |
    Fund,Award,Number of awards,Pell
    Adler,$500,1,Yes
    Baird,$900,1,No
    Cole,$900,1,
    Dunn,$900,1,
  result: {colleges: {Adler: {open_to: {Pell eligible: 'Yes'}}}}
- run: import table
  students: |
    Name,GPA,Choice 1
    Ana Diaz,3.5,Adler
    Bo Chen,3.0,Baird
  reviews: |
    Applicant,Score
    Ana Diaz,8
    Bo Chen,4
  colleges: |
    Fund,Seats
    Adler,1
    Baird,1
  exit: 2
- run: import table --column shares=Recipients
  students: |
    Name,Score
    Ana Diaz,9
    Bo Chen,8
  colleges: |
    Fund,Balance,Recipients
    Adler,$2000,2
    Baird,$900,1
  result: {colleges: {Adler: {budget: 2000, wages: [1000]}}}
- run: import table
  students: |
    Name,Choice 1,Reviewer
    Ana Diaz,Adler,1
    Bo Chen,Adler,2
  colleges: |
    Fund,Seats
    Adler,1
    Baird,1
  doubts: 1
  result: {colleges: {Adler: {utilities: null}}}
- run: import table
  students: |
    Name,Age
    Ana Diaz,14
    Bo Chen,16
  colleges: |
    Fund,Award,Number of awards,Minimum age
    Adler,$1500,1,16
    Baird,$1000,1,
  result: {students: {Ana Diaz: {score: null, traits: {Age: 14}}}}
- run: import table --lists tied
  students: |
    Name,Choice 1,Choice 2,Score
    Ana Diaz,Adler,Baird,9
    Bo Chen,Adler,,8
  colleges: |
    Fund,Budget,Award
    Adler,1000,500
    Baird,1800,900
  doubts: 1
  result: {students: {Ana Diaz: {applies_to: [Adler, Baird]}}}
- run: import table --open-to Major=Majors
  students: |
    Name,Major,Score
    Ana Diaz,N/A,9
    Bo Chen,Law,8
  colleges: |
    Fund,Award,Number of awards,Majors
    Adler,$500,1,Law
    Baird,$900,1,Art
  says: ["note: 'Major' is blank for 'Ana Diaz', who meets no criterion on it"]
- run: import table --capacity 2
  students: |
    Name,Choice 1,Hours free
    Ana Diaz,Adler,3
    Bo Chen,Baird,4
  colleges: |
    Mentor,Hours
    Adler,5
    Baird,9
  result: {colleges: {Mentor: null, Adler: {capacity: 2}}}
- run: import table --capacity 2
  students: |
    Name,Choice 1
    Ana Diaz,Adler
    Bo Chen,Baird
  colleges: |
    Adler,later
    Baird,9
  result: {colleges: {Adler: {capacity: 2}}}
- run: import table --lists tied
  students: |
    Name,Choice 1,Choice 2,Score
    Ana Diaz,Adler,Baird,9
    Bo Chen,Adler,,8
  colleges: |
    Fund,Budget,Award
    Adler,100,20
    Baird,1800,900
  doubts: 1
  result: {students: {Ana Diaz: {applies_to: [Adler, Baird]}}}
- run: import table --open-to Housing=Housing
  students: |
    Name,Housing,Score
    Ana Diaz,No,9
    Bo Chen,Campus,8
  colleges: |
    Fund,Award,Number of awards,Housing
    Adler,$500,1,Campus
    Baird,$900,1,Town
  result: {students: {Ana Diaz: {traits: {Housing: 'No'}}}}
- run: import table --numbered-from 1
  students: |
    Name,Choice 1,Campus
    Ana Diaz,1,North
    Bo Chen,4,South
  colleges: |
    Project,Seats,Site
    Dams,1,North
    Bees,1,South
    Maps,1,
    Kelp,1,
  result: {students: {Bo Chen: {preferences: [Kelp]}}}
- run: import table
  students: |
    Name,Choice 1
    Ana Diaz,Dams
    Bo Chen,Bees
    Cy Park,P2
  colleges: |
    Project,Code,Seats
    Dams,P1,1
    Bees,P2,1
  result: {students: {Cy Park: {preferences: [Bees]}}}
- run: import table --column colleges.college=Project
  students: |
    Name,D1,B7
    Ana Diaz,70,90
    Bo Chen,95,85
  colleges: |
    Project,Code,Seats
    Dams,D1,1
    Bees,B7,1
  exit: 2
  never_says: [no column is called]
