"""One college's knapsack, cut down to the few candidates that are in doubt.

At any price of money, a roster is worth the price of the budget, plus its members' profits over their price, less
the price of what it leaves unspent. So the budget's price plus all positive profits bounds every roster, and a
candidate whose profit or loss exceeds the gap to the goal is certainly in or out. The rest are flipped, cheapest
first, in a list of undominated states. That is exact at any price, and fast at the price of the LP relaxation.
"""

from matchcli.engine.search.local.budget_only.moves import renewed_certificate
from matchcli.engine.search.local.budget_only.records import FULL_VALUE, NONE, Certificate, KnapsackState, SearchState

_STATES_PER_SLOT = 50  # a knapsack gives up after so many states for each that its list has room for


def may_be_blocked(search: SearchState, number: int, tolerated: int) -> bool:
    """Gather the candidates, and certify the college as if it could reach no more than `tolerated`.

    Returns False if the bound already shows that to be so.
    """
    count = _gather(search, number)
    certificate, items, budget = renewed_certificate(search, number), search.items, search.colleges[number].budget
    room, price, scale = budget, 0, 1
    for index in range(count):
        room -= items[index].wage
        if room < 0:
            price, scale = items[index].utility, items[index].wage
            break
    bound = price * budget
    for index in range(count):
        profit = items[index].utility * scale - price * items[index].wage
        if profit > 0:
            bound += profit
    certificate.price, certificate.scale, certificate.is_cut_short = price, scale, False
    certificate.reachable = min(tolerated, bound // scale)
    certificate.safe_loss = max(0, bound - (certificate.reachable + 1) * scale + 1)
    if bound // scale <= tolerated:
        return False
    _drop_hopeless(search, count, price, scale, bound - (search.colleges[number].utility + 1) * scale)
    return True


def _gather(search: SearchState, number: int) -> int:
    """Fill the items with the college's own contracts, and each outsider's cheapest preferred one. Returns how many."""
    college, contracts, students, items = search.colleges[number], search.contracts, search.students, search.items
    order, count = search.order, 0
    for index in range(college.first, college.end):
        x = order[index]
        contract = contracts[x]
        student = students[contract.student]
        if x >= student.preferred_end:
            if x != student.holds:
                continue
        elif contract.cheaper != NONE and (
            contract.cheaper < student.preferred_end or contract.cheaper == student.holds
        ):
            continue
        item = items[count]
        item.contract, item.wage, item.utility = x, contract.wage, contract.utility
        item.own = x == student.holds
        count += 1
    search.counters[0].work += 10 + (college.end - college.first) // 6 + count // 2
    return count


def _drop_hopeless(search: SearchState, count: int, price: int, scale: int, gap: int) -> None:
    items, kept = search.items, 0
    for index in range(count):
        item = items[index]
        if item.own or price * item.wage - item.utility * scale <= gap:
            target = items[kept]
            target.contract, target.wage, target.utility, target.own = item.contract, item.wage, item.utility, item.own
            kept += 1
    search.counters[0].items = kept


def best_utility(search: SearchState, number: int, floor: int) -> int:
    """The most that the college can reach, or `floor` if that is no less. A better roster is left `taken`."""
    for index in range(search.counters[0].items):
        search.items[index].value = search.items[index].utility * FULL_VALUE
    return max(floor, best_value(search, number, (floor + 1) * FULL_VALUE, FULL_VALUE) // FULL_VALUE)


def best_value(search: SearchState, number: int, goal: int, grain: int) -> int:
    """The highest sum of the items' values, which are multiples of `grain`, if it reaches the goal; or else -1."""
    counters, items, keys, certificate = search.counters[0], search.items, search.keys, search.certificates[number]
    price, scale, count = certificate.price * FULL_VALUE, certificate.scale, counters.items
    first = search.states[0]
    first.left, first.allowed, first.loss, first.trail = search.colleges[number].budget, counters.max_size, 0, NONE
    bound = price * first.left
    for index in range(count):
        item = items[index]
        profit = item.value * scale - price * item.wage
        item.taken = profit > 0
        if profit > 0:
            bound += profit
            first.left -= item.wage
            if counters.max_size and not item.own:
                first.allowed -= 1
    gap, doubtful, counters.dearest = bound - goal * scale, 0, 1
    for index in range(count):
        cost = abs(items[index].value * scale - price * items[index].wage)
        if cost <= gap:
            keys[doubtful] = cost * count + index
            doubtful += 1
            counters.dearest = max(counters.dearest, items[index].wage)
    _sort(keys, doubtful)
    counters.work += 10 + count + 2 * doubtful
    loss = _least_loss(search, certificate, doubtful, gap, scale * grain)
    return -1 if loss < 0 else (bound - loss) // scale


def _sort(keys: list[int], count: int) -> None:
    """Sort the first so many keys in place, by Shell's method, which needs no memory."""
    stride = count
    while stride > 1:
        stride = stride // 3 if stride > 8 else 1
        for index in range(stride, count):
            key = keys[index]
            while index >= stride and keys[index - stride] > key:
                keys[index] = keys[index - stride]
                index -= stride
            keys[index] = key


def _least_loss(search: SearchState, certificate: Certificate, doubtful: int, gap: int, grain: int) -> int:
    """Flip `taken` to the feasible choice that falls least below the bound. Returns that loss, or -1 if it exceeds
    `gap`.
    """
    counters, states, half = search.counters[0], search.states, len(search.states) // 2
    price, least, trail = certificate.price * FULL_VALUE, -1, NONE
    source, size, effort, counters.trails = 0, 1, _STATES_PER_SLOT * half, 0
    for flip in range(doubtful + 1):
        for index in range(source, source + size):
            state = states[index]
            if state.left >= 0 and state.allowed >= 0 and state.loss + price * state.left <= gap:
                least, trail = state.loss + price * state.left, state.trail
                gap = least - grain
        if flip == doubtful or size == 0 or search.keys[flip] // counters.items > gap:
            break
        effort -= size
        if effort < 0 or 2 * size > half or counters.trails + 2 * size > len(search.trails):
            certificate.is_cut_short = True
            break
        counters.work += 2 + size
        source, size = half - source, _extend(search, source, size, search.keys[flip], gap, price)
    while trail != NONE:
        item = search.items[search.trails[trail]]
        item.taken, trail = not item.taken, search.trails[trail + 1]
    return least


def _extend(search: SearchState, source: int, size: int, key: int, gap: int, price: int) -> int:
    """Merge the states, with and without this flip, into the other half of the list. Returns how many there are.

    They are in falling order of newcomers allowed and then of money left. With the same newcomers allowed, a state
    is dominated by an earlier one that is worth as much.
    """
    counters, states = search.counters[0], search.states
    cost, index = key // counters.items, key % counters.items
    item = search.items[index]
    sign = 1 if item.taken else -1
    freed, regained = sign * item.wage, sign if counters.max_size and not item.own else 0
    rate = cost // counters.dearest
    target = len(states) // 2 - source
    kept, flipped, end, count = source, source, source + size, 0
    last_allowed, last_shortfall = 0, 0
    while kept < end or flipped < end:
        flips = kept == end or (flipped < end and _comes_first(states[flipped], regained, freed, states[kept]))
        if flips:
            state = states[flipped]
            allowed, left, loss = state.allowed + regained, state.left + freed, state.loss + cost
            flipped += 1
        else:
            state = states[kept]
            allowed, left, loss = state.allowed, state.left, state.loss
            kept += 1
        shortfall = loss + price * left
        if count and allowed == last_allowed and shortfall >= last_shortfall:
            continue
        # Later flips cost no less than this one, and no less than `rate` for each unit of money that they move.
        if state.loss + cost > gap or loss + (min(rate, price) * left if left > 0 else -rate * left) > gap:
            continue
        last_allowed, last_shortfall = allowed, shortfall
        if count and states[target + count - 1].left == left and states[target + count - 1].allowed == allowed:
            count -= 1
        new = states[target + count]
        new.allowed, new.left, new.loss, new.trail = allowed, left, loss, state.trail
        if flips:
            search.trails[counters.trails], search.trails[counters.trails + 1] = index, state.trail
            new.trail = counters.trails
            counters.trails += 2
        count += 1
    return count


def _comes_first(state: KnapsackState, regained: int, freed: int, other: KnapsackState) -> bool:
    if state.allowed + regained != other.allowed:
        return state.allowed + regained > other.allowed
    return state.left + freed > other.left
