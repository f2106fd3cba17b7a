"""A joblib backend with worker processes of its own.

joblib keeps one pool for the whole process. Asking for it with other arguments, or another number of workers, waits
until that pool is idle, which it never is inside the caller's own `Parallel(return_as="generator")` loop.
"""

import os
import signal
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from typing import Any

from joblib.externals.loky import ProcessPoolExecutor
from joblib.parallel import ParallelBackendBase

_IDLE_SECONDS = 300  # then the workers leave, and are started again if they are needed
_pools: dict[tuple[Any, ...], Any] = {}  # kept from one call to the next


class OwnPool(ParallelBackendBase):  # type: ignore[misc]
    supports_retrieve_callback = supports_inner_max_num_threads = True

    def effective_n_jobs(self, n_jobs: int) -> int:
        return n_jobs

    def submit(self, func: Callable[[], Any], callback: Callable[[Any], None]) -> Any:
        future = self._workers.submit(func)
        future.add_done_callback(callback)
        return future

    def retrieve_result_callback(self, future: Any) -> Any:
        return future.result()

    def configure(self, n_jobs: int = 1, parallel: Any = None, **_: Any) -> int:
        environment = self._prepare_worker_env(n_jobs=n_jobs)
        self.parallel, self._key = parallel, (os.getpid(), n_jobs, *sorted(environment.items()))
        if not _is_sound(_pools.get(self._key)):
            _pools[self._key] = ProcessPoolExecutor(
                n_jobs, timeout=_IDLE_SECONDS, initializer=_ignore_interrupts, env=environment
            )
        self._workers = _pools[self._key]
        return n_jobs

    def abort_everything(self, ensure_ready: bool = True) -> None:
        _pools.pop(self._key, None)
        self._workers.shutdown(kill_workers=True)
        if ensure_ready:
            self.configure(self.parallel.n_jobs, self.parallel)


def _is_sound(pool: Any) -> bool:
    """A worker may have been killed while it was idle."""
    try:
        return pool is not None and bool(pool.submit(int))
    except (BrokenExecutor, RuntimeError):
        return False


def _ignore_interrupts() -> None:
    """Ctrl-C reaches every process of a terminal. Only the caller should act on it; it then stops the workers."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
