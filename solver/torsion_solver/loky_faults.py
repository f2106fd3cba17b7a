"""Two races in loky's executor, mended through its private parts. `test_own_pool` forces each."""

import os
import queue
from functools import partial
from multiprocessing.connection import wait
from typing import Any


def mend(executor: Any) -> None:
    """Call this before the first task."""
    executor._work_ids = _WaitingIds(executor._pending_work_items)
    if os.name == "posix":  # Windows sends each result as one message
        results = executor._result_queue._reader
        results._recv = partial(results._recv, read=partial(_read_unless_killed, executor._processes))


class _WaitingIds(queue.Queue[int]):
    """The tasks not yet handed to a worker. loky forgets them when it is stopped, and then looks them up by these."""

    def __init__(self, pending: dict[int, Any]) -> None:
        super().__init__()
        self._pending = pending

    def get(self, block: bool = True, timeout: float | None = None) -> int:
        while (work_id := super().get(block, timeout)) not in self._pending:
            pass
        return work_id


def _read_unless_killed(workers: dict[int, Any], pipe: int, size: int) -> bytes:
    """loky would wait for ever, and past Ctrl-C, for the rest of a result whose worker was killed as it sent it."""
    if pipe not in wait([pipe, *(worker.sentinel for worker in list(workers.values()))]):
        raise EOFError("a worker was killed as it sent its result")
    return os.read(pipe, size)
