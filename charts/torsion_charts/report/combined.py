"""The working of the two models for combined actions."""

from typing import Any

from torsion_solver import Beam, Materials, details
from torsion_solver.models.combined.ca_stm import PANELS

from .lines import Line


def space_truss(beam: Beam, r: Any, materials: Materials) -> list[Line]:
    d, need = r.details, r"(T/2F_0)^2\,u/(2 n_t)"
    return [
        Line("Depth to the bars' centres", "$d'$", details.bar_depth(beam), "length"),
        Line("Lever arm", "$h_0 = h - 2d'$", d["h0"], "length"),
        Line("Area within the corner bars", "$F_0 = (b - 2d')\\,h_0$", d["F0"], "area"),
        Line("Its perimeter", "$u$", d["u"], "length"),
        Line("Force in the stirrups", "$n_t = A_t f_{yt}/s$", d["stirrup_force"], "force per length"),
        Line("Top chord", "$Z_o$: the top bars and half the side bars at yield, less $N/2$", d["top_force"], "force"),
        Line("Bottom chord", "$Z_u$: likewise", d["bottom_force"], "force"),
        Line(
            "Torque at which the top yields", f"${need} - M/h_0 = Z_o$, with $M/T$ as applied", d["top_limit"], "moment"
        ),
        Line("and at which the bottom does", f"${need} + M/h_0 = Z_u$", d["bottom_limit"], "moment"),
        Line("Strut angle", r"$\alpha = \arctan(2 F_0 n_t/T_n)$", r.strut_angle, "degrees"),
        Line(
            "Effective wall",
            "$t_e$: least of $b/6$, $b_0/5$ (short sides) and the wall",
            r.shear_flow_thickness,
            "length",
        ),
        Line("Nominal shear stress", r"$\tau = T_n/(2 F_0 t_e)$", d["shear_stress"], "stress"),
    ]


def ca_stm(beam: Beam, r: Any, materials: Materials) -> list[Line]:
    d = r.details
    lines = [
        Line("Width of the tube", "$b_0$: $b$ less half of each side's $t_d$", d["b0"], "length"),
        Line("Its depth", "$h_0$", d["h0"], "length"),
        Line("Twist at the peak", "by continuation from zero load", d["twist"], "twist"),
    ]
    for panel in PANELS:
        strut, cos2, td = d[f"strut_stress_{panel}"], d[f"cos_squared_{panel}"], d[f"td_{panel}"]
        flow = (d[f"tension_{panel}"] - strut) * td * (cos2 * (1 - cos2)) ** 0.5
        lines += [
            Line(f"{panel.capitalize()} panel", "$t_d$", td, "length"),
            Line("its strut stress", r"$\sigma_d = -k_1 \zeta f_c$", strut, "stress"),
            Line("its tension", r"$\sigma_r$", d[f"tension_{panel}"], "stress"),
            Line("its strut angle", r"$\cos^2\alpha$", cos2),
            Line("its shear flow", r"$(\sigma_r - \sigma_d)\,t_d \sin\alpha\cos\alpha$", flow, "force per length"),
            Line(
                "which the actions require",
                r"$T_n/(2 b_0 h_0) \pm V/(2 \times \mathrm{its\ width})$, with $V/T$ as applied",
                d[f"flow_{panel}"],
                "force per length",
            ),
        ]
    return lines
