"""Sweep the four-dimensional grid (φL, φt, a, n) in chunks."""

import itertools
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, Values, take
from .errors import InputError
from .geometry import shape_factor
from .materials import DEFAULT_MATERIALS, Materials
from .memory import free_memory
from .parallel import Progress, run_tasks, uses_local_processes, worker_count
from .shared_results import MemoryFiles, memory_files
from .truss.closed_forms import balanced_point
from .truss.equations import Problem
from .truss.normalised import checked_point
from .truss.solve import solve

CHUNK_POINTS = 24_000  # solved together: few enough to stay in cache
TASK_POINTS = 262_144  # sent to a worker together
SERIAL_POINTS = 3_000_000  # fewer than this are solved before a pool could start

Box = tuple[slice, ...]
_TYPES = (np.float64, np.float64, np.float64, np.int8)


@dataclass(frozen=True, eq=False)
class SweepResult:
    """The four axes, and results with one dimension for each, in this order.

    Attributes
    ----------
    phi_l, phi_t, a, n
        The axes.
    phi_s
        Strength over the balanced strength.
    alpha_deg
        The strut angle, in degrees.
    thickness_ratio
        td pc/Ac.
    mode
        1 to 4; see `Mode`.

    Examples
    --------
    >>> sweep([0.5, 1], [0.5, 1, 2], [0.6], [1.5]).phi_s.shape
    (2, 3, 1, 1)
    """

    phi_l: Array
    phi_t: Array
    a: Array
    n: Array
    phi_s: Array
    alpha_deg: Array
    thickness_ratio: Array  # td pc/Ac
    mode: Array  # 1 to 4; see `Mode`


def sweep(
    phi_l: ArrayLike,
    phi_t: ArrayLike,
    a: ArrayLike,
    n: ArrayLike,
    jobs: int | None = None,
    *,
    materials: Materials = DEFAULT_MATERIALS,
    progress: Progress | None = None,
) -> SweepResult:
    """Solve every combination of four 1-D axes. The result does not depend on `jobs`.

    Parameters
    ----------
    phi_l, phi_t
        Each steel over its balanced amount, 0 or more.
    a
        Yield strain over crushing strain: fy/700 MPa with the default constants.
    n
        Long side over short side, 1 or more.
    jobs
        How many workers, as joblib counts them. None follows `joblib.parallel_config`, or else takes every core.
    materials
        The model's constants; by default, Leu & Lee's.
    progress
        `tqdm`, or the like, for a progress bar.

    Returns
    -------
    SweepResult
        It takes 25 bytes a point.

    Examples
    --------
    >>> sweep([0.6, 1.5], [0.3, 0.5, 2.0], [0.4], [1.5]).mode[:, :, 0, 0].tolist()
    [[1, 1, 3], [2, 2, 4]]
    """
    axes = checked_axes(phi_l, phi_t, a, n)
    shape = tuple(axis.size for axis in axes)
    _check_memory(math.prod(shape))
    workers = worker_count(jobs, small=math.prod(shape) < SERIAL_POINTS)
    parts = list(boxes(shape, TASK_POINTS))
    shared = workers > 1 and len(parts) > 1 and uses_local_processes()
    with memory_files([math.prod(shape) * np.dtype(dtype).itemsize for dtype in _TYPES] * shared) as files:
        starts = [int(np.ravel_multi_index([part.start for part in box], shape)) for box in parts]
        tasks = [(cut(axes, box), materials, files, start) for box, start in zip(parts, starts, strict=True)]
        outputs = [] if files else _allocate(shape)
        for box, start, results in zip(parts, starts, run_tasks(_solve_box, tasks, workers, progress), strict=True):
            if files and results:
                files.write(start, results)
            for output, result in zip(outputs, results, strict=not files):
                output[box] = result
        return SweepResult(*axes, *(files.mapped(shape, _TYPES) if files else outputs))


def _check_memory(points: int) -> None:
    needed = points * sum(np.dtype(dtype).itemsize for dtype in _TYPES)
    if needed > 1e8 and needed > (free := free_memory()):
        raise InputError(
            f"a sweep of {points:,} points needs {needed / 1e9:,.1f} GB, and {free / 1e9:,.1f} GB is free; "
            "sweep it in parts, or stream it with the table command"
        )


def checked_axes(phi_l: ArrayLike, phi_t: ArrayLike, a: ArrayLike, n: ArrayLike) -> list[Array]:
    axes = checked_point(phi_l, phi_t, a, n)
    for name, axis in axes.items():
        if axis.ndim > 1:
            raise InputError(f"{name} must be a 1-D axis, not an array of shape {axis.shape}")
    return [np.atleast_1d(axis) for axis in axes.values()]


def boxes(shape: Sequence[int], points: int) -> Iterator[Box]:
    """Cut a grid into boxes of at most `points` points, each one a run in C order."""
    cuts = []
    for length in reversed(shape):
        pieces = max(1, math.ceil(length / max(points, 1)))
        step = max(1, math.ceil(length / pieces))
        cuts.append([slice(start, start + step) for start in range(0, length, step)])
        points //= max(length, 1)
    return itertools.product(*reversed(cuts))


def cut(axes: Sequence[Array], box: Box) -> list[Array]:
    return [axis[part] for axis, part in zip(axes, box, strict=True)]


def _allocate(shape: tuple[int, ...]) -> list[Array]:
    return [np.empty(shape, dtype) for dtype in _TYPES]


def _solve_box(axes: Sequence[Array], materials: Materials, files: MemoryFiles | None, start: int) -> list[Array]:
    """The results; or nothing, once they are written to `files`."""
    # Freeing one large block makes glibc keep freed memory, instead of fetching every temporary from the kernel.
    np.empty(2_000_000)
    outputs = _allocate(tuple(axis.size for axis in axes))
    _fill(outputs, axes, materials)
    if files:
        with suppress(OSError):  # as after setuid; the caller then writes them
            files.write(start, outputs)
            return []
    return outputs


def _fill(outputs: Sequence[Array], axes: Sequence[Array], materials: Materials) -> None:
    """All that does not depend on φL is laid out flat once, so that every operation has a long inner loop."""
    for part in boxes(outputs[0].shape[1:], CHUNK_POINTS):
        phi_t, a, n = cut(axes[1:], part)
        balanced, slab = balanced_point(a[:, None], n, materials), (phi_t.size, a.size, n.size)
        rows = min(max(CHUNK_POINTS // math.prod(slab), 1), axes[0].size)
        constants = balanced.eta_lb, phi_t[:, None, None] * balanced.eta_tb, balanced.m_xub
        eta_lb, eta_t, m_xub = (_flat(values, (rows, *slab)) for values in constants)
        strain, g = (
            _flat_unless_constant(x, (rows, *slab)) for x in (a[:, None] * materials.crushing_strain, shape_factor(n))
        )
        whole = Problem(eta_lb, eta_t, strain, strain, g, materials.crushing_strain, materials)
        for start in range(0, axes[0].size, rows):
            phi_l = np.repeat(axes[0][start : start + rows], math.prod(slab))
            problem = whole if phi_l.size == eta_t.size else take(whole, slice(phi_l.size))
            state = solve(replace(problem, eta_l=phi_l * problem.eta_l))
            results = state.torque / m_xub[: phi_l.size], state.strut_angle, state.tau, state.mode
            for output, result in zip(outputs, results, strict=True):
                output[(slice(start, start + rows), *part)] = result.reshape(-1, *slab)


def _flat(values: Array, shape: tuple[int, ...]) -> Array:
    return np.broadcast_to(values, shape).ravel()


def _flat_unless_constant(values: Array, shape: tuple[int, ...]) -> Values:
    return float(values.item()) if values.size == 1 else _flat(values, shape)
