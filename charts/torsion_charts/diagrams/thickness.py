"""The thickness of the shear-flow zone, which is the least wall for which a box counts as solid."""

import numpy as np

from torsion_solver import Materials
from torsion_solver.arrays import checked

from ..figures.chart import Chart, Curve, Rank
from . import common
from .common import Beams
from .contours import contour_curves, contour_lines, is_multiple

VIEW = 2.0
_LEAST = 0.05  # nearer to an axis, every contour turns and runs along it


def thickness_chart(fy: float, n: float, limit: float, materials: Materials, beams: Beams = None) -> Chart:
    a, (x, y) = float(checked("fy", fy)) / materials.fy_per_a, common.phi_axes(limit, 0.05 if limit <= 3 else 0.1)
    paths, curves = common.boundary_paths("phi", a, n, materials), []
    for level, pieces in contour_lines(a, n, limit, 0.05, materials, "thickness_ratio", _LEAST).items():
        if level > 0.3:
            rank = Rank.MAJOR if is_multiple(level, 0.1) and level > 0.35 else Rank.MIDDLE
            empty, label, legend = np.empty(0), f"{level:.2f}", r"thickness ratio $\tau = t_d\,p_c/A_c$"
            template = Curve("thickness_ratio", empty, empty, "contour", 0, level, label, None, legend, rank)
            curves += contour_curves(template, pieces, 40, limit)
    chart = Chart(
        name=f"thickness-{fy:g}",
        title=f"Thickness of the shear-flow zone for {fy:g} MPa steel",
        conditions=common.conditions(f"$f_y$ = {fy:g} MPa, $n$ = {n:.3g}", materials),
        caption=r"Enter at the same $\varphi_L$ and $\varphi_t$ as on the design sheet. The zone is "
        r"$t_d = \tau A_c/p_c$ thick, and a box whose wall is at least that has the strength of the solid section. "
        "Where cover is lost, use the corrected section, and take the loss off the wall too. "
        "A thinner wall can be much weaker, and must be solved directly. Within the lowest contour, use its value.",
        x=x,
        y=y,
        curves=(*curves, *common.boundary_curves(paths, limit)),
        marks=(common.balanced_mark(paths),),
        regions=common.mode_regions(paths, limit, clear=False),
    )
    return common.with_beams(chart, beams, common.phi_position(materials))
