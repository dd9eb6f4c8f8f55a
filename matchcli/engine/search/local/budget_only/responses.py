"""What a blocked college does. Three choices make best responses settle far more often than the plain form:

- It discounts newcomers at random, and puts a random cost on every change. So it disturbs little, and cycles break.
- It then spends what is left on raises. That cannot block it, and its students stop wanting to leave.
- If raises alone would leave it without the money to block, it gives those and takes nobody.
"""

from matchcli.engine.search.contracts import UNMATCHED
from matchcli.engine.search.local.budget_only.best_roster import best_utility, best_value, may_be_blocked
from matchcli.engine.search.local.budget_only.moves import GAINED_A_RIVAL, enqueue, move, random_share
from matchcli.engine.search.local.budget_only.records import FULL_VALUE, NONE, SearchState

_RAISE_JITTER = 0.05
_SWITCHING_COST_PER_TARGET = 1.4
_UNPLACED_SHARE = 0.33  # of the switching cost, for taking a student who has no place or for letting one go
_UNPLACED_DISCOUNT = 0.6


def respond(search: SearchState, number: int, tolerated: int) -> None:
    """Certify the college, or let it move if it can reach more than `tolerated`."""
    counters = search.counters[0]
    counters.steps += 1
    if not may_be_blocked(search, number, tolerated):
        return
    # With no tolerance, a discounted gain already shows that it is blocked.
    exact = tolerated == search.colleges[number].utility
    is_noisy_gain = exact and _choose_with_noise(search, number, 1.0)
    if not is_noisy_gain and best_utility(search, number, tolerated) == tolerated:
        return
    if not is_noisy_gain:
        _choose_taken(search)
        is_noisy_gain = not exact and _choose_with_noise(search, number, 1.0)
    if counters.has_raises and _settle_by_raises(search, number, tolerated):
        return
    if not is_noisy_gain:
        if random_share(counters) >= counters.forced_move_rate:
            enqueue(search, number, GAINED_A_RIVAL)
            return
        _choose_with_noise(search, number, 0.0)
    if counters.has_raises:
        if random_share(counters) < counters.forced_raise_rate:
            _force_raise(search, number)
        _give_raises(search, number, False)
    _adopt(search, number, False)


def _choose_with_noise(search: SearchState, number: int, strength: float) -> bool:
    """Choose the best roster once every change has a cost. Returns whether it beats the present one; a tie does not."""
    counters, college = search.counters[0], search.colleges[number]
    if college.must_be_exact:
        strength = 0.0
    switching_cost, goal = strength * random_share(counters) * _highest_switching_cost(search, number), 1
    for index in range(counters.items):
        item = search.items[index]
        item.value = item.utility * FULL_VALUE
        if item.own:
            item.value += int(switching_cost * _UNPLACED_SHARE)
            goal += item.value
        else:
            placed = search.students[search.contracts[item.contract].student].holds != UNMATCHED
            share = 1.0 if placed else _UNPLACED_SHARE
            highest_discount = FULL_VALUE * strength * counters.discount * (1.0 if placed else _UNPLACED_DISCOUNT)
            discount = int(highest_discount * random_share(counters))
            item.value -= 1 + item.utility * discount + int(switching_cost * share)
    counters.work += counters.items
    if best_value(search, number, goal, 1) < 0:
        return False
    _choose_taken(search)
    return True


def _highest_switching_cost(search: SearchState, number: int) -> float:
    """The most that taking a student from another college may be made to cost, in the unit of the items' values.

    Best responses set it as a share of an average student's utility, and the descent by the gain that it tolerates.
    """
    counters, students = search.counters[0], 0
    for index in range(counters.items):
        students += search.items[index].own
    return (
        FULL_VALUE
        * search.colleges[number].utility
        * (_SWITCHING_COST_PER_TARGET * counters.target + counters.switching_cost / max(students, 1))
    )


def _choose_taken(search: SearchState) -> None:
    for index in range(search.counters[0].items):
        search.items[index].chosen = search.items[index].taken


def _settle_by_raises(search: SearchState, number: int, tolerated: int) -> bool:
    """Give raises if they alone leave the college unblocked. Returns whether they did."""
    if _give_raises(search, number, True) and best_utility(search, number, tolerated) == tolerated:
        _adopt(search, number, True)
        return True
    for index in range(search.counters[0].items):
        item = search.items[index]
        if item.own:
            item.contract = search.students[search.contracts[item.contract].student].holds
            item.wage = search.contracts[item.contract].wage
    return False


def _give_raises(search: SearchState, number: int, present: bool) -> bool:
    """Spend the spare money of the present roster, or of the chosen one, on raises. Returns whether it gave any."""
    counters, items, contracts, given = search.counters[0], search.items, search.contracts, False
    spare = search.colleges[number].budget
    for index in range(counters.items):
        if items[index].own if present else items[index].chosen:
            spare -= items[index].wage
    while True:
        first, most_urgent = NONE, -1.0
        for index in range(counters.items):
            item = items[index]
            dearer = contracts[item.contract].dearer
            if (
                dearer != NONE
                and (item.own if present else item.chosen)
                and contracts[dearer].wage - item.wage <= spare
            ):
                urgency = _urgency(search, item.contract)
                if urgency > most_urgent:
                    first, most_urgent = index, urgency
        counters.work += 3 + counters.items // 2
        if first == NONE:
            return given
        spare -= _raise(search, first)
        given = True


def _raise(search: SearchState, index: int) -> int:
    """Move this item up to its next wage. Returns what that costs."""
    item = search.items[index]
    before, item.contract = item.wage, search.contracts[item.contract].dearer
    item.wage = search.contracts[item.contract].wage
    return item.wage - before


def _urgency(search: SearchState, contract: int) -> float:
    """The priority of a raise: her utility per wage after it, doubled if it may keep her from another college."""
    dearer = search.contracts[contract].dearer
    urgency = (
        search.contracts[dearer].utility
        / search.contracts[dearer].wage
        * (1 + _RAISE_JITTER * random_share(search.counters[0]))
    )
    for x in range(dearer + 1, contract):
        other = search.contracts[x]
        certificate = search.certificates[other.college]
        if 20 * other.utility * certificate.scale > 19 * certificate.price * other.wage:
            return 2 * urgency
    return urgency


def _force_raise(search: SearchState, number: int) -> None:
    """Give a chosen student a raise, and drop others at random to pay for it.

    No college would choose that, so it reaches stable matchings that best responses never lead to.
    """
    counters, items = search.counters[0], search.items
    raised = int(random_share(counters) * counters.items)
    dearer = search.contracts[items[raised].contract].dearer
    if not items[raised].chosen or dearer == NONE or search.contracts[dearer].wage > search.colleges[number].budget:
        return
    _raise(search, raised)
    excess = -search.colleges[number].budget
    for index in range(counters.items):
        if items[index].chosen:
            excess += items[index].wage
    while excess > 0:
        index = int(random_share(counters) * counters.items)
        if index != raised and items[index].chosen:
            items[index].chosen = False
            excess -= items[index].wage


def _adopt(search: SearchState, number: int, present: bool) -> None:
    """Make the chosen roster the college's own, or only give the present one its raises."""
    counters = search.counters[0]
    counters.turn += 1
    search.colleges[number].moves += 1
    for index in range(counters.items):
        item = search.items[index]
        student = search.contracts[item.contract].student
        if item.own if present else item.chosen:
            if search.students[student].holds != item.contract:
                move(search, student, item.contract)
        elif item.own:
            move(search, student, UNMATCHED)
    enqueue(search, number, GAINED_A_RIVAL)
