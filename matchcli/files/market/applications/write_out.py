"""The steps by which `build` writes applications and criteria out. Their work follows the pairs that qualify.

1. Find each college's applicants: those who apply to it and meet its criteria, and those who list it.
2. `college_entry` adds their costs to its offers, and `give_scores` makes their scores its utilities.
3. `give_lists` makes the lists of the students who ranked nothing.
4. `finish` turns a donor's preference into a ranking, and says whom the criteria bar.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator

from matchcli.files.market.applications.by_wage import fill_lists
from matchcli.files.market.applications.criteria import CriteriaReader, bottleneck, meeting_all
from matchcli.files.market.applications.traits import read_traits
from matchcli.files.market.build_college import states_preferences
from matchcli.files.market.ranges import highest_of
from matchcli.files.schema.applications import ALL
from matchcli.files.schema.market import CollegeEntry, MarketFile, StudentEntry
from matchcli.files.text.document import Document
from matchcli.files.text.quoting import quote, unknown_id
from matchcli.files.text.size_limits import MAX_GENERATED_PAIRS, TOO_MANY_APPLICATIONS
from matchcli.model.amounts import in_units
from matchcli.model.applications import Applications, Criterion, DonorPreference, Register, StudentSet
from matchcli.model.market import College, Market


class ApplicationsWriter:
    """Writes one file's applications out. Problems go to the document, and warnings to `warnings`."""

    def __init__(
        self, file: MarketFile, student_ids: Collection[str], college_ids: Collection[str], document: Document
    ) -> None:
        self._file, self._document, students = file, document, file["students"]
        self._register = register = Register(students)
        traits, by_name = read_traits(students, document)
        self.applications = applications = Applications(register, traits)
        reader = CriteriaReader(by_name, register, len(students) == len(student_ids), document)
        self._favours: dict[str, list[Criterion]] = {}
        for id_, entry in file["colleges"].items():
            if criteria := reader.read(entry.get("open_to", {}), ("colleges", id_, "open_to")):
                applications.open_to[id_] = criteria
            if criteria := reader.read(entry.get("favours", {}), ("colleges", id_, "favours")):
                self._favours[id_] = criteria
        self.warnings = reader.slips.warnings()
        self._costs = {id_: entry["cost"] for id_, entry in students.items() if "cost" in entry}
        self._naming: dict[str, list[str]] = defaultdict(list)
        self._listing: dict[str, list[str]] = defaultdict(list)
        self._fixed_at: dict[str, list[str]] = defaultdict(list)
        for id_, student in students.items():
            self._read_student(id_, student, college_ids)
        self._require_all_scores()
        self._find_applicants()

    def _read_student(self, id_: str, entry: StudentEntry, college_ids: Collection[str]) -> None:
        applications, path = self.applications, ("students", id_)
        if "score" in entry:
            applications.scores[id_] = entry["score"]
        if (highest := highest_of(cost := entry.get("cost", []))) is not None:
            applications.highest_costs[id_] = highest
        if isinstance(cost, list) and len(set(cost)) < len(cost):
            self._document.report((*path, "cost"), "duplicate wage; list each once")
            del self._costs[id_]
        for college in _colleges_in(entry.get("preferences", [])):
            self._listing[college].append(id_)
        for college in _colleges_in([entry["fixed"]] if "fixed" in entry else []):
            self._fixed_at[college].append(id_)
        if entry.get("applies_to") == ALL:
            applications.to_all.add(id_)
        elif "applies_to" in entry:
            named: set[str] = set()
            for index, college in enumerate(entry["applies_to"]):
                if college in named:
                    self._document.report((*path, "applies_to", index), f"duplicate entry for {quote(college)}")
                elif college not in college_ids:
                    self._document.report((*path, "applies_to", index), unknown_id("college", college, college_ids))
                named.add(college)
                self._naming[college].append(id_)
            applications.named[id_] = frozenset(named)

    def _require_all_scores(self) -> None:
        scores = self.applications.scores
        for id_ in self._file["students"] if scores else ():
            if id_ not in scores:
                message = f"needs a 'score', since {quote(next(iter(scores)))} has one; a score below 0 wins nothing"
                self._document.report(("students", id_), message)

    def _find_applicants(self) -> None:
        register, open_to = self._register, self.applications.open_to
        to_all = register.set_of(self.applications.to_all)
        self._applying = {id_: to_all | register.set_of(self._naming[id_]) for id_ in self._file["colleges"]}
        self._meeting = {id_: meeting_all(open_to.get(id_, ()), register.everyone) for id_ in self._applying}
        qualifying = {id_: applying & self._meeting[id_] for id_, applying in self._applying.items()}
        self._check_size(sum(map(int.bit_count, qualifying.values())))
        self._unranked = {id_: list(register.members(students)) for id_, students in qualifying.items()}

    def _check_size(self, contracts: int) -> None:
        if contracts > MAX_GENERATED_PAIRS:
            raise self._document.refuse(("students",), TOO_MANY_APPLICATIONS)

    def _applicants(self, college: str) -> list[str]:
        return [*self._unranked[college], *self._listing[college], *self._fixed_at[college]]

    def college_entry(self, id_: str) -> CollegeEntry:
        """The college's entry, with its applicants' costs among its offers if it states no wages."""
        entry, costs = self._file["colleges"][id_], self._costs
        if not costs or "wages" in entry or "capacity" in entry:
            return entry
        self.applications.paying_costs.add(id_)
        written = entry.copy()
        written["offers"] = {s: costs[s] for s in self._applicants(id_) if s in costs} | entry.get("offers", {})
        if "budget" not in entry and "offers" not in entry:
            written["wages"] = [1]  # which such a college pays whoever has no cost
        return written

    def give_scores(self, colleges: Collection[College]) -> None:
        """Make the students' scores the utilities of the colleges for which no preferences are stated."""
        acceptable = {id_: score for id_, score in self.applications.scores.items() if score >= 0}
        units, places = in_units(list(acceptable.values()))
        scores = dict(zip(acceptable, units))
        for college in colleges if self.applications.scores else ():
            if not self._has_stated_preferences(college):
                college.scores = {s: scores[s] for s in self._applicants(college.id) if s in scores}
                college.ordinal, college.utility_places = False, places

    def _has_stated_preferences(self, college: College) -> bool:
        by_group = college.group is not None and states_preferences(self._file["groups"][college.group])
        return by_group or states_preferences(self._file["colleges"][college.id])

    def give_lists(self, market: Market) -> None:
        applicants = {id_: self._unranked[id_] for id_ in market.colleges}
        self._check_size(sum(_count_contracts(market, market.colleges[c], own) for c, own in applicants.items()))
        fill_lists(market, applicants, {id_: students.bit_count() for id_, students in self._meeting.items()})

    def finish(self, market: Market, excluded: dict[str, set[str]]) -> None:
        """Add to `excluded` the students whom each college scores but cannot take, and apply what it favours."""
        register, students = self._register, self._file["students"]
        by_type = {
            name: register.set_of(s for s in students if students[s].get("type") == name) for name in market.types
        }
        costing = register.set_of(self.applications.highest_costs)
        scoring = register.everyone & ~register.set_of(s for s, score in self.applications.scores.items() if score < 0)
        for id_, college in market.colleges.items():
            stated = self._has_stated_preferences(college)
            if college.wages or college.offers or not college.common_wages:
                excluded[id_].update(s for s in self._unranked[id_] if not college.wages_for(market.students[s]))
            if id_ in self.applications.open_to:
                acceptable = register.set_of(college.scores) if stated else scoring
                willing = self._willing(college, by_type, costing) & acceptable & ~register.set_of(excluded[id_])
                self.applications.bottlenecks[id_] = bottleneck(self.applications.open_to[id_], willing)
                scored = college.scores if stated or college.group else self._listing[id_]
                excluded[id_].update(register.members(register.set_of(scored) & ~self._meeting[id_]))
            if id_ in self._favours:
                self._favour(college, self._favours[id_])

    def _willing(self, college: College, by_type: dict[str | None, StudentSet], costing: StudentSet) -> StudentSet:
        """The students who apply to the college and whom it offers a wage, whether or not they meet its criteria."""
        register, offers = self._register, self._file["colleges"][college.id].get("offers", {})
        paid = sum(students for name, students in by_type.items() if college.wages.get(name, college.common_wages))
        paid |= costing if college.id in self.applications.paying_costs else 0
        paid = paid & ~register.set_of(offers) | register.set_of(s for s in offers if college.offers[s])
        return paid & (self._applying[college.id] | register.set_of(self._listing[college.id]))

    def _favour(self, college: College, criteria: list[Criterion]) -> None:
        favoured = meeting_all(criteria, self._register.everyone)
        self.applications.favours[college.id] = DonorPreference(criteria, favoured, college.scores, college.basis)
        first = set(self._register.members(favoured))
        standings = {student: (student in first, score) for student, score in college.scores.items()}
        tier = {standing: number for number, standing in enumerate(sorted(set(standings.values())), 1)}
        college.scores = {student: tier[standing] for student, standing in standings.items()}
        college.ordinal, college.utility_places, college.basis = True, 0, "ranking"


def _colleges_in(choices: Collection[object]) -> Iterator[str]:
    """The colleges that preferences name, each as often as it stands there."""
    for choice in choices:
        if isinstance(choice, str):
            yield choice
        elif isinstance(choice, list | dict):
            yield from _colleges_in(choice)


def _count_contracts(market: Market, college: College, students: list[str]) -> int:
    if not college.wages and not college.offers:
        return len(students) * len(college.common_wages)
    return sum(len(college.wages_for(market.students[id_])) for id_ in students)
