"""Ctrl-C and SIGTERM while a command runs."""

import signal
import threading
from contextlib import ExitStack

from matchcli.cli import exits


class Interrupts:
    """Handles signals. One raises KeyboardInterrupt, unless there is work to `keep`: then it only sets `stop`.

    A second Ctrl-C always raises. A second SIGTERM does not, as `timeout` and others send it twice.
    """

    def __init__(self) -> None:
        self.stop = threading.Event()
        self.keep = False
        self.exit_code: int | None = None
        self._restore = ExitStack()

    def listen(self) -> None:
        if threading.current_thread() is threading.main_thread():
            for number in exits.SIGNALS:
                self._restore.callback(signal.signal, number, signal.signal(number, self._receive))

    def close(self) -> None:
        self._restore.close()

    def _receive(self, number: int, _: object) -> None:
        is_first = self.exit_code is None
        self.exit_code = self.exit_code or exits.after_signal(number)
        self.stop.set()
        if (is_first and not self.keep) or (not is_first and number == signal.SIGINT):
            raise KeyboardInterrupt
