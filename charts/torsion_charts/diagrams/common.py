"""Parts that several charts share: axes, boundaries, regions and the caller's beams."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from torsion_solver import Beam, InputError, Materials, chart_position, failure_boundaries
from torsion_solver.arrays import Array, Values, checked, take
from torsion_solver.beam import require_steel
from torsion_solver.materials import DEFAULT_MATERIALS

from ..assumptions import law_text
from ..figures.chart import Axis, Chart, Curve, Marks, Region, inside, until_frame
from ..figures.text import literal
from ..schedule.fields import FIELDS

Beams = Beam | Sequence[Beam] | Mapping[str, Beam] | None
Path = tuple[Array, Array]

BOUNDARIES = (("IL", r"$I_L$", "bars yield left of it"), ("It", r"$I_t$", "stirrups yield below it"))
SOURCE = "Leu & Lee (2000)"


def phi_axes(limit: float, fine_step: float | None = None) -> tuple[Axis, Axis]:
    if not 1.1 <= limit <= 10:
        raise InputError(f"phi_max must be from 1.1 to 10, not {limit:g}")
    return (
        Axis("phi_l", r"Longitudinal steel index, $\varphi_L = \eta_L/\eta_{Lb}$", 0, limit, fine_step),
        Axis("phi_t", r"Transverse steel index, $\varphi_t = \eta_t/\eta_{tb}$", 0, limit, fine_step),
    )


def several(name: str, values: float | Sequence[float]) -> list[float]:
    listed: list[float] = np.ravel(checked(name, values)).tolist()
    if not listed:
        raise InputError(f"{name} needs at least one value")
    return listed


def round_up(value: float) -> float:
    """The next round number for the end of an axis."""
    power = 10 ** np.floor(np.log10(value))
    return float(min(s for s in (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9, 10) if s * power >= value) * power)


def material_text(materials: Materials) -> str:
    return (
        rf"{literal(law_text(materials))}, $\varepsilon_{{cu}}$ = {materials.crushing_strain:g}, "
        rf"$\varepsilon_{{c0}}$ = {materials.peak_strain:g}, $E_s$ = {materials.steel_modulus / 1e3:g} GPa"
    )


def conditions(text: str, materials: Materials) -> str:
    """Constants other than the paper's are printed on the chart itself."""
    return text if materials == DEFAULT_MATERIALS else "; ".join(filter(None, [text, material_text(materials)]))


def stating(chart: Chart, materials: Materials) -> Chart:
    return replace(chart, conditions=conditions(chart.conditions, materials))


def for_their_constants(materials: Materials) -> str:
    """What a legend adds to the paper's formulas, lest they seem to be in error."""
    return ", for other constants" * (materials != DEFAULT_MATERIALS)


def boundary_paths(plane: str, a: float, n: float, materials: Materials, scale: float = 1.0) -> list[Path]:
    """IL and It on the plane `phi`, `eta` or `rho`."""
    lines = failure_boundaries(a, n, materials)
    return [(getattr(line, f"{plane}_l") * scale, getattr(line, f"{plane}_t") * scale) for line in lines]


def crossing(paths: Sequence[Path]) -> int:
    """The index of the balanced point, which both boundaries hold."""
    (x0, y0), (x1, y1) = paths
    return int(np.argmin(np.abs(np.log(x0 / x1)) + np.abs(np.log(y0 / y1))))


def boundary_curves(
    paths: Sequence[Path],
    limit: float,
    *,
    pen: str = "boundary",
    series: int = 0,
    suffix: str = "",
    legend: str | None = None,
    labelled: bool = True,
) -> list[Curve]:
    curves = []
    for (name, label, meaning), path in zip(BOUNDARIES, paths, strict=True):
        x, y = until_frame(*path, limit, limit)
        near = (x[-1], 0.93 * limit) if name == "IL" else (0.93 * limit, y[-1])
        text = label if labelled else None
        curves.append(
            Curve(
                name + suffix, x, y, pen, series, None, text, near, legend, upright=True, meaning=f"{label}: {meaning}"
            )
        )
    return curves


def balanced_mark(paths: Sequence[Path], suffix: str = "") -> Marks:
    (x, y), middle = paths[0], crossing(paths)
    return Marks("balanced point" + suffix, x[[middle]], y[[middle]], "balanced", legend="balanced point")


def mode_regions(paths: Sequence[Path], limit: float, clear: bool = True) -> tuple[Region, ...]:
    middle = crossing(paths)
    bars, stirrups = (np.minimum(np.column_stack(path), limit) for path in paths)
    x, y = bars[middle]
    right, top = (0.55 * limit + 0.45 * x), (0.55 * limit + 0.45 * y)
    outlines = (
        ([[(0, 0)], bars[:middle], stirrups[middle::-1]], (0.56 * x, 0.56 * y)),
        ([bars[:middle], stirrups[middle:], [(limit, 0)]], (min(right, 0.88 * limit), 0.4 * y)),
        ([stirrups[:middle], bars[middle:], [(0, limit)]], (0.4 * x, min(top, 0.88 * limit))),
        ([bars[middle:][::-1], stirrups[middle:], [(limit, limit)]], (right, top)),
    )
    regions = []
    for mode, (parts, near) in enumerate(outlines, start=1):
        points = np.vstack(parts)
        regions.append(Region(mode, points[:, 0], points[:, 1], near, clear))
    return tuple(regions)


def phi_position(materials: Materials) -> Callable[[Beam], Path]:
    def locate(beam: Beam) -> Path:
        position = chart_position(beam, materials)
        return position.phi_l, position.phi_t

    return locate


def short_name(name: str, most: int = 28) -> str:
    """A user's name, ready to draw."""
    return literal(name if len(name) <= most else name[: most - 1] + "…")


def warn_of_units(**values: Values) -> None:
    """Of fields as a schedule names them. A chart for fy = 60 looks like any other."""
    for name, value in values.items():
        field, unit = FIELDS[name], "MPa" if FIELDS[name].kind == "stress" else "mm"
        if not field.low <= (number := np.asarray(value).item()) <= field.high:
            warnings.warn(f"{name} = {number:g} is taken to be in {unit}, which is not plausible", stacklevel=3)


def named_beams(beams: Beams) -> list[tuple[str, Beam]]:
    """Those that are not in a mapping have empty names."""
    listed = beams if isinstance(beams, list | tuple) else [] if beams is None else [beams]
    named = beams.items() if isinstance(beams, Mapping) else [("", own) for own in listed]
    found = [(str(name), own) for name, own in named if isinstance(own, Beam)]
    if len(found) < len(named):
        raise InputError("beams must be a Beam, a list of them, or a mapping of names to them")
    return found


def single_beams(beams: Beams) -> list[tuple[str, Beam]]:
    """Each beam by itself, with its name if it has one."""
    return [(name, take(beam, index)) for name, beam in named_beams(beams) for index in np.ndindex(beam.shape)]


def with_beams(chart: Chart, beams: Beams, locate: Callable[[Beam], Path]) -> Chart:
    if beams is None:
        return chart
    names: list[str] = []
    xs, ys = [np.empty(0)], [np.empty(0)]
    for name, beam in named_beams(beams):
        require_steel(beam)
        x, y = (np.ravel(values) for values in locate(beam))
        names += [name] * x.size
        xs.append(x)
        ys.append(y)
    return with_points(chart, names, np.concatenate(xs), np.concatenate(ys), "beams")


def with_points(chart: Chart, names: Sequence[str], x: Array, y: Array, legend: str) -> Chart:
    """Mark a user's points. Those beyond the frame are counted in the legend and named in a warning."""
    shown = inside(x, y, chart.x, chart.y)
    if not shown.all():
        beyond = [names[k] or f"number {k + 1}" for k in np.flatnonzero(~shown).tolist()]
        more = " and more" if len(beyond) > 8 else ""
        warnings.warn(f"beyond the frame of the chart: {', '.join(beyond[:8])}{more}", stacklevel=2)
        legend += f" ({len(beyond)} beyond the frame)"
    labels = [names[k] for k in np.flatnonzero(shown).tolist()]
    if len(labels) > 60 or not any(labels):  # so many names would bury the chart
        labels = []
    short = tuple(map(short_name, labels))
    return replace(chart, marks=(*chart.marks, Marks("beams", x[shown], y[shown], "beam", 0, short, legend)))
