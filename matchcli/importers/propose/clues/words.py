"""The words of headings and cells, in the languages that we have met.

No list is complete, and nothing rests on that: a word that is in none of them leads to a doubt. Where a role has
two lists, the second is only asked if the first finds nothing.
"""

from matchcli.files.tables.headings import CHOICE, DECOY, OUTCOME, RANK, SCORE, WAGE, WordClass

__all__ = ["CHOICE", "DECOY", "OUTCOME", "RANK", "SCORE", "WAGE"]

# Lists

BACKUP = WordClass("backup fallback alternat* reserve ersatz*")
ANSWER = WordClass("answer response antwort reponse respuesta")
PAST = WordClass(
    "year* previous* prior former past old why reason* result* outcome vorjahr* bisher* precedent* anterior"
)
PREFERENCE = WordClass("pref* choice* wish *wunsch choix voeu*")
ORDERED = WordClass(RANK, "rol rankings ordered drag sort* rangliste ordine ordem kolejnosc 順位 排序 순위")
TICKED = WordClass("tick check apply accept* ankreuzen mehrfach* cochez marque marca selezion* aankruisen 複数 多选")
NEGATION = WordClass(
    "not cannot cant never unable unwilling dont wont refus* reject* unavailable impossible nicht kein* nie niet pas "
    "jamais nunca nao non inte ikke не 不可 不能 불가"
)
WORST = WordClass("least worst lowest last dislike* unwanted schlechteste* wenigsten pire moins peor menos pior minst")
ABOUT_A_QUESTION = WordClass(
    "following each all below according interest* them available offered folgende* suivant* classez ordena*"
)
BEST = WordClass(
    "best top first favo*rite highest most preferred excellent great very love* beste* hochste* liebsten meilleur* "
    "prefere* mejor* melhor* miglior* hoogste"
)
LOWER = WordClass("low lower lowest less small* fewer niedrig* kleiner* bas basse menor bajo baixo lager ascending")
HIGHER = WordClass("high higher highest more larg* great* hoch* hoher* grosser* haut* mayor alto hoger")
BETTER = WordClass("better best besser beste* mieux meilleur* mejor melhor meglio beter wins first")
FIXED = WordClass("fix* fest* locked promised guaranteed forced pinned")
FORBIDDEN = WordClass("forbid* barred banned exclu* veto* conflict* blocked avoid verbot* ausgeschlossen interdit*")
ORDINALS = [
    WordClass(spellings)
    for spellings in (
        "first top erst* premier* primer* primeir* prim[oa] eerste forst* ensimmainen pierwsz* перв*",
        "second[eoa]? zweit* deuxieme segund* tweede andra* andre* anden toinen drug[ia] втор*",
        "third dritt* troisieme tercer* terceir* terz[oa] derde tredje* kolmas trzeci* трет*",
        "fourth viert* quatrieme cuart[oa] quart[oa] vierde",
        "fifth funft* cinquieme quint[oa] vijfde",
        "sixth sechst* sixieme sext[oa] sest[oa] zesde",
        "seventh",
        "eighth",
        "ninth",
        "tenth",
    )
]
CARDINALS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")

# Who and where

NAME = WordClass("*name nom nombre nome naam namn navn nimi imie ad isim фио имя 氏名 名前 姓名 이름 성명")
SURNAME = WordClass(
    "surname lastname familyname nachname apellido* cognome achternaam sobrenome efternamn nazwisko soyad фамилия"
)
FORENAME = WordClass("forename firstname vorname prenom voornaam fornamn etunimi")
CHILD = WordClass(
    "child* kid pupil son daughter kind* schuler* enfant eleve* hij[oa] alumn[oa] alun[oa] figli[oa] leerling"
)
PARENT = WordClass(
    "parent* guardian mother father carer eltern* erziehung* mutter vater padres? madre genitore ouder* 保護者 家长"
)
PERSON = WordClass(
    "student* applicant* candida* resident pupil participant your *name nom nombre nome naam *mail matri*"
)
PEOPLE = WordClass(
    PERSON,
    CHILD,
    "people persons? trainees? interns? assistants? tas? volunteers? members? studierende* teilnehme* etudiant* "
    "estudiante* estudante* alumnos alunos solicitante elev* opiskelija* "
    "ogrenci студент* 学生 学籍 学号 生徒 학생 학번",
)
COLLEGE = WordClass(
    "college* project* hospital* school* depart* labs? laborator* program* course* class* topic* subject* site* fund* "
    "scholarship* award* club* activit* workshop* seminar* module* elective* rotation* placement* internship* track* "
    "group* team* tutor* supervisor* advis* mentor* session* shift* position* jobs? role* host* compan* universit* "
    "theme* thema* projekt* kurs* fach* schule* projet* cours atelier* stage* sujet* ecole* etablissement* service* "
    "proyecto* curso* asignatura* centro* escuela* beca* projeto* disciplina* escola* progett* cors[oi] sede scuola "
    "vak* skola* kurssi* temat* bolum кафедр* тем* 研究室 専攻 专业 学校 课程 연구실"
)
ID_NUMBER = WordClass("id number no nr num* matri*")
NOT_AN_AMOUNT = WordClass(
    "room year phone tel* id no number nr code zip floor building ext* raum salle aula jahr annee ano date"
)
TIME = WordClass("timestamp date time submitted zeitstempel horodat* marca fecha datum")
BIRTH = WordClass("birth* born dob geburt* naissance nacimiento")
SUPERVISOR = WordClass(
    "supervis* lecturer* advis* professor* teacher* tutor* mentor* betreu* encadr* dozent* docent* orientador* "
    "relator* begeleid* handledar* руководител* 教員 导师 指导教师 교수"
)
DEPARTMENT = WordClass("department* dept faculty school institut* fachbereich* lehrstuhl* departement* 学科 院系 학과")
PARTNER = WordClass("partner* couple teammate* together roommate*")
TEAM = WordClass("team* grp group* gruppe* groupe* equipe* grupo*")

# Scores

OTHER_SCORE = WordClass(
    "pts poin *punkte pontos pontuacao punt[ei]* punten poang poeng pisteet *pisteet body bodu puan* балл* skor "
    "点数 得点 分数 总分 積分 점수"
)
AVERAGE = WordClass(
    "average avg wam cgpa percent* moyenne* promedio media gemiddelde *durchschnitt *schnitt srednia prumer ortalama* "
    "средн* nilai 成績 成绩 평점 성적 绩点"
)
GRADE = WordClass("marks? grades? *note notas? voto cijfer betyg karakter arvosana ocena оценка calificacion")
MERIT = WordClass("merit* rank* lottery seniority rang* classement")
OTHER_MERIT = WordClass(
    "los* lot* draw tirage sorteo sorteio graduatoria classifica* ballot 抽選 抽签 名次 排名 順位 석차"
)
LOW_IS_GOOD = WordClass(
    "penalt* demerit* error* fault* mistake* strike* absence* distance* straf* fehler* malus minus* entfernung"
)
ABOUT_A_SCORE = WordClass(
    "total overall final combined weighted academic exam* test* essay interview panel review* application admission* "
    "entrance entry merit priority committee assessment evaluation selection cumulative out pct gesamt* totale? "
    "generale? finale? expediente acceso geral 総合 综合 入試"
)

# Limits and pay

BUDGET = WordClass("budget* fund funds funding presupuesto orcamento bilancio etat mittel")
OTHER_BUDGET = WordClass("*budget dotation enveloppe verba begroting budzet butce бюджет 予算 预算 예산")
CAPACITY = WordClass(
    "capac* kapazit* seat* places quota slots spots positions openings vacanc* max* size limit upper *platze plazas "
    "cupo* posti vagas plaatsen"
)
OTHER_CAPACITY = WordClass(
    "posts pos npos cap intake headcount anzahl *anzahl *zahl effectif* kapacit* platser plasser pladser paik* miejsc* "
    "mist* kontenjan* kuota kapasit* мест* квота 定員 人数 名额 名額 容量 정원"
)
SEATS = WordClass("seat* places slots spots positions openings vacanc* students *platze plazas posti vagas plaatsen")
PAY = WordClass("stipend* salar* gehalt salaire sueldo")
OTHER_WAGE = WordClass(
    "rates? fees? award* bursary *betrag *satz tarif* valor monto importo bedrag kwota tutar сумма 金額 金额 금액"
)
LEFT = WordClass("remain* left free unspent uncommitted balance rest* frei* verbleib* libres? solde saldo 残 剩余")
MEASURES = {
    "hours": WordClass(
        "hours? hrs? *stunden std sws heures? hora* ore uren timmar timer tunnit godzin* saat часов часы 時間 课时 시간"
    ),
    "FTE": WordClass("fte vza etp"),
    "credits": WordClass("credits? ects creditos? crediti"),
}
ABOUT_AN_AMOUNT = WordClass(
    "available total allocated needed required offered open number num nb count annual "
    "yearly monthly weekly week month "
    "year term semester each person head place requested asked appointment full time usd "
    "eur gbp chf k net gross verfugbar* "
    "gesamt* beantragt* woche monat nombre disponib* dispon* demande* numero solicitad* carga richiest* aantal antal "
    "beschikba* liczba pocet количество 募集 受入 招生 可"
)
MINIMUM = WordClass("min minim* mindest* lower least 最低 最少 최소")
LIMIT = WordClass("limit max* capac* quota load")

FUND = WordClass(
    "funds? scholarships? awards? bursar* grants? prizes? endowments? stipendi* stiftung* "
    "becas? bourses? bors[ae] bolsas?"
)
AWARDS = WordClass("awards recipients winners scholarships bursaries grants prizes")
WHOLE_FUND = WordClass(BUDGET, OTHER_BUDGET, LEFT, "total available spendable pool")
MAXIMUM = WordClass("max* most highest cap up")
REVIEWER = WordClass("review*r* judges? readers? raters? assessors? panel*ists? gutacht*")

# Who takes part

WITHDRAWN = WordClass(
    "withdr[ae]w* cancel* dropped dropout inactive ineligible disqualified deferred declined rejected suspended "
    "abgemeldet zuruckgezogen storniert abgesagt ausgeschieden desist* annule* retire* retirad[oa] baja anulad[oa] "
    "ritirat[oa] annullat[oa] teruggetrokken afgemeld geannuleerd rezygn* отозван* отчислен* 辞退 退学 取消 中止 철회"
)
ELIGIBLE = WordClass("eligib* active running zugelassen berechtigt aktiv admissible actif elegible elegivel idone[oa]")
SECTION = WordClass(
    "students applicants candidates pupils year class group section cohort klasse jahrgang classe groupe curso"
)

# What plays no part

REMARK = WordClass(
    "comment* notes? remarks? why reason* motivation* statement description* abstract summary details? else feedback "
    "anmerkung* bemerkung* kommentar* beschreibung remarque* observa* descri* "
    "opmerking* uwagi примечани* 備考 备注 비고"
)
PARTICULARS = WordClass(
    NAME,
    SURNAME,
    FORENAME,
    "*mail phone tel* mobile cell handy address* street city zip postcode plz adresse* direccion gender sex geschlecht "
    "genre sexe sexo sesso pronouns nationality country language url link web* title "
    "titel titre titulo titolo room raum "
    "salle aula sala building floor location consent agree* signature user* login 電話 电话 性別 性别",
)
CONTACT = WordClass("donors? contact* *mail phone tel* url link web* title account")
BACKGROUND = WordClass(
    "class form year major programme? degree depart* faculty campus school cohort semester age klasse jahrgang alter "
    "studiengang classe annee filiere curso turma carrera edad klas 学年 学科 班级 年级 학년"
)
SERIAL = WordClass(
    "id uid no nr num* *nummer *number matri* code ref* zip postcode plz phone tel* "
    "mobile room raum floor 番号 学号 编号 학번"
)
FILLER = WordClass(
    "a an the of for to in on at by per and or if is are be s your you my i we our this "
    "that these it what which who how "
    "would will do like want* please select choose enter indicate list give from with as up one q question answer "
    "response level option st nd rd th no nr der die das den dem des ein* dein* ihr* fur pro im je bitte welche* ist "
    "le la les l un une du de d votre vos ton quel* est par pour en er ere re e eme el los las tu su del por para cual "
    "es o da do dos das seu sua il lo di della dei tua het een van je uw voor i av att 第 の"
)
