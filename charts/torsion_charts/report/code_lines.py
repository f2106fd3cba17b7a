"""The working of each code, line by line.

A formula is Python arithmetic in the names of the code's values. The sheet prints it in symbols and again in numbers,
and a test evaluates it against the value beside it, so the two cannot drift apart.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from torsion_solver.codes.aci318.edition import Edition
from torsion_solver.codes.section import FACES, OPPOSITE

Known = Mapping[str, float]


@dataclass(frozen=True)
class CodeLine:
    clause: str
    what: str
    name: str
    formula: str  # or, after a #, how the value was found
    kind: str = ""  # of its unit


def aci318_lines(v: Known, e: Edition) -> list[CodeLine]:
    root, foot = f"min(sqrt(fc), {e.most_root:g})", e.foot
    axial = f" * sqrt(max(1 - N / ({e.cracking:g} * Ag * {root}), 0))" * (v["N"] != 0)
    cut = "min(T, Tcr)" if v["Tcr"] == v["Tcr"] else "T"
    tube = "min(Aoh / ph, t)" if v["t"] > 0 else "Aoh / ph"
    plain = (
        f"{e.shear:g}"
        if v["has_minimum"]
        else f"{e.shear_by_bars:g} * min(sqrt(2 / (1 + d / {e.size_effect_depth:g})), 1) * rho ** (1 / 3)"
    )
    concrete = f"{plain} * {root}"
    if v["N"]:
        concrete = f"max(min({concrete} + min(-N / (6 * Ag), 0.05 * fc), {e.most_shear:g} * {root}), 0)"
    halved = " / 2" * bool(v["Av_s"] * v["fyt_v"] / v["bw"] > e.cracking * v["fc"] ** 0.5)
    spacings = [f"min(d / 2, {2 * foot:g}){halved}"] * (v["shear_spacing"] > 0) + [f"ph / 8, {foot:g}"] * bool(
        v["twisted"]
    )
    lines = [
        CodeLine("20.2.2.4", "Yield of the stirrups", "fyt_v", f"min(fyt, {e.most_fy_in_shear:g})", "stress"),
        CodeLine("20.2.2.4", "Of the bars, in torsion", "fy_v", f"min(fy, {e.most_fy_in_shear:g})", "stress"),
        CodeLine("20.2.2.4", "and in bending", "fy_m", f"min(fy, {e.most_fy:g})", "stress"),
        CodeLine("22.7.6.1", "Area within the stirrup", "Aoh", "(b - 2 * c - ds) * (h - 2 * c - ds)", "area"),
        CodeLine("22.7.6.1", "Its length", "ph", "2 * (b + h) - 8 * c - 4 * ds", "length"),
        CodeLine(
            "22.7.4.1",
            "Threshold, factored",
            "Tth",
            f"0.75 * {e.threshold:g} * {root} * Ag ** 2 / (2 * (b + h)){axial}",
            "moment",
        ),
        CodeLine(
            "22.7.5.1",
            "Cracking torque, factored",
            "Tcr",
            f"0.75 * {e.cracking:g} * {root} * (b * h) ** 2 / (2 * (b + h)){axial}",
            "moment",
        ),
        CodeLine(
            "22.7.1, 22.7.3", "Torque to carry", "Td", cut if v["twisted"] else "# none: T is below Tth", "moment"
        ),
        CodeLine("22.7.6.1.2", "Strut angle", "cot", f"# for θ = {v['theta']:.1f}°"),
        CodeLine("22.7.6.1", "Stirrup for torsion", "At_s", "Td / (0.75 * 1.7 * Aoh * fyt_v * cot)", "area per length"),
        CodeLine("22.7.6.1", "Bars for torsion", "Al", "At_s * ph * fyt_v / fy_v * cot ** 2", "area"),
        CodeLine(
            "9.6.4.3",
            "and their minimum",
            "Al_min",
            f"max({e.least_torsion_bars:g} * sqrt(fc) * b * h / fy_v - max(At_s, {e.stirrup_floor / 2:g} * bw / fyt_v)"
            " * ph * fyt_v / fy_v, 0)",
            "area",
        ),
        _depth_line("22.5.2", v),
        CodeLine("22.5.5.1", "Shear on the concrete", "Vc", f"({concrete}) * bw * d", "force"),
        CodeLine("22.5.8.5", "Stirrups for shear", "Av_s", "max(V / 0.75 - Vc, 0) / (fyt_v * d)", "area per length"),
        *_leg_lines("9.5.4.3"),
        CodeLine(
            "9.6.4.2",
            "Least stirrups",
            "least_rate",
            f"max({e.least_stirrups:g} * sqrt(fc), {e.stirrup_floor:g}) * bw / fyt_v",
            "area per length",
        ),
        CodeLine("9.6.4.2", "of which an outer leg", "least_leg_rate", "least_rate / 2", "area per length"),
        CodeLine("22.7.7.1", "Stress from torsion", "vt", f"Td / (1.7 * Aoh * ({tube}))", "stress"),
        CodeLine(
            "22.7.7.1",
            "with shear",
            "stress",
            "V / (bw * d) + vt" if v["t"] > 0 else "sqrt((V / (bw * d)) ** 2 + vt ** 2)",
            "stress",
        ),
        CodeLine(
            "22.7.7.1", "and its limit", "most_stress", f"0.75 * (Vc / (bw * d) + {e.struts:g} * sqrt(fc))", "stress"
        ),
        CodeLine(
            "9.7.6",
            "Widest spacing",
            "most_spacing",
            f"min({', '.join(spacings)})" if v["twisted"] else "".join(spacings),
            "length",
        ),
        CodeLine("9.7.6.2.2", "and across the width", "most_leg_gap", f"min(d, {2 * foot:g}){halved}", "length"),
        CodeLine("9.7.5.2", "Thinnest bar", "least_bar", f"max(0.042 * s, {e.thinnest_bar:g})", "length"),
        CodeLine("9.7.6.3.4", "Wall inside the stirrup", "least_inside", "0.5 * Aoh / ph", "length"),
        CodeLine("9.7.5.1", "A face's share of Al", "share", "(b - 2 * c - ds) / ph"),
    ]
    for face in FACES:
        least = (
            f"max({e.least_bending_bars:g} * sqrt(fc), {e.bending_floor:g}) * min(b, 2 * bw)"
            f" * d_{face} / min(fy_m, {e.most_fy_in_minimum:g})"
        )
        factor = f"min(max(0.65 + 0.25 * (strain_{face} - fy_m / Es) / 0.003, 0.65), 0.9)"
        lines += [
            *_face_lines(v, face, ("22.2", "9.5.4.3", "9.5.4.5"), factor, ""),
            CodeLine("9.6.1", "least for bending", f"least_{face}", f"min({least}, 4 / 3 * Am_{face})", "area"),
            CodeLine(
                "9.6.4.3",
                "least with torsion",
                f"least_twisted_{face}",
                f"max(Am_{face}, 0) + max(share * Al_min, (Al_min - As_sides) / 2)",
                "area",
            ),
        ]
    return lines


def ec2_lines(v: Known) -> list[CodeLine]:
    tensile = "0.3 * fc ** (2 / 3)" if v["fc"] <= 50 else "2.12 * log(1 + (fc + 8) / 10)"
    k, spared = "min(1 + sqrt(200 / d), 2)", "# none, by the line for (6.31)"
    plain = "max(0.18 / gamma_c * k * (100 * min(rho, 0.02) * fc) ** (1 / 3), 0.035 * k ** 1.5 * sqrt(fc))"
    concrete = f"max({plain} + 0.15 * min(-N / Ag, 0.2 * fcd), 0)" if v["N"] else plain
    used = " + ".join(["Td / TRdc"] * (v["Td"] > 0) + ["V / Vc"] * (v["V"] > 0)) or "0"

    shift = "cot" if v["needs_steel"] else "min(max(V * s / (0.9 * d * fywd * legs * At), 1), 2 / 0.9)"
    shift = shift if v["At"] or v["needs_steel"] else "(2 / 0.9)"

    def by_steel(formula: str) -> str:
        return formula if v["needs_steel"] else spared

    lines = [
        CodeLine("3.1.6", "Concrete", "fcd", "alpha_cc * fc / gamma_c", "stress"),
        CodeLine("Table 3.1", "Its mean tension", "fctm", tensile, "stress"),
        CodeLine("3.1.6", "and design tension", "fctd", "alpha_ct * 0.7 * fctm / gamma_c", "stress"),
        CodeLine("3.2.7", "Bars", "fy_m", "fy / gamma_s", "stress"),
        CodeLine("3.2.7", "Stirrups", "fywd", "fyt / gamma_s", "stress"),
        CodeLine("(6.6N)", "Cracked concrete", "nu", "0.6 * (1 - fc / 250)"),
        CodeLine(
            "6.3.2 (1)",
            "Effective wall",
            "tef",
            f"min(max(b * h / (2 * (b + h)), 2 * (c + ds) + db), {'t' if v['t'] > 0 else 'min(b, h) / 2'})",
            "length",
        ),
        CodeLine("6.3.2 (1)", "Area within its centre", "Ak", "(b - tef) * (h - tef)", "area"),
        CodeLine("6.3.2 (3)", "Length of that line", "uk", "2 * (b + h) - 4 * tef", "length"),
        CodeLine(
            "6.3.1",
            "Torque to carry",
            "Td",
            "T" if v["Td"] == v["T"] else "# none, for compatibility torsion",
            "moment",
        ),
        _depth_line("6.2.1", v),
        CodeLine(
            "6.3.2 (5)",
            "Cracking torque",
            "TRdc",
            "2 * Ak * tef * fctd" + " * sqrt(max(1 - N / (Ag * fctd), 0))" * (v["N"] > 0),
            "moment",
        ),
        CodeLine("6.2.2 (1)", "Size effect", "k", k),
        CodeLine("(6.2)", "Shear without links", "Vc", f"{concrete} * bw * d", "force"),
        CodeLine("(6.31)", "Over 1, or in a twisted box, steel is needed", "uncracked", used),
        CodeLine("6.2.3 (2)", "Strut angle", "cot", f"# for θ = {v['theta']:.1f}°"),
        CodeLine("(6.30)", "Struts in torsion", "TRdmax", "2 * nu * fcd * Ak * tef / (cot + 1 / cot)", "moment"),
        CodeLine("(6.9)", "and in shear", "VRdmax", "bw * 0.9 * d * nu * fcd / (cot + 1 / cot)", "force"),
        CodeLine("(6.29)", "together", "struts", "Td / TRdmax + V / VRdmax"),
        CodeLine(
            "(6.26), (6.8)", "Stirrup for torsion", "At_s", by_steel("Td / (2 * Ak * fywd * cot)"), "area per length"
        ),
        CodeLine("(6.8)", "Stirrups for shear", "Av_s", by_steel("V / (0.9 * d * fywd * cot)"), "area per length"),
        *_leg_lines("6.3.2 (2)"),
        CodeLine("(9.5N)", "Least stirrups", "least_rate", "0.08 * sqrt(fc) / fyt * bw", "area per length"),
        CodeLine(
            "9.2.2, 9.2.3",
            "Widest spacing",
            "most_spacing",
            "min(0.75 * d, 2 * (b + h) / 8, b, h)" if v["twisted"] else "0.75 * d",
            "length",
        ),
        CodeLine("(9.8N)", "and across the width", "most_leg_gap", "min(0.75 * d, 600)", "length"),
        CodeLine("(6.28)", "Bars for torsion", "Al", by_steel("Td * uk * cot / (2 * Ak * fy_m)"), "area"),
        CodeLine("(6.18)", "Each chord, for shear", "chord", f"V * {shift} / (2 * fy_m)", "area"),
        CodeLine("6.3.2 (3)", "A face's share of Al", "share", "(b - tef) / uk"),
        CodeLine("9.2.1.1 (3)", "Most bars on a face", "most_bars", "0.04 * Ag", "area"),
    ]
    for face in FACES:
        least = f"max(0.26 * fctm / fy, 0.0013) * Ag / h * d_{face}"
        lines += [
            *_face_lines(v, face, ("6.1", "6.3.2 (3)", "6.3.2 (3)"), "", " + chord"),
            CodeLine("(9.1N)", "least for bending", f"least_{face}", least, "area"),
        ]
    return lines


def _depth_line(clause: str, v: Known) -> CodeLine:
    depth = "d_bottom" if v["M"] > 0 else "d_top" if v["M"] < 0 else "min(d_top, d_bottom)"
    return CodeLine(clause, "Effective depth", "d", depth, "length")


def _leg_lines(clause: str) -> list[CodeLine]:
    return [
        CodeLine(clause, "An outer leg needs", "leg_need", "At_s + Av_s / legs", "area per length"),
        CodeLine(clause, "and has", "leg_rate", "At / s", "area per length"),
    ]


def _face_lines(v: Known, face: str, clauses: tuple[str, str, str], factor: str, chord: str) -> list[CodeLine]:
    (bending, together, relief), near, f = clauses, OPPOSITE[face], face
    moment = ("M" if face == "bottom" else "-M") + f" + N * (d_{near} - h / 2)" * (v["N"] > 0)
    lines = [CodeLine(bending, f"{face.capitalize()} face: stretched by", f"m_{f}", moment, "moment")]
    if v[f"m_{f}"] <= 0 or v[f"As_{f}"] == 0:
        arm = near if v[f"m_{f}"] <= 0 else f
        lines.append(CodeLine(relief, "bars for that", f"Am_{f}", f"m_{f} / (0.9 * d_{arm} * fy_m)", "area"))
    else:
        strength = f"block_stress * Ab_{f} * zc_{f} + Fs_{f} * (d_{f} - h / 2) + Fc_{f} * (d_{near} - h / 2)"
        if v["N"] > 0:
            strength = f"min({strength}, As_{f} * fy_m * (d_top + d_bottom - h))"
        block = f"# within {v['block_ratio']:.3g} x of the compressed face"
        lines += [
            CodeLine(bending, "neutral axis", f"x_{f}", "# where the forces below balance, with any thrust", "length"),
            CodeLine(bending, "concrete in the block", f"Ab_{f}", block, "area"),
            CodeLine(bending, "its arm from mid-depth", f"zc_{f}", "# to the block's centroid", "length"),
            CodeLine(bending, "strain in the bars", f"strain_{f}", f"ecu * (d_{f} / x_{f} - 1)"),
            CodeLine(bending, "their force", f"Fs_{f}", f"As_{f} * min(Es * strain_{f}, fy_m)", "force"),
            CodeLine(
                bending,
                "thrust in those opposite",
                f"Fc_{f}",
                "# by their strain, less the concrete displaced",
                "force",
            ),
            CodeLine(bending, "strength", f"Mn_{f}", strength, "moment"),
            *[CodeLine("21.2.2", "its factor", f"phi_{f}", factor)] * bool(factor),
            CodeLine(
                bending,
                "bars for bending",
                f"Am_{f}",
                f"As_{f} * m_{f} / " + (f"(phi_{f} * Mn_{f})" if factor else f"Mn_{f}"),
                "area",
            ),
        ]
    return [
        *lines,
        CodeLine(together, "with its share of torsion", f"own_{f}", f"Am_{f}{chord} + share * Al", "area"),
        CodeLine(together, "with half of the torsion", f"half_{f}", f"Am_{f}{chord} + Al / 2", "area"),
    ]
