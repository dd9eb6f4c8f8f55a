"""The part of the encoding that minimums add: whether each college runs, and when an exchange would leave it short."""

from collections import Counter
from collections.abc import Generator

from matchcli.engine.search.contracts import Contracts
from matchcli.engine.search.exact.backend import ConstraintSink, at_least


class MinimumEncoding:
    """The variables and constraints of the minimums. `runs` has a variable for each college that has one.

    `holds` must be filled before `add_feasibility`.
    """

    def __init__(self, contracts: Contracts, sink: ConstraintSink, holds: list[int]) -> None:
        self._contracts, self._sink, self._holds = contracts, sink, holds
        self.runs: dict[int, int] = {}
        self._short: dict[tuple[int, int], int] = {}

    def add_feasibility(self) -> Generator[None, None, None]:
        for number, least in enumerate(self._contracts.minimum):
            if least:
                runs = self.runs[number] = self._sink.variable()
                for contract in self._contracts.at_college[number]:
                    self._sink.clause([runs, -self._holds[contract]])
                self._count_at_least(number, least, runs)
                yield

    def leaves_short(self, joining: tuple[int, ...], leaving: tuple[int, ...]) -> list[int]:
        """Literals, each of which says that this exchange would leave some college with too few."""
        if not self.runs:
            return []
        college, student = self._contracts.college, self._contracts.student
        is_transfer = len(joining) == len(leaving) == 1 and student[joining[0]] == student[leaving[0]]
        growth = Counter(college[x] for x in joining)
        growth.subtract(college[x] for x in leaving if not is_transfer)
        literals = []
        for number, more in growth.items():
            if number in self.runs and more < 0:
                literals.append(self._short_without(number, -more))
            elif number in self.runs and 0 < more < self._contracts.minimum[number]:
                literals.append(-self.runs[number])
        return literals

    def _short_without(self, college: int, fewer: int) -> int:
        """A variable for: the college would have some students, but too few, if it had so many fewer."""
        if (college, fewer) not in self._short:
            short = self._short[college, fewer] = self._sink.variable()
            self._count_at_least(college, fewer + 1, short)
            terms = [(1, -self._holds[x]) for x in self._contracts.at_college[college]]
            most = self._contracts.minimum[college] - 1 + fewer
            at_least(self._sink, terms, len(terms) - most, [-short])
        return self._short[college, fewer]

    def _count_at_least(self, college: int, least: int, when: int) -> None:
        at_least(self._sink, [(1, self._holds[x]) for x in self._contracts.at_college[college]], least, [-when])
