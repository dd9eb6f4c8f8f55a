"""What a blocked college does. Three choices make best responses settle far more often than the plain form:

- It discounts newcomers at random, and puts a random cost on every change. So it disturbs little, and cycles break.
- It then spends what is left on raises. That cannot block it, and its students stop wanting to leave.
- If raises alone would leave it without the money to block, it gives those and takes nobody.
"""

from matchcli.engine.search.contracts import HOME
from matchcli.engine.search.local.best_roster import best_utility, best_value, look
from matchcli.engine.search.local.board import NONE, WHOLE, Board
from matchcli.engine.search.local.moves import GAINED_A_RIVAL, chance, move, wake

_RAISE_JITTER = 0.05
_FRICTION_PER_AIM = 1.4
_UNPLACED_SHARE = 0.33  # of the friction, for taking a student who has no place or for letting one go
_UNPLACED_DISCOUNT = 0.6


def respond(board: Board, number: int, tolerated: int) -> None:
    """Certify the college, or let it move if it can reach more than `tolerated`."""
    run = board.run[0]
    run.steps += 1
    if not look(board, number, tolerated):
        return
    # With no tolerance, a discounted gain already shows that it is blocked.
    exact = tolerated == board.colleges[number].utility
    gentle = exact and _choose_gently(board, number, 1.0)
    if not gentle and best_utility(board, number, tolerated) == tolerated:
        return
    if not gentle:
        _choose_taken(board)
        gentle = not exact and _choose_gently(board, number, 1.0)
    if run.has_raises and _settle_by_raises(board, number, tolerated):
        return
    if not gentle:
        if chance(run) >= run.insistence:
            wake(board, number, GAINED_A_RIVAL)
            return
        _choose_gently(board, number, 0.0)
    if run.has_raises:
        if chance(run) < run.generosity:
            _force_raise(board, number)
        _give_raises(board, number, False)
    _adopt(board, number, False)


def _choose_gently(board: Board, number: int, strength: float) -> bool:
    """Choose the best roster once every change has a cost, if it beats the present one. Ties keep its own."""
    run, college = board.run[0], board.colleges[number]
    if college.exacting:
        strength = 0.0
    friction, goal = strength * chance(run) * _most_friction(board, number), 1
    for index in range(run.items):
        item = board.items[index]
        item.value = item.utility * WHOLE
        if item.own:
            item.value += int(friction * _UNPLACED_SHARE)
            goal += item.value
        else:
            placed = board.students[board.contracts[item.contract].student].holds != HOME
            share = 1.0 if placed else _UNPLACED_SHARE
            discount = int(WHOLE * strength * run.discount * (1.0 if placed else _UNPLACED_DISCOUNT) * chance(run))
            item.value -= 1 + item.utility * discount + int(friction * share)
    run.work += run.items
    if best_value(board, number, goal, 1) < 0:
        return False
    _choose_taken(board)
    return True


def _most_friction(board: Board, number: int) -> float:
    """The most that taking a student from another college may be made to cost, in the unit of the items' values.

    The hunt sets it as a share of an average student's utility, and the descent by the gain that it tolerates.
    """
    run, students = board.run[0], 0
    for index in range(run.items):
        students += board.items[index].own
    return WHOLE * board.colleges[number].utility * (_FRICTION_PER_AIM * run.aim + run.friction / max(students, 1))


def _choose_taken(board: Board) -> None:
    for index in range(board.run[0].items):
        board.items[index].chosen = board.items[index].taken


def _settle_by_raises(board: Board, number: int, tolerated: int) -> bool:
    if _give_raises(board, number, True) and best_utility(board, number, tolerated) == tolerated:
        _adopt(board, number, True)
        return True
    for index in range(board.run[0].items):
        item = board.items[index]
        if item.own:
            item.contract = board.students[board.contracts[item.contract].student].holds
            item.wage = board.contracts[item.contract].wage
    return False


def _give_raises(board: Board, number: int, present: bool) -> bool:
    """Spend the spare money of the present roster, or of the chosen one, on the most urgent raises."""
    run, items, contracts, given = board.run[0], board.items, board.contracts, False
    spare = board.colleges[number].budget
    for index in range(run.items):
        if items[index].own if present else items[index].chosen:
            spare -= items[index].wage
    while True:
        luckiest, most_urgent = NONE, -1.0
        for index in range(run.items):
            item = items[index]
            dearer = contracts[item.contract].dearer
            if (
                dearer != NONE
                and (item.own if present else item.chosen)
                and contracts[dearer].wage - item.wage <= spare
            ):
                urgency = _urgency(board, item.contract)
                if urgency > most_urgent:
                    luckiest, most_urgent = index, urgency
        run.work += 3 + run.items // 2
        if luckiest == NONE:
            return given
        spare -= _raise(board, luckiest)
        given = True


def _raise(board: Board, index: int) -> int:
    """Returns what it costs."""
    item = board.items[index]
    before, item.contract = item.wage, board.contracts[item.contract].dearer
    item.wage = board.contracts[item.contract].wage
    return item.wage - before


def _urgency(board: Board, contract: int) -> float:
    """Her worth for her pay after a raise; doubled if it takes her out of reach of a college that may want her."""
    dearer = board.contracts[contract].dearer
    urgency = (
        board.contracts[dearer].utility / board.contracts[dearer].wage * (1 + _RAISE_JITTER * chance(board.run[0]))
    )
    for x in range(dearer + 1, contract):
        other = board.contracts[x]
        certificate = board.certificates[other.college]
        if 20 * other.utility * certificate.scale > 19 * certificate.price * other.wage:
            return 2 * urgency
    return urgency


def _force_raise(board: Board, number: int) -> None:
    """Give a chosen student a raise, and drop others at random to pay for it.

    No college would choose that, so it reaches stable matchings that best responses never lead to.
    """
    run, items = board.run[0], board.items
    lucky = int(chance(run) * run.items)
    dearer = board.contracts[items[lucky].contract].dearer
    if not items[lucky].chosen or dearer == NONE or board.contracts[dearer].wage > board.colleges[number].budget:
        return
    _raise(board, lucky)
    excess = -board.colleges[number].budget
    for index in range(run.items):
        if items[index].chosen:
            excess += items[index].wage
    while excess > 0:
        index = int(chance(run) * run.items)
        if index != lucky and items[index].chosen:
            items[index].chosen = False
            excess -= items[index].wage


def _adopt(board: Board, number: int, present: bool) -> None:
    """Make the chosen roster the college's own, or only give the present one its raises."""
    run = board.run[0]
    run.turn += 1
    board.colleges[number].moves += 1
    for index in range(run.items):
        item = board.items[index]
        student = board.contracts[item.contract].student
        if item.own if present else item.chosen:
            if board.students[student].holds != item.contract:
                move(board, student, item.contract)
        elif item.own:
            move(board, student, HOME)
    wake(board, number, GAINED_A_RIVAL)
