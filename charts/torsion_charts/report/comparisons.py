"""The working of the models of Ju et al. and of the two codes."""

from typing import Any

from torsion_solver import Beam, Materials, details

from .lines import Line, centreline_lines

_INTERLOCK = r"$\tau_{cap} = 0.18\sqrt{f_c}/(0.31 + 24 s_m \varepsilon_1/(a_g + 16))$, in MPa and mm"
_CRUSHING = r"$\sigma_{cap} = f_c \min(1, 1/(0.8 + 170\,\varepsilon_r))$"


def _stirrup_line(beam: Beam) -> Line:
    return Line(
        "Depth to the stirrup's centre", "cover and half the stirrup's diameter", details.stirrup_depth(beam), "length"
    )


def ju_simple(beam: Beam, r: Any, materials: Materials) -> list[Line]:
    d = r.details
    return [
        _stirrup_line(beam),
        Line("Longitudinal ratio", r"$\rho_L = A_L/A_c$", d["rho_l"]),
        Line("Transverse ratio", r"$\rho_t = A_t p_h/(s A_c)$, with $p_h$ along the stirrup", d["rho_t"]),
        Line(
            "Shear-flow thickness",
            r"$t_d = (A_c/p_c) \min(10.6\,((\rho_L + \rho_t)/f_c)^{0.42}, 0.75)$, in MPa",
            r.shear_flow_thickness,
            "length",
        ),
        Line(
            "Strut angle",
            r"$\alpha = 36 + 12 r - 2.5 r^2$, $r = \min(\rho_t f_{yt}/(\rho_L f_{yL}), 2.4)$",
            r.strut_angle,
            "degrees",
        ),
        *centreline_lines(beam, r.shear_flow_thickness),
        Line("Nominal strength", "$T_n$, by iteration until a stress below meets its capacity", r.torque, "moment"),
        Line("Stress in the bars", r"$f_L = q\,p_0 \cot\alpha/A_L$, $q = T_n/(2 A_0)$", d["fl"], "stress"),
        Line("Stress in the stirrups", r"$f_t = q\,s \tan\alpha/A_t$", d["ft"], "stress"),
        Line(
            "Principal tensile strain",
            r"$\varepsilon_r = \varepsilon_L + \varepsilon_t$, hardening at $0.01 E_s$",
            d["er"],
        ),
        Line("Strut stress", r"$\sigma_d = q/(t_d \sin\alpha \cos\alpha)$", d["sigma"], "stress"),
        Line("its capacity", _CRUSHING, d["sigma_cap"], "stress"),
        Line("Crack spacing", r"$s_m$, for $\varepsilon_1 = \varepsilon_r \cos^2(45° - \alpha)$", d["sm"], "length"),
        Line("Shear on the cracks", r"$\tau = |\sigma_d \sin(45° - \alpha) \cos(45° - \alpha)|$", d["tau"], "stress"),
        Line("its capacity", _INTERLOCK, d["tau_cap"], "stress"),
    ]


def membrane(beam: Beam, r: Any, materials: Materials) -> list[Line]:
    d, cut_off = r.details, "spalling_torque" in r.details
    lines = [
        Line("Mean compressive strain", r"$\varepsilon_2$, at the highest point of the curve", d["e2"]),
        Line("Tensile strain", r"$\varepsilon_1$, by iteration; confirmed below", d["e1"]),
        Line("Shear strain", r"$\gamma$, by iteration; confirmed below", d["shear_strain"]),
        Line(
            "Shear-flow thickness",
            r"$t_d$, from $t_d\,p_0/A_0 = 4\varepsilon_2/(\varepsilon_1 + \varepsilon_2)$",
            d["td"],
            "length",
        ),
        *centreline_lines(beam, d["td"]),
        Line("Softening coefficient", r"$\zeta$", d["zeta"]),
        Line("Mean compression", r"$\sigma_2 = k_c \zeta f_c$", d["s2"], "stress"),
        Line("Mean tension", r"$\sigma_1 = k_t f_{cr}$", d["s1"], "stress"),
        Line(
            "Shear on the cracks",
            r"$\tau_{21} = (\sigma_1 + \sigma_2)\,\gamma/(2(\varepsilon_1 + \varepsilon_2))$",
            d["t21"],
            "stress",
        ),
        Line("From the bars", r"$\rho_L f_L$, with $\rho_L = A_L/(p_0 t_d)$", d["steel_l"], "stress"),
        Line("From the stirrups", r"$\rho_t f_t$, with $\rho_t = A_t/(s\,t_d)$", d["steel_t"], "stress"),
        Line(
            "Confirms equilibrium",
            r"$\rho_L f_L + \rho_t f_t$, equal to $\sigma_2 - \sigma_1$",
            d["steel_l"] + d["steel_t"],
            "stress",
        ),
        Line(
            "and", r"$(\rho_t f_t - \rho_L f_L)/2$, equal to $\tau_{21}$", (d["steel_t"] - d["steel_l"]) / 2, "stress"
        ),
        Line("Nominal strength", r"$T_n = A_0 t_d (\sigma_1 + \sigma_2)$", r.torque, "moment"),
    ]
    if cut_off:
        lines += [
            Line("Capacity in interlock", _INTERLOCK, d["tau_cap"], "stress"),
            Line("Capacity in crushing", _CRUSHING, d["sigma_cap"], "stress"),
            Line("The cover may spall at", "a warning only", d["spalling_torque"], "moment"),
        ]
    return lines


def aci318(beam: Beam, r: Any, materials: Materials) -> list[Line]:
    d = r.details
    return [
        _stirrup_line(beam),
        Line("Area within the stirrup", "$A_{oh}$, and $A_o = 0.85 A_{oh}$", d["Aoh"], "area"),
        Line("Length of the stirrup", "$p_h$", d["ph"], "length"),
        Line("Strut angle", r"$\theta$, chosen", r.strut_angle, "degrees"),
        Line(
            "Limit of the stirrups",
            r"$2 A_o A_t f_{yt} \cot\theta/s$, $f_{yt}$ at most 420 MPa",
            d["stirrups"],
            "moment",
        ),
        Line(
            "Limit of the bars",
            r"$2 A_o A_L f_{yL} \tan\theta/p_h$, $f_{yL}$ at most 420 MPa",
            d["longitudinal bars"],
            "moment",
        ),
        Line(
            "Limit of the section",
            r"$1.7 A_{oh} \min(A_{oh}/p_h, t) (0.17 \min(\sqrt{f_c}, 8.3) + 0.66\sqrt{f_c})$, in MPa",
            d["concrete"],
            "moment",
        ),
    ]


def ec2(beam: Beam, r: Any, materials: Materials) -> list[Line]:
    d = r.details
    return [
        Line("Depth to the bars' centres", "$d'$", details.bar_depth(beam), "length"),
        Line(
            "Effective thickness", r"$t_{ef} = \max(A_c/p_c, 2d')$, at most the wall", r.shear_flow_thickness, "length"
        ),
        Line("Area within its centreline", "$A_k$", d["Ak"], "area"),
        Line("Length of that line", "$u_k$", d["uk"], "length"),
        Line("Strut angle", r"$\theta$, chosen", r.strut_angle, "degrees"),
        Line("Efficiency of the struts", r"$\nu = 0.6\,(1 - f_c/250)$, in MPa", d["nu"]),
        Line("Limit of the stirrups", r"$2 A_k A_t f_{yt} \cot\theta/s$", d["stirrups"], "moment"),
        Line("Limit of the bars", r"$2 A_k A_L f_{yL} \tan\theta/u_k$", d["longitudinal bars"], "moment"),
        Line("Limit of the struts", r"$2 \nu f_c A_k t_{ef} \sin\theta \cos\theta$", d["concrete"], "moment"),
    ]
