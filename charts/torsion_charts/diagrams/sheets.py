"""Design sheets: everything needed to read a beam's strength for one steel grade."""

import warnings
from dataclasses import replace

import numpy as np

from torsion_solver import Beam, Materials, balanced_point
from torsion_solver.arrays import checked
from torsion_solver.fits import PSI_PER_MPA
from torsion_solver.models.calibrated import FITTED

from ..figures.chart import Chart, Curve, Note, Rank
from ..formulas import SYMBOLS
from . import common
from .common import Beams
from .contours import angle_curves, contour_curves, contour_lines, is_multiple

VIEWS = (1.2, 3.0)


def sheet_name(fy: float, limit: float) -> str:
    return f"sheet-{fy:g}-{'detail' if limit < 2 else 'full'}"


def view_showing(index: float) -> float:
    """The closest view that holds a steel index, with a margin."""
    reach = 1.03 * index
    return next((view for view in VIEWS if reach <= view), min(float(np.ceil(reach)), 10.0))


def sheet_chart(fy: float, n: float, limit: float, materials: Materials, beams: Beams = None) -> Chart:
    a, detail = float(checked("fy", fy)) / materials.fy_per_a, limit < 2
    x, y = common.phi_axes(limit, 0.02 if detail else 0.05 if limit <= 3 else 0.1)
    paths, step = common.boundary_paths("phi", a, n, materials), 0.02 if detail else 0.05
    curves = []
    for level, pieces in contour_lines(a, n, limit, step, materials).items():
        empty = np.empty(0)
        if is_multiple(level, 0.1):
            rank = Rank.MAJOR if is_multiple(level, 0.2) and (detail or level > 0.3) else Rank.MIDDLE
            legend = r"strength $\varphi_s$"
            template = Curve("phi_s", empty, empty, "contour", 0, level, f"{level:.1f}", None, legend, rank)
        else:
            legend = rf"$\varphi_s$ every {step:g}"
            template = Curve("phi_s", empty, empty, "minor contour", 0, level, None, None, legend, Rank.MINOR)
        if level >= 0.2 or (detail and template.label):
            curves += [_repeated(curve, limit) for curve in contour_curves(template, pieces, 50, limit)]
    curves.sort(key=lambda curve: curve.rank)
    angles = dict.fromkeys((40.0, 45.0, 50.0), Rank.MAJOR) | dict.fromkeys((25.0, 35.0, 55.0, 65.0), Rank.MIDDLE)
    curves += angle_curves(angles, a, n, limit, 0.78 if detail else 0.8 * limit, materials)
    curves += common.boundary_curves(paths, limit)
    point = balanced_point(a, n, materials)
    values = ", ".join(f"${symbol}$ = {getattr(point, name):.4f}" for name, symbol in SYMBOLS.items())
    chart = Chart(
        name=sheet_name(fy, limit),
        title=f"Design sheet for {fy:g} MPa steel ({fy * PSI_PER_MPA / 1e3:.0f} ksi): "
        + ("under-reinforced beams" if detail else "all failure modes"),
        conditions=common.conditions(f"$f_y$ = {fy:g} MPa, $n$ = {n:.3g}: {values}", materials),
        x=x,
        y=y,
        curves=tuple(curves),
        marks=(common.balanced_mark(paths),),
        regions=common.mode_regions(paths, limit, clear=False),
        warning=f"If $f_c$ is over {FITTED.full_strength:g} MPa or the clear cover over {FITTED.sound_cover:g} $p_c$, "
        "this sheet overestimates: correct it by the book's page on strong concrete and thick cover.",
        notes=_notes(a, n, materials),
    )
    for _, beam in common.named_beams(beams):
        warn_of_other_grades(beam, fy)
    return common.with_beams(chart, beams, common.phi_position(materials))


def warn_of_other_grades(beam: Beam, fy: float) -> None:
    if np.any(np.abs(np.array([beam.fyl, beam.fyt]) / fy - 1) > 0.1):
        warnings.warn(
            f"the plot's curves are for {fy:.0f} MPa steel, and only approximate for the other grades", stacklevel=2
        )


def _repeated(curve: Curve, limit: float) -> Curve:
    """Label both arms as well, so that the eye need not follow a contour all the way from the middle."""
    if not curve.label or not 0.25 < (curve.level or 0) < 1.05:
        return curve
    ends = (np.argmin(np.abs(values - 0.94 * limit)) for values in (curve.x, curve.y))
    middle = np.array(curve.label_near)
    places = [(curve.x[end], curve.y[end]) for end in ends]
    return replace(curve, repeat_near=tuple(p for p in places if np.hypot(*(middle - p)) > 0.2 * limit))


def _notes(a: float, n: float, materials: Materials) -> tuple[Note, ...]:
    ratios = sorted({1.0, 2.0, 3.0, 4.0, n})
    point = balanced_point(a, ratios, materials)
    rows = [["$n$", *(f"${symbol}$" for symbol in SYMBOLS.values())]]
    for row, ratio in enumerate(ratios):
        rows.append([f"{ratio:.3g}", *(f"{getattr(point, name)[row]:.4f}" for name in SYMBOLS)])
    use = (
        r"1. $\eta_L = A_L f_{yL}/(A_c f_c)$",
        r"2. $\eta_t = A_t\,p_c f_{yt}/(s A_c f_c)$",
        r"3. Enter at $\varphi_L = \eta_L/\eta_{Lb}$, $\varphi_t = \eta_t/\eta_{tb}$.",
        r"4. Read $\varphi_s$, $\alpha$ and the failure mode.",
        r"5. $T_n = \varphi_s \bar{M}_{xub}\,f_c A_c^2/p_c$",
        "$A_c$, $p_c$: area and perimeter of the outline. $A_L$: all the bars. $A_t$: one stirrup leg, at "
        "spacing $s$. $n$: long side over short side. Any consistent units.",
    )
    balanced = (
        rows,
        "Use the values for your own $n$; the curves change little with it. A circle has $n$ = 1.",
    )
    assumptions = (
        "Before the concrete crushes: I, both steels yield; II, only the stirrups; III, only the bars; IV, neither.",
        f"Softened truss model of {common.SOURCE}; {common.material_text(materials)}.",
        "Pure torsion, symmetric bars, closed stirrups; solid, or a wall of at least "
        r"$\tau A_c/p_c$ (see the thickness chart).",
        "$T_n$ is a mean strength: apply a factor. This is not a building-code check.",
    )
    return ("How to use", use), ("Balanced values", balanced), ("Modes and assumptions", assumptions)
