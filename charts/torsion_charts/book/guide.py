"""The book's pages of instruction: how to use the charts, a worked example, and the limits of the model."""

from dataclasses import dataclass, replace

import numpy as np

from torsion_solver import Materials, Mode, balanced_point, solve_beam, solve_normalised
from torsion_solver.beam import torque_scale
from torsion_solver.truss.closed_forms import BalancedPoint
from torsion_solver.truss.normalised import NormalisedResult

from ..diagrams import sheets
from ..diagrams.common import SOURCE, material_text, with_points
from ..figures.chart import Chart, Curve
from ..figures.column import Column
from ..figures.layout import framed
from ..figures.style import style_named
from ..settings import Settings
from ..specimens import B1, B1_TEST
from ..validation.headline import LEFT_OUT, TESTS, UNCORRECTED
from .sketch import draw_sketch

_NEAR_GRADE = 0.15
_NOTATION = (
    ("Symbol", "Meaning"),
    ("$A_c$, $p_c$", "area and perimeter of the outline, any void included"),
    ("$A_L$, $f_{yL}$", "area of all the longitudinal bars, and their yield strength"),
    ("$A_t$, $s$, $f_{yt}$", "area of one stirrup leg, the spacing of the stirrups, and their yield strength"),
    ("$f_c$", "cylinder strength of the concrete"),
    ("$n$, $a$", r"long side over short side; yield strain over crushing strain, $\varepsilon_y/\varepsilon_{cu}$"),
    (r"$t_d$, $\alpha$", "thickness of the shear-flow zone; angle of the struts to the axis of the beam"),
    (r"$\eta_L$, $\eta_t$", "steel ratios without dimensions"),
    (
        r"$\eta_{Lb}$, $\eta_{tb}$",
        "their values at the balanced point, where both steels yield as the concrete crushes",
    ),
    (r"$T_b$, $\bar{M}_{xub}$", r"the strength at that point, and $T_b\,p_c/(f_c A_c^2)$"),
    (r"$\varphi_L$, $\varphi_t$, $\varphi_s$", "the two steels and the strength $T_n$, each over its balanced value"),
)


def how_to_use(column: Column, settings: Settings) -> None:
    column.paragraph(
        "A cracked beam carries torque as a tube: concrete struts spiral round it within the shear-flow zone, tied "
        "by the bars and the stirrups. The charts give the torque at which the surface of those struts crushes."
    )
    draw_sketch(column, style_named(settings.style))
    column.table(_NOTATION, (28, column.width - 28))
    column.heading("To check a beam")
    for step in (
        f"1. Take the design sheet nearest to the mean yield strength, if it is within {_NEAR_GRADE:.0%}, and its "
        "balanced values for your $n$.",
        r"2. Form $\eta_L = A_L f_{yL}/(A_c f_c)$ and $\eta_t = A_t\,p_c f_{yt}/(s A_c f_c)$, "
        "each with its own yield strength.",
        r"3. Enter the sheet at $\varphi_L = \eta_L/\eta_{Lb}$ and $\varphi_t = \eta_t/\eta_{tb}$. "
        r"Read the failure mode, $\varphi_s$ and $\alpha$.",
        r"4. The nominal strength is $T_n = \varphi_s \bar{M}_{xub}\,f_c A_c^2/p_c$: "
        "in N·mm from mm and MPa, or in lb·in from inches and psi.",
        "5. Most real beams need the corrections for strong concrete and thick cover, two pages on.",
    ):
        column.paragraph(step, after=0.25)
    column.y += 2
    column.heading("To design one")
    column.paragraph(
        r"Divide the torque by your strength factor and by $T_b$ to get the $\varphi_s$ that is needed. Choose a point "
        "on that contour within region I and between the 31° and 59° lines, and work step 2 backwards for $A_L$ "
        r"and $A_t/s$. Region I ends at $\varphi_s$ = 1: beyond that, enlarge the section. With strong concrete "
        "or thick cover, do all this for the corrected section of step 5."
    )


@dataclass(frozen=True)
class Example:
    rows: list[tuple[str, str]]
    chart: Chart
    conclusion: str


def _reading(
    grade: float, sheet_n: float, materials: Materials
) -> tuple[BalancedPoint, float, float, NormalisedResult]:
    a = grade / materials.fy_per_a
    point = balanced_point(a, B1.aspect_ratio, materials)
    x, y = float(B1.eta_l / point.eta_lb), float(B1.eta_t / point.eta_tb)
    return point, x, y, solve_normalised(x, y, a, sheet_n, materials)


def _suits(grade: float, sheet_n: float, materials: Materials) -> bool:
    """Whether the sheet is near to B1, and gives its mode and strength."""
    (point, _, _, read), solved = _reading(grade, sheet_n, materials), solve_beam(B1, materials)
    error = read.phi_s * point.m_xub * torque_scale(B1) / solved.torque - 1
    return bool(abs(grade / B1.mean_fy - 1) <= _NEAR_GRADE and read.mode == solved.mode and abs(error) <= 0.01)


def solve_example(settings: Settings) -> Example:
    materials, n = settings.materials, float(B1.aspect_ratio)
    grade, sheet_n = min(settings.grades, key=lambda fy: abs(fy - B1.mean_fy)), settings.base_n
    if not (suited := _suits(grade, sheet_n, materials)):
        grade, sheet_n = round(float(B1.mean_fy)), n
    point, x, y, read = _reading(grade, sheet_n, materials)
    phi_s, scale = round(float(read.phi_s), 2), float(torque_scale(B1)) / 1e6
    rows = [
        ("Step", "Result"),
        (
            f"1. Mean $f_y$ = {B1.mean_fy:.1f} MPa: the {grade:g} MPa sheet, $n$ = {n:g}",
            rf"$\eta_{{Lb}}$ = {point.eta_lb:.4f}, $\eta_{{tb}}$ = {point.eta_tb:.4f}, "
            rf"$\bar{{M}}_{{xub}}$ = {point.m_xub:.4f}",
        ),
        (
            f"2. $A_c$ = {B1.area:.0f} mm², $p_c$ = {B1.perimeter:.0f} mm",
            rf"$\eta_L$ = {B1.eta_l:.4f}, $\eta_t$ = {B1.eta_t:.4f}",
        ),
        (
            rf"3. Enter at $\varphi_L$ = {x:.2f}, $\varphi_t$ = {y:.2f}",
            rf"mode {Mode(int(read.mode)).name}, $\varphi_s$ = {phi_s:.2f}, $\alpha$ = {read.alpha_deg:.0f}°",
        ),
        (
            f"4. $f_c A_c^2/p_c$ = {scale:.1f} kN·m",
            f"$T_n$ = {phi_s:.2f} × {point.m_xub:.4f} × {scale:.1f} = {phi_s * point.m_xub * scale:.1f} kN·m",
        ),
    ]
    chart = sheets.sheet_chart(grade, sheet_n, sheets.view_showing(max(x, y)), materials)
    trace = Curve("trace", np.array([x, x, 0]), np.array([0, y, y]), "trace")
    chart = with_points(replace(chart, curves=(*chart.curves, trace)), ["B1"], np.array([x]), np.array([y]), "beam B1")
    solved = solve_beam(B1, materials).torque / 1e6
    conclusion = f"Solving the model directly gives {solved:.2f} kN·m. The beam failed at {B1_TEST} kN·m."
    return Example(rows, chart, conclusion + " No sheet of this book suits it, so this one is its own." * (not suited))


def worked_example(column: Column, settings: Settings) -> None:
    example = solve_example(settings)
    column.paragraph(
        f"Beam B1 of Hsu (1968) is {B1.width:g} × {B1.depth:g} mm, with $f_c$ = {B1.fc:g} MPa. Its four bars have "
        f"$A_L$ = {B1.longitudinal_area:g} mm² and $f_{{yL}}$ = {B1.fyl:g} MPa; its stirrups have "
        f"$A_t$ = {B1.stirrup_area:g} mm² at $s$ = {B1.spacing:g} mm and $f_{{yt}}$ = {B1.fyt:g} MPa."
    )
    column.table(example.rows, (column.width / 2 + 4, column.width / 2 - 4))
    column.paragraph(example.conclusion, after=1)
    framed(example.chart, column, 178, settings.style)


def limits(column: Column, settings: Settings) -> None:
    for heading, text in (
        (
            "A mean strength, not a design resistance",
            f"With the paper's constants, {TESTS} published tests over the sheets' strength have {UNCORRECTED}. The "
            "low ones have strong concrete or thick cover. With the corrections for those, judged on series left out "
            f"of their fit, they have {LEFT_OUT}. Apply a factor, and check the beam against the building code that "
            "governs it: these charts do not.",
        ),
        (
            "The tested range",
            "Those tests are rectangles, taken as solid, with $f_c$ from 14 to 110 MPa (2000 to 16 000 psi), $f_y$ "
            "from 285 to 600 MPa (41 to 87 ksi) where it is known, $n$ up to 8, steel indices from 0.1 to 5.1, and "
            "cover up to 0.026 $p_c$.",
        ),
        (
            "Pure torsion",
            "Bending, shear and axial force are not in the design sheets, nor prestress or restrained warping. "
            "The bars must be symmetric: where the top and the bottom differ, count twice the weaker face.",
        ),
        (
            "Light steel",
            "Concrete carries no tension in the model. A beam whose charted strength is below its cracking torque, "
            r"$0.415\sqrt{f_c}\,A_c^2/p_c$ in MPa and mm or $5\sqrt{f_c}\,A_c^2/p_c$ in psi and inches for a solid "
            "section (Hsu 1990), fails without warning as it cracks.",
        ),
        (
            "Detailing",
            "Stirrups must be closed, with a bar in each corner, and closer than 300 mm (12 in) and an eighth of "
            "their perimeter. The sheets count all the cover as working, unless it is corrected for.",
        ),
        (
            "Hollow sections",
            "The charts hold for a box whose wall is at least as thick as the shear-flow zone, which the thickness "
            "charts give, once any lost cover is taken off it. A thinner wall can be much weaker, "
            "and must be solved directly.",
        ),
        (
            "Grades and unequal steels",
            "One chart does not serve all grades: with the paper's constants, the 280 MPa contours err by up to 5% at "
            "420 MPa and 12% at 700 MPa. "
            r"Where the bars and the stirrups differ, form each $\eta$ with its own yield strength; 420 MPa bars with "
            "280 MPa stirrups then read within about 3%, whereas averaging the two strengths errs by up to 15%.",
        ),
        (
            "Failure",
            "Strength is the torque at the crushing strain, which lies 2 to 4% below the peak of the torque–twist "
            f"curve in the paper's 39 beams, with its constants. This book uses {material_text(settings.materials)}.",
        ),
        (
            "Sources",
            f"The charts follow {SOURCE}, Journal of Structural Engineering, February 2000. The detailing limits and "
            "the cracking torque are from Hsu (1990), on the shear-flow zone. 79 tests are those of Hsu (1968), "
            "McMullen & Rangan (1978), Koutchoukali & Belarbi (2001) and Fang & Shiau (2004), as collected by "
            "Ju et al. (2020); 90 more are from a compilation by V. Mehta, at second hand.",
        ),
    ):
        column.heading(heading)
        column.paragraph(text, after=0.9)
