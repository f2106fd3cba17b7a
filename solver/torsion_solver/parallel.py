"""Run independent tasks with joblib, in order."""

import warnings
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from numbers import Integral
from typing import Any, Protocol, TypeVar

from .errors import InputError

Result = TypeVar("Result")


class Progress(Protocol):
    """Passes finished tasks through, reporting on them as it likes; `tqdm` is one."""

    def __call__(self, iterable: Iterable[Any], /, *, total: int) -> Iterable[Any]: ...


def worker_count(jobs: int | None) -> int:
    """How many workers `jobs` means. None follows `joblib.parallel_config`, and is otherwise every core."""
    check_jobs(jobs)
    if jobs == 1:
        return 1
    import joblib

    if jobs is None:
        jobs = joblib.parallel.get_active_backend()[1] or -1
    return int(joblib.effective_n_jobs(jobs))


def check_jobs(jobs: int | None) -> None:
    if jobs is not None and (not isinstance(jobs, Integral) or jobs == 0):
        raise InputError(f"jobs must be a whole number of workers, or -1 for every core, not {jobs!r}")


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

    streams = parallel.get_active_backend()[0].supports_return_generator
    pool = Parallel(n_jobs=workers, return_as="generator" if streams else "list", batch_size=1, max_nbytes=None)
    results = pool(delayed(function)(*task) for task in tasks)
    try:
        for result in results:  # noqa: UP028 - `yield from` would close it outside the filter below
            yield result
    finally:
        if streams:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # joblib remarks on the tasks that an interruption cancels
                results.close()
