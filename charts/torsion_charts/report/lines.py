"""The lines of a calculation sheet: for each, what it is, how it follows from those above, and its value."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import numpy as np

from torsion_solver import Beam, Materials, chart_position, cracking_torque
from torsion_solver.beam import WALLS, centreline

from ..units import Units


@dataclass(frozen=True)
class Line:
    what: str
    formula: str
    value: Any
    kind: str | None = None  # of its unit, or "degrees"


def given(beam: Beam) -> list[Line]:
    rectangle, circle = beam.kind == "rectangle", beam.kind == "circle"
    lines = [
        *[Line("Width", "$b$", beam.width, "length"), Line("Depth", "$h$", beam.depth, "length")] * bool(rectangle),
        *[Line("Diameter", "$D$", beam.width, "length")] * bool(circle),
        Line("Wall", "$t$", beam.wall, "length"),
        *(
            Line(f"{name.replace('_', ' ').capitalize()}", "", getattr(beam, name), "length")
            for name in WALLS
            if getattr(beam, name) > beam.wall
        ),
        Line("Clear cover", "$c$", beam.cover, "length"),
        Line("Concrete strength", "$f_c$", beam.fc, "stress"),
        Line("Longitudinal bars", "$A_L$", beam.longitudinal_area, "area"),
        Line("of which at the top", "", beam.top_area, "area"),
        Line("of which at the bottom", "", beam.bottom_area, "area"),
        Line("their yield strength", "$f_{yL}$", beam.fyl, "stress"),
        Line("Stirrup, one leg", "$A_t$", beam.stirrup_area, "area"),
        Line("its spacing", "$s$", beam.spacing, "length"),
        Line("its yield strength", "$f_{yt}$", beam.fyt, "stress"),
        Line("Area of the outline", "$A_c = b\\,h$" if rectangle else "$A_c$", beam.area, "area"),
        Line("Its perimeter", "$p_c = 2(b + h)$" if rectangle else "$p_c$", beam.perimeter, "length"),
    ]
    return [line for line in lines if not np.isnan(line.value)]


def indices(beam: Beam, materials: Materials) -> list[Line]:
    at = chart_position(beam, materials)
    return [
        Line(
            "Longitudinal index",
            rf"$\varphi_L = A_L f_{{yL}}/(A_c f_c\,\eta_{{Lb}})$, $\eta_{{Lb}}$ = {at.balanced.eta_lb:.4f}",
            at.phi_l,
        ),
        Line(
            "Transverse index",
            rf"$\varphi_t = A_t p_c f_{{yt}}/(s A_c f_c\,\eta_{{tb}})$, $\eta_{{tb}}$ = {at.balanced.eta_tb:.4f}",
            at.phi_t,
        ),
        Line(
            "Cracking torque",
            r"$T_{cr} = 0.4152\sqrt{f_c}\,A_c \min(t, A_c/p_c)$, in MPa and mm",
            cracking_torque(beam),
            "moment",
        ),
    ]


def centreline_lines(beam: Beam, td: Any) -> list[Line]:
    area, perimeter = centreline(beam, td)
    corner = {"rectangle": "", "circle": r"(\pi/4)\,"}.get(str(beam.kind), r"\min(1, p_c^2/16A_c)\,")
    return [
        Line("Area within the shear flow", f"$A_0 = A_c - p_c t_d/2 + {corner}t_d^2$", area, "area"),
        Line("Length of the shear flow", rf"$p_0 = p_c - 4\,{corner}t_d$", perimeter, "length"),
    ]


def two_up(rows: list[list[str]]) -> list[list[str]]:
    half = (len(rows) + 1) // 2
    return [left + right for left, right in zip_longest(rows[:half], rows[half:], fillvalue=[""] * 4)]


def line_rows(lines: Sequence[Line], units: Units) -> list[list[str]]:
    rows = []
    for line in lines:
        unit = units.get(line.kind or "")
        if isinstance(line.value, str):
            rows.append([line.what, line.formula, line.value, ""])
        elif not np.isnan(line.value):
            value = float(line.value) / (unit.size if unit else 1)
            rows.append([line.what, line.formula, printed(value), unit.name if unit else line.kind or ""])
    return rows


def printed(value: float) -> str:
    text = f"{value:.0f}" if abs(value) >= 1e4 else f"{value + 0:.5g}"
    return text.replace("-", "−").replace("inf", "∞")
