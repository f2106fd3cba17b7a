"""Sweep the four-dimensional grid (φL, φt, a, n) in chunks."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, Values
from .errors import InputError
from .geometry import shape_factor
from .materials import DEFAULT_MATERIALS, Materials
from .parallel import Progress, check_jobs, run_tasks, worker_count
from .truss.closed_forms import balanced_point
from .truss.equations import Problem
from .truss.normalised import checked_point
from .truss.solve import solve

CHUNK_POINTS = 16_384  # solved together: few enough to stay in cache
TASK_POINTS = 262_144  # sent to a worker together
SERIAL_POINTS = 3_000_000  # fewer than this are solved before a pool could start

Box = tuple[slice, ...]
_TYPES = (np.float64, np.float64, np.float64, np.int8)


@dataclass(frozen=True, eq=False)
class SweepResult:
    """The four axes, and results with one dimension for each, in this order."""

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

    `jobs` counts workers as joblib does; None follows `joblib.parallel_config`, or else takes every core.
    Pass `progress=tqdm` for a bar.

    >>> sweep([0.6, 1.5], [0.3, 0.5, 2.0], [0.4], [1.5]).mode[:, :, 0, 0].tolist()
    [[1, 1, 3], [2, 2, 4]]
    """
    axes = checked_axes(phi_l, phi_t, a, n)
    check_jobs(jobs)
    shape = tuple(axis.size for axis in axes)
    workers = 1 if math.prod(shape) < SERIAL_POINTS else worker_count(jobs)
    outputs = _allocate(shape)
    parts = list(boxes(shape, TASK_POINTS))
    tasks = [(cut(axes, box), materials) for box in parts]
    for box, results in zip(parts, run_tasks(_solve_box, tasks, workers, progress), strict=True):
        for output, result in zip(outputs, results, strict=True):
            output[box] = result
    return SweepResult(*axes, *outputs)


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


def _solve_box(axes: Sequence[Array], materials: Materials) -> list[Array]:
    outputs = _allocate(tuple(axis.size for axis in axes))
    _fill(outputs, axes, materials)
    return outputs


def _fill(outputs: Sequence[Array], axes: Sequence[Array], materials: Materials) -> None:
    phi_l, phi_t, a, n = axes
    balanced = balanced_point(a[:, None], n, materials)
    strain, g = np.broadcast_arrays(a[:, None] * materials.crushing_strain, shape_factor(n))
    for box in boxes(outputs[0].shape, CHUNK_POINTS):
        phi_s, alpha, tau, mode = (output[box] for output in outputs)
        shape, grade = phi_s.shape, box[2:]
        eta_l = _flat(phi_l[box[0], None, None, None] * balanced.eta_lb[grade], shape)
        eta_t = _flat(phi_t[box[1], None, None] * balanced.eta_tb[grade], shape)
        yields = _flat_unless_constant(strain[grade], shape)
        factor = _flat_unless_constant(g[grade], shape)
        state = solve(Problem(eta_l, eta_t, yields, yields, factor, materials.crushing_strain, materials))
        np.divide(state.torque.reshape(shape), balanced.m_xub[grade], out=phi_s)
        alpha[...], tau[...], mode[...] = (x.reshape(shape) for x in (state.strut_angle, state.tau, state.mode))


def _flat(values: Array, shape: tuple[int, ...]) -> Array:
    return np.broadcast_to(values, shape).ravel()


def _flat_unless_constant(values: Array, shape: tuple[int, ...]) -> Values:
    return float(values.item()) if values.size == 1 else _flat(values, shape)
