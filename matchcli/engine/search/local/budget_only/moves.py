"""Moving students, waking the colleges that a move may have blocked, and undoing both.

Every college that is not waiting has a true certificate. Colleges wait first come, first served, which settles
large markets in a few steps for each and is far better than a random order. One that lost a student has a line of
its own, and is due half a round sooner.
"""

from matchcli.engine.search.contracts import UNMATCHED
from matchcli.engine.search.local.budget_only.records import MODULUS, NONE, Certificate, Counters, SearchState

GAINED_A_RIVAL, LOST_A_STUDENT = 0, 1


def random_share(counters: Counters) -> float:
    """A random number between 0 and 1, by Lehmer's method, which is the same compiled or not."""
    counters.random = counters.random * 48271 % MODULUS
    return counters.random / MODULUS


def enqueue(search: SearchState, number: int, why: int) -> None:
    college, counters, queue = search.colleges[number], search.counters[0], search.queues[why]
    if college.waiting:
        return
    college.waiting, college.next_waiting = True, NONE
    college.due = counters.turn - why * (len(search.colleges) // 2)
    if queue.first == NONE:
        queue.first = number
    else:
        search.colleges[queue.last].next_waiting = number
    queue.last = number
    counters.waiting += 1


def next_waiting(search: SearchState) -> int:
    colleges, queue, other = search.colleges, search.queues[GAINED_A_RIVAL], search.queues[LOST_A_STUDENT]
    if queue.first == NONE or (other.first != NONE and colleges[other.first].due <= colleges[queue.first].due):
        queue = other
    number = queue.first
    queue.first, colleges[number].waiting = colleges[number].next_waiting, False
    search.counters[0].waiting -= 1
    return number


def place(search: SearchState, number: int, contract: int) -> None:
    student, contracts = search.students[number], search.contracts
    if student.holds != UNMATCHED:
        search.colleges[contracts[student.holds].college].utility -= contracts[student.holds].utility
    student.holds, student.preferred_end = contract, student.end
    if contract != UNMATCHED:
        search.colleges[contracts[contract].college].utility += contracts[contract].utility
        student.preferred_end = contracts[contract].tie_start


def move(search: SearchState, number: int, contract: int) -> None:
    """Give the student this contract, and wake the college that she leaves and those that she may now block."""
    student, contracts, counters = search.students[number], search.contracts, search.counters[0]
    before, preferred_before = student.holds, student.preferred_end
    if not student.changed:
        student.changed, student.next_changed = True, counters.changed_student
        counters.changed_student = number
    place(search, number, contract)
    if before != UNMATCHED and contract != UNMATCHED and contracts[before].college != contracts[contract].college:
        enqueue(search, contracts[before].college, LOST_A_STUDENT)
    for x in range(preferred_before, student.preferred_end):
        preferred = contracts[x]
        certificate = search.certificates[preferred.college]
        if certificate.price * preferred.wage - preferred.utility * certificate.scale < certificate.safe_loss:
            enqueue(search, preferred.college, GAINED_A_RIVAL)
    counters.work += 6


def restart(search: SearchState, share: float) -> None:
    """Start again with about this share of the starting matching, and every college waiting."""
    counters, colleges = search.counters[0], len(search.colleges)
    for number in range(len(search.students)):
        student = search.students[number]
        student.marked = student.start if random_share(counters) <= share else UNMATCHED
        place(search, number, student.marked)
    for _ in range(2 * colleges):
        enqueue(search, int(random_share(counters) * colleges), GAINED_A_RIVAL)
    for number in range(colleges):
        enqueue(search, number, GAINED_A_RIVAL)
    counters.work += len(search.students) + 2 * colleges


def renewed_certificate(search: SearchState, number: int) -> Certificate:
    """The college's certificate, to be overwritten; `undo` brings back the old one."""
    college, counters = search.colleges[number], search.counters[0]
    if not college.changed:
        college.changed, college.next_changed = True, counters.changed_college
        counters.changed_college = number
        _copy(search.certificates[number], search.certificates[len(search.colleges) + number])
    return search.certificates[number]


def mark(search: SearchState) -> int:
    """Remember this state for `undo`. Returns how many students have moved since the last mark."""
    counters, moved = search.counters[0], 0
    while counters.changed_student != NONE:
        student = search.students[counters.changed_student]
        student.marked, student.changed = student.holds, False
        counters.changed_student = student.next_changed
        moved += 1
    while counters.changed_college != NONE:
        college = search.colleges[counters.changed_college]
        college.changed = False
        counters.changed_college = college.next_changed
    return moved


def undo(search: SearchState) -> None:
    """Go back to the last mark, at which no college may have been waiting."""
    counters = search.counters[0]
    number = counters.changed_student
    while number != NONE:
        place(search, number, search.students[number].marked)
        number = search.students[number].next_changed
    number = counters.changed_college
    while number != NONE:
        _copy(search.certificates[len(search.colleges) + number], search.certificates[number])
        number = search.colleges[number].next_changed
    while counters.waiting:
        next_waiting(search)
    mark(search)


def _copy(source: Certificate, target: Certificate) -> None:
    target.reachable, target.safe_loss = source.reachable, source.safe_loss
    target.price, target.scale = source.price, source.scale
    target.is_cut_short = source.is_cut_short
