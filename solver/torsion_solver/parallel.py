"""Run independent tasks with joblib, in order."""

import signal
import sys
import threading
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, nullcontext
from numbers import Integral
from typing import Any, Protocol, TypeVar

from .errors import InputError

Result = TypeVar("Result")


class Progress(Protocol):
    """Passes finished tasks through, reporting on them as it likes; `tqdm` is one."""

    def __call__(self, iterable: Iterable[Any], /, *, total: int) -> Iterable[Any]: ...


def worker_count(jobs: int | None, small: bool = False) -> int:
    """How many workers `jobs` means. None follows `joblib.parallel_config`, and is otherwise every core.

    A `small` job would be done before a pool could start, so it gets one.
    """
    if jobs is not None and (not isinstance(jobs, Integral) or jobs == 0):
        raise InputError(f"jobs must be a whole number of workers, or -1 for every core, not {jobs!r}")
    if jobs == 1 or small:
        return 1
    import joblib

    if jobs is None:
        jobs = joblib.parallel.get_active_backend()[1] or -1
    return int(joblib.effective_n_jobs(jobs))


def uses_local_processes() -> bool:
    """Whether joblib's own process pool is in use, and not threads or a cluster."""
    from joblib import parallel

    return isinstance(parallel.get_active_backend()[0], parallel.BACKENDS["loky"])


def _own_pool() -> Any:
    from joblib import parallel

    from .own_pool import OwnPool

    usual = parallel.get_active_backend()[0]
    return OwnPool(nesting_level=usual.nesting_level, inner_max_num_threads=usual.inner_max_num_threads)


@contextmanager
def workers_started(jobs: int | None, module: str) -> Iterator[None]:
    """Let them load a slow module while the caller does."""
    if (workers := worker_count(jobs)) == 1 or not uses_local_processes():
        yield
        return
    pool = _own_pool()
    pool.configure(workers)
    try:
        with _interrupts_held():
            pool.load(workers, module)
        yield
    except KeyboardInterrupt:
        pool.abort_everything(ensure_ready=False)  # or leaving would wait for the loading
        raise


def run_tasks(
    function: Callable[..., Result], tasks: Sequence[tuple[Any, ...]], workers: int, progress: Progress | None = None
) -> Iterator[Result]:
    """Yield `function(*task)` for each task. One worker, or one task, starts no pool."""
    if workers == 1 or len(tasks) < 2:
        results = (function(*task) for task in tasks)
    else:
        results = _in_parallel(function, tasks, workers)
    with closing(results):
        yield from progress(results, total=len(tasks)) if progress else results


def _in_parallel(
    function: Callable[..., Result], tasks: Sequence[tuple[Any, ...]], workers: int
) -> Generator[Result, None, None]:
    from joblib import Parallel, delayed, parallel

    local = uses_local_processes()
    backend = _own_pool() if local else parallel.get_active_backend()[0]
    returning = "generator" if backend.supports_return_generator else "list"
    pool = Parallel(workers, backend if local else None, returning, batch_size=1)
    results: Any = []
    try:
        with _interrupts_held() if local else nullcontext():
            results = pool(delayed(function)(*task) for task in tasks)
        for result in results:  # noqa: UP028 - `yield from` would close it outside the filter below
            yield result
    finally:
        if not isinstance(results, list):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # joblib remarks on the tasks that an interruption cancels
                results.close()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Workers that start within this block inherit the hold, which covers them until they ignore interrupts."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    from joblib.externals.loky.backend import resource_tracker as loky_tracker

    # Each of these lifts the hold as it starts, so they must be running already.
    resource_tracker.ensure_running()
    loky_tracker.ensure_running()
    with _handler_deferred(signal.SIGINT), _handler_deferred(signal.SIGTERM):
        previous = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, previous)


@contextmanager
def _handler_deferred(number: signal.Signals) -> Iterator[None]:
    """A hold binds one thread alone. Another may take the signal, and its handler would leave a worker half started."""
    handler, caught = signal.getsignal(number), []
    if not callable(handler) or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(number, lambda *arguments: caught.append(arguments))
    try:
        yield
    finally:
        signal.signal(number, handler)
        if caught:
            signal.raise_signal(number)
