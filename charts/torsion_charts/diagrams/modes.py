"""Failure-mode diagrams: Leu & Lee's figures 2 to 6."""

from collections.abc import Sequence
from dataclasses import replace

from torsion_solver import Beam, Materials, balanced_point, solve_beam
from torsion_solver.arrays import checked
from torsion_solver.beam import centreline

from ..figures.chart import Axis, Chart, Curve, Marks
from . import common
from .common import SOURCE, Beams, Path

_READING = (
    r"Left of $I_L$ the longitudinal bars yield before the concrete crushes; below $I_t$ the stirrups do. "
    "Both just yield at the balanced point."
)


def section_modes(width: float, depth: float, fc: float, fy: float, materials: Materials, beams: Beams = None) -> Chart:
    n = float(Beam.rectangle(width, depth, fc=fc, fyl=fy, fyt=fy).aspect_ratio)
    scale = 100 * fc / fy
    paths = common.boundary_paths("rho", fy / materials.fy_per_a, n, materials, scale)
    balanced = common.balanced_mark(paths)
    limit = common.round_up(2 * balanced.x[0])

    def locate(beam: Beam) -> Path:
        # A beam of other materials stands where the same steel force would stand in this section.
        td = solve_beam(beam, materials).shear_flow_thickness
        bars = beam.longitudinal_area * beam.fyl / centreline(beam, td)[1]
        stirrups = beam.stirrup_area * beam.fyt / beam.spacing
        return bars * scale / (td * beam.fc), stirrups * scale / (td * beam.fc)

    chart = Chart(
        name="modes-section",
        title="Failure modes of one section",
        conditions=common.conditions(rf"{width:g} × {depth:g} mm, $f_c$ = {fc:g} MPa, $f_y$ = {fy:g} MPa", materials),
        caption=f"The steel ratios refer to the shear-flow zone at failure. {_READING} After {SOURCE}, Fig. 2.",
        x=Axis("rho_l_percent", r"Longitudinal steel ratio, $\rho_L = A_L/(p_0 t_d)$ (%)", 0, limit),
        y=Axis("rho_t_percent", r"Transverse steel ratio, $\rho_t = A_t/(s\,t_d)$ (%)", 0, limit),
        curves=tuple(common.boundary_curves(paths, limit)),
        marks=(balanced,),
        regions=common.mode_regions(paths, limit),
    )
    return common.with_beams(chart, beams, locate)


def eta_modes(
    a: float | Sequence[float], n: float | Sequence[float], materials: Materials, beams: Beams = None
) -> Chart:
    cases, varied, fixed = _cases(a, n)
    limit = common.round_up(1.9 * max(float(balanced_point(a, n, materials).eta_tb) for _, a, n in cases))
    curves, marks = _family("eta", cases, limit, materials, label_each=varied == "a")
    middle = common.boundary_paths("eta", *cases[len(cases) // 2][1:], materials)
    effect = "A stronger steel shrinks region I." if varied == "a" else "The shape of the section matters little."
    chart = Chart(
        name=f"modes-eta-{varied}",
        title=f"Failure modes by normalised steel ratio, for several {_WORDS[varied]}",
        conditions=common.conditions(fixed, materials),
        caption=f"These ratios remove the size of the section and the strength of the concrete. {_READING} "
        f"{effect} After {SOURCE}, Fig. {3 if varied == 'a' else 4}.",
        x=Axis("eta_l", r"Longitudinal steel, $\eta_L = A_L f_y/(A_c f_c)$", 0, limit),
        y=Axis("eta_t", r"Transverse steel, $\eta_t = A_t p_c f_y/(s A_c f_c)$", 0, limit),
        curves=curves,
        marks=marks,
        regions=tuple(replace(r, filled=False) for r in common.mode_regions(middle, limit)),
    )
    return common.with_beams(chart, beams, lambda beam: (beam.eta_l, beam.eta_t))


def phi_modes(
    a: float | Sequence[float], n: float | Sequence[float], limit: float, materials: Materials, beams: Beams = None
) -> Chart:
    cases, varied, fixed = _cases(a, n)
    x, y = common.phi_axes(limit)
    curves, marks = _family("phi", cases, limit, materials, label_each=False)
    chart = Chart(
        name=f"modes-phi-{varied}",
        title=f"Normalised failure-mode diagram, for several {_WORDS[varied]}",
        conditions=common.conditions(fixed, materials),
        caption=f"Dividing each steel ratio by its balanced value brings the boundaries together. {_READING} "
        f"The shading follows {cases[0][0]}. After {SOURCE}, Fig. {5 if varied == 'a' else 6}.",
        x=x,
        y=y,
        curves=curves,
        marks=marks[:1],
        regions=common.mode_regions(common.boundary_paths("phi", *cases[0][1:], materials), limit),
    )
    return common.with_beams(chart, beams, common.phi_position(materials))


_WORDS = {"a": "steel grades", "n": "aspect ratios"}
_Case = tuple[str, float, float]


def _cases(a: float | Sequence[float], n: float | Sequence[float]) -> tuple[list[_Case], str, str]:
    """Each curve's legend, a and n; which of the two is a list; and what is held constant."""
    grades, ratios = common.several("a", a), common.several("n", n)
    if checked("n", n).ndim == 0:
        return ([(f"$a$ = {value:g}", value, ratios[0]) for value in grades], "a", f"Aspect ratio $n$ = {ratios[0]:g}")
    if len(grades) == 1:
        fixed = rf"$a = \varepsilon_y/\varepsilon_{{cu}}$ = {grades[0]:g}"
        return [(f"$n$ = {value:g}", grades[0], value) for value in ratios], "n", fixed
    cases = [(f"$a$ = {grade:g}, $n$ = {ratio:g}", grade, ratio) for grade in grades for ratio in ratios]
    return cases, "a", "Rectangular sections"


def _family(
    plane: str, cases: list[_Case], limit: float, materials: Materials, label_each: bool
) -> tuple[tuple[Curve, ...], tuple[Marks, ...]]:
    """Curves that nearly coincide share one label, and the legend tells them apart."""
    curves: list[Curve] = []
    marks = []
    for series, (legend, a, n) in enumerate(cases):
        paths, suffix = common.boundary_paths(plane, a, n, materials), f" a={a:g} n={n:g}"
        labelled = label_each or series == 0
        curves += common.boundary_curves(
            paths, limit, pen="series", series=series, suffix=suffix, legend=legend, labelled=labelled
        )
        if label_each:
            curves[-1] = replace(curves[-1], label=f"{curves[-1].label}, {legend}")
        marks.append(common.balanced_mark(paths, suffix))
    return tuple(curves), tuple(marks)
