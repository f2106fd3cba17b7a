"""Turn Ctrl-C and `kill` into one interruption, wherever they find the program."""

import _thread
import signal
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

TIDYING_SECONDS = 3  # a second Ctrl-C within this time would only break off the putting back of files


class _Interrupted(KeyboardInterrupt):
    """If a plain one passes through `exec`, as in making a dataclass, Python later kills itself with the signal."""


@contextmanager
def interruptible() -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    deaf_until = 0.0
    usual_hook, callers_imports = sys.unraisablehook, _imports_under_way()

    def interrupt(*_: Any) -> None:
        nonlocal deaf_until
        if time.monotonic() < deaf_until:
            return
        if _imports_under_way() > callers_imports:  # a compiled module that is left half loaded can abort Python
            return ask_again()
        deaf_until = time.monotonic() + TIDYING_SECONDS
        raise _Interrupted

    def ask_again() -> None:
        again = threading.Timer(0.05, _thread.interrupt_main, [signal.SIGTERM])
        restoring.callback(again.cancel)
        again.start()

    def recover(lost: Any) -> None:
        """Python cannot raise out of a finaliser; it would print a traceback and carry on."""
        nonlocal deaf_until
        if isinstance(lost.exc_value, _Interrupted):
            deaf_until = 0.0
            ask_again()
        else:
            usual_hook(lost)

    with ExitStack() as restoring:
        restoring.callback(signal.signal, signal.SIGTERM, signal.signal(signal.SIGTERM, interrupt))
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:  # a job in the background ignores it
            restoring.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, interrupt))
        restoring.callback(setattr, sys, "unraisablehook", usual_hook)
        sys.unraisablehook = recover
        yield


def _imports_under_way() -> int:
    stack = traceback.walk_stack(sys._getframe())
    return sum("importlib._bootstrap" in frame.f_code.co_filename for frame, _ in stack)
