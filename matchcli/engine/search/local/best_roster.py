"""One college's knapsack, cut down to the few candidates that are in doubt.

At any price of money, a roster is worth the price of the budget, plus its members' profits over their price, less
the price of what it leaves unspent. So the budget's price plus all positive profits bounds every roster, and a
candidate whose profit or loss exceeds the gap to the goal is certainly in or out. The rest are flipped, cheapest
first, in a list of undominated states. That is exact at any price, and fast at the price of the LP relaxation.
"""

from matchcli.engine.search.local.board import NONE, WHOLE, Board, Certificate, State
from matchcli.engine.search.local.moves import renewed_certificate

_STATES_PER_SLOT = 50  # a knapsack gives up after so many states for each that its list has room for


def look(board: Board, number: int, tolerated: int) -> bool:
    """Gather the candidates, and certify the college as if it could reach no more than `tolerated`.

    Returns False if the bound already shows that to be so.
    """
    count = _gather(board, number)
    certificate, items, budget = renewed_certificate(board, number), board.items, board.colleges[number].budget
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
    certificate.price, certificate.scale, certificate.unsure = price, scale, False
    certificate.reachable = min(tolerated, bound // scale)
    certificate.safe_loss = max(0, bound - (certificate.reachable + 1) * scale + 1)
    if bound // scale <= tolerated:
        return False
    _drop_hopeless(board, count, price, scale, bound - (board.colleges[number].utility + 1) * scale)
    return True


def _gather(board: Board, number: int) -> int:
    """Its own contracts, and each outsider's cheapest that she prefers to her own."""
    college, contracts, students, items = board.colleges[number], board.contracts, board.students, board.items
    order, count = board.order, 0
    for index in range(college.first, college.end):
        x = order[index]
        contract = contracts[x]
        student = students[contract.student]
        if x >= student.wishes_end:
            if x != student.holds:
                continue
        elif contract.cheaper != NONE and (contract.cheaper < student.wishes_end or contract.cheaper == student.holds):
            continue
        item = items[count]
        item.contract, item.wage, item.utility = x, contract.wage, contract.utility
        item.own = x == student.holds
        count += 1
    board.run[0].work += 10 + (college.end - college.first) // 6 + count // 2
    return count


def _drop_hopeless(board: Board, count: int, price: int, scale: int, gap: int) -> None:
    items, kept = board.items, 0
    for index in range(count):
        item = items[index]
        if item.own or price * item.wage - item.utility * scale <= gap:
            target = items[kept]
            target.contract, target.wage, target.utility, target.own = item.contract, item.wage, item.utility, item.own
            kept += 1
    board.run[0].items = kept


def best_utility(board: Board, number: int, floor: int) -> int:
    """The most that the college can reach, or `floor` if that is no less. A better roster is left `taken`."""
    for index in range(board.run[0].items):
        board.items[index].value = board.items[index].utility * WHOLE
    return max(floor, best_value(board, number, (floor + 1) * WHOLE, WHOLE) // WHOLE)


def best_value(board: Board, number: int, goal: int, grain: int) -> int:
    """The highest sum of the items' values, which are multiples of `grain`, if it reaches the goal; or else -1."""
    run, items, keys, certificate = board.run[0], board.items, board.keys, board.certificates[number]
    price, scale, count = certificate.price * WHOLE, certificate.scale, run.items
    first = board.states[0]
    first.left, first.allowed, first.loss, first.trail = board.colleges[number].budget, run.max_size, 0, NONE
    bound = price * first.left
    for index in range(count):
        item = items[index]
        profit = item.value * scale - price * item.wage
        item.taken = profit > 0
        if profit > 0:
            bound += profit
            first.left -= item.wage
            if run.max_size and not item.own:
                first.allowed -= 1
    gap, doubtful, run.dearest = bound - goal * scale, 0, 1
    for index in range(count):
        cost = abs(items[index].value * scale - price * items[index].wage)
        if cost <= gap:
            keys[doubtful] = cost * count + index
            doubtful += 1
            run.dearest = max(run.dearest, items[index].wage)
    _sort(keys, doubtful)
    run.work += 10 + count + 2 * doubtful
    loss = _least_loss(board, certificate, doubtful, gap, scale * grain)
    return -1 if loss < 0 else (bound - loss) // scale


def _sort(keys: list[int], count: int) -> None:
    """Shell's method, which needs no memory."""
    stride = count
    while stride > 1:
        stride = stride // 3 if stride > 8 else 1
        for index in range(stride, count):
            key = keys[index]
            while index >= stride and keys[index - stride] > key:
                keys[index] = keys[index - stride]
                index -= stride
            keys[index] = key


def _least_loss(board: Board, certificate: Certificate, doubtful: int, gap: int, grain: int) -> int:
    """Flip `taken` to the feasible choice that falls least below the bound, if that is at most `gap`; or else -1."""
    run, states, half = board.run[0], board.states, len(board.states) // 2
    price, least, trail = certificate.price * WHOLE, -1, NONE
    source, size, effort, run.trails = 0, 1, _STATES_PER_SLOT * half, 0
    for flip in range(doubtful + 1):
        for index in range(source, source + size):
            state = states[index]
            if state.left >= 0 and state.allowed >= 0 and state.loss + price * state.left <= gap:
                least, trail = state.loss + price * state.left, state.trail
                gap = least - grain
        if flip == doubtful or size == 0 or board.keys[flip] // run.items > gap:
            break
        effort -= size
        if effort < 0 or 2 * size > half or run.trails + 2 * size > len(board.trails):
            certificate.unsure = True
            break
        run.work += 2 + size
        source, size = half - source, _extend(board, source, size, board.keys[flip], gap, price)
    while trail != NONE:
        item = board.items[board.trails[trail]]
        item.taken, trail = not item.taken, board.trails[trail + 1]
    return least


def _extend(board: Board, source: int, size: int, key: int, gap: int, price: int) -> int:
    """Merge the states, with and without this flip, into the other half of the list. Returns how many there are.

    They are in falling order of newcomers allowed and then of money left. With the same newcomers allowed, a state
    is dominated by an earlier one that is worth as much.
    """
    run, states = board.run[0], board.states
    cost, index = key // run.items, key % run.items
    item = board.items[index]
    sign = 1 if item.taken else -1
    freed, regained = sign * item.wage, sign if run.max_size and not item.own else 0
    rate = cost // run.dearest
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
            board.trails[run.trails], board.trails[run.trails + 1] = index, state.trail
            new.trail = run.trails
            run.trails += 2
        count += 1
    return count


def _comes_first(state: State, regained: int, freed: int, other: State) -> bool:
    if state.allowed + regained != other.allowed:
        return state.allowed + regained > other.allowed
    return state.left + freed > other.left
