# Made-up tables as offices have them, each with its right market (model-labelled).
#
# Students and colleges are numbered in the order of their first rows. `lists` has each student's list, with brackets
# for ties and - for none. `limits` are seats or budgets. `costs` are each student's (1 if not given), or `wages` each
# college's. `order` is how every college ranks them (all tied if not given); `orders` has one for each college.
# `minimums` has each college's, and `groups` the most students of each set of colleges; there are none if not given.
# `words` answers a question about the order of words.
seminars-de:
  students: |
    Zeitstempel;Matrikelnummer;Name;Erstwunsch;Zweitwunsch;Anmerkungen
    03.02.2026 09:12:00;4410231;Jana Roth;Ethik;Logik;
    03.02.2026 10:02:00;4410877;Timo Berg;Logik;;bitte nicht freitags
    04.02.2026 08:40:00;4411002;Eva Lang;Ethik;Ästhetik;
  colleges: |
    Seminar;Raum;Plätze
    Ethik;B12;2
    Logik;A3;1
    Ästhetik;C7;2
  right: {lists: 12 2 13, limits: 2 1 2}
abitur-note:
  students: |
    Name;Abiturnote;1. Wahl;2. Wahl
    Jana;2,3;Chemie;Physik
    Timo;1,1;Chemie;
    Eva;1,7;Physik;Chemie
  colleges: |
    Fach;Plätze
    Chemie;1
    Physik;1
  right: {lists: 12 1 21, limits: 1 1, order: 2 3 1}
stages-fr:
  students: |
    Nom;Prénom;Moyenne;Vœu 1;Vœu 2
    Roux;Léa;14,5;Cardiologie;Urgences
    Blanc;Hugo;11;Urgences;Pédiatrie
    Petit;Inès;16,25;Cardiologie;Pédiatrie
  colleges: |
    Service;Nombre de places
    Cardiologie;1
    Urgences;1
    Pédiatrie;2
  right: {lists: 12 23 13, limits: 1 1 2, order: 3 1 2}
desistement-fr:
  students: |
    Candidat;Dossier;Choix 1;Choix 2
    Léa;complet;Lyon;Nantes
    Hugo;désistement;Lyon;
    Inès;complet;Nantes;Lyon
    Paul;complet;Nantes;
  colleges: |
    Site;Places
    Lyon;1
    Nantes;2
  right: {lists: 12 21 2, limits: 1 2}
becas-es:
  students: |
    Solicitante;Importe solicitado;Puntuación;Primera opción;Segunda opción
    Lucía;1.500 €;88;Movilidad;Comedor
    Mateo;900 €;72;Comedor;
    Sara;2.000 €;95;Movilidad;
  colleges: |
    Beca;Presupuesto
    Movilidad;3.000 €
    Comedor;1.000 €
  right: {lists: 12 2 1, limits: 3000 1000, costs: 1500 900 2000, order: 3 1 2}
baja-es:
  students: |
    Alumno,Baja,Nota media,Opción 1,Opción 2
    Lucía,No,8.4,Redes,Datos
    Mateo,Sí,9.1,Redes,
    Sara,No,7.2,Datos,Redes
  colleges: |
    Proyecto,Plazas
    Redes,1
    Datos,1
  right: {lists: 12 21, limits: 1 1, order: 1 2}
monitoria-pt:
  students: |
    Aluno;Carga horária;1ª opção;2ª opção
    Bia;12;Cálculo;Física
    Caio;6;Cálculo;
    Davi;12;Física;Cálculo
  colleges: |
    Disciplina;Carga horária disponível
    Cálculo;18
    Física;12
  right: {lists: 12 1 21, limits: 18 12, costs: 12 6 12}
tirocini-it:
  students: |
    Matricola,Cognome,Nome,Posizione in graduatoria,Prima scelta,Seconda scelta
    70112,Neri,Gaia,3,Pisa,Bari
    70245,Riva,Luca,1,Pisa,
    70390,Sala,Elia,2,Bari,Pisa
  colleges: |
    Sede,Posti
    Pisa,1
    Bari,1
    Totale,2
  right: {lists: 12 1 21, limits: 1 1, order: 2 3 1}
loting-nl:
  students: |
    Leerling;Lotnummer;Eerste keuze;Tweede keuze
    Daan;17;Het Baken;De Linde
    Fleur;4;Het Baken;De Linde
    Sem;9;De Linde;
  colleges: |
    School;Aantal plaatsen
    Het Baken;1
    De Linde;1
  right: {lists: 12 12 2, limits: 1 1, order: 2 3 1}
skolval-sv:
  students: |
    Elev;Avstånd (m);Förstahandsval;Andrahandsval
    Alva;1200;Ekskolan;Lindskolan
    Nils;350;Ekskolan;Lindskolan
    Saga;800;Lindskolan;Ekskolan
  colleges: |
    Skola;Platser
    Ekskolan;1
    Lindskolan;2
  right: {lists: 12 12 21, limits: 1 2, order: 2 3 1}
kurssit-fi:
  students: |
    Opiskelija,Pisteet,1. toive,2. toive
    Aino,41,Kemia,Taide
    Eero,55,Kemia,
    Sofia,38,Taide,Kemia
  colleges: |
    Kurssi,Paikkoja
    Kemia,1
    Taide,2
  right: {lists: 12 1 21, limits: 1 2, order: 2 1 3}
rezygnacja-pl:
  students: |
    Student;Rezygnacja;Punkty;Wybór 1;Wybór 2
    Ola;;61;Sieci;Bazy
    Jan;tak;90;Sieci;
    Iga;;75;Bazy;Sieci
  colleges: |
    Temat;Liczba miejsc
    Sieci;1
    Bazy;1
  right: {lists: 12 21, limits: 1 1, order: 2 1}
tercih-tr:
  students: |
    Öğrenci No,Ad Soyad,Puan,1. Tercih,2. Tercih
    20261001,Ece Kaya,412,Tıp,Hukuk
    20261002,Can Acar,388,Hukuk,
    20261003,Naz Er,455,Tıp,Hukuk
  colleges: |
    Bölüm,Kontenjan
    Tıp,1
    Hukuk,2
  right: {lists: 12 2 12, limits: 1 2, order: 3 1 2}
kafedry-ru:
  students: |
    ФИО;Средний балл;Приоритет 1;Приоритет 2
    Орлова А.;4,8;Оптика;Акустика
    Белов Д.;4,1;Оптика;
    Ким С.;4,5;Акустика;Оптика
  colleges: |
    Кафедра;Количество мест
    Оптика;1
    Акустика;2
    Итого;3
  right: {lists: 12 1 21, limits: 1 2, order: 1 3 2}
kenkyushitsu-ja:
  encoding: shift_jis
  students: |
    学籍番号,氏名,GPA,第一希望,第二希望
    B2601,山田 花,3.2,情報研,材料研
    B2602,鈴木 健,3.8,情報研,
    B2603,田中 愛,2.9,材料研,情報研
  colleges: |
    研究室,定員
    情報研,1
    材料研,2
  right: {lists: 12 1 21, limits: 1 2, order: 2 1 3}
zhiyuan-zh:
  students: |
    学号,姓名,成绩,第一志愿,第二志愿,状态
    2026001,王芳,88,数学,物理,正常
    2026002,李明,93,数学,,退学
    2026003,张伟,79,物理,数学,正常
  colleges: |
    专业,名额
    数学,1
    物理,1
  right: {lists: 12 21, limits: 1 1, order: 1 2}
jimang-ko:
  students: |
    학번,이름,1지망,2지망
    260011,김하나,로봇,영상
    260012,이두리,영상,로봇
    260013,박세찬,로봇,
  colleges: |
    연구실,정원
    로봇,2
    영상,1
  right: {lists: 12 21 1, limits: 2 1}
unknown-language:
  students: |
    Ikaslea,Egoera,Puntuak,Aukera 1,Aukera 2
    Ane,aktibo,7,Bilbo,Irun
    Jon,utzita,9,Bilbo,
    Miren,aktibo,8,Irun,Bilbo
    Unai,aktibo,5,Bilbo,Irun
  colleges: |
    Gunea,Lekuak
    Bilbo,1
    Irun,2
  right: {lists: 12 21 12, limits: 1 2, order: 2 1 3}
clean-form:
  students: |
    Timestamp,Email Address,Full name,Which project is your first choice?,Which project is your second choice?,Anything else we should know?
    1/9/2026 10:01:00,kim@example.org,Kim Hale,Bridges,Dams,
    1/9/2026 10:05:00,lou@example.org,Lou Park,Dams,Roads,I am away in the first week of term
    1/9/2026 11:45:00,max@example.org,Max Diaz,Roads,Bridges,
  colleges: |
    Project,Description,Capacity
    Bridges,Load tests on model spans,2
    Dams,Seepage in earth dams,1
    Roads,Wear of recycled surfaces,1
  right: {lists: 12 23 31, limits: 2 1 1}
clean-applications:
  students: |
    Applicant,Fund,Rank,Amount requested,Panel score
    kim,Travel,1,800,7.5
    kim,Books,2,200,6
    lou,Travel,1,800,9
    max,Books,1,200,8
  colleges: |
    Fund,Budget
    Travel,1000
    Books,400
  right: {lists: 12 1 2, limits: 1000 400, wages: 800 200, orders: [2 1, 3 1]}
twins-by-parent:
  students: |
    Submitted,Parent e-mail,Pupil,Year group,First choice club,Second choice club
    2026-01-09 10:00,hale@example.org,Kit Hale,4,Chess,Drama
    2026-01-09 10:03,hale@example.org,Ivy Hale,4,Drama,Chess
    2026-01-09 12:00,park@example.org,Joe Park,5,Chess,
  colleges: |
    Club,Places
    Chess,1
    Drama,2
  right: {lists: 12 21 1, limits: 1 2}
ta-load:
  students: |
    TA,Weekly load,Pref 1,Pref 2
    kim,10,Algebra,Calculus
    lou,20,Calculus,
    max,10,Algebra,
  colleges: |
    Course,Enrolment,TA hours needed
    Algebra,210,20
    Calculus,340,30
  right: {lists: 12 2 1, limits: 20 30, costs: 10 20 10}
two-markers:
  students: |
    Candidate,Essay,Interview,Choice 1,Choice 2
    kim,60,90,Law,History
    lou,85,55,Law,
    max,70,75,History,Law
  colleges: |
    Subject,Places
    Law,1
    History,1
  right: {lists: 12 1 21, limits: 1 1, order: 1 3 2}
degree-class:
  students: |
    Name,Band,Choice 1,Choice 2
    kim,Silver,Law,History
    lou,Gold,Law,
    max,Bronze,History,Law
    ned,Silver,Law,
  colleges: |
    Subject,Places
    Law,1
    History,1
  words: [Gold, Silver, Bronze]
  right: {lists: 12 1 21 1, limits: 1 1, order: 2 (14) 3}
availability:
  students: |
    Volunteer,Shifts I can do
    kim,"Morning, Evening"
    lou,"Morning, Afternoon, Evening"
    max,"Afternoon, Evening"
    ned,"Morning, Afternoon"
  colleges: |
    Shift,People needed
    Morning,1
    Afternoon,1
    Evening,2
  right: {lists: (13) (123) (23) (12), limits: 1 1 2}
stars:
  students: |
    Name,How keen are you? (1 = not at all; 3 = very) [Clay],How keen are you? (1 = not at all; 3 = very) [Glass],How keen are you? (1 = not at all; 3 = very) [Wood]
    kim,1,2,3
    lou,3,1,2
  colleges: |
    Workshop,Places
    Clay,1
    Glass,1
    Wood,1
  right: {lists: 321 132, limits: 1 1 1}
likert:
  students: |
    Name,Interest [Clay],Interest [Glass],Interest [Wood]
    kim,Love it,Fine,Rather not
    lou,Rather not,Love it,Love it
  colleges: |
    Workshop,Places
    Clay,1
    Glass,1
    Wood,1
  words: [Love it, Fine]
  right: {lists: 12 (23), limits: 1 1 1}
least-wanted:
  students: |
    Trainee,Most wanted rotation,Least wanted rotation
    kim,Surgery,Radiology
    lou,Radiology,Surgery
    max,Surgery,Oncology
  colleges: |
    Rotation,Posts
    Surgery,1
    Radiology,1
    Oncology,1
  right: {lists: 1 2 1, limits: 1 1 1}
cancelled-project:
  students: |
    Student,Choice 1,Choice 2
    kim,Bridges,Dams
    lou,Dams,Roads
    max,Roads,Bridges
  colleges: |
    Project,Places,Status
    Bridges,2,Running
    Dams,1,Cancelled
    Roads,1,Running
  right: {lists: 1 2 21, limits: 2 1}
already-filled:
  students: |
    Student,Choice 1,Choice 2
    kim,Bridges,Dams
    lou,Dams,Bridges
  colleges: |
    Project,Capacity,Filled,Free
    Bridges,5,4,1
    Dams,3,1,2
  right: {lists: 12 21, limits: 1 2}
code-and-title:
  students: |
    Student,Choice 1,Choice 2
    kim,E1: Bridges,E2: Dams
    lou,E2: Dams,
    max,E3: Roads,E1: Bridges
  colleges: |
    Ref,Title,Places
    E1,Bridges,2
    E2,Dams,1
    E3,Roads,1
  right: {lists: 12 2 31, limits: 2 1 1}
age-bands:
  students: |
    Child,Age,Choice 1,Choice 2
    kit,7,Sailing,Crafts
    ivy,12,Sailing,Crafts
    joe,10,Crafts,Sailing
  colleges: |
    Activity,Places,Min age,Max age
    Sailing,2,10,14
    Crafts,2,6,10
  right: {lists: 2 1 21, limits: 2 2}
programmes:
  students: |
    Student,Degree,Choice 1,Choice 2
    kim,Civil,Bridges,Chips
    lou,Electrical,Bridges,Chips
    max,Civil,Chips,Dams
  colleges: |
    Project,Places,Open to
    Bridges,1,Civil
    Chips,1,Civil; Electrical
    Dams,1,Civil
  right: {lists: 12 2 23, limits: 1 1 1}
sections:
  students: |
    Name,First choice,Second choice
    YEAR 10,,
    Kim Hale,Art,Music
    Lou Park,Music,
    YEAR 11,,
    Max Diaz,Art,
  colleges: |
    Option,Places
    Art,1
    Music,2
  right: {lists: 12 2 1, limits: 1 2}
resubmitted:
  students: |
    Timestamp,Email Address,Name,1st choice,2nd choice
    2026-01-09 10:00,kim@example.org,Kim,Art,Music
    2026-01-09 11:00,lou@example.org,Lou Park,Music,Art
    2026-01-10 09:00,kim@example.org,Kim Hale,Music,
  colleges: |
    Option,Places
    Art,1
    Music,2
  right: {lists: 2 21, limits: 1 2}
own-rankings:
  students: |
    Resident,Rank 1,Rank 2
    kim,City,County
    lou,City,County
    max,County,City
  colleges: |
    Hospital,Positions
    City,1
    County,2
  rankings: |
    Hospital,Rank 1,Rank 2,Rank 3
    City,lou,max,kim
    County,kim,lou,max
  right: {lists: 12 12 21, limits: 1 2, orders: [2 3 1, 1 2 3]}
typo:
  students: |
    Student,Choice 1,Choice 2
    kim,Photography,Ceramics
    lou,Photgraphy,
    max,Ceramics,dont mind
  colleges: |
    Course,Seats
    Photography,1
    Ceramics,2
  right: {lists: 12 1 2, limits: 1 2}
family-size:
  students: |
    Household,People,Choice 1,Choice 2
    Hale,4,Lodge,Cabin
    Park,2,Cabin,Lodge
    Diaz,3,Lodge,
  colleges: |
    House,Beds
    Lodge,6
    Cabin,3
  right: {lists: 12 21 1, limits: 6 3, costs: 4 2 3}
finish-time:
  students: |
    Runner,Qualifying time (min),Choice 1,Choice 2
    kim,212,Berlin,Oslo
    lou,187,Berlin,
    max,240,Oslo,Berlin
  colleges: |
    Race,Entries
    Berlin,1
    Oslo,1
  right: {lists: 12 1 21, limits: 1 1, order: 2 1 3}
no-table:
  flags: {capacity: 2}
  students: |
    Name,Phone,Top pick,Second pick
    kim,555 0101,Art,Music
    lou,555 0102,Music,Art
    max,555 0103,Art,
  right: {lists: 12 21 1, limits: 2 2}
thesis-supervisors:
  students: |
    Student,Choice 1,Choice 2
    kim,Kelp,Moss
    lou,Coral,Kelp
    max,Moss,
  colleges: |
    Project,Places,Supervisor,Supervisor limit
    Kelp,2,Hale,2
    Coral,1,Hale,2
    Moss,2,Ito,1
  right: {lists: 13 21 3, limits: 2 1 2, groups: {12: 2, 3: 1}}
team-minimums:
  students: |
    Student,Choice 1,Choice 2
    kim,Rover,Buoy
    lou,Buoy,Rover
    max,Rover,
  colleges: |
    Project,Min students,Max students
    Rover,2,3
    Buoy,3,4
  right: {lists: 12 21 1, limits: 3 4, minimums: 2 3}
