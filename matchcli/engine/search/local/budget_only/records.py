"""The state of a local search, as lists of records that can become NumPy arrays for the compiled code."""

import math
import random
from dataclasses import dataclass
from typing import NamedTuple

from matchcli.engine.runtime.clock import Clock
from matchcli.engine.search.contracts import UNMATCHED, Contracts, IndexedMatching

NONE = -1
FULL_VALUE = 1024  # an undiscounted student's share of her utility
MODULUS = 2**31 - 1  # of the random numbers
_LEAST_LEVELS = 100_000  # that rounded utilities must keep
_MOST_STATES = 2048
_TRAILS_PER_STATE = 16


@dataclass(slots=True)
class ContractRecord:
    """One contract. `dearer` and `cheaper` are her next wage up and down at this college.

    She prefers her contracts before `tie_start` to it.
    """

    student: int
    college: int
    wage: int
    utility: int
    tie_start: int
    dearer: int = NONE
    cheaper: int = NONE


@dataclass(slots=True)
class StudentRecord:
    """One student, who would rather have her contracts before `preferred_end`. `marked` is what she held at the last
    `mark`.
    """

    end: int
    start: int  # what she holds when a search starts
    preferred_end: int
    holds: int = UNMATCHED
    marked: int = UNMATCHED
    changed: bool = False
    next_changed: int = NONE


@dataclass(slots=True)
class CollegeRecord:
    """One college, whose contracts are `SearchState.order[first:end]`.

    If it `must_be_exact`, the descent allows it no tolerance. `moves` counts how often it has changed its roster.
    """

    first: int
    end: int
    budget: int
    must_be_exact: bool
    utility: int = 0
    moves: int = 0
    waiting: bool = False
    due: int = 0
    next_waiting: int = NONE
    changed: bool = False
    next_changed: int = NONE


@dataclass(slots=True)
class Certificate:
    """The college can reach no more than `reachable`, at a price of money of `price / scale`.

    That stays true for a new rival whose wage, at that price, exceeds her utility by `safe_loss / scale` or more.
    """

    reachable: int = 0
    price: int = 0
    scale: int = 1
    safe_loss: int = 0
    is_cut_short: bool = False  # its knapsack was cut short, so this may be false


@dataclass(slots=True)
class Item:
    """A candidate in the knapsack of the college that is choosing. `contract` and `wage` follow any raise."""

    contract: int = NONE
    wage: int = 0
    utility: int = 0
    own: bool = False
    value: int = 0
    taken: bool = False
    chosen: bool = False


@dataclass(slots=True)
class KnapsackState:
    """A partial choice: the newcomers still allowed, the money left, its loss, and its last flip in the trails."""

    allowed: int = 0
    left: int = 0
    loss: int = 0
    trail: int = NONE


@dataclass(slots=True)
class Queue:
    first: int = NONE
    last: int = NONE


@dataclass(slots=True)
class Counters:
    """Counters and settings. `work` is in about microseconds of Python; `progress` counts signs of getting closer."""

    random: int
    max_size: int  # 0 for any number of newcomers
    has_raises: bool
    work: int = 0
    steps: int = 0
    progress: int = 0
    turn: int = 0
    waiting: int = 0
    items: int = 0
    trails: int = 0
    dearest: int = 1  # of the items in doubt
    changed_student: int = NONE
    changed_college: int = NONE
    first_noise: int = 0
    discount: float = 0.0
    switching_cost: float = 0.0
    forced_move_rate: float = 0.0
    forced_raise_rate: float = 0.0
    fewest_waiting: int = 0
    unsettled_students: int = NONE
    excess: float = math.inf  # of the stability factor over 1
    target: float = 0.0
    failures: int = 0
    cursor: int = 0
    attempt_ends: int = 0


class SearchState(NamedTuple):
    """All that one run of best responses, or one descent, works on.

    `order` has each college's contracts by falling utility per wage. The last four fields are scratch space.
    """

    contracts: list[ContractRecord]
    order: list[int]
    students: list[StudentRecord]
    colleges: list[CollegeRecord]
    certificates: list[Certificate]  # one for each college, then the same as they were at the last `mark`
    queues: list[Queue]
    counters: list[Counters]  # a list of one, so that it is an array like the rest
    items: list[Item]
    keys: list[int]
    states: list[KnapsackState]
    trails: list[int]


class SharedRecords:
    """What all search states of one market share. `fits_64_bits` says that no step can overflow machine integers.

    `too_fine` has the colleges whose utilities need more digits than that leaves. With `rounds`, those are rounded.
    """

    def __init__(self, contracts: Contracts, clock: Clock, rounds: bool = False) -> None:
        self._source, self.rounds = contracts, rounds
        self.too_fine: set[int] = set()
        self.would_fit_rounded = True
        self.contracts: list[ContractRecord] = []
        self.order: list[int] = []
        self._colleges: list[tuple[int, int, int, bool]] = []
        self._money: list[tuple[int, int]] = []  # each college's unit, and the most that it could spend
        for options in clock.watch(contracts.of_student):
            self._add_student(options)
        self.widest = max(map(len, contracts.at_college), default=0)
        for college in clock.watch(range(len(contracts.colleges)), every=16):
            self._add_college(college)
        self._has_raises = any(contract.dearer != NONE for contract in self.contracts)

    def _add_student(self, options: range) -> None:
        source, contracts = self._source, self.contracts
        last: dict[int, int] = {}
        for x in options:
            college = source.college[x]
            tied = x > options.start and source.tier[x] == source.tier[x - 1]
            tie_start = contracts[-1].tie_start if tied else x
            contracts.append(ContractRecord(source.student[x], college, source.wage[x], source.utility[x], tie_start))
            if college in last:
                contracts[x].dearer, contracts[last[college]].cheaper = last[college], x
            last[college] = x

    def _add_college(self, number: int) -> None:
        source, first = self._source, len(self.order)
        college, here, wage, utility = source.colleges[number], source.at_college[number], source.wage, source.utility
        # The order only guides the choice of a price, so floats will do.
        self.order += sorted(here, key=lambda x: -utility[x] / wage[x] if wage[x] else -math.inf)
        money = math.gcd(*[wage[x] for x in here]) or 1
        worth = math.gcd(*[utility[x] for x in here]) or 1
        for x in here if money > 1 or worth > 1 else ():
            self.contracts[x].wage //= money
            self.contracts[x].utility //= worth
        contracts = [self.contracts[x] for x in here]
        top_wages = sum([contract.wage for contract in contracts if contract.dearer == NONE])
        self._money.append((money, top_wages))
        budget = self.budget(number)
        # A ranking cannot say that it is only a little blocked. A college with room for all must take all, since
        # the reduction has cut its applicants' lists short on that promise.
        self._colleges.append((first, len(self.order), budget, college.ordinal or budget == top_wages))
        dearest, best = max([c.wage for c in contracts], default=0), max([c.utility for c in contracts], default=0)
        highest = (2**63 - 1) // (8 * FULL_VALUE * (self.widest + 1) * (dearest + 1)) - 1
        if best > highest:
            self.too_fine.add(number)
            self.would_fit_rounded &= highest >= _LEAST_LEVELS
            for contract in contracts if self.rounds else ():
                contract.utility = -(-contract.utility * highest // best)  # upwards, so that nobody falls to 0

    @property
    def fits_64_bits(self) -> bool:
        return self.rounds or not self.too_fine

    def budget(self, college: int) -> int:
        """The college's present budget, in the unit of its records."""
        unit, most = self._money[college]
        return min(self._source.colleges[college].budget // unit, most)

    def new_state(self, start: IndexedMatching, max_size: int | None, seed: str) -> SearchState:
        """A state in which nobody is placed yet. Its first step lays out `start`."""
        first_random = 1 + int(random.Random(seed).random() * (MODULUS - 1))
        states = min(_MOST_STATES, 2 << min(self.widest, 20))
        return SearchState(
            self.contracts,
            self.order,
            [StudentRecord(options.stop, held, options.stop) for options, held in zip(self._source.of_student, start)],
            [CollegeRecord(*fields) for fields in self._colleges],
            [Certificate() for _ in range(2 * len(self._colleges))],
            [Queue(), Queue()],
            [Counters(first_random, min(max_size or 0, self.widest), self._has_raises)],
            [Item() for _ in range(self.widest)],
            [0] * self.widest,
            [KnapsackState() for _ in range(2 * states)],
            [0] * (2 * _TRAILS_PER_STATE * states),
        )
