# Made-up tables of offices that give out money, each with its right allocation (model-labelled).
#
# `awards` has what each winner gets in order of merit, as fund and amount. `answers` are the plainly true replies to
# `--ask`, by words of each option. `options` stand for what no table says.
rotary:
  students: |
    Applicant,High school,Intended major,GPA,Committee score
    "Young, Owen",Central,Nursing,3.8,91
    "Ruiz, Ana",Eastside,Engineering,3.4,88
    "Kerr, Bo",Central,Welding,2.9,80
    "Lund, Cy",Eastside,Nursing,3.1,75
    "Moss, Di",Central,Engineering,3.9,60
  colleges: |
    Scholarship,Amount,Number of awards,High school,Intended major,Min GPA
    Founders,"$3,000",1,Any,Any,3.5
    Eastside Alumni,"$1,500",1,Eastside,Any,N/A
    Trades,"$1,000",2,Any,Welding or Plumbing,
    Health Careers,"$2,000",1,Any,Nursing,3.0
  answers: "That is right | One | Yes"
  awards: {"Young, Owen": Founders 3000, "Ruiz, Ana": Eastside Alumni 1500, "Kerr, Bo": Trades 1000, "Lund, Cy": Health Careers 2000}
hardship:
  students: |
    Student number,Name,Amount requested,Least that would help,Priority score
    40011,Ana Diaz,"£1,200",£600,9
    40012,Bo Chen,£900,£900,8
    40013,Cy Park,"£1,000",£300,7
    40014,Dee Fox,£500,£200,3
  options: {--budget: "£2,500"}
  answers: "There is one fund | £2,500 | By 'Student number' | Yes"
  awards: {"40011": The Fund 1200, "40012": The Fund 900, "40013": The Fund 400}
travel:
  students: |
    Name,Division,Request,Reviewer 1,Reviewer 2,Reviewer 3
    Ana Diaz,Sciences,$1850,9,,10
    Bo Chen,Humanities,$600,7,8,8
    Cy Park,Sciences,$900,6,7,
    Dee Fox,Sciences,$700,5,5,6
  colleges: |
    Fund,Available,Maximum award,Division
    Science Travel,$2000,$1000,Sciences
    Arts Travel,$800,$800,Humanities
  answers: "That is right | A reviewer gave no score | takes each student | One | Yes"
  awards: {Ana Diaz: Science Travel 1000, Bo Chen: Arts Travel 600, Cy Park: Science Travel 900}
endowments:
  students: |
    ID,Name,Class year,Home state,Pell eligible,Veteran,Score
    S1,Ana Diaz,Senior,OH,Y,N,95
    S2,Bo Chen,Junior,PA,N,Y,90
    S3,Cy Park,Junior,OH,Y,N,85
    S4,Dee Fox,Sophomore,WV,N,N,80
    S5,Eli Roth,Senior,OH,N,N,70
  colleges: |
    Fund name,Total amount,Number of recipients,Class year,Home state,Pell required,Veteran only
    Adler,"$6,000",2,"Junior, Senior",,Yes,No
    Baird,"$2,500",1,All,,No,Yes
    Cole,"$2,000",2,All,"OH, WV",No,No
  answers: "That is right | One | Yes"
  awards: {S1: Adler 3000, S2: Baird 2500, S3: Adler 3000, S4: Cole 1000, S5: Cole 1000}
matches:
  students: |
    Student ID,Student name,Scholarship,Score
    7001,Ana Diaz,Book Prize,92
    7001,Ana Diaz,Dean's Award,92
    7002,Bo Chen,Book Prize,85
    7002,Bo Chen,Dean's Award,85
    7003,Cy Park,Book Prize,70
  colleges: |
    Scholarship,Award amount,Awards available
    Book Prize,$500,1
    Dean's Award,"$4,000",1
  answers: "They have no order | One | Yes"
  awards: {"7001": Dean's Award 4000, "7002": Book Prize 500}
panel:
  students: |
    Applicant,Reviewer,Score,Amount requested
    Ana Diaz,Hale,8,$2000
    Ana Diaz,Ito,9,$2000
    Bo Chen,Hale,9,$1500
    Bo Chen,Ito,6,$1500
    Bo Chen,Jung,6,$1500
    Cy Park,Jung,8,$1000
  options: {--budget: "3000"}
  answers: "There is one fund | $3,000 | takes each student | Yes"
  awards: {Ana Diaz: The Fund 2000, Cy Park: The Fund 1000}
stiftung:
  students: |
    Name;Studiengang;Semester;Punkte
    Jana Roth;Physik;5;88
    Timo Berg;Chemie;2;81
    Eva Lang;Physik;1;77
    Udo Kern;Jura;6;60
  colleges: |
    Stipendium;Betrag;Anzahl;Studiengang;Mindestsemester
    Curie;1.800 €;1;Physik, Chemie;3
    Stadt;1.200 €;2;alle;
  answers: "That is right | One | Yes"
  awards: {Jana Roth: Curie 1800, Timo Berg: Stadt 1200, Eva Lang: Stadt 1200}
preference:
  students: |
    Name,County,Major,Essay score
    Ana Diaz,Adams,Music,95
    Bo Chen,Clark,Music,85
    Cy Park,Clark,History,80
  colleges: |
    Fund,Award,Awards,Major,Preferred county
    Weir Music,$2000,1,Music,Clark
    General,$1000,1,,
  answers: "That is right | One | Yes"
  awards: {Ana Diaz: General 1000, Bo Chen: Weir Music 2000}
need:
  students: |
    Student ID,Name,Household income,GPA,Maximum awards,Most in all
    1101,Ana Diaz,"$31,000",3.9,2,"$4,000"
    1102,Bo Chen,"$72,000",3.7,2,"$1,000"
    1103,Cy Park,"$45,000",3.2,1,"$5,000"
  colleges: |
    Scholarship,Award,Number of awards,Max household income,Minimum GPA
    Access,"$3,000",2,"$50,000",
    Honors,"$1,000",3,,3.5
  answers: "That is right | Yes"
  awards: {"1101": "Access 3000, Honors 1000", "1102": Honors 1000, "1103": Access 3000}
one-workbook:
  sheets:
    Applicants: |
      Name,Age,Sport,Rank
      Ana Diaz,17,Rowing; Tennis,2
      Bo Chen,22,Tennis,1
      Cy Park,16,Judo,3
    Bursaries: |
      Bursary,Value,Places,Ages,Sports
      Junior,£750,1,14-18,
      Racquet,£400,2,,Tennis; Squash
  answers: "That is right | One | Yes"
  awards: {Ana Diaz: Junior 750, Bo Chen: Racquet 400}
