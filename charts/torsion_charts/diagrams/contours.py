"""Strength and strut-angle contours: Leu & Lee's figures 8 and 10."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from contourpy import contour_generator

from torsion_solver import Materials, sweep
from torsion_solver.arrays import Array
from torsion_solver.truss.lines import angle_line
from torsion_solver.truss.normalised import ANGLE_LIMITS

from ..figures.chart import Chart, Curve, Point, Rank, until_frame
from . import common
from .common import SOURCE, Beams


def contour_lines(
    a: float, n: float, limit: float, step: float, materials: Materials, quantity: str = "phi_s", least: float = 0.0
) -> dict[float, list[Array]]:
    """The pieces of the contour at each multiple of `step`, where both indices are over `least`."""
    # Strength rises steeply from the axes, so the grid is finest there.
    axis = least + (limit - least) * np.linspace(0, 1, 300 + round(40 * limit)) ** 2
    values = getattr(sweep(axis, axis, [a], [n], materials=materials), quantity)[:, :, 0, 0]
    tracer = contour_generator(axis, axis, values.T, line_type="Separate")
    levels = np.round(np.arange(0.1, values.max(), step), 6).tolist()
    return {level: [np.asarray(piece) for piece in tracer.lines(level)] for level in levels}


def is_multiple(value: float, step: float) -> bool:
    return abs(value / step - round(value / step)) < 1e-6


def contour_curves(template: Curve, pieces: list[Array], ray: float, limit: float) -> list[Curve]:
    """One level's pieces. The longest takes the label, near where it crosses the ray at `ray` degrees."""
    curves = []
    for rank, piece in enumerate(sorted(pieces, key=lambda piece: -np.ptp(piece, axis=0).sum())):
        x, y = piece.T
        nearest = np.argmin(np.abs(np.degrees(np.arctan2(y, x)) - ray))
        # A stub in the corner of the frame is too short to carry a label, or to be read without one.
        if np.hypot(*np.ptp(piece, axis=0)) > 0.2 * limit:
            label = template.label if rank == 0 else None
            curves.append(replace(template, x=x, y=y, label=label, label_near=(x[nearest], y[nearest])))
    return curves


def angle_curves(
    angles: dict[float, Rank], a: float, n: float, limit: float, reach: float, materials: Materials
) -> list[Curve]:
    """Lines of equal strut angle and the two limits, labelled where the larger index is `reach`."""
    curves = []
    for angle, rank in (angles | dict.fromkeys(ANGLE_LIMITS, Rank.MAJOR)).items():
        line, is_limit = angle_line(angle, a, n, materials), angle in ANGLE_LIMITS
        x, y = until_frame(line.phi_l, line.phi_t, limit, limit)
        if not is_limit:  # all the lines meet at the origin, in a blot
            x, y = (values[np.hypot(x, y) > 0.1 * limit] for values in (x, y))
        nearest = np.argmin(np.abs(np.maximum(x, y) - reach))
        near: Point = x[nearest], y[nearest]
        pen, legend = ("angle limit", "31° and 59° limits") if is_limit else ("angle", r"strut angle $\alpha$")
        curves.append(Curve("alpha_deg", x, y, pen, 0, angle, f"{angle:g}°", near, legend, rank))
    return curves


def strength_chart(
    a: float | Sequence[float], n: float, limit: float, materials: Materials, beams: Beams = None
) -> Chart:
    x, y = common.phi_axes(limit)
    grades = common.several("a", a)
    curves: list[Curve] = []
    for series, grade in enumerate(grades):
        paths = common.boundary_paths("phi", grade, n, materials)
        legend = f"boundaries, $a$ = {grade:g}"
        curves += common.boundary_curves(
            paths, limit, series=series, suffix=f" a={grade:g}", legend=legend, labelled=series == 0
        )
        name, legend = f"phi_s a={grade:g}", rf"$\varphi_s$, $a$ = {grade:g}"
        for level, pieces in contour_lines(grade, n, limit, 0.1, materials).items():
            if level < 0.15:
                continue
            rank = Rank.MAJOR if is_multiple(level, 0.2) and level > 0.3 else Rank.MIDDLE
            template = Curve(
                name, np.empty(0), np.empty(0), "contour", series, level, f"{level:.1f}", None, legend, rank
            )
            # The first grade is labelled along the diagonal, and the others out on the arms, where they part.
            curves += contour_curves(template, pieces, _label_ray(series, level, limit), limit)
    chart = Chart(
        name="strength-contours",
        title="Strength contours",
        conditions=common.conditions(rf"Strength index $\varphi_s = T_n/T_b$; $n$ = {n:g}", materials),
        caption="The strength as a share of the balanced strength. The grades agree closely in region I and part "
        f"beyond it, so take values from the design sheet of the grade in hand. After {SOURCE}, Fig. 8.",
        x=x,
        y=y,
        curves=tuple(curves),
        marks=(common.balanced_mark(paths),),
        regions=tuple(replace(r, filled=False, clear=False) for r in common.mode_regions(paths, limit)),
    )
    return common.with_beams(chart, beams, common.phi_position(materials))


def _label_ray(series: int, level: float, limit: float) -> float:
    if series == 0:
        return 45.0
    arm = float(np.degrees(np.arctan2(0.8 * level**2, limit * (0.85 - 0.2 * ((series - 1) // 2)))))
    return arm if series % 2 else 90 - arm


def angle_chart(a: float, n: float, limit: float, materials: Materials, beams: Beams = None) -> Chart:
    x, y = common.phi_axes(limit)
    paths = common.boundary_paths("phi", a, n, materials)
    angles = dict.fromkeys((25, 35, 40, 45, 50, 55, 65), Rank.MAJOR) | dict.fromkeys((20, 70), Rank.MIDDLE)
    curves = common.boundary_curves(paths, limit)
    curves += angle_curves({float(angle): rank for angle, rank in angles.items()}, a, n, limit, 0.72, materials)
    chart = Chart(
        name="strut-angle",
        title="Strut-angle contours",
        conditions=common.conditions(f"$a$ = {a:g}, $n$ = {n:g}", materials),
        caption="The angle between the concrete struts and the axis of the beam, at failure. Keeping it between "
        f"31° and 59° limits the width of the cracks. After {SOURCE}, Fig. 10, which shows region I alone.",
        x=x,
        y=y,
        curves=tuple(curves),
        marks=(common.balanced_mark(paths),),
        regions=common.mode_regions(paths, limit, clear=False),
    )
    return common.with_beams(chart, beams, common.phi_position(materials))
