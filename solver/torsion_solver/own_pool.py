"""A joblib backend with worker processes of its own.

joblib keeps one pool for the whole process. Asking for it with other arguments, or another number of workers, waits
until that pool is idle, which it never is inside the caller's own `Parallel(return_as="generator")` loop.
"""

import atexit
import gc
import os
import signal
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from importlib import import_module
from typing import Any

from joblib.externals.loky import ProcessPoolExecutor, process_executor
from joblib.parallel import ParallelBackendBase

from .loky_faults import mend

_IDLE_SECONDS = 300  # then the workers leave, and are started again if they are needed
_pools: dict[tuple[Any, ...], Any] = {}  # kept from one call to the next


class OwnPool(ParallelBackendBase):  # type: ignore[misc]
    supports_retrieve_callback = supports_inner_max_num_threads = True

    def effective_n_jobs(self, n_jobs: int) -> int:
        return n_jobs

    def submit(self, func: Callable[[], Any], callback: Callable[[Any], None]) -> Any:
        try:
            future = self._workers.submit(func)
        except RuntimeError as stopped:  # joblib submits from a callback, where this would only be logged
            future = Future()
            future.set_exception(stopped)
        future.add_done_callback(callback)
        return future

    def retrieve_result_callback(self, future: Any) -> Any:
        return future.result()

    def configure(self, n_jobs: int = 1, parallel: Any = None, **_: Any) -> int:
        environment = self._prepare_worker_env(n_jobs=n_jobs)
        self.parallel, self._key = parallel, (os.getpid(), n_jobs, *sorted(environment.items()))
        if not _is_sound(_pools.get(self._key)):
            _pools[self._key] = _new_pool(n_jobs, environment)
        self._workers = _pools[self._key]
        return n_jobs

    def load(self, n_jobs: int, module: str) -> None:
        for _ in range(n_jobs):
            self.submit(partial(_load, module), lambda _: None)

    def abort_everything(self, ensure_ready: bool = True) -> None:
        _pools.pop(self._key, None)
        self._workers.shutdown(kill_workers=True)
        if ensure_ready:
            self.configure(self.parallel.n_jobs, self.parallel)


def _new_pool(n_jobs: int, environment: dict[str, str]) -> Any:
    pool = ProcessPoolExecutor(
        n_jobs, timeout=_IDLE_SECONDS, initializer=_set_up_worker, initargs=(os.getpid(),), env=environment
    )
    mend(pool)
    return pool


def _load(module: str) -> None:
    import_module(module)


def _is_sound(pool: Any) -> bool:
    """A worker may have been killed while it was idle."""
    try:
        return pool is not None and bool(pool.submit(int))
    except RuntimeError:  # broken, or shut down
        return False


def _leave_with(caller: int) -> None:
    """A caller that is killed outright cannot stop its workers."""
    import psutil

    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(caller)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(1)
    os._exit(1)


def _set_up_worker(caller: int) -> None:
    threading.Thread(target=_leave_with, args=(caller,), daemon=True).start()
    # Ctrl-C reaches every process of a terminal. Only the caller should act on it; it then stops the workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # loky takes a growth of 300 MB for a leak, and restarts the worker. A page of pixels and a workbook are that much.
    process_executor._MAX_MEMORY_LEAK_SIZE = 2 * 10**9
    gc.set_threshold(50_000)  # figures and workbooks are many small objects, and the default scans them too often
    atexit.register(os._exit, 0)  # the caller would wait most of a second while they were freed one by one
