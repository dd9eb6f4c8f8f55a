"""Moving students, waking the colleges that a move may have blocked, and undoing both.

Every college that is not waiting has a true certificate. Colleges wait first come, first served, which settles
large markets in a few steps for each and is far better than a random order. One that lost a student has a line of
its own, and is due half a round sooner.
"""

from matchcli.engine.search.contracts import HOME
from matchcli.engine.search.local.board import MODULUS, NONE, Board, Certificate, Run

GAINED_A_RIVAL, LOST_A_STUDENT = 0, 1


def chance(run: Run) -> float:
    """A random number between 0 and 1, by Lehmer's method, which is the same compiled or not."""
    run.random = run.random * 48271 % MODULUS
    return run.random / MODULUS


def wake(board: Board, number: int, why: int) -> None:
    college, run, line = board.colleges[number], board.run[0], board.lines[why]
    if college.waiting:
        return
    college.waiting, college.next_waiting = True, NONE
    college.due = run.turn - why * (len(board.colleges) // 2)
    if line.first == NONE:
        line.first = number
    else:
        board.colleges[line.last].next_waiting = number
    line.last = number
    run.waiting += 1


def next_waiting(board: Board) -> int:
    colleges, line, other = board.colleges, board.lines[GAINED_A_RIVAL], board.lines[LOST_A_STUDENT]
    if line.first == NONE or (other.first != NONE and colleges[other.first].due <= colleges[line.first].due):
        line = other
    number = line.first
    line.first, colleges[number].waiting = colleges[number].next_waiting, False
    board.run[0].waiting -= 1
    return number


def place(board: Board, number: int, contract: int) -> None:
    student, contracts = board.students[number], board.contracts
    if student.holds != HOME:
        board.colleges[contracts[student.holds].college].utility -= contracts[student.holds].utility
    student.holds, student.wishes_end = contract, student.end
    if contract != HOME:
        board.colleges[contracts[contract].college].utility += contracts[contract].utility
        student.wishes_end = contracts[contract].tie_start


def move(board: Board, number: int, contract: int) -> None:
    """Wakes the college that she leaves, and those that she now would join, unless their certificates hold."""
    student, contracts, run = board.students[number], board.contracts, board.run[0]
    before, wished_before = student.holds, student.wishes_end
    if not student.changed:
        student.changed, student.next_changed = True, run.changed_student
        run.changed_student = number
    place(board, number, contract)
    if before != HOME and contract != HOME and contracts[before].college != contracts[contract].college:
        wake(board, contracts[before].college, LOST_A_STUDENT)
    for x in range(wished_before, student.wishes_end):
        wish = contracts[x]
        certificate = board.certificates[wish.college]
        if certificate.price * wish.wage - wish.utility * certificate.scale < certificate.safe_loss:
            wake(board, wish.college, GAINED_A_RIVAL)
    run.work += 6


def lay_out(board: Board, share: float) -> None:
    """Start again with about this share of the starting matching, and every college waiting."""
    run, colleges = board.run[0], len(board.colleges)
    for number in range(len(board.students)):
        student = board.students[number]
        student.marked = student.start if chance(run) <= share else HOME
        place(board, number, student.marked)
    for _ in range(2 * colleges):
        wake(board, int(chance(run) * colleges), GAINED_A_RIVAL)
    for number in range(colleges):
        wake(board, number, GAINED_A_RIVAL)
    run.work += len(board.students) + 2 * colleges


def renewed_certificate(board: Board, number: int) -> Certificate:
    """The college's certificate, to be overwritten; `undo` brings back the old one."""
    college, run = board.colleges[number], board.run[0]
    if not college.changed:
        college.changed, college.next_changed = True, run.changed_college
        run.changed_college = number
        _copy(board.certificates[number], board.certificates[len(board.colleges) + number])
    return board.certificates[number]


def mark(board: Board) -> int:
    """Remember this state for `undo`. Returns how many students have moved since the last mark."""
    run, moved = board.run[0], 0
    while run.changed_student != NONE:
        student = board.students[run.changed_student]
        student.marked, student.changed = student.holds, False
        run.changed_student = student.next_changed
        moved += 1
    while run.changed_college != NONE:
        college = board.colleges[run.changed_college]
        college.changed = False
        run.changed_college = college.next_changed
    return moved


def undo(board: Board) -> None:
    """Go back to the last mark, at which no college may have been waiting."""
    run = board.run[0]
    number = run.changed_student
    while number != NONE:
        place(board, number, board.students[number].marked)
        number = board.students[number].next_changed
    number = run.changed_college
    while number != NONE:
        _copy(board.certificates[len(board.colleges) + number], board.certificates[number])
        number = board.colleges[number].next_changed
    while run.waiting:
        next_waiting(board)
    mark(board)


def _copy(source: Certificate, target: Certificate) -> None:
    target.reachable, target.safe_loss = source.reachable, source.safe_loss
    target.price, target.scale = source.price, source.scale
    target.unsure = source.unsure
