"""What a beam's sheet says under a building code."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from torsion_solver import details
from torsion_solver.arrays import take
from torsion_solver.codes.aci318.edition import INCH_POUND, SI
from torsion_solver.codes.ec2.shear import size_effect
from torsion_solver.codes.faces import STEEL_MODULUS

from ..results.code_checks import CodeChecked
from ..units import INCH, POUND, SYSTEMS, Unit, Units
from .code_lines import CodeLine, aci318_lines, ec2_lines
from .lines import Line, line_rows, printed, two_up
from .pages import Part, Row

# The formulas' numbers are in these units, in which each edition's constants hold.
_BASE = {
    inch_pound: {
        "length": length,
        "area": length**2,
        "area per length": length,
        "stress": force / length**2,
        "force": force,
        "moment": force * length,
        "": 1.0,
    }
    for inch_pound, length, force in ((False, 1.0, 1.0), (True, INCH, POUND))
}
_GIVEN = {
    "b": ("Width", "length"),
    "h": ("Depth", "length"),
    "t": ("Thinnest wall", "length"),
    "bw": ("Width of the webs", "length"),
    "Ag": ("Area of concrete", "area"),
    "c": ("Clear cover", "length"),
    "fc": ("Concrete", "stress"),
    "block_stress": ("its block in bending", "stress"),
    "ecu": ("its crushing strain", ""),
    "fy": ("Yield of the bars", "stress"),
    "fyt": ("and of the stirrups", "stress"),
    "Es": ("Their modulus", "stress"),
    "As_top": ("Top bars", "area"),
    "d_top": ("their effective depth", "length"),
    "As_bottom": ("Bottom bars", "area"),
    "d_bottom": ("their effective depth", "length"),
    "As_sides": ("Side bars", "area"),
    "db": ("Largest bar", "length"),
    "rho": ("Stretched bars / bw d", ""),
    "At": ("Stirrup, one leg", "area"),
    "ds": ("its diameter", "length"),
    "s": ("its spacing", "length"),
    "legs": ("its legs", ""),
    "T": ("Torque", "moment"),
    "M": ("Bending moment", "moment"),
    "V": ("Shear force", "force"),
    "N": ("Axial tension", "force"),
}
_SYMBOLS = {
    **{"At_s": "(At/s)", "Av_s": "(Av/s)", "Al_min": "Al,min", "As_sides": "As,side", "share": "r", "chord": "ΔA"},
    **{"fy_m": "fy,m", "fy_v": "fy,t", "fyt_v": "fyt,v", "TRdc": "TRd,c", "TRdmax": "TRd,max", "VRdmax": "VRd,max"},
    **{"cot": "cotθ", "nu": "ν", "rho": "ρ", "ecu": "εcu", "strain": "εs", "phi": "φ", "block_stress": "σc"},
    **{"alpha_cc": "αcc", "alpha_ct": "αct", "gamma_c": "γc", "gamma_s": "γs", "sqrt": "√", "log": "ln"},
}
_OTHER_KINDS = {"rate": "area per length", "As_half_top": "area", "As_half_bottom": "area"} | dict.fromkeys(
    ("leg_gap", "bar_gap", "most_bar_gap", "smallest_bar", "inside"), "length"
)
_NAME = re.compile(r"[A-Za-z]\w*")


def working(checked: CodeChecked, place: int) -> tuple[list[CodeLine], dict[str, float], dict[str, str]]:
    """The lines that apply to one beam; every value, in the units of the formulas; and the kind of each."""
    section, basis = take(checked.verdict.section, place), checked.basis
    beam, inch_pound = section.beam, basis.inch_pound
    applied = {name: np.nan_to_num(checked.schedule.load(name)[place]) for name in "TMVN"}
    applied |= {
        name: 0.0 for name, action in (("M", "moment"), ("V", "shear"), ("N", "axial")) if action in basis.ignore
    }
    known: dict[str, Any] = take(checked.verdict.assessment, place).values | vars(basis.annex) | applied
    known |= {"T": abs(applied["T"]), "V": abs(applied["V"]), "b": beam.width, "h": beam.depth, "t": beam.wall}
    known |= {
        "bw": section.web,
        "Ag": section.gross_area,
        "legs": section.legs,
        "At": beam.stirrup_area,
        "s": beam.spacing,
    }
    known |= {"c": details.cover(beam), "ds": details.stirrup_diameter(beam), "db": details.bar_diameter(beam)}
    known |= {"fc": beam.fc, "fy": beam.fyl, "fyt": beam.fyt, "Es": STEEL_MODULUS, "k": size_effect(known["d"])}
    values = {name: float(value) for name, value in known.items()} | {
        "theta": float(np.degrees(np.arctan(1 / known["cot"])))
    }

    def lines_for(v: Mapping[str, float]) -> list[CodeLine]:
        every = aci318_lines(v, INCH_POUND if inch_pound else SI) if basis.code == "aci318" else ec2_lines(v)
        return [line for line in every if not np.isnan(v[line.name])]

    kinds = (
        _OTHER_KINDS
        | {name: kind for name, (_, kind) in _GIVEN.items()}
        | {line.name: line.kind for line in lines_for(values)}
    )
    scaled = {name: value / _BASE[inch_pound][kinds.get(name, "")] for name, value in values.items()}
    return lines_for(scaled), scaled, kinds


def code_parts(checked: CodeChecked, place: int, row: Mapping[str, Any], units: Units) -> list[Part]:
    comparison = [
        Line("By the code", "factored, as this cage allows", row["T_code"], "moment"),
        Line("By the softened truss", "a mean strength, with all the bars", row["Tn"], "moment"),
        Line("its failure mode", row["failure"], row["mode"]),
        Line("By the calibrated truss", "for strong concrete and thick cover", row["Tn_calibrated"], "moment"),
    ]
    parts: list[Part] = [("In pure torsion, for comparison", line_rows(comparison, units))]
    if not checked.verdict.covered[place]:
        return parts
    (lines, values, kinds), inch_pound = working(checked, place), checked.basis.inch_pound
    shown = SYSTEMS["us" if inch_pound else "si"]

    def value_and_unit(name: str) -> list[str]:
        kind = kinds.get(name, "")
        unit = shown.get(kind, Unit("", "", 1, 0))
        return [printed(values[name] * _BASE[inch_pound][kind] / unit.size), unit.name]

    given = [
        [what, _symbol(name), *value_and_unit(name)] for name, (what, _) in _GIVEN.items() if not np.isnan(values[name])
    ]
    steps = [[line.clause, line.what, _written(line, lines, values), *value_and_unit(line.name)] for line in lines]
    met: list[Row] = []
    for own in checked.verdict.assessment.requirements:
        ratio = float(own.ratio({name: np.array(values[name]) for name in (own.demand, own.limit)}))
        if not np.isnan(ratio + values[own.demand] + values[own.limit]):
            (demand, _), (limit, unit) = value_and_unit(own.demand), value_and_unit(own.limit)
            fails = ratio > 1 + 1e-9
            against = f"{'>' if fails else '≤'} {limit} {unit}"
            met.append([own.clause, own.what, demand, against, printed(round(ratio, 3)), "FAILS" if fails else "met"])
    heading = f"Working, with the formulas' numbers in {'lb, in and psi' if inch_pound else 'N, mm and MPa'}"
    return [("Requirements", met), *parts, ("Given", two_up(given)), (heading, steps)]


def _written(line: CodeLine, lines: list[CodeLine], values: Mapping[str, float]) -> str:
    """In symbols, and then in numbers. A value that no later line uses needs no symbol."""
    formulas = (other.formula for other in lines if not other.formula.startswith("#"))
    used = line.name == "Tth" or any(line.name in _NAME.findall(formula) for formula in formulas)
    if line.formula.startswith("#"):
        return f"{_symbol(line.name)}: {line.formula[2:]}" if used or line.name.startswith("x_") else line.formula[2:]

    def number(match: re.Match[str]) -> str:
        if match[0] not in values:
            return _symbol(match[0])
        text = f"{values[match[0]]:.5g}".replace("e+0", "e").replace("e+", "e")
        return f"({text})" if text.startswith("-") else text

    symbols = _tidied(_NAME.sub(lambda match: _symbol(match[0]), line.formula), " ")
    return f"{_symbol(line.name)} = " * used + f"{symbols} = {_tidied(_NAME.sub(number, line.formula), ' × ')}"


def _symbol(name: str) -> str:
    stem, _, face = name.rpartition("_")
    return f"{_SYMBOLS.get(stem, stem)},{face[:3]}" if face in ("top", "bottom") else _SYMBOLS.get(name, name)


def _tidied(formula: str, times: str) -> str:
    formula = re.sub(r"(?<=\d) \* (?=\d)", " × ", re.sub(r" \*\* 2\b(?!\.)", "²", formula)).replace("cotθ²", "cot²θ")
    formula = formula.replace(" ** ", "^").replace(" * ", times).replace(" / ", "/")
    return re.sub(r"(?<!e)-", "−", formula)
