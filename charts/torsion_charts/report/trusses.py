"""The working of the softened truss, and of Hsu's method."""

from typing import Any

import numpy as np

from torsion_solver import Beam, Materials, chart_position, solve_beam
from torsion_solver.beam import centreline
from torsion_solver.materials import softening, steel_stress, stress_block
from torsion_solver.models.calibrated import FITTED, effective_beam

from .lines import Line, centreline_lines

_LAWS = {
    "vecchio-collins": r"$\beta = 1/(0.8 + 170\,\varepsilon_r)$",
    "belarbi-hsu": r"$\beta = 0.9/\sqrt{1 + 600\,\varepsilon_r}$",
}


def _forces(bars: Any, stirrups: Any, stress: str = "") -> list[Line]:
    return [
        Line("Force in the bars", f"$n_L = A_L f_{{{stress}L}}/p_0$", bars, "force per length"),
        Line("Force in the stirrups", f"$n_t = A_t f_{{{stress}t}}/s$", stirrups, "force per length"),
    ]


def _truss_result(result: Any) -> list[Line]:
    return [
        Line("Strut angle", r"$\alpha = \arctan\sqrt{n_t/n_L}$", result.strut_angle, "degrees"),
        Line("Nominal strength", r"$T_n = 2 A_0 \sqrt{n_L n_t}$", result.torque, "moment"),
    ]


def stm(beam: Beam, r: Any, materials: Materials) -> list[Line]:
    outer, inner, td = materials.crushing_strain, r.inner_strain, r.shear_flow_thickness
    mean, k1 = (outer + inner) / 2, stress_block(outer, inner, materials.peak_strain)
    strut, tension = k1 * r.softening * beam.fc, r.longitudinal_strain + r.stirrup_strain + mean
    fl = steel_stress(r.longitudinal_strain, beam.fyl, materials.steel_modulus)
    ft = steel_stress(r.stirrup_strain, beam.fyt, materials.steel_modulus)
    bars, stirrups = beam.longitudinal_area * fl / centreline(beam, td)[1], beam.stirrup_area * ft / beam.spacing
    law = _LAWS.get(str(materials.softening), r"$\beta$ by the law above, at $\varepsilon_r$")
    if inner > 0:
        fall = r"\frac{1}{2}(\varepsilon_{cu} - \varepsilon_a)"
        strains = [
            Line("Strain on the wall's inner face", r"$\varepsilon_a$, by iteration", inner),
            Line("Mean strut strain", r"$\varepsilon_d = (\varepsilon_{cu} + \varepsilon_a)/2$", mean),
            Line(
                "Stress block", r"$k_1$, the mean of $2x - x^2$ across the wall; $x = \varepsilon/\varepsilon_{c0}$", k1
            ),
        ]
    else:
        fall = r"\varepsilon_d"
        strains = [
            Line("Mean strut strain", r"$\varepsilon_d = \varepsilon_{cu}/2$", mean),
            Line("Stress block", r"$k_1 = x - x^2/3$, with $x = \varepsilon_{cu}/\varepsilon_{c0}$", k1),
        ]
    return [
        Line("Shear-flow thickness", "$t_d$, by iteration; confirmed below", td, "length"),
        Line("Softening coefficient", r"$\beta$, by iteration; confirmed below", r.softening),
        *centreline_lines(beam, td),
        *strains,
        Line("Strut stress", r"$\sigma_d = k_1 \beta f_c$", strut, "stress"),
        Line("Stress in the bars", r"$f_L = \min(E_s \varepsilon_L, f_{yL})$", fl, "stress"),
        Line(
            "with their strain",
            rf"$\varepsilon_L = {fall}\,A_0 \sigma_d/(A_L f_L) - \varepsilon_d$",
            r.longitudinal_strain,
        ),
        Line("Stress in the stirrups", r"$f_t = \min(E_s \varepsilon_t, f_{yt})$", ft, "stress"),
        Line(
            "with their strain",
            rf"$\varepsilon_t = {fall}\,A_0 \sigma_d\,s/(p_0 A_t f_t) - \varepsilon_d$",
            r.stirrup_strain,
        ),
        Line("Principal tensile strain", r"$\varepsilon_r = \varepsilon_L + \varepsilon_t + \varepsilon_d$", tension),
        *_forces(bars, stirrups),
        Line("Confirms the softening", law, softening(tension, materials.softening)),
        Line("Confirms the thickness", r"$t_d = (n_L + n_t)/\sigma_d$", (bars + stirrups) / strut, "length"),
        *_truss_result(r),
    ]


def stm_calibrated(beam: Beam, r: Any, materials: Materials) -> list[Line]:
    d, c, effective = r.details, FITTED, effective_beam(beam)
    concrete = rf"$f_{{ce}} = f_c \min(1, ({c.full_strength:g}/f_c)^{{{c.power:g}}})$, in MPa"
    lost = rf"$\delta = {c.spalling_rate:g}\,(c - {c.sound_cover:g}\,p_c)$, from 0 to $c$"
    at = chart_position(effective, materials)
    *truss, last = stm(effective, solve_beam(effective, materials), materials)
    return [
        Line("Effective concrete strength", concrete + "; it is $f_c$ below", d["effective_fc"], "stress"),
        Line("Cover lost from each face", "none is given" if np.isnan(beam.cover) else lost, d["lost_cover"], "length"),
        Line("Area within that", "$A_c$ below", effective.area, "area"),
        Line("Its perimeter", "$p_c$ below", effective.perimeter, "length"),
        Line("The wall that is left", r"$t - \delta$", effective.wall, "length"),
        Line("Its longitudinal index", r"$\varphi_L$ of the corrected section", at.phi_l),
        Line("and transverse index", r"$\varphi_t$", at.phi_t),
        *truss,
        Line("Corrected truss", last.formula.replace("T_n", "T_e"), d["reduced_torque"], "moment"),
        Line("Uncorrected truss", "$T_{stm}$, likewise", d["uncorrected_torque"], "moment"),
        Line("Floor", rf"${c.floor:g}\,T_{{cr}}$", d["floor_torque"], "moment"),
        Line("Nominal strength", rf"$T_n = \min(T_{{stm}}, \max(T_e, {c.floor:g}\,T_{{cr}}))$", r.torque, "moment"),
    ]


def hsu_1990(beam: Beam, r: Any, materials: Materials) -> list[Line]:
    d, sine = r.details, np.sin(np.radians(2 * r.strut_angle)) / 2
    k = r"33°\,T_n p_c/(A_c^2 f_c\,(0.27 - 45 f_{y%s}/E_s))"
    return [
        Line("Shear-flow thickness", "$t_d$, by iteration; confirmed below", r.shear_flow_thickness, "length"),
        *centreline_lines(beam, r.shear_flow_thickness),
        *_forces(d["nL"], d["nt"], "y"),
        Line("Softening coefficient", r"$\zeta = (n_L + n_t)/(0.8 f_c t_d)$", d["zeta"]),
        *_truss_result(r),
        Line(
            "Confirms the thickness",
            r"$t_d = A_0 \zeta^2/(p_0 \sin^2\alpha \cos^2\alpha)$",
            d["A0"] * (d["zeta"] / sine) ** 2 / d["p0"],
            "length",
        ),
        Line("Least angle for yield", f"$12° + {k % 'L'}$", d["least_angle"], "degrees"),
        Line("Greatest angle for yield", f"$78° - {k % 't'}$", d["greatest_angle"], "degrees"),
    ]
