"""The lookup tables as CSV, produced piece by piece so that memory does not grow with the grid."""

import itertools
import math
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from torsion_solver import InputError, Materials, balanced_point, mode_names, sweep
from torsion_solver.arrays import Array
from torsion_solver.grid import boxes, cut
from torsion_solver.parallel import Progress, run_tasks, worker_count
from torsion_solver.truss.lines import yield_limits

from ..settings import Settings

COLUMNS = {"phi_s": "%.6f", "alpha_deg": "%.3f", "mode": "%s", "thickness_ratio": "%.5f"}
STANDARD_COLUMNS = ("phi_s", "alpha_deg", "mode")
MOST_POINTS = 5_000_000_000
_PIECE = 50_000  # rows formatted together
_SERIAL_ROWS = 1_000_000


@dataclass(frozen=True)
class Dialect:
    delimiter: str = ","
    decimal_comma: bool = False

    def encode(self, text: str) -> bytes:
        """From commas and decimal points; the tables hold no other punctuation."""
        return text.translate({ord(","): self.delimiter, ord("."): "," if self.decimal_comma else "."}).encode()


PLAIN = Dialect()


def grid_points(settings: Settings) -> int:
    return math.prod(map(len, (settings.a, settings.n, settings.phi_l, settings.phi_t)))


def check_csv_size(points: int, least_bytes_each: int, out: Path | None) -> None:
    """Refuse at once a table that could never be finished."""
    size = points * least_bytes_each
    if points > MOST_POINTS:
        raise InputError(f"the grid has {points:,} points, over {size / 1e9:,.0f} GB; the limit is {MOST_POINTS:,}")
    if out and (out.is_file() or not out.exists()):
        free = shutil.disk_usage(next(path for path in out.absolute().parents if path.exists())).free
        if size > free:
            raise InputError(f"{points:,} points need over {size / 1e9:,.1f} GB, and {free / 1e9:,.1f} GB are free")


def strength_csv(
    settings: Settings,
    columns: Sequence[str] = STANDARD_COLUMNS,
    dialect: Dialect = Dialect(),
    matrix: bool = False,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> Iterator[bytes]:
    """One row for each point; or, as a matrix, one row for each φL and one column for each φt."""
    axes = [np.array(axis) for axis in (settings.a, settings.n, settings.phi_l, settings.phi_t)]
    headings = ["a", "n", "phi_l", *(_labels(axes[3]) if matrix else ["phi_t", *columns])]
    yield dialect.encode(",".join(headings) + "\n")
    parts = boxes([axis.size for axis in axes], max(_PIECE, axes[3].size) if matrix else _PIECE)
    tasks = [(cut(axes, box), columns, dialect, matrix, settings.materials) for box in parts]
    workers = worker_count(jobs, small=grid_points(settings) < _SERIAL_ROWS)
    # A few tasks at a time: workers do not wait for a slow reader, and their results would pile up.
    wave = 8 * workers
    waves = (run_tasks(_strength_rows, tasks[start : start + wave], workers) for start in range(0, len(tasks), wave))
    pieces = (piece for own in waves for piece in own)
    yield from progress(pieces, total=len(tasks)) if progress else pieces


def _strength_rows(
    axes: Sequence[Array], columns: Sequence[str], dialect: Dialect, matrix: bool, materials: Materials
) -> bytes:
    a, n, phi_l, phi_t = axes
    result = sweep(phi_l, phi_t, a, n, jobs=1, materials=materials)
    values = [getattr(result, name).transpose(2, 3, 0, 1) for name in columns]
    values = [mode_names(v) if name == "mode" else v for name, v in zip(columns, values, strict=True)]
    keys = map(",".join, itertools.product(*map(_labels, axes[:3] if matrix else axes)))
    if matrix:
        formats, values = [COLUMNS[columns[0]]] * phi_t.size, list(values[0].reshape(-1, phi_t.size).T)
    else:
        formats = [COLUMNS[name] for name in columns]
    line = ",".join(["%s", *formats]) + "\n"
    return dialect.encode("".join(map(line.__mod__, zip(keys, *(v.ravel().tolist() for v in values), strict=True))))


def balanced_csv(settings: Settings, dialect: Dialect = PLAIN) -> Iterator[bytes]:
    yield dialect.encode("fy_MPa,a,n,eta_lb,eta_tb,m_xub\n")
    for a in settings.a:
        point, fy = balanced_point(a, settings.n, settings.materials), a * settings.materials.fy_per_a
        rows = zip(settings.n, point.eta_lb, point.eta_tb, point.m_xub, strict=True)
        yield dialect.encode(
            "".join(f"{fy:.10g},{a:.10g}," + "{:.10g},{:.8f},{:.8f},{:.8f}\n".format(*r) for r in rows)
        )


def boundary_axis(settings: Settings) -> Array:
    return np.union1d(settings.phi_l, settings.phi_t)


def boundaries_csv(settings: Settings, dialect: Dialect = PLAIN) -> Iterator[bytes]:
    """The bars yield up to phi_l_limit where φt = phi; the stirrups up to phi_t_limit where φL = phi."""
    yield dialect.encode("a,n,phi,phi_l_limit,phi_t_limit\n")
    axes = [np.array(settings.a), np.array(settings.n), boundary_axis(settings)]
    for box in boxes([axis.size for axis in axes], _PIECE):
        a, n, phi = (grid.ravel() for grid in np.meshgrid(*cut(axes, box), indexing="ij"))
        rows = zip(a, n, phi, *yield_limits(phi, a, n, settings.materials), strict=True)
        yield dialect.encode("".join("{:.10g},{:.10g},{:.10g},{:.6f},{:.6f}\n".format(*row) for row in rows))


def _labels(axis: Array) -> list[str]:
    return [f"{value:.10g}" for value in axis.tolist()]
